// The derived coefficients against the fractions that Teissier and Müller print, and against the
// WENO formulas of Jiang and Shu (1996) and of Balsara and Shu (2000).

#include <doctest/doctest.h>

#include <vector>

#include "solver/stencils/interpolation.hpp"
#include "solver/stencils/transformation.hpp"
#include "solver/stencils/weno.hpp"

namespace mhdbench::stencils {
namespace {

/// `printed` has a row for each reach from 1, with its weights in the order of `offsets`.
template <std::size_t Dimensions>
void check_printed(const Row<Rational>& series,
                   const std::vector<std::array<int, Dimensions>>& offsets,
                   const std::vector<std::vector<Rational>>& printed) {
  for (int reach = 1; reach <= 4; ++reach) {
    const std::vector<Rational>& weights = printed[reach - 1];
    for (std::size_t i = 0; i < offsets.size(); ++i) {
      CAPTURE(reach);
      CAPTURE(i);
      CHECK(transformation_weight(series, reach, offsets[i]) ==
            (i < weights.size() ? weights[i] : Rational{}));
    }
  }
}

TEST_CASE("face-to-volume weights are the printed ones") {
  const std::vector<std::pair<std::int64_t, std::vector<std::int64_t>>> printed{
      {2, {1}},
      {24, {13, -1}},
      {1440, {802, -93, 11}},
      {120960, {68323, -9531, 1879, -191}},
      {7257600, {4134338, -641776, 162680, -28939, 2497}}};
  for (int radius = 1; radius <= kMaxRadius; ++radius) {
    const auto& [denominator, numerators] = printed[radius - 1];
    for (int n = 0; n < radius; ++n) {
      CHECK(face_to_volume_weights(radius)[n] == Rational(numerators[n], denominator));
    }
  }
}

TEST_CASE("line transformations are the printed ones") {
  const std::vector<std::array<int, 1>> offsets{{0}, {1}, {2}, {3}, {4}};
  check_printed(
      kToPointSeries, offsets,
      {{{13, 12}, {-1, 24}},
       {{1067, 960}, {-29, 480}, {3, 640}},
       {{30251, 26880}, {-7621, 107520}, {159, 17920}, {-5, 7168}},
       {{5851067, 5160960}, {-100027, 1290240}, {31471, 2580480}, {-425, 258048}, {35, 294912}}});
  check_printed(kToAverageSeries, offsets,
                {{{11, 12}, {1, 24}},
                 {{863, 960}, {77, 1440}, {-17, 5760}},
                 {{215641, 241920}, {6361, 107520}, {-281, 53760}, {367, 967680}},
                 {{41208059, 46448640},
                  {3629953, 58060800},
                  {-801973, 116121600},
                  {49879, 58060800},
                  {-27859, 464486400}}});
}

TEST_CASE("face transformations are the printed ones") {
  const std::vector<std::array<int, 2>> offsets{{0, 0}, {1, 0}, {2, 0}, {1, 1}, {3, 0},
                                                {2, 1}, {4, 0}, {3, 1}, {2, 2}};
  check_printed(kToPointSeries, offsets,
                {{{7, 6}, {-1, 24}},
                 {{1771, 1440}, {-23, 360}, {3, 640}, {1, 576}},
                 {{25451, 20160}, {-4973, 64512}, {83, 8960}, {19, 5760}, {-5, 7168}, {-1, 5120}},
                 {{5514407, 4300800},
                  {-69119, 806400},
                  {42149, 3225600},
                  {29173, 6451200},
                  {-55, 32256},
                  {-41, 89600},
                  {35, 294912},
                  {5, 172032},
                  {9, 409600}}});
  check_printed(
      kToAverageSeries, offsets,
      {{{5, 6}, {1, 24}},
       {{1159, 1440}, {1, 20}, {-17, 5760}, {1, 576}},
       {{47939, 60480}, {52223, 967680}, {-241, 48384}, {47, 17280}, {367, 967680}, {-17, 138240}},
       {{91251029, 116121600},
        {163519, 2903040},
        {-186331, 29030400},
        {193537, 58060800},
        {12011, 14515200},
        {-3667, 14515200},
        {-27859, 464486400},
        {367, 23224320},
        {289, 33177600}}});
}

TEST_CASE("cell transformations are the printed ones") {
  const std::vector<std::array<int, 3>> offsets{{0, 0, 0}, {1, 0, 0}, {2, 0, 0}, {1, 1, 0},
                                                {3, 0, 0}, {2, 1, 0}, {1, 1, 1}, {4, 0, 0},
                                                {3, 1, 0}, {2, 2, 0}, {2, 1, 1}};
  check_printed(kToPointSeries, offsets,
                {{{5, 4}, {-1, 24}},
                 {{1301, 960}, {-97, 1440}, {3, 640}, {1, 576}},
                 {{341519, 241920},
                  {-80881, 967680},
                  {173, 17920},
                  {119, 34560},
                  {-5, 7168},
                  {-1, 5120},
                  {-1, 13824}},
                 {{15997789, 11059200},
                  {-1829207, 19353600},
                  {25751, 1843200},
                  {11723, 2419200},
                  {-65, 36864},
                  {-1019, 2150400},
                  {-47, 276480},
                  {35, 294912},
                  {5, 172032},
                  {9, 409600},
                  {1, 122880}}});
  check_printed(kToAverageSeries, offsets,
                {{{3, 4}, {1, 24}},
                 {{689, 960}, {67, 1440}, {-17, 5760}, {1, 576}},
                 {{34025, 48384},
                  {47477, 967680},
                  {-2291, 483840},
                  {89, 34560},
                  {367, 967680},
                  {-17, 138240},
                  {1, 13824}},
                 {{53802803, 77414400},
                  {2939507, 58060800},
                  {-138211, 23224320},
                  {5581, 1814400},
                  {15403, 19353600},
                  {-4691, 19353600},
                  {37, 276480},
                  {-27859, 464486400},
                  {367, 23224320},
                  {289, 33177600},
                  {-17, 3317760}}});
}

TEST_CASE("optimal WENO weights are the published ones") {
  const std::vector<std::vector<Rational>> published{
      {{1, 3}, {2, 3}},
      {{1, 10}, {6, 10}, {3, 10}},
      {{1, 35}, {12, 35}, {18, 35}, {4, 35}},
      {{1, 126}, {10, 63}, {10, 21}, {20, 63}, {5, 126}},
      {{1, 462}, {5, 77}, {25, 77}, {100, 231}, {25, 154}, {1, 77}}};
  for (int radius = 1; radius <= kMaxRadius; ++radius) {
    for (int k = 0; k <= radius; ++k) {
      CHECK(derive_side(radius, true).optimal[k] == published[radius - 1][k]);
      CHECK(derive_side(radius, false).optimal[radius - k] == published[radius - 1][k]);
    }
  }
}

TEST_CASE("the indicators of WENO5 are those of Jiang and Shu") {
  // 13/12 (Δ²)² + (Δ¹ ± ½Δ²)²
  const WenoIndicator<Rational> indicator = derive_indicator(2);
  CHECK(indicator.weight[1] == 1);
  CHECK(indicator.weight[2] == Rational(13, 12));
  CHECK(indicator.form[0][1][2] == Rational(1, 2));
  CHECK(indicator.form[1][1][2] == Rational(1, 2));
  CHECK(indicator.form[2][1][2] == Rational(-1, 2));
}

}  // namespace
}  // namespace mhdbench::stencils
