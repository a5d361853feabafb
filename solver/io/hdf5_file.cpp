#include "solver/io/hdf5_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <hdf5.h>
#include <unistd.h>

#include <utility>

#include "solver/errors.hpp"
#include "solver/io/durable.hpp"
#include "solver/io/hdf5_fault.hpp"

namespace mhdbench {
namespace {

/// Owns any HDF5 identifier. The library rejects an invalid one, so failures propagate to the
/// last call of a chain.
class Handle {
 public:
  explicit Handle(hid_t id) : id_(id) {}
  ~Handle() {
    if (id_ >= 0) H5Idec_ref(id_);
  }
  Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, -1)) {}
  Handle& operator=(Handle&&) = delete;

  // NOLINTNEXTLINE(google-explicit-constructor): stands in for the identifier in every call
  operator hid_t() const { return id_; }

 private:
  hid_t id_;
};

template <class T>
hid_t type_of() {
  if constexpr (std::is_same_v<T, double>) return H5T_NATIVE_DOUBLE;
  return std::is_same_v<T, char> ? H5T_NATIVE_UCHAR : H5T_NATIVE_INT64;
}

Handle space_of(const Hdf5File::Shape& shape) {
  const std::vector<hsize_t> sizes(shape.begin(), shape.end());
  return Handle(shape.empty()
                    ? H5Screate(H5S_SCALAR)
                    : H5Screate_simple(static_cast<int>(sizes.size()), sizes.data(), nullptr));
}

Hdf5File::Shape shape_of(const Index3& extent) { return {extent[kZ], extent[kY], extent[kX]}; }

/// The whole grid, with this rank's cells or faces selected.
Handle own_selection(const Block& block, std::optional<Axis> normal) {
  Handle space = space_of(shape_of(block.grid().places(normal)));
  const Hdf5File::Shape first = shape_of(block.global({}));
  const Hdf5File::Shape extent = shape_of(block.places(normal).end);
  const std::vector<hsize_t> start(first.begin(), first.end());
  const std::vector<hsize_t> count(extent.begin(), extent.end());
  H5Sselect_hyperslab(space, H5S_SELECT_SET, start.data(), nullptr, count.data(), nullptr);
  return space;
}

Handle with_parents() {
  Handle links(H5Pcreate(H5P_LINK_CREATE));
  H5Pset_create_intermediate_group(links, 1);
  return links;
}

Handle collectively(const Communicator& ranks) {
  Handle transfer(H5Pcreate(H5P_DATASET_XFER));
  if (ranks.size() > 1) H5Pset_dxpl_mpio(transfer, H5FD_MPIO_COLLECTIVE);
  return transfer;
}

Handle create_dataset(hid_t file, const std::string& name, hid_t type, hid_t space) {
  return Handle(
      H5Dcreate2(file, name.c_str(), type, space, with_parents(), H5P_DEFAULT, H5P_DEFAULT));
}

Handle open_dataset(hid_t file, const std::string& name) {
  return Handle(H5Dopen2(file, name.c_str(), H5P_DEFAULT));
}

Handle open_attribute(hid_t file, const std::string& object, const std::string& name) {
  return Handle(H5Aopen_by_name(file, object.c_str(), name.c_str(), H5P_DEFAULT, H5P_DEFAULT));
}

std::size_t entries_of(hid_t attribute) {
  return std::max<hssize_t>(H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute))), 0);
}

/// The name of a filter that the dataset needs and the library lacks; empty if there is none.
std::string missing_filter(hid_t dataset) {
  const Handle creation(H5Dget_create_plist(dataset));
  for (int i = 0; i < H5Pget_nfilters(creation); ++i) {
    std::array<char, 64> name{};
    const H5Z_filter_t filter =
        H5Pget_filter2(creation, i, nullptr, nullptr, nullptr, name.size(), name.data(), nullptr);
    if (H5Zfilter_avail(filter) <= 0) return fmt::format("{} (filter {})", name.data(), filter);
  }
  return {};
}

bool write_attribute(hid_t file, const std::string& object, const std::string& name, hid_t type,
                     const Hdf5File::Shape& shape, const void* data) {
  const Handle owner(H5Oopen(file, object.c_str(), H5P_DEFAULT));
  const Handle attribute(
      H5Acreate2(owner, name.c_str(), type, space_of(shape), H5P_DEFAULT, H5P_DEFAULT));
  return H5Awrite(attribute, type, data) >= 0;
}

/// Discards the HDF5 errors of its scope. They are expected there, and must not be reported as the
/// cause of a later fault.
struct IgnoredErrors {
  IgnoredErrors() = default;
  IgnoredErrors(const IgnoredErrors&) = delete;
  IgnoredErrors& operator=(const IgnoredErrors&) = delete;
  ~IgnoredErrors() { take_hdf5_fault(); }
};

/// ROMIO takes what precedes a colon for the kind of file system, and Open MPI overruns a buffer
/// with a long path.
bool confuses_mpi(const std::string& path) {
  constexpr std::size_t kLongest = 128;
  return path.size() > kLongest || path.find(':') != std::string::npos;
}

}  // namespace

/// An open folder, which has a short and plain name under /proc.
class Hdf5File::Folder {
 public:
  explicit Folder(const std::filesystem::path& path)
      : descriptor_(open((path / "").c_str(), O_PATH | O_CLOEXEC)) {}
  ~Folder() { ::close(descriptor_); }
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;

  [[nodiscard]] std::filesystem::path alias() const {
    return fmt::format("/proc/self/fd/{}", descriptor_);
  }

 private:
  int descriptor_;
};

Hdf5File::Hdf5File(const Communicator& ranks, std::filesystem::path path, Mode mode)
    : ranks_(ranks), path_(std::move(path)), mode_(mode) {
  record_hdf5_faults();
  const Handle access(H5Pcreate(H5P_FILE_ACCESS));
  std::filesystem::path name = path_;
  if (ranks.size() > 1) {
    H5Pset_fapl_mpio(access, ranks.handle(), MPI_INFO_NULL);
    if (confuses_mpi(name)) {
      folder_ = std::make_unique<Folder>(std::filesystem::absolute(path_).parent_path());
      name = folder_->alias() / path_.filename();
    }
  }
  // From this version of the format on, HDF5 checksums its own structures.
  H5Pset_libver_bounds(access, H5F_LIBVER_V18, H5F_LIBVER_V110);
#if H5_VERSION_GE(1, 12, 1) || (H5_VERS_MAJOR == 1 && H5_VERS_MINOR == 10 && H5_VERS_RELEASE >= 7)
  // Files get their names only once they are whole, and many clusters have no locks.
  H5Pset_file_locking(access, false, true);
#endif
  file_ = mode == Mode::kRead ? H5Fopen(name.c_str(), H5F_ACC_RDONLY, access)
                              : H5Fcreate(name.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, access);
  require(file_ >= 0,
          mode == Mode::kRead ? "it is missing, cut short or not HDF5" : "it cannot be created");
}

/// Closing is collective. After an exception that is this rank's alone, it would wait for ever.
Hdf5File::~Hdf5File() {
  const bool alone = std::uncaught_exceptions() > exceptions_at_start_ && !failed_together_;
  if (file_ >= 0 && (!alone || ranks_.size() == 1)) H5Fclose(file_);
}

void Hdf5File::close() { require(H5Fclose(std::exchange(file_, -1)) >= 0, "closing it failed"); }

void Hdf5File::require(bool succeeded, const std::string& what) const {
  Hdf5Fault fault = take_hdf5_fault();
  // The other ranks may be waiting for this rank within the library.
  if (!succeeded && fault.kind == Hdf5Fault::Kind::kMemory && ranks_.size() > 1)
    throw std::bad_alloc();
  const auto first = static_cast<int>(ranks_.min(succeeded ? ranks_.size() : ranks_.rank()));
  if (first == ranks_.size()) return;
  if (ranks_.size() > 1) fault.cause = ranks_.broadcast(fault.cause, first);
  const bool by_system = ranks_.any(!succeeded && fault.kind == Hdf5Fault::Kind::kSystem);
  if (by_system) refuse("HDF5: " + fault.cause);
  throw RunError(
      failure(fault.cause.empty() ? what : fmt::format("{} (HDF5: {})", what, fault.cause)));
}

void Hdf5File::refuse(const std::string& cause) const { throw InaccessibleFile(failure(cause)); }

std::string Hdf5File::failure(const std::string& cause) const {
  failed_together_ = true;
  return fmt::format("cannot {} {}: {}", mode_ == Mode::kRead ? "read" : "write", path_.string(),
                     cause);
}

void Hdf5File::create_group(const std::string& name) {
  const Handle group(H5Gcreate2(file_, name.c_str(), with_parents(), H5P_DEFAULT, H5P_DEFAULT));
  require(group >= 0, "failed at the group " + name);
}

template <class T>
void Hdf5File::set_attribute(const std::string& object, const std::string& name,
                             const std::vector<T>& values, const Shape& shape) {
  require(write_attribute(file_, object, name, type_of<T>(), shape, values.data()),
          "failed at the attribute " + name);
}

void Hdf5File::set_attribute(const std::string& object, const std::string& name,
                             const std::string& text) {
  const Handle type(H5Tcopy(H5T_C_S1));
  H5Tset_size(type, text.size() + 1);
  require(write_attribute(file_, object, name, type, {}, text.c_str()),
          "failed at the attribute " + name);
}

template <class T>
void Hdf5File::write(const std::string& name, const std::vector<T>& values, const Shape& shape) {
  const Handle dataset = create_dataset(file_, name, type_of<T>(), space_of(shape));
  require(!ranks_.is_root() ||
              H5Dwrite(dataset, type_of<T>(), H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()) >= 0,
          "failed at the dataset " + name);
}

template <class T>
std::vector<T> Hdf5File::read(const std::string& name) {
  const Handle dataset = open_dataset(file_, name);
  const hssize_t count = H5Sget_simple_extent_npoints(Handle(H5Dget_space(dataset)));
  require(count >= 0, "the dataset " + name + " is missing or damaged");
  const std::string filter = missing_filter(dataset);
  require(filter.empty(), fmt::format("the dataset {} is compressed with {}, which this HDF5 "
                                      "library lacks; write it with gzip, or uncompressed",
                                      name, filter));
  std::vector<T> values(count);
  require(H5Dread(dataset, type_of<T>(), H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()) >= 0,
          "the dataset " + name + " is damaged");
  return values;
}

bool Hdf5File::has(const std::string& object) const {
  const IgnoredErrors ignored;
  return Handle(H5Oopen(file_, object.c_str(), H5P_DEFAULT)) >= 0;
}

Hdf5File::Shape Hdf5File::shape(const std::string& dataset) const {
  const Handle space(H5Dget_space(open_dataset(file_, dataset)));
  std::array<hsize_t, H5S_MAX_RANK> sizes{};
  const int rank = H5Sget_simple_extent_dims(space, sizes.data(), nullptr);
  require(rank >= 0, "the dataset " + dataset + " is missing or damaged");
  return {sizes.begin(), sizes.begin() + rank};
}

bool Hdf5File::holds_doubles(const std::string& dataset) const {
  const IgnoredErrors ignored;
  const Handle type(H5Dget_type(open_dataset(file_, dataset)));
  return H5Tget_size(type) >= sizeof(double);
}

bool Hdf5File::holds_reals(const std::string& dataset) const {
  const IgnoredErrors ignored;
  return H5Tget_class(Handle(H5Dget_type(open_dataset(file_, dataset)))) == H5T_FLOAT;
}

std::vector<double> Hdf5File::attribute(const std::string& object, const std::string& name) const {
  const IgnoredErrors ignored;
  const Handle attribute = open_attribute(file_, object, name);
  std::vector<double> values(entries_of(attribute));
  if (H5Aread(attribute, H5T_NATIVE_DOUBLE, values.data()) < 0) values.clear();
  return values;
}

std::vector<std::string> Hdf5File::text_attribute(const std::string& object,
                                                  const std::string& name) const {
  const IgnoredErrors ignored;
  const Handle attribute = open_attribute(file_, object, name);
  const Handle type(H5Aget_type(attribute));
  if (H5Tget_class(type) != H5T_STRING) return {};
  std::vector<std::string> texts;
  if (H5Tis_variable_str(type) > 0) {
    std::vector<char*> pointers(entries_of(attribute));
    if (H5Aread(attribute, type, static_cast<void*>(pointers.data())) < 0) return texts;
    for (char* text : pointers) {
      texts.emplace_back(text != nullptr ? text : "");
      H5free_memory(text);
    }
    return texts;
  }
  const std::size_t length = H5Tget_size(type);
  std::string letters(entries_of(attribute) * length, '\0');
  if (H5Aread(attribute, type, letters.data()) < 0) return texts;
  for (std::size_t first = 0; first < letters.size(); first += length) {
    const std::string padded = letters.substr(first, length);
    texts.push_back(padded.substr(0, padded.find('\0')));
  }
  return texts;
}

void Hdf5File::write_field(const std::string& name, const Block& block,
                           const std::function<double(const Index3&)>& value,
                           std::optional<Axis> normal) {
  const Box places = block.places(normal);
  std::vector<double> values;
  values.reserve(product(places.end));
  for_each_index(places, [&](const Index3& cell) { values.push_back(value(cell)); });
  const Handle selection = own_selection(block, normal);
  const Handle dataset = create_dataset(file_, name, H5T_NATIVE_DOUBLE, selection);
  require(dataset >= 0, "failed at the dataset " + name);
  require(H5Dwrite(dataset, H5T_NATIVE_DOUBLE, space_of(shape_of(places.end)), selection,
                   collectively(ranks_), values.data()) >= 0,
          "failed at the dataset " + name);
}

void Hdf5File::read_field(const std::string& name, const Block& block, View field,
                          std::optional<Axis> normal) {
  const Handle dataset = open_dataset(file_, name);
  const Handle selection = own_selection(block, normal);
  require(H5Sextent_equal(Handle(H5Dget_space(dataset)), selection) > 0,
          "the dataset " + name + " is missing, damaged or of another grid");
  const Index3 extent = block.places(normal).end;
  std::vector<double> values(product(extent));
  require(H5Dread(dataset, H5T_NATIVE_DOUBLE, space_of(shape_of(extent)), selection,
                  collectively(ranks_), values.data()) >= 0,
          "the dataset " + name + " is damaged");
  copy({{}, extent}, 1, View{values.data(), {1, extent[kX], extent[kX] * extent[kY]}}, field);
}

template void Hdf5File::set_attribute(const std::string&, const std::string&,
                                      const std::vector<double>&, const Shape&);
template void Hdf5File::set_attribute(const std::string&, const std::string&,
                                      const std::vector<std::int64_t>&, const Shape&);
template void Hdf5File::write(const std::string&, const std::vector<char>&, const Shape&);
template void Hdf5File::write(const std::string&, const std::vector<double>&, const Shape&);
template void Hdf5File::write(const std::string&, const std::vector<std::int64_t>&, const Shape&);
template std::vector<char> Hdf5File::read(const std::string&);
template std::vector<double> Hdf5File::read(const std::string&);
template std::vector<std::int64_t> Hdf5File::read(const std::string&);

/// The space is checked first, because parallel HDF5 does not recover well from a full disk.
std::filesystem::path write_partial(const Communicator& ranks, const std::filesystem::path& path,
                                    std::int64_t bytes,
                                    const std::function<void(Hdf5File&)>& fill) {
  constexpr std::int64_t kStructureBytes = 1 << 17;
  std::filesystem::path partial = partial_name(path);
  ranks.on_root([&] { require_space(partial, bytes + kStructureBytes); });
  try {
    Hdf5File file(ranks, partial, Hdf5File::Mode::kCreate);
    fill(file);
    file.close();
  } catch (const RunError&) {
    std::error_code ignored;
    if (ranks.is_root()) std::filesystem::remove(partial, ignored);
    throw;
  }
  return partial;
}

}  // namespace mhdbench
