#include <gmock/gmock.h>

#include "cli/Tool.h"
#include "support/files.h"

namespace oscula::test {
namespace {

using testing::HasSubstr;

struct Workshop : Tool {
  Workshop() {
    write("plate.DXF", dxf("0 LWPOLYLINE 8 cut 70 1 10 0 20 0 10 9 20 0 10 9 20 4 10 0 20 4  0 "
                           "CIRCLE 8 etch 10 20 20 0 40 1  0 TEXT"));
    write("holes.csv", "x;y;r;net\n2;2;1;GND\n9;2;1,5;VCC\n");
  }
};

TEST(Files_in_commands, MixFormatsAndStandardInput) {
  const Workshop shop;
  const Tool::Run run =
      shop.run("difference plate.DXF - --format csv --layer CUT --json -o out.wkt <holes.csv");
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_NEAR(run["area"], 36 - M_PI * (1 + 1.125), 1e-9);
  EXPECT_NEAR(shop.run("union out.wkt --json")["area"], run["area"], 1e-9);
  EXPECT_THAT(shop.run("union - --format wkt", "echo 'POINT (1)' |").err, HasSubstr("stdin:1: "));
  EXPECT_THAT(shop.run("union plate.DXF --layer cut --layer drill").err,
              HasSubstr("no file has anything on the layer 'drill'"));
}

TEST(Files_in_commands, TellWhatReadingChanged) {
  const Workshop shop;
  EXPECT_THAT(shop.run("arrange plate.DXF").out, HasSubstr("notes\n  plate.DXF: skipped 1 TEXT\n"));
  const Tool::Run run = shop.run("overlay plate.DXF --json");
  EXPECT_EQ(run.err, "oscula: plate.DXF: skipped 1 TEXT\n");
  EXPECT_THAT(run.out, HasSubstr(R"("skipped": {"TEXT": 1})"));
  EXPECT_EQ(run["plate: cut"], 36);
}

TEST(Files_in_commands, ASavedOverlayGivesTheSameReport) {
  const Workshop shop;
  const auto without_time = [](const Tool::Run& run) {
    return run.out.substr(0, run.out.find("\"seconds"));
  };
  const Tool::Run first = shop.run("overlay plate.DXF holes.csv --by net --json -o all.oscula");
  ASSERT_THAT(first.out, HasSubstr("plate: cut + holes: VCC"));
  EXPECT_EQ(without_time(shop.run("overlay all.oscula --json")), without_time(first));
  EXPECT_EQ(shop.run("intersection all.oscula --json")["area"],
            shop.run("union plate.DXF holes.csv --json")["area"]);
}

TEST(Files_in_commands, ABooleanIsOneFeatureUnlessItIsLabelled) {
  const Workshop shop;
  shop.run("union plate.DXF holes.csv -o whole.geojson");
  EXPECT_EQ(occurrences(shop.read("whole.geojson"), "\"Feature\""), 1U);
  shop.run("intersection plate.DXF holes.csv --by net -o parts.geojson");
  EXPECT_THAT(shop.read("parts.geojson"),
              HasSubstr(R"({"plate": "cut", "holes": "VCC", "area": 3.53)"));
  shop.write("points.wkt", "POINT (2 2)");
  shop.run("locate holes.csv --by net --points points.wkt -o found.geojson");
  EXPECT_THAT(shop.read("found.geojson"), HasSubstr(R"({"holes": "GND", "cell": "face")"));
}

TEST(Files_in_commands, WrongOptionsExitWithTwo) {
  const Workshop shop;
  for (const std::string options :
       {"-", "- - --format csv", "--format png", "--weld -1", "--weld nan", "--tolerance 0",
        "--max-edges 0", "--max-edges -5", "--decimal x"}) {
    EXPECT_EQ(shop.run("union holes.csv " + options + " </dev/null").status, 2) << options;
  }
  EXPECT_THAT(shop.run("arrange holes.csv --max-edges 3").err, HasSubstr("more than 3 edges"));
  EXPECT_EQ(shop.run("arrange holes.csv --max-edges 4 -o out.svg").status, 0);
}

TEST(Files_in_commands, EveryHelpHasAnExample) {
  for (const std::string command :
       {"arrange", "overlay", "union", "intersection", "difference", "xor", "locate", "clip",
        "split", "dissolve", "apportion", "polygonize", "clean"}) {
    EXPECT_THAT(Tool().run(command + " --help").out,
                HasSubstr("Example:\n  oscula " + command + ' '));
  }
}

// The signal comes once the temporary file is there, while millions of chords are being made.
TEST(Interrupt, LeavesTheOldFileAndNoOther) {
  const Workshop shop;
  shop.write("out.geojson", "old");
  const Tool::Run run = shop.run("union holes.csv --tolerance 1e-12 -o out.geojson",
                                 "sh -c '\"$0\" \"$@\" & until ls -A | grep -q ^.oscula- || ! kill "
                                 "-0 $!; do sleep 0.01; done; kill -INT $!; wait $!'");
  EXPECT_EQ(run.status, 130);
  EXPECT_EQ(run.err, "oscula: interrupted\n");
  EXPECT_EQ(shop.read("out.geojson"), "old");
  EXPECT_EQ(shop.file_count(), 5);
}

}  // namespace
}  // namespace oscula::test
