/* The average over sets of knots, kinds of noise, quantiles and the errors of knots. */
#include "check.h"

enum { N = 120, SPIKE = 69 };

static double x[N], y[N], weights[N];
static knotfit_options *options;

static double line(double at)
{
    return fabs(at - 0.4);
}

static void an_estimate_finds_the_corner(void)
{
    knotfit_estimate *made, *estimate;
    knotfit_spline *spline, *density;
    double error = 0.7, near, counts[N], total = 0;
    size_t count;
    int32_t code;
    OK(knotfit_options_set_seed(options, 3));
    OK(knotfit_estimate_new(x, y, NULL, N, options, &made));
    OK(knotfit_options_set_seed(options, 0));
    OK(knotfit_estimate_clone(made, &estimate));
    knotfit_estimate_free(made);
    OK(knotfit_estimate_spline(estimate, &spline));
    OK(knotfit_estimate_standard_errors(estimate, 0, &error, 1, &error));
    CHECK(0 < error && error < 0.005);
    CLOSE(spline_at(spline, 0, 0.7), 0.3, 3 * error);
    OK(knotfit_estimate_knot_density(estimate, &density));
    OK(knotfit_spline_integral(density, 0.37, 0.43, &near));
    CLOSE(near, 1, 0.3);
    OK(knotfit_estimate_knot_counts(estimate, counts, N, &count));
    for (size_t m = 1; m < count; m++)
        total += counts[m];
    CLOSE(total, 1, 1e-12);
    OK(knotfit_estimate_weights(estimate, weights, N, NULL));
    CHECK(weights[SPIKE] == 0 && weights[SPIKE + 1] > 0);
    OK(knotfit_estimate_stop_reason(estimate, &code));
    CHECK(code == KNOTFIT_STOP_CONVERGED);
    OK(knotfit_estimate_doubts(estimate, &code, NULL, 0, NULL));
    CHECK(code == 0);
    knotfit_spline_free(density);
    knotfit_spline_free(spline);
    knotfit_estimate_free(estimate);
}

static void a_fit_gives_its_weights_and_the_error_of_its_knot(void)
{
    knotfit_fit *fit;
    double knot, error, given, freed;
    OK(knotfit_fit_new(x, y, NULL, N, NULL, 0, options, &fit));
    OK(knotfit_fit_place_knots(fit, 1));
    OK(knotfit_fit_weights(fit, weights, N, NULL));
    CHECK(weights[SPIKE] == 0 && weights[SPIKE + 1] > 0);
    OK(knotfit_fit_knots(fit, &knot, 1, NULL));
    OK(knotfit_fit_knot_errors(fit, &error, 1, NULL));
    CHECK(0 < error && error < 0.005);
    CLOSE(knot, 0.4, 3 * error);
    OK(knotfit_fit_standard_errors(fit, 0, x + 45, 1, &given));
    OK(knotfit_fit_free_knot_standard_errors(fit, 0, x + 45, 1, &freed));
    CHECK(freed > given);
    knotfit_fit_free(fit);
}

static void so_does_a_smoothing_spline(void)
{
    const int32_t all = KNOTFIT_NOISE_OUTLIERS + KNOTFIT_NOISE_VARYING + KNOTFIT_NOISE_CORRELATED;
    FAILS(knotfit_options_set_noise(options, 9), KNOTFIT_ERROR_INVALID_ARGUMENT, "KNOTFIT_NOISE");
    OK(knotfit_options_set_noise(options, all));
    OK(knotfit_options_set_order(options, 4));
    OK(knotfit_smooth_weights(x, y, NULL, N, options, weights, N, NULL));
    CHECK(weights[SPIKE] == 0 && weights[SPIKE + 1] > 0);
    OK(knotfit_smooth_weights(x, y, NULL, N, NULL, weights, N, NULL));
    CHECK(weights[SPIKE] == 1);
}

static void a_stream_has_an_estimate_but_no_weights(void)
{
    const double knots[] = {0.2, 0.4};
    knotfit_stream *stream;
    knotfit_estimate *estimate;
    knotfit_spline *spline;
    OK(knotfit_stream_new(0, 1, knots, 2, NULL, &stream));
    OK(knotfit_stream_add(stream, x, y, NULL, SPIKE));
    FAILS(knotfit_stream_estimate(stream, options, &estimate), KNOTFIT_ERROR_UNSUPPORTED, "noise");
    OK(knotfit_options_set_noise(options, 0));
    OK(knotfit_options_set_order(options, 3));
    FAILS(knotfit_stream_estimate(stream, options, &estimate), KNOTFIT_ERROR_UNSUPPORTED, "order");
    OK(knotfit_options_set_order(options, 4));
    OK(knotfit_stream_estimate(stream, options, &estimate));
    OK(knotfit_estimate_spline(estimate, &spline));
    CLOSE(spline_at(spline, 0, 0.1), 0.3, 0.01);
    FAILS(knotfit_estimate_weights(estimate, weights, N, NULL), KNOTFIT_ERROR_UNSUPPORTED, "stream");
    knotfit_spline_free(spline);
    knotfit_estimate_free(estimate);
    knotfit_stream_free(stream);
}

static void a_constant_quantile_is_one_of_the_values(void)
{
    knotfit_spline *spline;
    OK(knotfit_options_set_order(options, 1));
    FAILS(knotfit_options_set_quantile(options, 1), KNOTFIT_ERROR_INVALID_ARGUMENT, "quantile");
    OK(knotfit_options_set_quantile(options, 0.85));
    OK(knotfit_lsq(x, x, NULL, 10, NULL, 0, options, &spline));
    CLOSE(spline_at(spline, 0, 0), x[8], 1e-9);
    knotfit_spline_free(spline);
}

int main(void)
{
    uint32_t state = 1;
    for (int i = 0; i < N; i++) {
        state = 1664525 * state + 1013904223;
        x[i] = i / (N - 1.0);
        y[i] = line(x[i]) + 0.03 * (state / 4294967296.0 - 0.5);
    }
    y[SPIKE] = 9;
    OK(knotfit_options_new(&options));
    OK(knotfit_options_set_order(options, 2));
    OK(knotfit_options_set_effort(options, 0.2));
    OK(knotfit_options_set_noise(options, KNOTFIT_NOISE_OUTLIERS));
    RUN(an_estimate_finds_the_corner);
    RUN(a_fit_gives_its_weights_and_the_error_of_its_knot);
    OK(knotfit_options_set_effort(options, 1));
    RUN(so_does_a_smoothing_spline);
    RUN(a_stream_has_an_estimate_but_no_weights);
    RUN(a_constant_quantile_is_one_of_the_values);
    knotfit_options_free(options);
    return 0;
}
