/* The library, named by the argument, is loaded, used with threads and unloaded, again and again:
 * more often than a process has keys for thread-local storage. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <pthread.h>

#include "../c/check.h"

/* This program is not linked with the library, so it reports by itself. */
#define REQUIRE(condition) ((condition) ? (void)0 : (puts("failed: " #condition), exit(1)))
#define LOAD(name) __typeof__(knotfit_##name) *name; \
    *(void **)&name = dlsym(library, "knotfit_" #name)

enum { N = 70000, ROUNDS = 1200 };

static void *reload(void *path)
{
    static double x[N];
    for (int i = 0; i < N; i++)
        x[i] = i;
    for (int round = 0; round < ROUNDS; round++) {
        void *library = dlopen(path, RTLD_NOW);
        REQUIRE(library != NULL);
        LOAD(options_new);
        LOAD(options_set_threads);
        LOAD(options_free);
        LOAD(lsq);
        LOAD(spline_eval);
        LOAD(spline_free);
        LOAD(last_error);

        knotfit_options *options;
        knotfit_spline *spline;
        double value;
        REQUIRE(options_new(&options) == KNOTFIT_OK && options_set_threads(options, 2) == KNOTFIT_OK);
        REQUIRE(lsq(x, x, NULL, 2, NULL, 0, options, &spline) != KNOTFIT_OK && *last_error());
        REQUIRE(lsq(x, x, NULL, N, NULL, 0, options, &spline) == KNOTFIT_OK);
        REQUIRE(spline_eval(spline, 1, x, 1, &value) == KNOTFIT_OK && fabs(value - 1) < 1e-12);
        spline_free(spline);
        options_free(options);
        REQUIRE(dlclose(library) == 0);
        REQUIRE(dlopen(path, RTLD_NOW | RTLD_NOLOAD) == NULL);
    }
    return NULL;
}

int main(int argc, char **argv)
{
    /* In a thread, so that any destructor that the library left behind runs after it is gone. */
    pthread_t thread;
    REQUIRE(argc == 2 && pthread_create(&thread, NULL, reload, argv[1]) == 0);
    REQUIRE(pthread_join(thread, NULL) == 0);
    puts("ok");
    return 0;
}
