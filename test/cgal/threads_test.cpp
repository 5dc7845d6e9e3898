// Concurrent use. scripts/sanitize-threads runs these under ThreadSanitizer.
#include <gtest/gtest.h>

#include <array>
#include <thread>

#include <CGAL/Arr_landmarks_point_location.h>
#include <CGAL/Arr_walk_along_line_point_location.h>

#include "cgal/arrangements.h"

namespace oscula::test {
namespace {

/// Expects `work()` to return on four threads at once what it returns alone afterwards.
template <class Work>
void expect_same_on_threads(const Work& work) {
  std::array<decltype(work()), 4> results;
  std::vector<std::thread> threads;
  threads.reserve(results.size());
  for (auto& result : results) threads.emplace_back([&work, &result] { result = work(); });
  for (std::thread& thread : threads) thread.join();
  const auto expected = work();
  ASSERT_FALSE(expected.empty());
  for (const auto& result : results) EXPECT_EQ(result, expected);
}

Sketch crowded_sketch(unsigned seed) {
  Sketch sketch;
  for (unsigned i = 0; i < 5; ++i) sketch = joined(sketch, random_sketch(seed + i, all_kinds));
  return sketch;
}

TEST(Threads, BuildFromSharedCurves) {
  const std::vector<Curve> curves = to_curves(crowded_sketch(0));
  expect_same_on_threads([&curves] {
    Arrangement arrangement;
    build(arrangement, curves.begin(), curves.begin() + 9);
    build(arrangement, curves.begin() + 9, curves.end());
    return describe(arrangement);
  });
}

TEST(Threads, QueryOneArrangement) {
  const Arrangement arrangement = built(crowded_sketch(0));
  Arrangement probes = built(crowded_sketch(3));
  const CGAL::Arr_landmarks_point_location<Arrangement> landmarks(arrangement);
  const CGAL::Arr_walk_along_line_point_location<Arrangement> walk(arrangement);
  expect_same_on_threads([&] {
    std::vector<const void*> found;
    for (const auto& v : probes.vertex_handles()) {
      found.push_back(feature<Arrangement>(landmarks.locate(v->point())));
      found.push_back(feature<Arrangement>(walk.locate(v->point())));
    }
    return found;
  });
}

TEST(Threads, CopyAndReadOneArrangement) {
  const Arrangement arrangement = built(crowded_sketch(0));
  expect_same_on_threads([&arrangement] {
    Arrangement copy;
    copy.assign(arrangement);
    return describe(copy);
  });
}

}  // namespace
}  // namespace oscula::test
