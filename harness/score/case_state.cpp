#include "harness/score/case_state.hpp"

#include "cases/support/exact_case.hpp"
#include "harness/config/settings.hpp"
#include "harness/foreign/foreign_state.hpp"
#include "solver/fields/boundary_faces.hpp"
#include "solver/io/snapshot.hpp"

namespace mhdbench {
namespace {

std::unique_ptr<Case> checked_case(const Configuration& configuration) {
  std::unique_ptr<Case> subject = configuration.make_case();
  validate(subject->problem());
  require_memory_for(configuration.cells);
  return subject;
}

}  // namespace

CaseState::CaseState(Configuration configuration, double time, Representation form)
    : configuration_(std::move(configuration)),
      time_(time),
      form_(form),
      subject_(checked_case(configuration_)),
      block_(Communicator::without_mpi(), subject_->problem().grid,
             subject_->problem().scheme.halo()),
      solution_(block_, subject_->problem().physics, subject_->problem().scheme) {
  State& state = solution_.edit();
  if (time == 0) {
    time_ = subject_->problem().start_time;
    subject_->initialise(block_, state);
  } else if (const auto* exact = dynamic_cast<const ExactCase*>(subject_.get())) {
    set_averages(block_, exact->exact(block_, time), state);
  } else {
    throw InputError(
        "the case has no exact solution, so only its initial state is known; leave --time out");
  }
  derive_upper_faces(block_, state, subject_->problem().given, time_);
  require_field_along_walls(block_, state);
  if (form_.has_points()) take_point_values();
  // The boundary conditions treat b as face values, and would corrupt a cell-centred b.
  if (held().has_faces()) solution_.complete();
}

/// With a potential, b is the curl that the code itself finds, and the pressure stays exact.
void CaseState::take_point_values() {
  const Grid& grid = block_.grid();
  const bool magnetic = solution_.physics().magnetic;
  const PointState points = subject_->point_state(time_);
  CentredVector b;
  if (form_.field == FieldPlace::kPotential) {
    for_each_index(block_.cells(), [&](const Index3& cell) {
      const Vector3 value = magnetic ? points.potential(centre_of(grid, cell)) : Vector3{};
      for (const Axis axis : kAxes) potential_[axis].push_back(value[axis]);
    });
    if (magnetic) mean_field_ = points.mean_field;
    b = curl_of(potential_, mean_field_, grid, form_.curl_order);
  }
  State& state = solution_.edit();
  const auto value_at = [&](const Index3& cell) {
    const CellValues exact = points.at(grid, cell, form_.field);
    if (form_.field != FieldPlace::kPotential) return exact;
    return in_field(exact, per_axis([&](Axis axis) { return b[axis][grid.ordinal(cell)]; }));
  };
  set_averages(block_, value_at, state);
  for (const Axis axis : kAxes) {
    if (!magnetic || !form_.has_faces() || !grid.bounded(axis)) continue;
    for_each_index(block_.cells().layer(axis, grid.cells[axis]), [&](const Index3& face) {
      Vector3 position = centre_of(grid, face);
      position[axis] = grid.face(axis, face[axis]);
      state.magnetic[axis](face) = points.values(position).b[axis];
    });
  }
}

CellFields CaseState::field_at_cells() const {
  const FaceFields& stored = solution_.state().magnetic;
  CellFields field(block_.layout_without_halo(), stored.components());
  const auto take = [&](const ExactCase::Averages& values) {
    for_each_index(block_.cells(), [&](const Index3& cell) {
      const Vector3 b = values(cell).b;
      for (int i = 0; i < field.components(); ++i) field[i](cell) = b[i];
    });
  };
  if (!held().has_faces()) {
    copy(block_.cells(), field.components(), stored[0], field[0]);
  } else if (form_.has_points()) {
    take([&, points = subject_->point_state(time_)](const Index3& cell) {
      return points.at(block_.grid(), cell, FieldPlace::kCells);
    });
  } else if (const auto* exact = dynamic_cast<const ExactCase*>(subject_.get())) {
    take(exact->exact_over_cells(block_, time_));
  } else {
    copy(block_.cells(), field.components(), solution_.cell_field()[0], field[0]);
  }
  return field;
}

void CaseState::write(const std::filesystem::path& path) const {
  std::function<void(Hdf5File&)> write_field;
  if (!form_.has_faces()) {
    write_field = [&](Hdf5File& file) {
      if (form_.field != FieldPlace::kPotential) return;
      const Index3& n = block_.grid().cells;
      for (const Axis axis : kAxes) {
        file.write(std::string("/potential/a_") + name_of(axis), potential_[axis],
                   {n[kZ], n[kY], n[kX]});
      }
      file.set_attribute("/potential", "mean_field",
                         std::vector<double>(mean_field_.begin(), mean_field_.end()), {3});
    };
  }
  Json problem = problem_json(configuration_);
  problem.erase("scheme");
  write_snapshot(solution_, field_at_cells(), time_, path, problem.dump(), std::nullopt,
                 write_field);
}

std::string obstacle_to_form(const Case& subject, const Representation& form) {
  if (!form.has_points()) return {};
  const PointState points = subject.point_state(subject.problem().start_time);
  if (!points.values) return "the code holds point values, and the case knows only averages";
  if (form.field == FieldPlace::kPotential && subject.problem().physics.magnetic &&
      !points.potential) {
    return "the code holds a potential, and the case has none that is periodic where its box is";
  }
  return {};
}

}  // namespace mhdbench
