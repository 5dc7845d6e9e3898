// All of Oscula's core. Files are read and written through <oscula/io.h>.
#pragma once

#include <oscula/Arrangement.h>
#include <oscula/Curve.h>
#include <oscula/Overlay.h>
#include <oscula/Point_locator.h>
#include <oscula/Transform.h>
#include <oscula/booleans.h>
#include <oscula/build.h>
#include <oscula/build_overlay.h>
#include <oscula/clean.h>
#include <oscula/components.h>
#include <oscula/features.h>
#include <oscula/measure.h>
#include <oscula/neighbours.h>
#include <oscula/offset.h>
#include <oscula/rounding.h>
#include <oscula/successor.h>
#include <oscula/version.h>
#include <oscula/weld.h>
