/* Weak references to what the calling program may have. Each is null if it is absent, in both
 * shared and static links. Nothing here may be defined by us: an unrelated program has its own
 * /INPUT/, of another size. */
#define _GNU_SOURCE
#include <locale.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define WEAK __attribute__((weak))

/* FXDKNT's COMMON blocks, and its trend and weight functions. */

typedef void function(void);
extern char input_[] WEAK, output_[] WEAK;
extern function t_ WEAK, w_ WEAK;

void *knotfit_shim_input(void) { return input_; }
void *knotfit_shim_output(void) { return output_; }
function *knotfit_shim_trend(void) { return t_; }
function *knotfit_shim_weight(void) { return w_; }

/* Programs replace UERTST and UGETIO to redirect messages. A call from here goes through the
 * linker and finds theirs, where Rust would bind to ours. */

void uertst_(int *ier, const char *name, size_t length);
void ugetio_(int *iopt, int *nin, int *nout);

void knotfit_shim_uertst(int ier, const char *name) { uertst_(&ier, name, 6); }

int knotfit_shim_message_unit(void) {
    int query = 1, nin = 0, nout = 0;
    ugetio_(&query, &nin, &nout);
    return nout;
}

/* Output through libgfortran, by the calls that gfortran 8 and later compile a WRITE into.
 * Every program that writes has them, even if it links libgfortran statically. */

enum { HAS_IOSTAT = 1 << 5, HAS_RECL = 1 << 7, HAS_FORMAT = 1 << 12, STANDARD_ERROR = 0 };

typedef struct {
    int32_t flags, unit;
    const char *source;
    int32_t source_line;
    size_t iomsg_length;
    char *iomsg;
    int32_t *iostat;
    int64_t rec;
    void *size, *iolength, *internal_unit;
    const char *format;
    size_t format_length;
    void *rest[128]; /* Twice what libgfortran uses. */
} statement;

void _gfortran_st_write(statement *) WEAK;
void _gfortran_transfer_character_write(statement *, const char *, size_t) WEAK;
void _gfortran_st_write_done(statement *) WEAK;
void _gfortran_st_open(statement *) WEAK;
void _gfortran_st_flush(statement *) WEAK; /* Only if the program has a FLUSH, when static. */

int knotfit_shim_has_units(void) { return _gfortran_transfer_character_write && _gfortran_st_open; }

/* libgfortran gives a thread a locale of its own for the length of a formatted statement. */
int knotfit_shim_in_formatted_statement(void) { return uselocale(0) != LC_GLOBAL_LOCALE; }

/* Writes one record, and returns whether that was possible. */
int knotfit_shim_write_unit(int unit, const char *line, size_t length) {
    int32_t status = 0, ignored = 0;
    statement write = {.flags = HAS_IOSTAT | HAS_FORMAT, .unit = unit, .iostat = &status,
                       .format = "(A)", .format_length = 3};
    statement flush = {.flags = HAS_IOSTAT, .unit = unit, .iostat = &ignored};
    _gfortran_st_write(&write);
    _gfortran_transfer_character_write(&write, line, length);
    _gfortran_st_write_done(&write);
    if (_gfortran_st_flush) _gfortran_st_flush(&flush);
    return status == 0;
}

/* Returns once no statement holds the unit. OPEN with RECL=0 takes its lock and then fails, so it
 * changes nothing, even if the unit has been closed meanwhile. */
void knotfit_shim_wait_for_unit(int unit) {
    int32_t ignored = 0;
    statement open = {.flags = HAS_IOSTAT | HAS_RECL, .unit = unit, .iostat = &ignored};
    _gfortran_st_open(&open);
}

static __thread sigset_t programs_mask;

void knotfit_shim_block_signals(void) {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &programs_mask);
}

void knotfit_shim_restore_signals(void) { pthread_sigmask(SIG_SETMASK, &programs_mask, NULL); }

/* Two threads take turns on one processor several times faster than one can wake another. */
#ifdef __linux__
int knotfit_shim_processor(void) { return sched_getcpu(); }

void knotfit_shim_stay_on(int processor) {
    cpu_set_t set;
    if (processor < 0 || processor == sched_getcpu()) return;
    CPU_ZERO(&set);
    CPU_SET(processor, &set);
    sched_setaffinity(0, sizeof set, &set);
}
#else
int knotfit_shim_processor(void) { return -1; }
void knotfit_shim_stay_on(int processor) { (void)processor; }
#endif

void knotfit_shim_write_stream(int unit, const char *line, size_t length) {
    FILE *stream = unit == STANDARD_ERROR ? stderr : stdout;
    fprintf(stream, "%.*s\n", (int)length, line); /* One call, which no other thread can split. */
    fflush(stream);
}

/* In a wholly static program, libgfortran concludes from Rust's use of threads that it has all
 * of these, to which its own references are weak. So they must be linked too. */
#if defined(__GLIBC__) && __has_attribute(retain)
#define KEEP(name) (function *)pthread_##name
__attribute__((used, retain)) static function *const thread_functions[] = {
    KEEP(mutex_init),    KEEP(mutex_lock),    KEEP(mutex_trylock), KEEP(mutex_unlock),
    KEEP(mutex_destroy), KEEP(cond_init),     KEEP(cond_wait),     KEEP(cond_broadcast),
    KEEP(cond_destroy),  KEEP(rwlock_rdlock), KEEP(rwlock_wrlock), KEEP(rwlock_unlock),
    KEEP(key_delete),    KEEP(getspecific),   KEEP(setspecific),
};
#endif
