#pragma once

#include "io/dxf/Dxf_record.h"

namespace oscula::io::detail {

/// What the TABLES and OBJECTS sections say of clipped inserts and of layouts. Their records name
/// one another by handles, in any order.
class Dxf_objects {
 public:
  /// Keeps the record if it is of use.
  void add(const Dxf_record& record);

  /// By the handle of the insert's extension dictionary.
  std::map<std::string, dxf::Clip> clips() const;

  struct Layout {
    std::string_view name;  ///< In the file's encoding.
    std::string_view block_record;
  };
  const std::vector<Layout>& layouts() const { return layouts_; }
  /// In the file's encoding; empty if there is no such record.
  std::string_view block_name(std::string_view block_record) const;

 private:
  /// From the handles of dictionaries to that of their entry under one name.
  using Entries = std::map<std::string, std::string>;

  const Dxf_record* find(const Entries& entries, const std::string& dictionary) const;

  Entries filter_dictionaries_;
  Entries filters_;
  Entries round_trips_;
  std::map<std::string, Dxf_record> records_;  ///< Filters, and what inverts them.
  std::map<std::string, std::string_view> block_names_;
  std::vector<Layout> layouts_;
};

}  // namespace oscula::io::detail
