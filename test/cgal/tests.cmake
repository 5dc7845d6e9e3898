oscula_add_tests(cgal_tests
  cgal/build_test.cpp
  cgal/editing_test.cpp
  cgal/queries_test.cpp)
# These instantiate other traits and kernels, and would share little by being compiled together.
target_sources(cgal_tests PRIVATE support/stock.cpp)
option(OSCULA_TEST_DROP_IN "Build the slow tests of our traits in the place of CGAL's" ON)
if(OSCULA_TEST_DROP_IN)
  target_sources(cgal_tests PRIVATE cgal/drop_in_test.cpp cgal/polygon_set_test.cpp)
endif()

# Apart, so that ThreadSanitizer needs no more than this to be built.
oscula_add_tests(thread_tests cgal/threads_test.cpp)
