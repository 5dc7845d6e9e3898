#pragma once

#include <cstdint>

#include <oscula/detail/geometry/Reference_batch.h>
#include <oscula/detail/geometry/records.h>

namespace oscula::detail {

/// Makes shared points in blocks, for one thread. A block is freed with the last of its points.
/// None of the points may be released before the store is destroyed.
class Point_store {
 public:
  Point_store() = default;
  Point_store(const Point_store&) = delete;
  Point_store& operator=(const Point_store&) = delete;
  ~Point_store() { close_block(); }

  /// Like `make_shared`.
  Shared_point keep(const Point_record& point) {
    if (point.home != Point_record::transient) return Shared_point::share(&point);
    if (used_ == capacity_) open_block();
    auto* copy = new (block_ + used_) Point_record(point);
    copy->references = 1;
    copy->home = used_++;
    supports_.retain(point.first);
    if (point.second != nullptr) supports_.retain(point.second);
    return Shared_point::adopt(copy);
  }

  /// Returns the memory of a dead point.
  static void give_back(const Point_record* point) noexcept;

 private:
  void open_block();
  void close_block() noexcept;

  Point_record* block_ = nullptr;  ///< The first slot holds the block's header.
  std::uint16_t used_ = 0;
  std::uint16_t capacity_ = 0;
  Reference_batch supports_;
};

}  // namespace oscula::detail
