#pragma once

#include <string>
#include <vector>

#include "cli/Report.h"

namespace oscula::cli {

/// The command line, checked.
struct Request {
  std::vector<std::string> files;
  std::string output;  ///< Empty for none.
  unsigned threads = 0;
};

// Each command reads, computes, writes the output, and throws Error if it cannot.

Report arrange(const Request& request);

}  // namespace oscula::cli
