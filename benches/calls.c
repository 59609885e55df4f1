/* Loops of single calls, ours and GSL's, for bench_calls.py. Each writes `m` values to `s`. */
#include <gsl/gsl_spline.h>

#include "knotfit.h"
#include "knotfit_legacy.h"

enum { MOST_POINTS = 128 };

/* The natural cubic interpolant of some points, in the form that each evaluator takes. */
static int n, pieces, n_knots, n_coefficients;
static const double *x, *y;
static knotfit_options *natural;
static knotfit_spline *spline;
static gsl_spline *peer;
static gsl_interp_accel *accelerator;
static double breaks[MOST_POINTS], derivatives[4 * MOST_POINTS], powers[3 * MOST_POINTS];
static double t[MOST_POINTS + 6], c[MOST_POINTS + 2];
static const int one = 1, two = 2, cubic = 4;
static const double zeros[4];

/* Returns 0 on success. The arrays must outlive the loops. */
int prepare(int count, const double *abscissae, const double *ordinates)
{
    int error = 0;
    if (count > MOST_POINTS) return 1;
    n = count, pieces = n - 1, n_knots = n + 6, n_coefficients = n + 2, x = abscissae, y = ordinates;
    gsl_spline_free(peer), gsl_interp_accel_free(accelerator);
    knotfit_spline_free(spline), knotfit_options_free(natural);
    peer = gsl_spline_alloc(gsl_interp_cspline, n), accelerator = gsl_interp_accel_alloc();
    dcsdec_(&n, x, y, &two, zeros, &two, zeros, breaks, derivatives);
    icsicu_(x, y, &n, zeros, powers, &pieces, &error);
    return error || gsl_spline_init(peer, x, y, n) || knotfit_options_new(&natural)
        || knotfit_options_set_end(natural, KNOTFIT_SIDE_LEFT, KNOTFIT_END_NATURAL)
        || knotfit_options_set_end(natural, KNOTFIT_SIDE_RIGHT, KNOTFIT_END_NATURAL)
        || knotfit_interpolate(x, y, n, NULL, 0, natural, &spline)
        || knotfit_spline_knot_vector(spline, t, n_knots, NULL)
        || knotfit_spline_coefficients(spline, c, n_coefficients, NULL);
}

#define LOOP(name, ...) \
    void loop_##name(int m, const double *at, double *s) \
    { \
        for (; m > 0; m--, at++, s++) { \
            __VA_ARGS__; \
        } \
    }

LOOP(gsl_spline_eval, *s = gsl_spline_eval(peer, *at, accelerator))
LOOP(gsl_spline_eval_deriv, *s = gsl_spline_eval_deriv(peer, *at, accelerator))
LOOP(knotfit_spline_value, *s = knotfit_spline_value(spline, *at))
LOOP(knotfit_spline_derivative_value, *s = knotfit_spline_derivative_value(spline, 1, *at))
LOOP(CSVAL, *s = dcsval_(at, &pieces, breaks, derivatives))
LOOP(CSDER, *s = dcsder_(&one, at, &pieces, breaks, derivatives))
LOOP(PPVAL, *s = dppval_(at, &cubic, &pieces, breaks, derivatives))
LOOP(BSVAL, *s = dbsval_(at, &cubic, t, &n_coefficients, c))
LOOP(ICSEVU, int error; icsevu_(x, y, &n, powers, &pieces, at, s, &one, &error))
LOOP(E02BBF, int error = 0; e02bbf_(&n_knots, t, c, at, s, &error))

/* These make an interpolant for each value. */

LOOP(gsl_spline_init,
     gsl_spline *made = gsl_spline_alloc(gsl_interp_cspline, n);
     gsl_spline_init(made, x, y, n);
     *s = gsl_spline_eval(made, *at, NULL);
     gsl_spline_free(made))

LOOP(knotfit_interpolate,
     knotfit_spline *made;
     knotfit_interpolate(x, y, n, NULL, 0, NULL, &made);
     *s = knotfit_spline_value(made, *at);
     knotfit_spline_free(made))

LOOP(CSINT,
     double made[4 * MOST_POINTS];
     dcsint_(&n, x, y, breaks, made);
     *s = dcsval_(at, &pieces, breaks, made))
