// Reading and writing without CGAL's headers. The format follows the file's extension, in any case.
//
// Every function throws Error on bad input or a failed read or write, as "file:line: cause". A
// failed write leaves an existing file as it was.
#pragma once

#include <oscula/io/read.h>
#include <oscula/io/write.h>
#include <oscula/io/write_arrangement.h>
