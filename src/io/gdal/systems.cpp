#include "io/gdal/systems.h"

#include <array>

#include "io/encoding.h"
#include "io/gdal/formats.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

std::string authority_code(OGRSpatialReferenceH system) {
  const std::string authority = text_or_empty(gdal().OSRGetAuthorityName(system, nullptr));
  const std::string code = text_or_empty(gdal().OSRGetAuthorityCode(system, nullptr));
  return authority.empty() || code.empty() ? "" : authority + ':' + code;
}

bool are_equivalent(OGRSpatialReferenceH a, OGRSpatialReferenceH b) {
  constexpr std::array<const char*, 3> options{"IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES",
                                               "CRITERION=EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS",
                                               nullptr};
  return gdal().OSRIsSameEx(a, b, options.data()) != 0;
}

/// The one system in PROJ's database that fits best, if it differs at most in its names.
Gdal_system listed_twin(OGRSpatialReferenceH system) {
  constexpr int equivalent = 70;  // PROJ's confidence in such a match.
  int count = 0;
  int* confidences = nullptr;
  const Owned<OGRSpatialReferenceH*, &Gdal_library::OSRFreeSRSArray> owner(
      gdal().OSRFindMatches(system, nullptr, &count, &confidences));
  const Owned<int*, &Gdal_library::VSIFree> confidences_owner(confidences);
  const OGRSpatialReferenceH* matches = owner.get();
  if (count == 0 || confidences[0] < equivalent) return nullptr;
  // Of equally good ones, EPSG's is the one that other programs know.
  std::vector<OGRSpatialReferenceH> best;
  for (int i = 0; i < count && confidences[i] == confidences[0]; ++i) {
    if (count == 1 || confidences[1] < confidences[0] ||
        starts_with(authority_code(matches[i]), "EPSG:"))
      best.push_back(matches[i]);
  }
  return Gdal_system(best.size() == 1 ? gdal().OSRClone(best[0]) : nullptr);
}

/// GDAL would fetch a URL, but knows those of the OGC's register by heart.
bool is_local_name(const std::string& name) {
  for (const char* start :
       {"http://www.opengis.net/def/crs/", "https://www.opengis.net/def/crs/"}) {
    if (starts_with(name, start)) return true;
  }
  return !looks_remote(name) && name.find("/vsi") == std::string::npos;
}

Gdal_system parse_system(std::string name) {
  Gdal_system system(gdal().OSRNewSpatialReference(nullptr));
  if (name.find_first_not_of("0123456789") == std::string::npos) name.insert(0, "EPSG:");
  char* wkt = name.data();
  // WKT may hold URLs, which are mere remarks there.
  const bool is_wkt = name.find('[') != std::string::npos && name[0] != '{';
  const bool is_known = (is_wkt && gdal().OSRImportFromWkt(system.get(), &wkt) == OGRERR_NONE) ||
                        ((name[0] == '{' || is_local_name(name)) &&
                         gdal().OSRSetFromUserInput(system.get(), name.c_str()) == OGRERR_NONE);
  if (!is_known) return nullptr;
  gdal().OSRSetAxisMappingStrategy(system.get(), OAMS_TRADITIONAL_GIS_ORDER);
  return system;
}

}  // namespace

Coordinate_system from_gdal(OGRSpatialReferenceH system, Gdal_scope& scope) {
  if (system == nullptr) return {};
  const std::string name = lower_case(text_or_empty(gdal().OSRGetName(system)));
  if (name == "undefined geographic srs" || name == "undefined cartesian srs" ||
      name == "undefined srs")
    return {};
  const Gdal_system twin = authority_code(system).empty() ? listed_twin(system) : nullptr;
  if (twin) system = twin.get();
  scope.forgive();

  constexpr std::array<const char*, 3> options{"FORMAT=WKT2_2018", "MULTILINE=NO", nullptr};
  char* wkt = nullptr;
  gdal().OSRExportToWktEx(system, &wkt, options.data());
  const Owned<char*, &Gdal_library::VSIFree> owner(wkt);
  scope.check("cannot read the coordinate system");
  return {authority_code(system), as_utf8(text_or_empty(wkt)), gdal().OSRIsGeographic(system) != 0};
}

Gdal_system to_gdal(const Coordinate_system& system, Gdal_scope& scope) {
  // With the longitude first anyway, the two are one, and few programs know the first.
  if (system.code == "OGC:CRS84") return parse_system("EPSG:4326");
  for (const std::string& name : {system.definition, system.code}) {
    if (Gdal_system known = name.empty() ? nullptr : parse_system(name)) {
      scope.forgive();
      return known;
    }
  }
  return nullptr;
}

Gdal_system undefined_cartesian_system() {
  return parse_system(R"(LOCAL_CS["Undefined Cartesian SRS"])");
}

Coordinate_system look_up_system(const std::string& name) {
  Gdal_scope scope("the coordinate system " + quote(name));
  const std::string text(trimmed(name));
  const Gdal_system system = text.empty() ? nullptr : parse_system(text);
  if (!system) {
    scope.fail(is_local_name(text) ? "unknown; give a code such as EPSG:25832, WKT or a PROJ string"
                                   : "only local files are opened");
  }
  if (gdal().OSRIsGeocentric(system.get()) != 0 ||
      (gdal().OSRIsVertical(system.get()) != 0 && gdal().OSRIsCompound(system.get()) == 0))
    scope.fail("it has no x and y in a plane");
  return from_gdal(system.get(), scope);
}

bool gdal_finds_equal(const Coordinate_system& a, const Coordinate_system& b) {
  if (!can_load_gdal()) return false;
  Gdal_scope scope("");
  const std::array systems{to_gdal(a, scope), to_gdal(b, scope)};
  for (const Gdal_system& system : systems) {
    if (!system) return false;
    gdal().OSRDemoteTo2D(system.get(), nullptr);
  }
  return are_equivalent(systems[0].get(), systems[1].get());
}

}  // namespace oscula::io::detail
