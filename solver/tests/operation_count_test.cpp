// The counted operations against the stencils and, on x86-64, against those that the processor
// executes. With its trap flag set it stops after every instruction, and a handler decodes the
// next.

#include "solver/cost/operation_count.hpp"

#include "solver/kernels/target.hpp"
#include "solver/rhs/mhd_system.hpp"
#include "solver/stencils/transformation.hpp"
#include "solver/tests/fixtures.hpp"

namespace mhdbench::testing {
namespace {

TEST_CASE("a transformation is counted with one product for each distinct weight of its stencil") {
  for (int reach = 1; reach <= 4; ++reach) {
    CAPTURE(reach);
    int on_line = 0;
    int on_face = 0;
    for (int a = 0; a <= reach; ++a) {
      if (stencils::transformation_weight<1>(stencils::kToPointSeries, reach, {a}) != 0) ++on_line;
      for (int c = 0; c <= reach; ++c) {
        if (stencils::transformation_weight<2>(stencils::kToPointSeries, reach, {a, c}) != 0)
          ++on_face;
      }
    }
    // On a line, mirrored cells are added in pairs, and n weights take n products and n − 1 sums.
    CHECK(transformation_flops(reach, 1) == reach + 2 * on_line - 1);
    // A face takes reach + 1 such weighted sums across the line, and adds 2·reach + 1 of them.
    CHECK(transformation_flops(reach, 2) == reach + 2 * on_face - (reach + 1) + 2 * reach);
  }
}

}  // namespace
}  // namespace mhdbench::testing

#ifdef __x86_64__
#include <ucontext.h>
#include <x86intrin.h>

#include <atomic>
#include <csignal>

namespace mhdbench::testing {
namespace {

/// The flops of the instruction at `code`. Only VEX and EVEX instructions on packed doubles of 256
/// bits or more count.
int flops_of(const unsigned char* code) {
  const bool evex = code[0] == 0x62;
  const bool short_vex = code[0] == 0xC5;
  if (!evex && !short_vex && code[0] != 0xC4) return 0;
  const unsigned map = short_vex ? 1 : code[1] & 3U;
  const unsigned prefix = code[short_vex ? 1 : 2];
  const unsigned length = evex ? code[3] >> 5U & 3U : prefix >> 2U & 1U;
  const unsigned opcode = code[evex ? 4 : short_vex ? 2 : 3];
  if ((prefix & 3U) != 1 || length == 0) return 0;
  const int lanes = 2 << length;
  // Root, sum, product, difference, minimum, quotient and maximum; then the fused ones.
  constexpr std::string_view kPlain = "\x51\x58\x59\x5C\x5D\x5E\x5F";
  if (map == 1) return contains(kPlain, std::string(1, char(opcode))) ? lanes : 0;
  return map == 2 && opcode >= 0x98 && opcode <= 0xBE && (opcode & 9U) == 8 ? 2 * lanes : 0;
}

template <class Work>
std::int64_t executed_flops(Work work) {
  static std::atomic<std::int64_t> flops;
  flops = 0;
  struct sigaction action{};
  action.sa_flags = SA_SIGINFO;
  action.sa_sigaction = [](int, siginfo_t*, void* context) {
    const greg_t next = static_cast<ucontext_t*>(context)->uc_mcontext.gregs[REG_RIP];
    flops += flops_of(std::bit_cast<const unsigned char*>(next));
  };
  struct sigaction before{};
  sigaction(SIGTRAP, &action, &before);
  constexpr std::uint64_t kTrapFlag = 0x100;
  __writeeflags(__readeflags() | kTrapFlag);
  work();
  __writeeflags(__readeflags() & ~kTrapFlag);
  sigaction(SIGTRAP, &before, nullptr);
  return flops;
}

/// The flops that one Euler step executes on this grid.
std::int64_t executed_on(const Scheme& scheme, const Physics& physics, const Index3& cells) {
  const Block block(Communicator(MPI_COMM_SELF), Grid{cells}, scheme.halo());
  Solution solution(block, physics, scheme);
  const Force force(solution);
  MhdSystem system(solution, force, {});
  from_cells(rough_values)(block, solution.edit());
  system.complete(0);
  return executed_flops([&] { system.apply({.step = 1e-6}, 1e-6); });
}

void check_count(const std::string& name, const Physics& physics, int dimensions = 3) {
  CAPTURE(name);
  const Scheme& scheme = find_scheme(name);
  // A difference along each axis leaves what grows with the volume, and cancels the halos.
  double per_cell = 0;
  const Index3 last = per_axis([&](Axis axis) -> Index { return axis < dimensions ? 3 : 1; });
  for_each_index(
      {per_axis([&](Axis i) -> Index { return i < dimensions ? 2 : 1; }), last + Index3{1, 1, 1}},
      [&](const Index3& n) {
        const double sign = dot(last - n, {1, 1, 1}) % 2 == 0 ? 1 : -1;
        per_cell +=
            sign * double(executed_on(scheme, physics, {8 * (n[kX] - 1), n[kY], n[kZ]})) / 8;
      });
  CAPTURE(dimensions);
  CHECK(flops_per_cell_stage(scheme, physics, dimensions) == within(per_cell, 0.05));
}

/// The decoder knows only the vectors of AVX2 and AVX-512.
doctest::skip without_wide_vectors() { return doctest::skip(vector_target() == "portable"); }

TEST_CASE("a cell-stage takes the operations that are counted for it" *
          doctest::test_suite("traced") * without_wide_vectors()) {
  check_count("S2", {.magnetic = false});
}

// A trap takes microseconds, and these take millions.
TEST_CASE("a cell-stage of the large schemes takes the counted operations" *
          doctest::test_suite("long") * without_wide_vectors()) {
  for (const char* name : {"S2", "S4", "S10", "F10"}) check_count(name, {});
  check_count("S6", {.magnetic = false});
  for (const int dimensions : {1, 2}) {
    for (const char* name : {"S4", "F10"}) check_count(name, {}, dimensions);
  }
}

}  // namespace
}  // namespace mhdbench::testing
#endif
