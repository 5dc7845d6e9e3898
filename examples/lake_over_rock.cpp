// What area of lake lies over rock?
#include <iostream>

#include <oscula/booleans.h>
#include <oscula/io/files.h>
#include <oscula/measure.h>

int main(int argc, char** argv) try {
  if (argc != 3) throw oscula::Error("usage: lake_over_rock LAKES GROUND");
  const oscula::Shape lakes = oscula::io::read_layer(argv[1]);
  oscula::Layer<std::string> rock;
  for (const auto& feature : oscula::io::read_layer(argv[2], "kind")) {
    if (feature.label == "rock") rock.push_back(feature);
  }
  std::cout << "lake over rock: " << oscula::area(oscula::intersection(lakes, rock)) << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
