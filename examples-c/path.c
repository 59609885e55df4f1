/* A closed path round the measured outline of a letter D, to within a given distance. Its corners
   get multiple knots. */
#include <math.h>
#include <stdint.h>

#include "try.h"

enum { SIDE = 20, ARC = 30, N = SIDE + ARC };

int main(void)
{
    const double pi = acos(-1), quarter = 0.25;
    double points[2 * N], distances[N], t[N], tangent[2], length, furthest = 0;
    size_t n_t;
    knotfit_options *options;
    knotfit_spline *path[2];

    /* All the x, and then all the y. */
    for (int i = 0; i < N; i++) {
        double angle = pi * (i - SIDE) / ARC;
        points[i] = (i < SIDE ? 0 : sin(angle)) + 0.001 * sin(i * i);
        points[N + i] = (i < SIDE ? 2.0 * i / SIDE - 1 : cos(angle)) + 0.001 * cos(i * i);
    }

    TRY(knotfit_options_new(&options));
    TRY(knotfit_options_set_periodic(options, 1));
    TRY(knotfit_options_set_target(options, KNOTFIT_TARGET_MAX_ERROR, 0.003));
    TRY(knotfit_path_fit(points, NULL, NULL, N, 2, NULL, SIZE_MAX, options, NULL, distances, path));

    TRY(knotfit_spline_knot_vector(path[0], t, N, &n_t));
    printf("Knots:");
    for (size_t j = 4; j + 4 < n_t; j++)
        printf(" %.3f", t[j]);
    for (int i = 0; i < N; i++)
        furthest = fmax(furthest, distances[i]);
    TRY(knotfit_path_length(path, 2, 0, 1, &length));
    TRY(knotfit_path_tangents(path, 2, &quarter, 1, tangent));
    printf("\nLargest distance %.4f, length %.3f (2 + pi is %.3f)\n", furthest, length, 2 + pi);
    printf("At u = %g it passes (%.3f, %.3f) in the direction (%.2f, %.2f)\n", quarter,
           knotfit_spline_value(path[0], quarter), knotfit_spline_value(path[1], quarter),
           tangent[0], tangent[1]);

    knotfit_spline_free(path[0]);
    knotfit_spline_free(path[1]);
    knotfit_options_free(options);
    return 0;
}
