#pragma once

#include <cstdint>
#include <new>
#include <vector>

#include <oscula/detail/geometry/records.h>

namespace oscula::detail {

/// Counts references to supports in bulk, so that threads do not fight over the counters of a few
/// much used ones. Nothing counted here may be released before the batch is destroyed.
class Reference_batch {
 public:
  Reference_batch() = default;
  Reference_batch(const Reference_batch&) = delete;
  Reference_batch& operator=(const Reference_batch&) = delete;
  ~Reference_batch() {
    for (Entry& entry : entries_) flush(entry);
  }

  void retain(const Support* support) noexcept {
    // The first few go straight through, which spares a small build the table.
    if (entries_.empty()) {
      detail::retain(support);
      if (++direct_ == table_size / 16) grow();
      return;
    }
    const std::uint64_t hash = reinterpret_cast<std::uintptr_t>(support) * 0x9e3779b97f4a7c15U;
    Entry& entry = entries_[hash >> (64 - table_bits)];
    if (entry.support != support) {
      flush(entry);
      entry = {support, 0};
    }
    ++entry.count;
  }

 private:
  struct Entry {
    const Support* support = nullptr;
    std::uint32_t count = 0;
  };
  static constexpr int table_bits = 13;
  static constexpr std::size_t table_size = std::size_t{1} << table_bits;

  static void flush(const Entry& entry) noexcept {
    if (entry.count != 0) detail::retain(entry.support, entry.count);
  }
  void grow() noexcept {
    try {
      entries_.resize(table_size);
    } catch (const std::bad_alloc&) {
      direct_ = 0;  // Counting directly is slower but just as right.
    }
  }

  std::vector<Entry> entries_;
  std::size_t direct_ = 0;
};

}  // namespace oscula::detail
