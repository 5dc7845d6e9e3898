#include <gmock/gmock.h>

#include <oscula/measure.h>

#include "support/errors.h"
#include "support/files.h"

namespace oscula::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Pair;

TEST(Dxf, ReadsEachEntityExactly) {
  const std::vector<Curve> curves = curves_of(
      "a.dxf", dxf("0 LINE 10 0.1 20 0 30 7 11 1 21 0  0 XLINE 10 0 20 9 11 1 21 0  0 RAY 10 0 20 "
                   "8 11 0 21 -1 "
                   "0 CIRCLE 10 5 20 5 40 0.3  0 ARC 10 20 20 0 40 2 50 -90 51 450  0 ARC 10 30 20 "
                   "0 40 1 50 0 51 360 "
                   "0 LWPOLYLINE 90 3 70 0 10 40 20 0 42 0.5 10 41 20 0 10 41 20 0 "
                   "0 POLYLINE 70 1 0 VERTEX 10 50 20 0 42 -1 0 VERTEX 10 9 20 9 70 16 0 VERTEX 10 "
                   "52 20 0 0 SEQEND "
                   "0 ELLIPSE 10 60 20 0 11 3 21 4 40 1 41 0 42 6.283185307  0 POINT 10 70 20 1"));
  EXPECT_EQ(
      curves,
      expected("segment 0.1 0 1 0; line 0 9 1 9; ray 0 8 0 7; circle 5 5 0.3; arc 20 -2 22 0 20 2;"
               "circle 30 0 1; bulge 40 0 41 0 0.5; bulge 50 0 52 0 -1; segment 52 0 50 0; circle "
               "60 0 5; point 70 1"));
}

TEST(Dxf, AnArcAtAnyAngleKeepsItsCircle) {
  const Curve arc = curves_of("a.dxf", dxf("0 ARC 10 0.1 20 0.2 40 0.3 50 33.3 51 12"))[0];
  EXPECT_EQ(arc.centre(), Point(mpq_class(1, 10), mpq_class(1, 5)));
  EXPECT_EQ(arc.squared_radius(), mpq_class(9, 100));
  EXPECT_NEAR(length(Shape::path({arc})), 0.3 * 338.7 * M_PI / 180, 1e-11);
}

TEST(Dxf, EqualAnglesDrawNothingAndAWholeTurnAll) {
  const std::string file =
      dxf("0 ARC 10 0 20 0 40 1 50 30 51 30  0 ELLIPSE 10 0 20 0 11 2 21 0 40 0.5 41 1 42 1 "
          "0 ARC 10 0 20 0 40 2 50 30 51 390  0 ARC 10 9 20 0 40 2 50 360 51 0");
  EXPECT_EQ(curves_of("a.dxf", file), expected("circle 0 0 2; circle 9 0 2"));
  EXPECT_THAT(contents_of("a.dxf", file).notes,
              ElementsAre("skipped 1 ARC with equal angles, 1 ELLIPSE with equal angles"));
}

TEST(Dxf, ANegativeRadiusLosesItsSign) {
  const std::string file = dxf("0 CIRCLE 10 0 20 0 40 -1  0 ARC 10 5 20 0 40 -1 50 0 51 180");
  EXPECT_EQ(curves_of("a.dxf", file), expected("circle 0 0 1; arc 6 0 5 1 4 0"));
  EXPECT_THAT(contents_of("a.dxf", file).notes,
              testing::Contains("dropped the sign of a negative radius in 1 ARC, 1 CIRCLE"));
}

TEST(Dxf, NotesAZThatIsMoreThanRounding) {
  const std::string block = "0 BLOCK 2 b 0 CIRCLE 10 0 20 0 40 1 0 ENDBLK";
  for (const char* entity :
       {"0 CIRCLE 10 0 20 0 30 -7 40 1", "0 INSERT 2 b 30 7",
        "0 3DFACE 10 0 20 0 11 1 21 0 31 7 12 0 22 1", "0 HATCH 30 7 92 0 72 2 10 0 20 0 40 1",
        "0 LWPOLYLINE 38 7 70 1 10 0 20 0 10 1 20 0 10 0 20 1"}) {
    EXPECT_THAT(contents_of("a.dxf", dxf(entity, block)).notes,
                ElementsAre(HasSubstr("dropped Z, which reaches 7 ")));
  }
  EXPECT_THAT(contents_of("a.dxf", dxf("0 CIRCLE 10 0 20 0 30 1e-14 40 1")).notes, IsEmpty());
}

TEST(Dxf, ConvertsUnitsExactlyBeforeWelding) {
  const std::string inches =
      dxf("0 CIRCLE 10 2 20 0 40 0.1  0 LWPOLYLINE 10 0 20 0 10 1 20 0 10 0 20 1 10 0 20 0.01", "",
          "9 $INSUNITS 70 1");
  EXPECT_EQ(contents_of("a.dxf", inches).unit, "in");
  io::Read_options options;
  options.unit = "MM";
  options.weld = 0.2;
  EXPECT_EQ(curves_of("a.dxf", inches, options),
            expected("circle 50.8 0 2.54; segment 0 0 25.4 0; segment 25.4 0 0 25.4;"
                     "segment 0 25.4 0 0.254"));
  options.weld = 0.3;
  const io::Contents converted = contents_of("a.dxf", inches, options);
  EXPECT_EQ(converted.unit, "mm");
  EXPECT_THAT(converted.notes, ElementsAre("converted from inches to millimetres",
                                           HasSubstr("moved 1 end, by at most 0.254")));
  options.unit = "cubit";
  EXPECT_THAT([&] { contents_of("a.dxf", inches, options); },
              fails_with("a.dxf: the unit 'cubit'"));
}

TEST(Dxf, LeavesADrawingWithoutAKnownUnitAsItIs) {
  io::Read_options options;
  options.unit = "m";
  const auto file = [](const std::string& code) {
    return dxf("0 POINT 10 1 20 2", "", "9 $INSUNITS 70 " + code);
  };
  EXPECT_THAT(contents_of("a.dxf", file("6"), options).notes, IsEmpty());
  EXPECT_THAT(contents_of("a.dxf", file("0"), options).notes,
              ElementsAre("declares no unit; taken to be in metres"));
  EXPECT_EQ(curves_of("a.dxf", file("99"), options), expected("point 1 2"));
  EXPECT_THAT(contents_of("a.dxf", file("99")).notes, ElementsAre(HasSubstr("$INSUNITS '99'")));
  EXPECT_EQ(contents_of("a.dxf", file("99")).unit, "");
}

TEST(Dxf, AMarkedPathIsNeverWeldedJoinedOrNested) {
  const std::string mark = " 1001 OSCULA 1000 path ";
  const io::Contents contents =
      contents_of("a.dxf", dxf("0 CIRCLE 10 0 20 0 40 9  0 CIRCLE 10 0 20 0 40 1" + mark +
                               "0 LWPOLYLINE 10 24 20 0 10 20 20 0 10 20 20 3" + mark +
                               "0 LINE 10 24.000001 20 0 11 20 21 3" + mark +
                               "0 CIRCLE 10 40 20 0 40 1 1001 OSCULA 1001 OTHER 1000 path"));
  ASSERT_EQ(contents.features.size(), 5U);
  EXPECT_NEAR(area(contents.features), 82 * M_PI, 1e-9);
  EXPECT_EQ(contents.features[2].shape.curves(), expected("segment 24 0 20 0; segment 20 0 20 3"));
  EXPECT_EQ(contents.features[3].shape.curves(), expected("segment 24.000001 0 20 3"));
  EXPECT_THAT(contents.notes, IsEmpty());
}

TEST(Dxf, ReadsALayoutByNameOrTheActiveOne) {
  const std::string file = dxf(
      "0 POINT 67 1 10 1 20 0  0 POINT 330 B 67 1 10 2 20 0  0 TEXT 0 ENDSEC 0 SECTION 2 TABLES "
      "0 BLOCK_RECORD 5 A 2 *Paper_Space  0 BLOCK_RECORD 5 B 2 *Paper_Space0 0 ENDSEC "
      "0 SECTION 2 OBJECTS 0 LAYOUT 330 1 1 A4 1 Front 330 A  0 LAYOUT 330 1 1 A4 1 Back 330 b",
      "0 BLOCK 2 *Paper_Space0 0 POINT 10 3 20 0 0 ENDBLK");
  EXPECT_THAT(contents_of("a.dxf", file).notes,
              testing::Contains("model space has no curves; --paper-space reads paper space "
                                "instead; its layouts are 'Front', 'Back'"));
  io::Read_options options;
  for (const char* name : {"", "Front"}) {
    options.paper_space = name;
    EXPECT_EQ(curves_of("a.dxf", file, options), expected("point 1 0"));
  }
  options.paper_space = "back";
  EXPECT_EQ(curves_of("a.dxf", file, options), expected("point 2 0; point 3 0"));
  EXPECT_THAT(contents_of("a.dxf", file, options).notes, ElementsAre("skipped 1 in model space"));
  options.paper_space = "Side";
  EXPECT_THAT([&] { contents_of("a.dxf", file, options); },
              fails_with("a.dxf: it has no layout 'Side'; its layouts are 'Front', 'Back'"));
}

TEST(Dxf, RefusesTooManyCopiesBeforeMakingThem) {
  std::string blocks =
      "0 BLOCK 2 t0 0 CIRCLE 10 0 20 0 40 1 0 ENDBLK "
      "0 BLOCK 2 grid 0 INSERT 2 t0 70 100 71 100 44 3 45 3 0 ENDBLK";
  for (int i = 1; i <= 60; ++i) {
    blocks += " 0 BLOCK 2 t" + std::to_string(i) + " 0 INSERT 50 1 2 t" + std::to_string(i - 1) +
              " 0 ENDBLK";
  }
  std::string many;
  for (int i = 0; i < 200; ++i) many += " 0 INSERT 2 grid 10 " + std::to_string(300 * i);
  for (const std::string& inserts : std::vector<std::string>{
           "0 INSERT 2 t0 70 3000 71 3000 44 3 45 3", "0 INSERT 2 grid 70 30 71 30 44 300 45 300",
           "0 INSERT 2 t60 70 100 71 100 44 3 45 3", many}) {
    EXPECT_THAT([&] { layer_of("a.dxf", dxf(inserts, blocks)); },
                fails_with("blocks expand to more than 1000000 curves"));
  }
  Build_options more;
  more.max_edges = 300'000'000;
  EXPECT_THAT(
      [&] {
        io::read(Scratch().write("a.dxf", dxf("0 INSERT 2 t0 70 3000 71 3000 44 3 45 3", blocks)),
                 {}, more);
      },
      fails_with("more than 3000000 curves"));
}

TEST(Dxf, ADownwardExtrusionMirrorsOnlyWhatHasItsOwnCoordinates) {
  EXPECT_EQ(
      curves_of("a.dxf",
                dxf("0 ARC 10 5 20 0 40 1 50 0 51 180 230 -1  0 LINE 10 5 20 3 11 6 21 3 230 -1 "
                    "0 LWPOLYLINE 10 1 20 9 42 1 10 3 20 9 210 0 220 0 230 -1")),
      expected("arc -6 0 -5 1 -4 0; segment 5 3 6 3; bulge -1 9 -3 9 -1"));
}

TEST(Dxf, PlacesNestedArrayedScaledAndMirroredBlocks) {
  const std::string blocks =
      "0 BLOCK 2 Bow 10 1 20 0  0 LWPOLYLINE 10 1 20 0 42 1 10 2 20 0  0 POINT 8 own 10 1 20 1  0 "
      "TEXT  0 ENDBLK "
      "0 BLOCK 2 row  0 INSERT 2 BOW 10 0 20 0 41 -2 42 2 70 2 44 10  0 ENDBLK";
  const std::string file = dxf("0 INSERT 2 row 8 cut 10 100 20 0 50 90", blocks);
  EXPECT_THAT(curves_of("a.dxf", file),
              testing::UnorderedElementsAreArray(expected(
                  "bulge 100 0 100 -2 -1; point 98 0; bulge 100 10 100 8 -1; point 98 10")));
  const io::Contents contents = contents_of("a.dxf", file);
  EXPECT_EQ(contents.layers[0].features[0].label, "cut");
  EXPECT_EQ(contents.layers[0].features[3].label, "own");
  EXPECT_THAT(contents.drawing->skipped, ElementsAre(Pair("TEXT", 2)));
}

TEST(Dxf, ApproximatesToTheToleranceAndSaysSo) {
  const std::string disk =
      "0 BLOCK 2 disk  0 CIRCLE 10 0 20 0 40 1  0 ENDBLK "
      "0 BLOCK 2 halves  0 LWPOLYLINE 70 1 10 -1 20 0 42 1 10 1 20 0 42 1  0 ENDBLK";
  const std::string half =
      " 40 0 40 0 40 0 40 1 40 1 40 2 40 2 40 2 41 1 41 0.70710678118654752 41 1 41 "
      "0.70710678118654752 41 1 ";
  // Each is the ellipse with half axes 3 and 1.
  const std::vector<std::string> ellipses{
      "0 ELLIPSE 10 0 20 0 11 0 21 1 40 3", "0 INSERT 2 disk 41 3", "0 INSERT 2 halves 41 -3",
      "0 SPLINE 71 2" + half + "10 3 20 0 10 3 20 1 10 0 20 1 10 -3 20 1 10 -3 20 0 " +
          "0 SPLINE 71 2" + half + "10 3 20 0 10 3 20 -1 10 0 20 -1 10 -3 20 -1 10 -3 20 0"};
  for (const std::string& entities : ellipses) {
    io::Read_options options;
    options.tolerance = 1e-3;
    const io::Contents contents = contents_of("a.dxf", dxf(entities, disk), options);
    EXPECT_THAT(
        contents.notes,
        ElementsAre(testing::ContainsRegex("approximated . [A-Z]+ to a tolerance of 0.001")));
    EXPECT_NEAR(area(contents.features), 3 * M_PI, 1e-3 * 13.4) << entities;
    for (const Curve& chord : contents.features[0].shape.curves()) {
      const double x = (chord.source().approximate_x() + chord.target().approximate_x()) / 2;
      const double y = (chord.source().approximate_y() + chord.target().approximate_y()) / 2;
      EXPECT_LE(std::abs(x * x / 9 + y * y - 1) / (2 * std::hypot(x / 9, y)), 1.01e-3);
    }
  }
}

TEST(Dxf, ReadsModelSpaceAndTheChosenLayers) {
  const std::string file =
      dxf("0 POINT 8 Cut 10 1 20 0  0 POINT 8 etch 10 2 20 0  0 POINT 8 CUT 10 3 20 0 102 {x 10 9 "
          "102 } "
          "0 POINT 8 Cut 67 1 10 4 20 0  0 HATCH 8 Cut  0 POLYLINE 8 cut 70 64 0 VERTEX 0 SEQEND");
  io::Read_options options;
  options.layers = {"cut"};
  EXPECT_EQ(curves_of("a.dxf", file, options), expected("point 1 0; point 3 0"));
  EXPECT_THAT(contents_of("a.dxf", file, options).notes,
              ElementsAre("skipped 1 POLYLINE mesh, 1 empty HATCH, 1 in paper space"));
  options.layers = {"drill"};
  EXPECT_THAT([&] { contents_of("a.dxf", file, options); },
              fails_with("nothing is on the layer 'drill'; its layers are 'Cut', 'etch'"));
}

TEST(Dxf, PassesOverWhatIsInvisibleOrNeverPlaced) {
  const std::string file = dxf("0 INSERT 8 a 2 part  0 INSERT 8 b 2 none  0 CIRCLE 8 b 40 nan",
                               "0 BLOCK 2 part  0 POINT 10 1 20 2  0 CIRCLE 60 1 10 0 20 0 40 1  0 "
                               "ENDBLK  0 BLOCK 2 unused  0 SPLINE 11 0 21 0  0 ENDBLK");
  io::Read_options options;
  options.layers = {"a"};
  EXPECT_EQ(curves_of("a.dxf", file, options), expected("point 1 2"));
  EXPECT_THAT(contents_of("a.dxf", file, options).notes, ElementsAre("skipped 1 invisible CIRCLE"));
}

TEST(Dxf, DecodesNamesAsDeclared) {
  const auto label = [](const std::string& name, const std::string& header) {
    return contents_of("a.dxf", dxf("0 POINT 8 " + name + " 10 0 20 0", "", header))
        .layers[0]
        .features[0]
        .label;
  };
  EXPECT_EQ(label("\xc6\xf3\xea", "9 $DWGCODEPAGE 3 ANSI_1251"), "Жук");
  EXPECT_EQ(label("Жук", "9 $ACADVER 1 AC1021 9 $DWGCODEPAGE 3 ANSI_1251"), "Жук");
  EXPECT_EQ(label("\x95\\U", "9 $DWGCODEPAGE 3 ansi_932"), "表U");
  EXPECT_EQ(label("\\U+0416\\M+1955C\\U+D83D\\U+DE00\\U+12", ""), "Ж表😀\\U+12");
  EXPECT_EQ(label("M\xe4l", ""), "Mäl");
}

TEST(Dxf, ReadsAFileHoweverItWasSaved) {
  const std::string clean = dxf("0 CIRCLE 10 0.5 20 0 40 1");
  for (const std::string& bytes :
       {"\xef\xbb\xbf"
        "999\r\nmade by hand\r\n" +
            clean + "\x1a",
        "\xff\xfe" + utf16(clean, false), "\n" + dxf("0 circle 10 0,5 20 0 40 1") + "\n\n",
        clean.substr(0, clean.size() - 6)}) {
    EXPECT_EQ(curves_of("A.DXF", bytes), expected("circle 0.5 0 1"));
  }
}

TEST(Dxf, RefusesEveryCutWithinItsEntities) {
  const std::string whole = dxf("0 CIRCLE 10 0 20 0 40 125");
  for (std::size_t size = 0; size < whole.find("ENDSEC") + 6; ++size) {
    EXPECT_THAT([&] { layer_of("cut.dxf", whole.substr(0, size)); }, fails_with("cut.dxf:"))
        << size;
  }
}

TEST(Dxf, NamesFileLineAndCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"0 CIRCLE 10 0 20 0", "6: CIRCLE: group 40 is missing"},
      {"0 HATCH 91 2 92 2 10 0 20 0", "6: HATCH: it declares 2 boundaries, but has 1"},
      {"0 HATCH 92 0 93 2 72 2 10 0 20 0 40 1", "6: HATCH: it declares 2 edges in a boundary"},
      {"0 HATCH 92 0 72 5", "6: HATCH: the type of an edge must be from 1 to 4, not 5"},
      {"0 SOLID 10 0 20 0 11 1 21 0", "6: SOLID: group 12 is missing"},
      {"0 CIRCLE 10 0 20 nan 40 1", "10: 'nan' is NaN"},
      {"0 POINT 10 1e999999999 20 0", "8: '1e999999999' has an exponent"},
      {"0 POINT 10 1e200 20 0", "8: a number is beyond 1e+150"},
      {"0 CIRCLE ten 0", "7: expected a DXF group code, not 'ten'"},
      {"0 LWPOLYLINE 90 3 10 0 20 0", "6: LWPOLYLINE: it declares 3 vertices, but has 1"},
      {"0 LWPOLYLINE 10 0 10 0", "10: LWPOLYLINE: x and y must take turns"},
      {"0 RAY 10 0 20 0 11 0 21 0", "6: RAY: the direction is zero"},
      {"0 SPLINE 71 1 40 0 40 1 10 0 20 0 10 1 20 1", "6: SPLINE: 2 control points and 2 knots"},
      {"0 INSERT 2 none", "6: INSERT: the block 'none' is not defined"}};
  for (const auto& c : cases) {
    EXPECT_THAT([&] { layer_of("bad.dxf", dxf(c.first)); }, fails_with("bad.dxf:" + c.second));
  }
  EXPECT_THAT([] { layer_of("bad.dxf", "AC1032"); }, fails_with("this is a DWG file"));
  EXPECT_THAT([] { layer_of("bad.dxf", std::string("AutoCAD Binary DXF\r\n\x1a\0\0\0SEC", 27)); },
              fails_with("bad.dxf: byte 22: the data is cut off"));
}

}  // namespace
}  // namespace oscula::test
