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
    CHECK(strstr(text, "y[69]") && strstr(text, "`noise = outliers`"));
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

/* The flags of the cubic on so many even knots. */
static int32_t flags_on(const double *at, const double *values, size_t n, size_t n_knots)
{
    double knots[N];
    knotfit_fit *fit;
    for (size_t j = 0; j < n_knots; j++)
        knots[j] = at[n - 1] * (j + 1.0) / (n_knots + 1.0);
    OK(knotfit_fit_new(at, values, NULL, n, knots, n_knots, NULL, &fit));
    OK(knotfit_fit_doubts(fit, &flags, NULL, 0, NULL));
    knotfit_fit_free(fit);
    return flags;
}

static void each_kind_has_its_flag(void)
{
    const double far[] = {0, 0.01, 0.02, 0.03, 1}, zigzag[] = {0, 1, 0, 1, 0};
    double noise[N], z[N];
    uint32_t state = 1;
    for (int i = 0; i < N; i++) {
        state = 1664525 * state + 1013904223;
        noise[i] = state / 4294967296.0 - 0.5;
        z[i] = noise[i] * exp(4 * x[i]);
    }
    CHECK(flags_on(x, z, N, 0) == KNOTFIT_DOUBT_VARYING);
    for (int i = 0; i < N; i++)
        z[i] = noise[i] + sin(20 * x[i]);
    CHECK(flags_on(x, z, N, 0) == KNOTFIT_DOUBT_CORRELATED);
    CHECK(flags_on(x, noise, N, 120) & KNOTFIT_DOUBT_OVERFIT);
    CHECK(flags_on(far, zigzag, 5, 0) == KNOTFIT_DOUBT_SWING);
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
    RUN(each_kind_has_its_flag);
    return 0;
}
