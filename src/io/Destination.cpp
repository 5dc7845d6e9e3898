#include "io/Destination.h"

#include <oscula/Build_options.h>
#include <oscula/Error.h>

#include "support/text.h"

namespace oscula::io::detail {

Destination::Destination(const std::filesystem::path& path, const std::string& format)
    : file(path) {
  using oscula::detail::extension_of;
  if (is_standard_output() && format.empty())
    throw Error("stdout: cannot tell the format: name one, such as geojson, wkt or csv");
  const std::filesystem::path model =
      format.empty() ? path : std::filesystem::path((format[0] == '.' ? "a" : "a.") + format);
  extension = extension_of(model);
  for (const std::string& last : {extension, extension_of(path)})
    is_gzipped = is_gzipped || last == ".gz" || last == ".svgz";
  if (extension == ".gz") extension = extension_of(model.stem());
  if (extension == ".svgz") extension = ".svg";
}

void naming_errors(const Destination& destination, const std::function<void()>& work) {
  try {
    work();
  } catch (const Cancelled&) {
    throw;
  } catch (const Error& error) {
    throw Error(destination.name() + ": cannot write: " + error.what());
  }
}

}  // namespace oscula::io::detail
