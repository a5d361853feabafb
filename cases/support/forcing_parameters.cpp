#include "cases/support/forcing_parameters.hpp"

namespace mhdbench {

void add_forcing_parameters(ParameterList& list, bool magnetic, double rate) {
  const auto add_band = [&](const std::string& kind, double k_min, double k_max) {
    constexpr Range kWaves{0, 64};
    list.add({kind + "_rate", rate, kind + " energy injected per volume and time", kNotNegative})
        .add(
            {kind + "_k_min", k_min, "smallest forced wavenumber, in waves across the box", kWaves})
        .add({kind + "_k_max", k_max, "forced wavenumbers lie below this", kWaves});
  };
  add_band("kinetic", 1, 3);
  if (magnetic) add_band("magnetic", 4, 5);
  list.add({"solenoidal_weight",
            1.0,
            "1 for a solenoidal acceleration, 0 for a compressive one",
            {0, 1}})
      .add({"correlation_time",
            kPaperTurnoverTime,
            "of the forcing; the default is the paper's turnover time",
            {1e-3}})
      .add({"seed", std::int64_t{1}, "seed of the forcing", kNotNegative});
}

Forcing forcing_of(const Parameters& set) {
  const auto band = [&](const std::string& kind) {
    if (!set.has(kind + "_rate")) return Forcing::Band{};
    return Forcing::Band{set.real(kind + "_rate"), set.real(kind + "_k_min"),
                         set.real(kind + "_k_max")};
  };
  return {.kinetic = band("kinetic"),
          .magnetic = band("magnetic"),
          .solenoidal_weight = set.real("solenoidal_weight"),
          .correlation_time = set.real("correlation_time"),
          .seed = static_cast<std::uint64_t>(set.integer("seed"))};
}

}  // namespace mhdbench
