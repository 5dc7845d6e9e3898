#pragma once

#include <map>
#include <string>
#include <string_view>

#include "io/inner_layers.h"

namespace oscula::io::detail {

/// Decodes the names of layers and blocks.
class Dxf_names {
 public:
  /// Sets the encoding of all later names, by its name in iconv.
  void force(std::string encoding) { forced_ = std::move(encoding); }
  void declare_version(std::string_view acadver) { is_unicode_ = acadver >= "AC1021"; }
  void declare_code_page(std::string_view dwgcodepage);

  /// In UTF-8, with the escapes \U+XXXX and \M+nXXXX resolved.
  /// \throws Error if the bytes are not valid in the encoding.
  const std::string& decode_name(std::string_view bytes);

  bool has_guessed() const { return has_guessed_; }

 private:
  std::string to_utf8(std::string_view bytes);

  std::string forced_;
  std::string code_page_;
  bool is_unicode_ = false;
  bool has_guessed_ = false;
  std::map<std::string, std::string, std::less<>> known_;
};

}  // namespace oscula::io::detail
