/* The traps of gfortran's -ffpe-trap=invalid,zero,overflow. Many ARM processors have none. */
#ifndef TRAPS_H
#define TRAPS_H

#ifdef _WIN32
#include <xmmintrin.h>

enum { TRAP_MASKS = 0x0d, SSE_SHIFT = 7 };

/* Those of the x87 unit, and above them those of SSE. */
static inline int traps(void)
{
    unsigned short x87;
    __asm__ volatile("fnstcw %0" : "=m"(x87));
    return (~x87 & TRAP_MASKS) | (int)(~_mm_getcsr() & TRAP_MASKS << SSE_SHIFT);
}

static inline void set_traps(int on)
{
    const unsigned short x87 = on ? 0x37f & ~TRAP_MASKS : 0x37f;
    __asm__ volatile("fnclex; fldcw %0" : : "m"(x87));
    _mm_setcsr(on ? 0x1f80 & ~(TRAP_MASKS << SSE_SHIFT) : 0x1f80);
}
#else
#include <fenv.h>

static inline int traps(void) { return fegetexcept(); }

static inline void set_traps(int on)
{
    (on ? feenableexcept : fedisableexcept)(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
}
#endif

#endif
