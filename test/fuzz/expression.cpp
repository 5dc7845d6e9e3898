// Any text is an expression or gets an Error. Enclosures of one function must overlap, whatever
// their precision, and whether they are over a box or a point of it.
#include <cstdint>
#include <cstdlib>
#include <optional>

#include "implicit/Evaluator.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace oscula::detail;
  std::optional<oscula::Function> function;
  try {
    function.emplace(std::string_view(reinterpret_cast<const char*>(data), size));
  } catch (const oscula::Error&) {
    return 0;
  }
  Evaluator evaluator(*function);
  const auto box = evaluator.enclose({{{-1, 2}, {0, 0.5}, {3, 3.001}, {-1e9, -7}}});
  const auto point = evaluator.enclose(
      {exactly<Precise>(0.75), exactly<Precise>(0.25), exactly<Precise>(3), exactly<Precise>(-8)},
      128);
  const auto require_overlap = [](const Range& a, const Interval& b) {
    if (!(a.low() <= a.high() && b.low() <= a.high() && b.high() >= a.low())) std::abort();
  };
  if (!point && box && box->regularity > Regularity::unknown) std::abort();
  if (!point || point->regularity == Regularity::unknown) return 0;
  if (!box) std::abort();
  require_overlap(box->value, point->value);
  if (box->regularity < Regularity::lipschitz || point->regularity < Regularity::lipschitz)
    return 0;
  for (int k = 0; k < 4; ++k) require_overlap(box->gradient[k], point->gradient[k]);
  return 0;
}
