! Generated from knotfit.h by `make fortran-module`; do not edit.
module knotfit_c
  use, intrinsic :: iso_c_binding
  implicit none
  integer(c_int32_t), parameter :: KNOTFIT_WEIGHTING_POINTS = 0
  integer(c_int32_t), parameter :: KNOTFIT_WEIGHTING_TRAPEZOID = 1
  integer(c_int32_t), parameter :: KNOTFIT_UNDETERMINED_ERROR = 0
  integer(c_int32_t), parameter :: KNOTFIT_UNDETERMINED_SMOOTHEST = 1
  integer(c_int32_t), parameter :: KNOTFIT_UNDETERMINED_MINIMUM_NORM = 2
  integer(c_int32_t), parameter :: KNOTFIT_STOP_NONE = 0
  integer(c_int32_t), parameter :: KNOTFIT_STOP_CONVERGED = 1
  integer(c_int32_t), parameter :: KNOTFIT_STOP_BUDGET = 2
  integer(c_int32_t), parameter :: KNOTFIT_STOP_CANCELLED = 3
  integer(c_int32_t), parameter :: KNOTFIT_STOP_TARGET_MET = 4
  integer(c_int32_t), parameter :: KNOTFIT_STOP_EXACT = 5
  integer(c_int32_t), parameter :: KNOTFIT_STOP_MAX_KNOTS = 6
  integer(c_int32_t), parameter :: KNOTFIT_TARGET_CRITERION = 0
  integer(c_int32_t), parameter :: KNOTFIT_TARGET_RMS_ERROR = 1
  integer(c_int32_t), parameter :: KNOTFIT_TARGET_MAX_ERROR = 2
  integer(c_int32_t), parameter :: KNOTFIT_SCHEME_OPTIMIZED = 0
  integer(c_int32_t), parameter :: KNOTFIT_SCHEME_LARGEST_ERROR = 1
  integer(c_int32_t), parameter :: KNOTFIT_SCHEME_WORST_INTERVAL = 2
  integer(c_int32_t), parameter :: KNOTFIT_EXTRAPOLATION_CONTINUE = 0
  integer(c_int32_t), parameter :: KNOTFIT_EXTRAPOLATION_CONSTANT = 1
  integer(c_int32_t), parameter :: KNOTFIT_EXTRAPOLATION_ZERO = 2
  integer(c_int32_t), parameter :: KNOTFIT_EXTRAPOLATION_PERIODIC = 3
  integer(c_int32_t), parameter :: KNOTFIT_EXTRAPOLATION_ERROR = 4
  integer(c_int32_t), parameter :: KNOTFIT_EXTRAPOLATION_LINEAR = 5
  integer(c_int32_t), parameter :: KNOTFIT_SIDE_LEFT = 0
  integer(c_int32_t), parameter :: KNOTFIT_SIDE_RIGHT = 1
  integer(c_int32_t), parameter :: KNOTFIT_END_NOT_A_KNOT = 0
  integer(c_int32_t), parameter :: KNOTFIT_END_NATURAL = 1
  integer(c_int32_t), parameter :: KNOTFIT_END_CLAMPED = 2
  integer(c_int32_t), parameter :: KNOTFIT_SLOPES_GIVEN = 0
  integer(c_int32_t), parameter :: KNOTFIT_SLOPES_PCHIP = 1
  integer(c_int32_t), parameter :: KNOTFIT_SLOPES_AKIMA = 2
  integer(c_int32_t), parameter :: KNOTFIT_SMOOTHING_DEFAULT = 0
  integer(c_int32_t), parameter :: KNOTFIT_SMOOTHING_AMOUNT = 1
  integer(c_int32_t), parameter :: KNOTFIT_SMOOTHING_TARGET_RSS = 2
  integer(c_int32_t), parameter :: KNOTFIT_SMOOTHING_PARAMETERS = 3
  integer(c_int32_t), parameter :: KNOTFIT_SMOOTHING_CROSS_VALIDATION = 4
  integer(c_int32_t), parameter :: KNOTFIT_NORM_L2 = 0
  integer(c_int32_t), parameter :: KNOTFIT_NORM_L1 = 1
  integer(c_int32_t), parameter :: KNOTFIT_NORM_LINF = 2
  integer(c_int32_t), parameter :: KNOTFIT_SHAPE_POSITIVE = 0
  integer(c_int32_t), parameter :: KNOTFIT_SHAPE_INCREASING = 1
  integer(c_int32_t), parameter :: KNOTFIT_SHAPE_DECREASING = 2
  integer(c_int32_t), parameter :: KNOTFIT_SHAPE_CONVEX = 3
  integer(c_int32_t), parameter :: KNOTFIT_SHAPE_CONCAVE = 4
  integer(c_int32_t), parameter :: KNOTFIT_SHAPE_CONVEX_CONCAVE = 5
  integer(c_int32_t), parameter :: KNOTFIT_SHAPE_CONCAVE_CONVEX = 6
  integer(c_int32_t), parameter :: KNOTFIT_NOISE_OUTLIERS = 1
  integer(c_int32_t), parameter :: KNOTFIT_NOISE_VARYING = 2
  integer(c_int32_t), parameter :: KNOTFIT_NOISE_CORRELATED = 4
  integer(c_int32_t), parameter :: KNOTFIT_LAYOUT_C = 0
  integer(c_int32_t), parameter :: KNOTFIT_LAYOUT_FORTRAN = 1
  integer(c_int32_t), parameter :: KNOTFIT_DOUBT_OUTLIERS = 1
  integer(c_int32_t), parameter :: KNOTFIT_DOUBT_VARYING = 2
  integer(c_int32_t), parameter :: KNOTFIT_DOUBT_CORRELATED = 4
  integer(c_int32_t), parameter :: KNOTFIT_DOUBT_OVERFIT = 8
  integer(c_int32_t), parameter :: KNOTFIT_DOUBT_SWING = 16
  integer(c_int32_t), parameter :: KNOTFIT_PRECISION_DOUBLE = 0
  integer(c_int32_t), parameter :: KNOTFIT_PRECISION_FLOAT = 1
  integer(c_int32_t), parameter :: KNOTFIT_OK = 0
  integer(c_int32_t), parameter :: KNOTFIT_ERROR_NULL_POINTER = 1
  integer(c_int32_t), parameter :: KNOTFIT_ERROR_INVALID_ARGUMENT = 2
  integer(c_int32_t), parameter :: KNOTFIT_ERROR_INVALID_DATA = 3
  integer(c_int32_t), parameter :: KNOTFIT_ERROR_INVALID_KNOTS = 4
  integer(c_int32_t), parameter :: KNOTFIT_ERROR_UNDETERMINED = 5
  integer(c_int32_t), parameter :: KNOTFIT_ERROR_BUFFER_TOO_SMALL = 6
  integer(c_int32_t), parameter :: KNOTFIT_ERROR_OUT_OF_MEMORY = 7
  integer(c_int32_t), parameter :: KNOTFIT_ERROR_UNSUPPORTED = 8
  integer(c_int32_t), parameter :: KNOTFIT_ERROR_INFEASIBLE = 9
  integer(c_int32_t), parameter :: KNOTFIT_ERROR_TARGET_NOT_MET = 10
  integer(c_int32_t), parameter :: KNOTFIT_ERROR_OUT_OF_DOMAIN = 11
  integer(c_int32_t), parameter :: KNOTFIT_ERROR_NUMERICAL = 12
  integer(c_int32_t), parameter :: KNOTFIT_ERROR_CALLBACK = 13
  integer(c_int32_t), parameter :: KNOTFIT_ERROR_INVALID_FORMAT = 14
  integer(c_int32_t), parameter :: KNOTFIT_ERROR_INTERNAL = 15
  abstract interface
    function c_progress_fn(user, step, rss, knots, n_knots) bind(c)
      import
      type(c_ptr), value :: user
      integer(c_size_t), value :: step
      real(c_double), value :: rss
      type(c_ptr), value :: knots
      integer(c_size_t), value :: n_knots
      integer(c_int32_t) :: c_progress_fn
    end function
    function c_function_fn(user, x, n, values) bind(c)
      import
      type(c_ptr), value :: user
      type(c_ptr), value :: x
      integer(c_size_t), value :: n
      type(c_ptr), value :: values
      integer(c_int32_t) :: c_function_fn
    end function
  end interface
  interface
    function c_last_error() bind(c, name="knotfit_last_error")
      import
      type(c_ptr) :: c_last_error
    end function
    function c_status_text(status) bind(c, name="knotfit_status_text")
      import
      integer(c_int32_t), value :: status
      type(c_ptr) :: c_status_text
    end function
    function c_version() bind(c, name="knotfit_version")
      import
      type(c_ptr) :: c_version
    end function
    function c_options_new(out) bind(c, name="knotfit_options_new")
      import
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_options_new
    end function
    function c_options_clone(options, out) bind(c, name="knotfit_options_clone")
      import
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_options_clone
    end function
    subroutine c_options_free(options) bind(c, name="knotfit_options_free")
      import
      type(c_ptr), value :: options
    end subroutine
    function c_options_set_order(options, order) bind(c, name="knotfit_options_set_order")
      import
      type(c_ptr), value :: options
      integer(c_size_t), value :: order
      integer(c_int32_t) :: c_options_set_order
    end function
    function c_options_set_weighting(options, weighting) bind(c, &
        name="knotfit_options_set_weighting")
      import
      type(c_ptr), value :: options
      integer(c_int32_t), value :: weighting
      integer(c_int32_t) :: c_options_set_weighting
    end function
    function c_options_set_threads(options, threads) bind(c, name="knotfit_options_set_threads")
      import
      type(c_ptr), value :: options
      integer(c_size_t), value :: threads
      integer(c_int32_t) :: c_options_set_threads
    end function
    function c_options_set_domain(options, a, b) bind(c, name="knotfit_options_set_domain")
      import
      type(c_ptr), value :: options
      real(c_double), value :: a
      real(c_double), value :: b
      integer(c_int32_t) :: c_options_set_domain
    end function
    function c_options_set_trend(options, trend, n) bind(c, name="knotfit_options_set_trend")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: trend
      integer(c_size_t), value :: n
      integer(c_int32_t) :: c_options_set_trend
    end function
    function c_options_set_undetermined(options, undetermined) bind(c, &
        name="knotfit_options_set_undetermined")
      import
      type(c_ptr), value :: options
      integer(c_int32_t), value :: undetermined
      integer(c_int32_t) :: c_options_set_undetermined
    end function
    function c_lsq(x, y, w, n, knots, n_knots, options, out) bind(c, name="knotfit_lsq")
      import
      type(c_ptr), value :: x
      type(c_ptr), value :: y
      type(c_ptr), value :: w
      integer(c_size_t), value :: n
      type(c_ptr), value :: knots
      integer(c_size_t), value :: n_knots
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_lsq
    end function
    function c_fit_new(x, y, w, n, knots, n_knots, options, out) bind(c, name="knotfit_fit_new")
      import
      type(c_ptr), value :: x
      type(c_ptr), value :: y
      type(c_ptr), value :: w
      integer(c_size_t), value :: n
      type(c_ptr), value :: knots
      integer(c_size_t), value :: n_knots
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_fit_new
    end function
    function c_fit_new_feasible(x, y, w, n, options, out) bind(c, name="knotfit_fit_new_feasible")
      import
      type(c_ptr), value :: x
      type(c_ptr), value :: y
      type(c_ptr), value :: w
      integer(c_size_t), value :: n
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_fit_new_feasible
    end function
    function c_fit_clone(fit, out) bind(c, name="knotfit_fit_clone")
      import
      type(c_ptr), value :: fit
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_fit_clone
    end function
    subroutine c_fit_free(fit) bind(c, name="knotfit_fit_free")
      import
      type(c_ptr), value :: fit
    end subroutine
    function c_fit_options(fit, out) bind(c, name="knotfit_fit_options")
      import
      type(c_ptr), value :: fit
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_fit_options
    end function
    function c_fit_set_options(fit, options) bind(c, name="knotfit_fit_set_options")
      import
      type(c_ptr), value :: fit
      type(c_ptr), value :: options
      integer(c_int32_t) :: c_fit_set_options
    end function
    function c_fit_set_knots(fit, knots, n_knots) bind(c, name="knotfit_fit_set_knots")
      import
      type(c_ptr), value :: fit
      type(c_ptr), value :: knots
      integer(c_size_t), value :: n_knots
      integer(c_int32_t) :: c_fit_set_knots
    end function
    function c_fit_add_knots(fit, knots, n_knots) bind(c, name="knotfit_fit_add_knots")
      import
      type(c_ptr), value :: fit
      type(c_ptr), value :: knots
      integer(c_size_t), value :: n_knots
      integer(c_int32_t) :: c_fit_add_knots
    end function
    function c_fit_remove_last_knots(fit, count) bind(c, name="knotfit_fit_remove_last_knots")
      import
      type(c_ptr), value :: fit
      integer(c_size_t), value :: count
      integer(c_int32_t) :: c_fit_remove_last_knots
    end function
    function c_fit_vary_last_knot(fit, position, rss) bind(c, name="knotfit_fit_vary_last_knot")
      import
      type(c_ptr), value :: fit
      real(c_double), value :: position
      real(c_double), intent(inout) :: rss
      integer(c_int32_t) :: c_fit_vary_last_knot
    end function
    function c_fit_vary_knot(fit, index, position, rss) bind(c, name="knotfit_fit_vary_knot")
      import
      type(c_ptr), value :: fit
      integer(c_size_t), value :: index
      real(c_double), value :: position
      real(c_double), intent(inout) :: rss
      integer(c_int32_t) :: c_fit_vary_knot
    end function
    function c_fit_rss(fit, rss) bind(c, name="knotfit_fit_rss")
      import
      type(c_ptr), value :: fit
      real(c_double), intent(inout) :: rss
      integer(c_int32_t) :: c_fit_rss
    end function
    function c_fit_knots(fit, out, capacity, count) bind(c, name="knotfit_fit_knots")
      import
      type(c_ptr), value :: fit
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_fit_knots
    end function
    function c_fit_spline(fit, out) bind(c, name="knotfit_fit_spline")
      import
      type(c_ptr), value :: fit
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_fit_spline
    end function
    function c_fit_rank(fit, rank) bind(c, name="knotfit_fit_rank")
      import
      type(c_ptr), value :: fit
      integer(c_size_t), intent(inout) :: rank
      integer(c_int32_t) :: c_fit_rank
    end function
    function c_fit_fitted_values(fit, out, capacity, count) bind(c, &
        name="knotfit_fit_fitted_values")
      import
      type(c_ptr), value :: fit
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_fit_fitted_values
    end function
    function c_fit_residuals(fit, out, capacity, count) bind(c, name="knotfit_fit_residuals")
      import
      type(c_ptr), value :: fit
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_fit_residuals
    end function
    function c_fit_errors(fit, mean, largest, index, x) bind(c, name="knotfit_fit_errors")
      import
      type(c_ptr), value :: fit
      real(c_double), intent(inout) :: mean
      real(c_double), intent(inout) :: largest
      integer(c_size_t), intent(inout) :: index
      real(c_double), intent(inout) :: x
      integer(c_int32_t) :: c_fit_errors
    end function
    function c_options_set_progress(options, progress, user) bind(c, &
        name="knotfit_options_set_progress")
      import
      type(c_ptr), value :: options
      type(c_funptr), value :: progress
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_options_set_progress
    end function
    function c_options_set_budget(options, trials) bind(c, name="knotfit_options_set_budget")
      import
      type(c_ptr), value :: options
      integer(c_size_t), value :: trials
      integer(c_int32_t) :: c_options_set_budget
    end function
    function c_options_set_max_multiplicity(options, multiplicity) bind(c, &
        name="knotfit_options_set_max_multiplicity")
      import
      type(c_ptr), value :: options
      integer(c_size_t), value :: multiplicity
      integer(c_int32_t) :: c_options_set_max_multiplicity
    end function
    function c_options_set_min_gap(options, gap) bind(c, name="knotfit_options_set_min_gap")
      import
      type(c_ptr), value :: options
      real(c_double), value :: gap
      integer(c_int32_t) :: c_options_set_min_gap
    end function
    function c_options_set_pinned_knots(options, knots, n_knots) bind(c, &
        name="knotfit_options_set_pinned_knots")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: knots
      integer(c_size_t), value :: n_knots
      integer(c_int32_t) :: c_options_set_pinned_knots
    end function
    function c_options_set_max_knots(options, count) bind(c, name="knotfit_options_set_max_knots")
      import
      type(c_ptr), value :: options
      integer(c_size_t), value :: count
      integer(c_int32_t) :: c_options_set_max_knots
    end function
    function c_options_set_effort(options, effort) bind(c, name="knotfit_options_set_effort")
      import
      type(c_ptr), value :: options
      real(c_double), value :: effort
      integer(c_int32_t) :: c_options_set_effort
    end function
    function c_options_set_target(options, target, error) bind(c, name="knotfit_options_set_target")
      import
      type(c_ptr), value :: options
      integer(c_int32_t), value :: target
      real(c_double), value :: error
      integer(c_int32_t) :: c_options_set_target
    end function
    function c_options_set_scheme(options, scheme) bind(c, name="knotfit_options_set_scheme")
      import
      type(c_ptr), value :: options
      integer(c_int32_t), value :: scheme
      integer(c_int32_t) :: c_options_set_scheme
    end function
    function c_fit_sweep_knots(fit, accuracy, max_sweeps) bind(c, name="knotfit_fit_sweep_knots")
      import
      type(c_ptr), value :: fit
      real(c_double), value :: accuracy
      integer(c_size_t), value :: max_sweeps
      integer(c_int32_t) :: c_fit_sweep_knots
    end function
    function c_fit_refine_knots(fit) bind(c, name="knotfit_fit_refine_knots")
      import
      type(c_ptr), value :: fit
      integer(c_int32_t) :: c_fit_refine_knots
    end function
    function c_fit_place_knots(fit, n_knots) bind(c, name="knotfit_fit_place_knots")
      import
      type(c_ptr), value :: fit
      integer(c_size_t), value :: n_knots
      integer(c_int32_t) :: c_fit_place_knots
    end function
    function c_fit_select_knots(fit) bind(c, name="knotfit_fit_select_knots")
      import
      type(c_ptr), value :: fit
      integer(c_int32_t) :: c_fit_select_knots
    end function
    function c_place_shared_knots(fits, n_fits, n_knots) bind(c, name="knotfit_place_shared_knots")
      import
      type(c_ptr), value :: fits
      integer(c_size_t), value :: n_fits
      integer(c_size_t), value :: n_knots
      integer(c_int32_t) :: c_place_shared_knots
    end function
    function c_select_shared_knots(fits, n_fits) bind(c, name="knotfit_select_shared_knots")
      import
      type(c_ptr), value :: fits
      integer(c_size_t), value :: n_fits
      integer(c_int32_t) :: c_select_shared_knots
    end function
    function c_refine_shared_knots(fits, n_fits) bind(c, name="knotfit_refine_shared_knots")
      import
      type(c_ptr), value :: fits
      integer(c_size_t), value :: n_fits
      integer(c_int32_t) :: c_refine_shared_knots
    end function
    function c_fit_stop_reason(fit, reason) bind(c, name="knotfit_fit_stop_reason")
      import
      type(c_ptr), value :: fit
      integer(c_int32_t), intent(inout) :: reason
      integer(c_int32_t) :: c_fit_stop_reason
    end function
    function c_spline_new(order, knot_vector, n_knot_vector, coefficients, n_coefficients, &
        out) bind(c, name="knotfit_spline_new")
      import
      integer(c_size_t), value :: order
      type(c_ptr), value :: knot_vector
      integer(c_size_t), value :: n_knot_vector
      type(c_ptr), value :: coefficients
      integer(c_size_t), value :: n_coefficients
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_spline_new
    end function
    function c_spline_from_polynomial(order, knot_vector, n_knot_vector, origin, powers, n_powers, &
        out) bind(c, name="knotfit_spline_from_polynomial")
      import
      integer(c_size_t), value :: order
      type(c_ptr), value :: knot_vector
      integer(c_size_t), value :: n_knot_vector
      real(c_double), value :: origin
      type(c_ptr), value :: powers
      integer(c_size_t), value :: n_powers
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_spline_from_polynomial
    end function
    function c_spline_with_extrapolation(spline, extrapolation, out) bind(c, &
        name="knotfit_spline_with_extrapolation")
      import
      type(c_ptr), value :: spline
      integer(c_int32_t), value :: extrapolation
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_spline_with_extrapolation
    end function
    function c_spline_clone(spline, out) bind(c, name="knotfit_spline_clone")
      import
      type(c_ptr), value :: spline
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_spline_clone
    end function
    subroutine c_spline_free(spline) bind(c, name="knotfit_spline_free")
      import
      type(c_ptr), value :: spline
    end subroutine
    function c_spline_eval(spline, derivative, x, n, values) bind(c, name="knotfit_spline_eval")
      import
      type(c_ptr), value :: spline
      integer(c_size_t), value :: derivative
      type(c_ptr), value :: x
      integer(c_size_t), value :: n
      type(c_ptr), value :: values
      integer(c_int32_t) :: c_spline_eval
    end function
    function c_spline_value(spline, x) bind(c, name="knotfit_spline_value")
      import
      type(c_ptr), value :: spline
      real(c_double), value :: x
      real(c_double) :: c_spline_value
    end function
    function c_spline_derivative_value(spline, derivative, x) bind(c, &
        name="knotfit_spline_derivative_value")
      import
      type(c_ptr), value :: spline
      integer(c_size_t), value :: derivative
      real(c_double), value :: x
      real(c_double) :: c_spline_derivative_value
    end function
    function c_spline_eval_limits(spline, derivative, side, x, n, values) bind(c, &
        name="knotfit_spline_eval_limits")
      import
      type(c_ptr), value :: spline
      integer(c_size_t), value :: derivative
      integer(c_int32_t), value :: side
      type(c_ptr), value :: x
      integer(c_size_t), value :: n
      type(c_ptr), value :: values
      integer(c_int32_t) :: c_spline_eval_limits
    end function
    function c_spline_basis_values(spline, derivative, x, first, out, capacity, count) bind(c, &
        name="knotfit_spline_basis_values")
      import
      type(c_ptr), value :: spline
      integer(c_size_t), value :: derivative
      real(c_double), value :: x
      integer(c_size_t), intent(inout) :: first
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_spline_basis_values
    end function
    function c_spline_extrapolation(spline, extrapolation) bind(c, &
        name="knotfit_spline_extrapolation")
      import
      type(c_ptr), value :: spline
      integer(c_int32_t), intent(inout) :: extrapolation
      integer(c_int32_t) :: c_spline_extrapolation
    end function
    function c_spline_order(spline, order) bind(c, name="knotfit_spline_order")
      import
      type(c_ptr), value :: spline
      integer(c_size_t), intent(inout) :: order
      integer(c_int32_t) :: c_spline_order
    end function
    function c_spline_domain(spline, a, b) bind(c, name="knotfit_spline_domain")
      import
      type(c_ptr), value :: spline
      real(c_double), intent(inout) :: a
      real(c_double), intent(inout) :: b
      integer(c_int32_t) :: c_spline_domain
    end function
    function c_spline_knot_vector(spline, out, capacity, count) bind(c, &
        name="knotfit_spline_knot_vector")
      import
      type(c_ptr), value :: spline
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_spline_knot_vector
    end function
    function c_spline_coefficients(spline, out, capacity, count) bind(c, &
        name="knotfit_spline_coefficients")
      import
      type(c_ptr), value :: spline
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_spline_coefficients
    end function
    function c_spline_breaks(spline, out, capacity, count) bind(c, name="knotfit_spline_breaks")
      import
      type(c_ptr), value :: spline
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_spline_breaks
    end function
    function c_spline_pieces(spline, out, capacity, count) bind(c, name="knotfit_spline_pieces")
      import
      type(c_ptr), value :: spline
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_spline_pieces
    end function
    function c_spline_chebyshev_pieces(spline, out, capacity, count) bind(c, &
        name="knotfit_spline_chebyshev_pieces")
      import
      type(c_ptr), value :: spline
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_spline_chebyshev_pieces
    end function
    function c_spline_derivative(spline, times, out) bind(c, name="knotfit_spline_derivative")
      import
      type(c_ptr), value :: spline
      integer(c_size_t), value :: times
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_spline_derivative
    end function
    function c_spline_antiderivative(spline, times, out) bind(c, &
        name="knotfit_spline_antiderivative")
      import
      type(c_ptr), value :: spline
      integer(c_size_t), value :: times
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_spline_antiderivative
    end function
    function c_spline_integral(spline, a, b, integral) bind(c, name="knotfit_spline_integral")
      import
      type(c_ptr), value :: spline
      real(c_double), value :: a
      real(c_double), value :: b
      real(c_double), intent(inout) :: integral
      integer(c_int32_t) :: c_spline_integral
    end function
    function c_spline_roots(spline, derivative, level, out, capacity, count) bind(c, &
        name="knotfit_spline_roots")
      import
      type(c_ptr), value :: spline
      integer(c_size_t), value :: derivative
      real(c_double), value :: level
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_spline_roots
    end function
    function c_spline_insert_knots(spline, knots, n_knots, out) bind(c, &
        name="knotfit_spline_insert_knots")
      import
      type(c_ptr), value :: spline
      type(c_ptr), value :: knots
      integer(c_size_t), value :: n_knots
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_spline_insert_knots
    end function
    function c_options_set_end(options, side, condition) bind(c, name="knotfit_options_set_end")
      import
      type(c_ptr), value :: options
      integer(c_int32_t), value :: side
      integer(c_int32_t), value :: condition
      integer(c_int32_t) :: c_options_set_end
    end function
    function c_options_set_end_derivative(options, side, derivative, value) bind(c, &
        name="knotfit_options_set_end_derivative")
      import
      type(c_ptr), value :: options
      integer(c_int32_t), value :: side
      integer(c_size_t), value :: derivative
      real(c_double), value :: value
      integer(c_int32_t) :: c_options_set_end_derivative
    end function
    function c_options_set_periodic(options, periodic) bind(c, name="knotfit_options_set_periodic")
      import
      type(c_ptr), value :: options
      integer(c_int32_t), value :: periodic
      integer(c_int32_t) :: c_options_set_periodic
    end function
    function c_interpolate(x, y, n, knots, n_knots, options, out) bind(c, &
        name="knotfit_interpolate")
      import
      type(c_ptr), value :: x
      type(c_ptr), value :: y
      integer(c_size_t), value :: n
      type(c_ptr), value :: knots
      integer(c_size_t), value :: n_knots
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_interpolate
    end function
    function c_interpolate_hermite(x, y, slopes, n, method, options, out) bind(c, &
        name="knotfit_interpolate_hermite")
      import
      type(c_ptr), value :: x
      type(c_ptr), value :: y
      type(c_ptr), value :: slopes
      integer(c_size_t), value :: n
      integer(c_int32_t), value :: method
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_interpolate_hermite
    end function
    function c_lsq_function(function, user, a, b, knots, n_knots, options, out) bind(c, &
        name="knotfit_lsq_function")
      import
      type(c_funptr), value :: function
      type(c_ptr), value :: user
      real(c_double), value :: a
      real(c_double), value :: b
      type(c_ptr), value :: knots
      integer(c_size_t), value :: n_knots
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_lsq_function
    end function
    function c_approximate(function, user, a, b, knots, n_knots, options, error, out) bind(c, &
        name="knotfit_approximate")
      import
      type(c_funptr), value :: function
      type(c_ptr), value :: user
      real(c_double), value :: a
      real(c_double), value :: b
      type(c_ptr), value :: knots
      integer(c_size_t), value :: n_knots
      type(c_ptr), value :: options
      real(c_double), intent(inout) :: error
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_approximate
    end function
    function c_lsq_columns(x, y, w, n, n_columns, knots, n_knots, options, out) bind(c, &
        name="knotfit_lsq_columns")
      import
      type(c_ptr), value :: x
      type(c_ptr), value :: y
      type(c_ptr), value :: w
      integer(c_size_t), value :: n
      integer(c_size_t), value :: n_columns
      type(c_ptr), value :: knots
      integer(c_size_t), value :: n_knots
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out(*)
      integer(c_int32_t) :: c_lsq_columns
    end function
    function c_path_fit(points, u, w, n, dimensions, knots, n_knots, options, nearest, distances, &
        out) bind(c, name="knotfit_path_fit")
      import
      type(c_ptr), value :: points
      type(c_ptr), value :: u
      type(c_ptr), value :: w
      integer(c_size_t), value :: n
      integer(c_size_t), value :: dimensions
      type(c_ptr), value :: knots
      integer(c_size_t), value :: n_knots
      type(c_ptr), value :: options
      type(c_ptr), value :: nearest
      type(c_ptr), value :: distances
      type(c_ptr), intent(out) :: out(*)
      integer(c_int32_t) :: c_path_fit
    end function
    function c_path_length(coordinates, dimensions, a, b, length) bind(c, &
        name="knotfit_path_length")
      import
      type(c_ptr), value :: coordinates
      integer(c_size_t), value :: dimensions
      real(c_double), value :: a
      real(c_double), value :: b
      real(c_double), intent(inout) :: length
      integer(c_int32_t) :: c_path_length
    end function
    function c_path_tangents(coordinates, dimensions, u, n, values) bind(c, &
        name="knotfit_path_tangents")
      import
      type(c_ptr), value :: coordinates
      integer(c_size_t), value :: dimensions
      type(c_ptr), value :: u
      integer(c_size_t), value :: n
      type(c_ptr), value :: values
      integer(c_int32_t) :: c_path_tangents
    end function
    function c_options_set_smoothing(options, rule, value) bind(c, &
        name="knotfit_options_set_smoothing")
      import
      type(c_ptr), value :: options
      integer(c_int32_t), value :: rule
      real(c_double), value :: value
      integer(c_int32_t) :: c_options_set_smoothing
    end function
    function c_options_set_penalty_derivative(options, derivative) bind(c, &
        name="knotfit_options_set_penalty_derivative")
      import
      type(c_ptr), value :: options
      integer(c_size_t), value :: derivative
      integer(c_int32_t) :: c_options_set_penalty_derivative
    end function
    function c_smooth(x, y, w, n, options, amount, parameters, rss, out) bind(c, &
        name="knotfit_smooth")
      import
      type(c_ptr), value :: x
      type(c_ptr), value :: y
      type(c_ptr), value :: w
      integer(c_size_t), value :: n
      type(c_ptr), value :: options
      real(c_double), intent(inout) :: amount
      real(c_double), intent(inout) :: parameters
      real(c_double), intent(inout) :: rss
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_smooth
    end function
    function c_fit_smoothing_amount(fit, amount) bind(c, name="knotfit_fit_smoothing_amount")
      import
      type(c_ptr), value :: fit
      real(c_double), intent(inout) :: amount
      integer(c_int32_t) :: c_fit_smoothing_amount
    end function
    function c_fit_parameters(fit, parameters) bind(c, name="knotfit_fit_parameters")
      import
      type(c_ptr), value :: fit
      real(c_double), intent(inout) :: parameters
      integer(c_int32_t) :: c_fit_parameters
    end function
    function c_fit_degrees_of_freedom(fit, degrees) bind(c, name="knotfit_fit_degrees_of_freedom")
      import
      type(c_ptr), value :: fit
      real(c_double), intent(inout) :: degrees
      integer(c_int32_t) :: c_fit_degrees_of_freedom
    end function
    function c_fit_variance(fit, variance) bind(c, name="knotfit_fit_variance")
      import
      type(c_ptr), value :: fit
      real(c_double), intent(inout) :: variance
      integer(c_int32_t) :: c_fit_variance
    end function
    function c_fit_covariance(fit, out, capacity, count) bind(c, name="knotfit_fit_covariance")
      import
      type(c_ptr), value :: fit
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_fit_covariance
    end function
    function c_fit_standard_errors(fit, derivative, x, n, errors) bind(c, &
        name="knotfit_fit_standard_errors")
      import
      type(c_ptr), value :: fit
      integer(c_size_t), value :: derivative
      type(c_ptr), value :: x
      integer(c_size_t), value :: n
      type(c_ptr), value :: errors
      integer(c_int32_t) :: c_fit_standard_errors
    end function
    function c_fit_free_knot_standard_errors(fit, derivative, x, n, errors) bind(c, &
        name="knotfit_fit_free_knot_standard_errors")
      import
      type(c_ptr), value :: fit
      integer(c_size_t), value :: derivative
      type(c_ptr), value :: x
      integer(c_size_t), value :: n
      type(c_ptr), value :: errors
      integer(c_int32_t) :: c_fit_free_knot_standard_errors
    end function
    function c_fit_knot_errors(fit, out, capacity, count) bind(c, name="knotfit_fit_knot_errors")
      import
      type(c_ptr), value :: fit
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_fit_knot_errors
    end function
    function c_fit_condition_number(fit, condition) bind(c, name="knotfit_fit_condition_number")
      import
      type(c_ptr), value :: fit
      real(c_double), intent(inout) :: condition
      integer(c_int32_t) :: c_fit_condition_number
    end function
    function c_spline_condition_number(spline, x, w, n, condition) bind(c, &
        name="knotfit_spline_condition_number")
      import
      type(c_ptr), value :: spline
      type(c_ptr), value :: x
      type(c_ptr), value :: w
      integer(c_size_t), value :: n
      real(c_double), intent(inout) :: condition
      integer(c_int32_t) :: c_spline_condition_number
    end function
    function c_options_add_point_constraint(options, derivative, x, lower, upper) bind(c, &
        name="knotfit_options_add_point_constraint")
      import
      type(c_ptr), value :: options
      integer(c_size_t), value :: derivative
      real(c_double), value :: x
      real(c_double), value :: lower
      real(c_double), value :: upper
      integer(c_int32_t) :: c_options_add_point_constraint
    end function
    function c_options_add_linear_constraint(options, derivatives, x, factors, n, lower, &
        upper) bind(c, name="knotfit_options_add_linear_constraint")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: derivatives
      type(c_ptr), value :: x
      type(c_ptr), value :: factors
      integer(c_size_t), value :: n
      real(c_double), value :: lower
      real(c_double), value :: upper
      integer(c_int32_t) :: c_options_add_linear_constraint
    end function
    function c_options_add_integral_constraint(options, a, b, lower, upper) bind(c, &
        name="knotfit_options_add_integral_constraint")
      import
      type(c_ptr), value :: options
      real(c_double), value :: a
      real(c_double), value :: b
      real(c_double), value :: lower
      real(c_double), value :: upper
      integer(c_int32_t) :: c_options_add_integral_constraint
    end function
    function c_options_add_interval_constraint(options, derivative, a, b, lower, upper) bind(c, &
        name="knotfit_options_add_interval_constraint")
      import
      type(c_ptr), value :: options
      integer(c_size_t), value :: derivative
      real(c_double), value :: a
      real(c_double), value :: b
      real(c_double), value :: lower
      real(c_double), value :: upper
      integer(c_int32_t) :: c_options_add_interval_constraint
    end function
    function c_options_add_shape_constraint(options, shape, a, b) bind(c, &
        name="knotfit_options_add_shape_constraint")
      import
      type(c_ptr), value :: options
      integer(c_int32_t), value :: shape
      real(c_double), value :: a
      real(c_double), value :: b
      integer(c_int32_t) :: c_options_add_shape_constraint
    end function
    function c_options_clear_constraints(options) bind(c, name="knotfit_options_clear_constraints")
      import
      type(c_ptr), value :: options
      integer(c_int32_t) :: c_options_clear_constraints
    end function
    function c_options_set_norm(options, norm) bind(c, name="knotfit_options_set_norm")
      import
      type(c_ptr), value :: options
      integer(c_int32_t), value :: norm
      integer(c_int32_t) :: c_options_set_norm
    end function
    function c_options_set_quantile(options, quantile) bind(c, name="knotfit_options_set_quantile")
      import
      type(c_ptr), value :: options
      real(c_double), value :: quantile
      integer(c_int32_t) :: c_options_set_quantile
    end function
    function c_fit_residual_norm(fit, norm) bind(c, name="knotfit_fit_residual_norm")
      import
      type(c_ptr), value :: fit
      real(c_double), intent(inout) :: norm
      integer(c_int32_t) :: c_fit_residual_norm
    end function
    function c_fit_new_ichida(x, y, w, n, n_intervals, options, out) bind(c, &
        name="knotfit_fit_new_ichida")
      import
      type(c_ptr), value :: x
      type(c_ptr), value :: y
      type(c_ptr), value :: w
      integer(c_size_t), value :: n
      integer(c_size_t), value :: n_intervals
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_fit_new_ichida
    end function
    function c_fit_scan_intervals(fit, significance, max_intervals) bind(c, &
        name="knotfit_fit_scan_intervals")
      import
      type(c_ptr), value :: fit
      real(c_double), value :: significance
      integer(c_size_t), value :: max_intervals
      integer(c_int32_t) :: c_fit_scan_intervals
    end function
    function c_fit_knot_values(fit, out, capacity, count) bind(c, name="knotfit_fit_knot_values")
      import
      type(c_ptr), value :: fit
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_fit_knot_values
    end function
    function c_fit_knot_covariance(fit, out, capacity, count) bind(c, &
        name="knotfit_fit_knot_covariance")
      import
      type(c_ptr), value :: fit
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_fit_knot_covariance
    end function
    function c_stream_new(a, b, knots, n_knots, options, out) bind(c, name="knotfit_stream_new")
      import
      real(c_double), value :: a
      real(c_double), value :: b
      type(c_ptr), value :: knots
      integer(c_size_t), value :: n_knots
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_stream_new
    end function
    function c_stream_clone(stream, out) bind(c, name="knotfit_stream_clone")
      import
      type(c_ptr), value :: stream
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_stream_clone
    end function
    subroutine c_stream_free(stream) bind(c, name="knotfit_stream_free")
      import
      type(c_ptr), value :: stream
    end subroutine
    function c_stream_add(stream, x, y, w, n) bind(c, name="knotfit_stream_add")
      import
      type(c_ptr), value :: stream
      type(c_ptr), value :: x
      type(c_ptr), value :: y
      type(c_ptr), value :: w
      integer(c_size_t), value :: n
      integer(c_int32_t) :: c_stream_add
    end function
    function c_stream_merge(stream, other) bind(c, name="knotfit_stream_merge")
      import
      type(c_ptr), value :: stream
      type(c_ptr), value :: other
      integer(c_int32_t) :: c_stream_merge
    end function
    function c_stream_knots(stream, out, capacity, count) bind(c, name="knotfit_stream_knots")
      import
      type(c_ptr), value :: stream
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_stream_knots
    end function
    function c_stream_count(stream, n) bind(c, name="knotfit_stream_count")
      import
      type(c_ptr), value :: stream
      integer(c_size_t), intent(inout) :: n
      integer(c_int32_t) :: c_stream_count
    end function
    function c_stream_fit(stream, knots, n_knots, out) bind(c, name="knotfit_stream_fit")
      import
      type(c_ptr), value :: stream
      type(c_ptr), value :: knots
      integer(c_size_t), value :: n_knots
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_stream_fit
    end function
    function c_stream_fit_feasible(stream, out) bind(c, name="knotfit_stream_fit_feasible")
      import
      type(c_ptr), value :: stream
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_stream_fit_feasible
    end function
    function c_stream_export(stream, out, capacity, count) bind(c, name="knotfit_stream_export")
      import
      type(c_ptr), value :: stream
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_stream_export
    end function
    function c_stream_import(state, n, options, out) bind(c, name="knotfit_stream_import")
      import
      type(c_ptr), value :: state
      integer(c_size_t), value :: n
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_stream_import
    end function
    function c_options_set_noise(options, kinds) bind(c, name="knotfit_options_set_noise")
      import
      type(c_ptr), value :: options
      integer(c_int32_t), value :: kinds
      integer(c_int32_t) :: c_options_set_noise
    end function
    function c_fit_weights(fit, out, capacity, count) bind(c, name="knotfit_fit_weights")
      import
      type(c_ptr), value :: fit
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_fit_weights
    end function
    function c_smooth_weights(x, y, w, n, options, out, capacity, count) bind(c, &
        name="knotfit_smooth_weights")
      import
      type(c_ptr), value :: x
      type(c_ptr), value :: y
      type(c_ptr), value :: w
      integer(c_size_t), value :: n
      type(c_ptr), value :: options
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_smooth_weights
    end function
    function c_options_set_seed(options, seed) bind(c, name="knotfit_options_set_seed")
      import
      type(c_ptr), value :: options
      integer(c_size_t), value :: seed
      integer(c_int32_t) :: c_options_set_seed
    end function
    function c_estimate_new(x, y, w, n, options, out) bind(c, name="knotfit_estimate_new")
      import
      type(c_ptr), value :: x
      type(c_ptr), value :: y
      type(c_ptr), value :: w
      integer(c_size_t), value :: n
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_estimate_new
    end function
    function c_stream_estimate(stream, options, out) bind(c, name="knotfit_stream_estimate")
      import
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_stream_estimate
    end function
    function c_estimate_clone(estimate, out) bind(c, name="knotfit_estimate_clone")
      import
      type(c_ptr), value :: estimate
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_estimate_clone
    end function
    subroutine c_estimate_free(estimate) bind(c, name="knotfit_estimate_free")
      import
      type(c_ptr), value :: estimate
    end subroutine
    function c_estimate_spline(estimate, out) bind(c, name="knotfit_estimate_spline")
      import
      type(c_ptr), value :: estimate
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_estimate_spline
    end function
    function c_estimate_standard_errors(estimate, derivative, x, n, errors) bind(c, &
        name="knotfit_estimate_standard_errors")
      import
      type(c_ptr), value :: estimate
      integer(c_size_t), value :: derivative
      type(c_ptr), value :: x
      integer(c_size_t), value :: n
      type(c_ptr), value :: errors
      integer(c_int32_t) :: c_estimate_standard_errors
    end function
    function c_estimate_knot_counts(estimate, out, capacity, count) bind(c, &
        name="knotfit_estimate_knot_counts")
      import
      type(c_ptr), value :: estimate
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_estimate_knot_counts
    end function
    function c_estimate_knot_density(estimate, out) bind(c, name="knotfit_estimate_knot_density")
      import
      type(c_ptr), value :: estimate
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_estimate_knot_density
    end function
    function c_estimate_weights(estimate, out, capacity, count) bind(c, &
        name="knotfit_estimate_weights")
      import
      type(c_ptr), value :: estimate
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_estimate_weights
    end function
    function c_estimate_stop_reason(estimate, reason) bind(c, name="knotfit_estimate_stop_reason")
      import
      type(c_ptr), value :: estimate
      integer(c_int32_t), intent(inout) :: reason
      integer(c_int32_t) :: c_estimate_stop_reason
    end function
    function c_surface_new(dimensions, layout, orders, knot_vectors, n_knot_vectors, coefficients, &
        n_coefficients, out) bind(c, name="knotfit_surface_new")
      import
      integer(c_size_t), value :: dimensions
      integer(c_int32_t), value :: layout
      type(c_ptr), value :: orders
      type(c_ptr), value :: knot_vectors
      type(c_ptr), value :: n_knot_vectors
      type(c_ptr), value :: coefficients
      integer(c_size_t), value :: n_coefficients
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_new
    end function
    function c_surface_with_extrapolation(surface, extrapolation, out) bind(c, &
        name="knotfit_surface_with_extrapolation")
      import
      type(c_ptr), value :: surface
      integer(c_int32_t), value :: extrapolation
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_with_extrapolation
    end function
    function c_surface_extrapolation(surface, extrapolation) bind(c, &
        name="knotfit_surface_extrapolation")
      import
      type(c_ptr), value :: surface
      integer(c_int32_t), intent(inout) :: extrapolation
      integer(c_int32_t) :: c_surface_extrapolation
    end function
    function c_surface_clone(surface, out) bind(c, name="knotfit_surface_clone")
      import
      type(c_ptr), value :: surface
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_clone
    end function
    subroutine c_surface_free(surface) bind(c, name="knotfit_surface_free")
      import
      type(c_ptr), value :: surface
    end subroutine
    function c_surface_dimensions(surface, dimensions) bind(c, name="knotfit_surface_dimensions")
      import
      type(c_ptr), value :: surface
      integer(c_size_t), intent(inout) :: dimensions
      integer(c_int32_t) :: c_surface_dimensions
    end function
    function c_surface_order(surface, axis, order) bind(c, name="knotfit_surface_order")
      import
      type(c_ptr), value :: surface
      integer(c_size_t), value :: axis
      integer(c_size_t), intent(inout) :: order
      integer(c_int32_t) :: c_surface_order
    end function
    function c_surface_domain(surface, axis, a, b) bind(c, name="knotfit_surface_domain")
      import
      type(c_ptr), value :: surface
      integer(c_size_t), value :: axis
      real(c_double), intent(inout) :: a
      real(c_double), intent(inout) :: b
      integer(c_int32_t) :: c_surface_domain
    end function
    function c_surface_knots(surface, axis, out, capacity, count) bind(c, &
        name="knotfit_surface_knots")
      import
      type(c_ptr), value :: surface
      integer(c_size_t), value :: axis
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_surface_knots
    end function
    function c_surface_knot_vector(surface, axis, out, capacity, count) bind(c, &
        name="knotfit_surface_knot_vector")
      import
      type(c_ptr), value :: surface
      integer(c_size_t), value :: axis
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_surface_knot_vector
    end function
    function c_surface_coefficients(surface, layout, out, capacity, count) bind(c, &
        name="knotfit_surface_coefficients")
      import
      type(c_ptr), value :: surface
      integer(c_int32_t), value :: layout
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_surface_coefficients
    end function
    function c_surface_rss(surface, rss) bind(c, name="knotfit_surface_rss")
      import
      type(c_ptr), value :: surface
      real(c_double), intent(inout) :: rss
      integer(c_int32_t) :: c_surface_rss
    end function
    function c_surface_rank(surface, rank) bind(c, name="knotfit_surface_rank")
      import
      type(c_ptr), value :: surface
      integer(c_size_t), intent(inout) :: rank
      integer(c_int32_t) :: c_surface_rank
    end function
    function c_surface_smoothing_amount(surface, amount) bind(c, &
        name="knotfit_surface_smoothing_amount")
      import
      type(c_ptr), value :: surface
      real(c_double), intent(inout) :: amount
      integer(c_int32_t) :: c_surface_smoothing_amount
    end function
    function c_surface_eval(surface, derivatives, layout, points, n, values) bind(c, &
        name="knotfit_surface_eval")
      import
      type(c_ptr), value :: surface
      type(c_ptr), value :: derivatives
      integer(c_int32_t), value :: layout
      type(c_ptr), value :: points
      integer(c_size_t), value :: n
      type(c_ptr), value :: values
      integer(c_int32_t) :: c_surface_eval
    end function
    function c_surface_eval_grid(surface, derivatives, layout, x, n_x, values) bind(c, &
        name="knotfit_surface_eval_grid")
      import
      type(c_ptr), value :: surface
      type(c_ptr), value :: derivatives
      integer(c_int32_t), value :: layout
      type(c_ptr), value :: x
      type(c_ptr), value :: n_x
      type(c_ptr), value :: values
      integer(c_int32_t) :: c_surface_eval_grid
    end function
    function c_surface_integral(surface, lower, upper, integral) bind(c, &
        name="knotfit_surface_integral")
      import
      type(c_ptr), value :: surface
      type(c_ptr), value :: lower
      type(c_ptr), value :: upper
      real(c_double), intent(inout) :: integral
      integer(c_int32_t) :: c_surface_integral
    end function
    function c_surface_lsq(dimensions, layout, points, z, w, n, knots, n_knots, options, &
        out) bind(c, name="knotfit_surface_lsq")
      import
      integer(c_size_t), value :: dimensions
      integer(c_int32_t), value :: layout
      type(c_ptr), value :: points
      type(c_ptr), value :: z
      type(c_ptr), value :: w
      integer(c_size_t), value :: n
      type(c_ptr), value :: knots
      type(c_ptr), value :: n_knots
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_lsq
    end function
    function c_surface_lsq_grid(dimensions, layout, x, n_x, z, w, knots, n_knots, options, &
        out) bind(c, name="knotfit_surface_lsq_grid")
      import
      integer(c_size_t), value :: dimensions
      integer(c_int32_t), value :: layout
      type(c_ptr), value :: x
      type(c_ptr), value :: n_x
      type(c_ptr), value :: z
      type(c_ptr), value :: w
      type(c_ptr), value :: knots
      type(c_ptr), value :: n_knots
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_lsq_grid
    end function
    function c_surface_interpolate(dimensions, layout, x, n_x, z, knots, n_knots, options, &
        out) bind(c, name="knotfit_surface_interpolate")
      import
      integer(c_size_t), value :: dimensions
      integer(c_int32_t), value :: layout
      type(c_ptr), value :: x
      type(c_ptr), value :: n_x
      type(c_ptr), value :: z
      type(c_ptr), value :: knots
      type(c_ptr), value :: n_knots
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_interpolate
    end function
    function c_surface_place_knots(dimensions, layout, x, n_x, z, w, n_knots, options, &
        out) bind(c, name="knotfit_surface_place_knots")
      import
      integer(c_size_t), value :: dimensions
      integer(c_int32_t), value :: layout
      type(c_ptr), value :: x
      type(c_ptr), value :: n_x
      type(c_ptr), value :: z
      type(c_ptr), value :: w
      type(c_ptr), value :: n_knots
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_place_knots
    end function
    function c_surface_refine_knots(dimensions, layout, x, n_x, z, w, knots, n_knots, options, &
        out) bind(c, name="knotfit_surface_refine_knots")
      import
      integer(c_size_t), value :: dimensions
      integer(c_int32_t), value :: layout
      type(c_ptr), value :: x
      type(c_ptr), value :: n_x
      type(c_ptr), value :: z
      type(c_ptr), value :: w
      type(c_ptr), value :: knots
      type(c_ptr), value :: n_knots
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_refine_knots
    end function
    function c_options_set_axis_order(options, axis, order) bind(c, &
        name="knotfit_options_set_axis_order")
      import
      type(c_ptr), value :: options
      integer(c_size_t), value :: axis
      integer(c_size_t), value :: order
      integer(c_int32_t) :: c_options_set_axis_order
    end function
    function c_options_set_axis_domain(options, axis, a, b) bind(c, &
        name="knotfit_options_set_axis_domain")
      import
      type(c_ptr), value :: options
      integer(c_size_t), value :: axis
      real(c_double), value :: a
      real(c_double), value :: b
      integer(c_int32_t) :: c_options_set_axis_domain
    end function
    function c_options_set_axis_pinned_knots(options, axis, knots, n_knots) bind(c, &
        name="knotfit_options_set_axis_pinned_knots")
      import
      type(c_ptr), value :: options
      integer(c_size_t), value :: axis
      type(c_ptr), value :: knots
      integer(c_size_t), value :: n_knots
      integer(c_int32_t) :: c_options_set_axis_pinned_knots
    end function
    function c_options_add_surface_point_constraint(options, dimensions, derivatives, point, &
        value) bind(c, name="knotfit_options_add_surface_point_constraint")
      import
      type(c_ptr), value :: options
      integer(c_size_t), value :: dimensions
      type(c_ptr), value :: derivatives
      type(c_ptr), value :: point
      real(c_double), value :: value
      integer(c_int32_t) :: c_options_add_surface_point_constraint
    end function
    function c_options_add_surface_line_constraint(options, dimensions, derivatives, point, axis, &
        curve) bind(c, name="knotfit_options_add_surface_line_constraint")
      import
      type(c_ptr), value :: options
      integer(c_size_t), value :: dimensions
      type(c_ptr), value :: derivatives
      type(c_ptr), value :: point
      integer(c_size_t), value :: axis
      type(c_ptr), value :: curve
      integer(c_int32_t) :: c_options_add_surface_line_constraint
    end function
    function c_options_clear_surface_constraints(options) bind(c, &
        name="knotfit_options_clear_surface_constraints")
      import
      type(c_ptr), value :: options
      integer(c_int32_t) :: c_options_clear_surface_constraints
    end function
    function c_fit_doubts(fit, flags, out, capacity, count) bind(c, name="knotfit_fit_doubts")
      import
      type(c_ptr), value :: fit
      integer(c_int32_t), intent(inout) :: flags
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_fit_doubts
    end function
    function c_estimate_doubts(estimate, flags, out, capacity, count) bind(c, &
        name="knotfit_estimate_doubts")
      import
      type(c_ptr), value :: estimate
      integer(c_int32_t), intent(inout) :: flags
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_estimate_doubts
    end function
    function c_spline_doubts(spline, x, y, w, n, options, flags, out, capacity, count) bind(c, &
        name="knotfit_spline_doubts")
      import
      type(c_ptr), value :: spline
      type(c_ptr), value :: x
      type(c_ptr), value :: y
      type(c_ptr), value :: w
      integer(c_size_t), value :: n
      type(c_ptr), value :: options
      integer(c_int32_t), intent(inout) :: flags
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_spline_doubts
    end function
    function c_surface_doubts(surface, layout, points, z, w, n, options, flags, out, capacity, &
        count) bind(c, name="knotfit_surface_doubts")
      import
      type(c_ptr), value :: surface
      integer(c_int32_t), value :: layout
      type(c_ptr), value :: points
      type(c_ptr), value :: z
      type(c_ptr), value :: w
      integer(c_size_t), value :: n
      type(c_ptr), value :: options
      integer(c_int32_t), intent(inout) :: flags
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_surface_doubts
    end function
    function c_spline_to_json(spline, out, capacity, count) bind(c, name="knotfit_spline_to_json")
      import
      type(c_ptr), value :: spline
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_spline_to_json
    end function
    function c_spline_from_json(text, length, out) bind(c, name="knotfit_spline_from_json")
      import
      type(c_ptr), value :: text
      integer(c_size_t), value :: length
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_spline_from_json
    end function
    function c_components_to_json(components, n, out, capacity, count) bind(c, &
        name="knotfit_components_to_json")
      import
      type(c_ptr), value :: components
      integer(c_size_t), value :: n
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_components_to_json
    end function
    function c_components_from_json(text, length, out, capacity, count) bind(c, &
        name="knotfit_components_from_json")
      import
      type(c_ptr), value :: text
      integer(c_size_t), value :: length
      type(c_ptr), intent(out) :: out(*)
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_components_from_json
    end function
    function c_surface_to_json(surface, out, capacity, count) bind(c, &
        name="knotfit_surface_to_json")
      import
      type(c_ptr), value :: surface
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_surface_to_json
    end function
    function c_surface_from_json(text, length, out) bind(c, name="knotfit_surface_from_json")
      import
      type(c_ptr), value :: text
      integer(c_size_t), value :: length
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_from_json
    end function
    function c_spline_to_c(spline, name, precision, out, capacity, count) bind(c, &
        name="knotfit_spline_to_c")
      import
      type(c_ptr), value :: spline
      type(c_ptr), value :: name
      integer(c_int32_t), value :: precision
      type(c_ptr), value :: out
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_spline_to_c
    end function
  end interface
end module
