#pragma once

#include <cstddef>
#include <memory>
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

/// A copy of a shared list. While it is a temporary, its iterators are those of the shared list, so
/// that `owner().curves().begin()` and `owner().curves().end()` make a range.
template <class T>
class Copied_list : public List<T> {
  using Vector = std::vector<T>;

 public:
  explicit Copied_list(std::shared_ptr<const Vector> shared)
      : List<T>(*shared), shared_(std::move(shared)) {}
  Copied_list& operator=(Vector elements) {
    Vector::operator=(std::move(elements));
    return *this;
  }

  auto begin() & { return Vector::begin(); }
  auto begin() const& { return Vector::begin(); }
  auto begin() const&& { return shared_->begin(); }
  auto end() & { return Vector::end(); }
  auto end() const& { return Vector::end(); }
  auto end() const&& { return shared_->end(); }
  auto cbegin() & { return Vector::cbegin(); }
  auto cbegin() const& { return Vector::cbegin(); }
  auto cbegin() const&& { return shared_->cbegin(); }
  auto cend() & { return Vector::cend(); }
  auto cend() const& { return Vector::cend(); }
  auto cend() const&& { return shared_->cend(); }
  auto rbegin() & { return Vector::rbegin(); }
  auto rbegin() const& { return Vector::rbegin(); }
  auto rbegin() const&& { return shared_->rbegin(); }
  auto rend() & { return Vector::rend(); }
  auto rend() const& { return Vector::rend(); }
  auto rend() const&& { return shared_->rend(); }
  auto data() & { return Vector::data(); }
  auto data() const& { return Vector::data(); }
  auto data() const&& { return shared_->data(); }

 private:
  std::shared_ptr<const Vector> shared_;
};

}  // namespace oscula::detail
