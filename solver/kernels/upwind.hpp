#pragma once

#include "solver/kernels/level.hpp"
#include "solver/kernels/primitive.hpp"
#include "solver/mesh/loop.hpp"
#include "solver/physics.hpp"

namespace mhdbench::kernels {

/// The edges need three components from each face: E along its two tangents, and at kUpwindShare
/// the weight of the left side in what the flow carries through the face.
inline constexpr int kUpwindShare = 2;
inline constexpr int kUpwindComponents = 3;

struct UpwindFluxes {
  Loop loop;  ///< Over the cells' lower faces.
  Axis normal;
  double level;  ///< level::kFifthOrder or level::kFirstOrder.
  const Physics& physics;
  ConstView primitives;
  ConstView normal_field;
  ConstView levels;
  ConstView nearby_levels;  ///< The highest level of each cell and its 26 neighbours.
  View fluxes;              ///< Replaced on the faces of cells that have reached the level.
  View for_edges;           ///< Replaced on all faces that share an edge with such a cell.
};

/// Computes the fluxes of one level. Fifth order is MP5 in the characteristic variables with the
/// fluxes of Roe and HLLD. First order is Rusanov's flux of the cells' own values. The kernel skips
/// every vector that has nothing to replace.
void upwind_fluxes(const UpwindFluxes& arguments);

struct UpwindEdges {
  Loop loop;
  Axis edge;
  ConstView primitives;
  /// The `for_edges` of upwind_fluxes() for the normals next(edge) and previous(edge). That of an
  /// inactive axis is not read.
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

/// On the faces of fifth order, makes the Poynting flux E × b use the E of the edges. The energy
/// then follows the field that constrained transport really produces, so that at a low β their
/// mismatch cannot use up the pressure. Faces of first order keep their own flux, because the
/// correction of the energy relies on its positivity.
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
