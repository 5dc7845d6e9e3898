#include <gmock/gmock.h>
#include <zlib.h>

#include "support/errors.h"
#include "support/files.h"

namespace oscula::test {
namespace {

std::string gzipped(const std::string& text) {
  const Scratch scratch;
  gzFile file = gzopen(scratch.path("a.gz").c_str(), "wb");
  gzwrite(file, text.data(), static_cast<unsigned>(text.size()));
  gzclose(file);
  return scratch.read("a.gz");
}

TEST(Gzip, IsUnpackedWhateverTheName) {
  const std::string two_members = gzipped("POINT (1 2)\nPOI") + gzipped("NT (3 4)");
  for (const char* name : {"wells.wkt.gz", "wells.WKT.GZ", "wells.wkt"}) {
    const io::Contents read = contents_of(name, two_members + std::string(5, '\0'));
    EXPECT_EQ(Shape(read.features).curves(), expected("point 1 2; point 3 4"));
    EXPECT_EQ(read.layers[0].name, "wells");
  }
  EXPECT_EQ(curves_of("a.gz", gzipped("x,y\n1,2"), {"csv"}), expected("point 1 2"));
  EXPECT_EQ(curves_of("a.wkt.gz", "POINT (1 2)"), expected("point 1 2"));
}

TEST(Gzip, NamesTheFileAndTheFault) {
  const std::string packed = gzipped("POINT (1 2)");
  std::string damaged = packed;
  damaged[packed.size() - 6] ^= 1;
  std::string bomb;
  for (const std::string megabyte = gzipped(std::string(1 << 20, ' '));
       bomb.size() < 65 * megabyte.size();) {
    bomb += megabyte;
  }
  const std::vector<std::pair<std::string, std::string>> cases{
      {packed.substr(0, packed.size() - 1), ": the gzip data is cut off"},
      {damaged, ": the gzip data is damaged"},
      {packed + "POINT (3 4)", ": other bytes follow"},
      {bomb, ": it unpacks to more than 250 times its size"},
      {gzipped("\nPOINT (1)"), ":2: expected y after x"}};
  for (const auto& c : cases)
    EXPECT_THAT([&] { layer_of("a.wkt.gz", c.first); }, fails_with("a.wkt.gz" + c.second));
}

}  // namespace
}  // namespace oscula::test
