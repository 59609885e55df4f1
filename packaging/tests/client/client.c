/*
 * Fits a cubic spline to points that lie on one, through each library that a macro selects:
 * CORE, LEGACY_REAL (the type of the legacy library's reals) and OTHER_RUST (other.rs).
 */
#include <math.h>
#include <stdio.h>

enum { N = 21 };

/* Has one knot, at 1. */
static double truth(double x)
{
    return 2 - x + (x > 1 ? pow(x - 1, 3) : 0);
}

#ifdef CORE
#include <knotfit.h>

static int core_works(void)
{
    double x[N], y[N], knot = 1, at = 1.55, value = 0;
    knotfit_spline *spline;
    for (int i = 0; i < N; i++)
        y[i] = truth(x[i] = i / 10.0);
    if (knotfit_lsq(x, y, NULL, N, &knot, 1, NULL, &spline) != KNOTFIT_OK)
        return 0;
    knotfit_spline_eval(spline, 0, &at, 1, &value);
    knotfit_spline_free(spline);
    return fabs(value - truth(at)) < 1e-12;
}
#endif

#ifdef LEGACY_REAL
typedef LEGACY_REAL real;

/* As an old program calls it: with no header. */
void icsfku_(real *x, real *f, int *nx, int *mode, real *xk, int *nxk, real *y, real *c, int *ic,
             real *error, real *wk, int *ier);

static int legacy_works(void)
{
    real x[N], f[N], knots[3] = {0, 1, 2}, y[2] = {0}, c[2 * 3], error, work[N * (3 + 6)];
    int n = N, mode = 0, n_knots = 3, rows = 2, ier = -1;
    for (int i = 0; i < N; i++)
        f[i] = truth(x[i] = i / 10.0);
    icsfku_(x, f, &n, &mode, knots, &n_knots, y, c, &rows, &error, work, &ier);
    return ier == 0 && fabs(y[0] - truth(0)) < 1e-5 && fabs(y[1] - truth(1)) < 1e-5;
}
#endif

int other_catches_a_panic(void);

int main(void)
{
#ifdef CORE
    printf("core %s\n", core_works() ? "works" : "fails");
#endif
#ifdef LEGACY_REAL
    printf("legacy %s\n", legacy_works() ? "works" : "fails");
#endif
#ifdef OTHER_RUST
    printf("other %s\n", other_catches_a_panic() ? "works" : "fails");
#endif
    return 0;
}
