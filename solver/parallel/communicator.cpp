#include "solver/parallel/communicator.hpp"

#include "solver/errors.hpp"

namespace mhdbench {
namespace {

MPI_Comm duplicate_of(MPI_Comm parent) {
  MPI_Comm handle = MPI_COMM_NULL;
  MPI_Comm_dup(parent, &handle);
  return handle;
}

}  // namespace

MpiSession::MpiSession() {
  int initialised = 0;
  MPI_Initialized(&initialised);
  owner_ = initialised == 0;
  if (owner_) MPI_Init(nullptr, nullptr);
}

MpiSession::~MpiSession() {
  if (owner_) MPI_Finalize();
}

Communicator::Communicator(MPI_Comm parent) : Communicator(Adopt{}, duplicate_of(parent)) {}

Communicator::Communicator(Adopt /*tag*/, MPI_Comm handle) : handle_(handle) {
  if (handle_ == MPI_COMM_NULL) return;
  MPI_Comm_rank(handle_, &rank_);
  MPI_Comm_size(handle_, &size_);
}

Communicator::~Communicator() {
  if (handle_ != MPI_COMM_NULL) MPI_Comm_free(&handle_);
}

Communicator Communicator::duplicate() const {
  if (handle_ == MPI_COMM_NULL) return without_mpi();
  return Communicator(handle_);
}

MPI_Comm Communicator::handle() const {
  if (handle_ != MPI_COMM_NULL || !member()) return handle_;
  static const MpiSession session;
  return MPI_COMM_SELF;
}

Communicator Communicator::first_ranks(const Communicator& parent, int count) {
  MPI_Comm handle = MPI_COMM_NULL;
  MPI_Comm_split(parent.handle(), parent.rank_ < count ? 0 : MPI_UNDEFINED, parent.rank_, &handle);
  return {Adopt{}, handle};
}

Communicator Communicator::node() const {
  if (size_ == 1) return without_mpi();
  MPI_Comm node = MPI_COMM_NULL;
  MPI_Comm_split_type(handle_, MPI_COMM_TYPE_SHARED, rank_, MPI_INFO_NULL, &node);
  return {Adopt{}, node};
}

double Communicator::max(double value) const {
  max(std::span(&value, 1));
  return value;
}

void Communicator::max(std::span<double> values) const {
  if (size_ == 1) return;
  MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_DOUBLE, MPI_MAX,
                handle_);
}

std::int64_t Communicator::min(std::int64_t value) const {
  if (size_ > 1) MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_INT64_T, MPI_MIN, handle_);
  return value;
}

void Communicator::sum(std::span<std::uint64_t> values) const {
  if (size_ == 1) return;
  MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_UINT64_T, MPI_SUM,
                handle_);
}

std::string Communicator::broadcast(std::string text, int from) const {
  if (size_ == 1) return text;
  std::uint64_t length = text.size();
  MPI_Bcast(&length, 1, MPI_UINT64_T, from, handle_);
  text.resize(length);
  MPI_Bcast(text.data(), static_cast<int>(length), MPI_CHAR, from, handle_);
  return text;
}

void Communicator::on_root(const std::function<void()>& action) const {
  constexpr char kBadInput = 'I';
  constexpr char kFailed = 'R';
  std::string failure;
  if (is_root()) {
    try {
      action();
    } catch (const InputError& error) {
      failure = kBadInput + std::string(error.what());
    } catch (const std::exception& error) {
      failure = kFailed + std::string(error.what());
    }
  }
  failure = broadcast(failure);
  if (failure.empty()) return;
  if (failure.front() == kBadInput) throw InputError(failure.substr(1));
  throw RunError(failure.substr(1));
}

}  // namespace mhdbench
