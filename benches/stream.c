/* Sends generated points through a stream, and prints the seconds spent in the library, the peak
 * resident megabytes, the mean square residual and the fit's largest distance from the true curve.
 * Usage: stream POINTS sorted|shuffled
 */
#define _POSIX_C_SOURCE 200809L
#include <math.h>
#include <string.h>
#include <time.h>

#include "../examples-c/try.h"

enum { CHUNK = 50000, N_KNOTS = 100 };

static double seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* Unlike getrusage, this leaves out what the parent held when it started us. */
static double peak_megabytes(void)
{
    char line[256];
    double kilobytes = NAN;
    FILE *status = fopen("/proc/self/status", "r");
    while (status && fgets(line, sizeof line, status))
        sscanf(line, "VmHWM: %lf", &kilobytes);
    return kilobytes * 1024 / 1e6;
}

/* Uniform on [0, 1), by Knuth's linear congruential generator. */
static double uniform(void)
{
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (double)(int64_t)(state >> 11) / 9007199254740992.0;
}

static double curve(double x)
{
    return 20 * x * x * (x - 0.3) * (x - 0.7) * (x - 1);
}

int main(int argc, char **argv)
{
    static double x[CHUNK], y[CHUNK], knots[N_KNOTS];
    if (argc != 3)
        return EXIT_FAILURE;
    double n = atof(argv[1]), spent = 0, rss, distance = 0;
    int sorted = strcmp(argv[2], "sorted") == 0;
    knotfit_stream *stream;
    knotfit_fit *fit;
    knotfit_spline *spline;

    for (int i = 0; i < N_KNOTS; i++)
        knots[i] = (i + 1.0) / (N_KNOTS + 1);
    TRY(knotfit_stream_new(0, 1, knots, N_KNOTS, NULL, &stream));
    for (double done = 0; done < n; done += CHUNK) {
        for (int i = 0; i < CHUNK; i++) {
            x[i] = sorted ? (done + i) / n : uniform();
            y[i] = curve(x[i]) + uniform() - 0.5;
        }
        spent -= seconds();
        TRY(knotfit_stream_add(stream, x, y, NULL, CHUNK));
        spent += seconds();
    }
    spent -= seconds();
    TRY(knotfit_stream_fit(stream, knots, N_KNOTS, &fit));
    spent += seconds();

    TRY(knotfit_fit_rss(fit, &rss));
    TRY(knotfit_fit_spline(fit, &spline));
    TRY(knotfit_spline_eval(spline, 0, knots, N_KNOTS, y));
    for (int i = 0; i < N_KNOTS; i++)
        distance = fmax(distance, fabs(y[i] - curve(knots[i])));
    printf("%g %g %.9g %g\n", spent, peak_megabytes(), rss / n, distance);
    return 0;
}
