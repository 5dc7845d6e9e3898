#include "geometry/Point_store.h"

#include <algorithm>

#include <oscula/detail/support/memory.h>

namespace oscula::detail {
namespace {

constexpr std::size_t smallest_block = 18;
constexpr std::size_t largest_block = huge_page_bytes / sizeof(Point_record);
static_assert(largest_block < Point_record::on_heap &&
              sizeof(Block_header) <= sizeof(Point_record));

void free_slots(const Point_record* block, std::size_t count) noexcept {
  std::launder(reinterpret_cast<Block_header*>(const_cast<Point_record*>(block)))->release(count);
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
  new (memory) Block_header{{capacity}, bytes};
  block_ = static_cast<Point_record*>(memory);
  used_ = 1;
  capacity_ = static_cast<std::uint16_t>(capacity);
}

void Point_store::close_block() noexcept {
  if (block_ != nullptr) free_slots(block_, capacity_ - used_ + 1);
}

}  // namespace oscula::detail
