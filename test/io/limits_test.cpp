// Limits, progress and cancellation.
#include <gmock/gmock.h>

#include <oscula/booleans.h>

#include "support/errors.h"
#include "support/files.h"

namespace oscula::test {
namespace {

/// Tangents of a parabola: n lines with n² edges.
Shape crossing_lines(int n) {
  std::vector<Curve> lines;
  lines.reserve(n);
  for (int i = 0; i < n; ++i) lines.push_back(Curve::line(2 * i, -1, -i * i));
  return Shape::path(std::move(lines));
}

/// Remembers the phases, and cancels at the start of one of them.
struct Phase_log {
  std::vector<std::string> phases;
  std::string cancelled_at;

  Build_options options(std::size_t max_edges = 0) {
    return {0, max_edges, [this](const Progress& progress) {
              if (phases.empty() || phases.back() != progress.phase)
                phases.emplace_back(progress.phase);
              return progress.phase != cancelled_at;
            }};
  }
};

TEST(Limits, TheNumberOfEdgesIsExact) {
  const Shape lines = crossing_lines(150);
  for (const unsigned threads : {1, 0}) {
    EXPECT_EQ(join(lines, {threads, 22500}).paths().size(), 22500U);
    EXPECT_THAT([&] { join(lines, {threads, 22499}); }, fails_with("more than 22499 edges"));
  }
}

TEST(Limits, FarTooManyCrossingsAreRefusedBeforeTheSweep) {
  Phase_log log;
  EXPECT_THAT([&] { join(crossing_lines(3000), log.options(500'000)); },
              fails_with("more than 500000 edges"));
  EXPECT_THAT(log.phases, testing::ElementsAre("estimating the size"));
}

TEST(Limits, ManyCrossingsInFewPointsAreNotRefused) {
  std::vector<Curve> pencil;
  std::vector<Curve> repeats;
  for (int i = 0; i < 2000; ++i) {
    pencil.push_back(Curve::line({0, 0}, {1000, i}));
    repeats.push_back(Curve::line(2 * (i % 50), -1, -(i % 50) * (i % 50)));
  }
  EXPECT_EQ(join(Shape::path(pencil), {0, 4000}).paths().size(), 4000U);
  EXPECT_EQ(join(Shape::path(repeats), {0, 2500}).paths().size(), 2500U);
}

TEST(Limits, BlocksAreCountedBeforeTheyAreExpanded) {
  const auto chain = [](int depth, int copies) {
    std::string blocks = "0 BLOCK 2 b0 0 POINT 10 0 20 0 0 ENDBLK";
    for (int i = 1; i < depth; ++i) {
      blocks += " 0 BLOCK 2 b" + std::to_string(i);
      for (int k = 0; k < copies; ++k) blocks += " 0 INSERT 2 b" + std::to_string(i - 1);
      blocks += " 0 ENDBLK";
    }
    return dxf("0 INSERT 2 b" + std::to_string(depth - 1), blocks);
  };
  EXPECT_EQ(curves_of("a.dxf", chain(64, 1)), expected("point 0 0"));
  const std::vector<std::pair<std::string, std::string>> cases{
      {chain(65, 1), "blocks nest more than 64 deep"},
      {chain(60, 2), "a.dxf:6: blocks expand to more than 1000000 curves"},
      {dxf("0 INSERT 2 e 70 32767 71 32767 44 1 45 1", "0 BLOCK 2 e 0 ENDBLK"),
       "blocks expand to more than"},
      {dxf("0 INSERT 2 a", "0 BLOCK 2 A 0 INSERT 2 b 0 ENDBLK 0 BLOCK 2 b 0 INSERT 2 a 0 ENDBLK"),
       "the block 'A' inserts itself"}};
  for (const auto& c : cases)
    EXPECT_THAT([&] { layer_of("a.dxf", c.first); }, fails_with(c.second));
}

TEST(Progress, AnyPhaseCanBeCancelledAndLeavesTheOldFile) {
  const Scratch scratch;
  const std::string input =
      scratch.write("a.dxf", dxf("0 CIRCLE 10 0 20 0 40 1 0 LINE 10 0 20 0 11 5 21 0"));
  const std::string output = scratch.path("a.geojson");
  const auto convert = [&](Phase_log& log) {
    io::write_overlay(output, io::read(input, {}, log.options()).layers, Shape::plane(),
                      log.options());
  };
  Phase_log whole;
  convert(whole);
  EXPECT_THAT(whole.phases,
              testing::IsSupersetOf({"reading", "welding", "intersecting", "rounding", "writing"}));
  for (const std::string& phase : whole.phases) {
    scratch.write("a.geojson", "old");
    Phase_log log{{}, phase};
    EXPECT_THROW(convert(log), Cancelled) << phase;
    EXPECT_EQ(scratch.read("a.geojson"), "old");
    EXPECT_EQ(scratch.file_count(), 2);
  }
}

}  // namespace
}  // namespace oscula::test
