/* Saved text, generated C and the text of a status. */
#include "check.h"

static const double t[] = {0, 0, 0.1, 1, 1}, c[] = {1.0 / 3, -2, 1e-300}, other[] = {4, 5, 6};
static char text[4000];

static void a_spline_comes_back(void)
{
    knotfit_spline *spline, *back;
    knotfit_surface *surface;
    double found[3];
    size_t count;
    OK(knotfit_spline_new(2, t, 5, c, 3, &spline));
    FAILS(knotfit_spline_to_json(spline, text, 10, &count), KNOTFIT_ERROR_BUFFER_TOO_SMALL, "10");
    OK(knotfit_spline_to_json(spline, text, count, NULL));
    CHECK(strlen(text) + 1 == count);
    OK(knotfit_spline_from_json(text, count, &back));
    OK(knotfit_spline_coefficients(back, found, 3, NULL));
    CHECK(memcmp(found, c, sizeof c) == 0);
    knotfit_spline_free(back);

    FAILS(knotfit_spline_from_json(text, count / 2, &back), KNOTFIT_ERROR_INVALID_FORMAT, "damaged");
    FAILS(knotfit_surface_from_json(text, count, &surface), KNOTFIT_ERROR_INVALID_FORMAT, "spline");
    CHECK(back == NULL && surface == NULL);

    OK(knotfit_spline_to_c(spline, "gain", KNOTFIT_PRECISION_FLOAT, text, sizeof text, NULL));
    CHECK(strstr(text, "float gain(float x)") && !strstr(text, "double"));
    FAILS(knotfit_spline_to_c(spline, "a-b", KNOTFIT_PRECISION_DOUBLE, NULL, 0, &count),
          KNOTFIT_ERROR_INVALID_ARGUMENT, "identifier");
    FAILS(knotfit_spline_to_c(spline, NULL, KNOTFIT_PRECISION_DOUBLE, NULL, 0, &count),
          KNOTFIT_ERROR_NULL_POINTER, "name");
    knotfit_spline_free(spline);
}

static void components_come_back(void)
{
    knotfit_spline *pair[2], *back[3];
    size_t count, j;
    OK(knotfit_spline_new(2, t, 5, c, 3, &pair[0]));
    OK(knotfit_spline_new(2, t, 5, other, 3, &pair[1]));
    OK(knotfit_components_to_json(pair, 2, text, sizeof text, NULL));
    OK(knotfit_components_from_json(text, strlen(text), NULL, 0, &count));
    CHECK(count == 2);
    FAILS(knotfit_components_from_json(text, strlen(text), back, 1, NULL),
          KNOTFIT_ERROR_BUFFER_TOO_SMALL, "2 entries");
    OK(knotfit_components_from_json(text, strlen(text), back, 3, NULL));
    CHECK(back[2] == NULL);
    for (j = 0; j < 2; j++) {
        CHECK(spline_at(back[j], 0, 0.3) == spline_at(pair[j], 0, 0.3));
        knotfit_spline_free(pair[j]);
        knotfit_spline_free(back[j]);
    }
}

static void a_surface_comes_back(void)
{
    const double knots[] = {0, 0, 1, 1, 0, 0, 1, 2, 2}, z[] = {1, 2, 3, 4, 5, 6};
    const size_t orders[] = {2, 2}, lengths[] = {4, 5};
    knotfit_surface *plain, *surface, *back;
    double found[6];
    int32_t rule;
    OK(knotfit_surface_new(2, KNOTFIT_LAYOUT_FORTRAN, orders, knots, lengths, z, 6, &plain));
    FAILS(knotfit_surface_with_extrapolation(plain, KNOTFIT_EXTRAPOLATION_ZERO, &surface),
          KNOTFIT_ERROR_UNSUPPORTED, "only");
    OK(knotfit_surface_with_extrapolation(plain, KNOTFIT_EXTRAPOLATION_ERROR, &surface));
    OK(knotfit_surface_to_json(surface, text, sizeof text, NULL));
    OK(knotfit_surface_from_json(text, strlen(text), &back));
    OK(knotfit_surface_coefficients(back, KNOTFIT_LAYOUT_FORTRAN, found, 6, NULL));
    CHECK(memcmp(found, z, sizeof z) == 0);
    OK(knotfit_surface_extrapolation(back, &rule));
    CHECK(rule == KNOTFIT_EXTRAPOLATION_ERROR);
    FAILS(knotfit_surface_integral(back, knots, z + 1, found), KNOTFIT_ERROR_OUT_OF_DOMAIN, "axis 0");
    knotfit_surface_free(plain);
    knotfit_surface_free(surface);
    knotfit_surface_free(back);
}

static void each_status_has_its_own_text(void)
{
    knotfit_status i, j;
    for (i = KNOTFIT_OK; i <= KNOTFIT_ERROR_INTERNAL; i++)
        for (j = -1; j < i; j++) CHECK(strcmp(knotfit_status_text(i), knotfit_status_text(j)) != 0);
    CHECK(strstr(knotfit_status_text(1000), "unknown") != NULL);
}

int main(void)
{
    RUN(a_spline_comes_back);
    RUN(components_come_back);
    RUN(a_surface_comes_back);
    RUN(each_status_has_its_own_text);
    return 0;
}
