#pragma once

#include <cstdio>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "io/Destination.h"
#include "io/Gzip_stream.h"
#include "io/inner_layers.h"
#include "support/progress.h"

namespace oscula::io::detail {

/// Writes beside the file and renames at the end, so that the file is always whole: the old one
/// until `commit`, and the new one after. Failures throw Error. The file "-" is standard output,
/// which gets the text as it comes.
class Output_file {
 public:
  explicit Output_file(const std::filesystem::path& file);
  /// Compresses the text if the destination says so.
  explicit Output_file(const Destination& destination);
  Output_file(const Output_file&) = delete;
  Output_file& operator=(const Output_file&) = delete;
  ~Output_file();

  Output_file& operator<<(std::string_view text);
  /// Writes texts in order, which `print(i, text)` makes on all threads. Only a few are in memory
  /// at a time.
  void write_blocks(std::size_t count, const std::function<void(std::size_t, std::string&)>& print);
  /// Does all that can fail or be cancelled, but for the renaming.
  void close();
  void commit();

  /// For a process that is about to end on a signal: removes every temporary file, and makes any
  /// later attempt to open or commit one wait for ever.
  static void abandon_all();

 private:
  void put(std::string_view bytes);
  /// Lets the disk work meanwhile, so that `close` has little to wait for.
  void start_storing();
  [[noreturn]] void fail(int error) const;

  std::string name_;
  std::filesystem::path destination_;
  std::filesystem::path temporary_;  ///< Empty for standard output, and after `commit`.
  std::FILE* stream_ = nullptr;
  std::optional<Gzip_stream> gzip_;
  Phase phase_{"writing", 0};
  std::size_t unreported_ = 0;
};

}  // namespace oscula::io::detail
