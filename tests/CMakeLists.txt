find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS unit_test_framework)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support OBJECT ${support_sources})
target_include_directories(test_support PUBLIC support)
target_link_libraries(test_support PUBLIC occt_ph::core Boost::unit_test_framework)

# One program for each folder, and one CTest test for each file, whose suite has the file's name.
function(add_boost_tests folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${folder}_tests ${sources})
  target_link_libraries(${folder}_tests PRIVATE test_support ${ARGN})
  target_compile_options(${folder}_tests PRIVATE -O0)  # they only call the library, and build far sooner so
  foreach(source IN LISTS sources)
    cmake_path(GET source STEM suite)
    add_test(NAME ${folder}.${suite} COMMAND ${folder}_tests --run_test=${suite})
  endforeach()
endfunction()

add_boost_tests(core)
