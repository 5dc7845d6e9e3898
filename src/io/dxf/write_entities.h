#pragma once

#include <string>
#include <string_view>

#include "approximate/rounding/Rounded_shape.h"
#include "io/inner_layers.h"

namespace oscula::io::detail {

/// Appends tags to a text, and hands out handles.
class Dxf_printer {
 public:
  /// The handles that others refer to, and the first that is free.
  enum Handle : std::size_t {
    no_owner,
    model_space,
    paper_space,
    root_dictionary,
    group_dictionary,
    first_free
  };

  Dxf_printer(std::string& text, std::size_t first_handle)
      : printed_(text), next_handle_(first_handle) {}

  void tag(int code, std::string_view value);
  void number(int code, double value);
  void point(int code, Xy p);
  void handle(int code, std::size_t value);
  std::size_t next_handle() { return next_handle_++; }
  void open(std::string_view type, std::size_t own, std::size_t owner);
  /// Returns its handle.
  std::size_t open_entity(std::string_view type, std::string_view subclass, std::string_view layer,
                          std::size_t owner = model_space);

 private:
  void start_tag(int code);

  std::string& printed_;
  std::size_t next_handle_;
};

/// How many handles `print_entities` takes.
std::size_t count_entities(const Rounded_shape& shape);
/// Returns how many rings and paths lose their Z values.
std::size_t print_entities(Dxf_printer& out, const Rounded_shape& shape, std::string_view layer);

}  // namespace oscula::io::detail
