// Storage for arrays. Page faults dominate a large build, so long ones ask for huge pages.
// Allocation dominates a small one, so short ones are recycled.
#pragma once

#include <atomic>
#include <cstddef>
#include <new>
#include <utility>
#include <vector>

namespace oscula::detail {

constexpr std::size_t huge_page_bytes = std::size_t{2} << 20;

/// Room to reserve in a list that grows, which is all that the smallest work needs. There,
/// allocations take a good part of the time.
constexpr std::size_t first_capacity = 16;

/// Memory from `operator new`, aligned for any scalar type. Any thread may free it, given its size.
void* allocate_pages(std::size_t bytes);
void free_pages(void* memory, std::size_t bytes) noexcept;

/// Stands at the start of memory from `allocate_pages`, which is freed with the last of its
/// holders.
struct Block_header {
  std::atomic<std::size_t> holders;
  std::size_t bytes;

  void release(std::size_t count = 1) noexcept {
    if (holders.fetch_sub(count, std::memory_order_acq_rel) == count) free_pages(this, bytes);
  }
};

template <class T>
struct Page_allocator {
  using value_type = T;

  Page_allocator() = default;
  template <class U>
  Page_allocator(const Page_allocator<U>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_pages(count * sizeof(T))); }
  void deallocate(T* memory, std::size_t count) noexcept { free_pages(memory, count * sizeof(T)); }
  template <class U>
  void construct(U* place) {
    ::new (static_cast<void*>(place)) U;
  }

  friend bool operator==(Page_allocator /*a*/, Page_allocator /*b*/) { return true; }
  friend bool operator!=(Page_allocator /*a*/, Page_allocator /*b*/) { return false; }
};

/// A vector whose `resize(n)` leaves plain data unset, so that the thread that writes a page is the
/// first to touch it.
template <class T>
using Buffer = std::vector<T, Page_allocator<T>>;

}  // namespace oscula::detail
