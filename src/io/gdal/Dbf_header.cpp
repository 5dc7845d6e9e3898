#include "io/gdal/Dbf_header.h"

#include <array>
#include <fstream>

#include <oscula/Error.h>

#include "io/Byte_reader.h"
#include "io/gdal/library.h"

namespace oscula::io::detail {
namespace {

// The header has one block for the file, and then one for each field.
constexpr std::size_t dbf_block = 32;
constexpr std::size_t dbf_count_offset = 4;
constexpr std::size_t dbf_type_offset = 11;
constexpr std::size_t dbf_width_offset = 16;
constexpr std::size_t dbf_decimals_offset = 17;
constexpr char dbf_header_end = '\r';

}  // namespace

std::optional<Dbf_header> read_dbf_header(const std::filesystem::path& shapefile) {
  auto path = std::filesystem::path(shapefile).replace_extension(".dbf");
  VSIStatBufL status;
  if (gdal().VSIStatL(path.c_str(), &status) != 0 &&
      gdal().VSIStatL(path.replace_extension(".DBF").c_str(), &status) != 0)
    return std::nullopt;
  const Gdal_file file(gdal().VSIFOpenL(path.c_str(), "rb"));
  const std::string name = quote(path.filename().string());
  if (!file) throw Error("cannot read " + name);
  std::array<char, dbf_block> block{};
  gdal().VSIFReadL(block.data(), 1, dbf_block, file.get());
  std::size_t offset = dbf_count_offset;
  Byte_reader numbers({block.data(), block.size()}, offset, false);
  Dbf_header header;
  header.records = numbers.integer(4);
  const std::size_t header_bytes = std::max<std::size_t>(numbers.integer(2), dbf_block);
  if (static_cast<std::size_t>(status.st_size) < header_bytes + header.records * numbers.integer(2))
    throw Error(name + " is cut off");
  for (std::size_t blocks = header_bytes / dbf_block; blocks > 1; --blocks) {
    gdal().VSIFReadL(block.data(), 1, dbf_block, file.get());
    if (block[0] == dbf_header_end) break;
    header.types += block[dbf_type_offset];
    constexpr unsigned char safe_digits = 18;
    if (block[dbf_type_offset] == 'N' && block[dbf_decimals_offset] == 0 &&
        static_cast<unsigned char>(block[dbf_width_offset]) > safe_digits)
      header.has_wide_integers = true;
  }
  return header;
}

void declare_logical(const std::filesystem::path& shapefile, const std::vector<int>& fields) {
  std::fstream file(std::filesystem::path(shapefile).replace_extension(".dbf"),
                    std::ios::binary | std::ios::in | std::ios::out);
  for (const int field : fields)
    file.seekp(dbf_block * (field + 1) + dbf_type_offset).put(Dbf_header::logical);
  if (!file.flush()) throw Error("cannot change its .dbf");
}

}  // namespace oscula::io::detail
