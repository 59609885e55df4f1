# Read by find_package(knotfit). Paths are relative to this file, so the tree can be moved.

include("${CMAKE_CURRENT_LIST_DIR}/knotfit-targets.cmake")

# Links are resolved first: /lib is often one to /usr/lib, and there is no /include.
get_filename_component(_knotfit_root "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
get_filename_component(_knotfit_root "${_knotfit_root}/../../.." ABSOLUTE)

_knotfit_import(knotfit knotfit "${_knotfit_root}")
_knotfit_import(legacy_r4 knotfit_legacy_r4 "${_knotfit_root}")
_knotfit_import(legacy_r8 knotfit_legacy_r8 "${_knotfit_root}")
_knotfit_import_modules("${_knotfit_root}/include/knotfit_imsl.f90")
set(knotfit_INCLUDE_DIR "${_knotfit_root}/include")

unset(_knotfit_root)

# A component is the name of a target, without its `knotfit::`.
foreach(_knotfit_component IN LISTS knotfit_FIND_COMPONENTS)
  set(knotfit_${_knotfit_component}_FOUND FALSE)
  if(TARGET knotfit::${_knotfit_component})
    set(knotfit_${_knotfit_component}_FOUND TRUE)
  elseif(knotfit_FIND_REQUIRED_${_knotfit_component})
    set(knotfit_FOUND FALSE)
    string(CONCAT knotfit_NOT_FOUND_MESSAGE "knotfit has no component ${_knotfit_component}. It has "
      "knotfit, legacy_r4, legacy_r8 and, once Fortran is enabled, imsl_r4 and imsl_r8; each also "
      "with _static.")
  endif()
endforeach()
