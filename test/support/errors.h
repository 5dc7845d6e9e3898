#pragma once

#include <gmock/gmock.h>

#include <string>

#include <oscula/Error.h>

namespace oscula::test {

/// Matches a function that throws an Error with `text` in its message.
inline auto fails_with(const std::string& text) {
  return testing::ThrowsMessage<Error>(testing::HasSubstr(text));
}

}  // namespace oscula::test
