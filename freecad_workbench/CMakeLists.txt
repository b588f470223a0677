# The add-on is assembled in <build>/Mod/occt_ph, ready to be copied into FreeCAD's Mod folder.

set(addon ${PROJECT_BINARY_DIR}/Mod/occt_ph)
set(library ${addon}/freecad/occt_ph/_library)
occt_ph_copy(${CMAKE_CURRENT_SOURCE_DIR} ${addon} *.py *.qm)
occt_ph_copy(${PROJECT_SOURCE_DIR}/icons ${addon}/icons *.svg)
occt_ph_copy(${PROJECT_SOURCE_DIR}/occt_ph/python/occt_ph ${library} *.py)
configure_file(${PROJECT_SOURCE_DIR}/LICENSE ${addon}/LICENSE COPYONLY)
include(${PROJECT_SOURCE_DIR}/cmake/addon_metadata.cmake)
occt_ph_write_addon_metadata(${PROJECT_SOURCE_DIR} ${addon})
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/package.xml)

add_custom_target(occt_ph_addon ALL DEPENDS ${copies} occt_ph_python
                  COMMAND ${CMAKE_COMMAND} -E copy_if_different $<TARGET_FILE:occt_ph_python> ${library})

set(archive ${PROJECT_BINARY_DIR}/packages/occt_ph-addon-${PROJECT_VERSION}-${Python_SOABI}.zip)
add_custom_target(occt_ph_archive
                  COMMAND ${CMAKE_COMMAND} -E make_directory ${PROJECT_BINARY_DIR}/packages
                  COMMAND ${CMAKE_COMMAND} -E tar cf ${archive} --format=zip ${copies} ${addon}/LICENSE ${addon}/package.xml
                          ${library}/$<TARGET_FILE_NAME:occt_ph_python>
                  WORKING_DIRECTORY ${PROJECT_BINARY_DIR}/Mod)
add_dependencies(occt_ph_archive occt_ph_addon)

set(OCCT_PH_MOD_DIR ${CMAKE_INSTALL_DATADIR}/freecad/Mod CACHE STRING "Where the add-on is installed, under the prefix")
install(DIRECTORY ${addon} DESTINATION ${OCCT_PH_MOD_DIR} PATTERN __pycache__ EXCLUDE)
