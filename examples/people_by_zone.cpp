// Shares the people of census tracts among zones, by area.
#include <iostream>

#include <oscula/features.h>
#include <oscula/io/files.h>

int main(int argc, char** argv) try {
  if (argc != 4) {
    std::cerr << "usage: people_by_zone TRACTS ZONES OUTPUT\n";
    return 2;
  }
  const oscula::Feature_table tracts = oscula::io::read_table(argv[1]).table;
  const oscula::Feature_table zones = oscula::io::read_table(argv[2]).table;
  const oscula::Feature_table counted = oscula::apportion(tracts, zones, {"people"});
  oscula::io::write_table(argv[3], counted);

  for (std::size_t row = 0; row < counted.size(); ++row)
    std::cout << counted.field("zone").text(row) << ": " << counted.field("people").real(row)
              << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
