! The average over sets of knots, kinds of noise, quantiles and the errors of knots.
program estimates
  use checks
  implicit none
  integer, parameter :: n = 120
  real(dp) :: x(n), y(n), w(n)
  type(knotfit_options) :: options
  type(knotfit_estimate) :: estimate, kept
  type(knotfit_fit) :: fit
  type(knotfit_spline) :: spline
  type(knotfit_stream) :: stream
  integer :: flags, i

  x = grid(n)
  y = abs(x - 0.4_dp) + 0.01_dp * sin([(real(i, dp)**2, i = 1, n)])
  call options%set_order(2)
  call options%set_effort(0.2_dp)
  stream = knotfit_stream_new(0.0_dp, 1.0_dp, [0.2_dp, 0.4_dp], options)
  call stream%add(x, y)
  estimate = stream%estimate(options)
  call require("a stream", maxloc(estimate%knot_counts(), 1) == 2)

  y(70) = 9
  call options%set_noise(KNOTFIT_NOISE_OUTLIERS)
  fit = knotfit_fit_new(x, y, options=options)
  call fit%place_knots(1)
  w = fit%weights()
  call require("the outlier", count(w <= 0) == 1 .and. w(70) <= 0)
  call require("a knot's error", all(abs(fit%knots() - 0.4_dp) < 3 * fit%knot_errors()))
  call require("free knots", fit%free_knot_standard_errors(0.39_dp) > fit%standard_errors(0.39_dp))

  call options%set_seed(5)
  estimate = knotfit_estimate_new(x, y, options=options)
  kept = estimate
  call estimate%free()
  spline = kept%spline()
  call require("the curve", abs(spline%eval(0.7_dp) - 0.3_dp) < 3 * kept%standard_errors(0.7_dp))
  spline = kept%knot_density()
  call require("the knot", abs(spline%integral(0.37_dp, 0.43_dp) - 1) < 0.3_dp)
  call kept%doubts(flags)
  call require("its end", all([flags, kept%stop_reason()] == [0, KNOTFIT_STOP_CONVERGED]))
  call require("its weights", minloc(kept%weights(), 1) == 70)

  options = knotfit_options_new()
  call options%set_noise(KNOTFIT_NOISE_OUTLIERS)
  call require("smoothing", minloc(knotfit_smooth_weights(x, y, options=options), 1) == 70)
  call options%set_noise(0)
  call options%set_quantile(0.999_dp)
  fit = knotfit_fit_new(x, y, options=options)
  call require("an envelope", all(fit%residuals() < 1e-6_dp))
end program
