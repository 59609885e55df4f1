! knotfit: least-squares spline fitting that finds its own knots.
! SPDX-License-Identifier: MIT OR Apache-2.0
!
! Compile this file with your program, link with -lknotfit, and `use knotfit`. The other modules
! here are its private parts. knotfit.h documents each procedure; in Fortran,
!   - knotfit_fit_rss(fit, &rss) is fit%rss(), and what makes a handle is a function;
!   - arrays carry their lengths, results are allocatable, and indices start at 1;
!   - an error sets the optional `stat` and `errmsg`, and without `stat` stops the program;
!   - assignment copies a handle, and a handle frees itself.

include "generated/c.f90"
include "errors.f90"
include "arguments.f90"
include "system/posix.f90"
include "files.f90"
include "objects.f90"
include "cells.f90"
include "handles.f90"
include "callbacks.f90"

module knotfit
  use knotfit_c
  use knotfit_errors
  use knotfit_arguments
  use knotfit_files
  use knotfit_objects
  use knotfit_handles
  use knotfit_callbacks
  implicit none
  private
  public :: knotfit_function_fn, knotfit_progress_fn, knotfit_save, knotfit_load

  interface knotfit_save
    module procedure spline_save, components_save, surface_save
  end interface
  interface knotfit_load
    module procedure spline_load, components_load, surface_load
  end interface

  include "generated/declarations.f90"

contains

  include "special.f90"
  include "several.f90"
  include "texts.f90"
  include "generated/procedures.f90"

end module
