oscula_add_tests(cgal_tests
  support/stock.cpp
  cgal/build_test.cpp
  cgal/drop_in_test.cpp
  cgal/editing_test.cpp
  cgal/polygon_set_test.cpp
  cgal/queries_test.cpp)

# Apart, so that ThreadSanitizer needs no more than this to be built.
oscula_add_tests(thread_tests cgal/threads_test.cpp)
