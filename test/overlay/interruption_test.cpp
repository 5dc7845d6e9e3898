// Each call is stopped at its first step, then at its second, and so on until it gets through.
#include <gmock/gmock.h>

#include <cstdlib>
#include <new>

#include <CGAL/Cartesian.h>
#include <CGAL/Exact_rational.h>

#include <oscula/build_overlay.h>

#include "overlay/maps.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

namespace oscula::test::interruption {
namespace {

/// Goes off once, at a chosen step.
struct Fuse {
  long steps_left = -1;
  bool blows() { return steps_left >= 0 && steps_left-- == 0; }
};
thread_local Fuse allocations;

}  // namespace
}  // namespace oscula::test::interruption

void* operator new(std::size_t bytes) {
  void* memory = oscula::test::interruption::allocations.blows() ? nullptr : std::malloc(bytes);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}
void* operator new(std::size_t bytes, const std::nothrow_t& /*tag*/) noexcept {
  return std::malloc(bytes);
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*bytes*/) noexcept {
  std::free(memory);
}

namespace oscula::test::interruption {
namespace {

using Plain = CGAL::Arrangement_2<Arr_line_circle_traits_2<CGAL::Cartesian<CGAL::Exact_rational>>>;

enum class Way { cancel, throw_from_callback, run_out_of_memory };
struct Foreign {};  // Not even a std::exception.

class Interruption : public testing::TestWithParam<Way> {
 protected:
#ifdef __SANITIZE_ADDRESS__
  // Points may leak when memory runs out. Their blocks are recycled, so this spans the whole test.
  void SetUp() override {
    if (GetParam() == Way::run_out_of_memory) leaks_.emplace();
  }
  std::optional<__lsan::ScopedDisabler> leaks_;
#endif

  /// For the user's other functions: overlay traits, reports and predicates.
  void step() {
    if (GetParam() == Way::throw_from_callback && callbacks_.blows()) throw Foreign();
  }

  /// Runs `work` until it is not interrupted, and `check` after each time that it is.
  void at_every_step(const std::function<void()>& work, const std::function<void()>& check) {
    long steps = 0;
    for (; is_interrupted_at(steps, work); ++steps) {
      SCOPED_TRACE("at step " + std::to_string(steps));
      check();
      if (HasFailure()) return;
    }
    EXPECT_GT(steps, 0);
  }

  template <class Any_arrangement>
  void interrupt_builds(const Sketch& held, const Sketch& added);

  const Build_options options_{1, 0, [this](const Progress& /*progress*/) {
                                 step();
                                 return GetParam() != Way::cancel || !callbacks_.blows();
                               }};

 private:
  bool is_interrupted_at(long step, const std::function<void()>& work) {
    Fuse& fuse = GetParam() == Way::run_out_of_memory ? allocations : callbacks_;
    std::optional<Way> seen;
    fuse.steps_left = step;
    try {
      work();
    } catch (const Cancelled&) {
      seen = Way::cancel;
    } catch (const Foreign&) {
      seen = Way::throw_from_callback;
    } catch (const std::bad_alloc&) {
      seen = Way::run_out_of_memory;
    }
    const bool has_blown = std::exchange(fuse.steps_left, -1) < 0;
    EXPECT_EQ(seen, has_blown ? std::optional(GetParam()) : std::nullopt) << step;
    return seen.has_value();
  }

  Fuse callbacks_;
};

/// The geometry, and which record holds each finite cell.
template <class Any_arrangement>
Description describe_with_handles(const Any_arrangement& a) {
  EXPECT_TRUE(a.is_valid());
  Description text = describe(a);
  const auto add = [&text](const void* record, const std::string& name) {
    text.push_back(testing::PrintToString(record) + name);
  };
  for (auto v = a.vertices_begin(); v != a.vertices_end(); ++v)
    add(&*v, describe_point(v->point()));
  for (auto h = a.halfedges_begin(); h != a.halfedges_end(); ++h) {
    add(&*h, describe_halfedge(h));
    add(&*h->face(), h->curve().is_directed_right() ? "right" : "left");
  }
  return text;
}

template <class Any_arrangement>
void fill(Any_arrangement& arrangement, const Sketch& sketch) {
  const std::vector<Curve> curves = to_curves(sketch);
  build(arrangement, curves.begin(), curves.end());
}

template <class Any_arrangement>
void Interruption::interrupt_builds(const Sketch& held, const Sketch& added) {
  Any_arrangement target;
  fill(target, held);
  Any_arrangement expected = target;
  fill(expected, added);
  const Description before = describe_with_handles(target);
  const std::vector<Curve> curves = to_curves(added);
  const auto report = [this](auto& /*edge*/, auto& /*origins*/) { step(); };
  at_every_step([&] { build_with_origins(target, curves.begin(), curves.end(), report, options_); },
                [&] { EXPECT_EQ(describe_with_handles(target), before); });
  EXPECT_EQ(describe(target), describe(expected));
}

TEST_P(Interruption, LeavesTheTargetOfABuildAsItWas) {
  const Sketch added = sketch_of("circle 1 0 2; line 0 1 1 1; point 7 7");
  for (const Sketch& held : {Sketch(), sketch_of("circle 0 0 2; point 5 1; ray 0 3 0 4")}) {
    interrupt_builds<Arrangement>(held, added);
    interrupt_builds<Plain>(held, added);
  }
}

TEST(Undoing, WorksOnDegenerateInputIfAReportThrows) {
  for (unsigned seed = 0; seed < seeds(30); ++seed) {
    Arrangement target;
    fill(target, random_sketch(seed, all_kinds, placements()[0], 5));
    const Description before = describe_with_handles(target);
    std::vector<Curve> curves = to_curves(random_sketch(seed + 1000, all_kinds));
    curves.push_back(Curve::circle({0, 0}, 1));
    const auto report = [](auto /*edge*/, const auto& /*origins*/) { throw Foreign(); };
    EXPECT_THROW(build_with_origins(target, curves.begin(), curves.end(), report), Foreign);
    ASSERT_EQ(describe_with_handles(target), before) << seed;
  }
}

struct Stepping_traits {
  template <class... Handles>
  void create_vertex(const Handles&... /*cells*/) const {
    step();
  }
  template <class... Handles>
  void create_edge(const Handles&... /*cells*/) const {
    step();
  }
  template <class... Handles>
  void create_face(const Handles&... /*cells*/) const {
    step();
  }

  std::function<void()> step;
};

TEST_P(Interruption, LeavesTheTargetOfAnOverlayAsItWas) {
  Plain red;
  Plain blue;
  Plain expected;
  fill(red, sketch_of("circle 0 0 2"));
  fill(blue, sketch_of("line 0 1 1 1"));
  fill(expected, sketch_of("circle 0 0 2; line 0 1 1 1"));
  const Stepping_traits traits{[this] { step(); }};
  const auto interrupt = [&](auto target) {
    fill(target, sketch_of("circle 7 7 7; point 7 7"));
    const Description before = describe_with_handles(target);
    at_every_step([&] { build_overlay(red, blue, target, traits, options_); },
                  [&] { EXPECT_EQ(describe_with_handles(target), before); });
    EXPECT_EQ(describe(target), describe(expected));
  };
  interrupt(Plain());
  interrupt(Arrangement());
}

Layer<int> two_features() {
  return {{Shape::disk({0, 0}, 2), 0}, {Shape::half_plane({0, 1}, {1, 1}), 1}};
}

Description describe_with_features(const Map& map) {
  Description text = describe_with_labels(map);
  for (const Layer<int>& layer : map.layers()) {
    text.emplace_back("layer");
    for (const auto& [shape, label] : layer)
      text.push_back(std::to_string(label) + testing::PrintToString(shape.curves()));
  }
  return text;
}

TEST_P(Interruption, LeavesAnOverlayAsItWas) {
  const Feature<int> disk{Shape::disk({1, 0}, 2), 2};
  const Map other({{disk}}, options_);
  const std::vector<Layer<int>> layers{{disk}, {disk}};
  const Transform mirror = Transform::scaling(-1);
  std::vector<std::function<void(Map&)>> edits{
      [&](Map& map) { map = other; }, [&](Map& map) { map = Map(other); },
      [&](Map& map) { map = Map(layers, options_); }, [&](Map& map) { map.transform(mirror); },
      [&](Map& map) { EXPECT_EQ(map.add(1, disk), 2U); }};
  if (GetParam() == Way::run_out_of_memory) {  // These have no callbacks.
    edits.emplace_back([](Map& map) { map.remove(0); });
    edits.emplace_back([](Map& map) {
      map.merge_faces({std::get<2>(map.locate({0, 0})), std::get<2>(map.locate({0, 1.5}))});
    });
  }
  for (const auto& edit : edits) {
    SCOPED_TRACE("edit " + std::to_string(&edit - edits.data()));
    Map map({two_features()}, options_);
    Map expected = map;
    edit(expected);
    const Description before = describe_with_features(map);
    const Description handles = describe_with_handles(map.arrangement());
    at_every_step([&] { edit(map); },
                  [&] {
                    EXPECT_EQ(describe_with_features(map), before);
                    if (GetParam() == Way::run_out_of_memory) return;
                    EXPECT_EQ(describe_with_handles(map.arrangement()), handles);
                  });
    EXPECT_EQ(describe_with_features(map), describe_with_features(expected));
  }
}

TEST_P(Interruption, StopsEveryBooleanAndLeavesNothingBehind) {
  const std::vector<Shape> both = shapes_of(two_features());
  const Shape& a = both[0];
  const Shape& b = both[1];
  const auto is_shared = [this](auto& operands) {
    step();
    return operands.size() == 2;
  };
  const auto truth = [](bool value) { return value ? Shape::point({0, 0}) : Shape(); };
  const std::vector<std::function<Shape()>> calls{
      [&] { return join(a, b, options_); },
      [&] { return join(both, options_); },
      [&] { return intersection(a, b, options_); },
      [&] { return difference(both, options_); },
      [&] { return symmetric_difference(a, b, options_); },
      [&] { return complement(a, options_); },
      [&] { return covered_at_least(2, both, options_); },
      [&] { return combine(both, is_shared, options_); },
      [&] { return Shape(dissolve(two_features(), options_)); },
      [&] { return truth(intersects(a, b, options_)); },
      [&] { return truth(contains(a, b, options_)); },
      [&] { return truth(equal(a, a, options_)); }};
  for (const auto& call : calls) {
    const Shape expected = call();
    Shape result = Shape::plane();
    at_every_step([&] { result = call(); }, [&] { EXPECT_EQ(call().curves(), expected.curves()); });
    EXPECT_EQ(result.curves(), expected.curves());
  }
}

TEST_P(Interruption, LeavesALocatorUsable) {
  const Map map({two_features()});
  using Locator = Point_locator<Map::Arrangement>;
  std::vector<Point> points;
  points.reserve(100);
  for (int i = 0; i < 100; ++i) points.emplace_back(i % 10 - 5, i / 10 - 5);
  const std::vector<Map::Cell> expected = map.locate_all(points);
  Locator locator(map.arrangement());
  const auto check = [&] { EXPECT_EQ(locator.locate_all(points), expected); };
  at_every_step([&] { locator = Locator(map.arrangement(), options_); }, check);
  at_every_step([&] { locator.locate_all(points, options_); }, check);
}

INSTANTIATE_TEST_SUITE_P(Ways, Interruption,
                         testing::Values(Way::cancel, Way::throw_from_callback,
                                         Way::run_out_of_memory));

}  // namespace
}  // namespace oscula::test::interruption
