/* A growth curve that starts at 0 and never falls, with automatic knots. Then one reading goes
   wrong, and an L1 fit on the same knots pays it no heed. */
#include <math.h>

#include "try.h"

enum { N = 60 };

static void report(const char *title, const knotfit_fit *fit)
{
    const double at[] = {2, 4, 6, 8, 10};
    double values[5];
    knotfit_spline *spline;
    TRY(knotfit_fit_spline(fit, &spline));
    TRY(knotfit_spline_eval(spline, 0, at, 5, values));
    knotfit_spline_free(spline);

    printf("%-28s", title);
    for (int i = 0; i < 5; i++)
        printf("  s(%g) = %5.3f", at[i], values[i]);
    printf("\n");
}

int main(void)
{
    double x[N], y[N], knots[N];
    size_t n_knots;
    knotfit_options *options;
    knotfit_fit *fit;

    for (int i = 0; i < N; i++) {
        x[i] = 10.0 * i / (N - 1);
        y[i] = 1 / (1 + exp(2 * (5 - x[i]))) + 0.03 * sin(i * i);
    }

    TRY(knotfit_options_new(&options));
    TRY(knotfit_options_add_point_constraint(options, 0, 0.0, 0.0, 0.0)); /* 0 <= s(0) <= 0 */
    TRY(knotfit_options_add_shape_constraint(options, KNOTFIT_SHAPE_INCREASING, 0.0, INFINITY));
    TRY(knotfit_fit_new(x, y, NULL, N, NULL, 0, options, &fit));
    TRY(knotfit_fit_select_knots(fit));
    report("Least squares", fit);
    TRY(knotfit_fit_knots(fit, knots, N, &n_knots));
    knotfit_fit_free(fit);

    y[45] = 50;
    TRY(knotfit_fit_new(x, y, NULL, N, knots, n_knots, options, &fit));
    report("Least squares, one outlier", fit);
    TRY(knotfit_options_set_norm(options, KNOTFIT_NORM_L1));
    TRY(knotfit_fit_set_options(fit, options));
    report("L1, one outlier", fit);

    knotfit_fit_free(fit);
    knotfit_options_free(options);
    return 0;
}
