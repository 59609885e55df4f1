/* Surfaces: every function, both layouts, and the faults that only C can commit. */
#include <stdint.h>

#include "check.h"

enum { NX = 7, NY = 5, N = NX * NY, C = KNOTFIT_LAYOUT_C, FORTRAN = KNOTFIT_LAYOUT_FORTRAN };

static const double x[NX + NY] = {0, 1, 2, 3, 4, 5, 6, /* y */ -1, 0, 0.5, 1, 2};
static const size_t n_x[2] = {NX, NY}, no_knots[2] = {0, 0}, one_knot[2] = {1, 0};
static const double knot = 2.5;
static double z[NX][NY], z_fortran[NY][NX], points[N][2], points_fortran[2][N];

static double cubic(double u, double v)
{
    return u * u * u * v - 2 * v * v + 1;
}

static void tabulate(void)
{
    for (int i = 0; i < NX; i++)
        for (int j = 0; j < NY; j++) {
            z[i][j] = z_fortran[j][i] = cubic(x[i], x[NX + j]);
            points[i * NY + j][0] = points_fortran[0][i * NY + j] = x[i];
            points[i * NY + j][1] = points_fortran[1][i * NY + j] = x[NX + j];
        }
}

static double at(const knotfit_surface *surface, const size_t *derivatives, double u, double v)
{
    double point[2] = {u, v};
    OK(knotfit_surface_eval(surface, derivatives, C, point, 1, point));
    return point[0];
}

static void every_fit_reproduces_a_polynomial(void)
{
    const double w[NX + NY] = {1, 2, 3, 0, 5, 6, 7, 1, 1, 9, 1, 1}, given[] = {1.5, 3, 4.5, 0.4};
    const size_t n_given[2] = {3, 1}, slope[2] = {1, 1};
    knotfit_surface *s[9];
    knotfit_options *pinning;
    double kept;
    size_t count;
    OK(knotfit_surface_interpolate(2, C, x, n_x, *z, NULL, NULL, NULL, &s[0]));
    OK(knotfit_surface_interpolate(2, FORTRAN, x, n_x, *z_fortran, given, n_given, NULL, &s[1]));
    OK(knotfit_surface_lsq_grid(2, C, x, n_x, *z, w, &knot, one_knot, NULL, &s[2]));
    OK(knotfit_surface_lsq_grid(2, FORTRAN, x, n_x, *z_fortran, NULL, NULL, no_knots, NULL, &s[3]));
    OK(knotfit_surface_lsq(2, C, *points, *z, NULL, N, &knot, one_knot, NULL, &s[4]));
    OK(knotfit_surface_lsq(2, FORTRAN, *points_fortran, *z, NULL, N, &knot, one_knot, NULL, &s[5]));
    OK(knotfit_surface_place_knots(2, C, x, n_x, *z, w, one_knot, NULL, &s[6]));
    OK(knotfit_surface_refine_knots(2, C, x, n_x, *z, NULL, &knot, one_knot, NULL, &s[7]));
    OK(knotfit_options_new(&pinning));
    OK(knotfit_options_set_axis_pinned_knots(pinning, 0, &knot, 1));
    OK(knotfit_surface_place_knots(2, C, x, n_x, *z, NULL, one_knot, pinning, &s[8]));
    OK(knotfit_surface_knots(s[8], 0, &kept, 1, &count));
    CLOSE(kept, knot, 0);
    knotfit_options_free(pinning);
    for (size_t i = 0; i < COUNT(s); i++) {
        const double lower[2] = {0, 0}, upper[2] = {2, 1};
        double values[NY][NX], integral, rss;
        CLOSE(at(s[i], NULL, 2.2, 0.7), cubic(2.2, 0.7), 1e-11);
        CLOSE(at(s[i], slope, 2, 0.3), 12, 1e-11);
        OK(knotfit_surface_eval_grid(s[i], NULL, FORTRAN, x, n_x, *values));
        CLOSE(values[4][5], z[5][4], 1e-11);
        OK(knotfit_surface_integral(s[i], lower, upper, &integral));
        CLOSE(integral, 8.0 / 3, 1e-11);
        OK(knotfit_surface_rss(s[i], &rss));
        CLOSE(rss, 0, 1e-22);
        knotfit_surface_free(s[i]);
    }
}

static void a_surface_makes_the_round_trip(void)
{
    knotfit_options *options;
    knotfit_surface *fitted, *clone, *rebuilt;
    size_t dimensions, orders[2], lengths[2], count, rank;
    double t[20], c[15], a, b;
    OK(knotfit_options_new(&options));
    OK(knotfit_options_set_axis_order(options, 1, 3));
    OK(knotfit_options_set_axis_domain(options, 0, -1, 8));
    OK(knotfit_surface_lsq_grid(2, C, x, n_x, *z, NULL, &knot, one_knot, options, &fitted));
    OK(knotfit_surface_clone(fitted, &clone));
    knotfit_surface_free(fitted);

    OK(knotfit_surface_dimensions(clone, &dimensions));
    OK(knotfit_surface_domain(clone, 0, &a, &b));
    OK(knotfit_surface_rank(clone, &rank));
    OK(knotfit_surface_knots(clone, 0, t, COUNT(t), &count));
    CHECK(dimensions == 2 && a == -1 && b == 8 && rank == 15 && count == 1 && t[0] == knot);
    for (size_t axis = 0, used = 0; axis < 2; used += lengths[axis++]) {
        OK(knotfit_surface_order(clone, axis, &orders[axis]));
        OK(knotfit_surface_knot_vector(clone, axis, t + used, COUNT(t) - used, &lengths[axis]));
    }
    FAILS(knotfit_surface_coefficients(clone, C, c, 14, &count), KNOTFIT_ERROR_BUFFER_TOO_SMALL, "15");
    OK(knotfit_surface_coefficients(clone, FORTRAN, c, count, NULL));
    OK(knotfit_surface_new(2, FORTRAN, orders, t, lengths, c, count, &rebuilt));
    CHECK(at(rebuilt, NULL, 3.3, 1.2) == at(clone, NULL, 3.3, 1.2));
    FAILS(knotfit_surface_rank(rebuilt, &rank), KNOTFIT_ERROR_UNSUPPORTED, "not by a fit");
    FAILS(knotfit_surface_order(rebuilt, 2, orders), KNOTFIT_ERROR_INVALID_ARGUMENT, "axis is 2");
    knotfit_surface_free(rebuilt);
    knotfit_surface_free(clone);
    knotfit_options_free(options);
}

static void constraints_hold_under_smoothing(void)
{
    const double point[2] = {3, 1}, edge[2] = {6, 0}, t[] = {-1, -1, 2, 2}, c[] = {-1, 2};
    const size_t across[2] = {1, 0};
    knotfit_options *options;
    knotfit_spline *line;
    knotfit_surface *surface;
    double amount;
    OK(knotfit_options_new(&options));
    OK(knotfit_spline_new(2, t, 4, c, 2, &line));
    OK(knotfit_options_add_surface_line_constraint(options, 2, across, edge, 1, line));
    knotfit_spline_free(line);
    OK(knotfit_options_add_surface_point_constraint(options, 2, NULL, point, 50));
    OK(knotfit_options_set_smoothing(options, KNOTFIT_SMOOTHING_AMOUNT, 0.25));
    OK(knotfit_surface_lsq(2, C, *points, *z, NULL, N, &knot, one_knot, options, &surface));
    CLOSE(at(surface, NULL, 3, 1), 50, 1e-11);
    CLOSE(at(surface, across, 6, 0.7), 0.7, 1e-11);
    OK(knotfit_surface_smoothing_amount(surface, &amount));
    CHECK(amount == 0.25);
    knotfit_surface_free(surface);

    OK(knotfit_options_add_surface_line_constraint(options, 2, NULL, point, 0, NULL));
    FAILS(knotfit_surface_lsq(2, C, *points, *z, NULL, N, &knot, one_knot, options, &surface),
          KNOTFIT_ERROR_INFEASIBLE, "contradicts");
    CHECK(surface == NULL);
    OK(knotfit_options_clear_surface_constraints(options));
    OK(knotfit_surface_lsq(2, C, *points, *z, NULL, N, &knot, one_knot, options, &surface));
    knotfit_surface_free(surface);
    knotfit_options_free(options);
}

static void bad_arguments_are_refused_before_anything_is_read(void)
{
    const size_t huge[2] = {SIZE_MAX, 2}, wrapping[2] = {SIZE_MAX / 2 + 1, SIZE_MAX / 2 + 1};
    const size_t square[2] = {100000, 100000};
    const knotfit_status invalid = KNOTFIT_ERROR_INVALID_ARGUMENT, null = KNOTFIT_ERROR_NULL_POINTER;
    knotfit_surface *s;
    FAILS(knotfit_surface_interpolate(0, C, x, n_x, *z, NULL, NULL, NULL, &s), invalid, "dimensions");
    FAILS(knotfit_surface_interpolate(7, C, x, n_x, *z, NULL, NULL, NULL, &s), invalid, "dimensions");
    FAILS(knotfit_surface_interpolate(2, 5, x, n_x, *z, NULL, NULL, NULL, &s), invalid, "layout is 5");
    FAILS(knotfit_surface_interpolate(2, C, x, huge, *z, NULL, NULL, NULL, &s), invalid, "limit");
    FAILS(knotfit_surface_interpolate(2, C, x, wrapping, *z, NULL, NULL, NULL, &s), invalid, "limit");
    FAILS(knotfit_surface_interpolate(2, C, x, square, *z, NULL, NULL, NULL, &s), invalid, "limit");
    FAILS(knotfit_surface_interpolate(2, C, x, n_x, NULL, NULL, NULL, NULL, &s), null, "z is null");
    FAILS(knotfit_surface_interpolate(2, C, x, n_x, *z, &knot, NULL, NULL, &s), null, "n_knots");
    FAILS(knotfit_surface_lsq(2, C, *points, *z, NULL, wrapping[0], NULL, no_knots, NULL, &s),
          invalid, "limit");
    FAILS(knotfit_surface_lsq(2, C, *points, *z, NULL, N, &knot, huge, NULL, &s), invalid, "limit");
    FAILS(knotfit_surface_eval(NULL, NULL, C, *points, 1, *z), null, "surface is null");
    knotfit_surface_free(NULL);
}

int main(void)
{
    tabulate();
    RUN(every_fit_reproduces_a_polynomial);
    RUN(a_surface_makes_the_round_trip);
    RUN(constraints_hold_under_smoothing);
    RUN(bad_arguments_are_refused_before_anything_is_read);
    return 0;
}
