/*
 * knotfit: drop-in spline routines for programs written for FXDKNT, IMSL and NAG.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * Generated from legacy/src by `make legacy-header`; do not edit.
 *
 * Link with -lknotfit_legacy_r8, or define KNOTFIT_LEGACY_R4 before this header and link with
 * -lknotfit_legacy_r4. These are Fortran's conventions: every argument is a pointer, and matrices
 * are stored by columns. docs/legacy.md gives the layouts and the error codes.
 */
#ifndef KNOTFIT_LEGACY_H
#define KNOTFIT_LEGACY_H

#ifdef KNOTFIT_LEGACY_R4
typedef float knotfit_legacy_real;
#else
typedef double knotfit_legacy_real;
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- de Boor and Rice 1968 ---- */

/* The squared L2 error of the least-squares cubic spline that COMMON /INPUT/ asks for; the rest
 * goes to COMMON /OUTPUT/. In MODE 3 `change` is the place of the knot being varied. Otherwise it
 * chooses a report: 0 none, 1 in full, 2 the errors, 3 the error curve. */
knotfit_legacy_real fxdknt_(const knotfit_legacy_real *change);

/* ---- IMSL Edition 9 ---- */

/* Least-squares cubic spline on given knots, by the trapezoid rule. `mode` 0 starts a fit on `xk`,
 * ends included; 1 and 2 add `nxk` knots or drop the last -`nxk`; 3 moves the last to `xk[0]`; 4
 * returns the knots. `wk` is not used. */
void icsfku_(const knotfit_legacy_real *x, const knotfit_legacy_real *f, const int *nx,
    const int *mode, knotfit_legacy_real *xk, int *nxk, knotfit_legacy_real *y,
    knotfit_legacy_real *c, const int *ic, knotfit_legacy_real *error, knotfit_legacy_real *wk,
    int *ier);

/* Least-squares cubic spline whose interior knots `xk` are improved by VARYKNOT's sweeps. `wk` is
 * not used. */
void icsvku_(const knotfit_legacy_real *x, const knotfit_legacy_real *f, const int *nx,
    knotfit_legacy_real *xk, const int *nxk, knotfit_legacy_real *y, knotfit_legacy_real *c,
    const int *ic, knotfit_legacy_real *error, knotfit_legacy_real *wk, int *ier);

/* The values `s` of the spline at the `m` points `u`. */
void icsevu_(const knotfit_legacy_real *x, const knotfit_legacy_real *y, const int *nx,
    const knotfit_legacy_real *c, const int *ic, const knotfit_legacy_real *u,
    knotfit_legacy_real *s, const int *m, int *ier);

/* The first derivatives `ds` at the first `m1` points `u`, and the second `dds` at the first `m2`.
 * */
void dcsevu_(const knotfit_legacy_real *x, const knotfit_legacy_real *y, const int *nx,
    const knotfit_legacy_real *c, const int *ic, const knotfit_legacy_real *u,
    knotfit_legacy_real *ds, const int *m1, knotfit_legacy_real *dds, const int *m2, int *ier);

/* The integral `q` of the spline from `a` to `b`. */
void dcsqdu_(const knotfit_legacy_real *x, const knotfit_legacy_real *y, const int *nx,
    const knotfit_legacy_real *c, const int *ic, const knotfit_legacy_real *a,
    const knotfit_legacy_real *b, knotfit_legacy_real *q, int *ier);

/* Prints a line with the class of `ier`, its value and the six characters of `name`. */
void uertst_(const int *ier, const char *name);

/* Sets the print level, from 0 (nothing) to 4 (everything), and returns the previous one. */
void uerset_(const int *level, int *levold);

/* `iopt` 1 returns the input and message units, 2 sets the first and 3 sets the second. */
void ugetio_(const int *iopt, int *nin, int *nout);

#ifdef __cplusplus
}
#endif

#endif /* KNOTFIT_LEGACY_H */
