# The libraries that the core and the command need. Those that a system lacks can be downloaded, by their hashes.
set(OCCT_PH_FETCH none CACHE STRING "Which libraries to download: none, missing or all")
set(OCCT_PH_DOWNLOADS ${PROJECT_BINARY_DIR}/downloads CACHE PATH "Where they go")
find_package(Threads REQUIRED)

# Unpacks the first of the URLs that answers into ${OCCT_PH_DOWNLOADS}/${name}.
function(occt_ph_download name hash)
  set(folder ${OCCT_PH_DOWNLOADS}/${name})
  if(EXISTS ${folder}/${hash})
    return()
  endif()
  message(STATUS "Downloading ${name}")
  file(REMOVE_RECURSE ${folder})
  foreach(url IN LISTS ARGN)
    file(DOWNLOAD ${url} ${folder}/archive TLS_VERIFY ON INACTIVITY_TIMEOUT 60 STATUS status)
    file(SHA256 ${folder}/archive found)
    if(found STREQUAL hash)
      break()
    endif()
  endforeach()
  if(NOT found STREQUAL hash)
    message(FATAL_ERROR "Cannot download ${name} from ${ARGV2} (${status}). Install its development files instead.")
  endif()
  file(ARCHIVE_EXTRACT INPUT ${folder}/archive DESTINATION ${folder})
  file(GLOB inner ${folder}/pkg-*.tar.zst)  # a conda package is an archive in an archive
  if(inner)
    file(ARCHIVE_EXTRACT INPUT ${inner} DESTINATION ${folder} PATTERNS include)
  endif()
  file(RENAME ${folder}/archive ${folder}/${hash})
endfunction()

# occt_ph_require(package version target folder-of-headers hash url...)
macro(occt_ph_require package version target headers hash)
  if(OCCT_PH_FETCH STREQUAL "none")
    find_package(${package} ${version} REQUIRED CONFIG)
  elseif(OCCT_PH_FETCH STREQUAL "missing")
    find_package(${package} ${version} QUIET CONFIG)
  endif()
  if(NOT TARGET ${target})
    occt_ph_download(${package} ${hash} ${ARGN})
    add_library(${target} INTERFACE IMPORTED)
    target_include_directories(${target} INTERFACE ${OCCT_PH_DOWNLOADS}/${package}/${headers})
    set(${package}_DOWNLOADED ON)
  endif()
endmacro()

# These packages of conda-forge hold only headers, which suit every system.
set(conda https://conda.anaconda.org/conda-forge/linux-64)
occt_ph_require(Boost 1.74 Boost::headers include a0c091d6d98fdee01d64af4c139ca3e58e23eb1fac5bb06eda2fd10fb98b5a4f
                ${conda}/libboost-headers-1.91.0-ha770c72_0.conda)
occt_ph_require(Eigen3 3.4 Eigen3::Eigen include/eigen3 a627704a4dc57459dbcdec8296c3f7f1801e53d441b7cadb56a2caa57920a5b3
                ${conda}/eigen-3.4.0-h54a6638_2.conda)
if(OCCT_PH_CLI)
  occt_ph_require(CLI11 2 CLI11::CLI11 include 0520c8c4c7746e80ec53972a363e74cfc10914e0026432b32eb2ddf19f7c7ae8
                  ${conda}/cli11-2.7.2-h54a6638_1.conda)
  occt_ph_require(nlohmann_json 3.9 nlohmann_json::nlohmann_json include
                  8f8b554c74b032b3e63a8828fb0ecc7ae4f5c5a6bd0afcf75423d5ff79290cb0
                  ${conda}/nlohmann_json-3.12.0-h54a6638_2.conda)
endif()

set(pugixml_source debian/pool/main/p/pugixml/pugixml_1.14.orig.tar.gz)
occt_ph_require(pugixml 1.11 pugixml::pugixml pugixml-1.14/src
                610f98375424b5614754a6f34a491adbddaaec074e9044577d965160ec103d2e
                https://deb.debian.org/${pugixml_source} https://archive.debian.org/${pugixml_source})
if(pugixml_DOWNLOADED)
  target_compile_definitions(pugixml::pugixml INTERFACE PUGIXML_HEADER_ONLY)
endif()

if(NOT WIN32)
  find_package(Iconv REQUIRED)
endif()
