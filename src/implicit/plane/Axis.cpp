#include "implicit/plane/Axis.h"

namespace oscula::detail::plane {
namespace {

/// Whether the doubles between these ends are dense enough for a cut to be unpredictable.
bool is_roomy(double low, double high) {
  const double size = std::max(std::abs(low), std::abs(high));
  return size < huge && high - low > size * 0x1p-28 + tiny;
}

}  // namespace

Axis::Axis(const mpq_class& low, const mpq_class& high, std::uint64_t seed) : state_(seed) {
  add_line(low);
  add_line(high);
  add_interval(0, 1);
}

mpq_class Axis::exact(Index interval, int end) const {
  const Line& line = lines_[intervals_[interval].ends[end]];
  return line.rational == none ? mpq_class(line.near.low()) : rationals_[line.rational];
}

Index Axis::add_line(const mpq_class& value) {
  lines_.push_back({bounds_of<double>(value, double_bits), static_cast<Index>(rationals_.size())});
  rationals_.push_back(value);
  return lines_.size() - 1;
}

void Axis::add_interval(Index low, Index high) {
  const Index index = intervals_.size();
  intervals_.push_back({{low, high}, none, 0});
  const auto bits_between = [](const auto& a, const auto& b) {
    using Number = std::decay_t<decltype(a)>;
    return bits_for(std::max(exponent_of(a), exponent_of(b)), exponent_of(Number(b - a)));
  };
  const double a = lines_[low].near.high();
  const double b = lines_[high].near.low();
  intervals_[index].bits =
      is_roomy(a, b) ? bits_between(a, b) : bits_between(exact(index, 0), exact(index, 1));
}

Index Axis::halve(Index interval) {
  if (lower_half(interval) != none) return lower_half(interval);
  state_ = state_ * 6364136223846793005U + 1442695040888963407U;  // Knuth's generator.
  const double share = 15.0 / 32 + static_cast<double>(state_ >> 16) * 0x1p-52;
  const auto [low, high] = intervals_[interval].ends;
  const double a = lines_[low].near.high();
  const double b = lines_[high].near.low();
  const Index cut = lines_.size();
  if (is_roomy(a, b)) {
    lines_.push_back({exactly(a + (b - a) * share), none});
  } else {
    const mpq_class width = exact(interval, 1) - exact(interval, 0);
    const mpq_class place = exact(interval, 0) + width * share;
    add_line(short_number_in(place, place + (width >> 40)));
  }
  intervals_[interval].lower_half = intervals_.size();
  add_interval(low, cut);
  add_interval(cut, high);
  return lower_half(interval);
}

}  // namespace oscula::detail::plane
