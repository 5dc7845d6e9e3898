# Makes the .deb of the build in BUILD, and unpacks it into FOLDER/root.
file(REMOVE_RECURSE ${FOLDER})
execute_process(COMMAND ${CMAKE_CPACK_COMMAND} --config ${BUILD}/CPackConfig.cmake -B ${FOLDER}
                COMMAND_ERROR_IS_FATAL ANY)
file(GLOB package ${FOLDER}/oscula_*.deb)
execute_process(COMMAND dpkg-deb --extract ${package} ${FOLDER}/root COMMAND_ERROR_IS_FATAL ANY)
