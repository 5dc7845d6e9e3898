# The tutorial's C++ blocks must be the example, and its text blocks what the example prints.
file(READ ${SOURCE}/docs/tutorial.md page)

function(expect_blocks language separator expected)
  set(rest "${page}")
  set(found "")
  while(rest MATCHES "```${language}\n([^`]*)```(.*)")
    string(APPEND found "${CMAKE_MATCH_1}${separator}")
    set(rest "${CMAKE_MATCH_2}")
  endwhile()
  if(NOT found STREQUAL "${expected}${separator}")
    message(FATAL_ERROR "The ${language} blocks of docs/tutorial.md should be:\n${expected}")
  endif()
endfunction()

file(READ ${SOURCE}/examples/tutorial.cpp code)
expect_blocks(cpp "\n" "${code}")

file(REMOVE tutorial.svg)
execute_process(COMMAND ${PROGRAM} OUTPUT_VARIABLE output COMMAND_ERROR_IS_FATAL ANY)
expect_blocks(text "" "${output}")

file(READ tutorial.svg picture)
if(NOT picture MATCHES "gold")
  message(FATAL_ERROR "The picture lacks the face in gold.")
endif()
