//! The exported names, as gfortran spells them. `generate_header.py` reads this table.

use std::ffi::c_void;

use crate::fortran::{Argument, Real};
use crate::{edition9, fxdknt};

/// Exports each routine of a module under its name and an underscore.
macro_rules! export {
    ($module:path: $($name:ident($($argument:ident)*) $(-> $result:ty)?;)+) => {
        $(const _: () = {
            use $module as module;

            #[unsafe(export_name = concat!(stringify!($name), "_"))]
            unsafe extern "C" fn entry($($argument: *mut c_void),*) $(-> $result)? {
                // SAFETY: the caller passes what the routine is documented to take.
                module::$name($(unsafe { Argument::at($argument) }),*)
            }
        };)+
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
    icsevu(x y nx c ic u s m ier);
    dcsevu(x y nx c ic u ds m1 dds m2 ier);
    dcsqdu(x y nx c ic a b q ier);
}

export! { edition9::messages:
    uertst(ier name);
    uerset(level levold);
    ugetio(iopt nin nout);
}
