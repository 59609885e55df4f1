/* A progress callback that calls back into the library, and fails there. */
#include "../../examples-c/titanium.h"
#include "check.h"

struct watch {
    knotfit_fit *fit;
    double rss_before;
    size_t calls;
};

static int32_t refit(void *user, size_t step, double rss, const double *knots, size_t n_knots)
{
    struct watch *watch = user;
    knotfit_fit *fresh;
    OK(knotfit_fit_new(titanium_x, titanium_y, NULL, TITANIUM_N, knots, n_knots, NULL, &fresh));
    CLOSE(rss_of(fresh), rss, 1e-12);
    OK(knotfit_fit_sweep_knots(fresh, 0.1, 1));
    FAILS(knotfit_fit_remove_last_knots(fresh, 99), KNOTFIT_ERROR_INVALID_ARGUMENT, "99");
    knotfit_fit_free(fresh);

    CHECK(rss_of(watch->fit) == watch->rss_before);
    watch->calls++;
    return step == 2 ? -1 : 0;
}

static void a_callback_may_use_the_library(void)
{
    struct watch watch = {NULL, 0, 0};
    knotfit_options *options;
    OK(knotfit_options_new(&options));
    OK(knotfit_options_set_progress(options, refit, &watch));
    OK(knotfit_fit_new(titanium_x, titanium_y, NULL, TITANIUM_N, (double[]){700, 800, 900, 1000}, 4, options, &watch.fit));
    watch.rss_before = rss_of(watch.fit);
    OK(knotfit_fit_sweep_knots(watch.fit, 0.001, 8));
    CHECK(watch.calls == 2 && rss_of(watch.fit) < watch.rss_before);
    knotfit_fit_free(watch.fit);
    knotfit_options_free(options);
}

int main(void)
{
    RUN(a_callback_may_use_the_library);
    return 0;
}
