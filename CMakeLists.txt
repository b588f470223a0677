cmake_minimum_required(VERSION 3.21)
project(occt_ph VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Exact offsets and fair curves for OpenCASCADE and FreeCAD")

option(OCCT_PH_OCCT "Build the OCCT layer" ON)
option(OCCT_PH_CLI "Build the occt-ph command (needs the OCCT layer)" ${PROJECT_IS_TOP_LEVEL})
option(OCCT_PH_PYTHON "Build the FreeCAD add-on and its Python module" ${PROJECT_IS_TOP_LEVEL})
option(OCCT_PH_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(OCCT_PH_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
include(GNUInstallDirs)

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  add_compile_options(-Wall -Wextra -fno-math-errno)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # Points are complex numbers, and never infinite. GCC misreads the storage of small_vector and variant.
  add_compile_options(-fcx-limited-range -Wno-stringop-overread -Wno-stringop-overflow -Wno-array-bounds
                      -Wno-maybe-uninitialized)
endif()
if(OCCT_PH_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

add_subdirectory(occt_ph)
