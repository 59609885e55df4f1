/* The doubts about a fit, a smoothing spline and a surface, and how their text comes back. */
#include "check.h"

enum { N = 200, SPIKE = 69 };

static double x[N], y[N];
static char text[2000];
static int32_t flags;

static void a_table_raises_none(void)
{
    knotfit_fit *fit;
    size_t count;
    OK(knotfit_fit_new(x, y, NULL, N, NULL, 0, NULL, &fit));
    flags = text[0] = 1;
    OK(knotfit_fit_doubts(fit, &flags, text, sizeof text, &count));
    CHECK(flags == 0 && count == 1 && text[0] == 0);
    FAILS(knotfit_fit_doubts(fit, NULL, NULL, 0, NULL), KNOTFIT_ERROR_NULL_POINTER, "flags");
    knotfit_fit_free(fit);
}

static void the_text_comes_back_as_an_array_does(void)
{
    knotfit_fit *fit;
    size_t count;
    OK(knotfit_fit_new(x, y, NULL, N, NULL, 0, NULL, &fit));
    OK(knotfit_fit_doubts(fit, &flags, NULL, 0, NULL));
    CHECK(flags == KNOTFIT_DOUBT_OUTLIERS);
    OK(knotfit_fit_doubts(fit, &flags, NULL, 0, &count));
    FAILS(knotfit_fit_doubts(fit, &flags, text, count - 1, NULL), KNOTFIT_ERROR_BUFFER_TOO_SMALL,
          "capacity");
    OK(knotfit_fit_doubts(fit, &flags, text, count, NULL));
    CHECK(strlen(text) + 1 == count && !strchr(text, '\n'));
    CHECK(strstr(text, "y[69]") && strstr(text, "`norm = l1`"));
    knotfit_fit_free(fit);
}

static void a_spline_is_given_its_points(void)
{
    knotfit_spline *spline;
    OK(knotfit_smooth(x, y, NULL, N, NULL, NULL, NULL, NULL, &spline));
    OK(knotfit_spline_doubts(spline, x, y, NULL, N, NULL, &flags, text, sizeof text, NULL));
    CHECK(flags == KNOTFIT_DOUBT_OUTLIERS && strstr(text, "y[69]"));
    FAILS(knotfit_spline_doubts(spline, y, x, NULL, N, NULL, &flags, NULL, 0, NULL),
          KNOTFIT_ERROR_INVALID_DATA, "outside the domain");
    knotfit_spline_free(spline);
}

static void so_is_a_surface(void)
{
    const size_t n_knots[] = {0, 0};
    const int32_t layout = KNOTFIT_LAYOUT_C;
    double points[2 * N];
    knotfit_surface *surface;
    for (int i = 0; i < N; i++) {
        points[2 * i] = x[i];
        points[2 * i + 1] = fmod(0.618034 * i, 1);
    }
    OK(knotfit_surface_lsq(2, layout, points, y, NULL, N, NULL, n_knots, NULL, &surface));
    OK(knotfit_surface_doubts(surface, layout, points, y, NULL, N, NULL, &flags, text, sizeof text,
                              NULL));
    CHECK(flags == KNOTFIT_DOUBT_OUTLIERS && strstr(text, "z[69]"));
    knotfit_surface_free(surface);
}

int main(void)
{
    for (int i = 0; i < N; i++) {
        x[i] = i / (N - 1.0);
        y[i] = sin(3 * x[i]);
    }
    RUN(a_table_raises_none);
    y[SPIKE] = 9;
    RUN(the_text_comes_back_as_an_array_does);
    RUN(a_spline_is_given_its_points);
    RUN(so_is_a_surface);
    return 0;
}
