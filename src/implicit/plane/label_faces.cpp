// The exact builder traces the faces between the polylines and the border of the resolved leaves.
// Signs are known along that border, and spread from there: crossing a curve flips its own.
#include "implicit/plane/label_faces.h"

#include <algorithm>
#include <deque>

namespace oscula::detail::plane {
namespace {

class Labeller {
 public:
  Labeller(const Skeleton& skeleton, const Drawing& drawing, std::size_t curves)
      : skeleton_(skeleton), curves_(curves) {
    segments_.reserve(2 * drawing.strokes.size());
    for (const auto& [shape, curve] : drawing.strokes) {
      if (shape.kind() == Curve::Kind::segment) segments_.push_back({shape, nullptr, curve, -1});
    }
    for (const Seam& seam : skeleton.seams()) {
      if (skeleton.is_resolved(seam.node) != skeleton.is_resolved(seam.other)) add_border(seam);
    }
  }

  Layer<Signs> run() {
    Curve_list list;
    list.reserve(segments_.size());
    for (const Segment& segment : segments_) list.push_back(&segment.shape);
    s_ = subdivide(list);
    const auto edges = std::count_if(s_.edges.begin(), s_.edges.end(),
                                     [](const Subdivision::Edge& e) { return !e.is_frame(); });
    require(static_cast<std::size_t>(edges) == segments_.size());

    cycles_.resize(s_.faces.size());
    for (const Subdivision::Cycle& cycle : s_.cycles) cycles_[cycle.face].push_back(cycle.first);
    signs_.resize(s_.faces.size());
    for (Index edge = 0; edge < s_.edges.size(); ++edge) {
      if (s_.edges[edge].is_frame()) continue;
      const Seam* seam = segment_of(rightward(edge)).starts_seam;
      const Index face = s_.face_of(is_forward(rightward(edge)) ? rightward(edge) : leftward(edge));
      if (seam != nullptr && !signs_[face]) spread(face, first_signs(*seam));
    }
    Layer<Signs> faces(labelled_.size());
    for_each_index(
        faces.size(),
        [&](std::size_t i) {
          faces[i] = {shape_of(labelled_[i]), std::move(*signs_[labelled_[i]])};
        },
        256);
    return faces;
  }

 private:
  struct Segment {
    const Curve& shape;
    const Seam* starts_seam;  ///< The seam of the border whose lowest segment it is, if any.
    Index curve;              ///< `none` on the border, which has the resolved leaf on its left.
    int side;                 ///< Of that leaf.
  };

  /// The polylines were proved to meet only in vertices, and to separate signs.
  static void require(bool holds) {
    if (!holds) throw Error("internal error: the polylines contradict their certificate");
  }

  void add_border(const Seam& seam) {
    const Box_tree& tree = skeleton_.tree();
    const int side = skeleton_.is_resolved(seam.node) ? seam.side : opposite(seam.side);
    const auto end = [&](int which) {
      return tree.point_on_side(seam.node, seam.side,
                                tree.exact(seam.node, 2 * running_axis(side) + which));
    };
    Point from = end(0);
    const Seam* starts_seam = &seam;
    const auto go_to = [&](const Point& to) {
      border_.push_back(runs_counterclockwise(side) ? Curve::segment(from, to)
                                                    : Curve::segment(to, from));
      segments_.push_back({border_.back(), std::exchange(starts_seam, nullptr), none, side});
      from = to;
    };
    if (const Seam_roots* found = skeleton_.roots_of(seam)) {
      for (const Root& root : found->roots) go_to(root.vertex);
    }
    go_to(end(1));
  }

  Signs first_signs(const Seam& seam) const {
    Signs signs(curves_, Sign::undefined);
    skeleton_.tree().copy_signs(seam.node, signs);
    skeleton_.tree().copy_signs(seam.other, signs);
    if (const Seam_roots* found = skeleton_.roots_of(seam)) {
      for (const auto& [curve, sign] : found->first_signs) signs[curve] = sign;
    }
    return signs;
  }

  const Piece& piece_of(Index halfedge) const {
    return s_.pieces[s_.edges[edge_of(halfedge)].piece];
  }
  const Segment& segment_of(Index halfedge) const { return segments_[piece_of(halfedge).curve]; }
  /// Whether it runs the way its segment does.
  bool is_forward(Index halfedge) const {
    return is_rightward(halfedge) == (piece_of(halfedge).heading > 0);
  }

  template <class Visit>
  void for_each_halfedge(Index first, const Visit& visit) const {
    Index halfedge = first;
    do {
      visit(halfedge);
      halfedge = s_.next(halfedge);
    } while (halfedge != first);
  }

  void spread(Index start, Signs signs) {
    signs_[start] = std::move(signs);
    std::size_t next = labelled_.size();
    for (labelled_.push_back(start); next < labelled_.size(); ++next) {
      const Index face = labelled_[next];
      require(!s_.faces[face].is_unbounded);
      for (const Index cycle : cycles_[face]) {
        for_each_halfedge(cycle, [&](Index halfedge) { cross(halfedge, *signs_[face]); });
      }
    }
  }

  void cross(Index halfedge, const Signs& signs) {
    const Index curve = segment_of(halfedge).curve;
    if (curve == none) return require(is_forward(halfedge));
    const Sign own = is_forward(halfedge) ? Sign::negative : Sign::positive;
    require(signs[curve] == own);
    const Index beyond = s_.face_of(twin(halfedge));
    if (signs_[beyond]) return;
    signs_[beyond].emplace(signs)[curve] = own == Sign::negative ? Sign::positive : Sign::negative;
    labelled_.push_back(beyond);
  }

  Shape shape_of(Index face) const {
    std::vector<Ring> rings;
    for (const Index cycle : cycles_[face]) {
      Ring& ring = rings.emplace_back();
      int last_side = -1;
      for_each_halfedge(cycle, [&](Index halfedge) {
        const Segment& segment = segment_of(halfedge);
        if (segment.side >= 0 && segment.side == last_side) {
          ring.back() = ring.back().trimmed(ring.back().source(), segment.shape.target());
        } else {
          ring.push_back(is_forward(halfedge) ? segment.shape : segment.shape.reversed());
        }
        last_side = segment.side;
      });
    }
    return Shape::region(std::move(rings));
  }

  const Skeleton& skeleton_;
  std::size_t curves_;
  std::deque<Curve> border_;  ///< Segments refer to these, so they must not move.
  std::vector<Segment> segments_;
  Subdivision s_;
  std::vector<std::vector<Index>> cycles_;   ///< By face, a half-edge of each.
  std::vector<std::optional<Signs>> signs_;  ///< By face.
  std::vector<Index> labelled_;
};

}  // namespace

Layer<Signs> label_faces(const Skeleton& skeleton, const Drawing& drawing, std::size_t curves) {
  return Labeller(skeleton, drawing, curves).run();
}

}  // namespace oscula::detail::plane
