#include "harness/run/snapshots.hpp"

#include <fmt/format.h>

#include "harness/input/numbers.hpp"
#include "harness/input/text.hpp"
#include "harness/results/run_folder.hpp"
#include "solver/errors.hpp"
#include "solver/io/durable.hpp"
#include "solver/io/snapshot.hpp"

namespace mhdbench {

std::vector<double> snapshot_times_of(const Parameters& parameters) {
  if (!parameters.has("snapshot_times")) return {};
  std::vector<double> times;
  const std::string& text = parameters.text("snapshot_times");
  try {
    for (const std::string& word : split(text, ' ')) {
      if (word.starts_with("0,") && word.size() > 2 &&
          word.find_first_not_of("0123456789", 2) == std::string::npos)
        throw InputError(fmt::format("'{}' may be one time or two; use a decimal point", word));
    }
    for (const std::string& entry : split(replaced(text, ",", " "), ' ')) {
      if (entry.empty()) continue;
      const double time = parse_real(entry);
      if (time < 0) throw InputError(fmt::format("{} is negative", entry));
      if (!times.empty() && time <= times.back())
        throw InputError(fmt::format("{} does not come after {}", entry, times.back()));
      times.push_back(time);
    }
  } catch (const InputError& error) {
    throw InputError(fmt::format(
        "snapshot_times takes rising times between spaces or commas, like '0.1 0.25 2': {}",
        error.what()));
  }
  return times;
}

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
