# Links a program with the library's guard, each with and without _GLIBCXX_DEBUG. The program calls
# nothing, and the linker drops what it can, so the guard must hold by being included alone.
file(WRITE ${FOLDER}/program.cpp "#include <oscula/Shape.h>\nint main() {}\n")
set(flags -std=c++17 -O2 -ffunction-sections -fdata-sections -I${SOURCE}/include)
foreach(mode D U)
  execute_process(COMMAND_ERROR_IS_FATAL ANY
    COMMAND ${COMPILER} ${flags} -${mode}_GLIBCXX_DEBUG -c ${FOLDER}/program.cpp
            -o ${FOLDER}/program_${mode}.o
    COMMAND ${COMPILER} ${flags} -${mode}_GLIBCXX_DEBUG -c ${SOURCE}/src/support/link_check.cpp
            -o ${FOLDER}/library_${mode}.o)
endforeach()

function(expect program library message)
  execute_process(COMMAND ${COMPILER} ${FOLDER}/program_${program}.o ${FOLDER}/library_${library}.o
                          -Wl,--gc-sections -o ${FOLDER}/program
                  RESULT_VARIABLE failed ERROR_VARIABLE errors)
  if(message STREQUAL "" AND failed OR NOT errors MATCHES "${message}")
    message(FATAL_ERROR "With -${program} and -${library}, the linker said: ${errors}")
  endif()
endfunction()

expect(U U "")
expect(D D "")
expect(D U this_program_uses_GLIBCXX_DEBUG_but_Oscula_was_built_without_it)
expect(U D was_built_with_GLIBCXX_DEBUG_unlike_this_program)
