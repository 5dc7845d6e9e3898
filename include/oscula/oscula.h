// All of Oscula's core. Files are read and written through <oscula/io.h>.
#pragma once

#include <oscula/Arrangement.h>
#include <oscula/Curve.h>
#include <oscula/Transform.h>
#include <oscula/booleans.h>
#include <oscula/build.h>
#include <oscula/components.h>
#include <oscula/measure.h>
#include <oscula/successor.h>
