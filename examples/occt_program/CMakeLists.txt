cmake_minimum_required(VERSION 3.21)
project(grow_ellipse LANGUAGES CXX)

set(OCCT_PH_GIT_URL "" CACHE STRING "Build occt-ph from this repository, and do not look for an installed one")
if(OCCT_PH_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(occt_ph GIT_REPOSITORY ${OCCT_PH_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(occt_ph)
else()
  find_package(occt_ph 0.1 REQUIRED)
endif()

add_executable(grow_ellipse grow_ellipse.cpp)
target_link_libraries(grow_ellipse PRIVATE occt_ph::occt)
