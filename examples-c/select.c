/* Letting the library choose the knots: by itself, and then for a given largest error. */
#include "titanium.h"
#include "try.h"

static void select_knots(const char *title, const knotfit_options *options)
{
    double knots[TITANIUM_N], largest;
    size_t count;
    knotfit_fit *fit;

    TRY(knotfit_fit_new(titanium_x, titanium_y, NULL, TITANIUM_N, NULL, 0, options, &fit));
    TRY(knotfit_fit_select_knots(fit));
    TRY(knotfit_fit_knots(fit, knots, TITANIUM_N, &count));
    TRY(knotfit_fit_errors(fit, NULL, &largest, NULL, NULL));
    knotfit_fit_free(fit);

    printf("%s: %zu knots, largest error %.4f\n ", title, count, largest);
    for (size_t i = 0; i < count; i++)
        printf(" %.2f", knots[i]);
    printf("\n");
}

int main(void)
{
    knotfit_options *options;
    select_knots("By the information criterion", NULL);

    TRY(knotfit_options_new(&options));
    TRY(knotfit_options_set_target(options, KNOTFIT_TARGET_MAX_ERROR, 0.05));
    select_knots("The fewest within 0.05", options);

    /* Knots that stay 20 apart, one of them at a temperature of our own choice. */
    const double pinned = 900;
    TRY(knotfit_options_set_min_gap(options, 20));
    TRY(knotfit_options_set_pinned_knots(options, &pinned, 1));
    TRY(knotfit_options_set_target(options, KNOTFIT_TARGET_RMS_ERROR, 0.02));
    select_knots("The fewest for an RMS error of 0.02, with a pin and a gap", options);

    knotfit_options_free(options);
    return 0;
}
