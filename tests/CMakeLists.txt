if(Boost_DOWNLOADED)
  add_library(Boost::unit_test_framework INTERFACE IMPORTED)
  target_link_libraries(Boost::unit_test_framework INTERFACE Boost::headers)
  target_compile_definitions(Boost::unit_test_framework INTERFACE BOOST_TEST_NO_LIB OCCT_PH_BOOST_HEADERS_ONLY)
else()
  find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS unit_test_framework)
endif()

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
list(FILTER support_sources EXCLUDE REGEX "/main.cpp$")
add_library(test_oracle STATIC ${support_sources})
occt_ph_compile_by_folder(test_oracle)
target_include_directories(test_oracle PUBLIC support)
target_link_libraries(test_oracle PUBLIC occt_ph::core Boost::unit_test_framework)
target_compile_definitions(test_oracle PRIVATE OCCT_PH_CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases")
add_library(test_support OBJECT support/main.cpp)
target_link_libraries(test_support PUBLIC test_oracle)

# add_boost_tests(program library folder...) makes one CTest test for each file, whose suite has the file's name.
# The folders are those of the source.
function(add_boost_tests program library)
  add_executable(${program})
  target_link_libraries(${program} PRIVATE test_support ${library})
  target_compile_options(${program} PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O0>)  # they only call the library, and build far sooner so
  foreach(folder IN LISTS ARGN)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    target_sources(${program} PRIVATE ${sources})
    foreach(source IN LISTS sources)
      cmake_path(GET source STEM suite)
      add_test(NAME ${folder}.${suite} COMMAND ${program} --run_test=${suite})
    endforeach()
  endforeach()
  occt_ph_compile_by_folder(${program})
endfunction()

add_boost_tests(core_tests occt_ph::core math nurbs planar region input formats ph spline offset fair refit transition convert)
if(TARGET occt_ph::occt)
  add_boost_tests(occt_tests occt_ph::occt occt)
  find_library(OCCT_PH_TKOffset TKOffset HINTS ${OpenCASCADE_LIBRARY_DIR} REQUIRED)
  target_link_libraries(occt_tests PRIVATE ${OCCT_PH_TKOffset})
  # The package tests build the example. This target gives clang-tidy its flags.
  add_executable(example_program EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/examples/occt_program/grow_ellipse.cpp)
  target_link_libraries(example_program PRIVATE occt_ph::occt)
endif()

if(NOT TARGET occt-ph AND NOT TARGET occt_ph_addon)
  return()
endif()
find_package(Python REQUIRED COMPONENTS Interpreter)

# add_python_tests(folder pattern command...) runs the command with the name of each module that matches.
function(add_python_tests folder pattern)
  file(GLOB modules CONFIGURE_DEPENDS ${folder}/${pattern}.py)
  foreach(module IN LISTS modules)
    cmake_path(GET module STEM name)
    add_test(NAME ${folder}.${name} COMMAND ${Python_EXECUTABLE} -B ${ARGN} ${name}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
    set_property(TEST ${folder}.${name} PROPERTY ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python
                 OCCT_PH_COMMAND=${PROJECT_BINARY_DIR}/occt-ph${CMAKE_EXECUTABLE_SUFFIX}
                 OCCT_PH_EMULATOR=${CMAKE_CROSSCOMPILING_EMULATOR})
  endforeach()
endfunction()

add_python_tests(layout layout_* -m unittest)
if(TARGET occt-ph AND OCCT_PH_OCCT)
  add_python_tests(cli cli_* -m unittest)
elseif(TARGET occt-ph)
  add_python_tests(cli plain_command -m unittest)
endif()
if(TARGET occt_ph_addon)
  add_python_tests(python python_* -m unittest)
  add_test(NAME freecad.from_the_addon_manager WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/freecad
           COMMAND ${Python_EXECUTABLE} -B run_in_freecad.py --repository --library ${PROJECT_BINARY_DIR}/python
                   --screenshots ${PROJECT_BINARY_DIR}/screenshots/from_the_addon_manager gui_documents)
  foreach(pattern script_* gui_*)
    add_python_tests(freecad ${pattern} run_in_freecad.py --addon ${PROJECT_BINARY_DIR}/Mod/occt_ph
                     --screenshots ${PROJECT_BINARY_DIR}/screenshots)
  endforeach()
endif()
if(TARGET occt-ph AND OCCT_PH_OCCT AND TARGET occt_ph_addon)
  add_python_tests(package package_* -m unittest)
endif()
