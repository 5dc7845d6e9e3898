#pragma once

#include <stdexcept>

namespace oscula {

/// Bad input, or a failed read or write. `what()` names the cause, after the file and line when
/// there is one. Thrown in every build type.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A progress callback asked to stop. What the call would have changed or written is as it was.
class Cancelled : public Error {
 public:
  Cancelled() : Error("cancelled") {}
};

}  // namespace oscula
