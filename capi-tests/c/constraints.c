/* Constraints, norms and Ichida's method. */
#include "check.h"

enum { N = 10 };

static const double x[N] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
static const double step[N] = {0, 0, 0, 0, 0, 1, 1, 1, 1, 1};
static const double knots[] = {3, 4.5, 6};

/* The fit of the step under options, which are freed. */
static knotfit_fit *fit_step(knotfit_options *options)
{
    knotfit_fit *fit;
    OK(knotfit_fit_new(x, step, NULL, N, knots, COUNT(knots), options, &fit));
    knotfit_options_free(options);
    return fit;
}

static void a_monotone_fit_rises_everywhere(void)
{
    knotfit_options *options;
    knotfit_fit *fit;
    OK(knotfit_options_new(&options));
    OK(knotfit_options_add_shape_constraint(options, KNOTFIT_SHAPE_INCREASING, 0, INFINITY));
    OK(knotfit_options_add_interval_constraint(options, 0, 0, 9, 0, 1));
    fit = fit_step(options);
    OK(knotfit_fit_vary_last_knot(fit, 5.5, NULL));
    for (int i = 0; i <= 900; i++) {
        CHECK(fit_at(fit, 1, i / 100.0) >= -1e-13);
        CLOSE(fit_at(fit, 0, i / 100.0), 0.5, 0.5 + 1e-13);
    }
    knotfit_fit_free(fit);
}

static void an_s_shape_turns_at_the_step(void)
{
    knotfit_options *options;
    knotfit_fit *fit;
    OK(knotfit_options_new(&options));
    OK(knotfit_options_add_shape_constraint(options, KNOTFIT_SHAPE_CONVEX_CONCAVE, 0, 9));
    fit = fit_step(options);
    for (int i = 0; i <= 90; i++)
        CHECK(fit_at(fit, 2, i / 10.0) * (45 - i) >= -1e-10);
    knotfit_fit_free(fit);
}

static void equalities_hold(void)
{
    const size_t derivatives[] = {1, 1};
    const double ends[] = {0, 9}, factors[] = {1, -1};
    double integral, parameters;
    knotfit_options *options;
    knotfit_spline *spline;
    knotfit_fit *fit;
    OK(knotfit_options_new(&options));
    OK(knotfit_options_add_point_constraint(options, 0, 2, 0.25, 0.25));
    OK(knotfit_options_add_linear_constraint(options, derivatives, ends, factors, 2, 1, 1));
    OK(knotfit_options_add_integral_constraint(options, 1, 8, 3, 3));
    fit = fit_step(options);
    CLOSE(fit_at(fit, 0, 2), 0.25, 1e-14);
    CLOSE(fit_at(fit, 1, 0) - fit_at(fit, 1, 9), 1, 1e-14);
    OK(knotfit_fit_spline(fit, &spline));
    OK(knotfit_spline_integral(spline, 1, 8, &integral));
    CLOSE(integral, 3, 1e-14);
    OK(knotfit_fit_parameters(fit, &parameters));
    CHECK(parameters == 4);
    knotfit_spline_free(spline);
    knotfit_fit_free(fit);
}

static void a_constant_is_the_mean_the_median_or_the_midrange(void)
{
    const double y[] = {0, 1, 5}, levels[] = {2, 1, 2.5}, least[] = {sqrt(14), 5, 2.5};
    const int32_t norms[] = {KNOTFIT_NORM_L2, KNOTFIT_NORM_L1, KNOTFIT_NORM_LINF};
    knotfit_options *options;
    OK(knotfit_options_new(&options));
    OK(knotfit_options_set_order(options, 1));
    for (size_t i = 0; i < COUNT(norms); i++) {
        knotfit_fit *fit;
        double norm;
        OK(knotfit_options_set_norm(options, norms[i]));
        OK(knotfit_fit_new(x, y, NULL, 3, NULL, 0, options, &fit));
        OK(knotfit_fit_residual_norm(fit, &norm));
        CLOSE(fit_at(fit, 0, 1), levels[i], 1e-10);
        CLOSE(norm, least[i], 1e-10);
        knotfit_fit_free(fit);
    }
    knotfit_options_free(options);
}

static void errors_name_their_cause(void)
{
    knotfit_options *options;
    knotfit_spline *spline;
    OK(knotfit_options_new(&options));
    FAILS(knotfit_options_set_norm(options, 3), KNOTFIT_ERROR_INVALID_ARGUMENT, "KNOTFIT_NORM");
    FAILS(knotfit_options_add_shape_constraint(options, -1, 0, 1), KNOTFIT_ERROR_INVALID_ARGUMENT,
          "KNOTFIT_SHAPE");
    FAILS(knotfit_options_add_linear_constraint(options, NULL, x, x, 2, 0, 0),
          KNOTFIT_ERROR_NULL_POINTER, "derivatives");
    OK(knotfit_options_add_shape_constraint(options, KNOTFIT_SHAPE_POSITIVE, 0, 9));
    OK(knotfit_options_add_point_constraint(options, 0, 4, -1, -1));
    FAILS(knotfit_lsq(x, step, NULL, N, NULL, 0, options, &spline), KNOTFIT_ERROR_INFEASIBLE,
          "constraint 1 (s(4) = -1)");
    CHECK(spline == NULL);
    OK(knotfit_options_clear_constraints(options));
    knotfit_fit_free(fit_step(options));
}

static void ichida_on_one_interval_is_linear_regression(void)
{
    /* The line 2x, and errors of size 1 that are orthogonal to every line. */
    const double y[] = {1, 1, 3, 7, 7, 11, 13, 13}, variance = 8.0 / 6;
    double values[2], covariance[4];
    size_t count;
    knotfit_fit *fit;
    OK(knotfit_fit_new_ichida(x, y, NULL, COUNT(y), 3, NULL, &fit));
    OK(knotfit_fit_knot_covariance(fit, NULL, 0, &count));
    CHECK(count == 16);
    OK(knotfit_fit_scan_intervals(fit, 0.05, 3));
    OK(knotfit_fit_knot_values(fit, values, 2, &count));
    OK(knotfit_fit_knot_covariance(fit, covariance, 4, NULL));
    CLOSE(values[0], 0, 1e-13);
    CLOSE(values[1], 14, 1e-13);
    CLOSE(covariance[0], variance * (1.0 / 8 + 3.5 * 3.5 / 42), 1e-12);
    CLOSE(covariance[1], variance * (1.0 / 8 - 3.5 * 3.5 / 42), 1e-12);
    knotfit_fit_free(fit);
}

int main(void)
{
    RUN(a_monotone_fit_rises_everywhere);
    RUN(an_s_shape_turns_at_the_step);
    RUN(equalities_hold);
    RUN(a_constant_is_the_mean_the_median_or_the_midrange);
    RUN(errors_name_their_cause);
    RUN(ichida_on_one_interval_is_linear_regression);
    return 0;
}
