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

# In a project that has Fortran, defines knotfit::imsl_r4 and knotfit::imsl_r8, each also _static:
# a legacy library, with the modules of <source> compiled by the project's own compiler. A
# further argument GLOBAL shows them to the project that fetched this one.
function(_knotfit_import_modules source)
  if(NOT CMAKE_Fortran_COMPILER_LOADED OR TARGET knotfit::imsl_r4)
    return()
  endif()

  foreach(precision r4 r8)
    set(modules knotfit_imsl_${precision})
    if(NOT TARGET ${modules})
      set(folder "${CMAKE_CURRENT_BINARY_DIR}/${modules}_modules")
      file(MAKE_DIRECTORY "${folder}")
      add_library(${modules} STATIC EXCLUDE_FROM_ALL "${source}")
      target_include_directories(${modules} PUBLIC "${folder}")
      set_target_properties(${modules} PROPERTIES
        Fortran_FORMAT FREE
        Fortran_MODULE_DIRECTORY "${folder}"
        POSITION_INDEPENDENT_CODE ON)
      if(precision STREQUAL r8)
        target_compile_options(${modules} PRIVATE -fdefault-real-8 -fdefault-double-8)
      endif()
    endif()

    foreach(suffix "" _static)
      add_library(knotfit::imsl_${precision}${suffix} INTERFACE IMPORTED ${ARGN})
      set_target_properties(knotfit::imsl_${precision}${suffix} PROPERTIES
        INTERFACE_LINK_LIBRARIES "${modules};knotfit::legacy_${precision}${suffix}")
    endforeach()
  endforeach()
endfunction()
