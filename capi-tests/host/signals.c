/* A thread is cancelled inside the library, and signals come while the library has threads. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#include <signal.h>
#include <unistd.h>

#include "data.h"

static knotfit_options *options;
static int calls_completed;

static void fit_with_threads(void)
{
    knotfit_spline *spline;
    OK(knotfit_lsq(x, y, NULL, N, knots, N_KNOTS, options, &spline));
    knotfit_spline_free(spline);
}

static int32_t cancellation_point(void *user, size_t step, double rss, const double *at, size_t n)
{
    (void)user, (void)step, (void)rss, (void)at, (void)n;
    pthread_testcancel();
    return 0;
}

/* The request is pending from the start, so the first cancellation point would act on it. */
static void *cancelled(void *searching)
{
    knotfit_fit *fit;
    pthread_cancel(pthread_self());
    for (int round = 0; round < 20; round++)
        fit_with_threads();
    OK(knotfit_fit_new(x, y, NULL, N, knots, N_KNOTS, searching, &fit));
    OK(knotfit_fit_sweep_knots(fit, 0.1, 1));
    knotfit_fit_free(fit);
    calls_completed++;
    pthread_testcancel();
    return NULL;
}

static void a_cancellation_waits_for_the_end_of_the_call(void)
{
    knotfit_options *searching;
    pthread_t thread;
    void *result;
    OK(knotfit_options_clone(options, &searching));
    OK(knotfit_options_set_threads(searching, 0));
    OK(knotfit_options_set_progress(searching, cancellation_point, NULL));
    CHECK(pthread_create(&thread, NULL, cancelled, searching) == 0);
    CHECK(pthread_join(thread, &result) == 0 && result == PTHREAD_CANCELED && calls_completed == 1);
    knotfit_options_free(searching);
}

static pthread_t caller;
static volatile sig_atomic_t handled, strayed, done;

static void handle(int signal)
{
    (void)signal;
    handled = 1;
    if (!pthread_equal(pthread_self(), caller))
        strayed = 1;
}

static void *fit_until_done(void *signals)
{
    sigset_t after;
    caller = pthread_self();
    pthread_sigmask(SIG_UNBLOCK, signals, NULL);
    for (int round = 0; round < 200 || !handled; round++)
        fit_with_threads();
    pthread_sigmask(SIG_BLOCK, signals, &after);
    CHECK(!sigismember(&after, SIGUSR1) && !sigismember(&after, SIGTERM));
    done = 1;
    return NULL;
}

/* Of the host's threads only the caller takes the signal. While that runs the handler the signal
 * is blocked there, and the next would go to any worker that accepted it. */
static void the_workers_take_no_signals(void)
{
    struct sigaction action = {.sa_handler = handle};
    sigset_t signals;
    pthread_t thread;
    sigemptyset(&signals);
    sigaddset(&signals, SIGUSR1);
    CHECK(sigaction(SIGUSR1, &action, NULL) == 0 && pthread_sigmask(SIG_BLOCK, &signals, NULL) == 0);
    CHECK(pthread_create(&thread, NULL, fit_until_done, &signals) == 0);
    while (!done) {
        for (int burst = 0; burst < 20; burst++)
            kill(getpid(), SIGUSR1);
        nanosleep(&(struct timespec){.tv_nsec = 20000}, NULL);
    }
    CHECK(pthread_join(thread, NULL) == 0 && !strayed);
}

int main(void)
{
    make_data();
    OK(knotfit_options_new(&options));
    OK(knotfit_options_set_threads(options, 4));
    RUN(a_cancellation_waits_for_the_end_of_the_call);
    RUN(the_workers_take_no_signals);
    return 0;
}
