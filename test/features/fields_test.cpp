// Fields through the operations on tables.
#include "support/errors.h"
#include "support/tables.h"

namespace oscula::test {
namespace {

std::vector<std::string> names_of(const Feature_table& table) {
  std::vector<std::string> names;
  for (const Field& field : table.fields) names.push_back(field.name());
  return names;
}

Feature_table strips(std::size_t count) {
  std::vector<Shape> shapes;
  shapes.reserve(count);
  for (std::size_t i = 0; i < count; ++i) shapes.push_back(rectangle(i, 0, i + 1, 1));
  return numbered("n", shapes);
}

TEST(Table_fields, ThatClashGetSuffixesAndIdsStayWhereRowsDo) {
  Feature_table a = strips(2);
  a.fields.push_back(a.fields[0]);
  a.fields[1].rename("n_1");
  a.ids = a.fields[0];
  a.ids->rename("id");
  const Feature_table b = strips(1);
  const Feature_table rows = overlay(a, b, How::identity);
  EXPECT_THAT(names_of(rows), testing::ElementsAre("id", "n_1_1", "n_1", "n_2"));
  EXPECT_FALSE(rows.ids);
  EXPECT_TRUE(rows.field("n_2").is_null(1));
  const Feature_table rest = overlay(a, b, How::difference);
  EXPECT_THAT(names_of(rest), testing::ElementsAre("n", "n_1"));
  EXPECT_EQ(rest.ids.value().integer(0), 1);
}

TEST(Table_fields, AreSummedByValue) {
  Feature_table table = strips(4);
  Field& key = table.fields.emplace_back("key");
  key.add_integer(2);
  key.add_null();
  key.add_real(2);
  key.add_text("2");
  Field& big = table.fields.emplace_back("big");
  big.add_integer(9007199254740993);
  big.add_null();
  big.add_integer(2);
  big.add_integer(INT64_MAX);
  const Feature_table sums = dissolve(table, {"key"}, {"big"});
  ASSERT_EQ(sums.size(), 3);
  EXPECT_EQ(sums.field("big").integer(0), 9007199254740995);
  EXPECT_TRUE(sums.field("big").is_null(1));
  EXPECT_DOUBLE_EQ(dissolve(table, {}, {"big"}).field("big").real(0), 0x1p63 + 0x1p53);
  EXPECT_THAT(names_of(dissolve(table, {"n"}, {"N"})), testing::ElementsAre("n", "n_sum"));
  EXPECT_THAT(
      [&] { dissolve(table, {}, {"key"}); },
      fails_with("'key' is not numeric: feature 4 has '2'; the fields are 'n', 'key', 'big'"));
  EXPECT_THAT([&] { apportion(table, table, {"people"}); },
              fails_with("'people' is missing; the fields are"));
}

TEST(Table_fields, KeepLongKeysApartAndUnknownSharesUnknown) {
  Feature_table table = strips(2);
  Field& cell = table.fields.emplace_back("cell");
  cell.add(Field_type::real, "12345678901234567890");
  cell.add(Field_type::real, "12345678901234567891");
  EXPECT_EQ(dissolve(table, {"cell"}).size(), 2);
  Field& people = table.fields.emplace_back("people");
  people.add_integer(5);
  people.add_null();
  const Feature_table shares = apportion(table, strips(3), {"people"});
  EXPECT_EQ(shares.field("people").real(0), 5);
  EXPECT_TRUE(shares.field("people").is_null(1));
  EXPECT_EQ(shares.field("people").real(2), 0);
}

TEST(Table_fields, MustFitTheirGeometriesAndSystem) {
  Feature_table a = strips(2);
  Feature_table b = a;
  a.system.code = "EPSG:25832";
  EXPECT_EQ(clip(b, a).system.code, "EPSG:25832");
  b.system.code = "EPSG:4326";
  EXPECT_THAT([&] { clip(a, b); }, fails_with("EPSG:25832 and EPSG:4326"));
  a.fields[0].add_null();
  EXPECT_THAT([&] { dissolve(a); }, fails_with("3 values for 2 features"));
}

TEST(Table_operations, StopAtEveryCancellationPoint) {
  const Feature_table a = strips(3);
  const Feature_table b = numbered("b", {Shape::polygon({{0, 0}, {3, 1}, {3, 0}, {0, 1}})});
  using Call = std::function<void(const Build_options&)>;
  for (const Call& call :
       std::vector<Call>{[&](const Build_options& o) { overlay(a, b, How::unite, o); },
                         [&](const Build_options& o) { split(a, b, o); },
                         [&](const Build_options& o) { dissolve(b, {}, {}, o); },
                         [&](const Build_options& o) { apportion(a, b, {"n"}, o); },
                         [&](const Build_options& o) {
                           polygonize({a, b}, o);
                         }}) {
    int stops = 0;
    for (bool is_done = false; !is_done;) {
      int calls = 0;
      try {
        call({0, 0, [&](const Progress&) { return calls++ < stops; }});
        EXPECT_LE(calls, stops);
        is_done = true;
      } catch (const Cancelled&) {
        ++stops;
      }
    }
    EXPECT_GT(stops, 0);
  }
}

}  // namespace
}  // namespace oscula::test
