#include <gmock/gmock.h>

#include <thread>

#include <oscula/detail/memory.h>

namespace oscula::test {
namespace {

using Bytes = detail::Buffer<unsigned char>;

/// Twenty of each length, so more than a thread keeps for itself.
std::vector<Bytes> marked_arrays() {
  std::vector<Bytes> arrays;
  for (std::size_t length = 1; length < 2300; length += length % 64 == 1 ? 62 : 1) {
    for (int i = 0; i < 20; ++i) arrays.emplace_back(length, arrays.size() % 251);
  }
  return arrays;
}

void expect_marks(const std::vector<Bytes>& arrays) {
  for (std::size_t i = 0; i < arrays.size(); ++i) {
    ASSERT_TRUE(arrays[i] == Bytes(arrays[i].size(), i % 251)) << i;
  }
}

TEST(Buffer, RecycledArraysNeverOverlapWhicheverThreadFreedThem) {
  std::vector<Bytes> arrays = marked_arrays();
  for (int round = 0; round < 3; ++round) {
    std::thread([&arrays] {
      thread_local Bytes last_to_go;  // It is freed after the thread has stopped recycling.
      last_to_go.resize(10);
      arrays.clear();
      arrays = marked_arrays();
    }).join();
    const std::vector<Bytes> own = marked_arrays();
    expect_marks(arrays);
    expect_marks(own);
  }
}

}  // namespace
}  // namespace oscula::test
