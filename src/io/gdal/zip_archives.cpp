#include "io/gdal/zip_archives.h"

#include <boost/crc.hpp>
#include <fstream>
#include <set>

#include "io/Byte_reader.h"
#include "io/gdal/Temporary_folder.h"
#include "io/gdal/formats.h"
#include "support/progress.h"
#include "support/text.h"

namespace oscula::io::detail {

namespace fs = std::filesystem;

namespace {

/// The checksums in an archive's directory if it has members that are not compressed, as GDAL
/// checks only the others. Empty otherwise, and for the 64-bit form.
std::set<std::uint32_t> checksums_to_compare(const std::string& archive) {
  std::ifstream file(archive, std::ios::binary | std::ios::ate);
  const std::size_t size = std::max<std::streamoff>(file.tellg(), 0);
  const auto read_tail = [&](std::size_t start) {
    std::string bytes(size - std::min(start, size), '\0');
    file.seekg(size - bytes.size()).read(bytes.data(), bytes.size());
    return bytes;
  };
  constexpr std::size_t end_bytes = 22;  // A comment of up to 64 KiB may follow them.
  constexpr std::size_t entry_bytes = 46;
  std::string bytes = read_tail(size - std::min(size, end_bytes + 0xffff));
  const auto number = [&bytes](std::size_t offset, int length) {
    return Byte_reader(bytes, offset, false).integer(length);
  };
  const std::size_t end = bytes.rfind("PK\5\6");
  if (end == std::string::npos || end + end_bytes > bytes.size()) return {};
  bytes = read_tail(number(end + 16, 4));

  std::set<std::uint32_t> checksums;
  bool has_stored = false;
  for (std::size_t at = 0; at + entry_bytes <= bytes.size() && bytes.compare(at, 4, "PK\1\2") == 0;
       at += entry_bytes + number(at + 28, 2) + number(at + 30, 2) + number(at + 32, 2)) {
    const std::uint64_t method = number(at + 10, 2);
    const std::uint64_t checksum = number(at + 16, 4);
    has_stored = has_stored || (method == 0 && checksum != 0);
    checksums.insert(checksum);
  }
  return has_stored ? checksums : std::set<std::uint32_t>();
}

/// GDAL compares a member's checksum only when it reads to the end, which its drivers seldom do.
bool is_whole_member(const std::string& path, const std::set<std::uint32_t>& checksums,
                     Phase& phase) {
  const Gdal_file file(gdal().VSIFOpenL(path.c_str(), "rb"));
  if (!file) return false;
  std::vector<char> chunk(1 << 18);
  boost::crc_32_type checksum;
  for (std::size_t got = chunk.size(); got == chunk.size(); phase.advance(got)) {
    got = gdal().VSIFReadL(chunk.data(), 1, chunk.size(), file.get());
    if (!checksums.empty()) checksum.process_bytes(chunk.data(), got);
  }
  return checksums.empty() || checksums.count(checksum.checksum()) != 0;
}

}  // namespace

std::string zip_root(const std::string& archive) {
  // Braces would not do for a name with braces, so they are used only where GDAL needs them.
  return "/vsizip/" + (extension_of(archive) == ".zip" ? archive : '{' + archive + '}');
}

std::vector<fs::path> checked_zip_members(const std::string& archive, Gdal_scope& scope) {
  const std::string root = zip_root(archive);
  const std::set<std::uint32_t> checksums = checksums_to_compare(archive);
  Phase phase("reading", 0);
  std::vector<fs::path> members;
  for (const std::string& member : take_list(gdal().VSIReadDirRecursive(root.c_str()))) {
    const bool is_folder = member.back() == '/';
    if (!is_folder &&
        (!is_whole_member(std::string(root).append("/").append(member), checksums, phase) ||
         scope.has_failed()))
      scope.fail(quote(member) + " in the zip archive is damaged, or has a password");
    members.push_back(without_last_slash(member));
  }
  if (members.empty()) scope.fail("the zip archive is empty, cut off or damaged");
  std::sort(members.begin(), members.end());
  return members;
}

void zip_folder(const fs::path& folder, const fs::path& name, Gdal_scope& scope) {
  const std::vector<fs::path> made = entries_of(folder);
  std::vector<fs::path> files(fs::recursive_directory_iterator(folder), {});
  std::sort(files.begin(), files.end());
  Owned<void*, &Gdal_library::CPLCloseZip> archive(
      gdal().CPLCreateZip(local_path(folder / name).c_str(), nullptr));
  Phase phase("writing", 0);
  std::vector<char> chunk(1 << 18);
  bool is_good = archive != nullptr;
  for (const fs::path& file : files) {
    if (!is_good || fs::is_directory(file)) continue;
    const fs::path member = file.lexically_relative(folder);
    is_good = gdal().CPLCreateFileInZip(archive.get(), member.c_str(), nullptr) == CE_None;
    std::ifstream in(file, std::ios::binary);
    while (is_good && in.read(chunk.data(), chunk.size()).gcount() > 0) {
      is_good = gdal().CPLWriteFileInZip(archive.get(), chunk.data(), in.gcount()) == CE_None;
      phase.advance(in.gcount());
    }
    is_good = is_good && in.eof() && gdal().CPLCloseFileInZip(archive.get()) == CE_None;
  }
  if (!is_good || gdal().CPLCloseZip(archive.release()) != CE_None)
    scope.fail("cannot write the zip archive");
  for (const fs::path& path : made) fs::remove_all(path);
}

}  // namespace oscula::io::detail
