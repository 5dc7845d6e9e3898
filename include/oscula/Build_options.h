#pragma once

namespace oscula {

struct Build_options {
  /// The most threads to use; 0 allows all. The result is the same for any number.
  unsigned threads = 0;
};

}  // namespace oscula
