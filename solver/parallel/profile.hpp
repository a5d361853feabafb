#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <string_view>

namespace mhdbench {

enum class Phase : std::uint8_t {
  kReconstruction,
  kPointValues,
  kRiemann,
  kFluxDivergence,
  kEdges,
  kDissipation,
  kSources,
  kUpdate,
  kCellField,
  kPeriodicCopies,
  kCommunication,
  kOther,
};

inline constexpr std::array<std::string_view, 12> kPhaseNames{
    "reconstruction", "point_values",    "riemann",       "flux_divergence",
    "edges",          "dissipation",     "sources",       "update",
    "cell_field",     "periodic_copies", "communication", "other"};

/// Where one rank's time goes, and what it sends.
struct Profile {
  using Clock = std::chrono::steady_clock;

  /// Charges the time while it lives to one phase, except what an inner scope takes.
  class Scope {
   public:
    Scope(Profile& profile, Phase phase) : profile_(profile), outer_(profile.switch_to(phase)) {}
    ~Scope() { profile_.switch_to(outer_); }
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;

   private:
    Profile& profile_;
    Phase outer_;
  };

  /// Returns the phase that ends.
  Phase switch_to(Phase phase) {
    const Clock::time_point now = Clock::now();
    seconds[static_cast<std::size_t>(current)] +=
        std::chrono::duration<double>(now - since).count();
    since = now;
    const Phase ended = current;
    current = phase;
    return ended;
  }

  std::array<double, kPhaseNames.size()> seconds{};
  std::int64_t messages = 0;
  std::int64_t bytes = 0;
  Phase current = Phase::kOther;
  Clock::time_point since = Clock::now();
};

}  // namespace mhdbench
