/* Calls each scalar evaluator at argv[1] points, from beyond one end to beyond the other. The
 * arrays are on the heap and of their exact sizes, so that Valgrind sees any stray access. */
#include <stdlib.h>

#include "knotfit_legacy.h"

typedef knotfit_legacy_real real;
enum { K = 4, N = 7 };

int main(int argc, char **argv) {
    const int points = argc > 1 ? atoi(argv[1]) : 1, k = K, n = N, knots = N + K, pieces = N - 1;
    const int zero = 0, one = 1;
    real *t = malloc(knots * sizeof *t), *c = calloc(N, sizeof *c);
    real *table = calloc(K * pieces, sizeof *table), *solid = calloc(N * N * N, sizeof *solid);
    double *lamda = malloc(knots * sizeof *lamda), *d = calloc(N, sizeof *d), sum = 0;
    int i, code;

    for (i = 0; i < knots; i++) lamda[i] = t[i] = (real)i;
    erset_(&zero, &zero, &zero);
    for (i = 0; i < points; i++) {
        const real x = (real)(i % 53 - 6) / 4, middle = 5, *breaks = t + K;
        const double inside = 3 + i % 17 / 4.0;
        double s[4];
        real value;
        sum += bsval_(&x, &k, t, &n, c) + bsder_(&one, &x, &k, t, &n, c);
        sum += dbsval_(&inside, &k, lamda, &n, d) + ppitg_(&x, &middle, &k, &pieces, breaks, table);
        sum += bsitg_(&x, &middle, &k, t, &n, c) + csder_(&one, &x, &pieces, breaks, table);
        sum += bs2dr_(&one, &one, &x, &x, &k, &k, t, t, &n, &n, solid);
        sum += bs3vl_(&x, &x, &x, &k, &k, &k, t, t, t, &n, &n, &n, solid);
        code = 0;
        e02bbf_(&knots, lamda, d, &inside, s, &code);
        e02bcf_(&knots, lamda, d, &inside, &one, s, &code);
        uerset_(&zero, &code);
        icsevu_(breaks, c + 1, &n, table + pieces, &pieces, &x, &value, &one, &code);
        sum += s[0] + value;
    }
    free(t), free(c), free(table), free(solid), free(lamda), free(d);
    return sum != 0;
}
