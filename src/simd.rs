//! The two ways in which one kernel becomes many: by instruction set and by order.

pub(crate) use fearless_simd::{Level, f64x4, prelude::*};

/// The width of [`f64x4`], which every kernel uses whatever the instruction set.
pub(crate) const LANES: usize = 4;

/// The highest order for which [`unrolled!`] makes a copy.
pub(crate) const MAX_UNROLLED: usize = 6;

#[cfg(test)]
thread_local! {
    /// Lets a test run the kernels as the oldest supported processor would.
    pub(crate) static BASELINE_ONLY: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}

/// The best instruction set of this processor.
#[inline]
pub(crate) fn level() -> Level {
    #[cfg(test)]
    if BASELINE_ONLY.get() {
        return Level::baseline();
    }
    Level::new()
}

/// Evaluates `$body`, whose functions must be `#[inline(always)]`, with the best instructions.
/// With four lanes, x86-64 has only two levels worth a copy of each kernel.
#[cfg(target_arch = "x86_64")]
macro_rules! vectorized {
    ($simd:pat => $body:expr) => {{
        let level = $crate::simd::level();
        match (level.as_avx2(), level.as_sse2()) {
            (Some(token), _) => {
                let $simd = token;
                fearless_simd::Simd::vectorize(
                    token,
                    #[inline(always)]
                    || $body,
                )
            }
            (_, Some($simd)) => $body,
            _ => unreachable!("every x86-64 processor has SSE2"),
        }
    }};
}

#[cfg(not(target_arch = "x86_64"))]
macro_rules! vectorized {
    ($simd:pat => $body:expr) => {
        fearless_simd::dispatch!($crate::simd::level(), $simd => $body)
    };
}

/// Evaluates `$body` with `$k` a constant if it is a low order, so that the loops of an
/// `#[inline(always)]` kernel unroll. Higher orders run `$other`, by default the same body.
macro_rules! unrolled {
    ($order:expr, $k:ident => $body:expr) => {
        unrolled!($order, $k => $body, else {
            #[allow(clippy::redundant_locals)]
            let $k = $order;
            $body
        })
    };
    ($order:expr, $k:ident => $body:expr, else $other:expr) => {
        match $order {
            1 => { let $k = 1_usize; $body }
            2 => { let $k = 2_usize; $body }
            3 => { let $k = 3_usize; $body }
            4 => { let $k = 4_usize; $body }
            5 => { let $k = 5_usize; $body }
            6 => { let $k = 6_usize; $body }
            _ => $other,
        }
    };
}
