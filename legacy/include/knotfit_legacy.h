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

/* The not-a-knot cubic interpolant: a line through two points, a parabola through three. */
void icsccu_(const knotfit_legacy_real *x, const knotfit_legacy_real *y, const int *nx,
    knotfit_legacy_real *c, const int *ic, int *ier);

/* The cubic interpolant whose second derivatives m satisfy 2 m(1) + BPAR(1) m(2) = BPAR(2) and
 * BPAR(3) m(NX-1) + 2 m(NX) = BPAR(4). */
void icsicu_(const knotfit_legacy_real *x, const knotfit_legacy_real *y, const int *nx,
    const knotfit_legacy_real *bpar, knotfit_legacy_real *c, const int *ic, int *ier);

/* The periodic cubic interpolant, which takes the first `y` for the last. `wk` is not used. */
void icspln_(const knotfit_legacy_real *x, const knotfit_legacy_real *y, const int *nx,
    knotfit_legacy_real *c, const int *ic, knotfit_legacy_real *wk, int *ier);

/* Akima's quasi-Hermite interpolant. `ic` must be at least `nx`. */
void iqhscu_(const knotfit_legacy_real *x, const knotfit_legacy_real *y, const int *nx,
    knotfit_legacy_real *c, const int *ic, int *ier);

/* The smoothest natural cubic spline for which the sum of ((s - `f`) / `df`)^2 is at most `sm`.
 * `wk` is not used. */
void icsscu_(const knotfit_legacy_real *x, const knotfit_legacy_real *f,
    const knotfit_legacy_real *df, const int *nx, const knotfit_legacy_real *sm,
    knotfit_legacy_real *y, knotfit_legacy_real *c, const int *ic, knotfit_legacy_real *wk,
    int *ier);

/* The natural cubic smoothing spline that generalised cross-validation chooses. `ijob` 2 demands
 * even spacing, and gives the same curve as 1. `wk` is not used. */
void icsscv_(const knotfit_legacy_real *x, const knotfit_legacy_real *f, const int *nx,
    knotfit_legacy_real *y, knotfit_legacy_real *c, const int *ic, const int *ijob,
    knotfit_legacy_real *wk, int *ier);

/* The not-a-knot bicubic interpolant of F(IC,NY), as its value, its slopes and its mixed derivative
 * at each node in C(2,IC,2,NY). `wk` is not used. */
void ibcccu_(const knotfit_legacy_real *f, const knotfit_legacy_real *x, const int *nx,
    const knotfit_legacy_real *y, const int *ny, knotfit_legacy_real *c, const int *ic,
    knotfit_legacy_real *wk, int *ier);

/* Its value `fl` at the point (`xl`, `yl`). The pieces at the edges continue outwards. */
void ibcevl_(const knotfit_legacy_real *x, const int *nx, const knotfit_legacy_real *y,
    const int *ny, const knotfit_legacy_real *c, const int *ic, const knotfit_legacy_real *xl,
    const knotfit_legacy_real *yl, knotfit_legacy_real *fl, int *ier);

/* The same with derivatives: `pds` is s, s_x, s_y, s_xy, s_xx and s_yy. */
void dbcevl_(const knotfit_legacy_real *x, const int *nx, const knotfit_legacy_real *y,
    const int *ny, const knotfit_legacy_real *c, const int *ic, const knotfit_legacy_real *xl,
    const knotfit_legacy_real *yl, knotfit_legacy_real *pds, int *ier);

/* Prints a line with the class of `ier`, its value and the six characters of `name`. */
void uertst_(const int *ier, const char *name);

/* Sets the print level, from 0 (nothing) to 4 (everything), and returns the previous one. */
void uerset_(const int *level, int *levold);

/* `iopt` 1 returns the input and message units, 2 sets the first and 3 sets the second. */
void ugetio_(const int *iopt, int *nin, int *nout);

/* ---- IMSL MATH/LIBRARY ---- */

/* The B-spline coefficients that minimise the sum of `weight` times the squared residual. */
void bslsq_(const int *ndata, const knotfit_legacy_real *xdata, const knotfit_legacy_real *fdata,
    const knotfit_legacy_real *weight, const int *korder, const knotfit_legacy_real *xknot,
    const int *ncoef, knotfit_legacy_real *bscoef);
void dbslsq_(const int *ndata, const double *xdata, const double *fdata, const double *weight,
    const int *korder, const double *xknot, const int *ncoef, double *bscoef);

/* The same with the knots `xguess` moved to a local optimum. `ssq` is the root of that sum. */
void bsvls_(const int *ndata, const knotfit_legacy_real *xdata, const knotfit_legacy_real *fdata,
    const knotfit_legacy_real *weight, const int *korder, const int *ncoef,
    const knotfit_legacy_real *xguess, knotfit_legacy_real *xknot, knotfit_legacy_real *bscoef,
    knotfit_legacy_real *ssq);
void dbsvls_(const int *ndata, const double *xdata, const double *fdata, const double *weight,
    const int *korder, const int *ncoef, const double *xguess, double *xknot, double *bscoef,
    double *ssq);

/* BSLSQ on a grid, with weights for each axis. The coefficients have x varying fastest. */
void bsls2_(const int *nxdata, const knotfit_legacy_real *xdata, const int *nydata,
    const knotfit_legacy_real *ydata, const knotfit_legacy_real *fdata, const int *ldf,
    const int *kxord, const int *kyord, const knotfit_legacy_real *xknot,
    const knotfit_legacy_real *yknot, const int *nxcoef, const int *nycoef,
    const knotfit_legacy_real *xweigh, const knotfit_legacy_real *yweigh,
    knotfit_legacy_real *bscoef);
void dbsls2_(const int *nxdata, const double *xdata, const int *nydata, const double *ydata,
    const double *fdata, const int *ldf, const int *kxord, const int *kyord, const double *xknot,
    const double *yknot, const int *nxcoef, const int *nycoef, const double *xweigh,
    const double *yweigh, double *bscoef);

/* BSLS2 in three dimensions. */
void bsls3_(const int *nxdata, const knotfit_legacy_real *xdata, const int *nydata,
    const knotfit_legacy_real *ydata, const int *nzdata, const knotfit_legacy_real *zdata,
    const knotfit_legacy_real *fdata, const int *ldfdat, const int *mdfdat, const int *kxord,
    const int *kyord, const int *kzord, const knotfit_legacy_real *xknot,
    const knotfit_legacy_real *yknot, const knotfit_legacy_real *zknot, const int *nxcoef,
    const int *nycoef, const int *nzcoef, const knotfit_legacy_real *xweigh,
    const knotfit_legacy_real *yweigh, const knotfit_legacy_real *zweigh,
    knotfit_legacy_real *bscoef);
void dbsls3_(const int *nxdata, const double *xdata, const int *nydata, const double *ydata,
    const int *nzdata, const double *zdata, const double *fdata, const int *ldfdat,
    const int *mdfdat, const int *kxord, const int *kyord, const int *kzord, const double *xknot,
    const double *yknot, const double *zknot, const int *nxcoef, const int *nycoef,
    const int *nzcoef, const double *xweigh, const double *yweigh, const double *zweigh,
    double *bscoef);

/* BSLSQ under `nxval` constraints. The first `nhard` must hold, and the others are dropped from the
 * end until the rest can. */
void conft_(const int *ndata, const knotfit_legacy_real *xdata, const knotfit_legacy_real *fdata,
    const knotfit_legacy_real *weight, const int *nxval, const knotfit_legacy_real *xval,
    const int *nhard, const int *ider, const int *itype, const knotfit_legacy_real *bl,
    const knotfit_legacy_real *bu, const int *korder, const knotfit_legacy_real *xknot,
    const int *ncoef, knotfit_legacy_real *bscoef);
void dconft_(const int *ndata, const double *xdata, const double *fdata, const double *weight,
    const int *nxval, const double *xval, const int *nhard, const int *ider, const int *itype,
    const double *bl, const double *bu, const int *korder, const double *xknot, const int *ncoef,
    double *bscoef);

/* The B-spline coefficients of the interpolant on given knots. The points may come in any order. */
void bsint_(const int *ndata, const knotfit_legacy_real *xdata, const knotfit_legacy_real *fdata,
    const int *korder, const knotfit_legacy_real *xknot, knotfit_legacy_real *bscoef);
void dbsint_(const int *ndata, const double *xdata, const double *fdata, const int *korder,
    const double *xknot, double *bscoef);

/* The same on a grid whose axes ascend strictly. The coefficients have x varying fastest. */
void bs2in_(const int *nxdata, const knotfit_legacy_real *xdata, const int *nydata,
    const knotfit_legacy_real *ydata, const knotfit_legacy_real *fdata, const int *ldf,
    const int *kxord, const int *kyord, const knotfit_legacy_real *xknot,
    const knotfit_legacy_real *yknot, knotfit_legacy_real *bscoef);
void dbs2in_(const int *nxdata, const double *xdata, const int *nydata, const double *ydata,
    const double *fdata, const int *ldf, const int *kxord, const int *kyord, const double *xknot,
    const double *yknot, double *bscoef);

/* BS2IN in three dimensions. */
void bs3in_(const int *nxdata, const knotfit_legacy_real *xdata, const int *nydata,
    const knotfit_legacy_real *ydata, const int *nzdata, const knotfit_legacy_real *zdata,
    const knotfit_legacy_real *fdata, const int *ldf, const int *mdf, const int *kxord,
    const int *kyord, const int *kzord, const knotfit_legacy_real *xknot,
    const knotfit_legacy_real *yknot, const knotfit_legacy_real *zknot,
    knotfit_legacy_real *bscoef);
void dbs3in_(const int *nxdata, const double *xdata, const int *nydata, const double *ydata,
    const int *nzdata, const double *zdata, const double *fdata, const int *ldf, const int *mdf,
    const int *kxord, const int *kyord, const int *kzord, const double *xknot, const double *yknot,
    const double *zknot, double *bscoef);

/* The `ndata` + `korder` knots of not-a-knot interpolation. */
void bsnak_(const int *ndata, const knotfit_legacy_real *xdata, const int *korder,
    knotfit_legacy_real *xknot);
void dbsnak_(const int *ndata, const double *xdata, const int *korder, double *xknot);

/* The `ndata` + `korder` knots of optimal interpolation. */
void bsopk_(const int *ndata, const knotfit_legacy_real *xdata, const int *korder,
    knotfit_legacy_real *xknot);
void dbsopk_(const int *ndata, const double *xdata, const int *korder, double *xknot);

/* The values at `n` points of the not-a-knot cubic interpolant. */
void csiez_(const int *ndata, const knotfit_legacy_real *xdata, const knotfit_legacy_real *fdata,
    const int *n, const knotfit_legacy_real *xvec, knotfit_legacy_real *value);
void dcsiez_(const int *ndata, const double *xdata, const double *fdata, const int *n,
    const double *xvec, double *value);

/* That interpolant, as `ndata` breaks and four derivatives at each. */
void csint_(const int *ndata, const knotfit_legacy_real *xdata, const knotfit_legacy_real *fdata,
    knotfit_legacy_real *breaks, knotfit_legacy_real *cscoef);
void dcsint_(const int *ndata, const double *xdata, const double *fdata, double *breaks,
    double *cscoef);

/* The same with a condition at each end: 0 not-a-knot, 1 a slope, 2 a second derivative. */
void csdec_(const int *ndata, const knotfit_legacy_real *xdata, const knotfit_legacy_real *fdata,
    const int *ileft, const knotfit_legacy_real *dleft, const int *iright,
    const knotfit_legacy_real *dright, knotfit_legacy_real *breaks, knotfit_legacy_real *cscoef);
void dcsdec_(const int *ndata, const double *xdata, const double *fdata, const int *ileft,
    const double *dleft, const int *iright, const double *dright, double *breaks, double *cscoef);

/* The periodic cubic interpolant, which takes the value at the left end for that at the right. */
void csper_(const int *ndata, const knotfit_legacy_real *xdata, const knotfit_legacy_real *fdata,
    knotfit_legacy_real *breaks, knotfit_legacy_real *cscoef);
void dcsper_(const int *ndata, const double *xdata, const double *fdata, double *breaks,
    double *cscoef);

/* Akima's interpolant; a line through two points. */
void csakm_(const int *ndata, const knotfit_legacy_real *xdata, const knotfit_legacy_real *fdata,
    knotfit_legacy_real *breaks, knotfit_legacy_real *cscoef);
void dcsakm_(const int *ndata, const double *xdata, const double *fdata, double *breaks,
    double *cscoef);

/* The Hermite interpolant, which has the slopes `dfdata`. */
void csher_(const int *ndata, const knotfit_legacy_real *xdata, const knotfit_legacy_real *fdata,
    const knotfit_legacy_real *dfdata, knotfit_legacy_real *breaks, knotfit_legacy_real *cscoef);
void dcsher_(const int *ndata, const double *xdata, const double *fdata, const double *dfdata,
    double *breaks, double *cscoef);

/* The smoothest natural cubic spline for which the sum of ((s - `fdata`) / `weight`)^2 is at most
 * `smpar`. */
void cssmh_(const int *ndata, const knotfit_legacy_real *xdata, const knotfit_legacy_real *fdata,
    const knotfit_legacy_real *weight, const knotfit_legacy_real *smpar,
    knotfit_legacy_real *breaks, knotfit_legacy_real *cscoef);
void dcssmh_(const int *ndata, const double *xdata, const double *fdata, const double *weight,
    const double *smpar, double *breaks, double *cscoef);

/* The natural cubic smoothing spline that generalised cross-validation chooses. `iequal` is not
 * used: even spacing gives the same curve. */
void csscv_(const int *ndata, const knotfit_legacy_real *xdata, const knotfit_legacy_real *fdata,
    const int *iequal, knotfit_legacy_real *breaks, knotfit_legacy_real *cscoef);
void dcsscv_(const int *ndata, const double *xdata, const double *fdata, const int *iequal,
    double *breaks, double *cscoef);

/* The value of a spline in B-form; 0 beyond the outermost knots. */
knotfit_legacy_real bsval_(const knotfit_legacy_real *x, const int *korder,
    const knotfit_legacy_real *xknot, const int *ncoef, const knotfit_legacy_real *bscoef);
double dbsval_(const double *x, const int *korder, const double *xknot, const int *ncoef,
    const double *bscoef);

/* Its derivative of order `ideriv`, from the right except at the right end. */
knotfit_legacy_real bsder_(const int *ideriv, const knotfit_legacy_real *x, const int *korder,
    const knotfit_legacy_real *xknot, const int *ncoef, const knotfit_legacy_real *bscoef);
double dbsder_(const int *ideriv, const double *x, const int *korder, const double *xknot,
    const int *ncoef, const double *bscoef);

/* Its derivative at `n` strictly ascending points. The end pieces continue outwards. */
void bs1gd_(const int *ideriv, const int *n, const knotfit_legacy_real *xvec, const int *korder,
    const knotfit_legacy_real *xknot, const int *ncoef, const knotfit_legacy_real *bscoef,
    knotfit_legacy_real *value);
void dbs1gd_(const int *ideriv, const int *n, const double *xvec, const int *korder,
    const double *xknot, const int *ncoef, const double *bscoef, double *value);

/* Converts it to `nppcf` pieces, each given by its derivatives at its left break. */
void bscpp_(const int *korder, const knotfit_legacy_real *xknot, const int *ncoef,
    const knotfit_legacy_real *bscoef, int *nppcf, knotfit_legacy_real *breaks,
    knotfit_legacy_real *ppcoef);
void dbscpp_(const int *korder, const double *xknot, const int *ncoef, const double *bscoef,
    int *nppcf, double *breaks, double *ppcoef);

/* The value of a piecewise polynomial, whose end pieces continue outwards. */
knotfit_legacy_real ppval_(const knotfit_legacy_real *x, const int *korder, const int *nintv,
    const knotfit_legacy_real *breaks, const knotfit_legacy_real *ppcoef);
double dppval_(const double *x, const int *korder, const int *nintv, const double *breaks,
    const double *ppcoef);

/* Its derivative of order `ideriv`, from the right. */
knotfit_legacy_real ppder_(const int *ideriv, const knotfit_legacy_real *x, const int *korder,
    const int *nintv, const knotfit_legacy_real *breaks, const knotfit_legacy_real *ppcoef);
double dppder_(const int *ideriv, const double *x, const int *korder, const int *nintv,
    const double *breaks, const double *ppcoef);

/* The same at `n` strictly ascending points. */
void pp1gd_(const int *ideriv, const int *n, const knotfit_legacy_real *xvec, const int *korder,
    const int *nintv, const knotfit_legacy_real *breaks, const knotfit_legacy_real *ppcoef,
    knotfit_legacy_real *value);
void dpp1gd_(const int *ideriv, const int *n, const double *xvec, const int *korder,
    const int *nintv, const double *breaks, const double *ppcoef, double *value);

/* Its integral from `a` to `b`. */
knotfit_legacy_real ppitg_(const knotfit_legacy_real *a, const knotfit_legacy_real *b,
    const int *korder, const int *nintv, const knotfit_legacy_real *breaks,
    const knotfit_legacy_real *ppcoef);
double dppitg_(const double *a, const double *b, const int *korder, const int *nintv,
    const double *breaks, const double *ppcoef);

/* PPVAL at order 4. */
knotfit_legacy_real csval_(const knotfit_legacy_real *x, const int *nintv,
    const knotfit_legacy_real *breaks, const knotfit_legacy_real *cscoef);
double dcsval_(const double *x, const int *nintv, const double *breaks, const double *cscoef);

/* PPDER at order 4. */
knotfit_legacy_real csder_(const int *ideriv, const knotfit_legacy_real *x, const int *nintv,
    const knotfit_legacy_real *breaks, const knotfit_legacy_real *cscoef);
double dcsder_(const int *ideriv, const double *x, const int *nintv, const double *breaks,
    const double *cscoef);

/* PP1GD at order 4. */
void cs1gd_(const int *ideriv, const int *n, const knotfit_legacy_real *xvec, const int *nintv,
    const knotfit_legacy_real *breaks, const knotfit_legacy_real *cscoef,
    knotfit_legacy_real *value);
void dcs1gd_(const int *ideriv, const int *n, const double *xvec, const int *nintv,
    const double *breaks, const double *cscoef, double *value);

/* PPITG at order 4. */
knotfit_legacy_real csitg_(const knotfit_legacy_real *a, const knotfit_legacy_real *b,
    const int *nintv, const knotfit_legacy_real *breaks, const knotfit_legacy_real *cscoef);
double dcsitg_(const double *a, const double *b, const int *nintv, const double *breaks,
    const double *cscoef);

/* The value of a surface; 0 beyond the outermost knots. */
knotfit_legacy_real bs2vl_(const knotfit_legacy_real *x, const knotfit_legacy_real *y,
    const int *kxord, const int *kyord, const knotfit_legacy_real *xknot,
    const knotfit_legacy_real *yknot, const int *nxcoef, const int *nycoef,
    const knotfit_legacy_real *bscoef);
double dbs2vl_(const double *x, const double *y, const int *kxord, const int *kyord,
    const double *xknot, const double *yknot, const int *nxcoef, const int *nycoef,
    const double *bscoef);

/* Its partial derivative, with a warning outside the usable range. */
knotfit_legacy_real bs2dr_(const int *ixder, const int *iyder, const knotfit_legacy_real *x,
    const knotfit_legacy_real *y, const int *kxord, const int *kyord,
    const knotfit_legacy_real *xknot, const knotfit_legacy_real *yknot, const int *nxcoef,
    const int *nycoef, const knotfit_legacy_real *bscoef);
double dbs2dr_(const int *ixder, const int *iyder, const double *x, const double *y,
    const int *kxord, const int *kyord, const double *xknot, const double *yknot, const int *nxcoef,
    const int *nycoef, const double *bscoef);

/* The same at every node of a grid. */
void bs2gd_(const int *ixder, const int *iyder, const int *nx, const knotfit_legacy_real *xvec,
    const int *ny, const knotfit_legacy_real *yvec, const int *kxord, const int *kyord,
    const knotfit_legacy_real *xknot, const knotfit_legacy_real *yknot, const int *nxcoef,
    const int *nycoef, const knotfit_legacy_real *bscoef, knotfit_legacy_real *value,
    const int *ldvalu);
void dbs2gd_(const int *ixder, const int *iyder, const int *nx, const double *xvec, const int *ny,
    const double *yvec, const int *kxord, const int *kyord, const double *xknot,
    const double *yknot, const int *nxcoef, const int *nycoef, const double *bscoef, double *value,
    const int *ldvalu);

/* BS2VL in three dimensions. */
knotfit_legacy_real bs3vl_(const knotfit_legacy_real *x, const knotfit_legacy_real *y,
    const knotfit_legacy_real *z, const int *kxord, const int *kyord, const int *kzord,
    const knotfit_legacy_real *xknot, const knotfit_legacy_real *yknot,
    const knotfit_legacy_real *zknot, const int *nxcoef, const int *nycoef, const int *nzcoef,
    const knotfit_legacy_real *bscoef);
double dbs3vl_(const double *x, const double *y, const double *z, const int *kxord,
    const int *kyord, const int *kzord, const double *xknot, const double *yknot,
    const double *zknot, const int *nxcoef, const int *nycoef, const int *nzcoef,
    const double *bscoef);

/* BS2DR in three dimensions. */
knotfit_legacy_real bs3dr_(const int *ixder, const int *iyder, const int *izder,
    const knotfit_legacy_real *x, const knotfit_legacy_real *y, const knotfit_legacy_real *z,
    const int *kxord, const int *kyord, const int *kzord, const knotfit_legacy_real *xknot,
    const knotfit_legacy_real *yknot, const knotfit_legacy_real *zknot, const int *nxcoef,
    const int *nycoef, const int *nzcoef, const knotfit_legacy_real *bscoef);
double dbs3dr_(const int *ixder, const int *iyder, const int *izder, const double *x,
    const double *y, const double *z, const int *kxord, const int *kyord, const int *kzord,
    const double *xknot, const double *yknot, const double *zknot, const int *nxcoef,
    const int *nycoef, const int *nzcoef, const double *bscoef);

/* BS2GD in three dimensions. */
void bs3gd_(const int *ixder, const int *iyder, const int *izder, const int *nx,
    const knotfit_legacy_real *xvec, const int *ny, const knotfit_legacy_real *yvec, const int *nz,
    const knotfit_legacy_real *zvec, const int *kxord, const int *kyord, const int *kzord,
    const knotfit_legacy_real *xknot, const knotfit_legacy_real *yknot,
    const knotfit_legacy_real *zknot, const int *nxcoef, const int *nycoef, const int *nzcoef,
    const knotfit_legacy_real *bscoef, knotfit_legacy_real *value, const int *ldvalu,
    const int *mdvalu);
void dbs3gd_(const int *ixder, const int *iyder, const int *izder, const int *nx,
    const double *xvec, const int *ny, const double *yvec, const int *nz, const double *zvec,
    const int *kxord, const int *kyord, const int *kzord, const double *xknot, const double *yknot,
    const double *zknot, const int *nxcoef, const int *nycoef, const int *nzcoef,
    const double *bscoef, double *value, const int *ldvalu, const int *mdvalu);

/* The integral from `a` to `b` of a spline in B-form, with each clipped to the usable range. */
knotfit_legacy_real bsitg_(const knotfit_legacy_real *a, const knotfit_legacy_real *b,
    const int *korder, const knotfit_legacy_real *xknot, const int *ncoef,
    const knotfit_legacy_real *bscoef);
double dbsitg_(const double *a, const double *b, const int *korder, const double *xknot,
    const int *ncoef, const double *bscoef);

/* That of a surface, over x from `a` to `b` and y from `c` to `d`. */
knotfit_legacy_real bs2ig_(const knotfit_legacy_real *a, const knotfit_legacy_real *b,
    const knotfit_legacy_real *c, const knotfit_legacy_real *d, const int *kxord, const int *kyord,
    const knotfit_legacy_real *xknot, const knotfit_legacy_real *yknot, const int *nxcoef,
    const int *nycoef, const knotfit_legacy_real *bscoef);
double dbs2ig_(const double *a, const double *b, const double *c, const double *d, const int *kxord,
    const int *kyord, const double *xknot, const double *yknot, const int *nxcoef,
    const int *nycoef, const double *bscoef);

/* BS2IG in three dimensions, with z from `e` to `f`. */
knotfit_legacy_real bs3ig_(const knotfit_legacy_real *a, const knotfit_legacy_real *b,
    const knotfit_legacy_real *c, const knotfit_legacy_real *d, const knotfit_legacy_real *e,
    const knotfit_legacy_real *f, const int *kxord, const int *kyord, const int *kzord,
    const knotfit_legacy_real *xknot, const knotfit_legacy_real *yknot,
    const knotfit_legacy_real *zknot, const int *nxcoef, const int *nycoef, const int *nzcoef,
    const knotfit_legacy_real *bscoef);
double dbs3ig_(const double *a, const double *b, const double *c, const double *d, const double *e,
    const double *f, const int *kxord, const int *kyord, const int *kzord, const double *xknot,
    const double *yknot, const double *zknot, const int *nxcoef, const int *nycoef,
    const int *nzcoef, const double *bscoef);

/* Sets whether errors of type `iersvr`, or of all types if it is 0, are printed and whether they
 * stop the program: 0 no, 1 yes, -1 as before, 2 the default. */
void erset_(const int *iersvr, const int *ipact, const int *isact);

/* The code that this thread's latest MATH/LIBRARY call left, or 0. */
int iercd_(void);

/* The type of that error, or 0. Pass 1 for `iopt`. */
int n1rty_(const int *iopt);

/* `n` = 1, 2 or 3 returns the unit of input, of output or of errors in `nunit`, and -`n` sets it.
 * */
void umach_(const int *n, int *nunit);

/* Does nothing: the routines need no workspace from the program. */
void iwkin_(const int *nsu);

/* ---- NAG ---- */

/* The cubic interpolant, as `m` + 4 knots and `m` coefficients. `wrk` is not used. */
void e01baf_(const int *m, const double *x, const double *y, double *lamda, double *c,
    const int *lck, double *wrk, const int *lwrk, int *ifail);

/* The cubic spline that minimises `ss`, the sum of the squares of `w` times the residuals. The
 * caller fills in the interior knots, from LAMDA(5) on. `work1` and `work2` are not used. */
void e02baf_(const int *m, const int *ncap7, const double *x, const double *y, const double *w,
    double *lamda, double *work1, double *work2, double *c, double *ss, int *ifail);

/* The value `s` at `x`. */
void e02bbf_(const int *ncap7, const double *lamda, const double *c, const double *x, double *s,
    int *ifail);

/* The value and three derivatives at `x`: from the left if `left` is 1, and otherwise from the
 * right, but always from inside at the ends. */
void e02bcf_(const int *ncap7, const double *lamda, const double *c, const double *x,
    const int *left, double *s, int *ifail);

/* The integral `dint` over the whole range. */
void e02bdf_(const int *ncap7, const double *lamda, const double *c, double *dint, int *ifail);

/* The cubic spline with the smallest jumps in its third derivative, on knots of its own choice, for
 * which `fp`, the sum of the squares of `w` times the residuals, is `s`. `start` is 'C', or 'W' to
 * go on from the previous call, whose `n`, `lamda`, WRK(1) and IWRK(1) it then reads. */
void e02bef_(const char *start, const int *m, const double *x, const double *y, const double *w,
    const double *s, const int *nest, int *n, double *lamda, double *c, double *fp, double *wrk,
    const int *lwrk, int *iwrk, int *ifail);

/* The slopes `d` that keep the cubic Hermite interpolant monotone wherever the data are. */
void e01bef_(const int *n, const double *x, const double *f, double *d, int *ifail);

/* The values `pf` of that interpolant at the `m` points `px`. */
void e01bff_(const int *n, const double *x, const double *f, const double *d, const int *m,
    const double *px, double *pf, int *ifail);

/* The same with its slopes `pd`. */
void e01bgf_(const int *n, const double *x, const double *f, const double *d, const int *m,
    const double *px, double *pf, double *pd, int *ifail);

/* Its integral `pint` from `a` to `b`. */
void e01bhf_(const int *n, const double *x, const double *f, const double *d, const double *a,
    const double *b, double *pint, int *ifail);

/* The bicubic interpolant, as `mx` + 4 and `my` + 4 knots and a coefficient for each node. `wrk` is
 * not used. */
void e01daf_(const int *mx, const int *my, const double *x, const double *y, const double *f,
    int *px, int *py, double *lamda, double *mu, double *c, double *wrk, int *ifail);

/* The values `ff` of a surface at every node of a grid. `wrk` and `iwrk` are not used. */
void e02dff_(const int *mx, const int *my, const int *px, const int *py, const double *x,
    const double *y, const double *lamda, const double *mu, const double *c, double *ff,
    double *wrk, const int *lwrk, int *iwrk, const int *liwrk, int *ifail);

/* The bicubic spline that minimises `sigma`, the sum of the squares of `w` times the residuals.
 * Entries of `dl` below `eps` count as zero, and the fit then has the smallest coefficients. `ws`
 * is not used. */
void e02daf_(const int *m, const int *px, const int *py, const double *x, const double *y,
    const double *f, const double *w, double *lamda, double *mu, const int *point,
    const int *npoint, double *dl, double *c, const int *nc, double *ws, const int *nws,
    const double *eps, double *sigma, int *rank, int *ifail);

/* The values `ff` of the surface at `m` points. `wrk` and `iwrk` are not used. */
void e02def_(const int *m, const int *px, const int *py, const double *x, const double *y,
    const double *lamda, const double *mu, const double *c, double *ff, double *wrk, int *iwrk,
    int *ifail);

/* Sorts the points into panels for E02DAF, as linked lists in `point`. `adres` is not used. */
void e02zaf_(const int *px, const int *py, const double *lamda, const double *mu, const int *m,
    const double *x, const double *y, int *point, const int *npoint, int *adres, const int *nadres,
    int *ifail);

/* `iflag` 0 returns the unit of error messages in `nerr`, and 1 sets it. Unit -1 silences them. */
void x04aaf_(const int *iflag, int *nerr);

#ifdef __cplusplus
}
#endif

#endif /* KNOTFIT_LEGACY_H */
