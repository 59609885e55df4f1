/* The results of de Boor and Rice's two reports (1968). Where a report and its published
 * program differ, the figure is the program's, run in double precision. */
#include "../../examples-c/titanium.h"
#include "check.h"

static const double equal_spacing[] = {675, 755, 835, 915, 995};

struct trace {
    size_t sweeps, cancel_after;
    double l2[8];
};

static int32_t record(void *user, size_t step, double rss, const double *knots, size_t n_knots)
{
    struct trace *trace = user;
    CHECK(step == ++trace->sweeps && n_knots == 5 && knots[0] < knots[4]);
    trace->l2[step - 1] = sqrt(rss);
    return step == trace->cancel_after;
}

static knotfit_fit *titanium(const double *knots, struct trace *trace)
{
    knotfit_options *options;
    knotfit_fit *fit;
    OK(knotfit_options_new(&options));
    OK(knotfit_options_set_weighting(options, KNOTFIT_WEIGHTING_TRAPEZOID));
    OK(knotfit_options_set_progress(options, trace ? record : NULL, trace));
    OK(knotfit_fit_new(titanium_x, titanium_y, NULL, TITANIUM_N, knots, 5, options, &fit));
    knotfit_options_free(options);
    return fit;
}

static void check_errors(const knotfit_fit *fit, double mean, double largest, double at)
{
    double found_mean, found_largest, x;
    size_t index;
    OK(knotfit_fit_errors(fit, &found_mean, &found_largest, &index, &x));
    CLOSE(found_mean, mean, 5e-6);
    CLOSE(found_largest, largest, 5e-6);
    CHECK(x == at && titanium_x[index] == at);
}

static void check_stop(const knotfit_fit *fit, int32_t expected)
{
    int32_t reason;
    OK(knotfit_fit_stop_reason(fit, &reason));
    CHECK(reason == expected);
}

static void fixed_knots(void)
{
    /* The piece from 835 to 915 as printed, from a single-precision run. */
    const double printed[] = {.846403, .103636e-1, .170647e-3, -.231291e-5};
    double pieces[24], breaks[7], fitted[TITANIUM_N], residuals[TITANIUM_N];
    knotfit_fit *fit = titanium(equal_spacing, NULL);
    knotfit_spline *spline;

    CLOSE(sqrt(rss_of(fit)), 0.177236, 5e-7);
    check_errors(fit, 0.108380, 0.58602, 895);
    check_stop(fit, KNOTFIT_STOP_NONE);
    OK(knotfit_fit_fitted_values(fit, fitted, TITANIUM_N, NULL));
    OK(knotfit_fit_residuals(fit, residuals, TITANIUM_N, NULL));
    CLOSE(fitted[0], 0.624, 5e-4);
    CLOSE(residuals[48], 0.2358, 5e-5);

    OK(knotfit_fit_spline(fit, &spline));
    OK(knotfit_spline_breaks(spline, breaks, COUNT(breaks), NULL));
    OK(knotfit_spline_pieces(spline, pieces, COUNT(pieces), NULL));
    CHECK(breaks[0] == 595 && breaks[3] == 835 && breaks[6] == 1075);
    for (int j = 0; j < 4; j++)
        CLOSE(pieces[3 * 4 + j] / printed[j], 1, 2e-4);
    CLOSE(spline_at(spline, 1, 835), pieces[3 * 4 + 1], 1e-15);
    knotfit_spline_free(spline);
    knotfit_fit_free(fit);
}

static knotfit_fit *swept(const double *start, const double *final, const double *l2, size_t sweeps)
{
    struct trace trace = {0, 0, {0}};
    knotfit_fit *fit = titanium(start, &trace);
    double knots[5];
    OK(knotfit_fit_sweep_knots(fit, 0.1, 8));
    check_stop(fit, KNOTFIT_STOP_CONVERGED);
    CHECK(trace.sweeps == sweeps);
    for (size_t i = 0; i < sweeps; i++)
        CLOSE(trace.l2[i], l2[i], 1e-6);
    OK(knotfit_fit_knots(fit, knots, 5, NULL));
    for (int i = 0; i < 5; i++)
        CLOSE(knots[i], final[i], 0.01);
    return fit;
}

static void variable_knots_case_1(void)
{
    const double final[] = {755.28, 839.60, 877.06, 896.20, 910.22};
    const double l2[] = {0.091761, 0.059266, 0.039437, 0.035879, 0.035089, 0.034887};
    knotfit_fit *fit = swept(equal_spacing, final, l2, COUNT(l2));
    check_errors(fit, 0.02296, 0.11716, 1075);
    knotfit_fit_free(fit);
}

static void variable_knots_case_2(void)
{
    const double start[] = {725, 850, 910, 975, 1040};
    const double final[] = {835.32, 876.56, 902.46, 910.47, 977.85};
    const double l2[] = {0.080939, 0.038476, 0.027610, 0.021771, 0.014304, 0.013223, 0.013052};
    knotfit_fit *fit = swept(start, final, l2, COUNT(l2));
    check_errors(fit, 0.00930, 0.04264, 885);
    knotfit_fit_free(fit);
}

static void stopping_early_keeps_the_best_fit(void)
{
    struct trace trace = {0, 2, {0}};
    knotfit_fit *cancelled = titanium(equal_spacing, &trace), *short_of_sweeps = titanium(equal_spacing, NULL);
    OK(knotfit_fit_sweep_knots(cancelled, 0.1, 8));
    check_stop(cancelled, KNOTFIT_STOP_CANCELLED);
    CLOSE(sqrt(rss_of(cancelled)), 0.059266, 1e-6);
    OK(knotfit_fit_sweep_knots(short_of_sweeps, 0.1, 3));
    check_stop(short_of_sweeps, KNOTFIT_STOP_BUDGET);
    CLOSE(sqrt(rss_of(short_of_sweeps)), 0.039437, 1e-6);
    knotfit_fit_free(cancelled);
    knotfit_fit_free(short_of_sweeps);
}

int main(void)
{
    RUN(fixed_knots);
    RUN(variable_knots_case_1);
    RUN(variable_knots_case_2);
    RUN(stopping_early_keeps_the_best_fit);
    return 0;
}
