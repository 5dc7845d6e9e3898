#include <gmock/gmock.h>

#include <oscula/io/files.h>

#include "io/Output_file.h"
#include "support/Scratch.h"
#include "support/errors.h"
#include "support/sketch.h"

namespace oscula::test {
namespace {

using testing::HasSubstr;

std::string svg_of(const Sketch& sketch) {
  const Scratch scratch;
  io::write_svg(scratch.path("out.svg"), to_curves(sketch));
  return scratch.read("out.svg");
}

TEST(Svg, DrawsACircleAsFourTrueArcs) {
  // 32 units and a margin of one on each side fill 1600 pixels.
  EXPECT_THAT(
      svg_of(sketch_of("circle 5 5 16")),
      HasSubstr("M47.059 800A752.941 752.941 0 0 0 800 1552.941A752.941 752.941 0 0 0 1552.941 800"
                "A752.941 752.941 0 0 0 800 47.059A752.941 752.941 0 0 0 47.059 800Z"));
}

TEST(Svg, DrawsEachFaceOnceAndCutsUnboundedOnes) {
  EXPECT_EQ(occurrences(svg_of({}), "<path fill"), 1U);
  EXPECT_EQ(occurrences(svg_of(sketch_of("line 0 0 1 0; line 0 9 1 9")), "<path fill"), 3U);
  const std::string svg =
      svg_of(sketch_of("circle 0 0 1; line 0 0 1 1; line 0 50 1 51; point 9 0"));
  EXPECT_EQ(occurrences(svg, "<path fill"), 5U);
  EXPECT_EQ(occurrences(svg, "<circle"), 1U);
}

TEST(Svg, LooksTheSameAtAnyScaleAndPlace) {
  for (unsigned seed = 0; seed < 8; ++seed) {
    const std::vector<std::string> kinds{"circle", "arc", "segment"};
    const std::string unit = svg_of(random_sketch(seed, kinds));
    for (const Placement& placement : placements()) {
      EXPECT_EQ(svg_of(random_sketch(seed, kinds, placement)), unit) << placement.name << seed;
    }
  }
}

TEST(Output_file, LeavesTheOldFileWholeUntilItCommits) {
  const Scratch scratch;
  const std::string path = scratch.write("out.svg", "old");
  io::detail::Output_file(path).operator<<("half");
  EXPECT_EQ(scratch.read("out.svg"), "old");
  EXPECT_EQ(scratch.file_count(), 1);

  std::filesystem::create_symlink(path, scratch.path("link.svg"));
  (io::detail::Output_file(scratch.path("link.svg")) << "new").commit();
  EXPECT_EQ(scratch.read("out.svg"), "new");
  EXPECT_EQ(scratch.file_count(), 2);
  EXPECT_THAT([&] { io::write_svg(scratch.path("no/such.svg"), {}); },
              fails_with("such.svg: cannot write"));
}

}  // namespace
}  // namespace oscula::test
