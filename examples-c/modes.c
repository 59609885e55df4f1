/* A tour of the ways to change a fit's knots. None of them reads all the points again. */
#include "titanium.h"
#include "try.h"

static void show(const char *what, const knotfit_fit *fit)
{
    double knots[8], rss;
    size_t count;
    TRY(knotfit_fit_knots(fit, knots, 8, &count));
    TRY(knotfit_fit_rss(fit, &rss));
    printf("%-28s rss %9.6f   knots", what, rss);
    for (size_t i = 0; i < count; i++)
        printf(" %g", knots[i]);
    printf("\n");
}

int main(void)
{
    knotfit_fit *fit, *saved;

    TRY(knotfit_fit_new(titanium_x, titanium_y, NULL, TITANIUM_N, NULL, 0, NULL, &fit));
    show("start with one cubic", fit);

    TRY(knotfit_fit_add_knots(fit, (double[]){900, 835, 975, 700}, 4));
    show("add four knots", fit);

    TRY(knotfit_fit_remove_last_knots(fit, 1));
    show("remove the last one", fit);
    TRY(knotfit_fit_clone(fit, &saved));

    TRY(knotfit_fit_add_knots(fit, (double[]){860}, 1));
    for (double position = 870; position <= 890; position += 10) {
        TRY(knotfit_fit_vary_last_knot(fit, position, NULL));
        show("vary a new knot", fit);
    }

    TRY(knotfit_fit_vary_knot(fit, 3, 915, NULL));
    show("vary the fourth in order", fit);

    TRY(knotfit_fit_set_knots(fit, (double[]){835, 876, 898, 916, 974}, 5));
    show("set them all", fit);

    /* A call that fails says why, and changes nothing. */
    if (knotfit_fit_add_knots(fit, (double[]){1075}, 1) != KNOTFIT_OK)
        printf("refused: %s\n", knotfit_last_error());
    show("the clone is as it was", saved);

    knotfit_fit_free(saved);
    knotfit_fit_free(fit);
    return 0;
}
