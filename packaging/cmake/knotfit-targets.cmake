# Defines knotfit::<name> and knotfit::<name>_static for lib<library> under <root>, which is an
# installed tree or make's build tree. Further arguments are targets that must be built first.
function(_knotfit_import name library root)
  if(TARGET knotfit::${name})
    return()
  endif()

  if(APPLE)
    set(file "lib${library}.0.dylib")
    set(soname "@rpath/${file}")
    set(system_libraries m)
  else()
    set(file "lib${library}.so.0")
    set(soname "${file}")
    set(system_libraries pthread dl rt util m)
  endif()

  # What this project builds must be visible to the project that fetched it.
  set(scope "")
  if(ARGN)
    set(scope GLOBAL)
  endif()

  add_library(knotfit::${name} SHARED IMPORTED ${scope})
  set_target_properties(knotfit::${name} PROPERTIES
    IMPORTED_LOCATION "${root}/lib/${file}"
    IMPORTED_SONAME "${soname}"
    INTERFACE_INCLUDE_DIRECTORIES "${root}/include")

  add_library(knotfit::${name}_static STATIC IMPORTED ${scope})
  set_target_properties(knotfit::${name}_static PROPERTIES
    IMPORTED_LOCATION "${root}/lib/lib${library}.a"
    INTERFACE_INCLUDE_DIRECTORIES "${root}/include"
    INTERFACE_LINK_LIBRARIES "${system_libraries}")

  if(ARGN)
    add_dependencies(knotfit::${name} ${ARGN})
    add_dependencies(knotfit::${name}_static ${ARGN})
  endif()
endfunction()
