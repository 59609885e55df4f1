# Everywhere but on Windows, the Makefile does the building.

find_program(KNOTFIT_MAKE NAMES gmake make)
if(NOT KNOTFIT_MAKE)
  message(FATAL_ERROR "Building knotfit needs GNU make on the PATH")
endif()

# Make cannot take a space in a path, and the relative path seldom has one.
get_filename_component(source "${PROJECT_SOURCE_DIR}" REALPATH)
get_filename_component(build "${root}" REALPATH)
file(RELATIVE_PATH build "${source}" "${build}")
set(make "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS "${KNOTFIT_MAKE}" --silent -C "${source}"
  "BUILD=${build}" PROFILE=release "CARGO=${KNOTFIT_CARGO}" "CC=${CMAKE_C_COMPILER}"
  "CARGO_TARGET_DIR=${KNOTFIT_CARGO_TARGET_DIR}")

# Runs `make <goal>` for the named imported targets.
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

if(is_top)
  install(CODE "set(make [[${make}]])")
  install(CODE [[
    get_filename_component(prefix "${CMAKE_INSTALL_PREFIX}" ABSOLUTE)
    execute_process(COMMAND ${make} install "PREFIX=${prefix}" RESULT_VARIABLE failed)
    if(failed)
      message(FATAL_ERROR "make install failed")
    endif()
  ]])
endif()
