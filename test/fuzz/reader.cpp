// Feeds one reader, and takes what it accepts on through a union and rounding. Anything but an
// oscula::Error is a finding. The format is the executable's name, after "fuzz_".
#include <chrono>
#include <cstdint>

#include <oscula/detail/support/parallel.h>
#include <oscula/io/write.h>

#include "io/readers.h"

namespace {

oscula::io::Read_options options;

void read_and_round(const std::string& bytes) {
  const oscula::io::Contents contents =
      oscula::io::detail::read_contents({"input", bytes, options});
  oscula::io::to_wkb(oscula::Shape(contents.features));
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** argv) {
  const std::string name = (*argv)[0];
  options.format = name.substr(name.rfind('_') + 1);
  if (!oscula::io::detail::is_readable(options.format)) std::abort();
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  // A small file may ask for much honest work, which is no finding as long as it can be cancelled.
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(100);
  const auto goes_on = [deadline](const oscula::Progress& /*progress*/) {
    return std::chrono::steady_clock::now() < deadline;
  };
  try {
    oscula::detail::with_options({1, 0, goes_on}, [&] {
      read_and_round({reinterpret_cast<const char*>(data), size});
    });
  } catch (const oscula::Error&) {
    return 0;
  }
  return 0;
}
