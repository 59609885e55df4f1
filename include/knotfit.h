/*
 * knotfit: least-squares spline fitting that finds its own knots.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * Generated from src/capi by `make header`; do not edit.
 *
 * Terms
 *   order        The degree plus one: 4 for a cubic, which is the default; at most 32.
 *   knots        The interior knots, in any order, repeated for multiplicity up to the order.
 *   knot vector  The knots with `order` more at each end: SciPy's and FITPACK's t.
 *   domain       By default the range of x. Outside it the end pieces continue, unless the
 *                spline is told otherwise.
 *   rss          The sum of w[i] * r[i]^2, so w = 1 / sigma^2. A null w means all ones, and a
 *                point of weight 0 is skipped, whatever its y. Points may come in any order,
 *                and x may repeat.
 *
 * Conventions
 *   Status       A call returns KNOTFIT_OK, and then its results are finite; or an error code,
 *                and then knotfit_last_error() names the cause, every handle is as it was, and
 *                an output handle is null. Only knotfit_fit_knot_errors may give an infinity.
 *   Handles      What a call "makes" is the caller's, to be released by its _free function. A
 *                handle never borrows the caller's arrays. Many threads may use a handle at
 *                once through const pointers; a call that changes one needs it to itself.
 *   Pointers     Must be valid for their stated length. Null is an error, except for an empty
 *                array and where a function allows it. An array has at most 4e9 entries.
 *   Arrays out   Come back as (out, capacity, count). A null `out` asks for the count alone;
 *                otherwise `count` may be null. A string's count includes its final zero.
 *   In place     The `values` or `errors` of these calls may be the input array itself, or overlap
 *                it: knotfit_spline_eval and _eval_limits, knotfit_surface_eval and _eval_grid,
 *                knotfit_path_tangents, and every _standard_errors. No other output may overlap
 *                an input or another output. Inputs may always overlap each other.
 *   Settings     One that is named as `name` is that of knotfit_options_set_name.
 *   Indices      Start at 0.
 *   The host     The library never prints, exits or aborts, starts threads only when asked to,
 *                and leaves the floating-point flags and traps as it found them.
 */

#ifndef KNOTFIT_H
#define KNOTFIT_H

#include <stddef.h>
#include <stdint.h>

/**
 * Each point counts by its weight alone. The default.
 */
#define KNOTFIT_WEIGHTING_POINTS 0

/**
 * Each weight is also multiplied by (x[i+1] - x[i-1]) / 2, one-sided at the ends, over the
 * range of x. The rss is then FXDKNT's value, and its root the L2 error.
 */
#define KNOTFIT_WEIGHTING_TRAPEZOID 1

/**
 * If the data do not determine the spline, fail and name the place. The default for curves.
 */
#define KNOTFIT_UNDETERMINED_ERROR 0

/**
 * Take the least-squares solution that bends least. The default for surfaces.
 */
#define KNOTFIT_UNDETERMINED_SMOOTHEST 1

/**
 * Take the least-squares solution with the smallest sum of squared coefficients.
 */
#define KNOTFIT_UNDETERMINED_MINIMUM_NORM 2

/**
 * The fit has not been searched.
 */
#define KNOTFIT_STOP_NONE 0

/**
 * The search could gain no more.
 */
#define KNOTFIT_STOP_CONVERGED 1

/**
 * The search used up its sweeps or its work budget.
 */
#define KNOTFIT_STOP_BUDGET 2

/**
 * The progress callback cancelled the search.
 */
#define KNOTFIT_STOP_CANCELLED 3

/**
 * The search met its target, and found no way to do so with fewer knots.
 */
#define KNOTFIT_STOP_TARGET_MET 4

/**
 * The error is at rounding level.
 */
#define KNOTFIT_STOP_EXACT 5

/**
 * The search chose as many knots as `knotfit_options_set_max_knots` allows.
 */
#define KNOTFIT_STOP_MAX_KNOTS 6

/**
 * Select the best balance of misfit and knots, by an information criterion. The default.
 */
#define KNOTFIT_TARGET_CRITERION 0

/**
 * Select the fewest knots for which sqrt(rss / sum of w) is at most the given error.
 */
#define KNOTFIT_TARGET_RMS_ERROR 1

/**
 * Select the fewest knots for which no residual, unweighted, is larger than the given error.
 */
#define KNOTFIT_TARGET_MAX_ERROR 2

/**
 * Select by adding, removing and moving knots. The default.
 */
#define KNOTFIT_SCHEME_OPTIMIZED 0

/**
 * Add each knot at the largest residual, and move none: quick, but it takes more knots.
 */
#define KNOTFIT_SCHEME_LARGEST_ERROR 1

/**
 * Halve the interval with the largest share of the rss, and move no knot: quicker still.
 */
#define KNOTFIT_SCHEME_WORST_INTERVAL 2

/**
 * Outside the domain the end pieces continue. The default, except for periodic fits.
 */
#define KNOTFIT_EXTRAPOLATION_CONTINUE 0

/**
 * The spline keeps its value at the nearer end.
 */
#define KNOTFIT_EXTRAPOLATION_CONSTANT 1

/**
 * The spline is zero.
 */
#define KNOTFIT_EXTRAPOLATION_ZERO 2

/**
 * The spline repeats, with the width of the domain as its period.
 */
#define KNOTFIT_EXTRAPOLATION_PERIODIC 3

/**
 * A point or a limit outside the domain gives `KNOTFIT_ERROR_OUT_OF_DOMAIN`.
 */
#define KNOTFIT_EXTRAPOLATION_ERROR 4

/**
 * The spline follows its tangent at the nearer end.
 */
#define KNOTFIT_EXTRAPOLATION_LINEAR 5

/**
 * The limit from smaller x, or the end at the smallest x.
 */
#define KNOTFIT_SIDE_LEFT 0

/**
 * The limit from larger x, or the end at the largest x.
 */
#define KNOTFIT_SIDE_RIGHT 1

/**
 * Nothing is imposed at the end; instead an interpolant's points nearest it are not knots. The
 * default.
 */
#define KNOTFIT_END_NOT_A_KNOT 0

/**
 * At order 2m, derivatives m to 2m - 2 vanish at the end: for a cubic, the second.
 */
#define KNOTFIT_END_NATURAL 1

/**
 * The slope vanishes at the end.
 */
#define KNOTFIT_END_CLAMPED 2

/**
 * The slopes of a Hermite interpolant are the caller's.
 */
#define KNOTFIT_SLOPES_GIVEN 0

/**
 * They are Fritsch and Butland's: the curve is monotone between each two points.
 */
#define KNOTFIT_SLOPES_PCHIP 1

/**
 * They are Akima's: the curve is rounder, and overshoots a little.
 */
#define KNOTFIT_SLOPES_AKIMA 2

/**
 * No penalty on a fit. In `knotfit_smooth` it is cross-validation with two more checks: the
 * likelihood may reject any minimum of the score for a smoother one, and the curve is smoothed
 * further if the score misses most of the error in predicting a point left out. The value must
 * be 0.
 */
#define KNOTFIT_SMOOTHING_DEFAULT 0

/**
 * The value is the amount. SciPy's lam is the amount times the cube of the domain's width.
 */
#define KNOTFIT_SMOOTHING_AMOUNT 1

/**
 * The smoothest curve whose rss is at most the value.
 */
#define KNOTFIT_SMOOTHING_TARGET_RSS 2

/**
 * The amount that makes the value the effective number of parameters.
 */
#define KNOTFIT_SMOOTHING_PARAMETERS 3

/**
 * The amount that minimises the generalised cross-validation score,
 * n * rss / (n - parameters)^2, where a row that copies another does not count in n. A minimum
 * with more than n / 2 parameters gives way to a smoother one if the likelihood rejects it. The
 * value must be 0.
 */
#define KNOTFIT_SMOOTHING_CROSS_VALIDATION 4

/**
 * Minimise the root of the sum of w[i] * r[i]^2: least squares. The default.
 */
#define KNOTFIT_NORM_L2 0

/**
 * Minimise the sum of w[i] * |r[i]|, which pays no heed to how far off an outlier is.
 */
#define KNOTFIT_NORM_L1 1

/**
 * Minimise the largest w[i] * |r[i]|: the minimax, or Chebyshev, fit.
 */
#define KNOTFIT_NORM_LINF 2

/**
 * s >= 0.
 */
#define KNOTFIT_SHAPE_POSITIVE 0

/**
 * s' >= 0, with no jump down.
 */
#define KNOTFIT_SHAPE_INCREASING 1

/**
 * s' <= 0, with no jump up.
 */
#define KNOTFIT_SHAPE_DECREASING 2

/**
 * s'' >= 0, with no jump in s and none down in s'.
 */
#define KNOTFIT_SHAPE_CONVEX 3

/**
 * s'' <= 0, with no jump in s and none up in s'.
 */
#define KNOTFIT_SHAPE_CONCAVE 4

/**
 * S-shaped: convex up to a point that the fit chooses, and concave after it. A fit can have one
 * such constraint; for a known point, give a convex and a concave interval.
 */
#define KNOTFIT_SHAPE_CONVEX_CONCAVE 5

/**
 * S-shaped the other way: concave, and then convex.
 */
#define KNOTFIT_SHAPE_CONCAVE_CONVEX 6

/**
 * Some points are wrong, or the tails are heavy. A point's weight falls with its residual, to 0 at
 * 4.7 deviations, unless it is part of a peak or too far from the others to judge.
 */
#define KNOTFIT_NOISE_OUTLIERS 1

/**
 * The variance changes along x. The weights follow a smooth estimate of it.
 */
#define KNOTFIT_NOISE_VARYING 2

/**
 * Neighbouring errors are alike. The choice of knots or smoothing, and the standard errors, allow
 * for that.
 */
#define KNOTFIT_NOISE_CORRELATED 4

/**
 * The last index varies fastest: a grid is z[i][j], and scattered points are points[n][dimensions].
 */
#define KNOTFIT_LAYOUT_C 0

/**
 * The first index varies fastest: a grid is z(i, j), and scattered points are
 * points(n, dimensions), with all the first coordinates before all the second.
 */
#define KNOTFIT_LAYOUT_FORTRAN 1

/**
 * Single points lie far off their neighbours.
 */
#define KNOTFIT_DOUBT_OUTLIERS 1

/**
 * The variance changes from place to place, in a way that the weights do not allow for.
 */
#define KNOTFIT_DOUBT_VARYING 2

/**
 * Neighbouring errors are alike: the noise is correlated, or the fit too stiff.
 */
#define KNOTFIT_DOUBT_CORRELATED 4

/**
 * Knots serve only a point or two of noisy data.
 */
#define KNOTFIT_DOUBT_OVERFIT 8

/**
 * The fit swings far beyond the data, between or beside the points.
 */
#define KNOTFIT_DOUBT_SWING 16

/**
 * Generated code computes in `double`.
 */
#define KNOTFIT_PRECISION_DOUBLE 0

/**
 * Generated code computes in `float` alone.
 */
#define KNOTFIT_PRECISION_FLOAT 1

/**
 * The best estimate of a curve from noisy points: the average of the splines on all sets of knots,
 * each weighted by its probability. It is immutable, and any number of threads may use one.
 */
typedef struct knotfit_estimate knotfit_estimate;

/**
 * A fit that owns a copy of its points and options, and remembers the order in which its knots
 * came. Changing the knots costs time that hardly depends on the number of points.
 */
typedef struct knotfit_fit knotfit_fit;

/**
 * Settings for fits and searches. A null `options` argument means the defaults. Calls copy
 * what they need, so the handle may be changed or freed afterwards. A call that cannot honour
 * a setting that differs from its default fails with `KNOTFIT_ERROR_UNSUPPORTED`.
 */
typedef struct knotfit_options knotfit_options;

/**
 * An immutable spline, continuous from the right except at the right end of its domain. Any
 * number of threads may use one at once.
 */
typedef struct knotfit_spline knotfit_spline;

/**
 * An accumulator that takes points in chunks, in any order, in memory set by its knots alone.
 */
typedef struct knotfit_stream knotfit_stream;

/**
 * An immutable tensor-product spline with 1 to 6 axes, each with its own order and knots. Any
 * number of threads may use one at once. Outside the domain the end pieces continue, unless
 * it is told otherwise.
 *
 * The surface functions take what belongs to each axis as one flat array, axis after axis, with
 * an array of `dimensions` counts: `knots` and `n_knots`, or a grid's `x` and `n_x`.
 */
typedef struct knotfit_surface knotfit_surface;

/**
 * The outcome of a call: `KNOTFIT_OK`, or a `KNOTFIT_ERROR_*` code that `knotfit_last_error`
 * explains. Later releases may add codes.
 */
typedef int32_t knotfit_status;

/**
 * Sees each step of a search, counted from 1, with the rss and the ascending knots of the best
 * fit so far. It returns 0 to go on, and anything else to cancel the search, which then
 * succeeds with that fit. It runs on the thread that started the search and may call the
 * library. The fit being searched reads as it did before the search, and must not be changed
 * or freed. An rss that would overflow is given as DBL_MAX.
 */
typedef int32_t (*knotfit_progress_fn)(void *user,
                                       size_t step,
                                       double rss,
                                       const double *knots,
                                       size_t n_knots);

/**
 * Writes a function's values at `n` points to `values`. It returns 0, or anything else to end
 * the call with `KNOTFIT_ERROR_CALLBACK`. It runs on the calling thread and may call the library.
 */
typedef int32_t (*knotfit_function_fn)(void *user, const double *x, size_t n, double *values);

/**
 * Success.
 */
#define KNOTFIT_OK 0

/**
 * A required pointer is null.
 */
#define KNOTFIT_ERROR_NULL_POINTER 1

/**
 * An argument, a length or a setting is out of range.
 */
#define KNOTFIT_ERROR_INVALID_ARGUMENT 2

/**
 * A point or a weight is unusable.
 */
#define KNOTFIT_ERROR_INVALID_DATA 3

/**
 * A knot is not finite, lies outside the domain or is repeated too often.
 */
#define KNOTFIT_ERROR_INVALID_KNOTS 4

/**
 * The data do not determine the spline.
 */
#define KNOTFIT_ERROR_UNDETERMINED 5

/**
 * `capacity` is too small; `*count` says what is needed.
 */
#define KNOTFIT_ERROR_BUFFER_TOO_SMALL 6

/**
 * Memory ran out.
 */
#define KNOTFIT_ERROR_OUT_OF_MEMORY 7

/**
 * The call cannot honour a setting, or the combination is not offered.
 */
#define KNOTFIT_ERROR_UNSUPPORTED 8

/**
 * The constraints contradict each other.
 */
#define KNOTFIT_ERROR_INFEASIBLE 9

/**
 * A requested error level cannot be reached.
 */
#define KNOTFIT_ERROR_TARGET_NOT_MET 10

/**
 * A point lies outside the domain of a spline that does not extrapolate.
 */
#define KNOTFIT_ERROR_OUT_OF_DOMAIN 11

/**
 * A result is beyond the range or the precision of a double.
 */
#define KNOTFIT_ERROR_NUMERICAL 12

/**
 * A function supplied by the caller failed.
 */
#define KNOTFIT_ERROR_CALLBACK 13

/**
 * Imported state or saved text is damaged, or comes from a later release.
 */
#define KNOTFIT_ERROR_INVALID_FORMAT 14

/**
 * A fault in the library; please report it.
 */
#define KNOTFIT_ERROR_INTERNAL 15

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * The message of this thread's latest failed call, or "" if none has failed. Never null.
 * The library owns the text, and the thread's next failure overwrites it.
 */
const char *knotfit_last_error(void);

/**
 * What a status means, in a few words. Never null, even for an unknown code. The text is constant,
 * so it serves callers that may be on another thread by the time they could ask for
 * `knotfit_last_error`, as goroutines and the tasks of a thread pool may.
 */
const char *knotfit_status_text(knotfit_status status);

/**
 * The release of the library in use, as "major.minor.patch". The library owns the text.
 */
const char *knotfit_version(void);

/**
 * Makes options that hold the defaults: a cubic least-squares fit on the range of x.
 */
knotfit_status knotfit_options_new(struct knotfit_options **out);

/**
 * Makes an independent copy.
 */
knotfit_status knotfit_options_clone(const struct knotfit_options *options,
                                     struct knotfit_options **out);

/**
 * Frees options; null is harmless.
 */
void knotfit_options_free(struct knotfit_options *options);

/**
 * Sets the order, which is the degree plus one: 1 to 32, by default 4.
 */
knotfit_status knotfit_options_set_order(struct knotfit_options *options, size_t order);

/**
 * Sets how much each point counts: a `KNOTFIT_WEIGHTING_*` constant.
 */
knotfit_status knotfit_options_set_weighting(struct knotfit_options *options, int32_t weighting);

/**
 * Sets the most threads that a call may use: by default 1, and 0 for all cores. They are
 * joined before the call returns, and every count gives the same bits.
 */
knotfit_status knotfit_options_set_threads(struct knotfit_options *options, size_t threads);

/**
 * Sets the domain to [a, b], which must hold every point of positive weight. By default it
 * is the range of x.
 */
knotfit_status knotfit_options_set_domain(struct knotfit_options *options, double a, double b);

/**
 * Makes the model trend[i] * s(x[i]), with one finite value for each of the `n` points in the
 * caller's order. `n` = 0 removes the trend.
 */
knotfit_status knotfit_options_set_trend(struct knotfit_options *options,
                                         const double *trend,
                                         size_t n);

/**
 * Sets what a fit does when its data do not determine the spline: a `KNOTFIT_UNDETERMINED_*`
 * constant. `knotfit_fit_rank` tells whether it came to that.
 */
knotfit_status knotfit_options_set_undetermined(struct knotfit_options *options,
                                                int32_t undetermined);

/**
 * Makes the spline on the interior `knots` that minimises the sum of w[i] * (y[i] - s(x[i]))^2
 * over `n` points. `w` may be null. Points and knots may come in any order. Many points are
 * not copied, unless they are out of order and few to an interval.
 */
knotfit_status knotfit_lsq(const double *x,
                           const double *y,
                           const double *w,
                           size_t n,
                           const double *knots,
                           size_t n_knots,
                           const struct knotfit_options *options,
                           struct knotfit_spline **out);

/**
 * Makes a fit from the same arguments as `knotfit_lsq` (FXDKNT's mode 0).
 */
knotfit_status knotfit_fit_new(const double *x,
                               const double *y,
                               const double *w,
                               size_t n,
                               const double *knots,
                               size_t n_knots,
                               const struct knotfit_options *options,
                               struct knotfit_fit **out);

/**
 * Makes a fit to place or select knots from, under options that a single polynomial may not be
 * able to meet: constraints, a number of parameters or a target rss. It has no knots if none
 * are needed, and otherwise a few evenly spread ones. `w` may be null.
 */
knotfit_status knotfit_fit_new_feasible(const double *x,
                                        const double *y,
                                        const double *w,
                                        size_t n,
                                        const struct knotfit_options *options,
                                        struct knotfit_fit **out);

/**
 * Makes an independent fit. It shares the points, so it costs memory for the knots only.
 */
knotfit_status knotfit_fit_clone(const struct knotfit_fit *fit, struct knotfit_fit **out);

/**
 * Frees a fit; null is harmless.
 */
void knotfit_fit_free(struct knotfit_fit *fit);

/**
 * Makes a copy of the fit's options.
 */
knotfit_status knotfit_fit_options(const struct knotfit_fit *fit, struct knotfit_options **out);

/**
 * Replaces the fit's options and fits again. The order, weighting, domain and trend must stay
 * as they are; start from `knotfit_fit_options`.
 */
knotfit_status knotfit_fit_set_options(struct knotfit_fit *fit,
                                       const struct knotfit_options *options);

/**
 * Replaces all the knots. They count as having come in the order given.
 */
knotfit_status knotfit_fit_set_knots(struct knotfit_fit *fit, const double *knots, size_t n_knots);

/**
 * Adds knots, which count as having come in the order given (modes 1 and 2).
 */
knotfit_status knotfit_fit_add_knots(struct knotfit_fit *fit, const double *knots, size_t n_knots);

/**
 * Removes the `count` knots that came last (modes 1 and 2).
 */
knotfit_status knotfit_fit_remove_last_knots(struct knotfit_fit *fit, size_t count);

/**
 * Moves the knot that came last to `position` (mode 3), and gives the new rss unless `rss`
 * is null.
 */
knotfit_status knotfit_fit_vary_last_knot(struct knotfit_fit *fit, double position, double *rss);

/**
 * Moves the knot with this `index` in ascending order to `position`, and gives the new rss
 * unless `rss` is null. The knot may pass others, and keeps its place in the order of arrival.
 */
knotfit_status knotfit_fit_vary_knot(struct knotfit_fit *fit,
                                     size_t index,
                                     double position,
                                     double *rss);

/**
 * Gives the weighted residual sum of squares.
 */
knotfit_status knotfit_fit_rss(const struct knotfit_fit *fit, double *rss);

/**
 * Gives the interior knots, ascending.
 */
knotfit_status knotfit_fit_knots(const struct knotfit_fit *fit,
                                 double *out,
                                 size_t capacity,
                                 size_t *count);

/**
 * Makes the fitted spline, without the trend. It outlives the fit, and does not change with it.
 */
knotfit_status knotfit_fit_spline(const struct knotfit_fit *fit, struct knotfit_spline **out);

/**
 * Gives the number of coefficients that the data determine: the number of knots plus the
 * order, unless a setting had to settle the rest.
 */
knotfit_status knotfit_fit_rank(const struct knotfit_fit *fit, size_t *rank);

/**
 * Gives the model at each point, trend included, in the caller's order. A point of weight 0
 * gets 0 if its value is not finite.
 */
knotfit_status knotfit_fit_fitted_values(const struct knotfit_fit *fit,
                                         double *out,
                                         size_t capacity,
                                         size_t *count);

/**
 * Gives y minus the model at each point, in the caller's order. A point of weight 0 gets 0 if
 * its residual is not finite.
 */
knotfit_status knotfit_fit_residuals(const struct knotfit_fit *fit,
                                     double *out,
                                     size_t capacity,
                                     size_t *count);

/**
 * Gives the mean and the largest absolute residual, unweighted, over the points of positive
 * weight, and the index and the x of the largest. Any of the outputs may be null.
 */
knotfit_status knotfit_fit_errors(const struct knotfit_fit *fit,
                                  double *mean,
                                  double *largest,
                                  size_t *index,
                                  double *x);

/**
 * Has every search call `progress` with `user`, which must outlive the searches. A null
 * `progress` removes the callback.
 */
knotfit_status knotfit_options_set_progress(struct knotfit_options *options,
                                            knotfit_progress_fn progress,
                                            void *user);

/**
 * Stops a search once it has tried about this many sets of knots. Unlike a time limit, this
 * gives the same result on every run. 0, the default, sets no limit.
 */
knotfit_status knotfit_options_set_budget(struct knotfit_options *options, size_t trials);

/**
 * Sets how many knots a search may bring together at one place, from 1 to the order, at which
 * the curve may jump. 0 restores the default: order - 1, so that the curve stays continuous,
 * or 1 if a minimum gap is set.
 */
knotfit_status knotfit_options_set_max_multiplicity(struct knotfit_options *options,
                                                    size_t multiplicity);

/**
 * Has a search keep distinct knots at least this far from each other and from the ends of the
 * domain, in units of x. By default 0.
 */
knotfit_status knotfit_options_set_min_gap(struct knotfit_options *options, double gap);

/**
 * Names, by position, knots that no search may move or remove. Sweeping and refining need them
 * among the fit's knots; placing and selecting put them in, and count them. `n_knots` = 0 pins
 * none.
 */
knotfit_status knotfit_options_set_pinned_knots(struct knotfit_options *options,
                                                const double *knots,
                                                size_t n_knots);

/**
 * Sets the most knots that selecting or placing may return. SIZE_MAX, the default, sets no limit.
 */
knotfit_status knotfit_options_set_max_knots(struct knotfit_options *options, size_t count);

/**
 * Sets how long placing and selecting go on looking for something better, as a multiple of the
 * default, 1. Their time is roughly in proportion.
 */
knotfit_status knotfit_options_set_effort(struct knotfit_options *options, double effort);

/**
 * Sets what selecting aims for: a `KNOTFIT_TARGET_*` constant, and the error to be met, in
 * units of y. With the criterion, `error` must be 0.
 */
knotfit_status knotfit_options_set_target(struct knotfit_options *options,
                                          int32_t target,
                                          double error);

/**
 * Sets how selecting finds its knots: a `KNOTFIT_SCHEME_*` constant.
 */
knotfit_status knotfit_options_set_scheme(struct knotfit_options *options, int32_t scheme);

/**
 * Improves the knots by de Boor and Rice's VARYKNOT, in at most `max_sweeps` sweeps (ITER).
 * `accuracy` (ACC) is the relative accuracy wanted in the least error; they advise 0.1, and
 * 4 to 8 sweeps. The knots keep their order and do not merge. A step is one sweep.
 */
knotfit_status knotfit_fit_sweep_knots(struct knotfit_fit *fit, double accuracy, size_t max_sweeps);

/**
 * Moves all the knots at once to the nearest local minimum of what the fit minimises, which
 * never rises unless `noise` changes the weights. Knots may merge into multiple knots, and part
 * again. If the data leave the starting fit undetermined, the idle knots go where they are of use.
 *
 * Every search judges knots by the fit's own period, penalty, norm and constraints.
 */
knotfit_status knotfit_fit_refine_knots(struct knotfit_fit *fit);

/**
 * Replaces the knots by the best `n_knots` that a global search finds. It needs no guess, and
 * gives the same result on every run. If the fit has that many knots already, and they are
 * better still, they stay.
 *
 * The data determine the result, and between the points the curve stays within the range of y
 * widened by its own height on both sides. If no such fit is found, the call fails with
 * `KNOTFIT_ERROR_UNDETERMINED`.
 */
knotfit_status knotfit_fit_place_knots(struct knotfit_fit *fit, size_t n_knots);

/**
 * Replaces the knots as `knotfit_fit_place_knots` does, and chooses their number too: by an
 * information criterion, or as `knotfit_options_set_target` says. If a target cannot be met,
 * the call fails with `KNOTFIT_ERROR_TARGET_NOT_MET`, and the message gives the least error
 * that was reached.
 */
knotfit_status knotfit_fit_select_knots(struct knotfit_fit *fit);

/**
 * As `knotfit_fit_place_knots`, for knots that `n_fits` fits share: the sum of what they minimise
 * is minimised. They must have the same x, order and domain, and each has its own y and w. The
 * search follows the options of the first.
 */
knotfit_status knotfit_place_shared_knots(struct knotfit_fit *const *fits,
                                          size_t n_fits,
                                          size_t n_knots);

/**
 * As `knotfit_fit_select_knots`, for fits as in `knotfit_place_shared_knots`. An error target is
 * for all their residuals together.
 */
knotfit_status knotfit_select_shared_knots(struct knotfit_fit *const *fits, size_t n_fits);

/**
 * As `knotfit_fit_refine_knots`, for fits as in `knotfit_place_shared_knots` that have the same
 * knots.
 */
knotfit_status knotfit_refine_shared_knots(struct knotfit_fit *const *fits, size_t n_fits);

/**
 * Gives the reason why the latest search ended: a `KNOTFIT_STOP_*` constant.
 */
knotfit_status knotfit_fit_stop_reason(const struct knotfit_fit *fit, int32_t *reason);

/**
 * Makes the spline with SciPy's or FITPACK's t and c; their k is `order` - 1. The knot vector
 * ascends, and its end knots need not coincide: the domain runs from entry `order` - 1 to entry
 * `n_knot_vector` - `order`. There are `order` fewer coefficients than knots, or as many as knots
 * if they are padded as FITPACK's are, and then the last `order` are ignored.
 */
knotfit_status knotfit_spline_new(size_t order,
                                  const double *knot_vector,
                                  size_t n_knot_vector,
                                  const double *coefficients,
                                  size_t n_coefficients,
                                  struct knotfit_spline **out);

/**
 * Makes the spline on a knot vector that equals the sum of powers[j] * (x - origin)^j, a
 * polynomial of at most `order` terms.
 */
knotfit_status knotfit_spline_from_polynomial(size_t order,
                                              const double *knot_vector,
                                              size_t n_knot_vector,
                                              double origin,
                                              const double *powers,
                                              size_t n_powers,
                                              struct knotfit_spline **out);

/**
 * Makes the same spline under another rule outside its domain: a `KNOTFIT_EXTRAPOLATION_*`
 * constant. Values, derivatives and integrals are all those of the one extended function.
 */
knotfit_status knotfit_spline_with_extrapolation(const struct knotfit_spline *spline,
                                                 int32_t extrapolation,
                                                 struct knotfit_spline **out);

/**
 * Makes another handle to the same spline.
 */
knotfit_status knotfit_spline_clone(const struct knotfit_spline *spline,
                                    struct knotfit_spline **out);

/**
 * Frees a spline; null is harmless.
 */
void knotfit_spline_free(struct knotfit_spline *spline);

/**
 * Writes a derivative (0 for the value) at `n` finite points in any order to `values`, which
 * may be `x` itself.
 */
knotfit_status knotfit_spline_eval(const struct knotfit_spline *spline,
                                   size_t derivative,
                                   const double *x,
                                   size_t n,
                                   double *values);

/**
 * Returns the value at one point, for inner loops. It has the bits that `knotfit_spline_eval`
 * gives, and is NaN where that fails, with the reason in `knotfit_last_error`. Like a function
 * of libm it may raise the inexact flag; it raises no other.
 */
double knotfit_spline_value(const struct knotfit_spline *spline, double x);

/**
 * As `knotfit_spline_value`, but a derivative (0 for the value).
 */
double knotfit_spline_derivative_value(const struct knotfit_spline *spline,
                                       size_t derivative,
                                       double x);

/**
 * As `knotfit_spline_eval`, but the limits from one side: a `KNOTFIT_SIDE_*` constant. At an end
 * of the domain the limit from outside follows the extrapolation; if that is an error, it is
 * the limit from inside.
 */
knotfit_status knotfit_spline_eval_limits(const struct knotfit_spline *spline,
                                          size_t derivative,
                                          int32_t side,
                                          const double *x,
                                          size_t n,
                                          double *values);

/**
 * Gives a derivative (0 for the values) of the `order` B-splines that live at x, and in `first`
 * the index of the first of them. With the coefficients from there on they give the spline's
 * derivative, under its extrapolation. `first` may be null.
 */
knotfit_status knotfit_spline_basis_values(const struct knotfit_spline *spline,
                                           size_t derivative,
                                           double x,
                                           size_t *first,
                                           double *out,
                                           size_t capacity,
                                           size_t *count);

/**
 * Gives the rule outside the domain: a `KNOTFIT_EXTRAPOLATION_*` constant.
 */
knotfit_status knotfit_spline_extrapolation(const struct knotfit_spline *spline,
                                            int32_t *extrapolation);

/**
 * Gives the order, which is the degree plus one.
 */
knotfit_status knotfit_spline_order(const struct knotfit_spline *spline, size_t *order);

/**
 * Gives the ends of the domain.
 */
knotfit_status knotfit_spline_domain(const struct knotfit_spline *spline, double *a, double *b);

/**
 * Gives the interior knots with `order` more at each end: SciPy's and FITPACK's t.
 */
knotfit_status knotfit_spline_knot_vector(const struct knotfit_spline *spline,
                                          double *out,
                                          size_t capacity,
                                          size_t *count);

/**
 * Gives the B-spline coefficients, `order` fewer than the knot vector's entries: SciPy's c.
 */
knotfit_status knotfit_spline_coefficients(const struct knotfit_spline *spline,
                                           double *out,
                                           size_t capacity,
                                           size_t *count);

/**
 * Gives the breaks: the ends of the domain and the distinct knots between them, ascending.
 * `knotfit_spline_eval` at these gives the values and slopes at the knots.
 */
knotfit_status knotfit_spline_breaks(const struct knotfit_spline *spline,
                                     double *out,
                                     size_t capacity,
                                     size_t *count);

/**
 * Gives the polynomial pieces in local coordinates: from breaks[i] to breaks[i+1] the spline
 * is the sum over j < order of out[i * order + j] * (x - breaks[i])^j.
 */
knotfit_status knotfit_spline_pieces(const struct knotfit_spline *spline,
                                     double *out,
                                     size_t capacity,
                                     size_t *count);

/**
 * Gives the pieces as Chebyshev series: from breaks[i] to breaks[i+1] the spline is the sum
 * over j < order of out[i * order + j] * T_j(u), where u runs from -1 to 1. No term is halved.
 */
knotfit_status knotfit_spline_chebyshev_pieces(const struct knotfit_spline *spline,
                                               double *out,
                                               size_t capacity,
                                               size_t *count);

/**
 * Makes the spline differentiated `times` times, piece by piece: a jump adds nothing. The order
 * falls by `times`, but not below 1. Its extrapolation is the derivative of this spline's.
 */
knotfit_status knotfit_spline_derivative(const struct knotfit_spline *spline,
                                         size_t times,
                                         struct knotfit_spline **out);

/**
 * Makes the spline integrated `times` times from the left end of the domain. The order rises by
 * `times`. Its extrapolation is the antiderivative of this spline's: zero becomes constant and
 * constant linear, while linear and periodic, which no rule can follow, become an error.
 */
knotfit_status knotfit_spline_antiderivative(const struct knotfit_spline *spline,
                                             size_t times,
                                             struct knotfit_spline **out);

/**
 * Gives the integral from a to b, finite and in either order, under the extrapolation.
 */
knotfit_status knotfit_spline_integral(const struct knotfit_spline *spline,
                                       double a,
                                       double b,
                                       double *integral);

/**
 * Gives every x in the domain, ascending and each once, at which a derivative equals `level` or
 * jumps across it. With level 0, derivative 0 gives the roots, 1 the stationary points and
 * corners, and 2 the candidates for inflexions. Where it stays at the level over whole pieces,
 * the two ends of that stretch are given.
 */
knotfit_status knotfit_spline_roots(const struct knotfit_spline *spline,
                                    size_t derivative,
                                    double level,
                                    double *out,
                                    size_t capacity,
                                    size_t *count);

/**
 * Makes the same function with more interior `knots`, given in any order.
 */
knotfit_status knotfit_spline_insert_knots(const struct knotfit_spline *spline,
                                           const double *knots,
                                           size_t n_knots,
                                           struct knotfit_spline **out);

/**
 * Sets what an interpolant or a fit does at one end, and forgets the derivatives given there.
 * `side` is a `KNOTFIT_SIDE_*` constant and `condition` a `KNOTFIT_END_*` constant.
 */
knotfit_status knotfit_options_set_end(struct knotfit_options *options,
                                       int32_t side,
                                       int32_t condition);

/**
 * Gives an interpolant's derivative (1 for the slope) at its first or last point, or a fit's at
 * an end of its domain: `side` is a `KNOTFIT_SIDE_*` constant. It replaces a natural or clamped
 * end there, and adds to the other derivatives given there.
 */
knotfit_status knotfit_options_set_end_derivative(struct knotfit_options *options,
                                                  int32_t side,
                                                  size_t derivative,
                                                  double value);

/**
 * With 1, makes a fit, a smoothing spline or an interpolant periodic; 0 is the default. The
 * period is the width of the domain, whose two ends act as one simple knot. The spline's
 * knot vector then continues periodically past the ends, and so does its extrapolation.
 */
knotfit_status knotfit_options_set_periodic(struct knotfit_options *options, int32_t periodic);

/**
 * Makes the spline through `n` points, which may come in any order but must have distinct x.
 *
 * With `n_knots` = 0 the knots are chosen: the points themselves at an even order and their
 * midpoints at an odd one, less those nearest an end that lacks conditions. Otherwise the points
 * and end conditions must number `n_knots` + order, or the points of one period `n_knots` + 1.
 * If a periodic interpolant has points at both ends of its domain, they count once and their y
 * must agree.
 *
 * Under shapes or other constraints it is that spline if that obeys them, and otherwise the one
 * that bends least among those that do, on any number of `knots` or on more knots than points.
 * `KNOTFIT_ERROR_INFEASIBLE` names the points that forbid it.
 */
knotfit_status knotfit_interpolate(const double *x,
                                   const double *y,
                                   size_t n,
                                   const double *knots,
                                   size_t n_knots,
                                   const struct knotfit_options *options,
                                   struct knotfit_spline **out);

/**
 * Makes the cubic with a continuous slope through `n` points, which may come in any order but must
 * have distinct x. `method` is a `KNOTFIT_SLOPES_*` constant, and `slopes` is null unless they are
 * given. The other methods heed a period, and at each end a first or second derivative.
 */
knotfit_status knotfit_interpolate_hermite(const double *x,
                                           const double *y,
                                           const double *slopes,
                                           size_t n,
                                           int32_t method,
                                           const struct knotfit_options *options,
                                           struct knotfit_spline **out);

/**
 * Makes the spline on the interior `knots` that minimises the mean of (f - s)^2 from a to b.
 * `function` is called with `user` a few times, for points between a and b. Adaptive quadrature
 * lets it have kinks, jumps and integrable singularities.
 */
knotfit_status knotfit_lsq_function(knotfit_function_fn function,
                                    void *user,
                                    double a,
                                    double b,
                                    const double *knots,
                                    size_t n_knots,
                                    const struct knotfit_options *options,
                                    struct knotfit_spline **out);

/**
 * Makes the spline with the least largest error |f - s| from a to b, and gives that `error` unless
 * it is null. If `knots` is null, `n_knots` are placed; or for SIZE_MAX, the fewest that meet the
 * `KNOTFIT_TARGET_MAX_ERROR` of the options.
 *
 * `function` is called with `user` for points between a and b, more finely wherever it needs that,
 * so it may have kinks and singular ends. Where it cannot be met, `KNOTFIT_ERROR_TARGET_NOT_MET`
 * names the place. A jump can be met if the multiplicity of knots may reach the order.
 *
 * It honours `order`, `periodic`, the ends and constraints; and unless the knots are given,
 * `max_knots`, `max_multiplicity`, `pinned_knots` and `effort`.
 */
knotfit_status knotfit_approximate(knotfit_function_fn function,
                                   void *user,
                                   double a,
                                   double b,
                                   const double *knots,
                                   size_t n_knots,
                                   const struct knotfit_options *options,
                                   double *error,
                                   struct knotfit_spline **out);

/**
 * Makes out[j], the spline that `knotfit_lsq` would give for the `n` values from y[j * n] on,
 * for each j below `n_columns`. After a failure all are null. Plain least squares shares one
 * factorisation; with smoothing, a period or constraints each column is fitted by itself.
 */
knotfit_status knotfit_lsq_columns(const double *x,
                                   const double *y,
                                   const double *w,
                                   size_t n,
                                   size_t n_columns,
                                   const double *knots,
                                   size_t n_knots,
                                   const struct knotfit_options *options,
                                   struct knotfit_spline **out);

/**
 * Makes the curve on the parameters from 0 to 1 that minimises the sum of w[i] times the squared
 * distance of `n` points, which come in their order along it. Coordinate j has the `n` values from
 * points[j * n] on, and becomes the spline out[j]; all have one knot vector, and after a failure all
 * are null. With `knotfit_options_set_periodic` the path is closed.
 *
 * If `knots` is null, `n_knots` are placed; or for SIZE_MAX, as many as the options' target calls
 * for, whose error is a distance. The parameters start from `u`, or if that is null from the lengths
 * of the chords, and are corrected towards the nearest points. Each point's final parameter and its
 * distance are written to `nearest` and `distances`, and are 0 if its weight is. These two and `w`
 * may be null.
 *
 * It honours `order`, `periodic`, `end`, `undetermined`, smoothing and the settings of searches.
 */
knotfit_status knotfit_path_fit(const double *points,
                                const double *u,
                                const double *w,
                                size_t n,
                                size_t dimensions,
                                const double *knots,
                                size_t n_knots,
                                const struct knotfit_options *options,
                                double *nearest,
                                double *distances,
                                struct knotfit_spline **out);

/**
 * Gives the length of a path from the parameter a to b, both in its domain; negative if b is the
 * smaller. Its `coordinates` are any splines with the same order and knot vector, and are only read.
 */
knotfit_status knotfit_path_length(struct knotfit_spline *const *coordinates,
                                   size_t dimensions,
                                   double a,
                                   double b,
                                   double *length);

/**
 * Writes the unit tangents of such a path at `n` parameters: coordinate j from values[j * n] on. At
 * a corner it is the direction in which the path goes on, and where it stands still, zero.
 */
knotfit_status knotfit_path_tangents(struct knotfit_spline *const *coordinates,
                                     size_t dimensions,
                                     const double *u,
                                     size_t n,
                                     double *values);

/**
 * Makes a fit minimise rss + amount * (the integral of s''(u)^2), where u runs from 0 to 1
 * across the domain, so that no shift or scaling of x changes the curve. `rule`, a
 * `KNOTFIT_SMOOTHING_*` constant, says how `value` sets the amount. A fit's rss never includes
 * the penalty. Under the constraints of a surface the amount must be given.
 */
knotfit_status knotfit_options_set_smoothing(struct knotfit_options *options,
                                             int32_t rule,
                                             double value);

/**
 * Sets the derivative whose square the smoothing penalises: by default 2, at least 1, and below
 * the order.
 */
knotfit_status knotfit_options_set_penalty_derivative(struct knotfit_options *options,
                                                      size_t derivative);

/**
 * Makes the smoothing spline of `n` points: a natural cubic with a knot at every distinct x,
 * smoothed as `knotfit_options_set_smoothing` says, and by default by cross-validation. With
 * another order or penalty, or a period, it is the penalised fit on those same knots. Constraints
 * that this curve would break are imposed, and the amount is chosen under them. It also gives the
 * amount, the effective number of parameters and the rss; these three and `w` may be null.
 */
knotfit_status knotfit_smooth(const double *x,
                              const double *y,
                              const double *w,
                              size_t n,
                              const struct knotfit_options *options,
                              double *amount,
                              double *parameters,
                              double *rss,
                              struct knotfit_spline **out);

/**
 * Gives the amount of smoothing, given or chosen; 0 without a penalty.
 */
knotfit_status knotfit_fit_smoothing_amount(const struct knotfit_fit *fit, double *amount);

/**
 * Gives the effective number of parameters: the trace of the map from y to the fitted values.
 * For plain least squares it is the number of coefficients.
 *
 * Like most of the statistics, it takes the knots and the amount of smoothing as given, even if they
 * were chosen from the data, and is offered for least squares without inequality constraints.
 */
knotfit_status knotfit_fit_parameters(const struct knotfit_fit *fit,
                                      double *parameters);

/**
 * Gives the number of points of positive weight, less `knotfit_fit_parameters`.
 */
knotfit_status knotfit_fit_degrees_of_freedom(const struct knotfit_fit *fit, double *degrees);

/**
 * Gives the rss over the degrees of freedom, which estimates the variance of a point of weight
 * 1, without bias if there is no smoothing.
 */
knotfit_status knotfit_fit_variance(const struct knotfit_fit *fit, double *variance);

/**
 * Gives the covariance matrix of the spline's m coefficients, as m * m entries: the variance
 * estimate times the inverse of B'WB, to which the penalty is added if there is one.
 */
knotfit_status knotfit_fit_covariance(const struct knotfit_fit *fit,
                                      double *out,
                                      size_t capacity,
                                      size_t *count);

/**
 * Writes the standard error of a derivative (0 for the curve) at `n` points to `errors`, which
 * may be `x` itself. The first call costs time linear in the knots.
 */
knotfit_status knotfit_fit_standard_errors(const struct knotfit_fit *fit,
                                           size_t derivative,
                                           const double *x,
                                           size_t n,
                                           double *errors);

/**
 * As `knotfit_fit_standard_errors`, but with each knot that is not pinned as one more parameter:
 * the errors to quote after a search. Every call costs time linear in the knots.
 */
knotfit_status knotfit_fit_free_knot_standard_errors(const struct knotfit_fit *fit,
                                                     size_t derivative,
                                                     const double *x,
                                                     size_t n,
                                                     double *errors);

/**
 * Gives the standard error of each interior knot, taken to be at a least-squares optimum. That of
 * a pinned knot is 0. It is infinite where it cannot be had: at a jump, and where it would exceed
 * the distance between the knots around.
 */
knotfit_status knotfit_fit_knot_errors(const struct knotfit_fit *fit,
                                       double *out,
                                       size_t capacity,
                                       size_t *count);

/**
 * Gives the 2-norm condition number of the matrix of sqrt(w[i]) * B_j(x[i]), without any penalty
 * or constraints.
 */
knotfit_status knotfit_fit_condition_number(const struct knotfit_fit *fit, double *condition);

/**
 * Gives that condition number for a spline's B-splines at `n` points of its domain: the one of
 * interpolation or least squares there on its knots. `w` may be null.
 */
knotfit_status knotfit_spline_condition_number(const struct knotfit_spline *spline,
                                               const double *x,
                                               const double *w,
                                               size_t n,
                                               double *condition);

/**
 * Adds the constraint lower <= s^(derivative)(x) <= upper; derivative 0 is the value. Where that
 * jumps, it is the one that `knotfit_spline_eval` gives.
 *
 * For every kind of constraint: equal bounds make an equality, and -INFINITY or INFINITY leaves
 * a side open. Its places must lie in the domain of the fit. The fit is the best of all splines
 * on its knots that meet the constraints, and stays so when the knots change. Redundant
 * constraints are accepted, and equalities may supply what the data leave undetermined. If they
 * contradict each other, fitting fails with `KNOTFIT_ERROR_INFEASIBLE` and names the first that
 * cannot hold with those before it, counting from 0 in the order added.
 */
knotfit_status knotfit_options_add_point_constraint(struct knotfit_options *options,
                                                    size_t derivative,
                                                    double x,
                                                    double lower,
                                                    double upper);

/**
 * Adds a constraint on the sum of factors[j] * s^(derivatives[j])(x[j]) over `n` terms: a
 * combination of derivatives at one point, or a relation between points such as s(a) - s(b) = 0.
 */
knotfit_status knotfit_options_add_linear_constraint(struct knotfit_options *options,
                                                     const size_t *derivatives,
                                                     const double *x,
                                                     const double *factors,
                                                     size_t n,
                                                     double lower,
                                                     double upper);

/**
 * Adds a constraint on the integral of s from `a` to `b`, with a < b. An infinite end stands for
 * that of the domain.
 */
knotfit_status knotfit_options_add_integral_constraint(struct knotfit_options *options,
                                                       double a,
                                                       double b,
                                                       double lower,
                                                       double upper);

/**
 * Adds the constraint lower <= s^(derivative)(x) <= upper for every x from `a` to `b`, with
 * a < b. An infinite end stands for that of the domain. A jump in a lower derivative between the
 * ends counts as an infinite value of this one; at the ends, the limits from inside count.
 */
knotfit_status knotfit_options_add_interval_constraint(struct knotfit_options *options,
                                                       size_t derivative,
                                                       double a,
                                                       double b,
                                                       double lower,
                                                       double upper);

/**
 * Adds the constraint that s has a shape, a `KNOTFIT_SHAPE_*` constant, everywhere from `a` to
 * `b`; -INFINITY and INFINITY give the whole domain. Call it again for each further shape.
 */
knotfit_status knotfit_options_add_shape_constraint(struct knotfit_options *options,
                                                    int32_t shape,
                                                    double a,
                                                    double b);

/**
 * Removes every constraint.
 */
knotfit_status knotfit_options_clear_constraints(struct knotfit_options *options);

/**
 * Sets what a fit minimises: a `KNOTFIT_NORM_*` constant. The L1 and minimax fits take any
 * constraints and any search for knots, but no smoothing, period, stream or statistics; the
 * minimax fit takes no trapezoid weighting. The rss remains the sum of w[i] * r[i]^2.
 */
knotfit_status knotfit_options_set_norm(struct knotfit_options *options, int32_t norm);

/**
 * Makes a fit leave the share `quantile` of the weight below it: 0.05 for a baseline, or 0.95 for
 * an envelope. It is the L1 fit with the factor 2 * quantile on residuals above the curve, and
 * 2 * (1 - quantile) on those below. This and `knotfit_options_set_norm` replace each other.
 */
knotfit_status knotfit_options_set_quantile(struct knotfit_options *options, double quantile);

/**
 * Gives the weighted norm of the residuals that the fit minimises; for least squares, the root
 * of the rss.
 */
knotfit_status knotfit_fit_residual_norm(const struct knotfit_fit *fit, double *norm);

/**
 * Makes the fit of Ichida, Yoshimoto and Kiyono: the least-squares natural cubic spline on
 * `n_intervals` equal parts of the domain. Its options gain two constraints, s'' = 0 at each
 * end, so its variance estimate is rss / (n - n_intervals - 1).
 */
knotfit_status knotfit_fit_new_ichida(const double *x,
                                      const double *y,
                                      const double *w,
                                      size_t n,
                                      size_t n_intervals,
                                      const struct knotfit_options *options,
                                      struct knotfit_fit **out);

/**
 * Ichida's scan: replaces the knots by those of n = 1, 2, ... equal intervals, and stops at the
 * first n after which the variance estimate no longer falls significantly, or at `max_intervals`.
 * A fall is significant if the F test against some number of intervals up to 2n + 8 says so at
 * the level `significance` (0.05 is usual), divided by the number of these comparisons. It takes
 * any fit that has statistics, and is a search: see `knotfit_fit_stop_reason`. It keeps to
 * `max_knots`, `min_gap` and the budget, and refuses pinned knots, a target, a scheme and a
 * kind of noise.
 */
knotfit_status knotfit_fit_scan_intervals(struct knotfit_fit *fit,
                                          double significance,
                                          size_t max_intervals);

/**
 * Gives the spline's values at its m breaks: the ends of the domain and the distinct knots
 * between them, ascending. They are the parameters of Ichida's method.
 */
knotfit_status knotfit_fit_knot_values(const struct knotfit_fit *fit,
                                       double *out,
                                       size_t capacity,
                                       size_t *count);

/**
 * Gives the m * m covariance matrix of `knotfit_fit_knot_values`, row by row, with the variance
 * of the errors estimated as by `knotfit_fit_variance`.
 */
knotfit_status knotfit_fit_knot_covariance(const struct knotfit_fit *fit,
                                           double *out,
                                           size_t capacity,
                                           size_t *count);

/**
 * Makes an empty stream on the domain [a, b]. Its `knots` are the places where a fit of its
 * points may have knots: those that you want, or a fine grid of candidates for a search. Its
 * fits use `options`, in which trapezoid weighting, a trend and a kind of noise are not offered.
 */
knotfit_status knotfit_stream_new(double a,
                                  double b,
                                  const double *knots,
                                  size_t n_knots,
                                  const struct knotfit_options *options,
                                  struct knotfit_stream **out);

/**
 * Makes an independent stream with the same points.
 */
knotfit_status knotfit_stream_clone(const struct knotfit_stream *stream,
                                    struct knotfit_stream **out);

/**
 * Frees a stream; null is harmless.
 */
void knotfit_stream_free(struct knotfit_stream *stream);

/**
 * Adds `n` points, which must lie in the domain unless their weight is 0. `w` may be null. If
 * any point is refused, none is added.
 */
knotfit_status knotfit_stream_add(struct knotfit_stream *stream,
                                  const double *x,
                                  const double *y,
                                  const double *w,
                                  size_t n);

/**
 * Adds all the points of `other`, a different stream with the same order, domain and knots.
 */
knotfit_status knotfit_stream_merge(struct knotfit_stream *stream,
                                    const struct knotfit_stream *other);

/**
 * Gives the distinct knots that the stream was opened with, ascending.
 */
knotfit_status knotfit_stream_knots(const struct knotfit_stream *stream,
                                    double *out,
                                    size_t capacity,
                                    size_t *count);

/**
 * Gives the number of points of positive weight so far.
 */
knotfit_status knotfit_stream_count(const struct knotfit_stream *stream, size_t *n);

/**
 * Makes the fit of the points so far on `knots`: any of the stream's own, with any
 * multiplicity. The knot modes and searches keep to the stream's knots too. What needs the
 * points themselves, such as residuals or an L1 fit, is an error.
 */
knotfit_status knotfit_stream_fit(const struct knotfit_stream *stream,
                                  const double *knots,
                                  size_t n_knots,
                                  struct knotfit_fit **out);

/**
 * Makes the fit of `knotfit_fit_new_feasible` for the points so far.
 */
knotfit_status knotfit_stream_fit_feasible(const struct knotfit_stream *stream,
                                           struct knotfit_fit **out);

/**
 * Gives the state as finite numbers, to be stored or sent elsewhere. Its length depends on the
 * order and the knots alone. It carries a version and a checksum, and no options but the order.
 */
knotfit_status knotfit_stream_export(const struct knotfit_stream *stream,
                                     double *out,
                                     size_t capacity,
                                     size_t *count);

/**
 * Makes the stream that was exported, by this release or an earlier one, as the `n` entries of
 * `state`. Its fits use `options`, with the order of the state.
 */
knotfit_status knotfit_stream_import(const double *state,
                                     size_t n,
                                     const struct knotfit_options *options,
                                     struct knotfit_stream **out);

/**
 * Says what the noise is like, for a fit handle, `knotfit_smooth` or an estimate: a sum of
 * `KNOTFIT_NOISE_*` constants, or 0, the default, for plain least squares. Every change of a fit's
 * knots then costs a few passes over the points. It goes with no other norm, and no target.
 */
knotfit_status knotfit_options_set_noise(struct knotfit_options *options, int32_t kinds);

/**
 * Gives the weight that each point has in the fit, in the caller's order: the one given, times what
 * `noise` makes of it. The outliers are the points that have lost all theirs. A stream's fit has no
 * points: `KNOTFIT_ERROR_UNSUPPORTED`.
 */
knotfit_status knotfit_fit_weights(const struct knotfit_fit *fit,
                                   double *out,
                                   size_t capacity,
                                   size_t *count);

/**
 * Gives those weights for `knotfit_smooth` on the same arguments, whose work it repeats.
 */
knotfit_status knotfit_smooth_weights(const double *x,
                                      const double *y,
                                      const double *w,
                                      size_t n,
                                      const struct knotfit_options *options,
                                      double *out,
                                      size_t capacity,
                                      size_t *count);

/**
 * Sets the seed of an estimate's random numbers, by default 0. The same seed gives the same bits,
 * on any number of threads.
 */
knotfit_status knotfit_options_set_seed(struct knotfit_options *options, size_t seed);

/**
 * Makes the estimate for `n` points in any order; `w` may be null. It honours `order` (2 to 8),
 * `weighting`, `domain`, `trend`, `periodic`, `noise`, `seed`, `effort`, `max_knots` and `progress`.
 * The callback sees the best single fit; if it cancels, the call succeeds with the samples so far.
 */
knotfit_status knotfit_estimate_new(const double *x,
                                    const double *y,
                                    const double *w,
                                    size_t n,
                                    const struct knotfit_options *options,
                                    struct knotfit_estimate **out);

/**
 * Makes the estimate for a stream's points so far, with the knots among the stream's own. The order
 * and the domain are the stream's, so `options` may set no other order, and no domain. All other
 * settings come from them, but `weighting`, `trend` and `noise` need the points and are refused.
 */
knotfit_status knotfit_stream_estimate(const struct knotfit_stream *stream,
                                       const struct knotfit_options *options,
                                       struct knotfit_estimate **out);

/**
 * Makes another handle to the same estimate.
 */
knotfit_status knotfit_estimate_clone(const struct knotfit_estimate *estimate,
                                      struct knotfit_estimate **out);

/**
 * Frees an estimate; null is harmless.
 */
void knotfit_estimate_free(struct knotfit_estimate *estimate);

/**
 * Makes an ordinary spline that holds the average, without the trend. Its own knots are many, and
 * mean nothing. It outlives the estimate.
 */
knotfit_status knotfit_estimate_spline(const struct knotfit_estimate *estimate,
                                       struct knotfit_spline **out);

/**
 * Writes the standard error of a derivative (0 for the curve) at `n` points to `errors`, which may
 * be `x` itself. It allows for not knowing the knots.
 */
knotfit_status knotfit_estimate_standard_errors(const struct knotfit_estimate *estimate,
                                                size_t derivative,
                                                const double *x,
                                                size_t n,
                                                double *errors);

/**
 * Gives the probability that there are 0, 1, 2, ... knots.
 */
knotfit_status knotfit_estimate_knot_counts(const struct knotfit_estimate *estimate,
                                            double *out,
                                            size_t capacity,
                                            size_t *count);

/**
 * Makes a step function that shows where the knots tend to lie: its integral over a range is the
 * expected number of knots in it.
 */
knotfit_status knotfit_estimate_knot_density(const struct knotfit_estimate *estimate,
                                             struct knotfit_spline **out);

/**
 * Gives the weight that each point had, as `knotfit_fit_weights` does. A stream's estimate has no
 * points: `KNOTFIT_ERROR_UNSUPPORTED`.
 */
knotfit_status knotfit_estimate_weights(const struct knotfit_estimate *estimate,
                                        double *out,
                                        size_t capacity,
                                        size_t *count);

/**
 * Gives `KNOTFIT_STOP_CANCELLED` if the progress callback cut the work short, and otherwise
 * `KNOTFIT_STOP_CONVERGED`.
 */
knotfit_status knotfit_estimate_stop_reason(const struct knotfit_estimate *estimate,
                                            int32_t *reason);

/**
 * Makes a surface from an order and a knot vector for each axis, and `n_coefficients` B-spline
 * coefficients with n_knot_vectors[a] - orders[a] indices along axis a. The end knots need not
 * coincide. SciPy's `NdBSpline` and FITPACK hold their coefficients in C's layout.
 */
knotfit_status knotfit_surface_new(size_t dimensions,
                                   int32_t layout,
                                   const size_t *orders,
                                   const double *knot_vectors,
                                   const size_t *n_knot_vectors,
                                   const double *coefficients,
                                   size_t n_coefficients,
                                   struct knotfit_surface **out);

/**
 * Makes the same surface under another rule outside its domain: `KNOTFIT_EXTRAPOLATION_CONTINUE` or
 * `KNOTFIT_EXTRAPOLATION_ERROR`. The other rules give `KNOTFIT_ERROR_UNSUPPORTED`.
 */
knotfit_status knotfit_surface_with_extrapolation(const struct knotfit_surface *surface,
                                                  int32_t extrapolation,
                                                  struct knotfit_surface **out);

/**
 * Gives the rule outside the domain: a `KNOTFIT_EXTRAPOLATION_*` constant.
 */
knotfit_status knotfit_surface_extrapolation(const struct knotfit_surface *surface,
                                             int32_t *extrapolation);

/**
 * Makes another handle to the same surface.
 */
knotfit_status knotfit_surface_clone(const struct knotfit_surface *surface,
                                     struct knotfit_surface **out);

/**
 * Frees a surface; null is harmless.
 */
void knotfit_surface_free(struct knotfit_surface *surface);

/**
 * Gives the number of axes.
 */
knotfit_status knotfit_surface_dimensions(const struct knotfit_surface *surface,
                                          size_t *dimensions);

/**
 * Gives the order along an axis, which is the degree plus one.
 */
knotfit_status knotfit_surface_order(const struct knotfit_surface *surface,
                                     size_t axis,
                                     size_t *order);

/**
 * Gives the ends of the domain of an axis.
 */
knotfit_status knotfit_surface_domain(const struct knotfit_surface *surface,
                                      size_t axis,
                                      double *a,
                                      double *b);

/**
 * Gives the interior knots of an axis, ascending.
 */
knotfit_status knotfit_surface_knots(const struct knotfit_surface *surface,
                                     size_t axis,
                                     double *out,
                                     size_t capacity,
                                     size_t *count);

/**
 * Gives the interior knots of an axis with `order` more at each end.
 */
knotfit_status knotfit_surface_knot_vector(const struct knotfit_surface *surface,
                                           size_t axis,
                                           double *out,
                                           size_t capacity,
                                           size_t *count);

/**
 * Gives the B-spline coefficients in either layout. Along each axis there are `order` fewer than
 * its knot vector has entries.
 */
knotfit_status knotfit_surface_coefficients(const struct knotfit_surface *surface,
                                            int32_t layout,
                                            double *out,
                                            size_t capacity,
                                            size_t *count);

/**
 * Gives the weighted residual sum of squares of the fit that made the surface. One from
 * `knotfit_surface_new` or `knotfit_surface_from_json` has none: `KNOTFIT_ERROR_UNSUPPORTED`.
 */
knotfit_status knotfit_surface_rss(const struct knotfit_surface *surface, double *rss);

/**
 * Gives the number of coefficients that the data of that fit determine: all of them, unless
 * something else had to settle the rest.
 */
knotfit_status knotfit_surface_rank(const struct knotfit_surface *surface, size_t *rank);

/**
 * Gives the amount of smoothing in that fit: 0 for none. A surface under
 * `knotfit_options_set_smoothing` minimises rss + amount * energy, where the energy is that of a
 * thin plate, the integral of s_xx^2 + 2 s_xy^2 + s_yy^2 with each axis scaled to [0, 1].
 */
knotfit_status knotfit_surface_smoothing_amount(const struct knotfit_surface *surface,
                                                double *amount);

/**
 * Writes the value at each of `n` finite points to `values`. `points` is an n by dimensions
 * array in the given `layout`. `derivatives` is null, or says for each axis how often to
 * differentiate along it.
 */
knotfit_status knotfit_surface_eval(const struct knotfit_surface *surface,
                                    const size_t *derivatives,
                                    int32_t layout,
                                    const double *points,
                                    size_t n,
                                    double *values);

/**
 * As `knotfit_surface_eval`, and much faster, at every node of a grid. `x` holds the n_x[a]
 * coordinates of each axis, in any order, and `values` gets the product of all the n_x[a]
 * results in the given `layout`.
 */
knotfit_status knotfit_surface_eval_grid(const struct knotfit_surface *surface,
                                         const size_t *derivatives,
                                         int32_t layout,
                                         const double *x,
                                         const size_t *n_x,
                                         double *values);

/**
 * Gives the integral over the box between the corners `lower` and `upper`, which have one finite
 * entry for each axis. It changes sign for each axis on which `lower` exceeds `upper`.
 */
knotfit_status knotfit_surface_integral(const struct knotfit_surface *surface,
                                        const double *lower,
                                        const double *upper,
                                        double *integral);

/**
 * Makes the surface on the interior `knots` that minimises the sum of
 * w[i] * (z[i] - s(point i))^2 over `n` scattered points in 1 to 3 dimensions. `points` is an
 * n by `dimensions` array in the given `layout`, in any order, and is not copied; `w` may be null.
 *
 * Where the points leave a choice, as empty panels do, the result is the least-squares solution
 * that bends least, unless `knotfit_options_set_undetermined` says otherwise.
 */
knotfit_status knotfit_surface_lsq(size_t dimensions,
                                   int32_t layout,
                                   const double *points,
                                   const double *z,
                                   const double *w,
                                   size_t n,
                                   const double *knots,
                                   const size_t *n_knots,
                                   const struct knotfit_options *options,
                                   struct knotfit_surface **out);

/**
 * Makes the least-squares surface on the interior `knots` for a grid with 1 to 6 axes. `x` holds
 * the n_x[a] coordinates of each axis, in any order, and `z` the values at all the nodes, in the
 * given `layout`. `w` is null, or has a weight for each entry of `x`; a node's weight is then the
 * product of those of its coordinates.
 */
knotfit_status knotfit_surface_lsq_grid(size_t dimensions,
                                        int32_t layout,
                                        const double *x,
                                        const size_t *n_x,
                                        const double *z,
                                        const double *w,
                                        const double *knots,
                                        const size_t *n_knots,
                                        const struct knotfit_options *options,
                                        struct knotfit_surface **out);

/**
 * Makes the surface through every node of a grid, given as for `knotfit_surface_lsq_grid`, with
 * distinct coordinates. Null `knots` and `n_knots` ask for the default knots, which for a cubic give
 * not-a-knot ends; otherwise each axis needs `order` fewer knots than coordinates.
 */
knotfit_status knotfit_surface_interpolate(size_t dimensions,
                                           int32_t layout,
                                           const double *x,
                                           const size_t *n_x,
                                           const double *z,
                                           const double *knots,
                                           const size_t *n_knots,
                                           const struct knotfit_options *options,
                                           struct knotfit_surface **out);

/**
 * As `knotfit_surface_lsq_grid`, but finds the best places for n_knots[a] knots along each axis,
 * with no starting guess, under the same smoothing and constraints. It also honours `effort`,
 * `max_multiplicity`, `axis_pinned_knots` and `progress`. The callback gets the rss of the best
 * surface so far and no knots; if it cancels, the call succeeds with the best knots found by then.
 */
knotfit_status knotfit_surface_place_knots(size_t dimensions,
                                           int32_t layout,
                                           const double *x,
                                           const size_t *n_x,
                                           const double *z,
                                           const double *w,
                                           const size_t *n_knots,
                                           const struct knotfit_options *options,
                                           struct knotfit_surface **out);

/**
 * As `knotfit_surface_lsq_grid`, but first moves the knots to a nearby optimum. The fit never
 * gets worse.
 */
knotfit_status knotfit_surface_refine_knots(size_t dimensions,
                                            int32_t layout,
                                            const double *x,
                                            const size_t *n_x,
                                            const double *z,
                                            const double *w,
                                            const double *knots,
                                            const size_t *n_knots,
                                            const struct knotfit_options *options,
                                            struct knotfit_surface **out);

/**
 * Gives one axis of a surface an order of its own, in place of `knotfit_options_set_order`'s.
 */
knotfit_status knotfit_options_set_axis_order(struct knotfit_options *options,
                                              size_t axis,
                                              size_t order);

/**
 * Sets the domain of one axis of a surface to [a, b], which must hold every point of positive
 * weight. By default it is the range of that coordinate.
 */
knotfit_status knotfit_options_set_axis_domain(struct knotfit_options *options,
                                               size_t axis,
                                               double a,
                                               double b);

/**
 * As `knotfit_options_set_pinned_knots`, for one axis of a search on a grid. Pin all the knots of an
 * axis to search along the others only.
 */
knotfit_status knotfit_options_set_axis_pinned_knots(struct knotfit_options *options,
                                                     size_t axis,
                                                     const double *knots,
                                                     size_t n_knots);

/**
 * Adds a constraint on a least-squares surface of up to 3 dimensions: it takes `value` at
 * `point`, which must lie in the domain. `derivatives` is null, or names a partial derivative as
 * for `knotfit_surface_eval`. Redundant constraints are accepted; contradictory ones make the fit
 * fail with `KNOTFIT_ERROR_INFEASIBLE`.
 */
knotfit_status knotfit_options_add_surface_point_constraint(struct knotfit_options *options,
                                                            size_t dimensions,
                                                            const size_t *derivatives,
                                                            const double *point,
                                                            double value);

/**
 * Adds a constraint all along the line through `point` that is parallel to `axis`: there the
 * surface, or a partial derivative across the line, equals `curve`, or zero if that is null.
 * point[axis] is ignored. The order and knots of the axis must be able to represent the curve,
 * as they can any polynomial of that order.
 */
knotfit_status knotfit_options_add_surface_line_constraint(struct knotfit_options *options,
                                                           size_t dimensions,
                                                           const size_t *derivatives,
                                                           const double *point,
                                                           size_t axis,
                                                           const struct knotfit_spline *curve);

/**
 * Removes the point and line constraints on surfaces.
 */
knotfit_status knotfit_options_clear_surface_constraints(struct knotfit_options *options);

/**
 * Gives the reasons to doubt a fit as a sum of `KNOTFIT_DOUBT_*` flags, which is 0 for most fits
 * to clean data. Later releases may add flags. `out` gets a string with one line for each flag,
 * the lowest first, that names the cause and a remedy; `count` includes its final zero. If `out`
 * and `count` are both null, there is no text.
 *
 * The points are examined by this call, so no other pays for it. A stream's fit has none, and
 * returns `KNOTFIT_ERROR_UNSUPPORTED`.
 */
knotfit_status knotfit_fit_doubts(const struct knotfit_fit *fit,
                                  int32_t *flags,
                                  char *out,
                                  size_t capacity,
                                  size_t *count);

/**
 * Gives the same for an estimate, of the noise alone: an average neither overfits nor swings.
 */
knotfit_status knotfit_estimate_doubts(const struct knotfit_estimate *estimate,
                                       int32_t *flags,
                                       char *out,
                                       size_t capacity,
                                       size_t *count);

/**
 * Gives the same for a spline that `knotfit_smooth` or `knotfit_lsq` made from these `n` points
 * under these options. `w` may be null; under `noise`, pass what `knotfit_smooth_weights` gives.
 */
knotfit_status knotfit_spline_doubts(const struct knotfit_spline *spline,
                                     const double *x,
                                     const double *y,
                                     const double *w,
                                     size_t n,
                                     const struct knotfit_options *options,
                                     int32_t *flags,
                                     char *out,
                                     size_t capacity,
                                     size_t *count);

/**
 * Gives the same for a surface that `knotfit_surface_lsq` made from these `n` points under these
 * options. `w` may be null.
 */
knotfit_status knotfit_surface_doubts(const struct knotfit_surface *surface,
                                      int32_t layout,
                                      const double *points,
                                      const double *z,
                                      const double *w,
                                      size_t n,
                                      const struct knotfit_options *options,
                                      int32_t *flags,
                                      char *out,
                                      size_t capacity,
                                      size_t *count);

/**
 * Gives the spline as a string of versioned JSON, which keeps every bit and the extrapolation,
 * whatever the locale. `count` includes the final zero.
 */
knotfit_status knotfit_spline_to_json(const struct knotfit_spline *spline,
                                      char *out,
                                      size_t capacity,
                                      size_t *count);

/**
 * Makes the spline that this release or an earlier one saved as the `length` bytes of `text`, with
 * or without a final zero. They may be UTF-8, UTF-16 or UTF-32, and unknown keys are ignored. A text
 * that is damaged, comes from a later release or holds something else gives
 * `KNOTFIT_ERROR_INVALID_FORMAT`.
 */
knotfit_status knotfit_spline_from_json(const char *text,
                                        size_t length,
                                        struct knotfit_spline **out);

/**
 * As `knotfit_spline_to_json`, for `n` splines with the same order, knot vector and extrapolation:
 * the columns of a shared fit, or the coordinates of a path. They are only read.
 */
knotfit_status knotfit_components_to_json(struct knotfit_spline *const *components,
                                          size_t n,
                                          char *out,
                                          size_t capacity,
                                          size_t *count);

/**
 * As `knotfit_spline_from_json`, but makes a spline for each component, and `count` says how many;
 * a plain spline is its own only one. A null `out` asks for the count alone. The other entries of
 * `out` are null, and after a failure all are.
 */
knotfit_status knotfit_components_from_json(const char *text,
                                            size_t length,
                                            struct knotfit_spline **out,
                                            size_t capacity,
                                            size_t *count);

/**
 * As `knotfit_spline_to_json`, for a surface. What belongs to its fit, such as the rss, is left out.
 */
knotfit_status knotfit_surface_to_json(const struct knotfit_surface *surface,
                                       char *out,
                                       size_t capacity,
                                       size_t *count);

/**
 * As `knotfit_spline_from_json`, for a surface.
 */
knotfit_status knotfit_surface_from_json(const char *text,
                                         size_t length,
                                         struct knotfit_surface **out);

/**
 * Gives the source of the C99 function `double name(double x)` as a string; `count` includes the
 * final zero. The function needs no header or library, follows the extrapolation, and returns NaN
 * where the spline has no value. `name` is a string, and must be an identifier, but not a keyword or
 * a function that compilers know, such as exp or y1. `precision` is a `KNOTFIT_PRECISION_*`
 * constant. A float function whose x or y do not suit a float gives `KNOTFIT_ERROR_NUMERICAL`.
 */
knotfit_status knotfit_spline_to_c(const struct knotfit_spline *spline,
                                   const char *name,
                                   int32_t precision,
                                   char *out,
                                   size_t capacity,
                                   size_t *count);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* KNOTFIT_H */
