// The work of a report is counted in allocations, which unlike its time are the same everywhere.

#include <cstdlib>

#include "harness/report/figures.hpp"
#include "harness/report/tables.hpp"
#include "harness/tests/invented.hpp"
#include "testing/support.hpp"

#ifndef __SANITIZE_ADDRESS__  // AddressSanitizer replaces operator new itself.

namespace {

std::size_t& allocations() {
  static std::size_t count = 0;
  return count;
}

}  // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
  ++allocations();
  void* memory = std::malloc(size);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}

namespace mhdbench::testing {
namespace {

double work_of_report(Index runs) {
  std::vector<Result> results;
  for (Index n = 8; n < 8 + runs; ++n) {
    results.push_back(invented_result(configure(find_case("vortex"), find_scheme("S4"), {n, n, n}),
                                      1 / static_cast<double>(n)));
  }
  const std::size_t before = allocations();
  const Study study = studies_of(results).at(0);
  for (const Table& table :
       {convergence_table(study, {}), work_precision_table(study), cost_table(study, {})}) {
    CHECK(std::ssize(table.rows) == runs);
  }
  CHECK(accuracy_figures(study, {}).size() == 2);
  return static_cast<double>(allocations() - before);
}

TEST_CASE("the work of a report grows as the number of its runs") {
  CHECK(work_of_report(400) / work_of_report(100) == within(4, 0.1));
}

}  // namespace
}  // namespace mhdbench::testing

#endif
