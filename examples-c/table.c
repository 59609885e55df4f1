/* A table of cubics for -x ln x, to within 1e-4 right up to its singular end, printed as C. */
#include <math.h>
#include <stdint.h>

#include "try.h"

enum { ORDER = 4, MOST_PIECES = 32 };

/* It is never called at the ends, so log(0) needs no care. */
static int32_t entropy(void *user, const double *x, size_t n, double *values)
{
    (void)user;
    for (size_t i = 0; i < n; i++)
        values[i] = -x[i] * log(x[i]);
    return 0;
}

int main(void)
{
    double breaks[MOST_PIECES + 1], pieces[MOST_PIECES * ORDER], error;
    size_t n_breaks;
    knotfit_options *options;
    knotfit_spline *table;

    TRY(knotfit_options_new(&options));
    TRY(knotfit_options_set_target(options, KNOTFIT_TARGET_MAX_ERROR, 1e-4));
    TRY(knotfit_approximate(entropy, NULL, 0, 1, NULL, SIZE_MAX, options, &error, &table));
    TRY(knotfit_spline_breaks(table, breaks, MOST_PIECES + 1, &n_breaks));
    TRY(knotfit_spline_pieces(table, pieces, MOST_PIECES * ORDER, NULL));

    printf("/* Each start, and the cubic in x - start. Largest error %.2g */\n", error);
    printf("static const double entropy[%zu][5] = {\n", n_breaks - 1);
    for (size_t i = 0; i + 1 < n_breaks; i++) {
        const double *c = pieces + i * ORDER;
        printf("    {%.9g, %.9g, %.9g, %.9g, %.9g},\n", breaks[i], c[0], c[1], c[2], c[3]);
    }
    printf("};\n");

    knotfit_spline_free(table);
    knotfit_options_free(options);
    return 0;
}
