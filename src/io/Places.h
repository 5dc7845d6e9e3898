#pragma once

#include <cstddef>
#include <string>

#include <oscula/Error.h>

#include "io/inner_layers.h"

namespace oscula::io::detail {

/// An Error that already names its file and line.
struct Located_error : Error {
  using Error::Error;
};

/// Names places in one file: its lines, or in a binary file its bytes.
struct Places {
  std::string file;
  bool is_binary = false;

  [[noreturn]] void fail(std::size_t place, const std::string& cause) const {
    throw Located_error(file + (is_binary ? ": byte " : ":") + std::to_string(place) + ": " +
                        cause);
  }

  /// Runs `work`, and gives `place()` to any Error from it that has none.
  template <class Place, class Work>
  auto at(const Place& place, const Work& work) const -> decltype(work()) {
    try {
      return work();
    } catch (const Located_error&) {
      throw;
    } catch (const Cancelled&) {
      throw;
    } catch (const Error& error) {
      fail(place(), error.what());
    }
  }
};

}  // namespace oscula::io::detail
