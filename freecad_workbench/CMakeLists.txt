# The add-on is assembled in <build>/Mod/occt_ph, ready to be copied into FreeCAD's Mod folder.

# FreeCAD from a distribution runs the system's Python, which need not be the first on PATH.
if(NOT DEFINED Python_EXECUTABLE AND EXISTS /usr/bin/python3)
  set(Python_EXECUTABLE /usr/bin/python3 CACHE FILEPATH "The Python that FreeCAD runs")
endif()
find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.9 REQUIRED CONFIG)

set(addon ${PROJECT_BINARY_DIR}/Mod/occt_ph)

file(GLOB module_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/occt_ph/python/*.cpp)
pybind11_add_module(occt_ph_python NO_EXTRAS ${module_sources})
occt_ph_compile_by_folder(occt_ph_python)
target_link_libraries(occt_ph_python PRIVATE occt_ph::core)
# The add-on goes to machines that may lack pugixml, and into programs that may bundle another.
find_library(OCCT_PH_STATIC_PUGIXML ${CMAKE_STATIC_LIBRARY_PREFIX}pugixml${CMAKE_STATIC_LIBRARY_SUFFIX})
mark_as_advanced(OCCT_PH_STATIC_PUGIXML)
if(OCCT_PH_STATIC_PUGIXML AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_libraries(occt_ph_python PRIVATE ${OCCT_PH_STATIC_PUGIXML})
  target_link_options(occt_ph_python PRIVATE LINKER:--as-needed,--exclude-libs,libpugixml.a)
endif()
target_compile_definitions(occt_ph_python PRIVATE OCCT_PH_VERSION="${PROJECT_VERSION}")
set_target_properties(occt_ph_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY $<1:${addon}/freecad/occt_ph>)

function(copy_into_addon root)
  file(GLOB_RECURSE names CONFIGURE_DEPENDS RELATIVE ${root} ${ARGN})
  foreach(name IN LISTS names)
    add_custom_command(OUTPUT ${addon}/${name} DEPENDS ${root}/${name}
                       COMMAND ${CMAKE_COMMAND} -E copy ${root}/${name} ${addon}/${name})
    list(APPEND addon_files ${addon}/${name})
  endforeach()
  set(addon_files ${addon_files} PARENT_SCOPE)
endfunction()

copy_into_addon(${CMAKE_CURRENT_SOURCE_DIR} *.py *.qm package.xml)
copy_into_addon(${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/icons/*.svg)
configure_file(${PROJECT_SOURCE_DIR}/LICENSE ${addon}/LICENSE COPYONLY)
add_custom_target(occt_ph_addon ALL DEPENDS ${addon_files} occt_ph_python)

set(archive ${PROJECT_BINARY_DIR}/packages/occt_ph-addon-${PROJECT_VERSION}-${Python_SOABI}.zip)
add_custom_target(occt_ph_archive
                  COMMAND ${CMAKE_COMMAND} -E make_directory ${PROJECT_BINARY_DIR}/packages
                  COMMAND ${CMAKE_COMMAND} -E tar cf ${archive} --format=zip ${addon_files} ${addon}/LICENSE
                          $<TARGET_FILE:occt_ph_python>
                  WORKING_DIRECTORY ${PROJECT_BINARY_DIR}/Mod)
add_dependencies(occt_ph_archive occt_ph_addon)

set(OCCT_PH_MOD_DIR ${CMAKE_INSTALL_DATADIR}/freecad/Mod CACHE STRING "Where the add-on is installed, under the prefix")
install(DIRECTORY ${addon} DESTINATION ${OCCT_PH_MOD_DIR} PATTERN __pycache__ EXCLUDE)
