#include <oscula/io/read.h>

#include <cerrno>
#include <cmath>
#include <cstdio>
#include <memory>
#include <system_error>

#include <oscula/detail/support/parallel.h>

#include "io/encoding.h"
#include "io/labels.h"
#include "io/readers.h"
#include "support/text.h"

namespace oscula::io {
namespace {

using Reader = void (*)(detail::Input&, Contents&);

Reader reader_for(const std::string& format) {
  static const std::map<std::string, Reader> readers{{"csv", detail::read_csv},
                                                     {"tsv", detail::read_csv},
                                                     {"curves", detail::read_curves_format},
                                                     {"dxf", detail::read_dxf},
                                                     {"oscula", detail::read_exact_format},
                                                     {"geojson", detail::read_geojson},
                                                     {"json", detail::read_geojson},
                                                     {"geojsonl", detail::read_geojson},
                                                     {"geojsons", detail::read_geojson},
                                                     {"ndjson", detail::read_geojson},
                                                     {"jsonl", detail::read_geojson},
                                                     {"wkt", detail::read_wkt},
                                                     {"ewkt", detail::read_wkt},
                                                     {"wkb", detail::read_wkt},
                                                     {"ewkb", detail::read_wkt}};
  const auto found =
      readers.find(oscula::detail::lower_case(format).substr(format[0] == '.' ? 1 : 0));
  return found != readers.end() ? found->second : nullptr;
}

/// \throws Error if there is none, or if the options make no sense.
Reader choose_reader(const std::string& name, const Read_options& options) {
  const auto refuse = [&name](const std::string& cause) { throw Error(name + ": " + cause); };
  if (options.weld && !(*options.weld >= 0 && std::isfinite(*options.weld))) {
    refuse("the weld must be a finite distance, or zero");
  }
  if (options.tolerance && !(*options.tolerance > 0 && std::isfinite(*options.tolerance))) {
    refuse("the tolerance must be a finite distance above zero");
  }
  if (options.decimal_mark != 0 && options.decimal_mark != '.' && options.decimal_mark != ',') {
    refuse("the decimal mark must be a point or a comma");
  }
  const Reader reader =
      reader_for(options.format.empty() ? oscula::detail::extension_of(name) : options.format);
  if (reader == nullptr) {
    refuse(std::string("cannot tell the format: the extension or --format must be ") +
           detail::readable_formats);
  }
  return reader;
}

std::string read_bytes(std::FILE* stream, const std::string& name) {
  std::string bytes;
  std::array<char, 1 << 16> chunk;
  while (stream != nullptr && std::ferror(stream) == 0 && std::feof(stream) == 0) {
    bytes.append(chunk.data(), std::fread(chunk.data(), 1, chunk.size(), stream));
  }
  if (stream == nullptr || std::ferror(stream) != 0) {
    throw Error(name + ": cannot read: " + std::generic_category().message(errno));
  }
  return bytes;
}

}  // namespace

bool detail::is_readable(const std::string& format) { return reader_for(format) != nullptr; }

Contents detail::read_contents(Input input) {
  Contents contents;
  const Reader reader = choose_reader(input.name, input.options);
  reader(input, contents);
  if (reader != read_exact_format) {
    const std::vector<std::string> fields(contents.drawing ? 1 : 0, "layer");
    contents.layers.push_back({as_utf8(std::filesystem::path(input.name).stem().string()),
                               label_by(contents.features, fields, input.name)});
  }
  return contents;
}

Contents read(const std::filesystem::path& file, const Read_options& options,
              const Build_options& build_options) {
  const bool is_standard_input = file == "-";
  const std::string name = is_standard_input ? "stdin" : file.string();
  choose_reader(name, options);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(
      is_standard_input ? nullptr : std::fopen(file.c_str(), "rb"), std::fclose);
  std::string bytes = read_bytes(is_standard_input ? stdin : opened.get(), name);
  Contents contents;
  oscula::detail::with_options(build_options, [&] {
    contents = detail::read_contents({name, std::move(bytes), options});
  });
  return contents;
}

Layer<Record> read_layer(const std::filesystem::path& file) { return read(file).features; }

Layer<std::string> read_layer(const std::filesystem::path& file, const std::string& field) {
  return detail::label_by(read_layer(file), {field}, file.string());
}

}  // namespace oscula::io
