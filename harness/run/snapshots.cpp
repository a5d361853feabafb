#include "harness/run/snapshots.hpp"

#include "harness/results/run_folder.hpp"
#include "solver/io/durable.hpp"
#include "solver/io/snapshot.hpp"

namespace mhdbench {

void Snapshots::take() {
  const std::string name = snapshot_name(times_.size());
  const std::array entry{SnapshotEntry{name + ".h5", simulation_.time()}};
  const Solution& solution = simulation_.solution();
  write_snapshot(solution, solution.cell_field(), entry[0].time, folder_ / entry[0].file, {},
                 simulation_.levels());
  times_.push_back(entry[0].time);
  simulation_.block().ranks().on_root([&] {
    const Problem& problem = simulation_.problem();
    write_file(folder_ / (name + ".xdmf"),
               xdmf_for(problem.grid, problem.physics, entry, problem.scheme.captures_shocks));
    constexpr double kLongestLag = 10;  // seconds
    if (4 * times_.size() >= 5 * listed_ || since_listed_.seconds() >= kLongestLag) write_list();
  });
}

void Snapshots::write_list() {
  if (listed_ == times_.size()) return;
  std::vector<SnapshotEntry> all;
  all.reserve(times_.size());
  for (const double time : times_) all.push_back({snapshot_name(all.size()) + ".h5", time});
  const Problem& problem = simulation_.problem();
  write_file(folder_ / "snapshots.xdmf",
             xdmf_for(problem.grid, problem.physics, all, problem.scheme.captures_shocks));
  listed_ = times_.size();
  since_listed_ = {};
}

}  // namespace mhdbench
