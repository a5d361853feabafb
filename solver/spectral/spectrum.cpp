#include "solver/spectral/spectrum.hpp"

#include <fftw3-mpi.h>

#include <memory>
#include <mutex>
#include <numbers>

#include "solver/parallel/exact_sum.hpp"
#include "solver/parallel/gather.hpp"
#include "solver/parallel/parts.hpp"
#include "solver/spectral/fourier_series.hpp"

namespace mhdbench {
namespace {

/// An in-place transform of a real field, of which each rank holds some planes of constant z.
class Transform {
 public:
  explicit Transform(const Block& block) : block_(block), cells_(block.grid().cells) {
    MPI_Comm ranks = block.ranks().handle();
    fftw_init_threads();
    fftw_mpi_init();
    std::ptrdiff_t count = 0;
    std::ptrdiff_t first = 0;
    const std::ptrdiff_t size =
        fftw_mpi_local_size_3d(cells_[kZ], cells_[kY], half_row(), ranks, &count, &first);
    std::vector<std::uint64_t> bounds(2 * static_cast<std::size_t>(block.ranks().size()));
    bounds[2 * static_cast<std::size_t>(block.ranks().rank())] = first;
    bounds[2 * static_cast<std::size_t>(block.ranks().rank()) + 1] = first + count;
    block.ranks().sum(bounds);
    for (std::size_t i = 0; i < bounds.size(); i += 2) {
      planes_.push_back(Box{{}, cells_}.with(kZ, static_cast<Index>(bounds[i]),
                                             static_cast<Index>(bounds[i + 1])));
    }
    data_.resize(std::max<std::ptrdiff_t>(size, 1));
    fftw_plan_with_nthreads(threads_for(block, block.cells()));
    plan_.reset(fftw_mpi_plan_dft_r2c_3d(cells_[kZ], cells_[kY], cells_[kX], real_data(),
                                         reinterpret_cast<fftw_complex*>(data_.data()), ranks,
                                         FFTW_ESTIMATE));
  }

  void transform(ConstView field) {
    const Box planes = own_planes();
    const Grid dense{.cells = planes.extent()};
    std::vector<double> gathered;
    if (block_.ranks().size() > 1) {
      gathered = gather(block_, [&](int rank) { return planes_[rank]; }, field);
      field = {gathered.data(), {1, cells_[kX], cells_[kX] * cells_[kY]}};
    }
    const View padded{real_data(), {1, 2 * half_row(), 2 * half_row() * cells_[kY]}};
    for_each_part(block_, {{}, dense.cells}, kZ, [&](const Box& part) {
      for_each_index(part, [&](const Index3& cell) { padded(cell) = field(cell); });
    });
    fftw_execute(plan_.get());
  }

  /// This rank's modes. Those with x > 0 stand for their opposites too.
  [[nodiscard]] Box modes() const { return own_planes().with(kX, 0, half_row()); }

  /// Calls `visit(mode, |ĉ|²)` for some whole planes of modes().
  template <class Visit>
  void for_each_mode(const Box& planes, Visit visit) const {
    auto coefficient =
        data_.begin() + (planes.begin[kZ] - modes().begin[kZ]) * half_row() * cells_[kY];
    const auto count = static_cast<double>(product(cells_));
    for_each_index(planes, [&](const Index3& index) {
      const bool has_opposite = index[kX] > 0 && 2 * index[kX] < cells_[kX];
      const Index3 mode =
          per_axis([&](Axis i) { return std::min(index[i], cells_[i] - index[i]); });
      visit(mode, (has_opposite ? 2 : 1) * std::norm(*coefficient++ / count));
    });
  }

 private:
  struct Destroy {
    void operator()(fftw_plan plan) const { fftw_destroy_plan(plan); }
  };

  [[nodiscard]] const Box& own_planes() const { return planes_[block_.ranks().rank()]; }
  [[nodiscard]] Index half_row() const { return cells_[kX] / 2 + 1; }
  double* real_data() { return reinterpret_cast<double*>(data_.data()); }

  const Block& block_;
  Index3 cells_;
  std::vector<Box> planes_;
  std::vector<Complex> data_;
  std::unique_ptr<std::remove_pointer_t<fftw_plan>, Destroy> plan_;
};

}  // namespace

std::vector<double> shell_spectrum(const Block& block,
                                   const std::function<double(Axis, const Index3& cell)>& field) {
  Array values(block.layout_without_halo(), 3);
  for (const Axis axis : kAxes)
    for_each_index(block.cells(),
                   [&](const Index3& cell) { values[axis](cell) = field(axis, cell); });
  return shell_spectrum(block, values[0]);
}

std::vector<double> shell_spectrum(const Block& block, ConstView field) {
  const Grid& grid = block.grid();
  require_periodic(grid, "a spectrum");
  double longest = grid.length[grid.axes()[0]];
  for (const Axis axis : kAxes)
    longest = std::max(longest, grid.active(axis) ? grid.length[axis] : 0);
  const double unit = 2 * std::numbers::pi / longest;
  const auto shell_of = [&](const Index3& mode) {
    return std::lround(norm(wave_vector(grid, mode)) / unit);
  };
  std::vector<ExactSum> shells(shell_of(per_axis([&](Axis axis) { return grid.cells[axis] / 2; })) +
                               1);

  Transform transform(block);
  std::mutex turn;
  for (const Axis axis : kAxes) {
    transform.transform(field[axis]);
    for_each_part(block, transform.modes(), kZ, [&](const Box& planes) {
      std::vector<ExactSum> own(shells.size());
      transform.for_each_mode(
          planes, [&](const Index3& mode, double power) { own[shell_of(mode)].add(power / 2); });
      const std::scoped_lock lock(turn);
      for (std::size_t i = 0; i < own.size(); ++i) shells[i].add(own[i]);
    });
  }
  std::vector<double> spectrum;
  spectrum.reserve(shells.size());
  for (const ExactSum& shell : shells) spectrum.push_back(shell.total(block.ranks()));
  return spectrum;
}

}  // namespace mhdbench
