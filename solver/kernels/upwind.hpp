#pragma once

#include "solver/kernels/level.hpp"
#include "solver/kernels/primitive.hpp"
#include "solver/mesh/loop.hpp"
#include "solver/physics.hpp"

namespace mhdbench::kernels {

/// What the edges need of a face: E along its two tangents, and the share of the left side in what
/// the flow carries through it.
inline constexpr int kUpwindShare = 2;
inline constexpr int kUpwindComponents = 3;

struct UpwindFluxes {
  Loop loop;  ///< Over the cells' lower faces.
  Axis normal;
  double level;  ///< Fifth order, or first.
  const Physics& physics;
  ConstView primitives;
  ConstView normal_field;
  ConstView levels;
  ConstView nearby_levels;  ///< The highest of each cell and its 26 neighbours.
  View fluxes;              ///< Replaced on the faces of cells that have reached the level.
  View for_edges;           ///< Replaced on all faces that share an edge with such a cell.
};

/// MP5 in the characteristic variables with the fluxes of Roe and HLLD, or the cells' own values
/// with Rusanov's flux. It skips every vector that has nothing to replace.
void upwind_fluxes(const UpwindFluxes& arguments);

struct UpwindEdges {
  Loop loop;
  Axis edge;
  ConstView primitives;
  /// From upwind_fluxes(), for the normals next(edge) and previous(edge); not read if inactive.
  ConstView first_normal;
  ConstView second_normal;
  ConstView levels;
  View electric;  ///< Replaced on the edges of marked cells.
};

/// The upwind edge field of Gardiner and Stone (2005).
void upwind_edges(const UpwindEdges& arguments);

struct PoyntingFlux {
  Loop loop;  ///< Over the cells' lower faces.
  Axis normal;
  ConstView primitives;
  ConstView levels;
  ConstView for_edges;
  ConstView electric;
  View energy_flux;
};

/// On the faces of fifth order, lets E × b take its E from the edges. The energy then follows the
/// field that constrained transport really makes, and at a low β the pressure is not lost between
/// the two. First order keeps its own flux, whose positivity the correction of the energy needs.
void match_poynting_flux(const PoyntingFlux& arguments);

struct EdgeResistivity {
  Loop loop;
  Axis edge;
  double resistivity;
  Vector3 resolution;
  ConstView faces;  ///< b
  ConstView levels;
  View electric;
};

/// Adds ηj at second order on the edges of marked cells.
void add_edge_resistivity(const EdgeResistivity& arguments);

}  // namespace mhdbench::kernels
