/* Under a limit on the address space, calls fail cleanly and their handles live on. */
#define _XOPEN_SOURCE 700
#include <sys/resource.h>

#include "../c/check.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { N = 200000, MANY = 50000, MEGABYTE = 1 << 20 };

static double x[N], y[N], knots[MANY];
static knotfit_options *options;
static knotfit_fit *fit;

static knotfit_status set_knots(void)
{
    double before = rss_of(fit);
    knotfit_status status = knotfit_fit_set_knots(fit, knots, MANY);
    CHECK(status == KNOTFIT_OK || rss_of(fit) == before);
    return status;
}

static knotfit_status interpolate(void)
{
    knotfit_spline *spline;
    knotfit_status status = knotfit_interpolate(x, y, N, NULL, 0, options, &spline);
    CHECK((status == KNOTFIT_OK) == (spline != NULL));
    knotfit_spline_free(spline);
    return status;
}

static knotfit_status new_fit(void)
{
    knotfit_fit *other;
    knotfit_status status = knotfit_fit_new(x, y, NULL, N, knots, MANY, options, &other);
    CHECK((status == KNOTFIT_OK) == (other != NULL));
    knotfit_fit_free(other);
    return status;
}

/* Its requests are small, but there are several for each column. */
static knotfit_status many_columns(void)
{
    static knotfit_spline *splines[MANY];
    knotfit_status status = knotfit_lsq_columns(x, y, NULL, N / MANY, MANY, NULL, 0, NULL, splines);
    for (size_t j = 0; j < MANY; j++) {
        CHECK((status == KNOTFIT_OK) == (splines[j] != NULL));
        knotfit_spline_free(splines[j]);
    }
    return status;
}

/* Raises the limit from nothing until the call succeeds. */
static void squeeze(knotfit_status (*call)(void))
{
    struct rlimit original, limit;
    knotfit_status status;
    int failures = 0;
    CHECK(getrlimit(RLIMIT_AS, &original) == 0);
    limit = original;
    for (limit.rlim_cur = 0;; limit.rlim_cur += 2 * MEGABYTE) {
        CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
        status = call();
        CHECK(setrlimit(RLIMIT_AS, &original) == 0);
        if (status == KNOTFIT_OK) break;
        FAILS(status, KNOTFIT_ERROR_OUT_OF_MEMORY, "out of memory");
        failures++;
    }
    CHECK(failures > 0);
}

int main(void)
{
#ifdef __GLIBC__
    /* Left to itself, glibc keeps large freed blocks, and a later call can live on those. */
    CHECK(mallopt(M_MMAP_THRESHOLD, MEGABYTE / 8) == 1);
#endif
    for (size_t i = 0; i < N; i++) {
        x[i] = (double)(i * 7919 % N) / (N - 1);
        y[i] = sin(40 * x[i]);
    }
    for (size_t i = 0; i < MANY; i++) knots[i] = (i + 1.0) / (MANY + 1);
    OK(knotfit_options_new(&options));
    OK(knotfit_options_set_threads(options, 2));
    OK(knotfit_fit_new(x, y, NULL, N, NULL, 0, NULL, &fit));

    squeeze(interpolate);
    squeeze(new_fit);
    squeeze(set_knots);
    squeeze(many_columns);
    CLOSE(fit_at(fit, 0, 0.5), sin(20.0), 1e-9);
    knotfit_fit_free(fit);
    knotfit_options_free(options);
    return 0;
}
