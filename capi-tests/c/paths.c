/* Shared knots, paths, shapes without overshoot, and functions to a tolerance. */
#include <stdint.h>

#include "check.h"

enum { N = 21 };

static void shared_knots(void)
{
    const double corners[] = {0.32, 0.71}, start[] = {0.2, 0.8};
    double x[N], y[N], knots[2];
    knotfit_options *lines;
    knotfit_fit *fits[2];
    OK(knotfit_options_new(&lines));
    OK(knotfit_options_set_order(lines, 2));
    for (int j = 0; j < 2; j++) {
        for (int i = 0; i < N; i++) {
            x[i] = i / (N - 1.0);
            y[i] = fabs(x[i] - corners[j]);
        }
        OK(knotfit_fit_new(x, y, NULL, N, start, 2, lines, &fits[j]));
    }
    OK(knotfit_refine_shared_knots(fits, 2));
    CLOSE(rss_of(fits[0]) + rss_of(fits[1]), 0, 1e-12);
    OK(knotfit_place_shared_knots(fits, 2, 1));
    CHECK(rss_of(fits[0]) + rss_of(fits[1]) > 1e-3);
    OK(knotfit_select_shared_knots(fits, 2));
    OK(knotfit_fit_knots(fits[1], knots, 2, NULL));
    CLOSE(knots[0], corners[0], 1e-6);
    CLOSE(knots[1], corners[1], 1e-6);

    knotfit_fit_free(fits[1]);
    OK(knotfit_fit_new(x, y, NULL, N - 1, NULL, 0, lines, &fits[1]));
    FAILS(knotfit_select_shared_knots(fits, 2), KNOTFIT_ERROR_INVALID_ARGUMENT, "fits[1] differs");
    knotfit_fit_free(fits[0]);
    knotfit_fit_free(fits[1]);
    knotfit_options_free(lines);
}

static void a_corner(void)
{
    const double at[] = {0.25, 0.75};
    double points[2 * N], u[N], distances[N], tangents[4], length;
    knotfit_spline *path[2];
    for (int i = 0; i < N; i++) {
        points[i] = fmin(0.1 * i, 1);
        points[N + i] = fmax(0.1 * i - 1, 0);
    }
    OK(knotfit_path_fit(points, NULL, NULL, N, 2, NULL, SIZE_MAX, NULL, u, distances, path));
    CLOSE(u[5], 0.25, 1e-9);
    CLOSE(distances[10], 0, 1e-9);
    OK(knotfit_path_length(path, 2, 0, 1, &length));
    CLOSE(length, 2, 1e-9);
    OK(knotfit_path_tangents(path, 2, at, 2, tangents));
    for (int i = 0; i < 4; i++)
        CLOSE(tangents[i], i == 0 || i == 3, 1e-9);
    knotfit_spline_free(path[0]);
    knotfit_spline_free(path[1]);

    FAILS(knotfit_path_fit(points, NULL, NULL, 1, 2, NULL, 0, NULL, NULL, NULL, path),
          KNOTFIT_ERROR_UNDETERMINED, "2 distinct points");
    CHECK(path[0] == NULL && path[1] == NULL);
    points[N + 3] = NAN;
    FAILS(knotfit_path_fit(points, NULL, NULL, N, 2, NULL, 0, NULL, NULL, NULL, path),
          KNOTFIT_ERROR_INVALID_DATA, "coordinate 1 of points[3]");
}

static void a_step_without_overshoot(void)
{
    const double x[] = {0, 1, 2, 3, 4, 5}, y[] = {0, 0, 0, 1, 1, 1}, level[6] = {0};
    knotfit_options *options;
    knotfit_spline *s[4];
    OK(knotfit_options_new(&options));
    OK(knotfit_options_set_end(options, KNOTFIT_SIDE_LEFT, KNOTFIT_END_CLAMPED));
    OK(knotfit_interpolate_hermite(x, y, NULL, 6, KNOTFIT_SLOPES_PCHIP, options, &s[0]));
    OK(knotfit_interpolate_hermite(x, y, NULL, 6, KNOTFIT_SLOPES_AKIMA, NULL, &s[1]));
    OK(knotfit_interpolate_hermite(x, y, level, 6, KNOTFIT_SLOPES_GIVEN, NULL, &s[2]));
    OK(knotfit_options_add_shape_constraint(options, KNOTFIT_SHAPE_INCREASING, 0, 5));
    OK(knotfit_interpolate(x, y, 6, NULL, 0, options, &s[3]));
    for (int j = 0; j < 4; j++) {
        CLOSE(spline_at(s[j], 0, 1.5), 0, 1e-10);
        CLOSE(spline_at(s[j], 0, 2.5), 0.5, 1e-10);
        knotfit_spline_free(s[j]);
    }
    FAILS(knotfit_interpolate_hermite(x, y, level, 6, KNOTFIT_SLOPES_PCHIP, NULL, s),
          KNOTFIT_ERROR_INVALID_ARGUMENT, "chooses the slopes");
    knotfit_options_free(options);
}

/* x to the power that `user` points to; it fails if there is none. */
static int32_t power(void *user, const double *x, size_t n, double *values)
{
    for (size_t i = 0; user && i < n; i++)
        values[i] = pow(x[i], *(const double *)user);
    return user ? 0 : 7;
}

/* The best line misses x^2 by h^2 / 8 on a piece of width h. */
static void a_table(void)
{
    double square = 2, pole = -1, error;
    size_t count;
    knotfit_options *lines;
    knotfit_spline *s;
    OK(knotfit_options_new(&lines));
    OK(knotfit_options_set_order(lines, 2));
    OK(knotfit_approximate(power, &square, 0, 1, NULL, 3, lines, &error, &s));
    CLOSE(error, 1 / 128.0, 2e-4);
    knotfit_spline_free(s);
    OK(knotfit_options_set_target(lines, KNOTFIT_TARGET_MAX_ERROR, 1 / 190.0));
    OK(knotfit_approximate(power, &square, 0, 1, NULL, SIZE_MAX, lines, NULL, &s));
    OK(knotfit_spline_breaks(s, NULL, 0, &count));
    CHECK(count == 6);
    knotfit_spline_free(s);
    FAILS(knotfit_approximate(power, &pole, 0, 1, NULL, SIZE_MAX, lines, NULL, &s),
          KNOTFIT_ERROR_TARGET_NOT_MET, "near x = 0,");
    FAILS(knotfit_approximate(power, NULL, 0, 1, NULL, SIZE_MAX, lines, NULL, &s),
          KNOTFIT_ERROR_CALLBACK, "returned 7");
    knotfit_options_free(lines);
}

int main(void)
{
    RUN(shared_knots);
    RUN(a_corner);
    RUN(a_step_without_overshoot);
    RUN(a_table);
    return 0;
}
