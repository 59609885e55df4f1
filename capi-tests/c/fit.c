/* The fit, spline and options handles: their results, and their answers to bad input. */
#include <stdint.h>

#include "check.h"

static const double ramp[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
static const double square[] = {0, 1, 4, 9, 16, 25, 36, 49, 64, 81};
static const double wave[] = {0, .84, .91, .14, -.76, -.96, -.28, .66, .99, .41};

static void check_knots(const knotfit_fit *fit, const double *expected, size_t n)
{
    double knots[8];
    size_t count;
    knotfit_fit *fresh;
    OK(knotfit_fit_knots(fit, knots, COUNT(knots), &count));
    CHECK(count == n && memcmp(knots, expected, n * sizeof *knots) == 0);
    OK(knotfit_fit_new(ramp, wave, NULL, 10, expected, n, NULL, &fresh));
    CLOSE(rss_of(fit), rss_of(fresh), 1e-14);
    CLOSE(fit_at(fit, 0, 4.25), fit_at(fresh, 0, 4.25), 1e-14);
    knotfit_fit_free(fresh);
}

static void modes_follow_the_order_of_arrival(void)
{
    knotfit_fit *fit, *clone;
    double rss;
    OK(knotfit_fit_new(ramp, wave, NULL, 10, (double[]){6, 3}, 2, NULL, &fit));
    OK(knotfit_fit_clone(fit, &clone));
    OK(knotfit_fit_add_knots(fit, (double[]){7.5, 4.5}, 2));
    OK(knotfit_fit_vary_last_knot(fit, 1.5, &rss));
    CHECK(rss == rss_of(fit));
    check_knots(fit, (double[]){1.5, 3, 6, 7.5}, 4);
    OK(knotfit_fit_vary_knot(fit, 2, 5, NULL));
    OK(knotfit_fit_remove_last_knots(fit, 3));
    check_knots(fit, (double[]){5}, 1);
    OK(knotfit_fit_set_knots(fit, (double[]){4, 4}, 2));
    check_knots(fit, (double[]){4, 4}, 2);
    knotfit_fit_free(fit);
    check_knots(clone, (double[]){3, 6}, 2);
    knotfit_fit_free(clone);
}

static void a_failed_call_changes_nothing(void)
{
    knotfit_fit *fit;
    OK(knotfit_fit_new(ramp, wave, NULL, 10, (double[]){3, 6}, 2, NULL, &fit));
    FAILS(knotfit_fit_add_knots(fit, (double[]){4, NAN}, 2), KNOTFIT_ERROR_INVALID_KNOTS, "knots[1] is NaN");
    FAILS(knotfit_fit_add_knots(fit, (double[]){3, 3, 3, 3}, 4), KNOTFIT_ERROR_INVALID_KNOTS, "5 times");
    FAILS(knotfit_fit_set_knots(fit, (double[]){.1, .2, .3}, 3), KNOTFIT_ERROR_UNDETERMINED, "(0, 0.3)");
    FAILS(knotfit_fit_set_knots(fit, NULL, 1), KNOTFIT_ERROR_NULL_POINTER, "knots");
    FAILS(knotfit_fit_remove_last_knots(fit, 3), KNOTFIT_ERROR_INVALID_ARGUMENT, "count is 3");
    FAILS(knotfit_fit_vary_knot(fit, 2, 5, NULL), KNOTFIT_ERROR_INVALID_ARGUMENT, "index is 2");
    FAILS(knotfit_fit_vary_last_knot(fit, 9, NULL), KNOTFIT_ERROR_INVALID_KNOTS, "boundary");
    FAILS(knotfit_fit_sweep_knots(fit, NAN, 4), KNOTFIT_ERROR_INVALID_ARGUMENT, "accuracy");
    check_knots(fit, (double[]){3, 6}, 2);
    knotfit_fit_free(fit);
}

static void bad_input_is_named(void)
{
    double bad[10], w[10] = {1, 1, 1, -2, 1, 1, 1, 1, 1, 1};
    knotfit_spline *spline = (knotfit_spline *)bad;
    memcpy(bad, ramp, sizeof bad);
    bad[4] = INFINITY;
    FAILS(knotfit_lsq(NULL, wave, NULL, 10, NULL, 0, NULL, &spline), KNOTFIT_ERROR_NULL_POINTER, "x is null");
    CHECK(spline == NULL);
    FAILS(knotfit_lsq(ramp, wave, NULL, 10, NULL, 0, NULL, NULL), KNOTFIT_ERROR_NULL_POINTER, "out");
    FAILS(knotfit_lsq(bad, wave, NULL, 10, NULL, 0, NULL, &spline), KNOTFIT_ERROR_INVALID_DATA, "x[4] is inf");
    FAILS(knotfit_lsq(ramp, bad, NULL, 10, NULL, 0, NULL, &spline), KNOTFIT_ERROR_INVALID_DATA, "y[4] is inf");
    FAILS(knotfit_lsq(ramp, wave, w, 10, NULL, 0, NULL, &spline), KNOTFIT_ERROR_INVALID_DATA, "w[3] is -2");
    FAILS(knotfit_lsq(ramp, wave, NULL, 3, NULL, 0, NULL, &spline), KNOTFIT_ERROR_UNDETERMINED, "4 distinct");
    FAILS(knotfit_lsq(NULL, NULL, NULL, 0, NULL, 0, NULL, &spline), KNOTFIT_ERROR_UNDETERMINED, "no points");
    FAILS(knotfit_lsq(ramp, wave, NULL, SIZE_MAX, NULL, 0, NULL, &spline), KNOTFIT_ERROR_INVALID_ARGUMENT, "length of x");
    FAILS(knotfit_lsq(ramp, wave, NULL, 10, (double[]){12}, 1, NULL, &spline), KNOTFIT_ERROR_INVALID_KNOTS, "outside");
    FAILS(knotfit_fit_rss(NULL, bad), KNOTFIT_ERROR_NULL_POINTER, "fit is null");
    knotfit_fit_free(NULL);
    knotfit_spline_free(NULL);
    knotfit_options_free(NULL);
}

static void a_spline_gives_its_parts(void)
{
    knotfit_spline *made, *spline;
    double t[9], c[5], x[] = {7, -1, 2.5}, a, b;
    size_t count;
    OK(knotfit_lsq(ramp, square, NULL, 10, (double[]){3}, 1, NULL, &made));
    OK(knotfit_spline_clone(made, &spline));
    knotfit_spline_free(made);

    OK(knotfit_spline_order(spline, &count));
    OK(knotfit_spline_domain(spline, &a, &b));
    CHECK(count == 4 && a == 0 && b == 9);
    OK(knotfit_spline_knot_vector(spline, NULL, 0, &count));
    CHECK(count == 9);
    FAILS(knotfit_spline_coefficients(spline, c, 4, &count), KNOTFIT_ERROR_BUFFER_TOO_SMALL, "5 entries");
    CHECK(count == 5);
    OK(knotfit_spline_knot_vector(spline, t, 9, NULL));
    OK(knotfit_spline_coefficients(spline, c, 5, NULL));
    for (int i = 0; i < 5; i++) /* Marsden's identity for x^2 */
        CLOSE(c[i], (t[i + 1] * t[i + 2] + t[i + 1] * t[i + 3] + t[i + 2] * t[i + 3]) / 3, 1e-13);

    OK(knotfit_spline_eval(spline, 1, x, 3, x));
    CLOSE(x[0], 14, 1e-12);
    CLOSE(x[1], -2, 1e-12);
    CHECK(spline_at(spline, SIZE_MAX, 1) == 0);
    FAILS(knotfit_spline_eval(spline, 0, (double[]){1, NAN}, 2, x), KNOTFIT_ERROR_INVALID_DATA, "x[1]");
    FAILS(knotfit_spline_eval(spline, 0, (double[]){1e300}, 1, x), KNOTFIT_ERROR_NUMERICAL, "x[0]");
    knotfit_spline_free(spline);
}

static void options_shape_the_fit(void)
{
    knotfit_options *options, *copy;
    knotfit_fit *fit;
    size_t rank;
    OK(knotfit_options_new(&copy));
    FAILS(knotfit_options_set_order(copy, 33), KNOTFIT_ERROR_INVALID_ARGUMENT, "order is 33");
    FAILS(knotfit_options_set_weighting(copy, 2), KNOTFIT_ERROR_INVALID_ARGUMENT, "weighting is 2");
    FAILS(knotfit_options_set_domain(copy, 1, 1), KNOTFIT_ERROR_INVALID_ARGUMENT, "domain");
    OK(knotfit_options_set_order(copy, 2));
    OK(knotfit_options_set_threads(copy, 0));
    OK(knotfit_options_set_domain(copy, 0, 20));
    OK(knotfit_options_set_trend(copy, ramp, 10));
    OK(knotfit_options_clone(copy, &options));
    knotfit_options_free(copy);

    /* x^2 is the trend x times the line x. */
    OK(knotfit_fit_new(ramp, square, NULL, 10, NULL, 0, options, &fit));
    knotfit_options_free(options);
    CLOSE(fit_at(fit, 0, 20), 20, 1e-13);
    FAILS(knotfit_fit_add_knots(fit, (double[]){15}, 1), KNOTFIT_ERROR_UNDETERMINED, "(15, 20)");
    FAILS(knotfit_fit_set_options(fit, NULL), KNOTFIT_ERROR_UNSUPPORTED, "order");

    OK(knotfit_fit_options(fit, &options));
    OK(knotfit_options_set_undetermined(options, KNOTFIT_UNDETERMINED_SMOOTHEST));
    OK(knotfit_fit_set_options(fit, options));
    OK(knotfit_fit_add_knots(fit, (double[]){15}, 1));
    OK(knotfit_fit_rank(fit, &rank));
    CHECK(rank == 2);
    CLOSE(fit_at(fit, 0, 20), 20, 1e-13);
    knotfit_options_free(options);
    knotfit_fit_free(fit);
}

static void the_version_has_three_numbers(void)
{
    unsigned major, minor, patch;
    CHECK(sscanf(knotfit_version(), "%u.%u.%u", &major, &minor, &patch) == 3);
}

int main(void)
{
    CHECK(strcmp(knotfit_last_error(), "") == 0);
    RUN(modes_follow_the_order_of_arrival);
    RUN(a_failed_call_changes_nothing);
    RUN(bad_input_is_named);
    RUN(a_spline_gives_its_parts);
    RUN(options_shape_the_fit);
    RUN(the_version_has_three_numbers);
    return 0;
}
