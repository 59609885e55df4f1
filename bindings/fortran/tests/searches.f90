! The searches, and Fortran procedures as callbacks.
module callbacks
  use checks
  implicit none
  type(knotfit_fit) :: fit
  integer :: steps = 0
  real(dp) :: latest(2)

contains

  subroutine cancel_at_once(step, rss, knots, cancel)
    integer, intent(in) :: step
    real(dp), intent(in) :: rss, knots(:)
    logical, intent(inout) :: cancel
    type(knotfit_fit) :: other
    steps = steps + 1
    call require("steps count from 1", step == steps .and. .not. cancel)
    call require("no worse than the start", rss <= fit%rss())
    other = level(1)
    call other%refine_knots()
    latest = [rss, knots]
    cancel = .true.
  end subroutine

  real(dp) function square(x)
    real(dp), intent(in) :: x
    square = x**2
  end function

  ! The best line to t**2 on [0, 1] is t - 1/6.
  real(dp) function line(x)
    real(dp), intent(in) :: x
    type(knotfit_options) :: linear
    type(knotfit_spline), save :: s
    call linear%set_order(2)
    if (.not. s%is_valid()) s = knotfit_lsq_function(square, 0.0_dp, 1.0_dp, options=linear)
    line = s%eval(x)
  end function

end module

program searches
  use callbacks
  implicit none
  call run(grid(21), abs(grid(21) - 0.33_dp))

contains

  subroutine run(x, y)
    real(dp), intent(in) :: x(:), y(:)
    type(knotfit_options) :: linear, options
    type(knotfit_spline) :: s
    type(knotfit_stream) :: stream
    s = knotfit_lsq_function(line, 0.0_dp, 1.0_dp, [0.5_dp])
    call near("nested functions", s%eval(x), x - 1 / 6.0_dp)

    call linear%set_order(2)
    fit = knotfit_fit_new(x, y, [0.5_dp], options=linear)
    call fit%sweep_knots(0.01_dp, 4)
    call near("sweep", fit%knots(), [0.33_dp], 0.02_dp)
    call fit%refine_knots()
    call near("refine", fit%knots(), [0.33_dp], 1e-6_dp)

    options = linear
    call options%set_effort(0.2_dp)
    call options%set_budget(100000)
    call options%set_max_multiplicity(1)
    call options%set_min_gap(0.1_dp)
    call options%set_pinned_knots([0.8_dp])
    fit = knotfit_fit_new(x, y, options=options)
    call fit%place_knots(2)
    call near("place", fit%knots(), [0.33_dp, 0.8_dp], 1e-6_dp)

    options = linear
    call options%set_smoothing(KNOTFIT_SMOOTHING_PARAMETERS, 3.0_dp)
    call options%set_penalty_derivative(1)
    fit = knotfit_fit_new_feasible(x, y, options=options)
    call fit%place_knots(1)
    call near("no line has three parameters", fit%knots(), [0.33_dp], 1e-3_dp)
    stream = knotfit_stream_new(minval(x), maxval(x), [0.2_dp, 0.33_dp, 0.6_dp], options=options)
    call stream%add(x, y)
    fit = stream%fit_feasible()
    call fit%place_knots(1)
    call near("nor on a stream", fit%knots(), [0.33_dp])

    options = linear
    call options%set_scheme(KNOTFIT_SCHEME_OPTIMIZED)
    call options%set_target(KNOTFIT_TARGET_MAX_ERROR, 1e-3_dp)
    call options%set_max_knots(0)
    fit = knotfit_fit_new(x, y, options=options)
    call fit%select_knots(stat, errmsg)
    call require("no knots allowed", size(fit%knots()) == 0)
    call options%set_max_knots()
    call fit%set_options(options)
    call fit%select_knots()
    call near("select", fit%knots(), [0.33_dp], 1e-2_dp)

    options = linear
    call options%set_progress(cancel_at_once)
    fit = knotfit_fit_new(x, y, [0.5_dp], options=options)
    call options%free()
    call fit%refine_knots()
    call require("cancelled", fit%stop_reason() == KNOTFIT_STOP_CANCELLED)
    call near("the fit that was shown", [fit%rss(), fit%knots()], latest)
    options = fit%options()
    call options%set_progress()
    call fit%set_options(options)
    call fit%refine_knots()
    call require("callback removed", steps == 1)
  end subroutine

end program
