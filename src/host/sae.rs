//! Arithmetic that needs no change of the floating-point environment.
//!
//! An AVX-512 instruction can name its own rounding and *suppress all exceptions*, so that it
//! neither traps nor raises a flag. These kernels repeat those of [`crate::PolynomialView`] and
//! [`crate::SplineView`] in such instructions, operation for operation, and give the same bits.
//! Their callers must do no other arithmetic or comparison of reals.

use std::arch::asm;
use std::arch::x86_64::*;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

const NEAREST: i32 = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC;
const LANES: usize = 8;
const CUBIC: usize = 4;

static OFFERED: AtomicBool = AtomicBool::new(false);

/// Proof that the processor has these instructions, and that they give the default results.
#[derive(Clone, Copy)]
pub struct Sae(());

/// An instruction from registers to a register.
macro_rules! scalar {
    ($instruction:literal, $($operand:expr),+) => {{
        let result;
        // SAFETY: the instruction exists, since a `Sae` does, and touches only its operands.
        unsafe {
            asm!($instruction, lateout(xmm_reg) result, $(in(xmm_reg) $operand),+,
                options(pure, nomem, nostack, preserves_flags));
        }
        result
    }};
}

macro_rules! arithmetic {
    ($($name:ident $instruction:literal),+) => {$(
        #[inline(always)]
        fn $name(self, a: f64, b: f64) -> f64 {
            scalar!($instruction, a, b)
        }
    )+};
}

macro_rules! comparison {
    ($($(#[$comment:meta])* $name:ident $set:literal),+) => {$(
        $(#[$comment])*
        #[inline(always)]
        pub fn $name(self, a: f64, b: f64) -> bool {
            let holds: u8;
            // SAFETY: as in `scalar!`, and the result is 0 or 1.
            unsafe {
                asm!("vucomisd {b}, {a}, {{sae}}", $set, lateout(reg_byte) holds,
                    a = in(xmm_reg) a, b = in(xmm_reg) b, options(pure, nomem, nostack));
                std::hint::assert_unchecked(holds <= 1);
            }
            holds != 0
        }
    )+};
}

impl Sae {
    /// Finds out whether the processor has AVX-512. Those without VBMI2 are the first generation,
    /// on which one wide instruction lowers the clock for the whole program.
    #[inline(always)]
    pub fn detect() {
        if !Self::is_offered() && is_x86_feature_detected!("avx512vbmi2") {
            OFFERED.store(true, Relaxed);
        }
    }

    /// Whether [`Self::detect`] has found it. This calls nothing, so its caller saves no registers.
    #[inline(always)]
    pub fn is_offered() -> bool {
        OFFERED.load(Relaxed)
    }

    /// `None` if the host flushes subnormal operands or results, which no instruction can override.
    ///
    /// # Safety
    ///
    /// [`Self::is_offered`] must hold.
    #[inline(always)]
    pub unsafe fn new() -> Option<Self> {
        let (mut sum, subnormal) = (f64::MIN_POSITIVE, -f64::MIN_POSITIVE / 2.0);
        // Not `pure`, since the result follows the environment.
        unsafe {
            asm!("vaddsd {0}, {0}, {1}, {{rn-sae}}", inout(xmm_reg) sum, in(xmm_reg) subnormal,
                options(nomem, nostack, preserves_flags));
        }
        (sum.to_bits() == (-subnormal).to_bits()).then_some(Self(()))
    }

    arithmetic! {
        add "vaddsd {}, {}, {}, {{rn-sae}}",
        sub "vsubsd {}, {}, {}, {{rn-sae}}",
        mul "vmulsd {}, {}, {}, {{rn-sae}}",
        div "vdivsd {}, {}, {}, {{rn-sae}}"
    }

    comparison! {
        /// a ≤ b.
        le "setae {0}",
        /// a < b.
        lt "seta {0}"
    }

    /// A derivative at x of Σ a(j)·(x − origin)ʲ, for j below `order`.
    /// `at` is x and the origin.
    #[inline(always)]
    pub fn powers(self, order: u8, a: impl Fn(u8) -> f64, derivative: u8, at: [f64; 2]) -> f64 {
        let (u, mut sum) = (self.sub(at[0], at[1]), 0.0);
        for j in (derivative..order).rev() {
            let factors = j - derivative + 1..j + 1;
            let term = factors.fold(a(j), |a, i| if i == 1 { a } else { self.mul(a, i.into()) });
            sum = self.add(self.mul(sum, u), term);
        }
        sum
    }

    /// The same for Σ a(j)·(x − origin)ʲ/j!.
    #[inline(always)]
    pub fn taylor(self, order: u8, a: impl Fn(u8) -> f64, derivative: u8, at: [f64; 2]) -> f64 {
        let (u, mut sum) = (self.sub(at[0], at[1]), 0.0);
        for j in (derivative..order).rev() {
            let share = match j - derivative + 1 {
                1 => u,
                2 => self.mul(u, 0.5),
                4 => self.mul(u, 0.25),
                i => self.div(u, i.into()),
            };
            sum = self.add(self.mul(sum, share), a(j));
        }
        sum
    }

    /// A derivative at x of the sum of four cubic B-splines, with all the divisions done at once.
    ///
    /// # Safety
    ///
    /// `t` must hold eight knots, and `c` four coefficients.
    #[inline(always)]
    pub unsafe fn cubic<R: Float>(self, t: *const R, c: *const R, derivative: u8, x: f64) -> f64 {
        if usize::from(derivative) >= CUBIC {
            return 0.0;
        }
        unsafe {
            // Lanes 4 to 6 are the spans of degree 3, lanes 2 and 3 of degree 2, and 0 the last.
            let (t, x) = (R::lanes(t, LANES), _mm512_set1_pd(x));
            let left = _mm512_permutexvar_pd(_mm512_setr_epi64(3, 3, 2, 3, 1, 2, 3, 3), t);
            let right = _mm512_permutexvar_pd(_mm512_setr_epi64(4, 4, 4, 5, 4, 5, 6, 4), t);
            let width = _mm512_sub_round_pd::<NEAREST>(right, left);
            let falling = _mm512_sub_round_pd::<NEAREST>(right, x);
            let falling = _mm512_div_round_pd::<NEAREST>(falling, width);
            let rising = _mm512_sub_round_pd::<NEAREST>(x, left);
            let rising = _mm512_div_round_pd::<NEAREST>(rising, width);

            // Each degree moves its coefficients from lane `from` on to the lanes of its spans.
            let mut sums = R::lanes(c, CUBIC);
            for (degree, from, to) in [(3_u8, 0, 4), (2, 4, 2)] {
                let (this, next) = (from_lane(from - to, sums), from_lane(from - to + 1, sums));
                sums = if usize::from(degree + derivative) < CUBIC {
                    _mm512_add_round_pd::<NEAREST>(
                        _mm512_mul_round_pd::<NEAREST>(falling, this),
                        _mm512_mul_round_pd::<NEAREST>(rising, next),
                    )
                } else {
                    let rise = _mm512_sub_round_pd::<NEAREST>(next, this);
                    let slope = _mm512_div_round_pd::<NEAREST>(rise, width);
                    _mm512_mul_round_pd::<NEAREST>(slope, _mm512_set1_pd(degree.into()))
                };
            }
            let [_, _, this, next, ..] = std::mem::transmute::<__m512d, [f64; LANES]>(sums);
            if usize::from(1 + derivative) < CUBIC {
                let (falling, rising) = (_mm512_cvtsd_f64(falling), _mm512_cvtsd_f64(rising));
                self.add(self.mul(falling, this), self.mul(rising, next))
            } else {
                self.div(self.sub(next, this), _mm512_cvtsd_f64(width))
            }
        }
    }

    /// Whether neither of two runs of four values decreases.
    ///
    /// # Safety
    ///
    /// Each must hold four values.
    #[inline(always)]
    pub unsafe fn neither_decreases<R: Float>(self, a: *const R, b: *const R) -> bool {
        unsafe {
            let (a, b) = (R::lanes(a, CUBIC), R::lanes(b, CUBIC));
            let both = _mm512_insertf64x4::<1>(a, _mm512_castpd512_pd256(b));
            let next = _mm512_permutex_pd::<0b11_11_10_01>(both);
            _mm512_cmp_round_pd_mask::<_CMP_LE_OQ, _MM_FROUND_NO_EXC>(both, next) == u8::MAX
        }
    }

    /// Whether t[i] < t[i + lag] for each i below `pairs`, or ≤ unless `STRICT`.
    ///
    /// # Safety
    ///
    /// `t` must hold `pairs + lag` values.
    #[inline(always)]
    pub unsafe fn ascends<R: Float, const STRICT: bool>(
        self,
        t: *const R,
        lag: usize,
        pairs: usize,
    ) -> bool {
        let holds = {
            #[inline(always)]
            |i: usize, n: usize, among: u8| unsafe {
                let (a, b) = (R::lanes(t.add(i), n), R::lanes(t.add(i + lag), n));
                if STRICT {
                    _mm512_mask_cmp_round_pd_mask::<_CMP_LT_OQ, _MM_FROUND_NO_EXC>(among, a, b)
                } else {
                    _mm512_mask_cmp_round_pd_mask::<_CMP_LE_OQ, _MM_FROUND_NO_EXC>(among, a, b)
                }
            }
        };
        if pairs < LANES {
            return holds(0, pairs, first(pairs)) == first(pairs);
        }
        // The last vector may overlap the one before.
        let (mut all, mut i) = (holds(pairs - LANES, LANES, u8::MAX), 0);
        while i < pairs - LANES {
            all = holds(i, LANES, all);
            i += LANES;
        }
        all == u8::MAX
    }
}

/// The lanes rotated, so that lane `first` comes first.
#[inline(always)]
unsafe fn from_lane(first: i64, lanes: __m512d) -> __m512d {
    unsafe {
        let lane = |i: i64| (first + i).rem_euclid(LANES as i64);
        let order = _mm512_setr_epi64(
            lane(0),
            lane(1),
            lane(2),
            lane(3),
            lane(4),
            lane(5),
            lane(6),
            lane(7),
        );
        _mm512_permutexvar_pd(order, lanes)
    }
}

/// The mask of the first `n` lanes.
#[inline(always)]
fn first(n: usize) -> u8 {
    ((1_u32 << n) - 1) as u8
}

/// A real type of the host's.
pub trait Float: Copy {
    /// The same value as a double.
    fn widen(self, sae: Sae) -> f64;

    /// The nearest value of this type, if it is finite.
    fn narrow(value: f64, sae: Sae) -> Option<Self>;

    /// Up to eight values as doubles, and then zeros.
    ///
    /// # Safety
    ///
    /// `start` must hold `n` values, aligned or not, and a [`Sae`] must exist.
    unsafe fn lanes(start: *const Self, n: usize) -> __m512d;
}

impl Float for f64 {
    #[inline(always)]
    fn widen(self, _: Sae) -> f64 {
        self
    }

    #[inline(always)]
    fn narrow(value: f64, sae: Sae) -> Option<Self> {
        // The compiler would turn a test of the bits into an ordinary comparison.
        sae.le(value.abs(), Self::MAX).then_some(value)
    }

    #[inline(always)]
    unsafe fn lanes(start: *const Self, n: usize) -> __m512d {
        unsafe { _mm512_maskz_loadu_pd(first(n), start) }
    }
}

impl Float for f32 {
    #[inline(always)]
    fn widen(self, _: Sae) -> f64 {
        scalar!("vcvtss2sd {0}, {1}, {1}, {{sae}}", self)
    }

    #[inline(always)]
    fn narrow(value: f64, sae: Sae) -> Option<Self> {
        let rounded = scalar!("vcvtsd2ss {0}, {1}, {1}, {{rn-sae}}", value);
        sae.le(value.abs(), const { Self::MAX as f64 }).then_some(rounded)
    }

    #[inline(always)]
    unsafe fn lanes(start: *const Self, n: usize) -> __m512d {
        unsafe {
            let singles = _mm256_maskz_loadu_ps(first(n), start);
            _mm512_cvt_roundps_pd::<_MM_FROUND_NO_EXC>(singles)
        }
    }
}
