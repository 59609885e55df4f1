/* Assertions for the C tests. A failed one prints its place and ends the program. */
#ifndef CHECK_H
#define CHECK_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <knotfit.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

#define CHECK(condition) check_that((condition), #condition, __FILE__, __LINE__)

/* The call succeeds. */
#define OK(call) CHECK((call) == KNOTFIT_OK)

/* The call fails with this status, and its message holds these words. */
#define FAILS(call, status, words) \
    (CHECK((call) == (status)), CHECK(strstr(knotfit_last_error(), (words)) != NULL))

#define CLOSE(found, expected, tolerance) \
    check_close((found), (expected), (tolerance), #found, __FILE__, __LINE__)

#define RUN(test) (test(), puts("ok " #test))

static inline void check_that(int holds, const char *what, const char *file, int line)
{
    if (!holds) {
        fprintf(stderr, "%s:%d: %s\nlast error: %s\n", file, line, what, knotfit_last_error());
        exit(EXIT_FAILURE);
    }
}

static inline void check_close(double found, double expected, double tolerance, const char *what,
                               const char *file, int line)
{
    if (!(fabs(found - expected) <= tolerance)) {
        fprintf(stderr, "%s:%d: %s is %.17g, not %.17g\n", file, line, what, found, expected);
        exit(EXIT_FAILURE);
    }
}

/* One derivative of a spline at one point. */
static inline double spline_at(const knotfit_spline *spline, size_t derivative, double x)
{
    OK(knotfit_spline_eval(spline, derivative, &x, 1, &x));
    return x;
}

/* One derivative of a fit's spline at one point. */
static inline double fit_at(const knotfit_fit *fit, size_t derivative, double x)
{
    knotfit_spline *spline;
    OK(knotfit_fit_spline(fit, &spline));
    x = spline_at(spline, derivative, x);
    knotfit_spline_free(spline);
    return x;
}

static inline double rss_of(const knotfit_fit *fit)
{
    double rss;
    OK(knotfit_fit_rss(fit, &rss));
    return rss;
}

#endif
