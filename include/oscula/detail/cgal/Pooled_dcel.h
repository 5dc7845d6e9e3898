#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include <CGAL/Arr_dcel_base.h>

#include <oscula/detail/cgal/copy_dcel.h>
#include <oscula/detail/support/memory.h>
#include <oscula/detail/support/parallel.h>

namespace oscula::detail {

/// The records of one type in one DCEL. Freed records are reused, and the memory goes back when the
/// last one is freed. It has as much of the allocator interface as `Arr_dcel_base` uses.
template <class T>
class Record_pool {
 public:
  using value_type = T;

  Record_pool() = default;
  Record_pool(const Record_pool&) = delete;
  Record_pool& operator=(const Record_pool&) = delete;
  ~Record_pool() { free_all(); }

  friend void swap(Record_pool& a, Record_pool& b) noexcept {
    std::swap(a.chunks_, b.chunks_);
    std::swap(a.free_, b.free_);
    std::swap(a.next_, b.next_);
    std::swap(a.end_, b.end_);
    std::swap(a.live_, b.live_);
  }

  T* allocate(std::size_t count) {
    if (count == 1 && free_ != nullptr) {
      ++live_;
      return reinterpret_cast<T*>(std::exchange(free_, free_->next));
    }
    if (count > static_cast<std::size_t>(end_ - next_)) add_chunk(count);
    live_ += count;
    return std::exchange(next_, next_ + count);
  }

  /// Records come back one at a time, however they were allocated.
  void deallocate(T* record, std::size_t /*count*/) noexcept {
    free_ = new (static_cast<void*>(record)) Free{free_};
    if (--live_ == 0) free_all();
  }

 private:
  struct Free {
    Free* next;
  };
  struct Chunk {
    void* memory;
    std::size_t bytes;
  };

  void add_chunk(std::size_t at_least) {
    static_assert(alignof(T) <= alignof(std::max_align_t));
    const std::size_t count = std::max({at_least, std::size_t{16}, live_ / 8});
    chunks_.push_back({nullptr, 0});
    chunks_.back() = {allocate_pages(count * sizeof(T)), count * sizeof(T)};
    next_ = static_cast<T*>(chunks_.back().memory);
    end_ = next_ + count;
  }

  void free_all() noexcept {
    for (const Chunk& chunk : chunks_) free_pages(chunk.memory, chunk.bytes);
    chunks_.clear();
    free_ = nullptr;
    next_ = end_ = nullptr;
  }

  std::vector<Chunk> chunks_;
  Free* free_ = nullptr;
  T* next_ = nullptr;
  T* end_ = nullptr;
  std::size_t live_ = 0;
};

/// CGAL's DCEL on pooled storage, with a way to append many records at once, in parallel.
/// The constructors of V, H and F must not throw.
template <class V, class H, class F>
class Pooled_dcel_base : public CGAL::Arr_dcel_base<V, H, F, Record_pool<int>> {
  using Base = CGAL::Arr_dcel_base<V, H, F, Record_pool<int>>;

 public:
  /// CGAL's own `assign` only compiles for the default allocator.
  void assign(const Pooled_dcel_base& other) {
    this->delete_all();
    copy_dcel(other, *this);
  }

  /// Room for consecutive records, which `append` must then make.
  template <class Record>
  Record* make_room(std::size_t count) {
    return count != 0 ? parts_for(static_cast<Record*>(nullptr)).second.allocate(count) : nullptr;
  }

  /// Makes the records, and calls `fill(begin, end)` on a few at a time, while they are in the
  /// cache. `make_fill()` gives each thread's share a `fill` of its own. A `begin` is always even,
  /// and of half-edges the caller makes each even one the opposite of the next.
  template <class Record, class Make_fill>
  void append(Record* records, std::size_t count, const Make_fill& make_fill) {
    constexpr std::size_t batch = 128;
    constexpr std::size_t grain = 2 * huge_page_bytes / sizeof(Record) / batch * batch;
    auto& list = parts_for(records).first;
    std::vector<std::decay_t<decltype(list)>> parts(count / grain);
    const auto join_parts = [&] {
      for (auto& part : parts) list.splice(list.end(), part);
    };
    try {
      for_ranges(count, grain, [&](std::size_t begin, std::size_t end) {
        auto& part = begin == 0 ? list : parts[begin / grain - 1];
        for (auto fill = make_fill(); begin < end; begin += batch) {
          const std::size_t stop = std::min(begin + batch, end);
          for (std::size_t i = begin; i < stop; ++i) part.push_back(*new (records + i) Record);
          fill(begin, stop);
        }
      });
    } catch (...) {
      join_parts();
      throw;
    }
    join_parts();
  }

  /// CGAL's `set_next` also writes to the next record, which may be far away, or not made yet.
  static void set_own_links(typename Base::Halfedge& h, void* previous, void* next) {
    struct Opened : Base::Halfedge {
      static auto links() { return std::pair(&Opened::p_prev, &Opened::p_next); }
    };
    h.*Opened::links().first = previous;
    h.*Opened::links().second = next;
  }

 private:
  template <class List, class Pool>
  static std::pair<List&, Pool&> both(List& list, Pool& pool) {
    return {list, pool};
  }
  auto parts_for(typename Base::Vertex* /*type*/) {
    return both(this->vertices, this->vertex_alloc);
  }
  auto parts_for(typename Base::Halfedge* /*type*/) {
    return both(this->halfedges, this->halfedge_alloc);
  }
  auto parts_for(typename Base::Face* /*type*/) { return both(this->faces, this->face_alloc); }
  auto parts_for(typename Base::Outer_ccb* /*type*/) {
    return both(this->out_ccbs, this->out_ccb_alloc);
  }
};

template <class Traits>
class Pooled_dcel
    : public Pooled_dcel_base<CGAL::Arr_vertex_base<typename Traits::Point_2>,
                              CGAL::Arr_halfedge_base<typename Traits::X_monotone_curve_2>,
                              CGAL::Arr_face_base> {
 public:
  template <class Other_traits>
  struct rebind {
    using other = Pooled_dcel<Other_traits>;
  };
};

}  // namespace oscula::detail
