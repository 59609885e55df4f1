# What a static link needs beyond the compiler's own libraries.
if(WIN32)
  set(_knotfit_static_libraries ntdll userenv ws2_32)
elseif(APPLE)
  set(_knotfit_static_libraries m)
else()
  set(_knotfit_static_libraries pthread dl rt util m)
endif()

# Defines knotfit::<name> and knotfit::<name>_static for lib<library> under <root>, which is an
# installed tree or the build tree. Further arguments are targets that must be built first.
function(_knotfit_import name library root)
  if(TARGET knotfit::${name})
    return()
  endif()

  set(archive "${root}/lib/lib${library}.a")
  if(WIN32)
    set(file "${root}/bin/${library}.dll")
    set(import "${root}/lib/lib${library}.dll.a")
    # Microsoft's names, unless the tree came from MinGW.
    if(MSVC AND NOT EXISTS "${import}")
      set(import "${root}/lib/${library}.lib")
      set(archive "${root}/lib/${library}_static.lib")
    endif()
    set(linked_by IMPORTED_IMPLIB "${import}")
  elseif(APPLE)
    set(file "${root}/lib/lib${library}.0.dylib")
    set(linked_by IMPORTED_SONAME "@rpath/lib${library}.0.dylib")
  else()
    set(file "${root}/lib/lib${library}.so.0")
    set(linked_by IMPORTED_SONAME "lib${library}.so.0")
  endif()

  # What this project builds must be visible to the project that fetched it.
  set(scope "")
  if(ARGN)
    set(scope GLOBAL)
  endif()

  add_library(knotfit::${name} SHARED IMPORTED ${scope})
  set_target_properties(knotfit::${name} PROPERTIES
    IMPORTED_LOCATION "${file}"
    ${linked_by}
    INTERFACE_INCLUDE_DIRECTORIES "${root}/include")

  add_library(knotfit::${name}_static STATIC IMPORTED ${scope})
  set_target_properties(knotfit::${name}_static PROPERTIES
    IMPORTED_LOCATION "${archive}"
    INTERFACE_INCLUDE_DIRECTORIES "${root}/include"
    INTERFACE_LINK_LIBRARIES "${_knotfit_static_libraries}")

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
