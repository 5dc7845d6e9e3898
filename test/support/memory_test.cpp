#include <gmock/gmock.h>

#include <thread>

#include <oscula/detail/support/Slot_allocator.h>

namespace oscula::test {
struct Slotted {
  double value;
};
}  // namespace oscula::test

template <>
class std::allocator<oscula::test::Slotted>
    : public oscula::detail::Slot_allocator<oscula::test::Slotted> {};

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

TEST(Slots, ComeFromOneBlockOnlyForTheAllocatorThatKnowsOfIt) {
  using Ours = std::allocator<Slotted>;
  static Slotted only_object;
  struct Derived : Ours {
    static Slotted* allocate(std::size_t /*count*/) { return &only_object; }
  };
  EXPECT_EQ(detail::Slots<Derived>::Taker(detail::Slots<Derived>(4)).take(2), &only_object);

  std::array<Slotted*, 2> taken{};
  {
    const detail::Slots<Ours> slots(4);
    detail::Slots<Ours>::Taker taker(slots);
    taken = {new (taker.take(0)) Slotted{1}, new (taker.take(3)) Slotted{2}};
  }
  EXPECT_EQ(reinterpret_cast<char*>(taken[1]) - reinterpret_cast<char*>(taken[0]),
            3 * sizeof(detail::Slot<Slotted>));
  Ours().deallocate(taken[0], 1);
  EXPECT_EQ(taken[1]->value, 2);
  Ours().deallocate(taken[1], 1);
}

}  // namespace
}  // namespace oscula::test
