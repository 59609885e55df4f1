! Fits, splines and streams, on data whose answers are known in closed form.
program curves
  use checks
  implicit none
  real(dp), parameter :: pi = acos(-1.0_dp)
  real(dp) :: x(21)

  x = grid(21)
  call require("version", scan(knotfit_version(), ".") > 1)
  call sections()
  call splines()
  call knot_modes()
  call statistics()
  call interpolation_and_smoothing()
  call constraints()
  call streams()

contains

  subroutine sections()
    type(knotfit_spline) :: s
    type(knotfit_spline), allocatable :: columns(:)
    real(dp) :: table(4, 21)
    real(dp), pointer :: shifted(:)
    table(1, :) = x
    table(2, :) = x**2
    table(3, :) = x**3
    table(4, :) = 1
    table(2:3, 5) = 99
    table(4, 5) = 0
    s = knotfit_lsq(table(1, :), table(2, :), table(1, 15:7:-8), w=table(4, :))
    call near("strided", s%eval(x(21:1:-5)), x(21:1:-5)**2)
    call near("knots", s%breaks(), [0.0_dp, 0.3_dp, 0.7_dp, 1.0_dp])
    allocate (shifted(-10:10), source=x)
    call near("other bounds", s%eval(shifted), x**2)
    deallocate (shifted)
    call require("no points", size(s%eval(x(:0))) == 0)
    allocate (columns(0))
    columns = knotfit_lsq_columns(x, transpose(table(2:3, :)), w=table(4, :))
    call near("columns", [columns(1)%eval(0.5_dp), columns(2)%eval(0.5_dp)], [0.25_dp, 0.125_dp])
  end subroutine

  subroutine splines()
    real(dp), parameter :: t(*) = [0, 0, 1, 2, 2], c(*) = [0, 1, -1]
    type(knotfit_spline) :: tent, s
    real(dp) :: a, b
    integer :: first
    tent = knotfit_spline_new(2, t, c)
    call near("t", tent%knot_vector(), t)
    call near("c", tent%coefficients(), c)
    call tent%domain(a, b)
    call near("domain", [a, b], [0.0_dp, 2.0_dp])
    call near("slope", tent%eval(1.0_dp, derivative=1), -2.0_dp)
    call near("limit", tent%eval_limits(KNOTFIT_SIDE_LEFT, 1.0_dp, 1), 1.0_dp)
    call near("limits", tent%eval_limits(KNOTFIT_SIDE_RIGHT, [1.0_dp]), [1.0_dp])
    call near("basis", tent%basis_values(1.25_dp, first=first), [0.75_dp, 0.25_dp])
    call require("first", first == 2)
    call require("a piece in each column", all(shape(tent%pieces()) == [2, 2]))
    call near("pieces", [tent%pieces()], [0, 1, 1, -2] * 1.0_dp)
    call near("Chebyshev", [tent%chebyshev_pieces()], [0.5_dp, 0.5_dp, 0.0_dp, -1.0_dp])
    call near("roots", tent%roots(), [0.0_dp, 1.5_dp])
    call near("level", tent%roots(level=0.5_dp), [0.5_dp, 1.25_dp])
    call require("no roots", size(tent%roots(level=9.0_dp)) == 0)
    call near("integral", tent%integral(0.0_dp, 2.0_dp), 0.5_dp)
    call near("condition", tent%condition_number(t(2:4), w=[1, 4, 1] * 1.0_dp), 2.0_dp, 1e-6_dp)
    s = tent%antiderivative(2)
    s = s%derivative()
    call near("calculus", s%eval(1.0_dp), 0.5_dp)
    call require("order", s%order() == 3)
    s = tent%insert_knots([0.5_dp])
    call near("inserted", s%coefficients(), [0.0_dp, 0.5_dp, 1.0_dp, -1.0_dp])
    s = tent%with_extrapolation(KNOTFIT_EXTRAPOLATION_ZERO)
    call require("extrapolation", s%extrapolation() == KNOTFIT_EXTRAPOLATION_ZERO)
    s = knotfit_spline_from_polynomial(2, t, 1.0_dp, [5.0_dp, 2.0_dp])
    call near("polynomial", s%coefficients(), [3, 5, 7] * 1.0_dp)
  end subroutine

  subroutine knot_modes()
    type(knotfit_options) :: options
    type(knotfit_fit) :: fit
    real(dp) :: y(21), rss, largest, at
    integer :: worst
    y = abs(x - 0.3_dp)
    call options%set_order(2)
    fit = knotfit_fit_new(x, y, options=options)
    call fit%set_knots([0.8_dp])
    call fit%add_knots([0.5_dp, 0.6_dp])
    call fit%remove_last_knots(1)
    call fit%vary_last_knot(0.4_dp)
    call fit%vary_knot(1, 0.3_dp, rss)
    call near("modes", [fit%knots(), rss, fit%rss()], [0.3_dp, 0.8_dp, 0.0_dp, 0.0_dp])
    y(17) = y(17) + 1
    fit = knotfit_fit_new(x, y, [0.3_dp], options=options)
    call fit%errors(largest=largest, index=worst, x=at)
    call require("index", worst == 17)
    call near("errors", [largest, at], [maxval(fit%residuals()), x(17)])
    call near("residuals", fit%fitted_values() + fit%residuals(), y)

    options = knotfit_options_new()
    call options%set_threads(1)
    call options%set_trend(exp(x))
    call options%set_weighting(KNOTFIT_WEIGHTING_TRAPEZOID)
    call options%set_undetermined(KNOTFIT_UNDETERMINED_SMOOTHEST)
    fit = knotfit_fit_new(x, x * exp(x), [0.51_dp, 0.51_dp, 0.51_dp, 0.51_dp, 0.52_dp], &
        options=options)
    call near("trend", fit%rss(), 0.0_dp)
    call require("rank", fit%rank() < 9)
  end subroutine

  ! The mean of 0, 1, 2, 3 and 4.
  subroutine statistics()
    type(knotfit_options) :: options
    type(knotfit_fit) :: fit
    call options%set_order(1)
    fit = knotfit_fit_new(grid(5), 4 * grid(5), options=options)
    call near("statistics", [fit%parameters(), fit%degrees_of_freedom(), fit%variance(), &
        fit%residual_norm()**2, fit%condition_number()], [1.0_dp, 4.0_dp, 2.5_dp, 10.0_dp, 1.0_dp])
    call near("covariance", [fit%covariance()], [0.5_dp])
    call near("standard errors", [fit%standard_errors(0.5_dp), fit%standard_errors(x(:2))]**2, &
        [0.5_dp, 0.5_dp, 0.5_dp])
    fit = knotfit_fit_new_ichida(x, sin(9 * x), 3)
    call near("Ichida", fit%degrees_of_freedom(), 17.0_dp)
    call require("square", all(shape(fit%covariance()) == [6, 6]))
    call near("knot values", fit%knot_values(), spline_values(fit, grid(4)))
    call near("knot covariance", diagonal(fit%knot_covariance()), fit%standard_errors(grid(4))**2)
    fit = knotfit_fit_new_ichida(x, 2 * x + 1e-3_dp * cos(20 * pi * x), 1)
    call fit%scan_intervals(0.05_dp, 5)
    call require("a line needs no knots", size(fit%knots()) == 0)
  end subroutine

  function spline_values(fit, at)
    type(knotfit_fit), intent(in) :: fit
    real(dp), intent(in) :: at(:)
    real(dp) :: spline_values(size(at))
    type(knotfit_spline) :: s
    s = fit%spline()
    spline_values = s%eval(at)
  end function

  function diagonal(matrix)
    real(dp), intent(in) :: matrix(:, :)
    real(dp) :: diagonal(size(matrix, 1))
    integer :: i
    diagonal = [(matrix(i, i), i = 1, size(diagonal))]
  end function

  subroutine interpolation_and_smoothing()
    type(knotfit_options) :: ends, periodic, smoothing
    type(knotfit_spline) :: s
    type(knotfit_fit) :: fit
    real(dp) :: amount, rss
    call ends%set_end(KNOTFIT_SIDE_LEFT, KNOTFIT_END_NATURAL)
    call ends%set_end_derivative(KNOTFIT_SIDE_RIGHT, 1, 7.0_dp)
    s = knotfit_interpolate(x, x**2, options=ends)
    call near("ends", [s%eval(0.0_dp, 2), s%eval(1.0_dp, 1), s%eval(x)], [0.0_dp, 7.0_dp, x**2])
    call periodic%set_periodic(.true.)
    call periodic%set_domain(0.0_dp, 1.0_dp)
    s = knotfit_interpolate(x(:20), sin(2 * pi * x(:20)), options=periodic)
    call near("periodic", s%eval(3.25_dp), 1.0_dp)
    call smoothing%set_penalty_derivative(2)
    call smoothing%set_smoothing(KNOTFIT_SMOOTHING_AMOUNT, 1e-3_dp)
    s = knotfit_smooth(x, sin(9 * x), options=smoothing, amount=amount, rss=rss)
    fit = knotfit_fit_new(x, sin(9 * x), x(2:20), options=smoothing)
    call near("smoothing", [fit%smoothing_amount(), fit%fitted_values()], [1e-3_dp, s%eval(x)])
    call near("further results", [amount, rss], [1e-3_dp, fit%rss()])
  end subroutine

  ! Constant fits to 0, 0, 0, 0 and 5.
  subroutine constraints()
    type(knotfit_options) :: options
    type(knotfit_fit) :: fit
    call options%set_order(1)
    fit = knotfit_fit_new(grid(5), [0, 0, 0, 0, 5] * 1.0_dp, options=options)
    options = fit%options()
    call options%add_point_constraint(0, 0.5_dp, lower=2.0_dp)
    call gives(fit, options, 2.0_dp)
    call options%add_linear_constraint([0, 0], [0.2_dp, 0.4_dp], [1.0_dp, 3.0_dp], upper=2.0_dp)
    call gives(fit, options, 0.5_dp)
    call options%add_integral_constraint(b=0.5_dp, lower=2.0_dp, upper=2.0_dp)
    call gives(fit, options, 4.0_dp)
    call options%add_interval_constraint(0, upper=-1.0_dp)
    call gives(fit, options, -1.0_dp)
    call options%add_shape_constraint(KNOTFIT_SHAPE_POSITIVE)
    call gives(fit, options, 1.0_dp)
    call options%set_norm(KNOTFIT_NORM_LINF)
    call gives(fit, options, 2.5_dp)
  end subroutine

  subroutine gives(fit, options, constant)
    type(knotfit_fit), intent(inout) :: fit
    type(knotfit_options), intent(inout) :: options
    real(dp), intent(in) :: constant
    call fit%set_options(options)
    call near("constrained", fit%fitted_values(), spread(constant, 1, 5), 1e-8_dp)
    call options%clear_constraints()
  end subroutine

  subroutine streams()
    type(knotfit_stream) :: odd, even
    type(knotfit_fit) :: fit, whole
    real(dp) :: y(21)
    y = sin(9 * x)
    odd = knotfit_stream_new(0.0_dp, 1.0_dp, [0.6_dp, 0.3_dp])
    even = odd
    call odd%add(x(1::2), y(1::2), w=1 + x(1::2))
    call even%add(x(2::2), y(2::2), w=1 + x(2::2))
    call odd%merge(knotfit_stream_import(even%export()))
    call require("count", odd%count() == 21)
    fit = odd%fit(odd%knots())
    whole = knotfit_fit_new(x, y, [0.3_dp, 0.6_dp], w=1 + x)
    call near("stream", [fit%rss(), spline_values(fit, x)], [whole%rss(), whole%fitted_values()])
  end subroutine

end program
