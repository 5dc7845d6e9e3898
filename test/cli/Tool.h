#pragma once

#include <sys/wait.h>

#include <cmath>
#include <cstdlib>
#include <string>

#include "support/Scratch.h"

namespace oscula::test {

/// Runs the `oscula` executable in a scratch folder.
struct Tool : Scratch {
  struct Run {
    int status;
    std::string out;
    std::string err;

    /// The first number of that name in the JSON output, or NaN.
    double operator[](const std::string& key) const {
      const std::size_t at = out.find('"' + key + "\": ");
      return at == std::string::npos ? std::nan("") : std::stod(out.substr(at + key.size() + 4));
    }
  };

  Run run(const std::string& arguments, const std::string& before = "") const {
    const std::string command =
        "cd '" + path("") + "' && " + before + " '" OSCULA_TOOL "' " + arguments + " >out 2>err";
    const int status = std::system(command.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read("out"), read("err")};
  }
};

}  // namespace oscula::test
