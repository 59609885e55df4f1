# For FetchContent, add_subdirectory and Windows. It gives the libraries that it builds the targets
# that find_package(knotfit) gives an installed tree.

cmake_minimum_required(VERSION 3.16...3.31)

file(STRINGS Cargo.toml version REGEX "^version = \"" LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(knotfit VERSION ${version} LANGUAGES C)

find_program(KNOTFIT_CARGO cargo NO_CMAKE_FIND_ROOT_PATH
  HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" "$ENV{USERPROFILE}/.cargo/bin")
if(NOT KNOTFIT_CARGO)
  message(FATAL_ERROR "Building knotfit needs cargo (Rust) on the PATH")
endif()
set(KNOTFIT_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/target" CACHE PATH "Where cargo builds knotfit")

# CMake wants an imported include directory to exist before the build.
set(root "${PROJECT_BINARY_DIR}/out")
file(MAKE_DIRECTORY "${root}/include")
set(knotfit_INCLUDE_DIR "${root}/include" CACHE INTERNAL "")

include(packaging/cmake/knotfit-targets.cmake)
_knotfit_import(knotfit knotfit "${root}" knotfit_make_core)
_knotfit_import(legacy_r4 knotfit_legacy_r4 "${root}" knotfit_make_legacy)
_knotfit_import(legacy_r8 knotfit_legacy_r8 "${root}" knotfit_make_legacy)
_knotfit_import_modules("${PROJECT_SOURCE_DIR}/legacy/include/knotfit_imsl.f90" GLOBAL)

# Each of these files defines the two knotfit_make targets, which fill `root`. They run only if
# something links their libraries, or if this is the top project, which can also be installed.
string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top)
if(WIN32)
  include(packaging/cmake/build-windows.cmake)
else()
  include(packaging/cmake/build-with-make.cmake)
endif()

if(is_top)
  add_custom_target(knotfit_all ALL)
  add_dependencies(knotfit_all knotfit_make_core knotfit_make_legacy)
endif()
