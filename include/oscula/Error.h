#pragma once

#include <stdexcept>

namespace oscula {

/// Bad input, or a failed read or write. `what()` names the cause, after the file and line when
/// there is one. Thrown in every build type.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace oscula
