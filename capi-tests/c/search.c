/* Refining, placing and selecting knots, and their settings. */
#include "../../examples-c/titanium.h"
#include "check.h"

static const double equal_spacing[] = {675, 755, 835, 915, 995};

/* A fit of the titanium data, which takes the options over. */
static knotfit_fit *titanium(const double *knots, size_t n_knots, knotfit_options *options)
{
    knotfit_fit *fit;
    OK(knotfit_fit_new(titanium_x, titanium_y, NULL, TITANIUM_N, knots, n_knots, options, &fit));
    knotfit_options_free(options);
    return fit;
}

static knotfit_options *defaults(void)
{
    knotfit_options *options;
    OK(knotfit_options_new(&options));
    return options;
}

static int32_t stop_reason(const knotfit_fit *fit)
{
    int32_t reason;
    OK(knotfit_fit_stop_reason(fit, &reason));
    return reason;
}

static size_t knots_of(const knotfit_fit *fit, double knots[TITANIUM_N])
{
    size_t count;
    OK(knotfit_fit_knots(fit, knots, TITANIUM_N, &count));
    return count;
}

static void placing_finds_the_best_known_knots(void)
{
    const double best[] = {835.5013, 876.5012, 898.1678, 916.2799, 974.0174};
    double knots[TITANIUM_N];
    knotfit_fit *fit = titanium(NULL, 0, NULL);
    OK(knotfit_fit_place_knots(fit, 5));
    CHECK(rss_of(fit) <= 0.0074947 && stop_reason(fit) == KNOTFIT_STOP_CONVERGED);
    FAILS(knotfit_fit_place_knots(fit, 46), KNOTFIT_ERROR_UNDETERMINED, "at most 45 knots");
    FAILS(knotfit_fit_place_knots(fit, SIZE_MAX), KNOTFIT_ERROR_UNDETERMINED, "at most 45 knots");
    CHECK(knots_of(fit, knots) == 5);
    for (size_t i = 0; i < 5; i++)
        CLOSE(knots[i], best[i], 0.01);
    knotfit_fit_free(fit);
}

static void refining_obeys_pins_and_gaps(void)
{
    double knots[TITANIUM_N];
    knotfit_options *options = defaults();
    OK(knotfit_options_set_pinned_knots(options, &equal_spacing[2], 1));
    OK(knotfit_options_set_min_gap(options, 15));
    OK(knotfit_options_set_max_multiplicity(options, 1));
    knotfit_fit *fit = titanium(equal_spacing, 5, options);
    double before = rss_of(fit);
    OK(knotfit_fit_refine_knots(fit));
    CHECK(rss_of(fit) < before && knots_of(fit, knots) == 5 && knots[2] == 835);
    for (size_t i = 1; i < 5; i++)
        CHECK(knots[i] - knots[i - 1] >= 15);
    knotfit_fit_free(fit);
}

static void selecting_meets_a_target_or_says_how_near_it_came(void)
{
    double knots[TITANIUM_N], largest;
    knotfit_options *options = defaults();
    OK(knotfit_options_set_target(options, KNOTFIT_TARGET_RMS_ERROR, 0.013));
    OK(knotfit_options_set_effort(options, 0.5));
    knotfit_fit *fit = titanium(NULL, 0, options);
    OK(knotfit_fit_select_knots(fit));
    CHECK(knots_of(fit, knots) == 5 && stop_reason(fit) == KNOTFIT_STOP_TARGET_MET);
    OK(knotfit_fit_refine_knots(fit));
    knotfit_fit_free(fit);

    options = defaults();
    OK(knotfit_options_set_target(options, KNOTFIT_TARGET_MAX_ERROR, 0.05));
    OK(knotfit_options_set_scheme(options, KNOTFIT_SCHEME_LARGEST_ERROR));
    fit = titanium(NULL, 0, options);
    OK(knotfit_fit_select_knots(fit));
    OK(knotfit_fit_errors(fit, NULL, &largest, NULL, NULL));
    CHECK(largest <= 0.05);
    knotfit_fit_free(fit);

    options = defaults();
    OK(knotfit_options_set_target(options, KNOTFIT_TARGET_RMS_ERROR, 0.013));
    OK(knotfit_options_set_max_knots(options, 4));
    fit = titanium(NULL, 0, options);
    /* The best known rss with 4 knots is 0.0638277, over 49 points. */
    FAILS(knotfit_fit_select_knots(fit), KNOTFIT_ERROR_TARGET_NOT_MET, "reached is 0.03609");
    CHECK(knots_of(fit, knots) == 0 && stop_reason(fit) == KNOTFIT_STOP_NONE);
    knotfit_fit_free(fit);
}

static int32_t cancel_at_third(void *user, size_t step, double rss, const double *knots, size_t n_knots)
{
    CHECK(step == ++*(size_t *)user && rss > 0 && n_knots == 5 && knots[0] <= knots[4]);
    return step == 3;
}

static void a_search_can_be_stopped(void)
{
    double knots[TITANIUM_N];
    size_t steps = 0;
    knotfit_options *cancelling = defaults(), *thrifty = defaults();
    OK(knotfit_options_set_progress(cancelling, cancel_at_third, &steps));
    OK(knotfit_options_set_budget(thrifty, 10));
    knotfit_fit *cancelled = titanium(NULL, 0, cancelling), *spent = titanium(NULL, 0, thrifty);
    OK(knotfit_fit_place_knots(cancelled, 5));
    CHECK(steps == 3 && stop_reason(cancelled) == KNOTFIT_STOP_CANCELLED);
    OK(knotfit_fit_place_knots(spent, 5));
    CHECK(knots_of(spent, knots) == 5 && stop_reason(spent) == KNOTFIT_STOP_BUDGET);
    knotfit_fit_free(cancelled);
    knotfit_fit_free(spent);
}

/* No line passes through these three points, but a broken one does. */
static void a_search_can_start_where_a_polynomial_fails(void)
{
    const double through[][2] = {{0, 2}, {5, 2}, {10, 5}}, grid[] = {2, 4, 6, 8};
    double x[41], y[41], knots[TITANIUM_N];
    knotfit_fit *fits[2];
    knotfit_stream *stream;
    knotfit_options *options = defaults();
    OK(knotfit_options_set_order(options, 2));
    for (size_t i = 0; i < COUNT(through); i++)
        OK(knotfit_options_add_point_constraint(options, 0, through[i][0], through[i][1], through[i][1]));
    for (size_t i = 0; i < COUNT(x); i++) {
        x[i] = i / 4.0;
        y[i] = 2 + 0.75 * fmax(0, x[i] - 6);
    }
    FAILS(knotfit_fit_new(x, y, NULL, COUNT(x), NULL, 0, options, fits), KNOTFIT_ERROR_INFEASIBLE, "constraint 2");
    OK(knotfit_fit_new_feasible(x, y, NULL, COUNT(x), options, &fits[0]));
    OK(knotfit_stream_new(0, 10, grid, COUNT(grid), options, &stream));
    OK(knotfit_stream_add(stream, x, y, NULL, COUNT(x)));
    OK(knotfit_stream_fit_feasible(stream, &fits[1]));
    for (size_t i = 0; i < COUNT(fits); i++) {
        OK(knotfit_fit_place_knots(fits[i], 1));
        CHECK(knots_of(fits[i], knots) == 1 && fabs(knots[0] - 6) < 1e-6);
        knotfit_fit_free(fits[i]);
    }
    knotfit_stream_free(stream);
    knotfit_options_free(options);
}

static void bad_settings_are_refused(void)
{
    const double pins[] = {700, NAN};
    const knotfit_status invalid = KNOTFIT_ERROR_INVALID_ARGUMENT;
    knotfit_options *options = defaults();
    FAILS(knotfit_options_set_min_gap(options, -1), invalid, "gap is -1");
    FAILS(knotfit_options_set_effort(options, NAN), invalid, "effort is NaN");
    FAILS(knotfit_options_set_max_multiplicity(options, 33), invalid, "multiplicity is 33");
    FAILS(knotfit_options_set_scheme(options, 3), invalid, "KNOTFIT_SCHEME_");
    FAILS(knotfit_options_set_target(options, -1, 0), invalid, "KNOTFIT_TARGET_");
    FAILS(knotfit_options_set_target(options, KNOTFIT_TARGET_CRITERION, 1), invalid, "pass 0");
    FAILS(knotfit_options_set_target(options, KNOTFIT_TARGET_MAX_ERROR, -1), invalid, "error is -1");
    FAILS(knotfit_options_set_pinned_knots(options, pins, 2), KNOTFIT_ERROR_INVALID_KNOTS, "knots[1]");
    FAILS(knotfit_fit_refine_knots(NULL), KNOTFIT_ERROR_NULL_POINTER, "fit");
    knotfit_options_free(options);
}

int main(void)
{
    RUN(placing_finds_the_best_known_knots);
    RUN(refining_obeys_pins_and_gaps);
    RUN(selecting_meets_a_target_or_says_how_near_it_came);
    RUN(a_search_can_be_stopped);
    RUN(a_search_can_start_where_a_polynomial_fails);
    RUN(bad_settings_are_refused);
    return 0;
}
