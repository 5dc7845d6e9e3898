#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace oscula::bench {

/// The fastest peer's time over Oscula's. NaN where either did not finish.
struct Speed {
  std::string work;
  std::string peer;
  double one_thread;
  double all_threads;
};

/// An SVG file with a pair of bars for each speed, on a logarithmic axis. A bar starts at 1, so it
/// points left where the peer wins. \throws std::runtime_error if the file cannot be written.
void write_chart(const std::filesystem::path& file, const std::vector<Speed>& speeds);

}  // namespace oscula::bench
