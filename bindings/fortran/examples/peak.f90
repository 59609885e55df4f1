! Fits a narrow peak: first on equally spaced knots, then on knots that the library places.
!
!     gfortran $PREFIX/include/knotfit.f90 peak.f90 -L$PREFIX/lib -lknotfit
program peak
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use knotfit
  implicit none
  call run()

contains

  subroutine run()
    integer, parameter :: n = 61
    type(knotfit_fit) :: fit
    type(knotfit_spline) :: s
    real(dp) :: x(n), y(n), largest
    character(200) :: message
    integer :: i, stat, worst

    x = [(real(i, dp) / (n - 1), i = 0, n - 1)]
    y = 1 / (1 + 200 * (x - 0.6_dp)**2)

    fit = knotfit_fit_new(x, y, knots=[0.25_dp, 0.5_dp, 0.75_dp])
    print "(a, es10.3)", "rss on equally spaced knots:", fit%rss()

    call fit%place_knots(3)
    call fit%errors(largest=largest, index=worst)
    print "(a, es10.3, a, *(f7.4))", "rss", fit%rss(), " on the knots", fit%knots()
    print "(a, es10.3, a, i0)", "largest residual", largest, " at point ", worst

    s = fit%spline()
    print "(a, *(f7.4))", "half height at", s%roots(level=0.5_dp)
    print "(a, f7.4)", "area", s%integral(0.0_dp, 1.0_dp)

    ! With `stat`, an error leaves the fit as it was and the program goes on.
    call fit%add_knots([0.1_dp, 1.5_dp], stat=stat, errmsg=message)
    if (stat /= KNOTFIT_OK) print "(2a)", "refused: ", trim(message)
  end subroutine

end program
