/* A C caller: the header, no Fortran run-time library, messages in order, state for each thread. */
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "knotfit_legacy.h"

#define CHECK(holds) ((holds) ? (void)0 : (printf("failed: %s\n", #holds), exit(1)))

typedef knotfit_legacy_real real;
enum { POINTS = 9 };

static const real x[POINTS] = {0, 1, 2, 3, 4, 5, 6, 7, 8};
static const real f[POINTS] = {0, 0, 0, 0, 0, 1, 8, 27, 64};
static const int nx = POINTS, ic = 3;

/* Fits on 0, `knot` and 8, and returns the error. */
static real fit(const real *ordinates, real knot, int *ier) {
    const int mode = 0;
    int nxk = 3;
    real xk[3] = {0, 0, 8}, y[3], c[9], error = -1;
    xk[1] = knot;
    icsfku_(x, ordinates, &nx, &mode, xk, &nxk, y, c, &ic, &error, NULL, ier);
    return error;
}

/* The interior knot of this thread's fit, or -1. MODE 4 reads no other argument. */
static real current_knot(void) {
    const int mode = 4;
    int nxk = 0, ier;
    real xk[3];
    icsfku_(NULL, NULL, NULL, &mode, xk, &nxk, NULL, NULL, NULL, NULL, NULL, &ier);
    return ier == 0 ? xk[1] : -1;
}

static void *other_thread(void *unused) {
    const int silent = 0;
    int ier, level;
    uerset_(&silent, &level);
    CHECK(current_knot() == -1);
    CHECK(fit(f, 2, &ier) > 0.1 && current_knot() == 2);
    return unused;
}

int main(void) {
    const real holed[POINTS] = {0, 0, NAN};
    const int warning = 33;
    pthread_t thread;
    int ier;

    CHECK(fit(f, 4, &ier) < 1e-12 && ier == 0);
    CHECK(pthread_create(&thread, NULL, other_thread, NULL) == 0);
    CHECK(pthread_join(thread, NULL) == 0);
    CHECK(current_knot() == 4);

    puts("before");
    CHECK(fit(f, 9, &ier) == -1 && ier == 133);
    puts("between");
    CHECK(fit(holed, 4, &ier) == -1 && ier == 255);
    uertst_(&warning, "C");
    puts("after");
    return 0;
}
