// `CGAL::Arr_landmarks_point_location` on Oscula's traits.
//
// CGAL's own class walks along the segment from a landmark to the query. Between irrational points
// that is no curve of ours, so this specialisation keeps CGAL's generators and brings its own walk.
#pragma once

#include <memory>
#include <mutex>

#include <oscula/detail/cgal/Face_walk.h>
#include <oscula/detail/cgal/Traits_point.h>

namespace CGAL {

template <class Arrangement, class Generator>
class Arr_landmarks_point_location;

/// For every generator that is a template with the arrangement as its first argument, as CGAL's
/// are.
template <class Arrangement, template <class...> class Generator_, class... Rest>
class Arr_landmarks_point_location<
    Arrangement, Generator_<oscula::detail::If_ours<Arrangement, Arrangement>, Rest...>> {
 public:
  using Arrangement_2 = Arrangement;
  using Generator = Generator_<Arrangement, Rest...>;
  using Geometry_traits_2 = typename Arrangement::Geometry_traits_2;
  using Point_2 = typename Arrangement::Point_2;
  using X_monotone_curve_2 = typename Arrangement::X_monotone_curve_2;
  using Vertex_const_handle = typename Arrangement::Vertex_const_handle;
  using Halfedge_const_handle = typename Arrangement::Halfedge_const_handle;
  using Face_const_handle = typename Arrangement::Face_const_handle;
  using Result = Arr_point_location_result<Arrangement>;
  using Result_type = typename Result::Type;
  using result_type = Result_type;

  Arr_landmarks_point_location() = default;
  Arr_landmarks_point_location(const Arrangement& arrangement, Generator* generator = nullptr) {
    attach(arrangement, generator);
  }

  /// A generator that is given stays the caller's, and must be attached to the arrangement.
  void attach(const Arrangement& arrangement, Generator* generator = nullptr) {
    arrangement_ = &arrangement;
    if (generator != nullptr) {
      generator_ = std::shared_ptr<Generator>(generator, [](Generator* /*not_owned*/) {});
    } else if (generator_ != nullptr) {
      generator_->attach(const_cast<Arrangement&>(arrangement));
    } else {
      generator_ = std::make_shared<Generator>(arrangement);
    }
  }

  void detach() {
    arrangement_ = nullptr;
    if (generator_ != nullptr) generator_->detach();
  }

  result_type locate(const Point_2& query) const {
    oscula::detail::Face_walk<Arrangement> walk(query);
    if (arrangement_->number_of_vertices() == 0) {
      walk.start_in(arrangement_->faces_begin());
      return walk.locate(true);
    }
    result_type start;
    const Point_2 landmark = closest_landmark(query, start);
    if (const auto* face = Result::template assign<Face_const_handle>(&start)) {
      walk.start_in(*face);
    } else if (const auto* edge = Result::template assign<Halfedge_const_handle>(&start)) {
      walk.start_in((*edge)->face());
      walk.start_in((*edge)->twin()->face());
    } else {
      const Vertex_const_handle vertex = *Result::template assign<Vertex_const_handle>(&start);
      if (vertex->point() == query) return start;
      start_around(vertex, walk);
    }
    using oscula::detail::Access;
    return walk.locate(Access::record(landmark).y.mid > Access::record(query).y.mid);
  }

 private:
  /// CGAL's generators finish their search tree in the first query after each change, which races
  /// with other queries.
  Point_2 closest_landmark(const Point_2& query, result_type& location) const {
    const std::lock_guard lock(*search_mutex_);
    return generator_->closest_landmark(query, location);
  }

  static void start_around(Vertex_const_handle vertex,
                           oscula::detail::Face_walk<Arrangement>& walk) {
    if (vertex->is_isolated()) return walk.start_in(vertex->face());
    const auto first = vertex->incident_halfedges();
    auto h = first;
    do {
      walk.start_in(h->face());
    } while (++h != first);
  }

  const Arrangement* arrangement_ = nullptr;
  std::shared_ptr<Generator> generator_;
  std::shared_ptr<std::mutex> search_mutex_ = std::make_shared<std::mutex>();
};

}  // namespace CGAL
