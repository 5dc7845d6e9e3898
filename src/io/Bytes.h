#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include <oscula/detail/support/memory.h>

#include "io/inner_layers.h"

namespace oscula::io::detail {

/// The contents of a file. Unlike a string, it can be filled on all threads without being cleared
/// first, which would cost as much as parsing it.
class Bytes {
 public:
  Bytes(std::string text) : text_(std::move(text)) {}
  /// All of a file, or of standard input if it is "-". \throws Error, which gives only the cause.
  static Bytes of_file(const std::filesystem::path& file);

  /// A zero byte follows it.
  std::string_view view() const {
    return block_ ? std::string_view(block_.get(), block_.get_deleter().size - 1) : text_;
  }
  /// Leaves no bytes behind.
  operator std::string() &&;

 private:
  struct Free {
    std::size_t size;
    void operator()(char* block) const { free_pages(block, size); }
  };
  using Block = std::unique_ptr<char, Free>;

  bool try_to_read_at_once(int descriptor, std::size_t size);

  // One of them is empty.
  std::string text_;
  Block block_;
};

}  // namespace oscula::io::detail
