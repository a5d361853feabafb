// Each kernel by itself: the one-lane code against every vector target with fused multiply-adds.

#include <deque>
#include <map>
#include <random>

#include "solver/fields/host_copy.hpp"
#include "solver/kernels/convolve.hpp"
#include "solver/kernels/copy.hpp"
#include "solver/kernels/difference.hpp"
#include "solver/kernels/edge.hpp"
#include "solver/kernels/linear_flux.hpp"
#include "solver/kernels/modes.hpp"
#include "solver/kernels/padding.hpp"
#include "solver/kernels/pointwise.hpp"
#include "solver/kernels/reconstruct.hpp"
#include "solver/kernels/riemann.hpp"
#include "solver/kernels/sensor.hpp"
#include "solver/kernels/separable.hpp"
#include "solver/kernels/sums.hpp"
#include "solver/kernels/survey.hpp"
#include "solver/kernels/transform.hpp"
#include "solver/kernels/transport.hpp"
#include "solver/kernels/trial.hpp"
#include "solver/kernels/update.hpp"
#include "solver/kernels/upwind.hpp"
#include "solver/kernels/wrap.hpp"
#include "solver/tests/one_lane.hpp"

namespace mhdbench::testing {
namespace {

/// Random inputs for any kernel, and room for its results. All have values in their halos.
class Bench {
 public:
  static constexpr int kResults = 14;

  Bench(const Communicator& ranks, Place place, const Physics& gas)
      : physics(gas),
        block(
            Block(ranks,
                  {{11, 9, 3}, {1, 1, 1}, {}, {Boundary::kWall, Boundary::kWall, Boundary::kWall}},
                  6)
                .at(place)),
        loop(block.loop()),
        fluid(made(8,
                   [](int i, double x) {
                     return (i == kDensity ? 1 : i == kEnergy ? 3 : 0) + x / 2;
                   })),
        field(fluid[kEnergy + 1]),
        any(made(16, [](int, double x) { return x; })),
        levels(made(1, [](int, double x) { return std::floor(1.49 * (x + 1)); })),
        rim(made(1, [](int, double x) { return x > 0 ? 1.0 : 0.0; })),
        out(made(kResults, [](int i, double x) { return i == 0 ? 2 + x : x; })),
        marks(made(1, [](int, double x) { return std::floor(1.49 * (x + 1)); })) {}

  [[nodiscard]] Loop sweep(Axis axis, Index first = -1) const {
    return loop.with(axis, loop.sweep_start(axis, first), loop.box.end[axis]);
  }
  [[nodiscard]] View carry(Axis axis) {
    return arrays_.emplace_back(block.layout().collapsed(axis), 2)[0];
  }

  [[nodiscard]] View scratch() { return arrays_.emplace_back(block.layout(), 8)[0]; }

  /// Records the values that a kernel has returned.
  void note(std::initializer_list<double> values) { returned_.insert(returned_.end(), values); }

  /// The bits of those values, and of the block's cells in `out` and `marks`.
  [[nodiscard]] std::vector<std::uint64_t> results() {
    std::vector<double> values = returned_;
    for (Array* array : {&arrays_[4], &arrays_[5]}) {
      HostCopy<Array> copy(block.layout(), array->components());
      const Array& fetched = copy.fetch(*array);
      for (int i = 0; i < fetched.components(); ++i)
        for_each_index(block.cells(),
                       [&](const Index3& cell) { values.push_back(fetched[i](cell)); });
    }
    // The bits of a NaN differ between processors.
    std::vector<std::uint64_t> bits(values.size());
    std::ranges::transform(values, bits.begin(), [](double x) {
      return std::isnan(x) ? 1 : std::bit_cast<std::uint64_t>(x);
    });
    return bits;
  }

 private:
  std::deque<Array> arrays_;
  std::vector<double> returned_;

 public:
  Physics physics;
  Block block;
  Loop loop;
  ConstView fluid;  ///< A physical state, as conserved or as primitive variables.
  ConstView field;
  ConstView any;
  ConstView levels;
  ConstView rim;
  View out;
  View marks;  ///< Levels that a kernel may change.

 private:
  /// At least `count` numbers in [−1, 1). All benches use the same, so they are drawn only once.
  static const std::vector<double>& random_numbers(std::size_t seed, std::size_t count) {
    static std::map<std::size_t, std::vector<double>> drawn;
    std::vector<double>& numbers = drawn[seed];
    if (numbers.size() < count) {
      std::minstd_rand random(seed);
      std::uniform_real_distribution<double> uniform(-1, 1);
      numbers.resize(count);
      for (double& number : numbers) number = uniform(random);
    }
    return numbers;
  }

  View made(int components, double (*value)(int component, double random)) {
    const Box stored = block.cells().grown(kX, 6).grown(kY, 6).grown(kZ, 6);
    auto random = random_numbers(1 + arrays_.size(), components * product(stored.extent())).begin();
    Array& array = arrays_.emplace_back(block.layout(), components);
    HostCopy<Array>(block.layout(), components).edit(array, [&](Array& values) {
      for_each_index(stored, [&](const Index3& cell) {
        for (int i = 0; i < components; ++i) values[i](cell) = value(i, *random++);
      });
    });
    return array[0];
  }
};

constexpr Vector3 kBenchSpacing{0.1, 0.2, 0.3};

/// Checks that `call(bench, axis)` changes the results, and to the same bits on every target. Each
/// axis takes a different gas, unless the kernel needs all variables.
void check_kernel(const std::string& name, const std::function<void(Bench&, Axis)>& call,
                  bool needs_all_variables = false) {
  CAPTURE(name);
  const Communicator ranks(MPI_COMM_SELF);
  for (const Axis axis : kAxes) {
    CAPTURE(name_of(axis));
    Physics physics{.magnetic = needs_all_variables || axis != kY,
                    .viscosity = 0.1,
                    .resistivity = 0.2,
                    .cooling = 0.3};
    if (!needs_all_variables && axis == kZ)
      physics.equation_of_state = EquationOfState::kIsothermal;
    Bench one_lane(ranks, one_lane_place(), physics);
    const std::vector<std::uint64_t> before = one_lane.results();
    call(one_lane, axis);
    const std::vector<std::uint64_t> expected = one_lane.results();
    CHECK((expected != before));
    for (const std::string& target : vector_targets()) {
      if (target == "portable" || target == "scalar") continue;
      CAPTURE(target);
      use_vector_target(target);
      Bench vector(ranks, Place::kHost, physics);
      call(vector, axis);
      CHECK((vector.results() == expected));
    }
    use_vector_target(vector_targets().front());
  }
}

kernels::Update bench_update(const Bench& b) {
  return {b.loop,   0.1,    b.out, b.any[3], 0.5, {{b.any[4], 0.25}, {b.any[5], 0.125}},
          b.out[1], 0.0625, 0.75};
}

kernels::WholeStep bench_step(const Bench& b, double step) {
  return {b.loop, b.physics, step,     kBenchSpacing, b.fluid, b.fluid,
          b.any,  b.out,     b.out[1], b.out[6],      b.marks};
}

TEST_SUITE("one lane" * doctest::skip(lacks_stand_in())) {
  TEST_CASE("the kernels that copy and sum") {
    check_kernel("copy", [](Bench& b, Axis) { kernels::copy_fields({b.loop, 3, b.any, b.out}); });
    check_kernel("fill",
                 [](Bench& b, Axis axis) { kernels::fill({b.loop.with(axis, 1, 2), 7, b.out}); });
    check_kernel("extend", [](Bench& b, Axis axis) {
      kernels::extend({b.loop, b.any, -1, 1.0 * int{axis}, b.any[1], b.out});
    });
    check_kernel("modes", [](Bench& b, Axis) {
      const kernels::ModeFields waves{b.any, 2 * b.any.component_stride};
      const kernels::ModeFields terms{b.any[8], 2 * b.any.component_stride};
      kernels::sum_modes({b.loop, 4, waves, terms, b.out});
      kernels::add_real_modes({b.loop, 3, waves, terms, b.out[2]});
      kernels::merge_opposite_modes({b.loop, b.any, b.out[3]});
    });
    check_kernel("sums", [](Bench& b, Axis) {
      b.note({kernels::sum_field({b.loop, b.any}).value(),
              kernels::sum_field({b.loop, b.any, b.fluid}).value(),
              kernels::sum_dot({b.loop, b.any, b.field}).value(),
              kernels::sum_dot({b.loop, b.any, b.field, b.fluid}).value()});
    });
    check_kernel("survey", [](Bench& b, Axis) {
      const kernels::Survey survey{b.loop, b.physics, b.fluid, b.field, kBenchSpacing};
      CHECK(kernels::is_physical(survey));
      CHECK(!kernels::is_physical({b.loop, b.physics, b.any, b.field}));
      const auto [speed, rarest, hottest, oblique, flow] = kernels::find_extremes(survey);
      b.note({speed[kX], speed[kY], speed[kZ], rarest, hottest, oblique, flow});
    });
  }

  TEST_CASE("the kernels of linear stencils") {
    for (int r = 1; r <= 5; ++r) {
      CAPTURE(r);
      check_kernel("convolve", [=](Bench& b, Axis axis) {
        kernels::convolve({b.loop, axis, stencils::midpoint(r), b.any, b.out});
        kernels::convolve({b.loop, axis, stencils::jump(r), b.any, b.out[1], true});
        kernels::convolve(
            {b.loop, axis, stencils::transformation(Towards::kPoints, r - 1), b.any, b.out[2]});
      });
      check_kernel("transform", [=](Bench& b, Axis axis) {
        const Towards direction = axis == kY ? Towards::kPoints : Towards::kAverages;
        kernels::transform_cells({b.loop, direction, r - 1, 2, b.any, b.out, axis == kZ});
        Loop faces = b.loop;
        if (axis == kX) faces.order = {kY, kX, kZ};
        kernels::transform_faces({faces, direction, r - 1, 2, b.any, b.out[2]});
      });
      check_kernel("edge damping", [=](Bench& b, Axis axis) {
        const stencils::Line jump = stencils::jump(r);
        const View jumps = b.scratch();
        kernels::add_edge_damping({b.loop,
                                   axis,
                                   {kernels::Convolve{b.loop, next(axis), jump, b.any, jumps},
                                    {b.loop, previous(axis), jump, b.any[1], jumps[1]}},
                                   b.fluid,
                                   b.out});
      });
      check_kernel("linear flux", [=](Bench& b, Axis axis) {
        kernels::linear_flux({b.loop,
                              axis,
                              stencils::midpoint(r),
                              stencils::jump(r),
                              b.physics,
                              r % 2 == 1 ? Flux::kLowMach : Flux::kRusanov,
                              0.1,
                              b.fluid,
                              b.field,
                              b.any,
                              b.rim,
                              {b.out}});
      });
    }
    check_kernel("difference", [](Bench& b, Axis axis) {
      kernels::difference({b.sweep(axis, 0), axis, 3, axis == kY, b.any, b.carry(axis), b.out});
      kernels::add_differences({b.loop,
                                kBenchSpacing,
                                axis == kY,
                                {b.any, axis == kX ? ConstView{} : b.any[1], b.any[2]},
                                b.out[1]});
    });
  }

  TEST_CASE("the kernels that only one lane has, against the host's passes") {
    check_kernel("separable", [](Bench& b, Axis axis) {
      const Triple<stencils::Line> lines{{stencils::midpoint(5), stencils::jump(1 + axis),
                                          stencils::transformation(Towards::kPoints, 4)}};
      if (b.loop.place != Place::kHost) {
        return kernels::filter_separably(
            {b.loop, {&lines[kX], &lines[kY], &lines[kZ]}, {}, b.any, b.out, axis == kY});
      }
      const View passes = b.scratch();
      const Loop rows = b.loop.over(b.loop.box.grown(kX, 6));
      kernels::convolve({rows.over(rows.box.grown(kY, 6)), kZ, lines[kZ], b.any, passes});
      kernels::convolve({rows, kY, lines[kY], passes, passes[1]});
      kernels::convolve({b.loop, kX, lines[kX], passes[1], b.out, axis == kY});
    });
    check_kernel("wrap", [](Bench& b, Axis axis) {
      // The halo is wider than the period along y.
      const Box period{{}, {4, 2, 1}};
      const Index3 widths{3, 3, axis == kZ ? 0 : 1};
      const View fields = b.out.shifted({3, 3, 1});
      if (b.loop.place != Place::kHost)
        return kernels::wrap({b.loop.over(period), widths, 2, fields});
      const Grid grid{period.end};
      for_each_index({-1 * widths, period.end + widths}, [&](const Index3& cell) {
        const Index3 image =
            per_axis([&](Axis i) { return (cell[i] + 3 * grid.cells[i]) % grid.cells[i]; });
        for (const int i : {0, 1}) fields[i](cell) = fields[i](image);
      });
    });
  }

  TEST_CASE("the kernels of WENO") {
    for (int r = 1; r <= 5; ++r) {
      CAPTURE(r);
      check_kernel("reconstruction and edges", [=](Bench& b, Axis axis) {
        const Weno weno{.radius = r, .power = 1 + 0.5 * ((r + axis) % 3)};
        kernels::reconstruct({b.sweep(axis), axis, weno, b.any, b.carry(axis), b.out, b.out[1]});
        for (const bool first : {true, false}) {
          kernels::add_edge_share({b.sweep(axis), next(axis), axis, weno, b.any, b.any[1], b.fluid,
                                   b.any[2], b.carry(axis), b.out[2], b.out[3], first});
        }
      });
    }
    for (const Flux flux : {Flux::kRusanov, Flux::kLowMach}) {
      check_kernel("Riemann", [=](Bench& b, Axis axis) {
        kernels::solve_riemann({b.loop, b.physics, 0.1, b.fluid, b.fluid.shifted(axis, 1), b.any,
                                b.rim, b.out, b.out[5], b.out[8], b.out[10], b.out[12], flux});
      });
    }
  }

  TEST_CASE("the kernels of single points") {
    check_kernel("combine",
                 [](Bench& b, Axis) { kernels::combine({b.loop, 0.3, b.any, 0.7, b.out, b.out}); });
    check_kernel("boost", [](Bench& b, Axis) {
      kernels::boost({b.loop, {0.1, 0.2, 0.3}, b.physics.has_energy(), b.out});
    });
    check_kernel("stress", [](Bench& b, Axis axis) {
      kernels::gradient_to_stress({b.loop, axis == kX, b.out});
    });
    check_kernel("energy flux", [](Bench& b, Axis) {
      kernels::dissipative_energy_flux(
          {b.loop, b.physics, b.fluid, b.field, b.any, b.any[9], b.out});
    });
    check_kernel("sources", [](Bench& b, Axis axis) {
      kernels::point_sources({b.loop, b.physics, b.fluid, b.field, 0.3, b.any, 0.7, b.any[3], b.out,
                              b.out[3], axis == kX});
    });
    check_kernel("velocity",
                 [](Bench& b, Axis) { kernels::point_velocity({b.loop, b.fluid, b.out}); });
    check_kernel(
        "electric field",
        [](Bench& b, Axis axis) {
          kernels::centre_electric({b.loop,
                                    b.physics,
                                    axis == kX ? Flux::kRusanov : Flux::kLowMach,
                                    0.1,
                                    b.fluid,
                                    b.field,
                                    {b.rim, b.rim, b.rim},
                                    b.out,
                                    b.out[3]});
        },
        true);
    check_kernel("cells", [](Bench& b, Axis) { kernels::update_cells({bench_update(b), b.any}); });
    check_kernel("faces", [](Bench& b, Axis axis) {
      kernels::update_faces({bench_update(b), axis, kBenchSpacing, b.any});
      kernels::negative_curl({b.loop, axis, kBenchSpacing, b.any, b.out[2]});
    });
  }

  TEST_CASE("the kernels of boundaries, conduction and scalars") {
    check_kernel("fit", [](Bench& b, Axis axis) {
      kernels::extend_by_fit({b.loop.with(axis, 2, 3), axis, -1, 2,
                              stencils::continuation(2, axis == kY, false, Fit::kFree), b.out});
    });
    check_kernel("given pressure", [](Bench& b, Axis) {
      kernels::keep_given_pressure({b.loop, b.out, b.any, b.any[1], b.any[2]});
    });
    check_kernel("temperature", [](Bench& b, Axis) {
      kernels::point_temperature({b.loop, b.physics, b.fluid, b.field, b.out});
    });
    check_kernel("products", [](Bench& b, Axis) {
      kernels::divide({b.loop, b.any, b.fluid, b.out});
      kernels::add_product({b.loop, b.any, b.any[1], b.out[1]});
    });
    check_kernel("scalars", [](Bench& b, Axis axis) {
      kernels::scalar_flux({b.loop, axis, 0.1 * int{axis}, b.any, b.out, b.any[1], b.any[2],
                            b.any[3], b.fluid, b.out[1]});
      kernels::find_scalar_shares(
          {b.loop, 0.01, kBenchSpacing, -0.5, 0.5, b.fluid, b.any, b.any[1], b.any[4], b.out[2]});
      kernels::limit_scalar_flux({b.loop, axis, b.fluid, b.any, b.any[1], b.any[2], b.out[4]});
    });
  }

  TEST_CASE("the kernels that capture shocks") {
    check_kernel("marks", [](Bench& b, Axis axis) {
      kernels::copy_where_marked({b.loop, b.levels, b.levels.shifted(axis, -1), b.any, b.out});
      const auto [fifth_order, lower] = kernels::count_levels({b.loop, b.levels});
      b.note({double(fifth_order), double(lower)});
    });
    check_kernel("primitives", [](Bench& b, Axis) {
      const auto found = kernels::to_primitives({b.loop, b.physics, b.fluid, b.field, b.out});
      CHECK(found.physical);
      CHECK(!kernels::to_primitives({b.loop, b.physics, b.any, b.field, b.scratch()}).physical);
      b.note({found.largest_field});
    });
    check_kernel("sensor", [](Bench& b, Axis) {
      CHECK(kernels::find_rough_cells({b.loop, b.physics.magnetic, 1, b.fluid, {}, b.marks}));
    });
    check_kernel("widen",
                 [](Bench& b, Axis axis) { kernels::widen({b.loop, axis, 2, b.any, b.out}); });
    check_kernel("fall back", [](Bench& b, Axis) {
      kernels::fall_back_on_averages(
          {b.loop, b.physics, b.levels, b.fluid, b.field, b.out, b.out[5]});
    });
    for (const double order : {level::kFifthOrder, level::kFirstOrder}) {
      check_kernel("upwind fluxes", [=](Bench& b, Axis axis) {
        const View nearby = b.out[8];
        kernels::widen({b.sweep(axis), axis, 1, b.levels, nearby});
        kernels::upwind_fluxes(
            {b.loop, axis, order, b.physics, b.fluid, b.any, b.levels, nearby, b.out, b.out[5]});
      });
    }
    check_kernel("upwind edges", [](Bench& b, Axis axis) {
      kernels::upwind_edges({b.loop, axis, b.fluid, b.any, b.any[3], b.levels, b.out});
      kernels::match_poynting_flux({b.loop, axis, b.fluid, b.levels, b.any, b.any[3], b.out[1]});
      kernels::add_edge_resistivity(
          {b.loop, axis, 0.1, kBenchSpacing, b.field, b.levels, b.out[2]});
    });
    check_kernel("trial", [](Bench& b, Axis) {
      const auto [lowered, fifth, first, corrected] =
          kernels::try_step({b.loop,
                             b.physics,
                             0.05,
                             kBenchSpacing,
                             b.fluid,
                             b.fluid,
                             {b.any, b.any[5], b.any[10]},
                             {b.any[1], b.any[4], b.any[7]},
                             b.any[2],
                             b.marks,
                             b.out,
                             b.out[1]});
      CHECK(lowered > 0);
      b.note({double(lowered), double(fifth), double(first), double(corrected)});
    });
    check_kernel("gentle", [](Bench& b, Axis) {
      CHECK(!kernels::is_gentle(bench_step(b, 10)));
      b.note({kernels::is_gentle(bench_step(b, 1e-3)) ? 1.0 : 0.0});
    });
    check_kernel(
        "restore",
        [](Bench& b, Axis) { b.note({double(kernels::restore_pressure(bench_step(b, 0.2)))}); },
        true);
  }
}

}  // namespace
}  // namespace mhdbench::testing
