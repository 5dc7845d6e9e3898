// What length of road runs through forest, and through each other kind of ground?
#include <iostream>

#include <oscula/Overlay.h>
#include <oscula/io/files.h>
#include <oscula/measure.h>

int main(int argc, char** argv) try {
  if (argc != 3) throw oscula::Error("usage: road_through_forest ROADS GROUND");
  const oscula::Layer<std::string> roads{{oscula::io::read_layer(argv[1]), "road"}};
  const oscula::Overlay<std::string> map({roads, oscula::io::read_layer(argv[2], "kind")});
  for (const char* kind : {"forest", "meadow", "rock"}) {
    const oscula::Regular_shape stretch =
        map.select([kind](const auto& cover) { return cover.has(0) && cover.has(1, kind); });
    std::cout << "road through " << kind << ": " << oscula::length(stretch) << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
