// CGAL's arrangement streams on Oscula's traits.
//
// `<<`, `>>`, `CGAL::IO::write` and `CGAL::IO::read` all go through the four classes below. CGAL's
// own writers would print approximations, and its readers trust every index. The specialisations
// keep the layout and the formatters, whatever the order of the includes.
#pragma once

#include <oscula/detail/cgal/Stream_reader.h>
#include <oscula/detail/cgal/Stream_writer.h>
#include <oscula/detail/cgal/Traits_point.h>

namespace oscula::detail {

template <class Arrangement, bool with_history>
struct Write_call {
  template <class Formatter>
  void operator()(Formatter& formatter) const {
    Stream_writer<Arrangement, Formatter> writer(written, formatter);
    writer.write_arrangement();
    if constexpr (with_history) writer.write_history();
  }
  const Arrangement& written;
};

template <class Arrangement, bool with_history>
struct Read_call {
  template <class Formatter>
  void operator()(Formatter& formatter) const {
    Stream_reader<Arrangement, Formatter>(filled, formatter).template read<with_history>();
  }
  Arrangement& filled;
};

}  // namespace oscula::detail

namespace CGAL {

template <class Arrangement>
class Arrangement_2_writer;
template <class Arrangement>
class Arrangement_2_reader;
template <class Arrangement>
class Arr_with_history_2_writer;
template <class Arrangement>
class Arr_with_history_2_reader;

template <template <class, class> class Surface, class Traits,
          template <class, class> class Topology, class Dcel>
class Arrangement_2_writer<Surface<Traits, Topology<oscula::detail::If_ours<Traits, Traits>, Dcel>>>
    : public oscula::detail::Write_call<Surface<Traits, Topology<Traits, Dcel>>, false> {
 public:
  explicit Arrangement_2_writer(const Surface<Traits, Topology<Traits, Dcel>>& arrangement)
      : oscula::detail::Write_call<Surface<Traits, Topology<Traits, Dcel>>, false>{arrangement} {}
};

template <template <class, class> class Surface, class Traits,
          template <class, class> class Topology, class Dcel>
class Arrangement_2_reader<Surface<Traits, Topology<oscula::detail::If_ours<Traits, Traits>, Dcel>>>
    : public oscula::detail::Read_call<Surface<Traits, Topology<Traits, Dcel>>, false> {
 public:
  explicit Arrangement_2_reader(Surface<Traits, Topology<Traits, Dcel>>& arrangement)
      : oscula::detail::Read_call<Surface<Traits, Topology<Traits, Dcel>>, false>{arrangement} {}
};

template <template <class, class> class Surface, class Traits,
          template <class, class> class Topology, class Dcel>
class Arr_with_history_2_writer<
    Surface<Traits, Topology<oscula::detail::If_ours<Traits, Traits>, Dcel>>>
    : public oscula::detail::Write_call<Surface<Traits, Topology<Traits, Dcel>>, true> {
 public:
  explicit Arr_with_history_2_writer(const Surface<Traits, Topology<Traits, Dcel>>& arrangement)
      : oscula::detail::Write_call<Surface<Traits, Topology<Traits, Dcel>>, true>{arrangement} {}
};

template <template <class, class> class Surface, class Traits,
          template <class, class> class Topology, class Dcel>
class Arr_with_history_2_reader<
    Surface<Traits, Topology<oscula::detail::If_ours<Traits, Traits>, Dcel>>>
    : public oscula::detail::Read_call<Surface<Traits, Topology<Traits, Dcel>>, true> {
 public:
  explicit Arr_with_history_2_reader(Surface<Traits, Topology<Traits, Dcel>>& arrangement)
      : oscula::detail::Read_call<Surface<Traits, Topology<Traits, Dcel>>, true>{arrangement} {}
};

}  // namespace CGAL
