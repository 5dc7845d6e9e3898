// GDAL's C functions, from a library that is loaded on first use: linking it would cost every run
// the time to load about a hundred libraries.
#pragma once

#include <cpl_conv.h>
#include <cpl_http.h>
#include <cpl_string.h>
#include <gdal.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

#include <memory>
#include <string>
#include <type_traits>
#include <vector>

#include "io/inner_layers.h"

// clang-format off
#define OSCULA_GDAL_FUNCTIONS(X) \
  X(CPLCalloc) X(CPLCloseFileInZip) X(CPLCloseZip) X(CPLCreateFileInZip) X(CPLCreateZip) \
  X(CPLGetErrorHandlerUserData) X(CPLGetThreadLocalConfigOption) X(CPLHTTPPopFetchCallback) \
  X(CPLHTTPPushFetchCallback) X(CPLPopErrorHandler) X(CPLPushErrorHandlerEx) \
  X(CPLSetThreadLocalConfigOption) X(CPLStrdup) X(CPLWriteFileInZip) X(CSLDestroy) \
  X(CSLFetchNameValue) X(GDALAllRegister) X(GDALClose) X(GDALCreate) \
  X(GDALDatasetCommitTransaction) X(GDALDatasetCreateLayer) X(GDALDatasetDeleteLayer) \
  X(GDALDatasetExecuteSQL) X(GDALDatasetGetLayer) X(GDALDatasetGetLayerByName) \
  X(GDALDatasetGetLayerCount) X(GDALDatasetGetNextFeature) X(GDALDatasetReleaseResultSet) \
  X(GDALDatasetResetReading) X(GDALDatasetStartTransaction) X(GDALGetDatasetDriver) \
  X(GDALGetDescription) X(GDALGetDriverByName) X(GDALGetMetadataItem) X(GDALIdentifyDriverEx) \
  X(GDALOpenEx) X(OCTDestroyCoordinateTransformation) X(OCTNewCoordinateTransformation) \
  X(OCTTransformEx) X(OGR_FD_GetFieldCount) X(OGR_FD_GetFieldDefn) X(OGR_FD_GetFieldIndex) \
  X(OGR_FD_GetGeomFieldCount) X(OGR_F_Create) X(OGR_F_Destroy) X(OGR_F_GetFID) \
  X(OGR_F_GetFieldAsDateTimeEx) X(OGR_F_GetFieldAsDouble) X(OGR_F_GetFieldAsDoubleList) \
  X(OGR_F_GetFieldAsInteger64) X(OGR_F_GetFieldAsInteger64List) X(OGR_F_GetFieldAsIntegerList) \
  X(OGR_F_GetFieldAsString) X(OGR_F_GetFieldAsStringList) X(OGR_F_GetGeometryRef) \
  X(OGR_F_IsFieldSetAndNotNull) X(OGR_F_SetFID) X(OGR_F_SetFieldDateTimeEx) \
  X(OGR_F_SetFieldDouble) X(OGR_F_SetFieldInteger64) X(OGR_F_SetFieldNull) \
  X(OGR_F_SetFieldString) X(OGR_F_SetGeometryDirectly) X(OGR_Fld_Create) X(OGR_Fld_Destroy) \
  X(OGR_Fld_GetNameRef) X(OGR_Fld_GetSubType) X(OGR_Fld_GetType) X(OGR_Fld_SetPrecision) \
  X(OGR_Fld_SetSubType) X(OGR_Fld_SetWidth) X(OGR_GT_GetLinear) X(OGR_GT_SetModifier) \
  X(OGR_G_CreateFromWkbEx) X(OGR_G_ExportToIsoWkb) X(OGR_G_GetEnvelope) X(OGR_G_WkbSizeEx) \
  X(OGR_L_CreateFeature) X(OGR_L_CreateField) X(OGR_L_GetFIDColumn) X(OGR_L_GetFeature) \
  X(OGR_L_GetFeatureCount) X(OGR_L_GetGeomType) X(OGR_L_GetGeometryColumn) X(OGR_L_GetLayerDefn) \
  X(OGR_L_GetName) X(OGR_L_GetNextFeature) X(OGR_L_GetSpatialRef) X(OGR_L_ResetReading) \
  X(OGR_L_TestCapability) X(OSRClone) X(OSRDemoteTo2D) X(OSRExportToWktEx) X(OSRFindMatches) \
  X(OSRFreeSRSArray) X(OSRGetAuthorityCode) X(OSRGetAuthorityName) X(OSRGetName) \
  X(OSRGetPROJEnableNetwork) X(OSRImportFromWkt) X(OSRIsCompound) X(OSRIsGeocentric) \
  X(OSRIsGeographic) X(OSRIsSameEx) X(OSRIsVertical) X(OSRNewSpatialReference) X(OSRRelease) \
  X(OSRSetAxisMappingStrategy) X(OSRSetFromUserInput) X(OSRSetPROJEnableNetwork) X(VSIFCloseL) \
  X(VSIFOpenL) X(VSIFReadL) X(VSIFree) X(VSIReadDirRecursive) X(VSIStatL)
// clang-format on

namespace oscula::io::detail {

struct Gdal_library {
// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a name.
#define OSCULA_DECLARE(name) decltype(&::name) name;
  OSCULA_GDAL_FUNCTIONS(OSCULA_DECLARE)
#undef OSCULA_DECLARE
};

bool can_load_gdal();
/// \throws Error, which says what to install, if the library cannot be loaded.
const Gdal_library& gdal();
/// Needed before files are opened or made, but not for coordinate systems.
void register_drivers();

/// Frees a handle with one of the library's functions.
template <auto Function>
struct Freed_by {
  template <class Handle>
  void operator()(Handle handle) const {
    (gdal().*Function)(handle);
  }
};

template <class Handle, auto Function>
using Owned = std::unique_ptr<std::remove_pointer_t<Handle>, Freed_by<Function>>;

using Gdal_dataset = Owned<GDALDatasetH, &Gdal_library::GDALClose>;
using Gdal_feature = Owned<OGRFeatureH, &Gdal_library::OGR_F_Destroy>;
using Gdal_system = Owned<OGRSpatialReferenceH, &Gdal_library::OSRRelease>;
using Gdal_file = Owned<VSILFILE*, &Gdal_library::VSIFCloseL>;

/// Null gives the empty string.
inline std::string text_or_empty(const char* text) { return text == nullptr ? "" : text; }
/// Copies and frees a list of GDAL's.
std::vector<std::string> take_list(char** list);

/// Opens vector data with one of the `local_drivers`; null if none takes it.
Gdal_dataset open_dataset(const std::string& path, unsigned flags = GDAL_OF_READONLY,
                          const char* option = nullptr);
std::string driver_of(GDALDatasetH dataset);
/// An item of a driver's metadata, such as GDAL_DMD_EXTENSIONS; empty if there is none.
std::string driver_item(GDALDriverH driver, const char* item);
/// Whether such an item is a list of words, with that one among them.
bool driver_lists(GDALDriverH driver, const char* item, const std::string& word);

}  // namespace oscula::io::detail
