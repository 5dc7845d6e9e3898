#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/gdal/Dbf_header.h"
#include "io/gdal/Gdal_scope.h"
#include "io/gdal/Temporary_folder.h"

namespace oscula::io::detail {

struct Source_layer {
  std::string name;
  std::string driver;
  GDALDatasetH dataset;
  OGRLayerH layer;
  // Of a Shapefile.
  std::optional<Dbf_header> table = {};
  bool has_prj = false;
};

/// The layers of a file, a folder, or all datasets in a zip archive.
class Layer_source {
 public:
  ///  \throws Error if the file cannot be read or is damaged.
  Layer_source(const std::filesystem::path& file, const std::string& extension, Gdal_scope& scope,
               std::vector<std::string>& notes);

  /// Whether GDAL knows the format.
  bool is_open() const { return !datasets_.empty(); }
  /// Of the layers that have geometry.
  std::vector<std::string> names() const;
  /// The layers of those names, in any letter case, or else the only one that has features.
  /// \throws Error, which lists the layers, if that leaves a choice.
  std::vector<Source_layer> choose(const std::vector<std::string>& wanted) const;

 private:
  std::string copy_stream(const std::filesystem::path& file, const std::string& extension);
  void open_archive(const std::string& path);
  bool open(const std::string& path, const std::string& folder = "");
  std::vector<Source_layer> layers_of(GDALDatasetH dataset,
                                      const std::filesystem::path& path) const;
  void refuse_indirection(const std::string& path) const;

  Gdal_scope& scope_;
  std::vector<std::string>& notes_;
  std::optional<Temporary_folder> copy_;
  std::vector<Gdal_dataset> datasets_;
  std::vector<Source_layer> layers_;
};

}  // namespace oscula::io::detail
