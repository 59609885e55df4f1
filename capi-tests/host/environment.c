/* The caller's floating-point environment: its traps, flags and rounding. */
#define _GNU_SOURCE
#include <fenv.h>

#include "data.h"
#include "traps.h"

static double swept_rss(const knotfit_options *options)
{
    knotfit_fit *fit;
    OK(knotfit_fit_new(x, y, NULL, N, knots, N_KNOTS, options, &fit));
    OK(knotfit_fit_sweep_knots(fit, 0.1, 3));
    double rss = rss_of(fit);
    knotfit_fit_free(fit);
    return rss;
}

static void flags_stay_as_they_were(void)
{
    feclearexcept(FE_ALL_EXCEPT);
    swept_rss(NULL);
    CHECK(fetestexcept(FE_ALL_EXCEPT) == 0);
    feraiseexcept(FE_DIVBYZERO);
    swept_rss(NULL);
    CHECK(fetestexcept(FE_ALL_EXCEPT) == FE_DIVBYZERO);
    feclearexcept(FE_ALL_EXCEPT);
}

/* These take logarithms and powers, which MinGW computes on the x87 unit. */
static double estimate_at_half(void)
{
    knotfit_estimate *estimate;
    knotfit_spline *spline;
    OK(knotfit_estimate_new(x, y, NULL, 100, NULL, &estimate));
    OK(knotfit_estimate_spline(estimate, &spline));
    double value = knotfit_spline_value(spline, x[50]);
    knotfit_spline_free(spline);
    knotfit_estimate_free(estimate);
    return value;
}

static void the_mathematical_functions_ignore_the_rounding(void)
{
    double expected = estimate_at_half();
    fesetround(FE_UPWARD);
    CHECK(estimate_at_half() == expected && fegetround() == FE_UPWARD);
    fesetround(FE_TONEAREST);
}

static void bad_input_is_an_error_and_not_a_trap(void)
{
    knotfit_spline *spline;
    set_traps(1);
    const int enabled = traps();
    FAILS(knotfit_lsq((double[]){0, NAN, 2, 3}, y, NULL, 4, NULL, 0, NULL, &spline), KNOTFIT_ERROR_INVALID_DATA, "x[1]");
    OK(knotfit_lsq(x, y, NULL, N, NULL, 0, NULL, &spline));
    FAILS(knotfit_spline_eval(spline, 0, (double[]){1e300}, 1, (double[1]){0}), KNOTFIT_ERROR_NUMERICAL, "overflow");
    CHECK(traps() == enabled);
    set_traps(0);
    knotfit_spline_free(spline);
}

static int32_t sees_the_callers_rounding(void *calls, size_t step, double rss, const double *places, size_t n)
{
    volatile double one = 1, tiny = 1e-30;
    (void)step, (void)rss, (void)places, (void)n;
    CHECK(one + tiny > 1);
    ++*(int *)calls;
    return 0;
}

static void the_callers_rounding_changes_no_bit(void)
{
    int calls = 0;
    knotfit_options *options;
    double expected = swept_rss(NULL);
    OK(knotfit_options_new(&options));
    OK(knotfit_options_set_threads(options, 2));
    OK(knotfit_options_set_progress(options, sees_the_callers_rounding, &calls));
    fesetround(FE_UPWARD);
    CHECK(swept_rss(options) == expected && calls > 0);
    fesetround(FE_TONEAREST);
    knotfit_options_free(options);
}

/* On splines and at points of every size, since the small and the large are what raise flags. */
static void single_values_raise_only_inexact_and_ignore_the_rounding(void)
{
    const double sizes[] = {1e-310, 1e-300, 1e-160, 1e-80, 1e-17, 0.3, 1, 1e80, 1e160, 1e300};
    const int roundings[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    const double odd[] = {0, -1, NAN, __builtin_nans(""), INFINITY, -INFINITY};
    enum { SIZES = COUNT(sizes), PLACES = SIZES + COUNT(odd) };
    for (size_t i = 0; i < SIZES * SIZES; i++) {
        const double b = sizes[i / SIZES], h = sizes[i % SIZES];
        const double t[] = {0, 0, 0, 0, b / 2, b, b, b, b}, c[] = {0, 0, 0, h / 7, h};
        knotfit_spline *spline;
        OK(knotfit_spline_new(4, t, COUNT(t), c, COUNT(c), &spline));
        for (size_t j = 0; j < 2 * PLACES * COUNT(roundings); j++) {
            const size_t place = j % PLACES, derivative = j / PLACES % 2;
            const double at = place < SIZES ? sizes[place] : odd[place - SIZES];
            double expected;
            const int failed = knotfit_spline_eval(spline, derivative, &at, 1, &expected);
            feclearexcept(FE_ALL_EXCEPT);
            fesetround(roundings[j / PLACES / 2]);
            const double value = derivative ? knotfit_spline_derivative_value(spline, 1, at)
                                            : knotfit_spline_value(spline, at);
            CHECK(fetestexcept(FE_ALL_EXCEPT & ~FE_INEXACT) == 0);
            fesetround(FE_TONEAREST);
            CHECK(failed ? isnan(value) : value == expected);
        }
        knotfit_spline_free(spline);
    }
}

int main(void)
{
    make_data();
    RUN(flags_stay_as_they_were);
    RUN(the_mathematical_functions_ignore_the_rounding);
    RUN(bad_input_is_an_error_and_not_a_trap);
    RUN(the_callers_rounding_changes_no_bit);
    RUN(single_values_raise_only_inexact_and_ignore_the_rounding);
    return 0;
}
