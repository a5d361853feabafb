#include "solver/diagnostics/fault.hpp"

#include <fmt/format.h>

#include <limits>

#include "solver/errors.hpp"
#include "solver/fields/cell_values.hpp"

namespace mhdbench {
namespace {

Index3 first_faulty_cell(const Solution& solution) {
  Box box = solution.block().cells();
  for (const Axis axis : {kZ, kY, kX}) {
    Index index = 0;
    while (kernels::is_physical(solution.survey(box.layer(axis, index)))) ++index;
    box = box.layer(axis, index);
  }
  return box.begin;
}

/// One cell of some fields, on the host.
Array fetch_cell(Place place, const Array& fields, const Index3& cell) {
  Array fetched({{1, 1, 1}}, fields.components());
  for (int i = 0; i < fields.components(); ++i)
    transfer(place, &fetched[i]({}), &fields[i](cell), 1);
  return fetched;
}

std::string describe(const Solution& solution, const Index3& cell) {
  const State& state = solution.state();
  const Array fluid = fetch_cell(solution.block().place(), state.fluid, cell);
  const Array field = fetch_cell(solution.block().place(), solution.cell_field(), cell);
  for (int i = 0; i < state.first_scalar(); ++i) {
    const double value = (i < fluid.components() ? fluid[i] : field[i - fluid.components()])({});
    if (!std::isfinite(value)) return fmt::format("{} is not finite", state.name(i));
  }
  const CellValues values = cell_values(fluid, field, {});
  if (values.density <= 0) return fmt::format("density is not positive ({:g})", values.density);
  const double pressure = values.pressure(solution.physics());
  if (!std::isfinite(pressure)) return "pressure is not finite";
  return fmt::format("pressure is not positive ({:g})", pressure);
}

}  // namespace

void FaultWatch::note(bool physical, const Solution& solution, double time) {
  ++checks_;
  if (physical || first_) return;
  const Index3 cell = first_faulty_cell(solution);
  const Index3 global = cell - solution.block().unpadded_grid().begin;
  const std::string fault = describe(solution, cell);
  // The kernels return a NaN flux for an unphysical point value. The first check precedes any flux.
  const bool from_flux = checks_ > 1 && fault.ends_with("not finite");
  first_ = {checks_, solution.block().grid().ordinal(solution.block().global(cell)),
            fmt::format(
                "{} at t = {:.6g} in cell ({}, {}, {}){}", fault, time, global[kX], global[kY],
                global[kZ],
                from_flux ? ", as when a reconstructed density or pressure is not positive" : "")};
}

bool FaultWatch::withdraw(const Communicator& ranks) {
  const bool noted = first_.has_value();
  first_.reset();
  return ranks.any(noted);
}

void FaultWatch::raise(const Communicator& ranks) const {
  constexpr std::int64_t kNone = std::numeric_limits<std::int64_t>::max();
  const Fault mine = first_.value_or(Fault{kNone, kNone, ""});
  const std::int64_t check = ranks.min(mine.check);
  if (check == kNone) return;
  const Index cell = ranks.min(mine.check == check ? mine.cell : kNone);
  const std::int64_t owner =
      ranks.min(mine.check == check && mine.cell == cell ? ranks.rank() : kNone);
  throw UnphysicalState(ranks.broadcast(mine.message, static_cast<int>(owner)));
}

}  // namespace mhdbench
