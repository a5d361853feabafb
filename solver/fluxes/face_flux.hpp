#pragma once

#include "solver/kernels/linear_flux.hpp"
#include "solver/kernels/transform.hpp"

namespace mhdbench {

/// The flux of one of the fluid's variables, averaged over each face of part of a sweep.
struct MeanFlux {
  int variable;
  Axis normal;
  Loop interfaces;
  View values;        ///< The fluxes; on some walls they are set to zero.
  bool ring = false;  ///< Whether the sweep leaves out interface −1, as in Slabs::ring().
  /// If the values are still point values. The balance must then not need face averages.
  kernels::FaceTransformation to_averages{};
};

/// A flux at the centres of the faces. Index i is the lower face of cell i. `cells` spans the block
/// along the normal. The values reach the scheme's radius beyond it, unless the normal has a
/// period.
struct PointFlux {
  int variable;
  Axis normal;
  Loop cells;
  ConstView values;
};

/// Takes point fluxes a piece at a time, so that none need be stored whole. A piece is valid only
/// during the call. A sweep covers the faces of one normal once. The sweeps after the first may be
/// interleaved, and end together.
class PointFluxSink {
 public:
  PointFluxSink() = default;
  PointFluxSink(const PointFluxSink&) = delete;
  PointFluxSink& operator=(const PointFluxSink&) = delete;
  virtual ~PointFluxSink() = default;

  /// The fields, in the block's layout, that the fluxes will go into: a hint for the cache.
  [[nodiscard]] virtual ConstView destination(Axis normal) const = 0;
  virtual void add(const PointFlux& flux) = 0;
  /// Takes the place of add() for a whole sweep along a normal with a period, on a GPU. Tells the
  /// kernel where to put its results, and on which indices.
  virtual void connect(kernels::LinearFlux& sweep) = 0;
  virtual void end_sweep() = 0;
};

}  // namespace mhdbench
