#include "features/batches.h"

#include <atomic>
#include <numeric>

#include <oscula/detail/support/parallel.h>

#include "features/Edge_grid.h"
#include "support/progress.h"
#include "support/sort.h"
#include "topology/limits.h"

namespace oscula::detail {
namespace {

/// The records of so many corners stay in a core's cache.
constexpr std::size_t corners_per_batch = 6000;

class Batch_runner {
 public:
  using Write_rows = std::function<void(Batch&, Row_writer&)>;

  Batch_runner(const Geometry_data& first, Operand second, const Write_rows& write_rows,
               bool strokes_see_all)
      : first_(first),
        second_(second),
        write_rows_(write_rows),
        strokes_see_all_(strokes_see_all),
        boxes_(boxes_of(first)) {}

  Rows run() {
    std::vector<Index> features;
    for (Index i = 0; i < first_.size(); ++i) {
      if (first_.chains_of(i).size() != 0) features.push_back(i);
    }
    if (features.empty()) return {};
    Task task = task_of(std::move(features), *second_.strands);
    return divide(task);
  }

 private:
  struct Task {
    std::vector<Index> features;
    Box box;
    std::size_t corners;
    Strands others;
  };

  Task task_of(std::vector<Index> features, const Strands& others) const {
    Task task{std::move(features), {}, 0, {}};
    for (const Index feature : task.features) {
      task.box.add(boxes_[feature]);
      task.corners += first_.corners_of_feature(feature).size();
    }
    task.others = others.near(task.box);
    return task;
  }

  std::array<Task, 2> halve_features(Task& task) const {
    Index* const first = task.features.data();
    const std::array cuts{first, first + task.features.size() / 2, first + task.features.size()};
    halve_by_place(cuts[0], cuts[2], boxes_);
    std::array<Task, 2> halves;
    for_each_index(
        2,
        [&](std::size_t i) {
          halves[i] = task_of({cuts[i], cuts[i + 1]}, task.others);
        },
        1);
    return halves;
  }

  std::vector<Index> separable_others(const Task& task) const {
    std::vector<Index> features;
    const auto has_strokes = [this](Index feature) {
      return kinds_in(first_, feature).has_strokes();
    };
    if (second_.is_one_shape ||
        (strokes_see_all_ && std::any_of(task.features.begin(), task.features.end(), has_strokes)))
      return features;
    for (const Strands::Strand& strand : task.others.list()) {
      if (features.empty() || features.back() != strand.feature) features.push_back(strand.feature);
    }
    return features;
  }

  Rows divide(Task& task) {
    const std::size_t others = task.others.corner_count();
    if (task.features.size() > 1 && task.corners + others > corners_per_batch) {
      std::array<Task, 2> halves = halve_features(task);
      // Long features leave both halves with nearly all of the other layer.
      if (halves[0].others.corner_count() + halves[1].others.corner_count() <=
          others + others / 3 + task.corners) {
        return run_both(task, halves);
      }
    }
    const std::vector<Index> separable = separable_others(task);
    Rows rows;
    if (try_sweep(task.corners + others, task.features.size() == 1 && separable.size() <= 1,
                  [&] { rows = sweep(task); })) {
      count(task, rows);
      return rows;
    }
    if (task.features.size() >= separable.size()) {
      std::array<Task, 2> halves = halve_features(task);
      return run_both(task, halves);
    }
    const Index middle = separable[separable.size() / 2];
    std::array halves{
        Task{task.features, task.box, task.corners, task.others.of_features(0, middle)},
        Task{task.features, task.box, task.corners, task.others.of_features(middle, none)}};
    return run_both(task, halves);
  }

  Rows run_both(Task& whole, std::array<Task, 2>& halves) {
    whole = {};
    std::array<Rows, 2> rows;
    for_each_index(
        2, [&](std::size_t i) { rows[i] = divide(halves[i]); }, 1);
    rows[0].append(std::move(rows[1]));
    return std::move(rows[0]);
  }

  void count(const Task& task, const Rows& rows) {
    std::size_t edges = 0;
    for (const Rows::Row& row : rows.list)
      edges += row.data->corners_of_feature(row.feature).size();
    if ((edges_ += edges) > limit_) throw Too_many_edges(limit_);
    phase_.advance(task.features.size());
  }

  Rows sweep(Task& task) const {
    std::sort(task.features.begin(), task.features.end());
    const Edge_grid grid(task.others, task.box, task.features.size());
    Strands met;
    std::vector<Sweep_curves::Probe> probes;
    std::vector<Index> probe_of_clearing(grid.clearing_count(), none);
    std::vector<Batch::Clear_feature> clear;
    for (const Index feature : task.features) {
      const Index chain = first_.chains_of(feature).first;
      const bool has_corner = first_.chains[chain].kind != Chain_entry::Kind::endless;
      const Index clearing = has_corner ? grid.clearing_of(boxes_[feature]) : none;
      if (clearing == none) {
        met.add_feature(first_, feature);
        continue;
      }
      if (probe_of_clearing[clearing] == none) {
        probe_of_clearing[clearing] = static_cast<Index>(probes.size());
        probes.push_back({&first_, first_.corners_of_feature(feature).first});
      }
      clear.push_back({feature, probe_of_clearing[clearing]});
    }

    Operand second = second_;
    second.strands = &task.others;
    Feature_subdivision overlay({{&met, Operand::Filling::valid, false}, second}, probes);
    const Subdivision& s = overlay.s;
    for (Batch::Clear_feature& feature : clear) {
      const Index vertex =
          overlay.start_of(static_cast<Index>(overlay.input.origins.size()) + feature.cover);
      feature.cover = s.vertices[vertex].degree == 0
                          ? overlay.labels.face_cover[s.face_around(vertex)]
                          : overlay.cover_beside(s.vertices[vertex].halfedge);
    }
    Batch batch{overlay, std::move(clear)};
    Row_writer writer(first_);
    write_rows_(batch, writer);
    return writer.take();
  }

  const Geometry_data& first_;
  Operand second_;
  const Write_rows& write_rows_;
  bool strokes_see_all_;
  std::vector<Box> boxes_;
  Phase phase_{"overlaying", first_.size()};
  std::size_t limit_ = max_edges();
  std::atomic<std::size_t> edges_{0};
};

}  // namespace

void Rows::append(Rows other) {
  list.insert(list.end(), other.list.begin(), other.list.end());
  std::move(other.owned.begin(), other.owned.end(), std::back_inserter(owned));
}

Geometries Rows::gather() const {
  const Timed_step step("gathering");
  Geometry_data data = build_features(list.size(), 1024, [this](Geometry_builder& out, Index i) {
    out.copy_chains(*list[i].data, list[i].feature);
  });
  data.is_valid = true;
  return as_geometries(std::move(data));
}

void Row_writer::end_row(Index first, Index second) {
  if (!out.has_open_feature()) return;
  rows_.list.push_back({first, second, nullptr, out.data().size()});
  out.end_feature();
}

Rows Row_writer::take() {
  rows_.owned.push_back(std::make_shared<const Geometry_data>(out.take()));
  for (Rows::Row& row : rows_.list) {
    if (row.data == nullptr) row.data = rows_.owned.back().get();
  }
  return std::move(rows_);
}

Rows overlay_in_batches(const Geometry_data& first, Operand second,
                        const std::function<void(Batch&, Row_writer&)>& write_rows,
                        bool strokes_see_all) {
  Rows rows = Batch_runner(first, second, write_rows, strokes_see_all).run();
  const auto key = [](const Rows::Row& row) { return std::uint64_t{row.first} << 32 | row.second; };
  parallel_sort(
      rows.list.data(), rows.list.data() + rows.list.size(),
      [&key](const Rows::Row& a, const Rows::Row& b) { return key(a) < key(b); },
      available_threads());
  return rows;
}

bool try_sweep(std::size_t corners, bool must_finish, const std::function<void()>& work) {
  // A small sweep runs on one thread, and is too short to report its own progress.
  const bool is_small = !must_finish && corners <= 4 * corners_per_batch;
  const Build_options options{is_small ? 1U : 0U, must_finish ? max_edges() : 6 * corners + 2000};
  const Job::Scope scope(is_small ? nullptr : Job::current());
  try {
    with_options(options, work);
  } catch (const Too_many_edges&) {
    if (must_finish) throw;
    return false;
  }
  return true;
}

void halve_by_place(Index* first, Index* last, const std::vector<Box>& boxes) {
  const auto middle_of = [&boxes](Index feature, bool in_x) {
    const Box& b = boxes[feature];
    const double twice = in_x ? b.x_min + b.x_max : b.y_min + b.y_max;
    return std::isfinite(twice) ? twice : 0;
  };
  Box middles;
  for (const Index* feature = first; feature != last; ++feature) {
    const double x = middle_of(*feature, true);
    const double y = middle_of(*feature, false);
    middles.add({x, y, x, y});
  }
  const bool in_x = middles.x_max - middles.x_min >= middles.y_max - middles.y_min;
  std::vector<std::pair<double, Index>> keys(last - first);
  for (std::size_t i = 0; i < keys.size(); ++i) keys[i] = {middle_of(first[i], in_x), first[i]};
  std::nth_element(keys.begin(), keys.begin() + keys.size() / 2, keys.end());
  for (std::size_t i = 0; i < keys.size(); ++i) first[i] = keys[i].second;
}

Feature_kinds kinds_in(const Geometry_data& data, Index feature) {
  Feature_kinds kinds;
  for (const Index chain : data.chains_of(feature)) {
    const Chain_entry& own = data.chains[chain];
    (own.is_ring()                          ? kinds.has_rings
     : own.kind == Chain_entry::Kind::point ? kinds.has_points
                                            : kinds.has_paths) = true;
  }
  return kinds;
}

std::vector<Box> boxes_of(const Geometry_data& data) {
  std::vector<Box> boxes(data.size());
  for_each_index(
      boxes.size(), [&](std::size_t i) { boxes[i] = data.box_of_feature(static_cast<Index>(i)); },
      1024);
  return boxes;
}

}  // namespace oscula::detail
