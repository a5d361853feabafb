#pragma once

#include <filesystem>
#include <span>

#include "solver/fields/solution.hpp"
#include "solver/io/hdf5_file.hpp"

namespace mhdbench {

inline constexpr std::int64_t kSnapshotFormat = 1;

/// The boundary that each number of `boundary_conditions` stands for. The first three are yt's.
inline constexpr std::array kBoundaryCodes{Boundary::kPeriodic, Boundary::kWall, Boundary::kOutflow,
                                           Boundary::kGiven, Boundary::kNoSlip};

/// Writes one HDF5 file in yt's Grid Data Format. Collective; throws RunError.
void write_snapshot(const Solution& solution, double time, const std::filesystem::path& path);
/// This overload takes the cell averages of b to write, and a text that describes the problem. A
/// shock-capturing scheme adds `level`: the sensor's, or `levels` where they are higher. If there
/// is a `write_field`, it is called in place of writing b on the faces.
void write_snapshot(const Solution& solution, const CellFields& cell_field, double time,
                    const std::filesystem::path& path, const std::string& problem = {},
                    std::optional<ConstView> levels = std::nullopt,
                    const std::function<void(Hdf5File&)>& write_field = {});

struct SnapshotEntry {
  std::string file;  ///< Relative to the XDMF file.
  double time;
};

/// The XDMF text through which ParaView and VisIt read snapshots: one grid, or a time series.
std::string xdmf_for(const Grid& grid, const Physics& physics,
                     std::span<const SnapshotEntry> snapshots, bool has_levels = false);

}  // namespace mhdbench
