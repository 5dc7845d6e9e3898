// Meshes a torus, proves its genus, and writes it to a file if one is named.
#include <iostream>

#include <oscula/io/write_mesh.h>

int main(int argc, char** argv) try {
  const oscula::Function torus("(sqrt(x^2 + y^2) - 2)^2 + z^2 = 1");
  oscula::Mesh_options options;
  options.epsilon = 0.1;
  const oscula::Mesh<3> mesh = oscula::make_mesh<3>(torus, {-4, 4}, options);
  if (!mesh.is_certified()) return 3;
  std::cout << "genus " << 1 - mesh.euler_characteristic() / 2 << '\n';
  if (argc > 1) oscula::io::write_mesh(argv[1], mesh);
} catch (const oscula::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
