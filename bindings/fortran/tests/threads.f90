! OpenMP threads share one spline, and make, copy and drop handles of their own.
program threads
  use checks
  implicit none
  type(knotfit_spline) :: shared
  real(dp) :: x(9)
  integer :: i, team

  x = grid(9)
  shared = knotfit_lsq(x, x)
  team = 0
  !$omp parallel num_threads(4) reduction(+:team)
  team = 1
  !$omp do
  do i = 1, 4000
    call work(i)
  end do
  !$omp end parallel
  call require("four threads", team == 4)

contains

  subroutine work(c)
    integer, intent(in) :: c
    type(knotfit_fit) :: a, b
    a = level(c)
    b = a
    call require("own", height(b) == c)
    call near("shared", shared%eval(0.5_dp), 0.5_dp)
  end subroutine

end program
