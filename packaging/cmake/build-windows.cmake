# Builds and installs for Windows, with neither make nor a shell. Cargo makes the static libraries,
# and each DLL is linked from one of those.

if(NOT CMAKE_SIZEOF_VOID_P EQUAL 8)
  message(FATAL_ERROR "On Windows, knotfit is for x86-64 alone")
endif()

set(cargo "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS)
if(MSVC)
  set(triple x86_64-pc-windows-msvc)
else()
  set(triple x86_64-pc-windows-gnu)
  list(APPEND cargo "CARGO_TARGET_X86_64_PC_WINDOWS_GNU_LINKER=${CMAKE_C_COMPILER}")
endif()
list(APPEND cargo "CC_${triple}=${CMAKE_C_COMPILER}" "AR_${triple}=${CMAKE_AR}" "${KNOTFIT_CARGO}")

# The names that <header> declares. Each legacy name also comes in Intel's spelling.
function(_knotfit_exports header result)
  file(READ "${PROJECT_SOURCE_DIR}/${header}" code)
  string(REGEX MATCHALL "\n[a-z][a-z0-9_ ]*[ *][a-z0-9_]+\\(" declarations "${code}")
  list(FILTER declarations EXCLUDE REGEX typedef)
  set(names "")
  foreach(declaration IN LISTS declarations)
    string(REGEX REPLACE ".*[ *](.*)\\(" "\\1" name "${declaration}")
    list(APPEND names ${name})
    if(name MATCHES "(.*)_$")
      string(TOUPPER ${CMAKE_MATCH_1} name)
      list(APPEND names ${name})
    endif()
  endforeach()
  set(${result} ${names} PARENT_SCOPE)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${header}")
endfunction()

# Defines <library>_archive and <library>_dll, which make the files of knotfit::<name>. Further
# arguments are those with which cargo makes a static library of <crate>.
function(_knotfit_build name library header crate)
  _knotfit_exports(${header} names)
  string(REPLACE ";" "\n" names "${names};")
  set(exports "${PROJECT_BINARY_DIR}/${library}.exports")
  file(GENERATE OUTPUT "${exports}" CONTENT "${names}")

  set(copy "${CMAKE_COMMAND}" -E copy_if_different)
  set(trim ${copy})
  set(weaken ${copy})
  if(NOT MSVC)
    # Rust's runtime imports a source of random bytes that Wine 8 lacks. This is its older twin.
    set(trim "${CMAKE_OBJCOPY}" --strip-debug -R .llvmbc
      --redefine-sym=ProcessPrng=SystemFunction036 --localize-symbol=SystemFunction036)
    # A program may define a legacy name itself. A DLL cannot export a weak one.
    if(name MATCHES legacy)
      set(weaken "${CMAKE_OBJCOPY}" "--weaken-symbols=${exports}")
    endif()
  endif()

  set(file "${CMAKE_STATIC_LIBRARY_PREFIX}${crate}${CMAKE_STATIC_LIBRARY_SUFFIX}")
  set(trimmed "${PROJECT_BINARY_DIR}/${library}_trimmed${CMAKE_STATIC_LIBRARY_SUFFIX}")
  get_target_property(archive knotfit::${name}_static IMPORTED_LOCATION)
  add_custom_target(${library}_archive
    COMMAND ${cargo} ${ARGN} --lib --features knotfit/capi --locked --release --target ${triple}
      --target-dir "${KNOTFIT_CARGO_TARGET_DIR}"
    COMMAND ${trim} "${KNOTFIT_CARGO_TARGET_DIR}/${triple}/release/${file}" "${trimmed}"
    COMMAND ${weaken} "${trimmed}" "${archive}"
    BYPRODUCTS "${trimmed}" "${archive}" WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" VERBATIM)

  file(GENERATE OUTPUT "${PROJECT_BINARY_DIR}/${library}.def" CONTENT "EXPORTS\n${names}")
  file(GENERATE OUTPUT "${PROJECT_BINARY_DIR}/${library}.c" CONTENT "typedef int nothing;\n")
  add_library(${library}_dll SHARED EXCLUDE_FROM_ALL
    "${PROJECT_BINARY_DIR}/${library}.def" "${PROJECT_BINARY_DIR}/${library}.c")
  add_dependencies(${library}_dll ${library}_archive)
  target_link_libraries(${library}_dll PRIVATE "${trimmed}" ${_knotfit_static_libraries})
  if(NOT MSVC)
    target_link_options(${library}_dll PRIVATE -static -s)
  endif()
  # An expression keeps a generator from adding a folder for each configuration.
  set_target_properties(${library}_dll PROPERTIES OUTPUT_NAME ${library} PREFIX "" DEBUG_POSTFIX ""
    RUNTIME_OUTPUT_DIRECTORY "$<1:${root}/bin>" ARCHIVE_OUTPUT_DIRECTORY "$<1:${root}/lib>")

  if(is_top)
    install(TARGETS ${library}_dll RUNTIME DESTINATION bin ARCHIVE DESTINATION lib)
    install(FILES "${archive}" DESTINATION lib)
  endif()
endfunction()

file(MAKE_DIRECTORY "${root}/lib")
set(legacy legacy/include/knotfit_legacy.h knotfit_legacy
  rustc --package knotfit-legacy --crate-type staticlib)
_knotfit_build(knotfit knotfit include/knotfit.h knotfit build --package knotfit)
_knotfit_build(legacy_r4 knotfit_legacy_r4 ${legacy} --features r4)
_knotfit_build(legacy_r8 knotfit_legacy_r8 ${legacy})
# Cargo gives both precisions one file name, so they take turns.
add_dependencies(knotfit_legacy_r8_archive knotfit_legacy_r4_archive)

add_custom_target(knotfit_make_core)
add_custom_target(knotfit_make_legacy)
add_dependencies(knotfit_make_core knotfit_dll)
add_dependencies(knotfit_make_legacy knotfit_legacy_r4_dll knotfit_legacy_r8_dll)

# The headers, and the Fortran module as one file: each `include` line gives way to what it names.

foreach(file include/knotfit.h legacy/include/knotfit_legacy.h legacy/include/knotfit_imsl.f90)
  configure_file(${file} "${root}/include" COPYONLY)
endforeach()

set(fortran "${PROJECT_SOURCE_DIR}/bindings/fortran/src")
file(READ "${fortran}/knotfit.f90" module)
string(REPLACE "system/posix.f90" "system/windows.f90" module "${module}")
while(module MATCHES "\n( *include \"([^\"]+)\")")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${fortran}/${CMAKE_MATCH_2}")
  file(READ "${fortran}/${CMAKE_MATCH_2}" part)
  string(REPLACE "${CMAKE_MATCH_1}" "${part}" module "${module}")
endwhile()
file(WRITE "${PROJECT_BINARY_DIR}/knotfit.f90" "${module}")
configure_file("${PROJECT_BINARY_DIR}/knotfit.f90" "${root}/include" COPYONLY)

if(is_top)
  set(VERSION ${PROJECT_VERSION})
  set(POINTER_BYTES ${CMAKE_SIZEOF_VOID_P})
  string(REPLACE ";" " -l" STATIC_LIBS "-l${_knotfit_static_libraries}")
  file(STRINGS packaging/libraries.txt libraries)
  foreach(line IN LISTS libraries)
    string(REGEX REPLACE " .*" "" NAME "${line}")
    string(REPLACE "${NAME} " "" DESCRIPTION "${line}")
    configure_file(packaging/knotfit.pc.in "${root}/lib/pkgconfig/${NAME}.pc" @ONLY)
  endforeach()
  configure_file(packaging/cmake/knotfit-config-version.cmake.in knotfit-config-version.cmake @ONLY)

  install(DIRECTORY "${root}/include" DESTINATION .)
  install(DIRECTORY "${root}/lib/pkgconfig" DESTINATION lib)
  install(FILES packaging/cmake/knotfit-config.cmake packaging/cmake/knotfit-targets.cmake
    "${PROJECT_BINARY_DIR}/knotfit-config-version.cmake" DESTINATION lib/cmake/knotfit)
  install(FILES LICENSE-APACHE LICENSE-MIT DESTINATION share/doc/knotfit)
endif()
