#include "harness/foreign/dataset_names.hpp"

#include <hdf5.h>

#include "solver/io/hdf5_fault.hpp"

namespace mhdbench {

std::vector<std::string> names_in_group(const std::filesystem::path& path,
                                        const std::string& group) {
  const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
#if H5_VERSION_GE(1, 12, 1) || (H5_VERS_MAJOR == 1 && H5_VERS_MINOR == 10 && H5_VERS_RELEASE >= 7)
  H5Pset_file_locking(access, false, true);  // As Hdf5File does, which may have the file open.
#endif
  const hid_t file = H5Fopen(path.c_str(), H5F_ACC_RDONLY, access);
  std::vector<std::string> names;
  const auto add = [](hid_t /*group*/, const char* name, const H5L_info_t* /*link*/, void* list) {
    static_cast<std::vector<std::string>*>(list)->emplace_back(name);
    return herr_t{0};
  };
  H5Literate_by_name(file, group.c_str(), H5_INDEX_NAME, H5_ITER_INC, nullptr, add, &names,
                     H5P_DEFAULT);
  H5Fclose(file);
  H5Pclose(access);
  take_hdf5_fault();  // A missing group is not an error.
  return names;
}

}  // namespace mhdbench
