#pragma once

#include <filesystem>
#include <string>

namespace oscula::io::detail {

/// All of a file, or of standard input if it is "-". \throws Error, which gives only the cause.
std::string bytes_of(const std::filesystem::path& file);

}  // namespace oscula::io::detail
