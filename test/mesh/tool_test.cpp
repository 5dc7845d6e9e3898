// The `mesh` command, and the files that it writes.
#include <cstring>
#include <set>
#include <sstream>

#include "cli/Tool.h"
#include "mesh/checks.h"
#include "support/errors.h"

namespace oscula::test {
namespace {

using testing::HasSubstr;

const std::string sphere_command = "mesh --dim 3 --box=-2,2 'x^2+y^2+z^2-1' ";

template <std::size_t N>
void expect_off(const std::string& text, const std::string& keyword, const Mesh<N>& mesh) {
  std::istringstream in(text);
  std::string word;
  std::array<std::size_t, 3> counts{};
  in >> word >> counts[0] >> counts[1] >> counts[2];
  EXPECT_EQ(word, keyword);
  std::vector<typename Mesh<N>::Vertex> vertices(counts[0]);
  for (auto& vertex : vertices) {
    for (double& coordinate : vertex) in >> coordinate;
  }
  EXPECT_EQ(vertices, mesh.vertices());
  std::vector<typename Mesh<N>::Cell> cells(counts[1]);
  for (auto& cell : cells) {
    in >> word;
    ASSERT_EQ(word, std::to_string(N));
    for (std::uint32_t& vertex : cell) in >> vertex;
  }
  EXPECT_EQ(cells, mesh.cells());
}

/// On a little-endian machine.
template <class T>
T item_at(const std::string& bytes, std::size_t offset) {
  T item;
  std::memcpy(&item, bytes.substr(offset, sizeof item).data(), sizeof item);
  return item;
}

TEST(Mesh_tool, Writes_what_the_library_makes) {
  const Tool tool;
  const Mesh<3> mesh = make_mesh<3>(Function("x^2+y^2+z^2-1"), {-2, 2}, varied_options(3));
  const std::string command = sphere_command + "--smooth --cutting positive --json -o ";
  const Tool::Run run = tool.run(command + "a.off");
  EXPECT_EQ(run.status, 0);
  EXPECT_EQ(run["cells"], mesh.cells().size());
  EXPECT_EQ(run["euler"], 2);
  EXPECT_EQ(run["unresolved"], 0);
  expect_off(tool.read("a.off"), "OFF", mesh);

  tool.run(command + "a.ply");
  const std::string ply = tool.read("a.ply");
  EXPECT_THAT(ply, HasSubstr("element face " + std::to_string(mesh.cells().size()) + '\n'));
  const std::size_t vertices = ply.find("end_header\n") + 11;
  const std::size_t faces = vertices + 24 * mesh.vertices().size();
  ASSERT_EQ(ply.size(), faces + 13 * mesh.cells().size());
  EXPECT_EQ(item_at<Mesh<3>::Vertex>(ply, faces - 24), mesh.vertices().back());
  EXPECT_EQ(item_at<Mesh<3>::Cell>(ply, faces + 1), mesh.cells()[0]);

  tool.run(command + "a.STL");
  const std::string stl = tool.read("a.STL");
  ASSERT_EQ(stl.size(), 84 + 50 * mesh.cells().size());
  EXPECT_EQ(item_at<std::uint32_t>(stl, 80), mesh.cells().size());
  std::set<std::array<float, 3>> corners;
  for (std::size_t at = 84; at < stl.size(); at += 50) {
    const auto [n, a, b, c] = item_at<std::array<std::array<float, 3>, 4>>(stl, at);
    corners.insert({a, b, c});
    EXPECT_GT(n[0] * a[0] + n[1] * a[1] + n[2] * a[2], 0.5);
  }
  EXPECT_EQ(corners.size(), mesh.vertices().size());

  EXPECT_EQ(tool.run("mesh --dim 4 --box=-1,1,0,1,0,2,0,1/3 -x-0.1 -o b.4off").status, 0);
  const Mesh_domain<4> domain({-1, 0, 0, 0}, {1, 1, 2, Rational::parse("1/3")});
  expect_off(tool.read("b.4off"), "4OFF", make_mesh(Function("-x-0.1"), domain));
}

TEST(Mesh_tool, Refuses_an_stl_that_would_merge_vertices) {
  const Tool tool;
  tool.write("a.stl", "old");
  const Tool::Run run = tool.run("mesh --dim 3 --box=0,3 '(x-1)^2+(y-1)^2+(z-1)^2-1e-18' -o a.stl");
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.err, HasSubstr("would merge two vertices"));
  EXPECT_EQ(tool.read("a.stl"), "old");
}

TEST(Mesh_tool, Slices) {
  const Tool tool;
  const Tool::Run run = tool.run(sphere_command + "--slice z=0.6 --json -o a.curves");
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.out, HasSubstr("\"slice_certified\": true"));
  EXPECT_EQ(run["slice_euler"], 0);
  EXPECT_EQ(tool.run("arrange a.curves --json")["faces"], 2);

  const Tool::Run tangent = tool.run(sphere_command + "--slice z=1 --max-depth 5 -o a.svg");
  EXPECT_EQ(tangent.status, 3);
  EXPECT_THAT(tool.read("a.svg"), HasSubstr("unresolved"));
}

TEST(Mesh_tool, Reports_unresolved_boxes) {
  const Tool tool;
  const Tool::Run run =
      tool.run("mesh --dim 3 --box=-1,2 'x^2+y^2-z^2' --max-depth 2 --json -o a.off");
  EXPECT_EQ(run.status, 3);
  EXPECT_GE(run["unresolved"], 1);
  EXPECT_THAT(run.out, HasSubstr("[-0.25, 0.5, -0.25, 0.5, -0.25, 0.5]"));
  EXPECT_THAT(tool.read("a.off"), HasSubstr("# unresolved -0.25 0.5 -0.25 0.5 -0.25 0.5\n"));
}

TEST(Mesh_tool, Tells_a_wrong_command_line_from_bad_input) {
  const Tool tool;
  for (const char* arguments :
       {"--dim 5 --box=0,1 x", "--dim 3 --box=0,1,2 x", "--dim 3 --box=1,0 x",
        "--dim 3 --box=0,a x", "--dim 3 --box=0,1", "--dim 3 --box=0,1 x y",
        "--dim 3 --box=0,1 --nonsense", "--dim 3 --box=0,1 x --epsilon nan",
        "--dim 3 --box=0,1 x --max-boxes -1", "--dim 3 --box=0,1 x -o a.svg",
        "--dim 4 --box=0,1 x -o a.stl", "--dim 2 --box=0,1 x -o a.off",
        "--dim 3 --box=0,1 x --slice w=0.5", "--dim 3 --box=0,1 x --slice z=1"}) {
    EXPECT_EQ(tool.run(std::string("mesh ") + arguments).status, 2) << arguments;
  }
  EXPECT_EQ(tool.run("mesh --dim 3 --box=0,1 'x +'").status, 1);
  EXPECT_EQ(tool.run("mesh --dim 3 --box=0,1 w").status, 1);
}

}  // namespace
}  // namespace oscula::test
