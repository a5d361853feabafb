#include "solver/spectral/spectrum.hpp"

#include <fftw3-mpi.h>

#include <memory>
#include <numbers>

#include "solver/parallel/exact_sum.hpp"
#include "solver/parallel/gather.hpp"
#include "solver/spectral/fourier_series.hpp"

namespace mhdbench {
namespace {

/// An in-place transform of a real field, of which each rank holds some planes of constant z.
class Transform {
 public:
  explicit Transform(const Block& block) : block_(block), cells_(block.grid().cells) {
    MPI_Comm ranks = block.ranks().handle();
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
    plan_.reset(fftw_mpi_plan_dft_r2c_3d(cells_[kZ], cells_[kY], cells_[kX], real_data(),
                                         reinterpret_cast<fftw_complex*>(data_.data()), ranks,
                                         FFTW_ESTIMATE));
  }

  /// Calls `visit(mode, |ĉ|²)` for this rank's modes. Those with x > 0 stand for their opposites
  /// too.
  template <class Visit>
  void for_each_mode(const std::function<double(const Index3&)>& value, Visit visit) {
    const std::vector<double> values =
        gather(block_, [&](int rank) { return planes_[rank]; }, value);
    for (Index row = 0; row < std::ssize(values) / cells_[kX]; ++row) {
      std::copy_n(&values[row * cells_[kX]], cells_[kX], real_data() + 2 * row * half_row());
    }
    fftw_execute(plan_.get());
    auto coefficient = data_.begin();
    const auto count = static_cast<double>(product(cells_));
    for_each_index(planes_[block_.ranks().rank()].with(kX, 0, half_row()),
                   [&](const Index3& index) {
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
  for (const Axis axis : kAxes) {
    transform.for_each_mode(
        [&](const Index3& cell) { return field(axis, cell); },
        [&](const Index3& mode, double power) { shells[shell_of(mode)].add(power / 2); });
  }
  std::vector<double> spectrum;
  spectrum.reserve(shells.size());
  for (const ExactSum& shell : shells) spectrum.push_back(shell.total(block.ranks()));
  return spectrum;
}

}  // namespace mhdbench
