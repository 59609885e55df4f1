cmake_minimum_required(VERSION 3.16)
project(client Fortran)

if(SOURCE)
  add_subdirectory("${SOURCE}" knotfit)
else()
  find_package(knotfit REQUIRED)
endif()

foreach(target imsl_r4 imsl_r4_static imsl_r8)
  add_executable(${target} prog.f90)
  target_link_libraries(${target} PRIVATE knotfit::${target})
endforeach()
target_compile_options(imsl_r8 PRIVATE -fdefault-real-8 -fdefault-double-8)
