/* Streams: two halves of the titanium data, joined through an exported state. */
#include "../../examples-c/titanium.h"
#include "check.h"

static const double knots[] = {675, 755, 835, 915, 995};

static knotfit_stream *stream_of(size_t first, size_t n)
{
    knotfit_stream *stream;
    OK(knotfit_stream_new(595, 1075, knots, 5, NULL, &stream));
    OK(knotfit_stream_add(stream, titanium_x + first, titanium_y + first, NULL, n));
    return stream;
}

static void halves_merge_to_the_whole(void)
{
    knotfit_stream *left = stream_of(0, 20), *right = stream_of(20, 29), *sent, *all;
    knotfit_fit *fit, *expected;
    double state[200], own[5];
    size_t length, count;

    OK(knotfit_stream_export(right, state, COUNT(state), &length));
    FAILS(knotfit_stream_import(state, length - 1, NULL, &sent), KNOTFIT_ERROR_INVALID_FORMAT, "checksum");
    OK(knotfit_stream_import(state, length, NULL, &sent));
    OK(knotfit_stream_clone(left, &all));
    OK(knotfit_stream_merge(all, sent));
    OK(knotfit_stream_count(all, &count));
    CHECK(count == TITANIUM_N);

    OK(knotfit_stream_knots(all, own, 5, NULL));
    OK(knotfit_stream_fit(all, own, 5, &fit));
    OK(knotfit_fit_new(titanium_x, titanium_y, NULL, TITANIUM_N, knots, 5, NULL, &expected));
    CLOSE(rss_of(fit), rss_of(expected), 1e-13);
    CLOSE(fit_at(fit, 0, 900), fit_at(expected, 0, 900), 1e-13);
    FAILS(knotfit_fit_residuals(fit, NULL, 0, &count), KNOTFIT_ERROR_UNSUPPORTED, "stream");

    knotfit_fit_free(fit);
    knotfit_fit_free(expected);
    knotfit_stream_free(left);
    knotfit_stream_free(right);
    knotfit_stream_free(sent);
    knotfit_stream_free(all);
}

static void bad_input_is_named(void)
{
    knotfit_stream *stream = stream_of(0, 49), *none;
    knotfit_options *options;
    knotfit_fit *fit;
    FAILS(knotfit_stream_new(1, 0, NULL, 0, NULL, &none), KNOTFIT_ERROR_INVALID_ARGUMENT, "domain");
    FAILS(knotfit_stream_add(stream, (double[]){0}, knots, NULL, 1), KNOTFIT_ERROR_INVALID_DATA, "x[0]");
    FAILS(knotfit_stream_merge(stream, stream), KNOTFIT_ERROR_INVALID_ARGUMENT, "itself");
    FAILS(knotfit_stream_fit(stream, (double[]){900}, 1, &fit), KNOTFIT_ERROR_INVALID_KNOTS, "900");
    OK(knotfit_options_new(&options));
    OK(knotfit_options_set_weighting(options, KNOTFIT_WEIGHTING_TRAPEZOID));
    FAILS(knotfit_stream_new(0, 1, NULL, 0, options, &none), KNOTFIT_ERROR_UNSUPPORTED, "weighting");
    knotfit_options_free(options);
    knotfit_stream_free(stream);
}

int main(void)
{
    RUN(halves_merge_to_the_whole);
    RUN(bad_input_is_named);
    return 0;
}
