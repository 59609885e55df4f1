/* Weak references to what the calling program may have. Each is null if it is absent, in both
 * shared and static links. Nothing here may be defined by us: an unrelated program has its own
 * /INPUT/, of another size. */
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

/* A DLL cannot refer to its program, so it asks what that exports. Microsoft's compiler has no
 * weak references at all. */
#ifdef _WIN32
void *knotfit_shim_exported(const char *name);
#define EXPORTED(type, name) ((type *)knotfit_shim_exported(#name))
#else
#define EXPORTED(type, name) ((type *)NULL)
#endif

#ifdef _MSC_VER
#define MAY_HAVE(type, name) static type *find_##name(void) { return EXPORTED(type, name); }
#else
/* MinGW forgets that a reference is weak, unless it is from data. */
#define MAY_HAVE(type, name)                           \
    extern type name __attribute__((weak));            \
    static type *find_##name(void) {                   \
        static type *volatile linked = &name;          \
        return linked ? linked : EXPORTED(type, name); \
    }
#endif

/* FXDKNT's COMMON blocks, and its trend and weight functions. */

typedef struct block block;
typedef void function(void);
MAY_HAVE(block, input_)
MAY_HAVE(block, output_)
MAY_HAVE(function, t_)
MAY_HAVE(function, w_)

void *knotfit_shim_input(void) { return find_input_(); }
void *knotfit_shim_output(void) { return find_output_(); }
function *knotfit_shim_trend(void) { return find_t_(); }
function *knotfit_shim_weight(void) { return find_w_(); }

/* Programs replace UERTST and UGETIO to redirect messages. A call from here goes through the
 * linker and finds theirs, where Rust would bind to ours. */

typedef void error_printer(int *ier, const char *name, size_t length);
typedef void unit_keeper(int *iopt, int *nin, int *nout);
error_printer uertst_;
unit_keeper ugetio_;

void knotfit_shim_uertst(int ier, const char *name) {
    error_printer *theirs = EXPORTED(error_printer, uertst_);
    (theirs ? theirs : uertst_)(&ier, name, 6);
}

int knotfit_shim_message_unit(void) {
    unit_keeper *theirs = EXPORTED(unit_keeper, ugetio_);
    int query = 1, nin = 0, nout = 0;
    (theirs ? theirs : ugetio_)(&query, &nin, &nout);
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

typedef void step(statement *);
typedef void transfer(statement *, const char *, size_t);
MAY_HAVE(step, _gfortran_st_write)
MAY_HAVE(transfer, _gfortran_transfer_character_write)
MAY_HAVE(step, _gfortran_st_write_done)
MAY_HAVE(step, _gfortran_st_open)
MAY_HAVE(step, _gfortran_st_flush) /* Only if the program has a FLUSH, when static. */

int knotfit_shim_has_units(void) {
    return find__gfortran_transfer_character_write() && find__gfortran_st_open();
}

/* Writes one record, and returns whether that was possible. */
int knotfit_shim_write_unit(int unit, const char *line, size_t length) {
    int32_t status = 0, ignored = 0;
    statement write = {.flags = HAS_IOSTAT | HAS_FORMAT, .unit = unit, .iostat = &status,
                       .format = "(A)", .format_length = 3};
    statement flush = {.flags = HAS_IOSTAT, .unit = unit, .iostat = &ignored};
    find__gfortran_st_write()(&write);
    find__gfortran_transfer_character_write()(&write, line, length);
    find__gfortran_st_write_done()(&write);
    if (find__gfortran_st_flush()) find__gfortran_st_flush()(&flush);
    return status == 0;
}

/* Returns once no statement holds the unit. OPEN with RECL=0 takes its lock and then fails, so it
 * changes nothing, even if the unit has been closed meanwhile. */
void knotfit_shim_wait_for_unit(int unit) {
    int32_t ignored = 0;
    statement open = {.flags = HAS_IOSTAT | HAS_RECL, .unit = unit, .iostat = &ignored};
    find__gfortran_st_open()(&open);
}

void knotfit_shim_write_stream(int unit, const char *line, size_t length) {
    FILE *stream = unit == STANDARD_ERROR ? stderr : stdout;
    fprintf(stream, "%.*s\n", (int)length, line); /* One call, which no other thread can split. */
    fflush(stream);
}
