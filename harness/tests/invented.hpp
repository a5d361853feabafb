#pragma once

#include "harness/config/settings.hpp"
#include "harness/results/result.hpp"

namespace mhdbench::testing {

inline Result invented_result(const Configuration& configuration, double error) {
  Result result =
      Result::from(Json::object({{"format", kResultFormat},
                                 {"status", name_of(Status::kFinished)},
                                 {"config", configuration_json(configuration)},
                                 {"changed", Json::array()},
                                 {"metrics", Json::object()},
                                 {"cost", Json::object({{"core_seconds", 1.0}})},
                                 {"provenance", Json::object({{"cpu", "an invented processor"},
                                                              {"vector_target", "avx2"}})}}));
  result.metrics = {{"l2_error", error}};
  return result;
}

}  // namespace mhdbench::testing
