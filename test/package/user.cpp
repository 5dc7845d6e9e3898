// Succeeds if the file's arrangement has the given number of faces.
#include <oscula/io.h>
#include <oscula/oscula.h>

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const std::vector<oscula::Traits::Curve_2> curves = oscula::io::read_curves(argv[1]);
  oscula::Arrangement arrangement;
  oscula::build(arrangement, curves.begin(), curves.end());
  return std::to_string(arrangement.number_of_faces()) == argv[2] ? 0 : 1;
}
