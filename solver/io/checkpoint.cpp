#include "solver/io/checkpoint.hpp"

#include <fmt/format.h>

#include "solver/io/durable.hpp"
#include "solver/io/hdf5_file.hpp"
#include "solver/support/digest.hpp"

namespace mhdbench {
namespace {

/// The contents of a checkpoint other than its fields.
struct Header {
  /// Steps, evaluations, time, end time, planned step, steps left, the integrator's step and its
  /// halvings, the two injected energies, then the Euler step of each earlier solution.
  std::vector<double> progress;
  std::string notes;
  /// The two injected energies of each stored state. Format 1 has none.
  std::vector<double> injected;
  /// Empty unless the scheme captures shocks. It holds the three counts of cells, the halved steps,
  /// then the energy added to each stored state.
  std::vector<double> shocks;
};

constexpr int kFixedEntries = 10;

std::vector<double> flatten(const Simulation::Progress& p) {
  const auto real = [](std::int64_t count) { return static_cast<double>(count); };
  std::vector<double> values{real(p.steps),   real(p.evaluations),
                             p.plan.time,     p.plan.end_time,
                             p.plan.dt,       real(p.plan.steps_left),
                             p.integrator.dt, real(p.integrator.halvings),
                             p.injected[0],   p.injected[1]};
  for (const double step : p.integrator.euler_steps) values.push_back(step);
  return values;
}

std::vector<double> flatten_injected(const Simulation::Progress& p) {
  std::vector<double> values(p.injected.begin(), p.injected.end());
  for (const Injection& pair : p.injected_earlier) {
    values.insert(values.end(), pair.begin(), pair.end());
  }
  return values;
}

std::vector<double> flatten_shocks(const Simulation::Progress& p) {
  std::vector<double> values;
  const LevelCounts& cells = p.shocks.cells;
  for (const std::int64_t count :
       {cells.all, cells.fifth_order, cells.first_order, p.shocks.halved_steps}) {
    values.push_back(static_cast<double>(count));
  }
  values.push_back(p.shocks.energy_added);
  values.insert(values.end(), p.added_earlier.begin(), p.added_earlier.end());
  return values;
}

/// Format 1 holds only an estimate of the injected energy, and none for the integrator's history.
/// So each state is taken to have received what was due at its time.
void assume_injection_as_due(const Problem& problem, Simulation::Progress& p) {
  if (!problem.forcing) return;
  const auto due_at = [&](double time) {
    return Injection{problem.forcing->kinetic.rate * time, problem.forcing->magnetic.rate * time};
  };
  p.injected = due_at(p.plan.time);
  const double spacing = std::ldexp(p.integrator.dt, -p.integrator.halvings);
  double time = p.plan.time - spacing * static_cast<double>(p.integrator.euler_steps.size());
  for (const double euler_step : p.integrator.euler_steps) {
    p.injected_earlier.push_back(due_at(time));
    if (euler_step != 0) p.injected_earlier.push_back(due_at(time + euler_step));
    time += spacing;
  }
}

Simulation::Progress progress_of(const Header& header, const Problem& problem) {
  const std::vector<double>& v = header.progress;
  Simulation::Progress p{
      .steps = std::llround(v.at(0)),
      .evaluations = std::llround(v.at(1)),
      .plan = {v.at(2), v.at(3), v.at(4), std::llround(v.at(5))},
      .integrator = {v.at(6), static_cast<int>(v.at(7)), {v.begin() + kFixedEntries, v.end()}},
      .injected = {v.at(8), v.at(9)}};
  for (std::size_t i = 2; i + 1 < header.injected.size(); i += 2) {
    p.injected_earlier.push_back({header.injected[i], header.injected[i + 1]});
  }
  if (const std::vector<double>& s = header.shocks; !s.empty()) {
    p.shocks = {{std::llround(s.at(0)), std::llround(s.at(1)), std::llround(s.at(2))},
                s.at(4),
                std::llround(s.at(3))};
    p.added_earlier.assign(s.begin() + 5, s.end());
  }
  if (header.injected.empty()) assume_injection_as_due(problem, p);
  return p;
}

std::string field_name(std::int64_t position, const State& state, int variable) {
  return fmt::format("states/{}/{}", position, state.name(variable));
}

std::vector<char> checksum(const Communicator& ranks, Digest fields, const Header& header) {
  fields.merge(ranks);
  std::string all = fields.hexadecimal() + header.notes;
  for (const double value : header.progress) all += fmt::format(" {}", value);
  for (const double value : header.injected) all += fmt::format(" {}", value);
  for (const double value : header.shocks) all += fmt::format(" {}", value);
  const std::string digest = digest_of(all);
  return {digest.begin(), digest.end()};
}

Header read_header(Hdf5File& file) {
  const auto format = file.read<std::int64_t>("checkpoint_format");
  file.require(format.size() == 1 && format[0] >= 1, "it is not a checkpoint");
  if (format[0] > kCheckpointFormat) {
    file.refuse(
        fmt::format("it is not a checkpoint of format 1 to {}; a newer mhdbench may read it",
                    kCheckpointFormat));
  }
  const std::vector<char> notes = file.read<char>("notes");
  return {file.read<double>("progress"),
          {notes.begin(), notes.end()},
          format[0] > 1 ? file.read<double>("injected") : std::vector<double>{},
          file.has("shocks") ? file.read<double>("shocks") : std::vector<double>{}};
}

}  // namespace

void write_checkpoint(const Simulation& simulation, const std::string& notes,
                      const std::filesystem::path& path, const std::filesystem::path& previous) {
  const Block& block = simulation.stored_block();
  const Communicator& ranks = block.ranks();
  const Simulation::Progress progress = simulation.progress();
  const Header header{flatten(progress), ranks.broadcast(notes), flatten_injected(progress),
                      simulation.problem().scheme.captures_shocks ? flatten_shocks(progress)
                                                                  : std::vector<double>{}};
  const std::vector<const State*> states = simulation.stored_states();
  const std::int64_t bytes = std::ssize(states) * simulation.state().variables() *
                             block.grid().cell_count() * std::int64_t{sizeof(double)};

  const auto partial =
      write_partial(ranks, path, bytes + std::ssize(header.notes), [&](Hdf5File& file) {
        file.write("checkpoint_format", std::vector{kCheckpointFormat}, {});
        file.write("state_count", std::vector<std::int64_t>{std::ssize(states)}, {});
        file.write("progress", header.progress, {std::ssize(header.progress)});
        file.write("injected", header.injected, {std::ssize(states), 2});
        if (!header.shocks.empty())
          file.write("shocks", header.shocks, {std::ssize(header.shocks)});
        file.write("notes", std::vector(header.notes.begin(), header.notes.end()),
                   {std::ssize(header.notes)});
        Digest fields;
        std::int64_t stream = 0;
        for (std::int64_t position = 0; position < std::ssize(states); ++position) {
          const State& state = *states[position];
          for (int i = 0; i < state.variables(); ++i) {
            file.write_field(field_name(position, state, i), block, state.variable(i),
                             state.normal(i));
            fields.add(stream++, block, state.variable(i), state.normal(i));
          }
        }
        const std::vector<char> sum = checksum(ranks, fields, header);
        file.write("checksum", sum, {std::ssize(sum)});
      });
  verify_checkpoint(simulation, partial);
  ranks.on_root([&] {
    if (std::filesystem::exists(path)) publish(path, previous);
    publish(partial, path);
  });
}

std::string verify_checkpoint(const Simulation& simulation, const std::filesystem::path& path) {
  const Block& block = simulation.stored_block();
  Hdf5File file(block.ranks(), path, Hdf5File::Mode::kRead);
  const Header header = read_header(file);
  const std::int64_t count = file.read<std::int64_t>("state_count").at(0);
  Array field(block.layout_without_halo(), 1);
  Digest fields;
  std::int64_t stream = 0;
  for (std::int64_t position = 0; position < count; ++position) {
    for (int i = 0; i < simulation.state().variables(); ++i) {
      const std::optional<Axis> normal = simulation.state().normal(i);
      file.read_field(field_name(position, simulation.state(), i), block, field[0], normal);
      fields.add(stream++, block, field[0], normal);
    }
  }
  file.require(checksum(block.ranks(), fields, header) == file.read<char>("checksum"),
               "its data do not match their checksum");
  return header.notes;
}

void restore_checkpoint(Simulation& simulation, const std::filesystem::path& path) {
  const Block& block = simulation.stored_block();
  Hdf5File file(block.ranks(), path, Hdf5File::Mode::kRead);
  const Simulation::Progress progress = progress_of(read_header(file), simulation.problem());
  simulation.restore(progress, [&](int position, State& state) {
    for (int i = 0; i < state.variables(); ++i) {
      file.read_field(field_name(position, state, i), block, state.variable(i), state.normal(i));
    }
  });
}

}  // namespace mhdbench
