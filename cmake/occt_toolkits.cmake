# Defines occt_ph::toolkits: OCCT's headers, and the toolkits that the OCCT layer and a typical caller use.
# The libraries are found as files, since OCCT's own targets pull in development files of its viewer's dependencies.
if(TARGET occt_ph::toolkits)
  return()
endif()
find_package(OpenCASCADE REQUIRED CONFIG)

set(_occt_ph_toolkits TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep TKGeomAlgo TKTopAlgo TKXSBase)
if("${OpenCASCADE_MAJOR_VERSION}.${OpenCASCADE_MINOR_VERSION}" VERSION_LESS 7.8)
  list(APPEND _occt_ph_toolkits TKSTEP TKSTEPBase TKIGES)
else()
  list(APPEND _occt_ph_toolkits TKDESTEP TKDEIGES)
endif()

add_library(occt_ph::toolkits INTERFACE IMPORTED GLOBAL)
target_include_directories(occt_ph::toolkits INTERFACE ${OpenCASCADE_INCLUDE_DIR})
foreach(_occt_ph_toolkit IN LISTS _occt_ph_toolkits)
  find_library(OCCT_PH_${_occt_ph_toolkit} ${_occt_ph_toolkit} HINTS ${OpenCASCADE_LIBRARY_DIR} REQUIRED)
  mark_as_advanced(OCCT_PH_${_occt_ph_toolkit})
  target_link_libraries(occt_ph::toolkits INTERFACE ${OCCT_PH_${_occt_ph_toolkit}})
endforeach()
