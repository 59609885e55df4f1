! Assertions, and data that the test programs share.
module checks
  use, intrinsic :: iso_fortran_env, only: dp => real64, error_unit
  use knotfit
  implicit none

  integer :: stat
  character(300) :: errmsg

  interface near
    module procedure near_number, near_array
  end interface

contains

  subroutine require(what, holds)
    character(*), intent(in) :: what
    logical, intent(in) :: holds
    if (holds) return
    write (error_unit, "(2a)") "failed: ", what
    error stop 2
  end subroutine

  subroutine near_number(what, got, expected, tolerance)
    character(*), intent(in) :: what
    real(dp), intent(in) :: got, expected
    real(dp), intent(in), optional :: tolerance
    call near_array(what, [got], [expected], tolerance)
  end subroutine

  subroutine near_array(what, got, expected, tolerance)
    character(*), intent(in) :: what
    real(dp), intent(in) :: got(:), expected(:)
    real(dp), intent(in), optional :: tolerance
    real(dp) :: limit
    limit = 1e-10_dp
    if (present(tolerance)) limit = tolerance
    call require(what // ": size", size(got) == size(expected))
    if (all(abs(got - expected) <= limit)) return
    write (error_unit, *) got, "should be", expected
    call require(what, .false.)
  end subroutine

  ! The latest call gave this status, and a message with these words.
  subroutine refused(status, words)
    integer, intent(in) :: status
    character(*), intent(in) :: words
    call require(words // ", not: " // trim(errmsg), stat == status .and. index(errmsg, words) > 0)
    errmsg = ""
  end subroutine

  ! n equally spaced points from 0 to 1.
  pure function grid(n)
    integer, intent(in) :: n
    real(dp) :: grid(n)
    integer :: i
    grid = [(real(i, dp) / (n - 1), i = 0, n - 1)]
  end function

  ! A fit whose curve is the constant c.
  type(knotfit_fit) function level(c)
    integer, intent(in) :: c
    level = knotfit_fit_new(grid(9), spread(real(c, dp), 1, 9))
  end function

  impure elemental integer function height(fit)
    type(knotfit_fit), intent(in) :: fit
    height = nint(sum(fit%fitted_values()) / 9)
  end function

end module
