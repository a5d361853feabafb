// Every stencil, as the kernels apply it, against polynomials and against plain definitions.

#include <rapidcheck.h>

#include "solver/kernels/convolve.hpp"
#include "solver/kernels/reconstruct.hpp"
#include "solver/kernels/target.hpp"
#include "solver/kernels/transform.hpp"
#include "solver/stencils/interpolation.hpp"
#include "solver/stencils/transformation.hpp"
#include "solver/stencils/weno.hpp"
#include "solver/tests/fixtures.hpp"

namespace mhdbench::testing {
namespace {

constexpr Layout kLayout{{11, 3, 3}, {6, 6, 6}};
constexpr Box kStencilCells{{}, kLayout.extent};
/// Keeps the monomials of order one across the stencils.
constexpr double kSpacing = 0.125;

double power_at(int degree, double cell) { return std::pow(kSpacing * (cell - 1.3), degree); }

double power_average(int degree, double cell) {
  return (power_at(degree + 1, cell + 0.5) - power_at(degree + 1, cell - 0.5)) /
         ((degree + 1) * kSpacing);
}

template <class Value>
Array filled(Value value) {
  Array field(kLayout, 1);
  for_each_index(kStencilCells.grown(kX, 6).grown(kY, 6).grown(kZ, 6),
                 [&](const Index3& cell) { field[0](cell) = value(cell); });
  return field;
}

/// A table of `value(index)` over the cells and halos of any axis. It saves most calls of std::pow.
template <class Value>
auto tabulated(Value value) {
  constexpr Index kHalo = kLayout.halo[kX];
  std::array<double, kLayout.extent[kX] + 2 * kHalo> table{};
  for (Index i = 0; i < std::ssize(table); ++i) table[i] = value(double(i - kHalo));
  return [table](Index index) { return table[index + kHalo]; };
}

/// A field that varies only along one axis.
template <class Value>
Array filled_along(Axis axis, Value value) {
  return filled([axis, table = tabulated(value)](const Index3& i) { return table(i[axis]); });
}

template <class Expected>
double largest_error(ConstView field, Expected expected, const Box& cells = kStencilCells) {
  double largest = 0;
  for_each_index(cells, [&](const Index3& cell) {
    largest = worse(largest, std::abs(field(cell) - expected(cell)));
  });
  return largest;
}

/// Component 0 is the left side of each cell's upper face, component 1 the right.
Array reconstructed(const Array& averages, Axis axis, const Weno& weno) {
  Array sides(kLayout, 2);
  Array carry(kLayout.collapsed(axis), 1);
  kernels::reconstruct(
      {.loop = {kStencilCells.with(axis, Loop{}.sweep_start(axis), kStencilCells.end[axis])},
       .axis = axis,
       .weno = weno,
       .averages = averages[0],
       .carry = carry[0],
       .left = sides[0],
       .right = sides[1]});
  return sides;
}

template <class Test>
void on_every_target(Test test) {
  for (const std::string& target : vector_targets()) {
    CAPTURE(target);
    use_vector_target(target);
    test();
  }
  use_vector_target(vector_targets().front());
}

/// Checks that a stencil is exact up to `degree`, and not beyond.
void check_exact_up_to(int degree, const std::function<double(int)>& error_at) {
  CAPTURE(degree);
  for (int lower = 0; lower <= degree; ++lower) CHECK(error_at(lower) < 2e-13);
  CHECK(error_at(degree + 1) > 1e-10);
}

TEST_CASE("the largest error of a field is NaN if any of its cells is") {
  for_each_index(kStencilCells, [](const Index3& spoilt) {
    const Array field = filled([&](const Index3& i) { return i == spoilt ? std::nan("") : 1.0; });
    REQUIRE(std::isnan(largest_error(field[0], [](const Index3&) { return 0.0; })));
  });
}

TEST_CASE("face-to-volume interpolation is exact for polynomials below its order") {
  on_every_target([] {
    for (const Axis axis : kAxes) {
      for (int radius = 1; radius <= 5; ++radius) {
        check_exact_up_to(2 * radius - 1, [&](int degree) {
          const Array faces =
              filled_along(axis, [&](double i) { return power_at(degree, i - 0.5); });
          Array cells(kLayout, 1);
          kernels::convolve(
              {{kStencilCells}, axis, stencils::kFaceToVolume[radius], faces[0], cells[0]});
          return largest_error(
              cells[0], [&](const Index3& i) { return power_average(degree, double(i[axis])); });
        });
      }
    }
  });
}

TEST_CASE("WENO is exact to the degree of a substencil, and with linear weights to twice that") {
  on_every_target([] {
    for (const Axis axis : kAxes) {
      for (int radius = 1; radius <= 5; ++radius) {
        for (const Weno weno : {Weno{radius, 1, 1e-12}, Weno{radius, 2, 1e-6},
                                Weno{radius, 2, 1e60}, Weno{radius, 0, 1e-6}}) {
          check_exact_up_to(
              weno.power == 0 || weno.epsilon > 1 ? 2 * radius : radius, [&](int degree) {
                const Array sides = reconstructed(
                    filled_along(axis, [&](double i) { return power_average(degree, i); }), axis,
                    weno);
                const auto exact = [&](const Index3& i) {
                  return power_at(degree, double(i[axis]) + 0.5);
                };
                return largest_error(sides[0], exact) + largest_error(sides[1], exact);
              });
        }
      }
    }
  });
}

TEST_CASE("the stencils of the linear reconstruction are exact up to their order") {
  on_every_target([] {
    for (const Axis axis : kAxes) {
      const auto check = [&](const stencils::Line& line, int degree, auto given, auto expected) {
        check_exact_up_to(degree, [&](int d) {
          const Array from = filled_along(axis, [&](double i) { return given(d, i); });
          Array to(kLayout, 1);
          kernels::convolve({{kStencilCells}, axis, line, from[0], to[0]});
          return largest_error(to[0],
                               [&](const Index3& i) { return expected(d, double(i[axis])); });
        });
      };
      const auto above = [](int d, double i) { return power_at(d, i + 0.5); };
      const auto slope = [](int d, double i) { return d == 0 ? 0 : d * power_at(d - 1, i); };
      for (int r = 1; r <= 5; ++r) {
        const stencils::Line to_points = stencils::transformation(Towards::kPoints, r - 1);
        check(to_points, 2 * r - 1, power_average, power_at);
        check(stencils::transformation(Towards::kAverages, r - 1), 2 * r - 1, power_at,
              power_average);
        check(stencils::midpoint(r), 2 * r + 1, power_at, above);
        check(stencils::midpoint(r, {.sharpening = 1}), 2 * r - 1, power_at, above);
        check(stencils::jump(r), 2 * r, power_at, [](int, double) { return 0.0; });
        check(stencils::differenced(to_points, 1 / kSpacing), 2 * r, above, slope);
      }
    }
  });
}

/// The largest error over all monomials of one total degree in the averaged axes.
double transformation_error(const Loop& loop, bool volume, Towards direction, int reach,
                            int degree) {
  double largest = 0;
  for (int a = 0; a <= degree; ++a) {
    for (int b = 0; b <= (volume ? degree - a : 0); ++b) {
      const auto monomial = [&](bool averaged) {
        const auto factor = [&](int power) {
          return tabulated(
              [&](double i) { return averaged ? power_average(power, i) : power_at(power, i); });
        };
        return [order = loop.order, first = factor(a), second = factor(b),
                third = factor(degree - a - b)](const Index3& i) {
          return first(i[order[0]]) * second(i[order[1]]) * third(i[order[2]]);
        };
      };
      const Array from = filled(monomial(direction == Towards::kPoints));
      Array to(kLayout, 1);
      (volume ? kernels::transform_cells
              : kernels::transform_faces)({loop, direction, reach, 1, from[0], to[0]});
      largest = worse(largest_error(to[0], monomial(direction == Towards::kAverages)), largest);
    }
  }
  return largest;
}

TEST_CASE("face and cell transformations are exact for polynomials below their order") {
  on_every_target([] {
    for (const Towards direction : {Towards::kPoints, Towards::kAverages}) {
      for (int reach = 0; reach <= 4; ++reach) {
        for (const auto& order :
             {std::array{kY, kX, kZ}, std::array{kX, kY, kZ}, std::array{kX, kZ, kY}}) {
          check_exact_up_to(2 * reach + 1, [&](int degree) {
            return transformation_error({kStencilCells, order}, false, direction, reach, degree);
          });
        }
        check_exact_up_to(2 * reach + 1, [&](int degree) {
          return transformation_error({kStencilCells}, true, direction, reach, degree);
        });
      }
    }
  });
}

using Polynomial = std::vector<long double>;

long double integral(const Polynomial& p, const Polynomial& q, long double from) {
  long double sum = 0;
  for (std::size_t i = 0; i < p.size(); ++i) {
    for (std::size_t j = 0; j < q.size(); ++j) {
      sum +=
          p[i] * q[j] * (std::pow(from + 1, i + j + 1) - std::pow(from, i + j + 1)) / (i + j + 1);
    }
  }
  return sum;
}

Polynomial derivative(const Polynomial& p) {
  Polynomial slope;
  for (std::size_t i = 1; i < p.size(); ++i) slope.push_back(p[i] * i);
  return slope;
}

/// The polynomial with the given averages from cell `first` on: the derivative of the Lagrange
/// polynomial through their running sums. Cell 0 spans [−1, 0].
Polynomial matching(const std::vector<double>& averages, int first) {
  const auto nodes = static_cast<int>(averages.size()) + 1;
  Polynomial primitive(nodes);
  long double sum = 0;
  for (int node = 1; node < nodes; ++node) {
    sum += averages[node - 1];
    Polynomial basis{sum};
    for (int other = 0; other < nodes; ++other) {
      if (other == node) continue;
      basis.insert(basis.begin(), 0);
      for (std::size_t i = 0; i < basis.size(); ++i) {
        basis[i] = (basis[i] - (i + 1 < basis.size() ? basis[i + 1] : 0) * (first - 1 + other)) /
                   (node - other);
      }
    }
    for (int i = 0; i < nodes; ++i) primitive[i] += basis[i];
  }
  return derivative(primitive);
}

long double indicator_of(const Polynomial& p) {
  long double sum = 0;
  for (Polynomial d = derivative(p); !d.empty(); d = derivative(d)) sum += integral(d, d, -1);
  return sum;
}

/// The value at the upper face of the middle cell, straight from the definitions.
double weno_by_definition(const std::vector<double>& values, const Weno& weno) {
  const int r = weno.radius;
  const auto choose = [](int n, int k) {
    return std::tgamma(n + 1) / std::tgamma(k + 1) / std::tgamma(n - k + 1);
  };
  std::vector<long double> candidates;
  std::vector<long double> indicators;
  long double tau = 0;
  for (int k = 0; k <= r; ++k) {
    const Polynomial p = matching({values.begin() + k, values.begin() + k + r + 1}, k - r);
    candidates.push_back(p[0]);
    indicators.push_back(indicator_of(p));
    tau += stencils::kGlobalIndicator[r - 1][k] * indicators[k];
  }
  long double total = 0;
  long double weighted = 0;
  for (int k = 0; k <= r; ++k) {
    long double alpha = choose(r, k) * choose(r + 1, k);
    const long double roughness = weno.epsilon + indicators[k];
    if (weno.weights == Weights::kJiangShu) alpha /= std::pow(roughness, weno.power);
    if (weno.weights == Weights::kZ) {
      alpha *= 1 + std::min(std::pow(std::abs(tau) / roughness, weno.power), 1e60L);
    }
    total += alpha;
    weighted += alpha * candidates[k];
  }
  return static_cast<double>(weighted / total);
}

TEST_CASE("the global indicator of WENO-Z has its order in smooth data") {
  for (int r = 1; r <= 5; ++r) {
    const auto tau = [&](double spacing) {
      long double sum = 0;
      for (int k = 0; k <= r; ++k) {
        std::vector<double> values;
        for (int i = k; i <= k + r; ++i) values.push_back(std::exp(spacing * (i - r)));
        sum += stencils::kGlobalIndicator[r - 1][k] * indicator_of(matching(values, k - r));
      }
      return std::abs(static_cast<double>(sum));
    };
    CHECK(std::log2(tau(0.1) / tau(0.05)) > std::min(2 * r + 1, r + 4) - 0.3);
  }
}

TEST_CASE("WENO equals its definition on random data of any size from 1e-30 to 1e30") {
  on_every_target([] {
    CHECK(rc::check("both sides, for any radius, weights, power and epsilon", [] {
      const double size = std::pow(10.0, *rc::gen::element(-30, -7, 0, 9, 30));
      const Weno weno{*rc::gen::element(1, 2, 3, 4, 5), *rc::gen::element(1.0, 2.0, 3.0, 1.5, 6.0),
                      *rc::gen::element(1e-12, 1e-6, 1e-12 * size * size, size * size),
                      *rc::gen::element(Weights::kJiangShu, Weights::kZ, Weights::kLinear)};
      const Axis axis = *rc::gen::element(kX, kY, kZ);
      const auto stream = *rc::gen::arbitrary<std::uint64_t>();
      const bool flat_part = *rc::gen::arbitrary<bool>();
      const auto value = [&](Index i) {
        return flat_part && i < 1 ? size : size * noise({{32, 1, 1}}, along(kX, i), stream);
      };
      const Array sides =
          reconstructed(filled_along(axis, [&](double i) { return value(Index(i)); }), axis, weno);
      for (const int side : {0, 1}) {
        std::vector<double> stencil;
        for (int i = -weno.radius; i <= weno.radius; ++i) {
          stencil.push_back(value(side == 0 ? 1 + i : 2 - i));
        }
        RC_ASSERT(std::abs(sides[side](along(axis, 1)) - weno_by_definition(stencil, weno)) <
                  1e-12 * size);
      }
    }));
  });
}

/// The point value at the centre of a face that spans x and z, straight from the weights.
double point_by_definition(ConstView averages, const Index3& face, int reach) {
  double sum = 0;
  for (int a = -reach; a <= reach; ++a) {
    for (int c = -reach; c <= reach; ++c) {
      const stencils::Rational weight = stencils::transformation_weight<2>(
          stencils::kToPointSeries, reach, {std::abs(a), std::abs(c)});
      sum += stencils::to_double(weight) * averages(face + Index3{a, 0, c});
    }
  }
  return sum;
}

TEST_CASE("rows longer than any batch of a kernel follow the definitions on every target") {
  constexpr Layout kRow{{531, 1, 1}, {6, 6, 6}};
  constexpr Box kRowCells{{}, kRow.extent};
  Array from(kRow, 1);
  for_each_index(kRowCells.grown(kX, 6).grown(kY, 6).grown(kZ, 6), [&](const Index3& i) {
    from[0](i) = std::sin(double(i[kX] * i[kX] + 3 * i[kY] + 7 * i[kZ]));
  });
  for (int radius = 1; radius <= 5; ++radius) {
    CAPTURE(radius);
    const Weno weno{radius, 1, 1e-6};
    const auto results = [&] {
      Array to(kRow, 3);
      Array carry(kRow.collapsed(kX), 1);
      const Loop sweep{kRowCells.with(kX, Loop{}.sweep_start(kX), kRow.extent[kX])};
      kernels::reconstruct({sweep, kX, weno, from[0], carry[0], to[0], to[1]});
      kernels::transform_faces({{kRowCells}, Towards::kPoints, radius - 1, 1, from[0], to[2]});
      return to;
    };
    use_vector_target(vector_targets().front());
    const Array expected = results();
    // The definitions are slow, so they check a sample of cells from the first to the last.
    for (Index3 cell{}; cell[kX] < kRow.extent[kX]; cell[kX] += 53) {
      std::array<std::vector<double>, 2> sides;
      for (int i = -radius; i <= radius; ++i) {
        sides[0].push_back(from[0](cell + along(kX, i)));
        sides[1].push_back(from[0](cell + along(kX, 1 - i)));
      }
      for (const int side : {0, 1})
        CHECK(std::abs(expected[side](cell) - weno_by_definition(sides[side], weno)) < 1e-12);
      CHECK(std::abs(expected[2](cell) - point_by_definition(from[0], cell, radius - 1)) < 1e-13);
    }
    on_every_target([&] {
      const Array found = results();
      for (int k = 0; k < 3; ++k) {
        CHECK(largest_error(found[k], expected[k], kRowCells) < 1e-13);
      }
    });
  }
}

}  // namespace
}  // namespace mhdbench::testing
