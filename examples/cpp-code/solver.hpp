#pragma once

#include <array>
#include <vector>

#include "grid.hpp"
#include "job.hpp"
#include "riemann.hpp"

// The solver holds the state and all work space, so that a step allocates nothing.
struct Solver {
  Job job;
  Grid grid;
  State state, guess, primitive;
  // These are the states on the lower and upper faces of each cell, along one axis at a time.
  std::vector<Side> lower, upper;
  std::array<State, 3> flux;
  // The upwind weight of the cell below each face: 1 if the gas flows out of it, 0 if into it.
  std::array<std::vector<double>, 3> lower_share;
  // The electric field and the current lie on the edges.
  std::array<std::vector<double>, 3> electric, current;
  // Each scalar is held as the density times its concentration.
  std::vector<std::vector<double>> scalars, scalar_guess;
  std::vector<double> concentration, flux_of_scalar;

  explicit Solver(const Job& problem);
};

// snapshot.cpp
void read_state(Solver& solver, const char* path);
void write_state(const Solver& solver, double time, const char* path);

// update.cpp
bool find_primitives(Solver& solver, State& conserved);
double stable_step(const Solver& solver);
bool try_step(Solver& solver, double dt);

// boundaries.cpp
void fill_ghosts(Solver& solver, State& conserved);
void fill_ghost_fluxes(Solver& solver, int normal, int axis);
void fill_scalar_ghosts(const Solver& solver, std::vector<double>& values);

// fluxes.cpp
void find_fluxes(Solver& solver, const State& conserved, int axis);

// induction.cpp
void find_electric_field(Solver& solver, double dt);
void advance_field(const Solver& solver, State& conserved, double dt);

// dissipation.cpp
void add_viscosity(Solver& solver, int axis);
void add_resistivity(Solver& solver, const State& conserved);

// conduction.cpp
void add_conduction(Solver& solver, int axis);
double rate_of_transport(const Solver& solver);

// gravity.cpp
void add_gravity(const Solver& solver, State& conserved, double dt);

// scalars.cpp
void advance_scalars(Solver& solver, double dt);
void finish_scalars(Solver& solver);
