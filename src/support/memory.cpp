#include <oscula/detail/memory.h>

#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#endif

namespace oscula::detail {
namespace {

bool wants_huge_pages(std::size_t bytes) { return bytes >= huge_page_bytes / 2; }

}  // namespace

void* allocate_pages(std::size_t bytes) {
  if (!wants_huge_pages(bytes)) return ::operator new(bytes);
  const std::size_t rounded = (bytes + huge_page_bytes - 1) / huge_page_bytes * huge_page_bytes;
  void* memory = ::operator new (rounded, std::align_val_t{huge_page_bytes});
#ifdef MADV_HUGEPAGE
  madvise(memory, rounded, MADV_HUGEPAGE);  // Only a hint: a refusal leaves ordinary pages.
#endif
  return memory;
}

void free_pages(void* memory, std::size_t bytes) noexcept {
  if (wants_huge_pages(bytes)) {
    ::operator delete (memory, std::align_val_t{huge_page_bytes});
  } else {
    ::operator delete(memory);
  }
}

}  // namespace oscula::detail
