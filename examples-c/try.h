/* The examples' error handling: print the library's message, and stop. */
#ifndef TRY_H
#define TRY_H

#include <stdio.h>
#include <stdlib.h>

#include <knotfit.h>

static void TRY(knotfit_status status)
{
    if (status != KNOTFIT_OK) {
        fprintf(stderr, "knotfit: %s\n", knotfit_last_error());
        exit(EXIT_FAILURE);
    }
}

#endif
