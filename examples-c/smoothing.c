/* Smooths a noisy wave by cross-validation, then fits it as periodic, with standard errors. */
#include <math.h>

#include "try.h"

enum { N = 400, N_KNOTS = 23, N_SHOWN = 4 };

static double truth(double hour)
{
    return 15 - 5 * cos(hour * 3.14159265358979323846 / 12);
}

int main(void)
{
    const double shown[N_SHOWN] = {0, 6, 12, 18};
    double x[N], y[N], knots[N_KNOTS], values[N_SHOWN], errors[N_SHOWN], amount, parameters, rss;
    knotfit_options *options;
    knotfit_spline *spline;
    knotfit_fit *fit;

    for (int i = 0; i < N; i++) {
        x[i] = 24.0 * i / N;
        y[i] = truth(x[i]) + 2.0 * rand() / RAND_MAX - 1;
    }

    /* The classic smoothing spline needs no knots, and by default no setting. */
    TRY(knotfit_smooth(x, y, NULL, N, NULL, &amount, &parameters, &rss, &spline));
    printf("smoothing spline: amount %.3g, %.1f parameters, rss %.1f\n", amount, parameters, rss);
    knotfit_spline_free(spline);

    /* The same penalty on a knot an hour gives a fit, which has statistics. */
    for (int i = 0; i < N_KNOTS; i++)
        knots[i] = i + 1;
    TRY(knotfit_options_new(&options));
    TRY(knotfit_options_set_domain(options, 0, 24));
    TRY(knotfit_options_set_periodic(options, 1));
    TRY(knotfit_options_set_smoothing(options, KNOTFIT_SMOOTHING_CROSS_VALIDATION, 0));
    TRY(knotfit_fit_new(x, y, NULL, N, knots, N_KNOTS, options, &fit));
    knotfit_options_free(options);

    TRY(knotfit_fit_spline(fit, &spline));
    TRY(knotfit_spline_eval(spline, 0, shown, N_SHOWN, values));
    TRY(knotfit_fit_standard_errors(fit, 0, shown, N_SHOWN, errors));
    for (int i = 0; i < N_SHOWN; i++)
        printf("%2.0f h: %.2f +- %.2f, truly %.2f\n", shown[i], values[i], errors[i], truth(shown[i]));

    knotfit_spline_free(spline);
    knotfit_fit_free(fit);
    return 0;
}
