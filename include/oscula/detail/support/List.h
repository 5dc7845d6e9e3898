#pragma once

#include <cstddef>
#include <utility>
#include <vector>

namespace oscula::detail {

/// A std::vector that, while it is a temporary, gives copies of its elements instead of references.
/// So `for (auto& curve : shape.paths()[0])` holds a path that lives as long as the loop.
///
/// The copies are const so that `auto&` binds to them, as it does to a vector's element. The
/// accessors of temporary shapes, curves and numbers return const values for the same reason.
template <class T>
class List : public std::vector<T> {
  using Vector = std::vector<T>;

 public:
  using Vector::Vector;
  List() = default;
  List(const Vector& elements) : Vector(elements) {}
  List(Vector&& elements) noexcept : Vector(std::move(elements)) {}

  T& operator[](std::size_t i) & { return Vector::operator[](i); }
  const T& operator[](std::size_t i) const& { return Vector::operator[](i); }
  const T operator[](std::size_t i) const&& { return Vector::operator[](i); }

  T& at(std::size_t i) & { return Vector::at(i); }
  const T& at(std::size_t i) const& { return Vector::at(i); }
  const T at(std::size_t i) const&& { return Vector::at(i); }

  T& front() & { return Vector::front(); }
  const T& front() const& { return Vector::front(); }
  const T front() const&& { return Vector::front(); }

  T& back() & { return Vector::back(); }
  const T& back() const& { return Vector::back(); }
  const T back() const&& { return Vector::back(); }
};

}  // namespace oscula::detail
