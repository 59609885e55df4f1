//! The exported names, as gfortran spells them, and on Windows as Intel's compiler does too. The
//! header and the Fortran modules are generated from this table.

use std::ffi::c_void;

#[cfg(target_arch = "x86_64")]
use knotfit::host::sae::Sae;

use crate::fortran::{Argument, Real};
use crate::math::errors::{self, Routine};
use crate::{edition9, fxdknt, math, nag};

/// Exports `$routine`, a function of the arguments' addresses. Given a `$shortcut`, which also has
/// `$sae`, it tries that first where the processor allows.
macro_rules! entry {
    ($prefix:tt $name:ident, ($($argument:ident)*) $(-> $result:ty)?, $routine:expr) => {
        #[unsafe(export_name = concat!($prefix, stringify!($name), "_"))]
        unsafe extern "C" fn entry($($argument: *mut c_void),*) $(-> $result)? {
            $routine
        }

        #[cfg(windows)]
        pastey::paste! {
            #[unsafe(no_mangle)]
            unsafe extern "C" fn [<$prefix:upper $name:upper>](
                $($argument: *mut c_void),*
            ) $(-> $result)? {
                unsafe { entry($($argument),*) }
            }
        }
    };
    ($prefix:tt $name:ident, ($($argument:ident)*) $(-> $result:ty)?, $routine:expr,
        $sae:ident => $shortcut:expr
    ) => {
        #[inline(never)]
        unsafe extern "C" fn routine($($argument: *mut c_void),*) $(-> $result)? {
            #[cfg(target_arch = "x86_64")]
            Sae::detect();
            $routine
        }

        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx512f,avx512vl,avx512dq")]
        unsafe extern "C" fn shortcut($($argument: *mut c_void),*) $(-> $result)? {
            // SAFETY: this function is called only where the instructions are offered.
            if let Some($sae) = unsafe { Sae::new() }
                && let Some(result) = $shortcut
            {
                return result;
            }
            std::hint::cold_path();
            unsafe { routine($($argument),*) }
        }

        entry!($prefix $name, ($($argument)*) $(-> $result)?, unsafe {
            #[cfg(target_arch = "x86_64")]
            if Sae::is_offered() {
                return shortcut($($argument),*);
            }
            routine($($argument),*)
        });
    };
}

/// Calls a function with any `$first` value, and then the arguments at these addresses.
macro_rules! call {
    ($function:expr $(, $first:expr)?; ($($argument:ident)*)) => {
        // SAFETY: the caller passes what the routine is documented to take.
        $function($($first,)? $(unsafe { Argument::at($argument) }),*)
    };
}

/// Exports each routine of a module under its name and an underscore. One marked `or shortcuts`
/// tries its namesake in that module first.
macro_rules! export {
    ($module:path: $($name:ident $arguments:tt $(-> $result:ident)? $(or $other:ident)?;)+) => {
        $(const _: () = {
            use $module as module;

            entry!(
                "" $name,
                $arguments $(-> $result)?,
                call!(module::$name; $arguments)
                $(, sae => call!(crate::$other::$name, sae; $arguments))?
            );
        };)+
    };
}

/// Exports each routine of a MATH/LIBRARY module under its plain name and its D name. They run
/// under the error system, and one marked `-> R` is a function.
macro_rules! export_both {
    ($module:path: $($name:ident $arguments:tt $(-> $result:ident)? $(or $other:ident)?;)+) => {
        $(export_both!(@ $module, "", Real, $name $arguments $(-> $result)? $(or $other)?);
        export_both!(@ $module, "d", f64, $name $arguments $(-> $result)? $(or $other)?);)+
    };
    (@ $module:path, $prefix:tt, $real:ty,
        $name:ident $arguments:tt $(-> $result:ident)? $(or $other:ident)?
    ) => {
        const _: () = {
            use $module as module;
            type R = $real;
            const ROUTINE: Routine = Routine(concat!($prefix, stringify!($name)));

            entry!(
                $prefix $name,
                $arguments $(-> $result)?,
                errors::run(&ROUTINE, move || call!(module::$name::<R>; $arguments))
                $(, sae => {
                    errors::begin(&ROUTINE);
                    call!(crate::$other::$name::<R>, sae; $arguments)
                })?
            );
        };
    };
}

export! { fxdknt:
    fxdknt(change) -> Real;
}

export! { edition9::fitting:
    icsfku(x f nx mode xk nxk y c ic error wk ier);
    icsvku(x f nx xk nxk y c ic error wk ier);
}

export! { edition9::evaluation:
    icsevu(x y nx c ic u s m ier) or shortcuts;
    dcsevu(x y nx c ic u ds m1 dds m2 ier) or shortcuts;
    dcsqdu(x y nx c ic a b q ier);
}

export! { edition9::interpolation:
    icsccu(x y nx c ic ier);
    icsicu(x y nx bpar c ic ier);
    icspln(x y nx c ic wk ier);
    iqhscu(x y nx c ic ier);
    icsscu(x f df nx sm y c ic wk ier);
    icsscv(x f nx y c ic ijob wk ier);
}

export! { edition9::surfaces:
    ibcccu(f x nx y ny c ic wk ier);
    ibcevl(x nx y ny c ic xl yl fl ier);
    dbcevl(x nx y ny c ic xl yl pds ier);
}

export! { edition9::messages:
    uertst(ier name);
    uerset(level levold);
    ugetio(iopt nin nout);
}

export_both! { math::fitting:
    bslsq(ndata xdata fdata weight korder xknot ncoef bscoef);
    bsvls(ndata xdata fdata weight korder ncoef xguess xknot bscoef ssq);
    bsls2(nx x ny y f ldf kx ky xknot yknot nxcoef nycoef xweigh yweigh bscoef);
    bsls3(nx x ny y nz z f ldf mdf kx ky kz xknot yknot zknot nxcoef nycoef nzcoef xw yw zw bscoef);
}

export_both! { math::constraints:
    conft(ndata xdata fdata weight nxval xval nhard ider itype bl bu korder xknot ncoef bscoef);
}

export_both! { math::interpolation:
    bsint(ndata xdata fdata korder xknot bscoef);
    bs2in(nx x ny y f ldf kx ky xknot yknot bscoef);
    bs3in(nx x ny y nz z f ldf mdf kx ky kz xknot yknot zknot bscoef);
    bsnak(ndata xdata korder xknot);
    bsopk(ndata xdata korder xknot);
}

export_both! { math::cubics:
    csiez(ndata xdata fdata n xvec value);
    csint(ndata xdata fdata breaks cscoef);
    csdec(ndata xdata fdata ileft dleft iright dright breaks cscoef);
    csper(ndata xdata fdata breaks cscoef);
    csakm(ndata xdata fdata breaks cscoef);
    csher(ndata xdata fdata dfdata breaks cscoef);
    cssmh(ndata xdata fdata weight smpar breaks cscoef);
    csscv(ndata xdata fdata iequal breaks cscoef);
}

export_both! { math::curves:
    bsval(x korder xknot ncoef bscoef) -> R or shortcuts;
    bsder(ideriv x korder xknot ncoef bscoef) -> R or shortcuts;
    bs1gd(ideriv n xvec korder xknot ncoef bscoef value);
    bscpp(korder xknot ncoef bscoef nppcf breaks ppcoef);
}

export_both! { math::pieces:
    ppval(x korder nintv breaks ppcoef) -> R or shortcuts;
    ppder(ideriv x korder nintv breaks ppcoef) -> R or shortcuts;
    pp1gd(ideriv n xvec korder nintv breaks ppcoef value);
    ppitg(a b korder nintv breaks ppcoef) -> R;
    csval(x nintv breaks cscoef) -> R or shortcuts;
    csder(ideriv x nintv breaks cscoef) -> R or shortcuts;
    cs1gd(ideriv n xvec nintv breaks cscoef value);
    csitg(a b nintv breaks cscoef) -> R;
}

export_both! { math::surfaces:
    bs2vl(x y kx ky xknot yknot nxcoef nycoef bscoef) -> R;
    bs2dr(ixder iyder x y kx ky xknot yknot nxcoef nycoef bscoef) -> R;
    bs2gd(ixder iyder nx x ny y kx ky xknot yknot nxcoef nycoef bscoef value ldvalu);
    bs3vl(x y z kx ky kz xknot yknot zknot nxcoef nycoef nzcoef bscoef) -> R;
    bs3dr(ix iy iz x y z kx ky kz xknot yknot zknot nxcoef nycoef nzcoef bscoef) -> R;
    bs3gd(ix iy iz nx x ny y nz z kx ky kz xknot yknot zknot nxcoef nycoef nzcoef bscoef v ld md);
}

export_both! { math::integrals:
    bsitg(a b korder xknot ncoef bscoef) -> R;
    bs2ig(a b c d kx ky xknot yknot nxcoef nycoef bscoef) -> R;
    bs3ig(a b c d e f kx ky kz xknot yknot zknot nxcoef nycoef nzcoef bscoef) -> R;
}

export! { math::errors:
    erset(iersvr ipact isact);
    iercd() -> i32;
    n1rty(iopt) -> i32;
    umach(n nunit);
    iwkin(nsu);
}

export! { nag::curves:
    e01baf(m x y lamda c lck wrk lwrk ifail);
    e02baf(m ncap7 x y w lamda work1 work2 c ss ifail);
    e02bbf(ncap7 lamda c x s ifail) or shortcuts;
    e02bcf(ncap7 lamda c x left s ifail) or shortcuts;
    e02bdf(ncap7 lamda c dint ifail);
}

export! { nag::smoothing:
    e02bef(start m x y w s nest n lamda c fp wrk lwrk iwrk ifail);
}

export! { nag::hermite:
    e01bef(n x f d ifail);
    e01bff(n x f d m px pf ifail);
    e01bgf(n x f d m px pf pd ifail);
    e01bhf(n x f d a b pint ifail);
}

export! { nag::grids:
    e01daf(mx my x y f px py lamda mu c wrk ifail);
    e02dff(mx my px py x y lamda mu c ff wrk lwrk iwrk liwrk ifail);
}

export! { nag::surfaces:
    e02daf(m px py x y f w lamda mu point npoint dl c nc ws nws eps sigma rank ifail);
    e02def(m px py x y lamda mu c ff wrk iwrk ifail);
    e02zaf(px py lamda mu m x y point npoint adres nadres ifail);
}

export! { nag:
    x04aaf(iflag nerr);
}
