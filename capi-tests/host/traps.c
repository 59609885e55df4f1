/* Linked into a program, this turns on the traps of gfortran's -ffpe-trap=invalid,zero,overflow. */
#define _GNU_SOURCE
#include <fenv.h>

__attribute__((constructor)) static void enable_traps(void)
{
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
}
