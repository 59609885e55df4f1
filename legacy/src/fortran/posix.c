/* What the messages need of a POSIX system. windows.c is its counterpart. */
#define _GNU_SOURCE
#include <locale.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>

#ifdef __APPLE__
#include <xlocale.h>
#endif

typedef void function(void);

/* libgfortran gives a thread a locale of its own for the length of a formatted statement. */
int knotfit_shim_in_formatted_statement(void) { return uselocale(0) != LC_GLOBAL_LOCALE; }

void knotfit_shim_at_exit(function *handler) { atexit(handler); }

void knotfit_shim_at_fork(function *before, function *in_parent, function *in_child) {
    pthread_atfork(before, in_parent, in_child);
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
