#include "harness/case_file/stored_start.hpp"

#include <fmt/format.h>

#include <bit>

#include "harness/case_file/solenoidal.hpp"
#include "solver/fields/cell_values.hpp"
#include "solver/fields/refinement.hpp"
#include "solver/parallel/gather.hpp"
#include "solver/support/digest.hpp"

namespace mhdbench {
namespace {

/// The values of a cell, with b as the mean of two faces.
CellValues centred_values(const State& state, const Index3& cell) {
  CellValues q = cell_values(state.fluid, state.magnetic, cell);
  for (int i = 0; i < state.magnetic.components(); ++i)
    q.b[i] = (q.b[i] + state.magnetic[i](cell + along(kAxes[i], 1))) / 2;
  return q;
}

/// Averages over cells are those over faces only if no component varies along its own axis.
void require_values_of_faces(const Block& block, const State& state) {
  for (int i = 0; i < state.magnetic.components(); ++i) {
    double step = 0;
    for_each_index(block.cells(), [&](const Index3& cell) {
      step = std::max(
          step, std::abs(state.magnetic[i](cell + along(kAxes[i], 1)) - state.magnetic[i](cell)));
    });
    if (step == 0) continue;
    throw InputError(fmt::format(
        "it has b only at the cells, and b_{0} changes by up to {1:.3g} along {0}; write the "
        "averages over faces as /face_fields/b_x, b_y and b_z",
        name_of(kAxes[i]), step));
  }
}

/// The pressure with the file's own b at the cell, which fill() has found positive.
double own_pressure(const ForeignState& file, const Physics& stored, CellValues q, Index cell) {
  for (const Axis axis : kAxes) {
    const auto field = file.fields.find(std::string("mag_field_") + name_of(axis));
    if (field != file.fields.end()) q.b[axis] = field->second[cell];
  }
  return q.pressure(stored);
}

/// Each variable of the `wanted` physics on the file's grid, as a dense array. With
/// `internal_only`, the energy is the internal one.
std::vector<std::vector<double>> variables_of(const ForeignState& file, const Grid& grid,
                                              const Physics& stored, const Physics& wanted,
                                              bool internal_only) {
  const Block block(Communicator::without_mpi(), grid, 1);
  State state(block.layout(), stored);
  file.fill(block, stored, state);
  if (wanted.magnetic) {
    require_solenoidal(block, state,
                       "write the curl of a potential, in doubles, as /face_fields/b_x, b_y and "
                       "b_z, and set the boundaries that the field was made for");
    if (!file.has_face_field()) require_values_of_faces(block, state);
  }
  const bool same_gas =
      stored.has_energy() && stored.gamma == wanted.gamma && (wanted.magnetic || !stored.magnetic);
  const int first_field = wanted.fluid_components();
  const int first_scalar = first_field + wanted.magnetic_components();
  std::vector<std::vector<double>> variables(first_scalar + wanted.scalar_components());
  for_each_index(block.cells(), [&](const Index3& cell) {
    const CellValues q = cell_values(state, cell);
    const CellValues centred = file.has_face_field() ? centred_values(state, cell) : q;
    double energy = centred.pressure(stored) / (wanted.gamma - 1);
    if (internal_only && energy <= 0)
      energy = own_pressure(file, stored, q, grid.ordinal(cell)) / (wanted.gamma - 1);
    if (!internal_only) {
      energy = same_gas ? q.energy
                        : energy + q.kinetic_energy() +
                              (wanted.magnetic ? centred.magnetic_energy() : 0);
    }
    const std::array fluid{q.density, q.momentum[kX], q.momentum[kY], q.momentum[kZ], energy};
    for (int i = 0; i < std::ssize(variables); ++i) {
      variables[i].push_back(i < first_field    ? fluid[i]
                             : i < first_scalar ? q.b[i - first_field]
                                                : q.scalars[i - first_scalar]);
    }
  });
  return variables;
}

void add_energy_of_flow_and_field(const Block& block, State& state) {
  complete_faces(block, state);
  for_each_index(block.cells(), [&](const Index3& cell) {
    const CellValues q = centred_values(state, cell);
    state.fluid[kEnergy](cell) += q.kinetic_energy() + q.magnetic_energy();
  });
}

void require_positive_after_interpolation(const Block& block, const Physics& physics,
                                          State& state) {
  complete_faces(block, state);
  bool positive = true;
  for_each_index(block.cells(), [&](const Index3& cell) {
    const CellValues q = centred_values(state, cell);
    positive = positive && q.density > 0 && q.pressure(physics) > 0;
  });
  if (block.ranks().all(positive)) return;
  throw InputError(
      "on the finer grid the density or the pressure is not positive, as when interpolation "
      "overshoots at a shock; add --set interpolation=flat");
}

}  // namespace

std::string digest_of(const ForeignState& state, bool with_scalars) {
  Digest digest;
  std::uint64_t stream = 0;
  for (const auto& field : state.fields) {
    if (!with_scalars && !scalar_in(field.first).empty()) continue;
    std::uint64_t place = 0;
    for (const double value : field.second)
      digest.add(stream, place++, std::bit_cast<std::uint64_t>(value));
    ++stream;
  }
  return digest.hexadecimal();
}

void StoredStart::load(const Block& block, const Physics& wanted, State& state) const {
  Grid grid = block.grid();
  std::vector<std::vector<double>> variables(state.variables());
  // A finer field has more energy than its averages show. At a low β, that excess would take all of
  // the pressure, so a flat refinement keeps the pressure and not the total energy.
  const bool keeps_pressure = flat && wanted.magnetic && wanted.has_energy();
  block.ranks().on_root([&] {
    const ForeignState file = read_foreign_state({path});
    Json().from(path.string()).blame([&] {
      if (digest_of(file, !physics.scalars.empty()) != digest)
        throw InputError("it has changed since the run began; put the old one back, or start anew");
      grid.cells = file.cells;
      variables = variables_of(file, grid, physics, wanted,
                               keeps_pressure && grid.cells != block.grid().cells);
    });
  });
  constexpr int kSmoothRadius = 6;
  for (int i = 0; i < state.variables(); ++i) {
    scatter(block,
            refined(std::move(variables[i]), grid.cells, block.grid().cells, state.normal(i),
                    flat ? 1 : kSmoothRadius),
            state.variable(i));
  }
  const bool interpolated = block.ranks().any(grid.cells != block.grid().cells);
  if (interpolated && keeps_pressure) add_energy_of_flow_and_field(block, state);
  if (interpolated && !flat) require_positive_after_interpolation(block, wanted, state);
}

}  // namespace mhdbench
