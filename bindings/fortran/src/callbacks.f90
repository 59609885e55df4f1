! Lets the library call Fortran procedures. C's `user` points to a record of the procedure.
module knotfit_callbacks
  use knotfit_c
  implicit none
  private
  public :: knotfit_function_fn, knotfit_progress_fn
  public :: function_record, function_entry, progress_record_of, progress_entry

  abstract interface
    function knotfit_function_fn(x) result(y)
      import
      real(c_double), intent(in) :: x
      real(c_double) :: y
    end function

    ! `cancel` comes in false.
    subroutine knotfit_progress_fn(step, rss, knots, cancel)
      import
      integer, intent(in) :: step
      real(c_double), intent(in) :: rss, knots(:)
      logical, intent(inout) :: cancel
    end subroutine
  end interface

  type :: function_record
    procedure(knotfit_function_fn), pointer, nopass :: f => null()
  end type

  type :: progress_record
    procedure(knotfit_progress_fn), pointer, nopass :: progress => null()
    type(progress_record), pointer :: next => null()
  end type

  ! Options pass their callback on to fits and streams, so each procedure keeps a record for good.
  type(progress_record), pointer, save :: records => null()
  !$omp threadprivate(records)

contains

  type(c_ptr) function progress_record_of(progress) result(user)
    procedure(knotfit_progress_fn) :: progress
    type(progress_record), pointer :: record
    record => records
    do while (associated(record))
      if (associated(record%progress, progress)) exit
      record => record%next
    end do
    if (.not. associated(record)) then
      allocate (record)
      record%progress => progress
      record%next => records
      records => record
    end if
    user = c_loc(record)
  end function

  ! Here and below, the pointer has the compiler check our procedure against the header's type.
  type(c_funptr) function progress_entry()
    procedure(c_progress_fn), pointer :: checked
    checked => call_progress
    progress_entry = c_funloc(checked)
  end function

  type(c_funptr) function function_entry()
    procedure(c_function_fn), pointer :: checked
    checked => call_function
    function_entry = c_funloc(checked)
  end function

  recursive function call_progress(user, step, rss, knots, n_knots) result(code) bind(c, name="")
    type(c_ptr), value :: user, knots
    integer(c_size_t), value :: step, n_knots
    real(c_double), value :: rss
    integer(c_int32_t) :: code
    type(progress_record), pointer :: record
    real(c_double), pointer :: places(:)
    real(c_double), target :: none(0)
    logical :: cancel
    call c_f_pointer(user, record)
    places => none
    if (n_knots > 0) call c_f_pointer(knots, places, [n_knots])
    cancel = .false.
    call record%progress(int(step), rss, places, cancel)
    code = merge(1, 0, cancel)
  end function

  recursive function call_function(user, x, n, values) result(code) bind(c, name="")
    type(c_ptr), value :: user, x, values
    integer(c_size_t), value :: n
    integer(c_int32_t) :: code
    type(function_record), pointer :: record
    real(c_double), pointer :: points(:), results(:)
    integer(c_size_t) :: i
    call c_f_pointer(user, record)
    call c_f_pointer(x, points, [n])
    call c_f_pointer(values, results, [n])
    do i = 1, n
      results(i) = record%f(points(i))
    end do
    code = 0
  end function

end module
