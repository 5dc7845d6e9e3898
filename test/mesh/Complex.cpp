#include "mesh/Complex.h"

#include <algorithm>
#include <array>
#include <deque>
#include <iterator>
#include <map>

namespace oscula::test {
namespace {

constexpr std::uint32_t none = ~0U;
/// Sorted, and filled up with `none`.
using Key = std::array<std::uint32_t, 4>;
using Numbers = std::vector<std::uint32_t>;

/// Also returns whether sorting was an odd permutation.
std::pair<Key, bool> key_of(const std::uint32_t* vertices, std::size_t size) {
  Key key{none, none, none, none};
  bool is_odd = false;
  for (std::size_t i = 0; i < size; ++i) {
    key[i] = vertices[i];
    for (std::size_t j = i; j > 0 && key[j] < key[j - 1]; --j, is_odd = !is_odd) {
      std::swap(key[j], key[j - 1]);
    }
  }
  return {key, is_odd};
}

Key without(Key key, std::size_t place) {
  for (; place < 3; ++place) key[place] = key[place + 1];
  key[3] = none;
  return key;
}

/// Each side of each cell, with the orientation that it inherits. Sorted.
std::vector<std::pair<Key, bool>> sides_of(const Numbers& cells, std::size_t size) {
  std::vector<std::pair<Key, bool>> sides;
  for (std::size_t i = 0; i < cells.size(); i += size) {
    const auto [key, is_odd] = key_of(&cells[i], size);
    for (std::size_t k = 0; k < size; ++k)
      sides.emplace_back(without(key, k), is_odd != (k % 2 == 1));
  }
  std::sort(sides.begin(), sides.end());
  return sides;
}

/// The chain complex of all faces, numbered from the cells down.
class Chains {
 public:
  Chains(const Numbers& cells, std::size_t size) : betti_(size) {
    std::vector<Key> keys;
    for (std::size_t i = 0; i < cells.size(); i += size)
      keys.push_back(key_of(&cells[i], size).first);
    faces_.resize(keys.size(), {static_cast<int>(size) - 1});
    for (std::size_t count = size; count > 1; --count) {
      std::vector<std::pair<Key, std::uint32_t>> sides;
      for (std::size_t i = 0; i < keys.size(); ++i) {
        for (std::size_t k = 0; k < count; ++k) {
          sides.emplace_back(without(keys[i], k), faces_.size() - keys.size() + i);
        }
      }
      std::sort(sides.begin(), sides.end());
      keys.clear();
      for (const auto& [key, owner] : sides) {
        if (keys.empty() || keys.back() != key) {
          keys.push_back(key);
          faces_.push_back({static_cast<int>(count) - 2});
          first_owner_.resize(faces_.size(), owners_.size());
        }
        owners_.push_back(owner);
        *std::find(faces_[owner].sides.begin(), faces_[owner].sides.end(), none) =
            faces_.size() - 1;
      }
    }
    first_owner_.push_back(owners_.size());
  }

  std::vector<int> betti_numbers() && {
    for (std::uint32_t i = 0; i < faces_.size(); ++i) {
      if (faces_[i].dimension == 0 && !faces_[i].is_gone) cancel_from(i);
    }
    std::map<std::uint32_t, Numbers> by_pivot;
    for (const Face& face : faces_) {
      if (face.is_gone) continue;
      Numbers column = sides_left(face);
      while (!column.empty() && by_pivot.count(column.back()) != 0) {
        const Numbers& other = by_pivot[column.back()];
        Numbers sum;
        std::set_symmetric_difference(column.begin(), column.end(), other.begin(), other.end(),
                                      std::back_inserter(sum));
        column = std::move(sum);
      }
      if (column.empty()) {
        ++betti_[face.dimension];
      } else {
        --betti_[face.dimension - 1];
        by_pivot[column.back()] = column;
      }
    }
    return betti_;
  }

 private:
  struct Face {
    int dimension;
    Key sides{none, none, none, none};
    bool is_gone = false;
  };

  Numbers sides_left(const Face& face) const {
    Numbers result;
    for (const std::uint32_t side : face.sides) {
      if (side != none && !faces_[side].is_gone) result.push_back(side);
    }
    return result;
  }

  /// Takes out a vertex for its component, and then each face that has one side left, with that
  /// side. This keeps the homology, and leaves little for the elimination.
  void cancel_from(std::uint32_t vertex) {
    ++betti_[0];
    std::deque<std::uint32_t> queue;
    const auto remove = [&](std::uint32_t face) {
      faces_[face].is_gone = true;
      for (auto i = first_owner_[face]; i < first_owner_[face + 1]; ++i)
        queue.push_back(owners_[i]);
    };
    for (remove(vertex); !queue.empty(); queue.pop_front()) {
      if (faces_[queue.front()].is_gone) continue;
      if (const Numbers sides = sides_left(faces_[queue.front()]); sides.size() == 1) {
        remove(sides[0]);
        remove(queue.front());
      }
    }
  }

  std::vector<Face> faces_;
  Numbers first_owner_;
  Numbers owners_;
  std::vector<int> betti_;
};

}  // namespace

std::string Complex::defect() const {
  const auto sides = sides_of(cells_, size_);
  if (std::adjacent_find(sides.begin(), sides.end()) != sides.end()) {
    return "two cells give a side the same orientation";
  }
  std::vector<Complex> links(vertices_, Complex(size_ - 1, 0));
  for (std::size_t i = 0; i < cells_.size(); ++i) {
    for (std::size_t j = i - i % size_; j < i - i % size_ + size_; ++j) {
      if (j != i && cells_[j] == cells_[i]) return "a cell repeats a vertex";
      if (j != i) links.at(cells_[i]).cells_.push_back(cells_[j]);
    }
  }
  for (const Complex& link : links) {
    if (link.cells_.empty()) return "a vertex is in no cell";
    if (size_ == 2) continue;
    const std::vector<int> betti = link.betti_numbers();
    if (betti[0] != 1 || betti.back() > 1 || (size_ == 4 && betti[1] != 0)) {
      return "the link of a vertex is neither a sphere nor a ball";
    }
  }
  return "";
}

std::vector<Numbers> Complex::boundary() const {
  const auto sides = sides_of(cells_, size_);
  std::vector<Numbers> result;
  for (std::size_t i = 0; i < sides.size(); ++i) {
    const Key& key = sides[i].first;
    if (i + 1 < sides.size() && sides[i + 1].first == key) {
      ++i;
    } else {
      result.emplace_back(key.begin(), key.begin() + size_ - 1);
    }
  }
  return result;
}

std::vector<int> Complex::betti_numbers() const { return Chains(cells_, size_).betti_numbers(); }

}  // namespace oscula::test
