#pragma once

#include <mpi.h>

#include <cstdint>
#include <functional>
#include <span>
#include <string>

namespace mhdbench {

/// Keeps MPI initialised while it lives, unless the program has done that itself.
class MpiSession {
 public:
  MpiSession();
  ~MpiSession();
  MpiSession(const MpiSession&) = delete;
  MpiSession& operator=(const MpiSession&) = delete;

 private:
  bool owner_ = false;
};

/// Owns an MPI communicator. All functions but the accessors are collective.
class Communicator {
 public:
  /// A private duplicate of `parent`.
  explicit Communicator(MPI_Comm parent);
  ~Communicator();
  Communicator(const Communicator&) = delete;
  Communicator& operator=(const Communicator&) = delete;

  /// This process alone. MPI is slow to start, so it is started only if handle() is called.
  static Communicator without_mpi() { return Communicator(); }
  /// The first `count` ranks of `parent`. On the others, the result is not `member()`.
  static Communicator first_ranks(const Communicator& parent, int count);

  /// The same ranks in a private communicator.
  [[nodiscard]] Communicator duplicate() const;

  [[nodiscard]] MPI_Comm handle() const;
  [[nodiscard]] bool member() const { return size_ > 0; }
  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] bool is_root() const { return rank_ == 0; }

  /// The ranks that share this rank's memory, itself included.
  [[nodiscard]] int ranks_on_node() const { return node().size(); }
  /// This rank's number among the ranks on its node.
  [[nodiscard]] int rank_on_node() const { return node().rank(); }

  [[nodiscard]] double max(double value) const;
  void max(std::span<double> values) const;
  [[nodiscard]] std::int64_t min(std::int64_t value) const;
  [[nodiscard]] bool any(bool holds_here) const { return min(holds_here ? 0 : 1) == 0; }
  [[nodiscard]] bool all(bool holds_here) const { return !any(!holds_here); }
  /// Sums modulo 2⁶⁴, which does not depend on the order. ExactSum builds real sums on it.
  void sum(std::span<std::uint64_t> values) const;
  [[nodiscard]] std::string broadcast(std::string text, int from = 0) const;

  /// Runs `action` on the root alone. If it throws, every rank throws the same InputError or,
  /// for any other exception, a RunError.
  void on_root(const std::function<void()>& action) const;

 private:
  struct Adopt {};
  Communicator() : rank_(0), size_(1) {}
  Communicator(Adopt, MPI_Comm handle);
  [[nodiscard]] Communicator node() const;

  MPI_Comm handle_ = MPI_COMM_NULL;
  int rank_ = -1;
  int size_ = 0;
};

}  // namespace mhdbench
