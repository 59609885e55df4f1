//! The two ways in which one kernel becomes many: by instruction set and by order.

pub(crate) use fearless_simd::{Level, f64x4, prelude::*};

/// The width of [`f64x4`], which kernels use whatever the instruction set, except in [`widest!`].
pub(crate) const LANES: usize = 4;

/// A vector of doubles of any width.
pub(crate) trait Vector<S: Simd>: SimdFloat<S, Element = f64> {
    /// Up to a vector of values, and then `filler`.
    #[inline(always)]
    fn padded(simd: S, values: &[f64], filler: f64) -> Self {
        /// Inlined, padding with zeros compiles to a form of `vmovq` that Valgrind 3.19 cannot run.
        #[inline(never)]
        fn lanes(values: &[f64], filler: f64) -> [f64; 2 * LANES] {
            std::array::from_fn(|lane| values.get(lane).copied().unwrap_or(filler))
        }
        Self::from_slice(simd, &lanes(values, filler)[..Self::LEN])
    }
}

impl<S: Simd, V: SimdFloat<S, Element = f64>> Vector<S> for V {}

/// Asks for the memory `ahead` numbers after the start of `values`, which need not exist.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub(crate) fn prefetch<S: Simd>(simd: S, values: &[f64], ahead: usize) {
    use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
    fearless_simd::kernel!(
        #[inline(always)]
        fn fetch(_token: Sse2, address: *const f64) {
            _mm_prefetch::<_MM_HINT_T1>(address.cast());
        }
    );
    if let Some(token) = simd.level().as_sse2() {
        fetch(token, values.as_ptr().wrapping_add(ahead));
    }
}

#[cfg(not(target_arch = "x86_64"))]
pub(crate) fn prefetch<S: Simd>(_: S, _: &[f64], _: usize) {}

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
/// With four lanes, x86-64 has only two levels worth a copy of each kernel. For a kernel of a few
/// nanoseconds, give a [`level`] that was kept, and end with `move` to pass scalars in registers.
#[cfg(target_arch = "x86_64")]
macro_rules! vectorized {
    ($simd:pat => $body:expr) => {
        vectorized!($crate::simd::level(), $simd => $body)
    };
    ($level:expr, $simd:pat => $body:expr $(, $capture:tt)?) => {{
        let level = $level;
        match (level.as_avx2(), level.as_sse2()) {
            (Some(token), _) => {
                let $simd = token;
                fearless_simd::Simd::vectorize(
                    token,
                    #[inline(always)]
                    $($capture)? || $body,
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
        vectorized!($crate::simd::level(), $simd => $body)
    };
    ($level:expr, $simd:pat => $body:expr $(, move)?) => {
        fearless_simd::dispatch!($level, $simd => $body)
    };
}

/// Like [`vectorized!`], for a pass over `$length` numbers. `$zero` is the [`Vector`] to work in,
/// which has eight lanes if the processor has AVX-512 and the pass is long enough to gain by it.
macro_rules! widest {
    ($length:expr, $zero:ident => $body:expr) => {
        match $crate::simd::level() {
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Level::Avx512(token) if $length >= 128 => fearless_simd::Simd::vectorize(
                token,
                #[inline(always)]
                || {
                    let $zero = fearless_simd::f64x8::splat(token, 0.0);
                    $body
                },
            ),
            _ => vectorized!(simd => {
                let $zero = $crate::simd::f64x4::splat(simd, 0.0);
                $body
            }),
        }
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
