! Shared knots, paths, shapes and tables, on data whose answers are known in closed form.
module tabulated
  use checks
  implicit none
contains
  function square(x) result(y)
    real(dp), intent(in) :: x
    real(dp) :: y
    y = x**2
  end function
end module

program paths
  use tabulated
  implicit none
  real(dp) :: x(21)

  x = grid(21)
  call shared_knots()
  call corner()
  call shapes()
  call tables()

contains

  subroutine shared_knots()
    type(knotfit_options) :: lines
    type(knotfit_fit) :: fits(2), copy
    call lines%set_order(2)
    fits(1) = knotfit_fit_new(x, abs(x - 0.32_dp), [0.2_dp, 0.8_dp], options=lines)
    fits(2) = knotfit_fit_new(x, abs(x - 0.71_dp), [0.2_dp, 0.8_dp], options=lines)
    copy = fits(1)
    call knotfit_refine_shared_knots(fits)
    call near("refined", fits(2)%knots(), [0.32_dp, 0.71_dp], 1e-6_dp)
    call near("a copy stays", copy%knots(), [0.2_dp, 0.8_dp])
    call knotfit_place_shared_knots(fits, 1)
    call require("placed", size(fits(2)%knots()) == 1)
    call knotfit_select_shared_knots(fits)
    call near("selected", fits(1)%knots(), [0.32_dp, 0.71_dp], 1e-6_dp)
    call knotfit_select_shared_knots(fits(:0), stat, errmsg)
    call refused(KNOTFIT_ERROR_INVALID_ARGUMENT, "no fits")
  end subroutine

  subroutine corner()
    type(knotfit_spline), allocatable :: path(:)
    real(dp), allocatable :: u(:), distances(:)
    real(dp) :: points(21, 2)
    points(:, 1) = min(2 * x, 1.0_dp)
    points(:, 2) = max(2 * x - 1, 0.0_dp)
    allocate (path(0))
    path = knotfit_path_fit(points, n_knots=3, nearest=u, distances=distances)
    call near("corner", path(2)%breaks(), [0.0_dp, 0.5_dp, 1.0_dp], 1e-6_dp)
    call near("on the points", [u, distances], [x, 0 * x], 1e-6_dp)
    call near("length", [knotfit_path_length(path), knotfit_path_length(path, b=0.25_dp)], &
        [2.0_dp, 0.5_dp], 1e-6_dp)
    call near("tangents", [knotfit_path_tangents(path, [0.2_dp, 0.7_dp, 0.8_dp])], &
        [1, 0, 0, 0, 1, 1] * 1.0_dp, 1e-6_dp)
    path = knotfit_path_fit(points(:1, :), stat=stat, errmsg=errmsg)
    call refused(KNOTFIT_ERROR_UNDETERMINED, "2 distinct points")
  end subroutine

  subroutine shapes()
    type(knotfit_spline) :: s
    s = knotfit_interpolate_hermite(x, x**3, KNOTFIT_SLOPES_GIVEN, 3 * x**2)
    call near("slopes", s%eval(0.123_dp), 0.123_dp**3)
    s = knotfit_interpolate_hermite(x, max(x, 0.5_dp), KNOTFIT_SLOPES_PCHIP)
    call near("no undershoot", s%eval(0.48_dp), 0.5_dp)
  end subroutine

  ! The best line misses x**2 by h**2/8 on a piece of width h.
  subroutine tables()
    type(knotfit_options) :: lines
    type(knotfit_spline) :: s
    real(dp) :: error
    call lines%set_order(2)
    s = knotfit_approximate(square, 0.0_dp, 1.0_dp, n_knots=3, options=lines, error=error)
    call near("least error", error, 1 / 128.0_dp, 2e-4_dp)
    call lines%set_target(KNOTFIT_TARGET_MAX_ERROR, 1 / 190.0_dp)
    s = knotfit_approximate(square, 0.0_dp, 1.0_dp, options=lines)
    call require("fewest knots", size(s%breaks()) == 6)
  end subroutine

end program
