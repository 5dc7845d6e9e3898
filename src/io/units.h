#pragma once

#include <array>
#include <string>
#include <string_view>

#include <oscula/Rational.h>

#include "support/text.h"

namespace oscula::io::detail {

struct Unit {
  std::string_view symbol;
  std::string_view name;    ///< In the plural.
  std::string_view metres;  ///< Exact, as `Rational::parse` reads it.
  int dxf_code;             ///< Its $INSUNITS.
};

/// A parsec is 648000 / π astronomical units, which is rounded here to the metre.
constexpr std::array<Unit, 24> units{{
    {"mm", "millimetres", "1e-3", 4},
    {"cm", "centimetres", "1e-2", 5},
    {"m", "metres", "1", 6},
    {"km", "kilometres", "1e3", 7},
    {"in", "inches", "0.0254", 1},
    {"ft", "feet", "0.3048", 2},
    {"yd", "yards", "0.9144", 10},
    {"mi", "miles", "1609.344", 3},
    {"mil", "mils", "0.0000254", 9},
    {"uin", "microinches", "0.0254e-6", 8},
    {"um", "micrometres", "1e-6", 13},
    {"nm", "nanometres", "1e-9", 12},
    {"angstrom", "angstroms", "1e-10", 11},
    {"dm", "decimetres", "0.1", 14},
    {"dam", "decametres", "10", 15},
    {"hm", "hectometres", "100", 16},
    {"gm", "gigametres", "1e9", 17},
    {"au", "astronomical units", "149597870700", 18},
    {"ly", "light years", "9460730472580800", 19},
    {"pc", "parsecs", "30856775814913673", 20},
    {"us-ft", "US survey feet", "1200/3937", 21},
    {"us-in", "US survey inches", "100/3937", 22},
    {"us-yd", "US survey yards", "3600/3937", 23},
    {"us-mi", "US survey miles", "6336000/3937", 24},
}};

/// By its symbol or name, in any letter case. \throws Error, which lists the symbols, if there is
/// none.
inline const Unit& unit_named(const std::string& text) {
  using oscula::detail::lower_case;
  std::string symbols;
  for (const Unit& unit : units) {
    if (lower_case(text) == unit.symbol || lower_case(text) == lower_case(unit.name)) return unit;
    symbols.append(symbols.empty() ? "" : ", ").append(unit.symbol);
  }
  throw Error("the unit " + oscula::detail::quote(text) + " must be one of " + symbols);
}

}  // namespace oscula::io::detail
