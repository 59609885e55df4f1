/* A hill surveyed at scattered points, with one corner out of reach; then a grid of it. */
#include <math.h>

#include "try.h"

enum { N = 2000, SIDE = 25 };

static double hill(double x, double y)
{
    return 0.5 * x + exp(-30 * ((x - 0.35) * (x - 0.35) + (y - 0.4) * (y - 0.4)));
}

static void fit_scattered_points(void)
{
    static double points[N][2], z[N];
    size_t n = 0;
    for (int i = 0; i < N; i++) {
        double x = fmod(i * 0.7548776662, 1), y = fmod(i * 0.5698402910, 1);
        if (x < 0.7 || y < 0.7) {
            points[n][0] = x;
            points[n][1] = y;
            z[n++] = hill(x, y) + 0.01 * sin(1e4 * i);
        }
    }

    /* The interior knots of x, then those of y. */
    const double knots[] = {0.15, 0.3, 0.4, 0.55, 0.7, /* y */ 0.2, 0.35, 0.45, 0.6, 0.7, 0.85};
    const size_t n_knots[2] = {5, 6};
    knotfit_surface *surface;
    TRY(knotfit_surface_lsq(2, KNOTFIT_LAYOUT_C, *points, z, NULL, n, knots, n_knots, NULL, &surface));

    const double top[2] = {0.35, 0.4}, lower[2] = {0, 0}, upper[2] = {0.7, 0.7};
    const size_t along_x[2] = {1, 0};
    double rss, height, slope, volume;
    size_t rank, count;
    TRY(knotfit_surface_rss(surface, &rss));
    TRY(knotfit_surface_rank(surface, &rank));
    TRY(knotfit_surface_coefficients(surface, KNOTFIT_LAYOUT_C, NULL, 0, &count));
    TRY(knotfit_surface_eval(surface, NULL, KNOTFIT_LAYOUT_C, top, 1, &height));
    TRY(knotfit_surface_eval(surface, along_x, KNOTFIT_LAYOUT_C, top, 1, &slope));
    TRY(knotfit_surface_integral(surface, lower, upper, &volume));
    printf("%zu scattered points determine %zu of %zu coefficients, with an RMS error of %.4f\n", n,
           rank, count, sqrt(rss / (double)n));
    printf("  height %.3f, slope %.3f, volume %.4f\n", height, slope, volume);
    knotfit_surface_free(surface);
}

static void find_the_knots_of_a_grid(void)
{
    /* The coordinates along x, then those along y. */
    double x[2 * SIDE], z[SIDE][SIDE];
    for (int i = 0; i < SIDE; i++)
        x[i] = x[SIDE + i] = i / (SIDE - 1.0);
    for (int i = 0; i < SIDE; i++)
        for (int j = 0; j < SIDE; j++)
            z[i][j] = hill(x[i], x[SIDE + j]);

    const size_t n_x[2] = {SIDE, SIDE}, n_knots[2] = {3, 3};
    knotfit_surface *surface;
    TRY(knotfit_surface_place_knots(2, KNOTFIT_LAYOUT_C, x, n_x, *z, NULL, n_knots, NULL, &surface));
    for (size_t axis = 0; axis < 2; axis++) {
        double knots[3];
        TRY(knotfit_surface_knots(surface, axis, knots, 3, NULL));
        printf("Knots for axis %zu of the grid: %.3f %.3f %.3f\n", axis, knots[0], knots[1], knots[2]);
    }
    knotfit_surface_free(surface);
}

int main(void)
{
    fit_scattered_points();
    find_the_knots_of_a_grid();
    return 0;
}
