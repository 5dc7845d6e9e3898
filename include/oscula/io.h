// Files in and out. Link `Oscula::io`. See docs/formats.md for the formats.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include <oscula/Arrangement.h>
#include <oscula/io/files.h>

namespace oscula {

template <class Label>
class Overlay;

namespace io {

/// All curves and points of all features in the file, in their order there.
inline std::vector<Traits::Curve_2> read_curves(const std::filesystem::path& file,
                                                Read_options options) {
  options.makes_regions = false;
  std::vector<Traits::Curve_2> curves;
  for (const Feature<Record>& feature : read(file, options).features) {
    curves.insert(curves.end(), feature.shape.curves().begin(), feature.shape.curves().end());
  }
  return curves;
}

inline std::vector<Traits::Curve_2> read_curves(const std::filesystem::path& file) {
  return read_curves(file, {});
}

/// Writes an `Overlay<std::string>` as it is now. Its layers are named "1", "2" and so on.
template <class Label>
Write_report save_overlay(const std::filesystem::path& file, const Overlay<Label>& overlay) {
  std::vector<Named_layer> layers;
  for (Layer<Label>& layer : overlay.layers()) {
    layers.push_back({std::to_string(layers.size() + 1), std::move(layer)});
  }
  return write_overlay(file, layers);
}

/// The overlay of a file's layers. From .oscula that is exactly the one saved, with its features
/// numbered anew, layer by layer. Needs <oscula/Overlay.h>.
template <class Label = std::string>
Overlay<Label> load_overlay(const std::filesystem::path& file, const Build_options& options = {}) {
  std::vector<Layer<Label>> layers;
  for (Named_layer& layer : read(file, {}, options).layers) {
    layers.push_back(std::move(layer.features));
  }
  return Overlay<Label>(layers, options);
}

}  // namespace io
}  // namespace oscula
