# Each example is a test too, which must print the given pattern.
function(oscula_add_example name pattern)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE Oscula::oscula Oscula::io oscula_warnings)
  add_test(NAME Examples.${name} COMMAND ${name} ${ARGN})
  set_tests_properties(Examples.${name} PROPERTIES PASS_REGULAR_EXPRESSION "${pattern}")
endfunction()

oscula_add_example(first_arrangement "^7 faces")
# They cross at x² = (√5 - 1)/2, and enclose asin(x) + x³/3.
oscula_add_example(implicit_lens "^2 crossings, area 1.0665\nx = -?0.786151377757423286069558585842958929523122057837723237664901")

set(data ${CMAKE_CURRENT_SOURCE_DIR}/data)
# Half a disk of radius 2, a square of side 2 and half a disk of radius 1 make 4 + 5π/2.
oscula_add_example(lake_over_rock "rock: 11.854\n" ${data}/lakes.curves ${data}/ground.geojson)
# Straight stretches of 4, 1 and 3, and half a circle of radius 2, make 8 + 2π.
oscula_add_example(road_through_forest "forest: 14.2832\n" ${data}/roads.curves ${data}/ground.geojson)
oscula_add_example(torus_mesh "^genus 1\n")
# GEOS gives the same shares.
oscula_add_example(people_by_zone "^Hill: 8899.47\nHarbour: 5776.7\nMeadow: 6183.82\n"
                   ${data}/tracts.geojson ${data}/zones.geojson ${CMAKE_CURRENT_BINARY_DIR}/people.geojson)

# Its face has the area 25 (asin 0.8 - asin 0.4) - 2 √21, and its crescent 24 + 50 asin 0.6.
oscula_add_example(tutorial "area 3.72931.*area 56.1751")
add_test(NAME Examples.tutorial_is_its_page
         COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DPROGRAM=$<TARGET_FILE:tutorial>
                 -P ${CMAKE_CURRENT_SOURCE_DIR}/check_tutorial.cmake)
set_tests_properties(Examples.tutorial Examples.tutorial_is_its_page PROPERTIES
                     RESOURCE_LOCK tutorial.svg)
