oscula_add_tests(cgal_tests
  support/stock.cpp
  cgal/build_test.cpp)
