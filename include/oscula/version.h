// The version of these headers. The build reads its own version from this file.
#pragma once

#define OSCULA_VERSION_MAJOR 0
#define OSCULA_VERSION_MINOR 2
#define OSCULA_VERSION_PATCH 0

/// For `#if`: version 1.2.3 is 10203.
#define OSCULA_VERSION_NR \
  (OSCULA_VERSION_MAJOR * 10000 + OSCULA_VERSION_MINOR * 100 + OSCULA_VERSION_PATCH)

/// As a string literal, such as "1.2.3".
#define OSCULA_VERSION \
  OSCULA_DETAIL_DOTTED(OSCULA_VERSION_MAJOR, OSCULA_VERSION_MINOR, OSCULA_VERSION_PATCH)

// Two steps, so that the arguments are expanded before they are quoted.
#define OSCULA_DETAIL_DOTTED(a, b, c) OSCULA_DETAIL_QUOTED(a, b, c)
#define OSCULA_DETAIL_QUOTED(a, b, c) #a "." #b "." #c
