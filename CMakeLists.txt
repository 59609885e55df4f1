# For FetchContent and add_subdirectory. The Makefile does the building; this file gives its
# libraries the targets that find_package(knotfit) gives an installed tree.

cmake_minimum_required(VERSION 3.16...3.31)

file(STRINGS Cargo.toml version REGEX "^version = \"" LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(knotfit VERSION ${version} LANGUAGES C)

find_program(KNOTFIT_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin")
find_program(KNOTFIT_MAKE NAMES gmake make)
if(NOT KNOTFIT_CARGO OR NOT KNOTFIT_MAKE)
  message(FATAL_ERROR "Building knotfit needs cargo (Rust) and GNU make on the PATH")
endif()
set(KNOTFIT_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/target" CACHE PATH "Where cargo builds knotfit")

# CMake wants an imported include directory to exist before the build.
set(root "${PROJECT_BINARY_DIR}/out")
file(MAKE_DIRECTORY "${root}/include")
set(knotfit_INCLUDE_DIR "${root}/include" CACHE INTERNAL "")

# Make cannot take a space in a path, and the relative path seldom has one.
get_filename_component(source "${PROJECT_SOURCE_DIR}" REALPATH)
get_filename_component(build "${root}" REALPATH)
file(RELATIVE_PATH build "${source}" "${build}")
set(make "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS "${KNOTFIT_MAKE}" --silent -C "${source}"
  "BUILD=${build}" PROFILE=release "CARGO=${KNOTFIT_CARGO}" "CC=${CMAKE_C_COMPILER}"
  "CARGO_TARGET_DIR=${KNOTFIT_CARGO_TARGET_DIR}")

include(packaging/cmake/knotfit-targets.cmake)
_knotfit_import(knotfit knotfit "${root}" knotfit_make_core)
_knotfit_import(legacy_r4 knotfit_legacy_r4 "${root}" knotfit_make_legacy)
_knotfit_import(legacy_r8 knotfit_legacy_r8 "${root}" knotfit_make_legacy)
_knotfit_import_modules("${PROJECT_SOURCE_DIR}/legacy/include/knotfit_imsl.f90" GLOBAL)

# Runs `make <goal>` for the named imported targets, but only if something links one of them.
function(_knotfit_make goal)
  set(files "")
  foreach(name IN LISTS ARGN)
    get_target_property(shared knotfit::${name} IMPORTED_LOCATION)
    get_target_property(static knotfit::${name}_static IMPORTED_LOCATION)
    list(APPEND files "${shared}" "${static}")
  endforeach()
  add_custom_target(knotfit_make_${goal} COMMAND ${make} ${goal} BYPRODUCTS ${files} VERBATIM)
endfunction()

_knotfit_make(core knotfit)
_knotfit_make(legacy legacy_r4 legacy_r8)
# Two makes must not work in one tree at once.
add_dependencies(knotfit_make_legacy knotfit_make_core)

if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  add_custom_target(knotfit_all ALL)
  add_dependencies(knotfit_all knotfit_make_legacy)
  install(CODE "set(make [[${make}]])")
  install(CODE [[
    get_filename_component(prefix "${CMAKE_INSTALL_PREFIX}" ABSOLUTE)
    execute_process(COMMAND ${make} install "PREFIX=${prefix}" RESULT_VARIABLE failed)
    if(failed)
      message(FATAL_ERROR "make install failed")
    endif()
  ]])
endif()
