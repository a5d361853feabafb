// This file reads and writes the conserved state in mhdbench's plain HDF5 layout.
#include <hdf5.h>

#include <stdexcept>
#include <string>

#include "solver.hpp"

namespace {

constexpr std::array<const char*, 8> kDatasets{"data/grid_0000000000/density",
                                               "data/grid_0000000000/momentum_x",
                                               "data/grid_0000000000/momentum_y",
                                               "data/grid_0000000000/momentum_z",
                                               "data/grid_0000000000/energy",
                                               "face_fields/b_x",
                                               "face_fields/b_y",
                                               "face_fields/b_z"};

template <typename Result>
Result checked(Result result, const char* name) {
  if (result < 0) throw std::runtime_error(std::string("HDF5 failed on ") + name);
  return result;
}

bool is_stored(const Job& job, int variable) {
  if (variable == kEnergy) return !job.gas.isothermal;
  return variable < kField || job.magnetic;
}

// A file holds the last upper faces only along an axis that is not periodic.
Box stored_box(const Solver& solver, int variable) {
  const int axis = variable - kField;
  const bool bounded = axis >= 0 && solver.job.boundaries[axis] != Boundary::kPeriodic;
  return bounded ? solver.grid.faces(axis) : solver.grid.cells();
}

hid_t space_of(const Box& box) {
  std::array<hsize_t, 3> shape{};
  for (int axis = 0; axis < 3; ++axis) shape[2 - axis] = static_cast<hsize_t>(box.end[axis]);
  return H5Screate_simple(3, shape.data(), nullptr);
}

std::string dataset_of_scalar(const Job& job, std::size_t index) {
  return "data/grid_0000000000/scalar_" + job.scalars[index];
}

template <typename Store>
void read_box(hid_t file, const char* name, const Grid& grid, const Box& box, Store store) {
  std::vector<double> values(grid.size);
  const hid_t set = checked(H5Dopen2(file, name, H5P_DEFAULT), name), space = space_of(box);
  checked(H5Dread(set, H5T_NATIVE_DOUBLE, space, H5S_ALL, H5P_DEFAULT, values.data()), name);
  H5Sclose(space);
  H5Dclose(set);
  Index count = 0;
  grid.for_each(box, [&](Index c) { store(c, values[count++]); });
}

template <typename Value>
void write_box(hid_t file, const char* name, const Grid& grid, const Box& box, Value value) {
  std::vector<double> values;
  grid.for_each(box, [&](Index c) { values.push_back(value(c)); });
  const hid_t links = H5Pcreate(H5P_LINK_CREATE), real = H5T_NATIVE_DOUBLE, space = space_of(box);
  H5Pset_create_intermediate_group(links, 1);
  const hid_t set = H5Dcreate2(file, name, real, space, links, H5P_DEFAULT, H5P_DEFAULT);
  checked(H5Dwrite(set, real, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()), name);
  H5Dclose(set);
  H5Sclose(space);
  H5Pclose(links);
}

}  // namespace

void read_state(Solver& solver, const char* path) {
  const Grid& grid = solver.grid;
  State& u = solver.state;
  const hid_t file = checked(H5Fopen(path, H5F_ACC_RDONLY, H5P_DEFAULT), path);
  for (int variable = 0; variable < 8; ++variable) {
    if (!is_stored(solver.job, variable)) continue;
    read_box(file, kDatasets[variable], grid, stored_box(solver, variable),
             [&](Index c, double value) { u[c][variable] = value; });
  }
  for (std::size_t i = 0; i < solver.scalars.size(); ++i) {
    read_box(file, dataset_of_scalar(solver.job, i).c_str(), grid, grid.cells(),
             [&](Index c, double value) { solver.scalars[i][c] = value; });
  }
  H5Fclose(file);

  // The last faces of a periodic axis equal the first ones, and then evolve just as those do.
  for (int axis = 0; axis < 3; ++axis) {
    if (solver.job.boundaries[axis] != Boundary::kPeriodic) continue;
    const Box first = layer_of(grid.cells(), axis, 0);
    const Index period = grid.n[axis] * grid.stride[axis];
    grid.for_each(first, [&](Index c) { u[c + period][kField + axis] = u[c][kField + axis]; });
  }
}

void write_state(const Solver& solver, double time, const char* path) {
  const hid_t file = checked(H5Fcreate(path, H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT), path);
  const Grid& grid = solver.grid;
  for (int variable = 0; variable < 8; ++variable) {
    if (!is_stored(solver.job, variable)) continue;
    write_box(file, kDatasets[variable], grid, stored_box(solver, variable),
              [&](Index c) { return solver.state[c][variable]; });
  }
  for (std::size_t i = 0; i < solver.scalars.size(); ++i) {
    write_box(file, dataset_of_scalar(solver.job, i).c_str(), grid, grid.cells(),
              [&](Index c) { return solver.scalars[i][c]; });
  }
  const hid_t real = H5T_NATIVE_DOUBLE;
  const hid_t group =
      H5Gcreate2(file, "simulation_parameters", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
  const hid_t scalar = H5Screate(H5S_SCALAR);
  const hid_t attribute = H5Acreate2(group, "current_time", real, scalar, H5P_DEFAULT, H5P_DEFAULT);
  checked(H5Awrite(attribute, real, &time), "current_time");
  H5Aclose(attribute);
  H5Sclose(scalar);
  H5Gclose(group);
  checked(H5Fclose(file), path);
}
