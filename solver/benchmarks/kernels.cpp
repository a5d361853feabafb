// Times each kernel on a small box that stays in the second-level cache. Rates are in cells per
// second.

#include <benchmark/benchmark.h>

#include "solver/kernels/convolve.hpp"
#include "solver/kernels/difference.hpp"
#include "solver/kernels/edge.hpp"
#include "solver/kernels/linear_flux.hpp"
#include "solver/kernels/pointwise.hpp"
#include "solver/kernels/reconstruct.hpp"
#include "solver/kernels/riemann.hpp"
#include "solver/kernels/survey.hpp"
#include "solver/kernels/transform.hpp"
#include "solver/kernels/update.hpp"

namespace mhdbench::kernels {
namespace {

constexpr Layout kLayout{{64, 4, 8}, {6, 6, 6}};
constexpr Loop kLoop{{{}, kLayout.extent}};
constexpr Physics kPhysics{.cooling = 1e-3};

/// Smooth, positive fields, with enough energy for a positive pressure.
struct Fields {
  Fields() {
    for (int i = 0; i < in.components(); ++i) {
      for_each_index(kLoop.box.grown(kX, 6).grown(kY, 6).grown(kZ, 6), [&](const Index3& cell) {
        in[i](cell) = (i == kEnergy ? 9 : 1) +
                      0.1 * std::sin(0.1 * static_cast<double>(dot(cell, Index3{1, 2, 3})) + i);
      });
    }
  }

  Array in{kLayout, 9};
  Array out{kLayout, 10};
};

/// `kernel(fields, argument)` is one pass over the box.
template <class Kernel>
auto* add(const char* name, Kernel kernel) {
  return benchmark::RegisterBenchmark(name, [kernel](benchmark::State& state) {
    Fields fields;
    const auto argument = static_cast<int>(state.range(0));
    while (state.KeepRunning()) {
      kernel(fields, argument);
      benchmark::ClobberMemory();
    }
    state.SetItemsProcessed(state.iterations() * product(kLayout.extent));
  });
}

View carry_in(Array& array, int component, Axis swept) {
  View carry = array[component];
  carry.stride[swept] = 0;
  return carry;
}

void add_stencils() {
  const auto radii = [](auto* benchmark) { benchmark->ArgName("radius")->DenseRange(1, 5); };
  const auto reaches = [](auto* benchmark) { benchmark->ArgName("reach")->DenseRange(1, 4); };
  for (const auto& [name, swept] : {std::pair{"reconstruct_x", kX}, {"reconstruct_y", kY}}) {
    radii(add(name, [axis = swept](Fields& f, int radius) {
      reconstruct(
          {kLoop, axis, {radius, 1, 1e-12}, f.in[0], carry_in(f.out, 2, axis), f.out[0], f.out[1]});
    }));
  }
  radii(add("edge_share", [](Fields& f, int radius) {
    add_edge_share({kLoop,
                    kY,
                    kZ,
                    {radius, 1, 1e-12},
                    f.in[0],
                    f.in[1],
                    f.in[2],
                    f.in[3],
                    carry_in(f.out, 3, kZ),
                    f.out[0],
                    f.out[1]});
  }));
  radii(add("linear_flux", [](Fields& f, int radius) {
    linear_flux({kLoop,
                 kY,
                 stencils::midpoint(radius),
                 stencils::jump(radius),
                 kPhysics,
                 Flux::kLowMach,
                 1,
                 f.in[0],
                 f.in[5],
                 f.in[8],
                 f.in[7],
                 {f.out[0]}});
  }));
  add("edge_damping", [](Fields& f, int) {
    const stencils::Line jump = stencils::jump(5);
    add_edge_damping(
        {kLoop,
         kZ,
         {Convolve{kLoop, kX, jump, f.in[0], f.out[1]}, {kLoop, kY, jump, f.in[1], f.out[2]}},
         f.in[3],
         f.out[0]});
  })->Arg(0);
  radii(add("convolve", [](Fields& f, int radius) {
    convolve({kLoop, kY, stencils::Line{.pairs = radius}, f.in[0], f.out[0]});
  }));
  reaches(add("transform_faces", [](Fields& f, int reach) {
    transform_faces({kLoop, Towards::kPoints, reach, 1, f.in[0], f.out[0]});
  }));
  reaches(add("transform_cells", [](Fields& f, int reach) {
    transform_cells({kLoop, Towards::kPoints, reach, 1, f.in[0], f.out[0]});
  }));
}

void add_pointwise() {
  const auto once = [](const char* name, auto kernel) {
    add(name, [kernel](Fields& f, int) { kernel(f); })->Arg(0);
  };
  const auto step = [](Fields& f) {
    return Update{kLoop, 1e-3, f.out[0], f.in[3], 0.5, {}, f.out[1]};
  };
  once("riemann", [](Fields& f) {
    solve_riemann({kLoop,
                   kPhysics,
                   1,
                   f.in[0],
                   f.in[0].shifted(kY, 1),
                   f.in[7],
                   f.in[8],
                   f.out[0],
                   {},
                   f.out[5],
                   f.out[7],
                   f.out[9]});
  });
  once("difference", [](Fields& f) {
    difference({kLoop, kY, 1, true, f.in[0], carry_in(f.out, 1, kY), f.out[0]});
  });
  once("update_cells", [=](Fields& f) { update_cells({step(f), f.in[0]}); });
  once("update_faces", [=](Fields& f) { update_faces({step(f), kX, {1, 1, 1}, f.in[0]}); });
  once("negative_curl",
       [](Fields& f) { negative_curl({kLoop, kX, {1, 1, 1}, f.in[0], f.out[0]}); });
  once("is_physical", [](Fields& f) {
    benchmark::DoNotOptimize(is_physical({kLoop, kPhysics, f.in[0], f.in[5]}));
  });
  once("find_extremes", [](Fields& f) {
    benchmark::DoNotOptimize(find_extremes({kLoop, kPhysics, f.in[0], f.in[5]}));
  });
  once("combine", [](Fields& f) { combine({kLoop, 0.5, f.in[0], 0.5, f.in[1], f.out[0]}); });
  once("boost", [](Fields& f) { boost({kLoop, {1e-9, 0, 0}, true, f.in[0]}); });
  once("gradient_to_stress", [](Fields& f) { gradient_to_stress({kLoop, true, f.out[0]}); });
  once("point_sources", [](Fields& f) {
    point_sources({kLoop, kPhysics, f.in[0], f.in[5], 1, f.in[1], 1, f.in[6], f.out[0], f.out[3]});
  });
  once("dissipative_energy_flux", [](Fields& f) {
    dissipative_energy_flux(
        {kLoop, {.viscosity = 1, .resistivity = 1}, f.in[0], f.in[5], f.in[0], f.in[1], f.out[0]});
  });
}

}  // namespace

void add_kernel_benchmarks() {
  add_stencils();
  add_pointwise();
}

}  // namespace mhdbench::kernels
