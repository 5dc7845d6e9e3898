// Feeds the reader of CGAL's arrangement streams. Anything but an oscula::Error is a finding, and
// so is an arrangement that it accepts but cannot write and read again.
#include <cstdint>
#include <sstream>

#include <CGAL/IO/Arr_iostream.h>

#include <oscula/Arrangement.h>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::istringstream in({reinterpret_cast<const char*>(data), size});
  oscula::Arrangement arrangement;
  try {
    if (!(in >> arrangement)) return 0;
  } catch (const oscula::Error&) {
    return 0;
  }
  std::stringstream again;
  again << arrangement;
  if (!(again >> arrangement)) std::abort();
  return 0;
}
