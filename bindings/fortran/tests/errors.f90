! Bad input gives a status and a message that counts from 1.
program errors
  use, intrinsic :: ieee_arithmetic
  use checks
  implicit none
  real(dp) :: x(12), nan

  x = grid(12)
  nan = ieee_value(nan, ieee_quiet_nan)
  call curves()
  call surfaces()

contains

  subroutine curves()
    type(knotfit_options) :: options
    type(knotfit_fit) :: fit
    type(knotfit_spline) :: s
    type(knotfit_spline), allocatable :: columns(:)
    type(knotfit_stream) :: stream
    real(dp) :: y(12)
    character(4) :: short
    y = s%eval(x, stat=stat, errmsg=errmsg)
    call refused(KNOTFIT_ERROR_NULL_POINTER, "the spline is empty")
    call near("zeros", y, 0 * x)
    call near("a scalar zero", s%eval(x(1), stat=stat, errmsg=errmsg), 0.0_dp)
    call refused(KNOTFIT_ERROR_NULL_POINTER, "the spline is empty")
    call require("empty results", size(fit%knots(stat)) == 0)
    call require("empty matrices", size(s%pieces(stat, short)) == 0)
    call require("a short errmsg", short == "the")
    s = knotfit_lsq(x, x**3)
    call near("overflow", s%eval(1e300_dp, 1, stat, errmsg), 0.0_dp)
    call refused(KNOTFIT_ERROR_NUMERICAL, "would overflow")
    call near("no such derivative", s%eval(x(1), -1, stat, errmsg), 0.0_dp)
    call refused(KNOTFIT_ERROR_INVALID_ARGUMENT, "derivative")
    s = knotfit_lsq(x, x(2:), stat=stat, errmsg=errmsg)
    call refused(KNOTFIT_ERROR_INVALID_ARGUMENT, "size(y) is 11, but size(x) is 12")
    s = knotfit_lsq(x, x, w=x(:0), stat=stat, errmsg=errmsg)
    call refused(KNOTFIT_ERROR_INVALID_ARGUMENT, "size(w) is 0")
    y(10) = nan
    s = knotfit_lsq(x, y, stat=stat, errmsg=errmsg)
    call refused(KNOTFIT_ERROR_INVALID_DATA, "y(10) is NaN; give the point weight 0")
    call require("nothing made", .not. s%is_valid())
    allocate (columns(2))
    columns = knotfit_lsq_columns(x, reshape([x, y], [12, 2]), stat=stat, errmsg=errmsg)
    call refused(KNOTFIT_ERROR_INVALID_DATA, "column 2 of y(10)")
    call options%set_order(-1, stat, errmsg)
    call refused(KNOTFIT_ERROR_INVALID_ARGUMENT, "order is -1")

    errmsg = "as it was"
    fit = knotfit_fit_new(x, x, [0.5_dp], stat=stat, errmsg=errmsg)
    call refused(KNOTFIT_OK, "as it was")
    call fit%add_knots([0.2_dp, 3.0_dp], stat, errmsg)
    call refused(KNOTFIT_ERROR_INVALID_KNOTS, "knots(2) = 3")
    call fit%add_knots([3.0_dp], stat, errmsg)
    call refused(KNOTFIT_ERROR_INVALID_KNOTS, "domain [0, 1]")
    call fit%vary_knot(0, 0.4_dp, stat=stat, errmsg=errmsg)
    call refused(KNOTFIT_ERROR_INVALID_ARGUMENT, "index is 0; it must be at least 1")
    call fit%vary_knot(2, 0.4_dp, stat=stat, errmsg=errmsg)
    call refused(KNOTFIT_ERROR_INVALID_ARGUMENT, "index is 2, but the fit has 1 knot")
    call options%add_point_constraint(0, 0.5_dp, lower=1.0_dp)
    call options%add_point_constraint(0, 0.5_dp, upper=0.0_dp)
    call fit%set_options(options, stat, errmsg)
    call refused(KNOTFIT_ERROR_INFEASIBLE, "constraint 2 ")
    call near("unchanged", fit%knots(), [0.5_dp])
    stream = knotfit_stream_import(x, stat=stat)
    call require("format", stat == KNOTFIT_ERROR_INVALID_FORMAT)
  end subroutine

  subroutine surfaces()
    type(knotfit_surface) :: s
    real(dp) :: z(12, 12), points(12, 2), y(12)
    z = 1
    s = knotfit_surface_interpolate([x, x(2:)], z, stat=stat, errmsg=errmsg)
    call refused(KNOTFIT_ERROR_INVALID_ARGUMENT, "size(x) is 23, but sum(n_x) is 24")
    s = knotfit_surface_interpolate([x, x], [12, 12], x, stat=stat, errmsg=errmsg)
    call refused(KNOTFIT_ERROR_INVALID_ARGUMENT, "size(z) is 12, but the number of nodes is 144")
    s = knotfit_surface_lsq_grid([x, x], z, [0.5_dp], [1], stat=stat, errmsg=errmsg)
    call refused(KNOTFIT_ERROR_INVALID_ARGUMENT, "size(n_knots) is 1")
    s = knotfit_surface_lsq_grid([x, x], z, [0.5_dp], [2, -1], stat=stat, errmsg=errmsg)
    call refused(KNOTFIT_ERROR_INVALID_ARGUMENT, "n_knots(2) is -1")
    s = knotfit_surface_lsq_grid([x, x], z, [3.0_dp], [0, 1], stat=stat, errmsg=errmsg)
    call refused(KNOTFIT_ERROR_INVALID_KNOTS, "axis 2: knots(1)")

    s = knotfit_surface_interpolate([x, x], z)
    call require("no such axis", s%order(3, stat, errmsg) == 0)
    call refused(KNOTFIT_ERROR_INVALID_ARGUMENT, "axis is 3; the axes are numbered from 1 to 2")
    y = s%eval(z, stat=stat, errmsg=errmsg)
    call refused(KNOTFIT_ERROR_INVALID_ARGUMENT, "size(points, 2) is 12")
    points = 0
    points(3, 2) = nan
    y = s%eval(points, stat=stat, errmsg=errmsg)
    call require("points(3, 2), not: " // errmsg, index(errmsg, "points(3, 2) is NaN") > 0)
    y(1) = s%integral(x(:2), x(:3), stat, errmsg)
    call refused(KNOTFIT_ERROR_INVALID_ARGUMENT, "size(upper) is 3")
  end subroutine

end program
