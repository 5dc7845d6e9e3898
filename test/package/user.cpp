// Succeeds if the file's arrangement has the given number of faces, and Oscula has left the
// rounding mode and GMP's allocator alone.
#include <cfenv>
#include <string_view>

#include <oscula/io.h>
#include <oscula/oscula.h>

#if OSCULA_VERSION_NR < 100
#error "Oscula's version macro is missing"
#endif
#ifdef PACKAGE_VERSION
static_assert(std::string_view(OSCULA_VERSION) == PACKAGE_VERSION);
#endif

namespace {

auto gmp_allocator() {
  void* (*allocate)(std::size_t) = nullptr;
  mp_get_memory_functions(&allocate, nullptr, nullptr);
  return allocate;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const auto allocator = gmp_allocator();
  const std::vector<oscula::Traits::Curve_2> curves = oscula::io::read_curves(argv[1]);
  oscula::Arrangement arrangement;
  oscula::build(arrangement, curves.begin(), curves.end());
  if (std::fegetround() != FE_TONEAREST || gmp_allocator() != allocator) return 3;
  return std::to_string(arrangement.number_of_faces()) == argv[2] ? 0 : 1;
}
