/* Calculus, interpolation, further kinds of least squares, smoothing and statistics. */
#include "check.h"

static const double PI = 3.14159265358979323846;

/* x^2 - 2 on [0, 3], as a cubic spline with a knot at 1. */
static knotfit_spline *parabola(void)
{
    const double t[] = {0, 0, 0, 0, 1, 3, 3, 3, 3}, powers[] = {-2, 0, 1};
    knotfit_spline *spline;
    OK(knotfit_spline_from_polynomial(4, t, COUNT(t), 0, powers, COUNT(powers), &spline));
    return spline;
}

static void a_polygon_has_two_slopes_at_its_corner(void)
{
    const double t[] = {-1, 0, 1, 2, 5}, c[] = {1, 3, 2};
    double x = 1, slope, basis[2], series[4];
    size_t first, count;
    knotfit_spline *spline;
    FAILS(knotfit_spline_new(2, t, 5, c, 2, &spline), KNOTFIT_ERROR_INVALID_ARGUMENT, "needs 3");
    CHECK(spline == NULL);
    OK(knotfit_spline_new(2, t, 5, c, 3, &spline));

    OK(knotfit_spline_eval_limits(spline, 1, KNOTFIT_SIDE_LEFT, &x, 1, &slope));
    CLOSE(slope, 2, 0);
    OK(knotfit_spline_eval_limits(spline, 1, KNOTFIT_SIDE_RIGHT, &x, 1, &slope));
    CLOSE(slope, -1, 0);
    FAILS(knotfit_spline_eval_limits(spline, 1, 2, &x, 1, &slope), KNOTFIT_ERROR_INVALID_ARGUMENT,
          "KNOTFIT_SIDE");

    OK(knotfit_spline_basis_values(spline, 0, 1.25, &first, basis, 2, &count));
    CHECK(first == 1 && count == 2 && basis[0] == 0.75 && basis[1] == 0.25);
    OK(knotfit_spline_chebyshev_pieces(spline, series, 4, NULL));
    CLOSE(series[2], 2.5, 1e-15);
    CLOSE(series[3], -0.5, 1e-15);
    knotfit_spline_free(spline);
}

static void calculus_on_a_parabola(void)
{
    const double knot = 2;
    knotfit_spline *spline = parabola(), *made[3];
    double value;
    size_t count;
    OK(knotfit_spline_integral(spline, 3, 0, &value));
    CLOSE(value, -3, 1e-14);
    OK(knotfit_spline_roots(spline, 0, 0, &value, 1, &count));
    CHECK(count == 1);
    CLOSE(value, sqrt(2), 1e-15);

    OK(knotfit_spline_derivative(spline, 1, &made[0]));
    OK(knotfit_spline_antiderivative(spline, 1, &made[1]));
    OK(knotfit_spline_insert_knots(spline, &knot, 1, &made[2]));
    knotfit_spline_free(spline);
    const double expected[] = {3, -1.875, 0.25};
    for (size_t i = 0; i < COUNT(made); i++) {
        CLOSE(spline_at(made[i], 0, 1.5), expected[i], 1e-14);
        knotfit_spline_free(made[i]);
    }
}

static void each_extrapolation_has_its_value(void)
{
    const struct {
        int32_t rule;
        double at_four;
    } cases[] = {{KNOTFIT_EXTRAPOLATION_CONTINUE, 14}, {KNOTFIT_EXTRAPOLATION_CONSTANT, 7},
                 {KNOTFIT_EXTRAPOLATION_ZERO, 0},      {KNOTFIT_EXTRAPOLATION_PERIODIC, -1},
                 {KNOTFIT_EXTRAPOLATION_LINEAR, 13}};
    knotfit_spline *spline = parabola(), *extended;
    double x = 4;
    for (size_t i = 0; i < COUNT(cases); i++) {
        int32_t rule;
        OK(knotfit_spline_with_extrapolation(spline, cases[i].rule, &extended));
        OK(knotfit_spline_extrapolation(extended, &rule));
        CHECK(rule == cases[i].rule);
        CLOSE(spline_at(extended, 0, x), cases[i].at_four, 1e-13);
        CLOSE(knotfit_spline_value(extended, x), cases[i].at_four, 1e-13);
        CLOSE(knotfit_spline_derivative_value(extended, 1, 1.5), 3, 1e-14);
        knotfit_spline_free(extended);
    }
    OK(knotfit_spline_with_extrapolation(spline, KNOTFIT_EXTRAPOLATION_ERROR, &extended));
    FAILS(knotfit_spline_eval(extended, 0, &x, 1, &x), KNOTFIT_ERROR_OUT_OF_DOMAIN, "x[0] = 4");
    CHECK(isnan(knotfit_spline_value(extended, x)) && isnan(knotfit_spline_value(spline, INFINITY)));
    CHECK(isnan(knotfit_spline_value(NULL, 1)) && isnan(knotfit_spline_derivative_value(NULL, 1, 1)));
    knotfit_spline_free(extended);
    knotfit_spline_free(spline);
}

static void interpolants_obey_their_ends(void)
{
    const double x[] = {0, 2, 1, 3}, y[] = {0, 8, 1, 27}, closed[] = {0, 8, 1, 0};
    knotfit_options *options;
    knotfit_spline *spline;
    OK(knotfit_interpolate(x, y, 4, NULL, 0, NULL, &spline));
    CLOSE(spline_at(spline, 0, 1.5), 3.375, 1e-13);
    knotfit_spline_free(spline);

    /* x^3 is natural at 0, and has the slope 27 at 3. */
    OK(knotfit_options_new(&options));
    OK(knotfit_options_set_end(options, KNOTFIT_SIDE_LEFT, KNOTFIT_END_NATURAL));
    OK(knotfit_options_set_end_derivative(options, KNOTFIT_SIDE_RIGHT, 1, 27));
    OK(knotfit_interpolate(x, y, 4, NULL, 0, options, &spline));
    CLOSE(spline_at(spline, 0, 2.5), 15.625, 1e-13);
    knotfit_spline_free(spline);

    FAILS(knotfit_options_set_periodic(options, 2), KNOTFIT_ERROR_INVALID_ARGUMENT, "0 or 1");
    OK(knotfit_options_set_periodic(options, 1));
    FAILS(knotfit_interpolate(x, closed, 4, NULL, 0, options, &spline), KNOTFIT_ERROR_UNSUPPORTED,
          "`end`");
    OK(knotfit_options_set_end(options, KNOTFIT_SIDE_LEFT, KNOTFIT_END_NOT_A_KNOT));
    OK(knotfit_options_set_end(options, KNOTFIT_SIDE_RIGHT, KNOTFIT_END_NOT_A_KNOT));
    OK(knotfit_interpolate(x, closed, 4, NULL, 0, options, &spline));
    CLOSE(spline_at(spline, 0, 5), 8, 1e-13);
    CLOSE(spline_at(spline, 2, 0), spline_at(spline, 2, 3), 1e-12);
    knotfit_spline_free(spline);
    knotfit_options_free(options);
}

/* The sine, or a failure with the code that `user` points to. */
static int32_t sine(void *user, const double *x, size_t n, double *values)
{
    for (size_t i = 0; i < n; i++)
        values[i] = sin(x[i]);
    return *(const int32_t *)user;
}

static void a_fit_of_a_function_keeps_its_integral(void)
{
    const double knots[] = {1, 2};
    int32_t code = 0;
    double integral;
    knotfit_spline *spline;
    OK(knotfit_lsq_function(sine, &code, 0, PI, knots, 2, NULL, &spline));
    OK(knotfit_spline_integral(spline, 0, PI, &integral));
    CLOSE(integral, 2, 1e-14);
    knotfit_spline_free(spline);
    code = 7;
    FAILS(knotfit_lsq_function(sine, &code, 0, PI, knots, 2, NULL, &spline), KNOTFIT_ERROR_CALLBACK,
          "returned 7");
    FAILS(knotfit_lsq_function(NULL, NULL, 0, PI, knots, 2, NULL, &spline),
          KNOTFIT_ERROR_NULL_POINTER, "function");
}

static void columns_are_fitted_together(void)
{
    const double x[] = {0, 1, 2, 3, 4};
    double y[] = {0, 1, 4, 9, 16, 1, 3, 5, 7, 9};
    knotfit_spline *splines[2];
    OK(knotfit_lsq_columns(x, y, NULL, 5, 2, NULL, 0, NULL, splines));
    CLOSE(spline_at(splines[0], 0, 2.5), 6.25, 1e-13);
    CLOSE(spline_at(splines[1], 0, 2.5), 6, 1e-13);
    knotfit_spline_free(splines[0]);
    knotfit_spline_free(splines[1]);
    y[8] = NAN;
    FAILS(knotfit_lsq_columns(x, y, NULL, 5, 2, NULL, 0, NULL, splines), KNOTFIT_ERROR_INVALID_DATA,
          "column 1 of y[3]");
    CHECK(splines[0] == NULL && splines[1] == NULL);
}

/* Three points have one mode that bends, (-1, 2, -1), and an amount a shrinks it by 1 + 72a. */
static void smoothing_shrinks_the_bend(void)
{
    const double x[] = {10, 20, 30}, y[] = {-1, 2, -1};
    double amount, parameters, rss;
    knotfit_options *options;
    knotfit_spline *spline;
    knotfit_fit *fit;
    OK(knotfit_options_new(&options));
    OK(knotfit_options_set_smoothing(options, KNOTFIT_SMOOTHING_TARGET_RSS, 1.5));
    OK(knotfit_smooth(x, y, NULL, 3, options, &amount, &parameters, &rss, &spline));
    CLOSE(spline_at(spline, 0, 20), 1, 1e-11);
    CLOSE(amount, 1.0 / 72, 1e-12);
    CLOSE(parameters, 2.5, 1e-11);
    CLOSE(rss, 1.5, 1e-11);
    knotfit_spline_free(spline);

    OK(knotfit_options_set_smoothing(options, KNOTFIT_SMOOTHING_PARAMETERS, 2.5));
    OK(knotfit_options_set_penalty_derivative(options, 2));
    OK(knotfit_fit_new(x, y, NULL, 3, &x[1], 1, options, &fit));
    OK(knotfit_fit_smoothing_amount(fit, &amount));
    CLOSE(amount, 1.0 / 72, 1e-12);
    FAILS(knotfit_options_set_smoothing(options, KNOTFIT_SMOOTHING_CROSS_VALIDATION, 1),
          KNOTFIT_ERROR_INVALID_ARGUMENT, "pass 0");
    knotfit_fit_free(fit);
    knotfit_options_free(options);
}

/* Order 1 fits a mean to each interval: here one of two points, and one of three. */
static void the_statistics_of_two_means(void)
{
    const double x[] = {0, 1, 2, 3, 4}, y[] = {1, 3, 4, 5, 6}, knot = 1.5;
    double value, covariance[4], errors[] = {0.5, 3.5};
    size_t count;
    knotfit_options *options;
    knotfit_spline *spline;
    knotfit_fit *fit;
    OK(knotfit_options_new(&options));
    OK(knotfit_options_set_order(options, 1));
    OK(knotfit_fit_new(x, y, NULL, 5, &knot, 1, options, &fit));
    OK(knotfit_fit_parameters(fit, &value));
    CLOSE(value, 2, 0);
    OK(knotfit_fit_degrees_of_freedom(fit, &value));
    CLOSE(value, 3, 0);
    OK(knotfit_fit_variance(fit, &value));
    CLOSE(value, 4.0 / 3, 1e-14);
    OK(knotfit_fit_covariance(fit, covariance, 4, &count));
    CHECK(count == 4 && covariance[1] == 0 && covariance[2] == 0);
    CLOSE(covariance[0], 2.0 / 3, 1e-14);
    OK(knotfit_fit_standard_errors(fit, 0, errors, 2, errors));
    CLOSE(errors[1], 2.0 / 3, 1e-14);
    OK(knotfit_fit_condition_number(fit, &value));
    CLOSE(value, sqrt(1.5), 1e-14);
    OK(knotfit_fit_spline(fit, &spline));
    OK(knotfit_spline_condition_number(spline, &x[1], NULL, 4, &value));
    CLOSE(value, sqrt(3), 1e-14);
    knotfit_spline_free(spline);
    knotfit_fit_free(fit);
    knotfit_options_free(options);
}

int main(void)
{
    RUN(a_polygon_has_two_slopes_at_its_corner);
    RUN(calculus_on_a_parabola);
    RUN(each_extrapolation_has_its_value);
    RUN(interpolants_obey_their_ends);
    RUN(a_fit_of_a_function_keeps_its_integral);
    RUN(columns_are_fitted_together);
    RUN(smoothing_shrinks_the_bend);
    RUN(the_statistics_of_two_means);
    return 0;
}
