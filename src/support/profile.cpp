#include <oscula/detail/support/profile.h>

#include <algorithm>
#include <chrono>
#include <cstring>
#include <deque>
#include <mutex>
#include <thread>

namespace oscula::detail {
namespace {

struct Profile_state {
  std::thread::id owner;
  std::vector<Profile::Time> times;
  std::vector<std::size_t> open;  ///< Positions in `times`, innermost last.
  std::chrono::steady_clock::time_point last_change;

  /// Each thread counts in a cache line of its own.
  struct alignas(64) Counts {
    Decisions decisions{};
  };
  std::mutex mutex;
  std::deque<Counts> counts;

  void charge_innermost() {
    const auto now = std::chrono::steady_clock::now();
    times[open.back()].seconds += std::chrono::duration<double>(now - last_change).count();
    last_change = now;
  }
};

Profile_state& profile_state() {
  static Profile_state state;
  return state;
}

}  // namespace

Profile::Profile() {
  Profile_state& state = profile_state();
  state.owner = std::this_thread::get_id();
  state.times = {{"other", 0}};
  state.open = {0};
  state.last_change = std::chrono::steady_clock::now();
  for (Profile_state::Counts& own : state.counts) own = {};
  is_on_ = true;
}

Profile::~Profile() { is_on_ = false; }

std::vector<Profile::Time> Profile::times() {
  profile_state().charge_innermost();
  std::vector<Time> times = profile_state().times;
  std::rotate(times.begin(), times.begin() + 1, times.end());
  return times;
}

Decisions Profile::decisions() {
  Decisions sum{};
  for (const Profile_state::Counts& own : profile_state().counts) {
    for (std::size_t stage = 0; stage < sum.size(); ++stage) sum[stage] += own.decisions[stage];
  }
  return sum;
}

void Profile::count(Stage stage) noexcept {
  thread_local Decisions* const own = [] {
    const std::lock_guard lock(profile_state().mutex);
    return &profile_state().counts.emplace_back().decisions;
  }();
  ++(*own)[static_cast<std::size_t>(stage)];
}

bool Timed_step::enter(const char* name) {
  Profile_state& state = profile_state();
  if (std::this_thread::get_id() != state.owner) return false;
  state.charge_innermost();
  const auto known =
      std::find_if(state.times.begin(), state.times.end(),
                   [name](const Profile::Time& t) { return std::strcmp(t.step, name) == 0; });
  state.open.push_back(known - state.times.begin());
  if (known == state.times.end()) state.times.push_back({name, 0});
  return true;
}

void Timed_step::leave() noexcept {
  profile_state().charge_innermost();
  profile_state().open.pop_back();
}

}  // namespace oscula::detail
