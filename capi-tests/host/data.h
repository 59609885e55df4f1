/* Enough points for the library to start threads. */
#ifndef DATA_H
#define DATA_H

#include "../c/check.h"

enum { N = 100000, N_KNOTS = 5 };

static double x[N], y[N];
static const double knots[N_KNOTS] = {0.1, 0.3, 0.5, 0.7, 0.9};

static inline void make_data(void)
{
    for (int i = 0; i < N; i++) {
        x[i] = i / (N - 1.0);
        y[i] = sin(9 * x[i]) + 0.01 * (i % 7);
    }
}

#endif
