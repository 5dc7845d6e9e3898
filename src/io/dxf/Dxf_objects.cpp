// A clipped insert leads to its boundary through two dictionaries: its extension dictionary has the
// entry ACAD_FILTER, whose entry SPATIAL is a SPATIAL_FILTER. That of an inverted clip is a keyhole
// around the block, for older programs; its own extension leads to an XRECORD with the real one.
#include "io/dxf/Dxf_objects.h"

#include <algorithm>

#include "support/text.h"

namespace oscula::io::detail {
namespace {

constexpr std::string_view inverted_clip = "ACAD_INVERTEDCLIP_ROUNDTRIP";

std::string_view last_text(const Dxf_record& record, int code) {
  const auto found = std::find_if(record.tags.rbegin(), record.tags.rend(),
                                  [code](const Dxf_tag& tag) { return tag.code == code; });
  return found != record.tags.rend() ? found->text : "";
}

/// Two points are the diagonal of a rectangle.
std::vector<Xyz> clip_corners(const Dxf_record& record) {
  std::vector<Xyz> p = record.all_points(10);
  if (p.size() < 2) throw Error("the boundary needs at least two points");
  if (p.size() > 2) return p;
  return {p[0], {p[1][0], p[0][1], p[0][2]}, p[1], {p[0][0], p[1][1], p[1][2]}};
}

mpq_class box_area(const std::vector<Xyz>& points) {
  mpq_class area = 1;
  for (std::size_t i = 0; i < 2; ++i) {
    const auto [low, high] = std::minmax_element(
        points.begin(), points.end(), [i](const Xyz& p, const Xyz& q) { return p[i] < q[i]; });
    area *= (*high)[i] - (*low)[i];
  }
  return area;
}

/// A filter ends in two matrices of three rows: from the world as it was when the insert was
/// clipped to the block, and from that world to the boundary's own coordinates.
Affine from_boundary_to_block(const Dxf_record& filter) {
  const std::vector<mpq_class> numbers = filter.all_exact_numbers(40);
  if (numbers.size() < 24) throw Error("its two matrices need 24 numbers");
  const auto matrix = [](const mpq_class* m) {
    return Affine({m[0], m[4], m[8]}, {m[1], m[5], m[9]}, {m[2], m[6], m[10]}, {m[3], m[7], m[11]});
  };
  const mpq_class* first = &numbers[numbers.size() - 24];
  return matrix(first) * matrix(first + 12).inverse();
}

dxf::Clip read_clip(const Dxf_record& filter, const Dxf_record* inversion) {
  dxf::Clip clip{{},
                 filter.integer(71, 1) != 0,
                 inversion != nullptr,
                 filter.integer(72, 0) != 0 || filter.integer(73, 0) != 0};
  if (!clip.is_enabled) return clip;
  clip.corners = clip_corners(filter);
  if (inversion != nullptr) {
    // Either of the two may be the keyhole, which is the larger.
    std::vector<Xyz> other = clip_corners(*inversion);
    if (box_area(other) <= box_area(clip.corners)) clip.corners = std::move(other);
  }
  const Affine to_block = from_boundary_to_block(filter);
  for (Xyz& corner : clip.corners) corner = to_block.point(corner);
  return clip;
}

}  // namespace

void Dxf_objects::add(const Dxf_record& record) {
  const auto handle = [&record] { return lower_case(record.text(5)); };
  if (record.type == "DICTIONARY") {
    for (std::size_t i = 1; i < record.tags.size(); ++i) {
      if (record.tags[i - 1].code != 3) continue;
      const std::string name = lower_case(record.tags[i - 1].text);
      const std::string entry = lower_case(record.tags[i].text);
      if (name == "acad_filter") filter_dictionaries_[handle()] = entry;
      if (name == "spatial") filters_[handle()] = entry;
      if (name == "acad_xrec_roundtrip") round_trips_[handle()] = entry;
    }
  } else if (record.type == "SPATIAL_FILTER") {
    records_.emplace(handle(), record);
  } else if (record.type == "XRECORD") {
    for (const Dxf_record& section : record.parts_from(102)) {
      if (section.text(102) == inverted_clip) records_.emplace(handle(), section);
    }
  } else if (record.type == "BLOCK_RECORD") {
    block_names_[handle()] = record.text(2);
  } else if (record.type == "LAYOUT") {
    // The plot settings and the owner come first, under the same codes.
    layouts_.push_back({last_text(record, 1), last_text(record, 330)});
  }
}

const Dxf_record* Dxf_objects::find(const Entries& entries, const std::string& dictionary) const {
  const auto entry = entries.find(dictionary);
  const auto record = entry != entries.end() ? records_.find(entry->second) : records_.end();
  return record != records_.end() && !dictionary.empty() ? &record->second : nullptr;
}

std::map<std::string, dxf::Clip> Dxf_objects::clips() const {
  std::map<std::string, dxf::Clip> result;
  for (const auto& [extension, dictionary] : filter_dictionaries_) {
    const Dxf_record* filter = find(filters_, dictionary);
    if (filter == nullptr || extension.empty()) continue;
    dxf::Clip& clip = result[extension];
    try {
      filter->naming_errors(
          [&] { clip = read_clip(*filter, find(round_trips_, filter->extension)); });
    } catch (const Located_error& error) {
      clip.fault = error.what();
    }
  }
  return result;
}

std::string_view Dxf_objects::block_name(std::string_view block_record) const {
  const auto found = block_names_.find(lower_case(block_record));
  return found != block_names_.end() ? found->second : "";
}

}  // namespace oscula::io::detail
