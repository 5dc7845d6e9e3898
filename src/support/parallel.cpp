#include <oscula/detail/support/parallel.h>

#include <algorithm>
#include <memory>

#ifdef OSCULA_WITH_TBB
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#endif

#include "support/progress.h"

namespace oscula::detail {
namespace {

/// Set while this thread must run its loops alone. That needs no arena, which is slow to make.
thread_local bool is_alone = false;

}  // namespace

void with_threads(unsigned threads, const std::function<void()>& work) {
  if (threads == 1) {
    const auto restore = [](const bool* before) { is_alone = *before; };
    const bool before = std::exchange(is_alone, true);
    const std::unique_ptr<const bool, decltype(restore)> scope(&before, restore);
    return work();
  }
#ifdef OSCULA_WITH_TBB
  if (threads != 0 && threads < available_threads()) {
    // The arena may hand the work to another thread.
    tbb::task_arena(static_cast<int>(threads)).execute([&work, job = Job::current()] {
      const Job::Scope scope(job);
      work();
    });
    return;
  }
#endif
  work();
}

void with_options(const Build_options& options, const std::function<void()>& work) {
  const Job job(options);
  const Job::Scope scope(&job);
  with_threads(options.threads, work);
}

unsigned available_threads() {
#ifdef OSCULA_WITH_TBB
  return is_alone ? 1 : static_cast<unsigned>(tbb::this_task_arena::max_concurrency());
#else
  return 1;
#endif
}

void for_several_ranges(std::size_t count, std::size_t grain,
                        const std::function<void(std::size_t, std::size_t)>& body) {
  const std::size_t ranges = (count + grain - 1) / grain;
  const auto run = [&, job = Job::current()](std::size_t i) {
    const Job::Scope scope(job);
    body(i * grain, std::min(count, (i + 1) * grain));
  };
#ifdef OSCULA_WITH_TBB
  if (!is_alone) {
    tbb::parallel_for(std::size_t{0}, ranges, run);
    return;
  }
#endif
  for (std::size_t i = 0; i < ranges; ++i) run(i);
}

}  // namespace oscula::detail
