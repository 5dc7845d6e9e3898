// The immutable, shared records behind points and curves.
#pragma once

#include <cstdint>
#include <utility>

namespace oscula::detail {

/// The real numbers within `radius` of `mid`. A NaN or an infinite radius stands for all of them.
struct Ball {
  double mid;
  double radius;
};

/// A whole line or circle: the zeros of F = D (x² + y²) + A x + B y + C.
///
/// The coefficients are coprime integers. A circle has D > 0 and runs counterclockwise. A line has
/// D = 0 and runs along (-B, A), which points right, or straight up. So equal supports have equal
/// coefficients, and F < 0 on the left of both kinds.
struct Support {
  mutable std::uint32_t references;
  bool is_circle;
  bool is_vertical;
};

enum class Recipe : std::uint8_t {
  rational,  ///< The coordinates follow the record in memory.
  crossing,  ///< Where `first` meets `second` with sign(cross(tangents)) = `root`.
  extreme,   ///< The leftmost (`root` < 0) or rightmost point of the circle `first`.
  far_end,   ///< The bottom (`root` < 0) or top end of the vertical line `first`, at infinity.
};

/// A point as an enclosure and a recipe. Exact coordinates are derived on demand and never cached.
struct Point_record {
  Ball x;
  Ball y;
  const Support* first;
  const Support* second;
  mutable std::uint32_t references;
  Recipe recipe;
  std::int8_t root;
  /// Where the record lives: `transient`, `on_heap`, or its position in a block of records.
  std::uint16_t home;

  /// A plain value, which counts no references and holds none.
  static constexpr std::uint16_t transient = 0;
  static constexpr std::uint16_t on_heap = 0xffff;
};

void destroy(const Support* support) noexcept;
void destroy(const Point_record* point) noexcept;

template <class Record>
void retain(const Record* record, std::uint32_t count = 1) noexcept {
  __atomic_fetch_add(&record->references, count, __ATOMIC_RELAXED);
}

template <class Record>
void release(const Record* record) noexcept {
  if (__atomic_sub_fetch(&record->references, 1, __ATOMIC_ACQ_REL) == 0) destroy(record);
}

/// A counted reference to a record, or null.
template <class Record>
class Shared {
 public:
  Shared() = default;
  /// Takes over a reference that the caller has already counted.
  static Shared adopt(const Record* record) noexcept {
    Shared result;
    result.record_ = record;
    return result;
  }
  static Shared share(const Record* record) noexcept {
    if (record != nullptr) retain(record);
    return adopt(record);
  }

  Shared(const Shared& other) noexcept : Shared(share(other.record_)) {}
  Shared(Shared&& other) noexcept : record_(std::exchange(other.record_, nullptr)) {}
  Shared& operator=(Shared other) noexcept {
    std::swap(record_, other.record_);
    return *this;
  }
  ~Shared() {
    if (record_ != nullptr) release(record_);
  }

  const Record* get() const noexcept { return record_; }

 private:
  const Record* record_ = nullptr;
};

using Shared_point = Shared<Point_record>;
using Shared_support = Shared<Support>;

/// A support and a way along it: `sense` is +1 with the support's own direction, -1 against it.
struct Branch {
  const Support* support;
  int sense;

  Branch reversed() const { return {support, -sense}; }
};

/// A view of an x-monotone curve. Its branch runs from left to right (upward, if vertical), so
/// `sense` is -1 on the upper half of a circle and +1 otherwise. An end at infinity is null.
struct Span {
  Branch branch;
  const Point_record* left;
  const Point_record* right;
};

/// Reaches the records inside the public classes.
struct Access;

}  // namespace oscula::detail
