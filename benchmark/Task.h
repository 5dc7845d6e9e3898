#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace oscula::bench {

/// One timed run, and what the sides must agree on.
struct Outcome {
  double seconds = 0;
  double measure = 0;  ///< Such as an area. Peers sum it in doubles, so it need agree only to 1e-6.
  std::size_t count = 0;
  double peak_bytes = 0;  ///< 0 where it is not measured.
};

/// Work other than building an arrangement, which Oscula and one peer each do in a child process.
struct Task {
  std::string name;
  std::string counted;  ///< What `Outcome::count` is of.
  std::string peer_name;
  std::function<Outcome()> peer;
  std::function<Outcome(unsigned threads)> own;
  /// False for a peer that rounds or approximates, and so may count otherwise.
  bool has_equal_counts = true;
};

/// The same work at one size and at ten times that.
struct Growth {
  std::string name;
  std::string counted;
  std::function<Outcome(double size)> run;
};

struct Task_settings {
  std::uint64_t seed = 1;
  double scale = 1;
  std::string data;               ///< The folder with gis/ and pcb/, or empty.
  std::vector<std::string> maps;  ///< More GeoJSON files to read and intersect.
};

struct Task_list {
  std::vector<Task> tasks;
  std::vector<Growth> growths;
};

void add_boolean_tasks(const Task_settings& settings, Task_list& list);
void add_file_tasks(const Task_settings& settings, Task_list& list);

}  // namespace oscula::bench
