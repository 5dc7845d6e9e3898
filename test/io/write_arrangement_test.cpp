#include <CGAL/Arr_extended_dcel.h>
#include <CGAL/Arrangement_with_history_2.h>
#include <gmock/gmock.h>

#include <oscula/booleans.h>
#include <oscula/build.h>
#include <oscula/io.h>

#include "support/files.h"

namespace oscula::test {
namespace {

using Bounded_traits = Arr_bounded_line_circle_traits_2<CGAL::Epeck>;
using With_history =
    CGAL::Arrangement_with_history_2<Bounded_traits,
                                     CGAL::Arr_face_extended_dcel<Bounded_traits, int>>;

TEST(Write_arrangement, TakesTheCurvesOfTheTraitsAndWholeArrangements) {
  const Scratch scratch;
  const std::string input = scratch.write("in.curves", "circle 0 0 2\nline 0 1 1 1\npoint 0 0");
  const std::vector<Traits::Curve_2> curves = io::read_curves(input);
  Arrangement arrangement;
  build(arrangement, curves.begin(), curves.end());

  io::write_svg(scratch.path("a.svg"), curves);
  io::write_svg(scratch.path("b.svg"), arrangement);
  for (const char* name : {"a.svg", "b.svg"}) {
    EXPECT_EQ(occurrences(scratch.read(name), "<path fill"), 4U);
    EXPECT_EQ(occurrences(scratch.read(name), "<circle"), 1U);
  }
  io::write_arrangement(scratch.path("a.oscula"), arrangement);
  EXPECT_TRUE(
      equal(io::read_layer(scratch.path("a.oscula")), Shape::path({curves.begin(), curves.end()})));

  io::write_svg(scratch.path("c.svg"), arrangement, [](Arrangement::Face_const_handle face) {
    if (face->is_unbounded()) return io::Face_style{};
    return face->number_of_isolated_vertices() != 0 ? io::Face_style{"\"gold", "has <a> point"}
                                                    : io::Face_style{"teal"};
  });
  const std::string svg = scratch.read("c.svg");
  EXPECT_EQ(occurrences(svg, "<path fill"), 2U);
  EXPECT_THAT(svg, testing::ContainsRegex("<path fill=\"teal\""));
  EXPECT_THAT(svg, testing::ContainsRegex("fill=\"&#34;gold\"/><text[^>]*>has &#60;a&#62; point<"));
  EXPECT_EQ(occurrences(svg, "<text"), 1U);
}

TEST(Write_arrangement, EachFaceKeepsItsLabel) {
  const Scratch scratch;
  for (unsigned seed = 0; seed < seeds(15); ++seed) {
    const std::vector<Curve> curves = to_curves(random_sketch(seed, {"circle", "arc", "segment"}));
    With_history arrangement;
    for (const Curve& curve : curves) {
      if (curve.kind() != Curve::Kind::point)
        CGAL::insert(arrangement, Bounded_traits::Curve_2(curve));
    }
    std::vector<Shape> faces;
    for (const auto& face : arrangement.face_handles()) {
      face->set_data(static_cast<int>(faces.size()));
      std::vector<Ring> rings;
      const auto add = [&rings](auto first) {
        rings.emplace_back();
        auto edge = first;
        do {
          const Curve curve = edge->curve().curve();
          rings.back().push_back(curve.source() == edge->source()->point() ? curve
                                                                           : curve.reversed());
        } while (++edge != first);
      };
      std::for_each(face->outer_ccbs_begin(), face->outer_ccbs_end(), add);
      std::for_each(face->inner_ccbs_begin(), face->inner_ccbs_end(), add);
      faces.push_back(Shape::region(rings));
    }

    io::write_arrangement(scratch.path("a.oscula"), arrangement,
                          [](auto face) { return face->data(); });
    const io::Contents saved = io::read(scratch.path("a.oscula"));
    std::size_t count = 0;
    for (const auto& [shape, label] : saved.layers.at(0).features) {
      if (label.empty()) continue;
      ASSERT_TRUE(equal(shape, faces.at(std::stoul(label)))) << seed;
      ++count;
    }
    ASSERT_EQ(count, faces.size() - 1) << seed;
  }
}

TEST(Write_arrangement, LabelsAreAColumnOrALayer) {
  const std::vector<Curve> curves = expected("segment 0 0 4 0; segment 4 0 0 3; segment 0 3 0 0");
  Arrangement arrangement;
  build(arrangement, curves.begin(), curves.end());
  const auto label_of = [](auto face) { return face->is_unbounded() ? "out" : "in"; };
  const Scratch scratch;
  io::write_arrangement(scratch.path("a.csv"), arrangement, label_of);
  EXPECT_EQ(scratch.read("a.csv"), "face,label,area,length\n1,in,6,0\n");
  io::write_arrangement(scratch.path("a.dxf"), arrangement, label_of);
  EXPECT_EQ(io::read_layer(scratch.path("a.dxf"), "layer").at(0).label, "in");
  io::write_svg(scratch.path("a.svg"), Arrangement(), label_of);
  EXPECT_THAT(scratch.read("a.svg"), testing::HasSubstr(">out</text>"));
}

}  // namespace
}  // namespace oscula::test
