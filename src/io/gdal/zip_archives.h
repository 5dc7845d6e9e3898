#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "io/gdal/Gdal_scope.h"

namespace oscula::io::detail {

/// GDAL's path for an archive's top folder. \pre `archive` is a `local_path`.
std::string zip_root(const std::string& archive);

/// The paths of the files and folders in an archive, sorted. \throws Error if one is damaged.
std::vector<std::filesystem::path> checked_zip_members(const std::string& archive,
                                                       Gdal_scope& scope);

/// Moves all that the folder holds into an archive there.
void zip_folder(const std::filesystem::path& folder, const std::filesystem::path& name,
                Gdal_scope& scope);

}  // namespace oscula::io::detail
