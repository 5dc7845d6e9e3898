#include "geometry/Point_store.h"

#include <algorithm>
#include <atomic>

#include <oscula/detail/memory.h>

namespace oscula::detail {
namespace {

struct Header {
  std::atomic<std::size_t> taken_slots;
  std::size_t bytes;
};

constexpr std::size_t smallest_block = 18;
constexpr std::size_t largest_block = huge_page_bytes / sizeof(Point_record);
static_assert(largest_block < Point_record::on_heap && sizeof(Header) <= sizeof(Point_record));

void free_slots(const Point_record* block, std::size_t count) noexcept {
  auto* header = std::launder(reinterpret_cast<Header*>(const_cast<Point_record*>(block)));
  if (header->taken_slots.fetch_sub(count, std::memory_order_acq_rel) == count) {
    free_pages(header, header->bytes);
  }
}

}  // namespace

void Point_store::give_back(const Point_record* point) noexcept {
  free_slots(point - point->home, 1);
}

void Point_store::open_block() {
  const std::size_t capacity =
      std::clamp(std::size_t{8} * capacity_, smallest_block, largest_block);
  const std::size_t bytes = capacity * sizeof(Point_record);
  void* memory = allocate_pages(bytes);
  close_block();
  new (memory) Header{{capacity}, bytes};
  block_ = static_cast<Point_record*>(memory);
  used_ = 1;
  capacity_ = static_cast<std::uint16_t>(capacity);
}

void Point_store::close_block() noexcept {
  if (block_ != nullptr) free_slots(block_, capacity_ - used_ + 1);
}

}  // namespace oscula::detail
