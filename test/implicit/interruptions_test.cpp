// Work that is cancelled, or stopped by the user's exception, leaves everything as it was.
#include "implicit/interruptions.h"

#include <gmock/gmock.h>

#include <oscula/measure.h>

#include "implicit/systems.h"
#include "support/Topology.h"
#include "support/errors.h"

namespace oscula::test {
namespace {

using testing::IsSupersetOf;

std::set<std::string> interrupt_tracing(const std::string& system,
                                        const Implicit_options& options) {
  Implicit_arrangement target = trace(system, options);
  const auto edges = Shape(target.faces()).curves();
  const auto check = [&] {
    EXPECT_TRUE(target.is_certified());
    EXPECT_EQ(Shape(target.faces()).curves(), edges);
  };
  std::set<std::string> phases = interrupt_everywhere(
      [&](const Build_options& build) { target = trace(system, options, build); }, check);
  check();
  return phases;
}

TEST(Implicit_interruptions, StopBothTracersInEveryPhase) {
  EXPECT_THAT(interrupt_tracing("-2 2 -2 2 x^2+y^2-1 y-sin(x)", coarse()),
              IsSupersetOf({"subdividing", "ordering curves", "connecting curves"}));
  EXPECT_THAT(interrupt_tracing("-2 2 -2 2 x^2+y^2-1", advancing(40)),
              IsSupersetOf({"subdividing", "ordering curves", "advancing"}));
}

TEST(Implicit_interruptions, LeaveAnArrangementThatWasSelectedFrom) {
  const Implicit_arrangement cross = trace("-1 1 -1 1 x y", coarse());
  const auto is_left = [](const Signs& signs) { return signs[0] == Sign::negative; };
  Regular_shape target = cross.select(is_left);
  const auto check = [&] {
    EXPECT_NEAR(area(target), 2, 1e-9);
    EXPECT_NEAR(area(cross.select(is_left)), 2, 1e-9);
  };
  const auto select = [&](const Build_options& build) { target = cross.select(is_left, build); };
  EXPECT_FALSE(interrupt_everywhere(select, check).empty());
  for (std::size_t due = 0; due < cross.faces().size(); ++due) {
    std::size_t calls = 0;
    const auto keeps = [&](const Signs& /*signs*/) {
      return calls++ == due ? throw Interruption() : true;
    };
    EXPECT_THROW(target = cross.select(keeps), Interruption);
    check();
  }
}

TEST(Implicit_interruptions, EndTheTraceOfACallableThatThrows) {
  Function target("x + 1");
  std::optional<Term> kept;
  const auto thrower = [&kept](Term x) -> Term {
    kept.emplace(x);
    throw Interruption();
  };
  EXPECT_THROW(target = Function(thrower), Interruption);
  EXPECT_EQ(target(2), 3);
  EXPECT_THAT([&] { return -*kept; }, fails_with("outside the making"));

  const Function outer([&](Term x) {
    EXPECT_THROW(target = Function(thrower), Interruption);
    return 5 * x;
  });
  EXPECT_EQ(outer(2), 10);
}

}  // namespace
}  // namespace oscula::test
