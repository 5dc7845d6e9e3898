// An arrangement frees each of its points and curves through `std::allocator`. To take those from
// `malloc` one by one costs a quarter of a large build, so the two types specialise that allocator,
// as the standard allows, with one that also takes back the slots of a block.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <type_traits>
#include <utility>

#include <oscula/detail/support/memory.h>

namespace oscula::detail {

template <class T>
struct Slot {
  alignas(T) unsigned char value[sizeof(T)];
  Block_header* block;  ///< Null for a slot that was allocated alone.
};

/// All that `std::allocator<T>` has in any edition of the standard. Single objects live in slots.
template <class T>
struct Slot_allocator {
  using value_type = T;
  using pointer = T*;
  using const_pointer = const T*;
  using reference = T&;
  using const_reference = const T&;
  using size_type = std::size_t;
  using difference_type = std::ptrdiff_t;
  using propagate_on_container_move_assignment = std::true_type;
  using is_always_equal = std::true_type;
  template <class U>
  struct rebind {
    using other = std::allocator<U>;
  };

  constexpr Slot_allocator() noexcept = default;
  template <class U>
  constexpr Slot_allocator(const std::allocator<U>& /*other*/) noexcept {}

  T* allocate(std::size_t count, const void* /*hint*/ = nullptr) {
    if (count > max_size()) throw std::bad_array_new_length();
    if (count != 1) return static_cast<T*>(::operator new(count * sizeof(T)));
    auto* slot = new Slot<T>;
    slot->block = nullptr;
    return reinterpret_cast<T*>(slot);
  }
#ifdef __cpp_lib_allocate_at_least
  std::allocation_result<T*> allocate_at_least(std::size_t n) { return {allocate(n), n}; }
#endif

  void deallocate(T* memory, std::size_t count) noexcept {
    if (count != 1) return ::operator delete(memory);
    const auto* slot = reinterpret_cast<Slot<T>*>(memory);
    if (slot->block != nullptr) return slot->block->release();
    delete slot;
  }

  template <class U, class... Arguments>
  void construct(U* place, Arguments&&... arguments) {
    ::new (static_cast<void*>(place)) U(std::forward<Arguments>(arguments)...);
  }
  template <class U>
  void destroy(U* object) {
    object->~U();
  }
  T* address(T& object) const noexcept { return std::addressof(object); }
  const T* address(const T& object) const noexcept { return std::addressof(object); }
  std::size_t max_size() const noexcept { return PTRDIFF_MAX / sizeof(T); }
};

/// Storage for numbered objects, each of which `Allocator::deallocate` takes back.
template <class Allocator>
class Slots {
  using T = typename Allocator::value_type;

 public:
  /// Makes one block for the numbers below `count`, unless that is 0 or the allocator is another.
  explicit Slots(std::size_t count) {
    // One that only derives from ours may free in another way.
    constexpr bool is_ours = std::is_same_v<Allocator, std::allocator<T>> &&
                             std::is_base_of_v<Slot_allocator<T>, Allocator>;
    if (!is_ours || count == 0) return;
    const std::size_t bytes = sizeof(Block_header) + count * sizeof(Slot<T>);
    block_ = new (allocate_pages(bytes)) Block_header{{1}, bytes};
  }
  Slots(const Slots&) = delete;
  Slots& operator=(const Slots&) = delete;
  ~Slots() {
    if (block_ != nullptr) block_->release();
  }

  /// One thread's access. Nothing that it gave out may be deallocated before it is destroyed.
  class Taker {
   public:
    explicit Taker(const Slots& slots) : block_(slots.block_) {}
    Taker(const Taker&) = delete;
    Taker& operator=(const Taker&) = delete;
    ~Taker() {
      if (taken_ != 0) block_->holders.fetch_add(taken_, std::memory_order_relaxed);
    }

    void* take(std::size_t number) {
      if (block_ == nullptr) return Allocator().allocate(1);
      auto* slot = new (reinterpret_cast<Slot<T>*>(block_ + 1) + number) Slot<T>;
      slot->block = block_;
      ++taken_;
      return slot;
    }

   private:
    Block_header* block_;
    std::size_t taken_ = 0;
  };

 private:
  Block_header* block_ = nullptr;
};

}  // namespace oscula::detail
