#include <gmock/gmock.h>

#include "cli/Tool.h"

namespace oscula::test {
namespace {

using testing::HasSubstr;

TEST(Arrange, ReportsCountsAndAreaOverAllFiles) {
  const Tool tool;
  tool.write("a.curves", "circle 0 0 1\ncircle 1 0 1\nline 0 9 1 9\n");
  tool.write("b.geojson", R"({"type": "Point", "coordinates": [5, 5]})");
  const Tool::Run run = tool.run("arrange a.curves b.geojson --json --threads 1 -o out.SVG");
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_THAT((std::array{run["vertices"], run["edges"], run["faces"], run["unbounded_faces"],
                          run["components"]}),
              testing::ElementsAre(7, 9, 5, 2, 3));
  EXPECT_NEAR(run["bounded_area"], 4 * M_PI / 3 + std::sqrt(3.0) / 2, 1e-12);
  EXPECT_GE(run["seconds"], 0);
  EXPECT_THAT(tool.read("out.SVG"), testing::EndsWith("</svg>\n"));
  EXPECT_THAT(tool.run("arrange a.curves").out, HasSubstr("unbounded faces  2\n"));
}

TEST(Arrange, ProfilesStepsAndStages) {
  const Tool tool;
  tool.write("a.curves", "circle 0 0 0.1\ncircle 0.3 0 0.2\nsegment -1 -1 1 1\n");
  const Tool::Run run = tool.run("arrange a.curves --profile --json");
  for (const char* key : {"reading", "intersecting", "filling the DCEL", "filter", "word"})
    EXPECT_GT(run[key], 0) << key;
  EXPECT_EQ(run["heap"], 0);
  EXPECT_THAT(tool.run("arrange a.curves --json").out, testing::Not(HasSubstr("by_stage")));
}

TEST(Arrange, PrintsAreasThatDoublesCannotHold) {
  const Tool tool;
  tool.write("a.curves", "circle 0 0 1e200");
  EXPECT_THAT(tool.run("arrange a.curves --json").out,
              testing::ContainsRegex("3.14159265358[0-9]*e\\+400"));
}

TEST(Arrange, BadInputExitsWithOneAndLeavesTheOutputAlone) {
  const Tool tool;
  tool.write("a.curves", "point 0 0\ncircle 0 0 -1\n");
  tool.write("out.svg", "old");
  const Tool::Run run = tool.run("arrange a.curves --json -o out.svg");
  EXPECT_EQ(run.status, 1);
  EXPECT_EQ(run.out, "");
  EXPECT_EQ(run.err, "oscula: a.curves:2: a circle has a negative radius\n");
  EXPECT_EQ(tool.read("out.svg"), "old");
}

TEST(Arrange, AFailedWriteExitsWithOneAndLeavesTheOldFile) {
  const Tool tool;
  tool.write("a.curves", "circle 0 0 2\ncircle 1 0 2\ncircle 0 1 2\ncircle 1 1 2\n");
  tool.write("out.svg", "old");
  const Tool::Run run = tool.run("arrange a.curves -o out.svg", "ulimit -f 1 &&");
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.err, HasSubstr("out.svg: cannot write"));
  EXPECT_EQ(tool.read("out.svg"), "old");
  EXPECT_EQ(tool.file_count(), 4);
}

TEST(Arrange, AWrongCommandLineExitsWithTwo) {
  const Tool tool;
  tool.write("a.curves", "");
  for (const char* arguments : {"", "arrange", "frobnicate a.curves", "arrange a.curves --fast",
                                "arrange a.curves --threads 0", "arrange a.curves -o out.png"}) {
    EXPECT_EQ(tool.run(arguments).status, 2) << arguments;
  }
  EXPECT_EQ(tool.run("arrange --help").status, 0);
}

}  // namespace
}  // namespace oscula::test
