/* The evaluators of one point, on sound and on damaged splines, under each floating-point
 * environment. Flushing subnormals keeps them from their shortcuts, so this also compares the two
 * ways. Each array touches a page that cannot be read, since Valgrind never takes a shortcut. */
#define _DEFAULT_SOURCE
#include <fenv.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "knotfit_legacy.h"

typedef knotfit_legacy_real real;
enum { PAGE = 1 << 16, CASES = 40000, ENVIRONMENTS = 5 };

#ifdef __x86_64__
#include <xmmintrin.h>
/* The default; every trap, and rounding up; rounding down; flushing results; flushing operands. */
static const unsigned settings[ENVIRONMENTS] = {0x1f80, 0x4000, 0x3f80, 0x9f80, 0x1fc0};
static void enter(int i) { _mm_setcsr(settings[i]); }
static int is_still(int i) { return _mm_getcsr() == settings[i]; }
#else
static const int settings[ENVIRONMENTS] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
static void enter(int i) { fesetround(settings[i]), feclearexcept(FE_ALL_EXCEPT); }
static int is_still(int i) { return fegetround() == settings[i] && !fetestexcept(FE_ALL_EXCEPT); }
#endif

static int below(int n) { return (int)(lrand48() % n); }

/* Room for an array, at the start or at the end of readable memory. */
static void *fenced(int which, size_t size) {
    static char *pages[4];
    if (!pages[which]) {
        char *three = mmap(NULL, 3 * PAGE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        pages[which] = three + PAGE;
        if (mprotect(pages[which], PAGE, PROT_READ | PROT_WRITE)) exit(2);
    }
    return pages[which] + (below(2) ? PAGE - size : 0);
}

static double scale(void) {
    const double scales[] = {FLT_MIN / 8, DBL_MIN / 8, FLT_MAX / 4, DBL_MAX / 4};
    return below(5) ? 1 : scales[below(4)];
}

static int n, k, derivative, side;
static real *t, *c, x;
static double *lamda, *d, at;

/* `n` B-splines of order `k`. Where there is room, `c` also serves as a table of pieces. */
static void invent(void) {
    const double width = scale(), height = scale(), wild[] = {NAN, INFINITY, 0, -1};
    const int repeats = !below(3), clamped = below(2);
    k = below(4) ? 4 : 1 + below(6), n = 4 + below(below(2) ? 12 : 90), n = n < k ? k : n;
    derivative = below(6), side = below(2);
    t = fenced(0, (n + k) * sizeof *t), c = fenced(1, n * sizeof *c);
    lamda = fenced(2, (n + k) * sizeof *lamda), d = fenced(3, n * sizeof *d);
    for (int i = 0; i < n + k; i++) {
        const int stays = (clamped && (i < k || i > n)) || (repeats && !below(4));
        lamda[i] = i == 0 ? -width : lamda[i - 1] + (stays ? 0 : drand48() * width / 8);
    }
    at = below(4) ? lamda[0] + (1.1 * drand48() - 0.05) * (lamda[n + k - 1] - lamda[0])
                  : lamda[below(n + k)];
    for (int i = 0; i < n; i++) d[i] = (drand48() - 0.5) * height;
    if (!below(4)) lamda[below(n + k)] = wild[below(4)];
    if (!below(20)) d[below(n)] = wild[below(4)];
    if (!below(50)) at = wild[below(4)];
    for (int i = 0; i < n + k; i++) t[i] = (real)lamda[i];
    for (int i = 0; i < n; i++) c[i] = (real)d[i];
    x = (real)at;
}

typedef struct {
    double nag[5];
    real imsl[9];
    int codes[10];
} results;

static void evaluate(results *r) {
    const int one = 1, knots = n + k, pieces = n / k, cubics = n / 4, points = cubics + 1;
    const real *breaks = t + knots - points, *table = c + n - 4 * cubics;
    real *s = r->imsl;
    int *code = r->codes;
    memset(r, 0, sizeof *r);
    /* Where knots are out of order, the interval that is found depends on the one before. */
    csval_(&x, &one, t, c);
    *s++ = bsval_(&x, &k, t, &n, c), *code++ = iercd_();
    *s++ = bsder_(&derivative, &x, &k, t, &n, c), *code++ = iercd_();
    *s++ = ppval_(&x, &k, &pieces, t, c), *code++ = iercd_();
    *s++ = ppder_(&derivative, &x, &k, &pieces, t, c), *code++ = iercd_();
    *s++ = csval_(&x, &cubics, breaks, table), *code++ = iercd_();
    *s++ = csder_(&derivative, &x, &cubics, breaks, table), *code++ = iercd_();
    icsevu_(breaks, c, &points, table + cubics, &cubics, &x, s++, &one, code++);
    dcsevu_(t, c, &points, table + cubics, &cubics, &x, s, &one, s + 1, &side, code++);
    if (k == 4) {
        code[0] = code[1] = 1;
        e02bbf_(&knots, lamda, d, &at, r->nag, code);
        e02bcf_(&knots, lamda, d, &at, &side, r->nag + 1, code + 1);
    }
}

int main(void) {
    const int zero = 0;
    int level, failures = 0;
    results first, again;
    erset_(&zero, &zero, &zero), uerset_(&zero, &level);
    srand48(1);
    for (int i = 0; i < CASES; i++) {
        invent();
        for (int environment = 0; environment < ENVIRONMENTS; environment++) {
            int is_kept;
            enter(environment);
            evaluate(environment ? &again : &first);
            is_kept = is_still(environment);
            enter(0);
            if (!is_kept || (environment && memcmp(&first, &again, sizeof first))) {
                puts(is_kept ? "the results differ" : "the environment has changed");
                printf("case %d, environment %d\n", i, environment);
                return 1;
            }
        }
        failures += first.codes[0] != 0;
    }
    if (failures > CASES / 20 && failures < CASES / 2) puts("PASSED");
    return 0;
}
