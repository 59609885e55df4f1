/* De Boor and Rice's example: five equally spaced knots on the titanium data, then better ones. */
#include <math.h>

#include "titanium.h"
#include "try.h"

enum { N_KNOTS = 5 };

static void report(const char *title, const knotfit_fit *fit)
{
    double knots[N_KNOTS], rss, mean, largest, at;
    TRY(knotfit_fit_knots(fit, knots, N_KNOTS, NULL));
    TRY(knotfit_fit_rss(fit, &rss));
    TRY(knotfit_fit_errors(fit, &mean, &largest, NULL, &at));

    printf("%s\n  knots ", title);
    for (int i = 0; i < N_KNOTS; i++)
        printf(" %7.2f", knots[i]);
    printf("\n  errors  L2 %.6f, mean %.6f, largest %.6f at %g\n", sqrt(rss), mean, largest, at);
}

int main(void)
{
    const double knots[N_KNOTS] = {675, 755, 835, 915, 995};
    knotfit_options *options;
    knotfit_fit *fit;

    /* With trapezoid weighting, the root of the rss is the L2 error of the 1968 reports. */
    TRY(knotfit_options_new(&options));
    TRY(knotfit_options_set_weighting(options, KNOTFIT_WEIGHTING_TRAPEZOID));
    TRY(knotfit_fit_new(titanium_x, titanium_y, NULL, TITANIUM_N, knots, N_KNOTS, options, &fit));
    knotfit_options_free(options);
    report("Equally spaced knots (FXDKNT)", fit);

    TRY(knotfit_fit_sweep_knots(fit, 0.1, 8));
    report("After the classic sweeps (VARYKNOT)", fit);

    /* The sweeps end in the nearest valley. The global search needs no start at all. */
    TRY(knotfit_fit_place_knots(fit, N_KNOTS));
    report("After the global search", fit);

    knotfit_fit_free(fit);
    return 0;
}
