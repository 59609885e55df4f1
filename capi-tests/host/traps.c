/* Linked into a program, this turns on the traps. */
#define _GNU_SOURCE
#include "traps.h"

__attribute__((constructor)) static void enable_traps(void)
{
    set_traps(1);
}
