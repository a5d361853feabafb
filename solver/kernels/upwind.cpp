#include "solver/kernels/upwind.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/upwind.cpp"
#include "solver/kernels/each_target-inl.hpp"

#include "solver/kernels/face_states-inl.hpp"
#include "solver/kernels/hlld-inl.hpp"
#include "solver/kernels/roe-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

/// The upwind weight of the left side goes from 0 to 1 over this range of Hlld::drift(), which is
/// centred on 0.
constexpr double kTransition = 1.0 / 64;

/// Finds the faces that take a level above `lower_level`.
struct MarkedFaces {
  Index below;
  double lower_level;
  bool magnetic;

  [[nodiscard]] HWY_INLINE Mask own(In levels) const {
    return max(levels[0], levels.shifted(below)[0]) > lower_level;
  }
  /// The faces whose fluxes the marked edges need too.
  [[nodiscard]] HWY_INLINE Mask near(In levels, In nearby) const {
    return magnetic ? min(nearby[0], nearby.shifted(below)[0]) > lower_level : own(levels);
  }
};

template <class Gas>
void fluxes_at_level(const UpwindFluxes& task, const Gas gas) {
  constexpr int kCount = Characteristics<Gas>::kCount;
  const FaceStencil stencil(task.normal, task.primitives);
  const std::array component{kDensity, kMomentum + task.normal, kMomentum + next(task.normal),
                             kMomentum + previous(task.normal), kEnergy};
  const bool first_order = task.level >= level::kFirstOrder;
  const MarkedFaces marked{-task.levels.stride[task.normal], task.level - 1, Gas::kMagnetic};
  traverse_where<true>(
      task.loop,
      [=] MHDBENCH_KERNEL(In, In, In levels, In nearby, Out, Out) {
        return marked.near(levels, nearby);
      },
      [=] MHDBENCH_KERNEL(In primitives, In faces, In levels, In nearby, Out fluxes,
                          Out for_edges) {
        const Mask own = marked.own(levels);
        const Mask near = marked.near(levels, nearby);
        const Real normal_field = Gas::kMagnetic ? faces[0] : 0.0;
        FanSide left;
        FanSide right;
        MHDBENCH_UNROLL
        for (int i = 0; i < kCount; ++i) {
          left.primitives[i] = stencil(primitives, -1, i);
          right.primitives[i] = stencil(primitives, 0, i);
        }
        if (!first_order)
          FaceStates<Gas>(gas, stencil, primitives, normal_field)
              .reconstruct(left.primitives, right.primitives);
        complete_side(gas, normal_field, left);
        complete_side(gas, normal_field, right);

        const Hlld<Gas> fan(left, right, normal_field);
        MhdValues flux;
        if (first_order) {
          const Real speed = max(abs(left.primitives[1]) + left.fast_speed,
                                 abs(right.primitives[1]) + right.fast_speed);
          const NumericalFlux<Damping::kRusanov> rusanov(gas, speed, 1.0, {}, {}, {}, {}, {});
          MHDBENCH_UNROLL
          for (int i = 0; i < kCount; ++i) {
            flux[i] =
                rusanov(i, left.flux[i] + right.flux[i], right.conserved[i] - left.conserved[i]);
          }
        } else {
          const Real blur = stencil.shock_alongside(primitives);
          fan.damping(blur, flux);
          sharpen_by_roe(gas, left.primitives, right.primitives, normal_field, 1.0 - blur, flux);
          MHDBENCH_UNROLL
          for (int i = 0; i < kCount; ++i)
            flux[i] = 0.5 * ((left.flux[i] + right.flux[i]) - flux[i]);
        }
        MHDBENCH_UNROLL
        for (int i = 0; i < Gas::kFluidComponents; ++i)
          fluxes.set(component[i], select(own, flux[i], fluxes[component[i]]));
        if constexpr (Gas::kMagnetic) {
          for_edges.set(0, select(near, flux[6], for_edges[0]));
          for_edges.set(1, select(near, -flux[5], for_edges[1]));
          const Real share = 0.5 + clamp((1 / kTransition) * fan.drift(), -0.5, 0.5);
          for_edges.set(kUpwindShare, select(near, share, for_edges[kUpwindShare]));
        }
      },
      task.primitives, task.normal_field, task.levels, task.nearby_levels, task.fluxes,
      task.for_edges);
}

HWY_INLINE Mask has_fifth_order(In levels, Index below) {
  return equal(max(levels[0], levels.shifted(below)[0]), level::kFifthOrder);
}

/// Whether any of the four cells at an edge is marked.
HWY_INLINE Mask touches_marks(In levels, Index right, Index up) {
  return max(max(levels[0], levels.shifted(right)[0]),
             max(levels.shifted(up)[0], levels.shifted(right + up)[0])) > level::kLinear;
}

}  // namespace

void upwind_fluxes(const UpwindFluxes& task) {
  with_gas(task.physics, [&](auto gas) { fluxes_at_level(task, gas); });
}

/// The names are those for E_z. Each of the four faces extrapolates its E to the edge with the
/// slope in its upwind cell, and the edge takes the mean of the four. In a flow that varies along
/// one axis, the result is the face's own E.
void upwind_edges(const UpwindEdges& task) {
  const Axis x = next(task.edge);
  const Axis y = previous(task.edge);
  const Index right = task.levels.stride[x];
  const Index up = task.levels.stride[y];
  traverse_where(
      task.loop,
      [=] MHDBENCH_KERNEL(In, In, In, In levels, Out) { return touches_marks(levels, right, up); },
      [=] MHDBENCH_KERNEL(In w, In x_faces, In y_faces, In levels, Out electric) {
        const Mask marked = touches_marks(levels, right, up);
        const auto in_cell = [&](Index offset) MHDBENCH_INLINE_LAMBDA {
          const In cell = w.shifted(offset);
          return ideal_electric(
              {cell[primitive::kVelocity + x], cell[primitive::kVelocity + y], 0.0},
              {cell[primitive::kField + x], cell[primitive::kField + y], 0.0})[kZ];
        };
        Real ideal;
        if (right == 0 || up == 0) {
          ideal = up == 0 ? x_faces.shifted(right)[1] : y_faces.shifted(up)[0];
        } else {
          const In south = x_faces.shifted(right);
          const In north = x_faces.shifted(right + up);
          const In west = y_faces.shifted(up);
          const In east = y_faces.shifted(right + up);
          const auto moved = [](Real own, In face, Real left_rise,
                                Real right_rise) MHDBENCH_INLINE_LAMBDA {
            return own + fma(face[kUpwindShare], left_rise - right_rise, right_rise);
          };
          ideal =
              0.25 *
              ((moved(south[1], south, west[0] - in_cell(0), east[0] - in_cell(right)) +
                moved(north[1], north, west[0] - in_cell(up), east[0] - in_cell(right + up))) +
               (moved(west[0], west, south[1] - in_cell(0), north[1] - in_cell(up)) +
                moved(east[0], east, south[1] - in_cell(right), north[1] - in_cell(right + up))));
        }
        electric.set(0, select(marked, ideal, electric[0]));
      },
      task.primitives, task.first_normal, task.second_normal, task.levels, task.electric);
}

void match_poynting_flux(const PoyntingFlux& task) {
  const std::array tangents{next(task.normal), previous(task.normal)};
  const Index below = -task.levels.stride[task.normal];
  const Index3 edge_stride = task.electric.stride;
  traverse_where(
      task.loop,
      [=] MHDBENCH_KERNEL(In, In levels, In, In, Out) { return has_fifth_order(levels, below); },
      [=] MHDBENCH_KERNEL(In w, In levels, In face, In edges, Out flux) {
        const Mask marked = has_fifth_order(levels, below);
        // The change of the product of E along one tangent and b along the other.
        const auto change = [&](int along, int across) MHDBENCH_INLINE_LAMBDA {
          const Axis edge = tangents[along];
          const int b = primitive::kField + tangents[across];
          const Real mean =
              0.5 * (edges[edge] + edges.shifted(-edge_stride[tangents[across]])[edge]);
          return (mean - face[along]) * (0.5 * (w[b] + w.shifted(below)[b]));
        };
        flux.set(0, select(marked, flux[0] + (change(0, 1) - change(1, 0)), flux[0]));
      },
      task.primitives, task.levels, task.for_edges, task.electric.shifted(task.normal, -1),
      task.energy_flux);
}

void add_edge_resistivity(const EdgeResistivity& task) {
  const Axis x = next(task.edge);
  const Axis y = previous(task.edge);
  const Index right = task.levels.stride[x];
  const Index up = task.levels.stride[y];
  const Real per_x = task.resistivity / task.resolution[x];
  const Real per_y = task.resistivity / task.resolution[y];
  traverse(
      task.loop,
      [=] MHDBENCH_KERNEL(In b, In levels, Out electric) {
        const In corner = b.shifted(right + up);
        const Real resistive =
            per_x * (corner[y] - b.shifted(up)[y]) - per_y * (corner[x] - b.shifted(right)[x]);
        electric.set(
            0, select(touches_marks(levels, right, up), electric[0] + resistive, electric[0]));
      },
      task.faces, task.levels, task.electric);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, upwind_fluxes, UpwindFluxes)
MHDBENCH_EXPORT_KERNEL(void, upwind_edges, UpwindEdges)
MHDBENCH_EXPORT_KERNEL(void, match_poynting_flux, PoyntingFlux)
MHDBENCH_EXPORT_KERNEL(void, add_edge_resistivity, EdgeResistivity)
#endif
