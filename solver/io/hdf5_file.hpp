#pragma once

#include <exception>
#include <filesystem>
#include <functional>
#include <memory>
#include <vector>

#include "solver/parallel/block.hpp"

namespace mhdbench {

/// An HDF5 file that all ranks share. Every function is collective, and if it fails on any rank,
/// it throws a RunError on all. Objects are named by their paths; groups arise as needed.
class Hdf5File {
 public:
  enum class Mode : std::uint8_t { kRead, kCreate };
  using Shape = std::vector<Index>;  ///< Slowest dimension first; empty for a scalar.

  Hdf5File(const Communicator& ranks, std::filesystem::path path, Mode mode);
  ~Hdf5File();
  Hdf5File(const Hdf5File&) = delete;
  Hdf5File& operator=(const Hdf5File&) = delete;

  /// Reports the errors that the destructor would have to ignore.
  void close();

  void create_group(const std::string& name);
  /// T is double or std::int64_t. Every rank passes the same values.
  template <class T>
  void set_attribute(const std::string& object, const std::string& name,
                     const std::vector<T>& values, const Shape& shape);
  /// Stores the text as a string of fixed length.
  void set_attribute(const std::string& object, const std::string& name, const std::string& text);
  /// T is char, double or std::int64_t. Every rank passes the same values.
  template <class T>
  void write(const std::string& name, const std::vector<T>& values, const Shape& shape);
  template <class T>
  [[nodiscard]] std::vector<T> read(const std::string& name);

  [[nodiscard]] bool has(const std::string& object) const;
  [[nodiscard]] Shape shape(const std::string& dataset) const;
  [[nodiscard]] bool holds_doubles(const std::string& dataset) const;
  [[nodiscard]] bool holds_reals(const std::string& dataset) const;
  /// These return nothing if the attribute is missing or of the other type.
  [[nodiscard]] std::vector<double> attribute(const std::string& object,
                                              const std::string& name) const;
  [[nodiscard]] std::vector<std::string> text_attribute(const std::string& object,
                                                        const std::string& name) const;

  /// Writes a dataset of shape (Nz, Ny, Nx), to which each rank contributes its cells, or with a
  /// `normal` its faces. The faces have one more layer if the grid is bounded along the normal.
  void write_field(const std::string& name, const Block& block,
                   const std::function<double(const Index3& cell)>& value,
                   std::optional<Axis> normal = std::nullopt);
  void read_field(const std::string& name, const Block& block, View field,
                  std::optional<Axis> normal = std::nullopt);

  /// Throws on all ranks unless all have succeeded. Report faults of an open file through this or
  /// refuse(), so that the destructor knows that all ranks are closing it.
  void require(bool succeeded, const std::string& what) const;
  /// Throws InaccessibleFile. Every rank calls it alike.
  [[noreturn]] void refuse(const std::string& cause) const;

 private:
  class Folder;

  /// Notes that all ranks have failed together, and returns the message.
  std::string failure(const std::string& cause) const;

  const Communicator& ranks_;
  std::filesystem::path path_;
  Mode mode_;
  std::unique_ptr<Folder> folder_;
  std::int64_t file_ = -1;
  int exceptions_at_start_ = std::uncaught_exceptions();
  mutable bool failed_together_ = false;
};

/// Writes a new HDF5 file of about `bytes` under its partial name, which it returns. If that
/// fails, nothing is left behind. Collective.
std::filesystem::path write_partial(const Communicator& ranks, const std::filesystem::path& path,
                                    std::int64_t bytes, const std::function<void(Hdf5File&)>& fill);

}  // namespace mhdbench
