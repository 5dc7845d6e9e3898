#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include <oscula/Error.h>

namespace oscula::io::detail {

/// All bytes of a file.
std::string read_bytes(const std::filesystem::path& file);

/// An input file as UTF-8 text, which can say where in it something went wrong.
///
/// UTF-16 and UTF-32 are known by their byte-order mark, or UTF-16 by the zero bytes in its first
/// characters. Other text that is not valid UTF-8 is taken as Windows-1252, which can only affect
/// labels and comments. Every line ends in "\n", whatever ended it in the file.
class Source {
 public:
  Source(std::string name, std::string bytes);

  std::string_view text() const { return text_; }
  /// The line of a position in `text`, from 1.
  std::size_t line_at(std::size_t offset) const;

  /// An Error that already names its file and line.
  struct Located_error : Error {
    using Error::Error;
  };
  [[noreturn]] void fail(std::size_t offset, const std::string& cause) const;

  /// Runs `work`, and gives the place to any Error from it that has none.
  template <class Work>
  auto at(std::size_t offset, const Work& work) const -> decltype(work()) {
    try {
      return work();
    } catch (const Located_error&) {
      throw;
    } catch (const Error& error) {
      fail(offset, error.what());
    }
  }

 private:
  std::string name_;
  std::string text_;
  std::vector<std::size_t> line_starts_;
};

}  // namespace oscula::io::detail
