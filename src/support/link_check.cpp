#include <oscula/detail/support/link_check.h>

namespace oscula::detail {

#ifdef _GLIBCXX_DEBUG
bool this_program_uses_GLIBCXX_DEBUG_but_Oscula_was_built_without_it() noexcept { return true; }
#else
bool Oscula_is_not_linked_or_was_built_with_GLIBCXX_DEBUG_unlike_this_program() noexcept {
  return true;
}
#endif

}  // namespace oscula::detail
