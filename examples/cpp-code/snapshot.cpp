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

}  // namespace

void read_state(Solver& solver, const char* path) {
  const Grid& grid = solver.grid;
  State& u = solver.state;
  const hid_t file = checked(H5Fopen(path, H5F_ACC_RDONLY, H5P_DEFAULT), path);
  std::vector<double> values(grid.size);
  for (int variable = 0; variable < 8; ++variable) {
    if (!is_stored(solver.job, variable)) continue;
    const char* name = kDatasets[variable];
    const Box box = stored_box(solver, variable);
    const hid_t set = checked(H5Dopen2(file, name, H5P_DEFAULT), name), space = space_of(box);
    checked(H5Dread(set, H5T_NATIVE_DOUBLE, space, H5S_ALL, H5P_DEFAULT, values.data()), name);
    H5Sclose(space);
    H5Dclose(set);
    Index count = 0;
    grid.for_each(box, [&](Index c) { u[c][variable] = values[count++]; });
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
  const hid_t links = H5Pcreate(H5P_LINK_CREATE), real = H5T_NATIVE_DOUBLE;
  H5Pset_create_intermediate_group(links, 1);
  std::vector<double> values;
  for (int variable = 0; variable < 8; ++variable) {
    if (!is_stored(solver.job, variable)) continue;
    const char* name = kDatasets[variable];
    const Box box = stored_box(solver, variable);
    values.clear();
    solver.grid.for_each(box, [&](Index c) { values.push_back(solver.state[c][variable]); });
    const hid_t space = space_of(box);
    const hid_t set = H5Dcreate2(file, name, real, space, links, H5P_DEFAULT, H5P_DEFAULT);
    checked(H5Dwrite(set, real, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()), name);
    H5Dclose(set);
    H5Sclose(space);
  }
  const hid_t group = H5Gcreate2(file, "simulation_parameters", links, H5P_DEFAULT, H5P_DEFAULT);
  const hid_t scalar = H5Screate(H5S_SCALAR);
  const hid_t attribute = H5Acreate2(group, "current_time", real, scalar, H5P_DEFAULT, H5P_DEFAULT);
  checked(H5Awrite(attribute, real, &time), "current_time");
  H5Aclose(attribute);
  H5Sclose(scalar);
  H5Gclose(group);
  H5Pclose(links);
  checked(H5Fclose(file), path);
}
