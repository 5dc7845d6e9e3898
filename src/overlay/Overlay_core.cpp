#include <oscula/detail/overlay/Overlay_core.h>

#include <oscula/detail/cgal/Dcel_filler.h>

#include "number/Interval.h"
#include "overlay/Labelled_subdivision.h"
#include "overlay/Overlay_state.h"

namespace oscula::detail {
namespace {

using Features = Overlay_core::Features;

/// Replaces all cells by those of the features. An Error comes before any change.
void build_cells(Overlay_state& state, const std::vector<Shape>& features) {
  Labelled_subdivision overlay(list_of(features));
  const Subdivision& s = overlay.s;
  const std::vector<Index> edge_owners = overlay.edge_owners();
  const std::vector<Index> points = overlay.vertex_points();
  const std::vector<Index> owners = overlay.vertex_owners();

  state.is_torn = true;
  state.index = Span_index(Indexed::span);
  state.arrangement.clear();
  state.dcel().delete_all();
  Dcel_filler<Overlay_arrangement> records(state.arrangement, overlay.s);
  records.fill(true);
  for_each_index(s.edges.size(), [&](std::size_t e) {
    set_labels(records.halfedges[2 * e], {overlay.edge_strokes(e), edge_owners[e]});
  });
  for_each_index(s.vertices.size(), [&](std::size_t v) {
    records.vertices[v]->data() = {points[v], owners[v]};
  });
  for_each_index(s.faces.size(), [&](std::size_t f) {
    records.faces[f]->data() = {overlay.face_cover[f], 0};
  });
  state.sets = std::move(overlay.sets);
  state.sets_in_use = state.sets.size();

  // The subdivision lists the edges without a walk over the DCEL.
  std::vector<Span_index::Item> items;
  items.reserve(s.edges.size() + s.isolated.size());
  for (Index e = 0; e < s.edges.size(); ++e) {
    if (!s.edges[e].is_frame())
      items.push_back(Indexed::rightward_item(records.halfedges[rightward(e)]));
  }
  for (const auto& isolated : s.isolated)
    items.push_back(Indexed::item(records.vertices[isolated.vertex]));
  state.index.insert(items);
}

/// Edits leave sets behind. Dropping them takes a pass over all cells, so it waits until there are
/// about as many new sets as that costs.
void drop_unused_sets(Overlay_state& state) {
  auto& dcel = state.dcel();
  if (state.sets.size() < 2 * state.sets_in_use + dcel.size_of_halfedges()) return;
  state.is_torn = true;
  Index_sets kept;
  std::vector<Index> names;
  const auto rename = [&](auto first, auto last) {
    for (; first != last; ++first) {
      Cell_labels& labels = first->data();
      labels = {kept.copy_from(state.sets, labels.cover, names),
                kept.copy_from(state.sets, labels.owners, names)};
    }
  };
  rename(dcel.vertices_begin(), dcel.vertices_end());
  rename(dcel.halfedges_begin(), dcel.halfedges_end());
  rename(dcel.faces_begin(), dcel.faces_end());
  state.sets = std::move(kept);
  state.sets_in_use = state.sets.size();
}

Overlay_state& intact(const std::unique_ptr<Overlay_state>& state) {
  if (state->is_torn) throw Error("memory ran out while this overlay was edited; use a copy of it");
  return *state;
}

/// Neither a limit nor a progress callback, for work that cannot stop halfway.
Build_options unstoppable(const Overlay_state& state) { return {state.options.threads, SIZE_MAX}; }

/// Runs `change`, which may append to the shapes but must not alter them when it throws. If it has
/// torn the cells by then, they are built anew from the old shapes.
void edit(Overlay_state& state, const Build_options& options, const std::function<void()>& change) {
  const std::size_t features = state.shapes.size();
  try {
    with_options(options, change);
  } catch (...) {
    state.shapes.resize(features);
    if (state.is_torn) {
      state.index = Span_index(Indexed::span);
      state.arrangement.clear();
      with_options(unstoppable(state), [&] { build_cells(state, state.shapes); });
      state.is_torn = false;
    }
    throw;
  }
  state.is_torn = false;
}

}  // namespace

Overlay_core::Overlay_core(std::vector<Shape> shapes, const Build_options& options)
    : state_(std::make_unique<Overlay_state>()) {
  state_->options = options;
  state_->shapes = std::move(shapes);
  with_options(options, [&] { build_cells(*state_, state_->shapes); });
  state_->is_torn = false;
}

Overlay_core::Overlay_core(const Overlay_core& other)
    : Overlay_core(other.state_->shapes, other.state_->options) {}
Overlay_core::Overlay_core(Overlay_core&& other) noexcept = default;
Overlay_core& Overlay_core::operator=(Overlay_core other) noexcept {
  std::swap(state_, other.state_);
  return *this;
}
Overlay_core::~Overlay_core() = default;

const Overlay_arrangement& Overlay_core::arrangement() const { return intact(state_).arrangement; }
const Shape& Overlay_core::shape(Index feature) const { return state_->shapes[feature]; }

Features Overlay_core::cover(const Location& cell) const {
  const Overlay_state& state = intact(state_);
  const auto record = [](const auto& handle) { return &*handle.current_iterator(); };
  if (const auto* vertex = std::get_if<0>(&cell)) return cover_of(state, record(*vertex));
  if (const auto* edge = std::get_if<1>(&cell)) return cover_of(state, record(*edge));
  return state.sets.members(std::get<2>(cell)->data().cover);
}

Overlay_core::Location Overlay_core::locate(const Point& point) const {
  return Indexed::location(arrangement(), intact(state_).index.locate(Access::record(point)));
}

std::vector<Overlay_core::Location> Overlay_core::locate_all(
    const std::vector<Point>& points) const {
  return Indexed::locations(arrangement(), state_->index, points, {state_->options.threads});
}

std::vector<Regular_shape> Overlay_core::shapes_by(const Grouping& group_of) const {
  const std::vector<Gathered> groups = gather(intact(state_), group_of);
  std::vector<Regular_shape> shapes(groups.size());
  with_threads(state_->options.threads, [&] {
    for_each_index(
        groups.size(), [&](std::size_t g) { shapes[g] = groups[g].to_shape(); }, 1);
  });
  return shapes;
}

std::vector<Overlay_core::Total> Overlay_core::totals() const {
  std::vector<Total> totals;
  const std::vector<Gathered> groups = gather(intact(state_), [&totals](const Features& features) {
    totals.push_back({features, 0, 0});
    return static_cast<Index>(totals.size() - 1);
  });
  const auto measure = [&](std::size_t g) {
    Big_float value(53);
    measure_area(groups[g].set.region, double_measure_bits, value);
    totals[g].area = value.to_double();
    measure_length(groups[g].set.paths, double_measure_bits, value);
    totals[g].length = value.to_double();
  };
  with_threads(state_->options.threads, [&] { for_each_index(groups.size(), measure, 16); });

  std::vector<Total> kept;
  for (std::size_t g = 0; g < groups.size(); ++g) {
    const Point_set& set = groups[g].set;
    if (set.region.is_unbounded || !set.region.edges.empty() || !set.paths.empty())
      kept.push_back(std::move(totals[g]));
  }
  std::sort(kept.begin(), kept.end(),
            [](const Total& a, const Total& b) { return a.features < b.features; });
  return kept;
}

void Overlay_core::add(const Shape& shape) {
  Overlay_state& state = intact(state_);
  edit(state, state.options, [&] {
    state.shapes.push_back(shape);
    add_feature(state, static_cast<Index>(state.shapes.size() - 1));
    drop_unused_sets(state);
  });
}

void Overlay_core::remove(Index feature) {
  Overlay_state& state = intact(state_);
  edit(state, unstoppable(state), [&] {
    remove_feature(state, feature);
    drop_unused_sets(state);
    state.shapes[feature] = Shape();
  });
}

void Overlay_core::merge(const std::vector<Overlay_arrangement::Face_const_handle>& faces) {
  Overlay_state& state = intact(state_);
  std::vector<Dcel_face*> records;
  for (const auto& face : faces) {
    if (face->is_fictitious()) throw Error("the fictitious face cannot be merged");
    records.push_back(const_cast<Dcel_face*>(&*face.current_iterator()));
  }
  edit(state, unstoppable(state), [&] {
    drop_unused_sets(state);  // First, as nothing may fail once the shapes have changed.
    merge_faces(state, records);
  });
}

void Overlay_core::transform(const Transform& map) {
  std::vector<Shape> shapes(state_->shapes.size());
  with_threads(state_->options.threads, [&] {
    for_each_index(
        shapes.size(), [&](std::size_t i) { shapes[i] = map(state_->shapes[i]); }, 16);
  });
  edit(intact(state_), state_->options, [&] { build_cells(*state_, shapes); });
  state_->shapes = std::move(shapes);
}

}  // namespace oscula::detail
