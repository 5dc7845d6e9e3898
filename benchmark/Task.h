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
  double measure = 0;  ///< Such as an area. Peers sum it in doubles.
  std::size_t count = 0;
  double peak_bytes = 0;  ///< 0 where it is not measured.
  std::size_t boxes = 0;  ///< Of a mesh.
};

struct Peer {
  std::string name;
  /// A run that takes longer than that many seconds is cut off.
  std::function<Outcome(double limit)> run;
};

/// Work other than building an arrangement. Oscula and each peer do it in a child process, and the
/// fastest peer counts.
struct Task {
  std::string name;
  std::string counted;  ///< What `Outcome::count` is of.
  std::vector<Peer> peers;
  std::function<Outcome(unsigned threads)> own;
  /// False for a peer that rounds or approximates, and so may count otherwise.
  bool has_equal_counts = true;
  /// The share of Oscula's measure by which a peer's may differ.
  double tolerance = 1e-6;
};

/// The same work at size 1 and at a larger one.
struct Growth {
  std::string name;
  std::string counted;
  std::function<Outcome(double size)> run;
  int large_size = 10;
};

/// A mesh whose numbers of boxes and cells have been published.
struct Published_size {
  std::string name;
  std::size_t boxes;
  std::size_t cells;
  std::function<Outcome()> run;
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
  std::vector<Published_size> sizes;
};

void add_boolean_tasks(const Task_settings& settings, Task_list& list);
void add_offset_tasks(const Task_settings& settings, Task_list& list);
void add_edit_tasks(const Task_settings& settings, Task_list& list);
void add_query_tasks(const Task_settings& settings, Task_list& list);
void add_scale_tasks(const Task_settings& settings, Task_list& list);
void add_mesh_tasks(const Task_settings& settings, Task_list& list);
void add_implicit_tasks(const Task_settings& settings, Task_list& list);
void add_file_tasks(const Task_settings& settings, Task_list& list);

}  // namespace oscula::bench
