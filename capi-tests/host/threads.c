/* Handles shared by many threads, each thread's own message, and a fork after a threaded fit. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#ifndef _WIN32
#include <sys/wait.h>
#include <unistd.h>
#endif

#include "data.h"

enum { THREADS = 16, ROUNDS = 20 };

static knotfit_options *options;
static knotfit_fit *shared;
static pthread_barrier_t start;

struct reading {
    int index;
    double results[4];
};

/* Reads a fit whose spline has not been solved for yet, and works on a clone of it. */
static void read_fit(const knotfit_fit *fit, double *results)
{
    knotfit_fit *clone;
    results[0] = fit_at(fit, 0, 0.42);
    results[1] = fit_at(fit, 2, 0.42);
    OK(knotfit_fit_errors(fit, &results[2], NULL, NULL, NULL));
    OK(knotfit_fit_clone(fit, &clone));
    OK(knotfit_fit_sweep_knots(clone, 0.1, 2));
    results[3] = rss_of(clone);
    knotfit_fit_free(clone);
}

static void *reader(void *argument)
{
    struct reading *reading = argument;
    char words[32];
    knotfit_options *own;
    OK(knotfit_options_clone(options, &own));
    CHECK(knotfit_options_set_order(own, 100 + (size_t)reading->index) != KNOTFIT_OK);
    knotfit_options_free(own);

    pthread_barrier_wait(&start);
    read_fit(shared, reading->results);
    sprintf(words, "order is %d;", 100 + reading->index);
    CHECK(strstr(knotfit_last_error(), words) != NULL);
    return NULL;
}

static void many_threads_share_a_fit(void)
{
    pthread_t threads[THREADS];
    struct reading readings[THREADS];
    double alone[4];
    pthread_barrier_init(&start, NULL, THREADS);
    for (int round = 0; round < ROUNDS; round++) {
        OK(knotfit_fit_vary_knot(shared, 2, 0.4 + 0.01 * round, NULL));
        for (int i = 0; i < THREADS; i++) {
            readings[i].index = i;
            CHECK(pthread_create(&threads[i], NULL, reader, &readings[i]) == 0);
        }
        for (int i = 0; i < THREADS; i++)
            pthread_join(threads[i], NULL);
        read_fit(shared, alone);
        for (int i = 0; i < THREADS; i++)
            CHECK(memcmp(readings[i].results, alone, sizeof alone) == 0);
    }
}

static double threaded_rss(void)
{
    knotfit_fit *fit;
    OK(knotfit_fit_new(x, y, NULL, N, knots, N_KNOTS, options, &fit));
    double rss = rss_of(fit);
    knotfit_fit_free(fit);
    return rss;
}

static void the_number_of_threads_changes_no_bit(void)
{
    OK(knotfit_options_set_threads(options, 1));
    double alone = threaded_rss();
    OK(knotfit_options_set_threads(options, 4));
    CHECK(threaded_rss() == alone);
}

#ifndef _WIN32
static void a_forked_child_can_use_threads_too(void)
{
    int status;
    double rss = threaded_rss();
    pid_t child = fork();
    if (child == 0) {
        alarm(60); /* a hang is a failure */
        _exit(threaded_rss() == rss ? 0 : 1);
    }
    CHECK(waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) == 0);
}
#endif

int main(void)
{
    make_data();
    OK(knotfit_options_new(&options));
    OK(knotfit_options_set_threads(options, 4));
    OK(knotfit_fit_new(x, y, NULL, N, knots, N_KNOTS, options, &shared));
    RUN(many_threads_share_a_fit);
    RUN(the_number_of_threads_changes_no_bit);
#ifndef _WIN32
    RUN(a_forked_child_can_use_threads_too);
#endif
    return 0;
}
