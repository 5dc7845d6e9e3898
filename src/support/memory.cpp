#include <oscula/detail/support/memory.h>

#include <array>

#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#endif
#if __has_include(<sanitizer/asan_interface.h>)
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(memory, bytes)
#define ASAN_UNPOISON_MEMORY_REGION(memory, bytes)
#endif

namespace oscula::detail {
namespace {

bool wants_huge_pages(std::size_t bytes) { return bytes >= huge_page_bytes / 2; }

/// A Boolean of two small outlines makes some sixty short arrays, and `operator new` would take a
/// fifth of its time. So each thread keeps a few freed ones of each size, at most 255 KiB in all.
struct Shelf {
  static constexpr std::size_t step = 128;
  static constexpr std::size_t sizes = 16;
  static constexpr std::size_t places = 15;

  std::size_t count;
  std::array<void*, places> blocks;
};
thread_local std::array<Shelf, Shelf::sizes> shelves{};
/// Static objects may free arrays after their thread's shelves are closed.
thread_local enum class Shelving { not_begun, open, closed } shelving = Shelving::not_begun;

struct Shelf_keeper {
  Shelf_keeper() { shelving = Shelving::open; }
  ~Shelf_keeper() {
    shelving = Shelving::closed;
    for (Shelf& shelf : shelves) {
      while (shelf.count != 0) ::operator delete(shelf.blocks[--shelf.count]);
    }
  }
};

void* allocate_short(std::size_t bytes) {
  Shelf& shelf = shelves[bytes / Shelf::step];
  const std::size_t rounded = (bytes / Shelf::step + 1) * Shelf::step;
  if (shelving == Shelving::not_begun) {
    thread_local const Shelf_keeper keeper;
  }
  void* memory = shelf.count != 0 ? shelf.blocks[--shelf.count] : ::operator new(rounded);
  ASAN_POISON_MEMORY_REGION(memory, rounded);
  ASAN_UNPOISON_MEMORY_REGION(memory, bytes);
  return memory;
}

void free_short(void* memory, std::size_t bytes) noexcept {
  Shelf& shelf = shelves[bytes / Shelf::step];
  if (shelving != Shelving::open || shelf.count == Shelf::places || memory == nullptr)
    return ::operator delete(memory);
  ASAN_POISON_MEMORY_REGION(memory, bytes);
  shelf.blocks[shelf.count++] = memory;
}

bool is_short(std::size_t bytes) { return bytes < Shelf::sizes * Shelf::step; }

}  // namespace

void* allocate_pages(std::size_t bytes) {
  if (is_short(bytes)) return allocate_short(bytes);
  if (!wants_huge_pages(bytes)) return ::operator new(bytes);
  const std::size_t rounded = (bytes + huge_page_bytes - 1) / huge_page_bytes * huge_page_bytes;
  void* memory = ::operator new (rounded, std::align_val_t{huge_page_bytes});
#ifdef MADV_HUGEPAGE
  madvise(memory, rounded, MADV_HUGEPAGE);  // Only a hint: a refusal leaves ordinary pages.
#endif
  return memory;
}

void free_pages(void* memory, std::size_t bytes) noexcept {
  if (is_short(bytes)) {
    free_short(memory, bytes);
  } else if (wants_huge_pages(bytes)) {
    ::operator delete (memory, std::align_val_t{huge_page_bytes});
  } else {
    ::operator delete(memory);
  }
}

}  // namespace oscula::detail
