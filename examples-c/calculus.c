/* Interpolates the titanium data, and measures its peak: place, height, width and area. */
#include "titanium.h"
#include "try.h"

enum { CAPACITY = 64 };

int main(void)
{
    double turns[CAPACITY], heights[CAPACITY], sides[2], area;
    size_t n_turns, top = 0;
    knotfit_spline *spline;

    /* No knots and no options: a cubic with not-a-knot ends. */
    TRY(knotfit_interpolate(titanium_x, titanium_y, TITANIUM_N, NULL, 0, NULL, &spline));

    /* The peak is the highest root of the first derivative. */
    TRY(knotfit_spline_roots(spline, 1, 0.0, turns, CAPACITY, &n_turns));
    TRY(knotfit_spline_eval(spline, 0, turns, n_turns, heights));
    for (size_t i = 1; i < n_turns; i++)
        if (heights[i] > heights[top])
            top = i;
    printf("peak of %.4f at %.2f\n", heights[top], turns[top]);

    TRY(knotfit_spline_roots(spline, 0, heights[top] / 2, sides, 2, NULL));
    TRY(knotfit_spline_integral(spline, sides[0], sides[1], &area));
    printf("above half of that from %.2f to %.2f, with area %.3f\n", sides[0], sides[1], area);

    knotfit_spline_free(spline);
    return 0;
}
