! The library's objects by kind: how to clone and free each, and how to describe an immutable one
! so that it can be made again.
module knotfit_objects
  use knotfit_c
  use knotfit_errors
  use knotfit_arguments
  implicit none
  private
  public :: options_kind, fit_kind, stream_kind, spline_kind, surface_kind, estimate_kind, kind_names
  public :: description, is_immutable, clone_object, free_object, describe, forget, remake
  public :: spline_rows, surface_axes

  integer, parameter :: options_kind = 1, fit_kind = 2, stream_kind = 3, spline_kind = 4, &
      surface_kind = 5, estimate_kind = 6
  character(*), parameter :: kind_names(*) = &
      [character(8) :: "options", "fit", "stream", "spline", "surface", "estimate"]
  integer, parameter :: max_axes = 6

  ! The arguments of knotfit_spline_new or knotfit_surface_new.
  type :: description
    integer(c_size_t) :: axes = 0, orders(max_axes) = 0, lengths(max_axes) = 0
    integer(c_int32_t) :: extrapolation = 0
    real(c_double), allocatable :: knot_vectors(:), coefficients(:)
  end type

contains

  pure logical function is_immutable(kind)
    integer, intent(in) :: kind
    is_immutable = kind == spline_kind .or. kind == surface_kind
  end function

  type(c_ptr) function clone_object(r, kind, object) result(made)
    type(outcome), intent(inout) :: r
    integer, intent(in) :: kind
    type(c_ptr), intent(in) :: object
    select case (kind)
    case (options_kind); call check(r, c_options_clone(object, made))
    case (fit_kind); call check(r, c_fit_clone(object, made))
    case (stream_kind); call check(r, c_stream_clone(object, made))
    case (spline_kind); call check(r, c_spline_clone(object, made))
    case (estimate_kind); call check(r, c_estimate_clone(object, made))
    case default; call check(r, c_surface_clone(object, made))
    end select
  end function

  subroutine free_object(kind, object)
    integer, intent(in) :: kind
    type(c_ptr), intent(inout) :: object
    select case (kind)
    case (options_kind); call c_options_free(object)
    case (fit_kind); call c_fit_free(object)
    case (stream_kind); call c_stream_free(object)
    case (spline_kind); call c_spline_free(object)
    case (surface_kind); call c_surface_free(object)
    case (estimate_kind); call c_estimate_free(object)
    end select
    object = c_null_ptr
  end subroutine

  subroutine forget(d)
    type(description), intent(out) :: d
    d%axes = 0
  end subroutine

  subroutine describe(r, kind, object, d)
    type(outcome), intent(inout) :: r
    integer, intent(in) :: kind
    type(c_ptr), intent(in) :: object
    type(description), intent(inout), target :: d
    call forget(d)
    if (kind == spline_kind) call describe_spline(r, object, d)
    if (kind == surface_kind) call describe_surface(r, object, d)
  end subroutine

  subroutine describe_spline(r, spline, d)
    type(outcome), intent(inout) :: r
    type(c_ptr), intent(in) :: spline
    type(description), intent(inout), target :: d
    integer(c_size_t) :: n
    d%orders(1) = spline_rows(r, spline)
    call check(r, c_spline_extrapolation(spline, d%extrapolation))
    call check(r, c_spline_knot_vector(spline, c_null_ptr, 0_c_size_t, d%lengths(1)))
    call reserve(r, d%knot_vectors, d%lengths(1))
    call reserve(r, d%coefficients, d%lengths(1) - d%orders(1))
    if (.not. ok(r)) return
    call check(r, c_spline_knot_vector(spline, c_loc(d%knot_vectors), d%lengths(1), n))
    call check(r, c_spline_coefficients(spline, c_loc(d%coefficients), n - d%orders(1), n))
  end subroutine

  subroutine describe_surface(r, surface, d)
    type(outcome), intent(inout) :: r
    type(c_ptr), intent(in) :: surface
    type(description), intent(inout), target :: d
    integer(c_size_t) :: a, first, n
    d%axes = surface_axes(r, surface)
    do a = 1, d%axes
      call check(r, c_surface_order(surface, a - 1, d%orders(a)))
      call check(r, c_surface_knot_vector(surface, a - 1, c_null_ptr, 0_c_size_t, d%lengths(a)))
    end do
    call reserve(r, d%knot_vectors, sum(d%lengths))
    call reserve(r, d%coefficients, product(d%lengths(:d%axes) - d%orders(:d%axes)))
    if (.not. ok(r)) return
    do a = 1, d%axes
      first = sum(d%lengths(:a - 1)) + 1
      call check(r, c_surface_knot_vector(surface, a - 1, c_loc(d%knot_vectors(first)), &
          d%lengths(a), n))
    end do
    call check(r, c_surface_coefficients(surface, KNOTFIT_LAYOUT_FORTRAN, c_loc(d%coefficients), &
        size(d%coefficients, kind=c_size_t), n))
  end subroutine

  type(c_ptr) function remake(r, kind, d) result(made)
    type(outcome), intent(inout) :: r
    integer, intent(in) :: kind
    type(description), intent(in), target :: d
    type(c_ptr) :: plain
    integer(c_size_t) :: n
    n = size(d%coefficients, kind=c_size_t)
    if (kind == surface_kind) then
      call check(r, c_surface_new(d%axes, KNOTFIT_LAYOUT_FORTRAN, c_loc(d%orders), &
          c_loc(d%knot_vectors), c_loc(d%lengths), c_loc(d%coefficients), n, made))
    else
      call check(r, c_spline_new(d%orders(1), c_loc(d%knot_vectors), d%lengths(1), &
          c_loc(d%coefficients), n, plain))
      call check(r, c_spline_with_extrapolation(plain, d%extrapolation, made))
      call c_spline_free(plain)
    end if
  end function

  ! The order, which is the number of rows of a table of pieces.
  integer(c_size_t) function spline_rows(r, spline) result(order)
    type(outcome), intent(inout) :: r
    type(c_ptr), intent(in) :: spline
    order = 0
    if (ok(r)) call check(r, c_spline_order(spline, order))
  end function

  integer(c_size_t) function surface_axes(r, surface) result(axes)
    type(outcome), intent(inout) :: r
    type(c_ptr), intent(in) :: surface
    axes = 0
    if (ok(r)) call check(r, c_surface_dimensions(surface, axes))
  end function

end module
