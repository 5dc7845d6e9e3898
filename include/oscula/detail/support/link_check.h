// _GLIBCXX_DEBUG changes the layout of std::vector, so a program and a library that disagree on it
// would crash. Each file that includes this one calls a function that only a library built in the
// same mode defines. On a mismatch, the linker prints that function's name.
#pragma once

namespace oscula::detail {

#ifdef _GLIBCXX_DEBUG
bool this_program_uses_GLIBCXX_DEBUG_but_Oscula_was_built_without_it() noexcept;
inline const bool links_with_debug_containers =
    this_program_uses_GLIBCXX_DEBUG_but_Oscula_was_built_without_it();
#else
bool Oscula_is_not_linked_or_was_built_with_GLIBCXX_DEBUG_unlike_this_program() noexcept;
inline const bool links_with_plain_containers =
    Oscula_is_not_linked_or_was_built_with_GLIBCXX_DEBUG_unlike_this_program();
#endif

}  // namespace oscula::detail
