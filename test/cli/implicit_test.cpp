#include <gmock/gmock.h>

#include "cli/Tool.h"

namespace oscula::test {
namespace {

using testing::HasSubstr;

TEST(Implicit_command, TakesEquationsThatStartWithAMinusInTheirOrder) {
  const Tool tool;
  const Tool::Run run =
      tool.run("implicit '-x^2-y^2+1' y --box -2,2,-2,2 '-(x-5)' --json -o out.csv -- --x-9");
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_THAT((std::array{run["crossings"], run["faces"], run["unresolved"]}),
              testing::ElementsAre(2, 4, 0));
  EXPECT_THAT(run.out, HasSubstr(R"({"x": -1, "y": 0, "equations": [1, 2]})"));
  EXPECT_THAT(tool.read("out.csv"), HasSubstr("+-+-"));
}

TEST(Implicit_command, WritesLayersThatOtherCommandsRead) {
  const Tool tool;
  ASSERT_EQ(tool.run("implicit --box=0,3,0,2 'x+y=1' -o out.oscula").status, 0);
  EXPECT_NEAR(tool.run("union out.oscula --json")["area"], 6, 1e-12);
  ASSERT_EQ(
      tool.run("implicit --box=0,3,0,2 'x*y=1' --max-angle 30 --draw-boxes -o out.svg").status, 0);
  EXPECT_THAT(tool.read("out.svg"), HasSubstr("boxes"));
}

TEST(Implicit_command, ListsAndDrawsUnresolvedBoxesAndExitsWithThree) {
  const Tool tool;
  const Tool::Run run =
      tool.run("implicit --box=-1,1,-1,2 'y-x^2' y --max-depth 20 --json -o out.svg");
  EXPECT_EQ(run.status, 3);
  EXPECT_GE(run["unresolved"], 1);
  EXPECT_THAT(run.out, HasSubstr("\"unresolved_boxes\": [[-"));
  EXPECT_THAT(run.err, HasSubstr("not certified"));
  EXPECT_THAT(tool.read("out.svg"), HasSubstr("unresolved"));
}

TEST(Implicit_command, TellsABadEquationFromAWrongCommandLine) {
  const Tool tool;
  const Tool::Run run = tool.run("implicit --box=0,1,0,1 x 'y + foo(x)'");
  EXPECT_EQ(run.status, 1);
  EXPECT_EQ(run.err, "oscula: 'y + foo(x)', position 5: unknown name 'foo'\n");
  for (const std::string arguments :
       {"x", "--box=0,1,0,1", "--box=0,1,0 x", "--box=1,0,0,1 x", "--box=0,1,0,nan x",
        "--box=0,1,0,1 x --fast", "--box=0,1,0,1 x --epsilon 0", "--box=0,1,0,1 x --max-angle nan",
        "--box=0,1,0,1 x y --max-angle 5", "--box=0,1,0,1 x --max-angle 5 --tracer subdivision"}) {
    EXPECT_EQ(tool.run("implicit " + arguments).status, 2) << arguments;
  }
}

}  // namespace
}  // namespace oscula::test
