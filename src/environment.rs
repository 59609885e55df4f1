//! The floating-point environment of each processor. `enter` changes to the default one, and
//! returns the one before for `restore`.

#[cfg(target_arch = "aarch64")]
pub use aarch64::*;
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
pub use other::*;
#[cfg(all(target_arch = "x86_64", not(windows)))]
pub use sse::*;
#[cfg(all(target_arch = "x86_64", windows))]
pub use sse_and_x87::*;

#[cfg(target_arch = "x86_64")]
mod sse {
    /// The MXCSR register.
    pub type State = u32;
    /// Every exception masked, rounding to nearest. The inexact flag is set already, since
    /// its first raising is slow on some processors.
    const DEFAULT: State = 0x1fa0;

    /// The other flags, which do no harm.
    const FLAGS: State = 0x1f;

    #[inline(always)]
    pub fn enter() -> State {
        let mut old: State = 0;
        // SAFETY: the operand points to a live word.
        unsafe { std::arch::asm!("stmxcsr [{}]", in(reg) &raw mut old, options(nostack)) };
        if old & !FLAGS != DEFAULT {
            restore(DEFAULT | old & FLAGS);
        }
        old
    }

    /// Writing the register costs less than reading it to see whether that is needed.
    #[inline(always)]
    pub fn restore(state: State) {
        // SAFETY: the operand points to a live word with no reserved bit set.
        unsafe { std::arch::asm!("ldmxcsr [{}]", in(reg) &raw const state, options(nostack)) };
    }
}

/// MinGW's `exp`, `log` and `sin` compute on the x87 unit, which has traps and flags of its own.
#[cfg(all(target_arch = "x86_64", windows))]
mod sse_and_x87 {
    /// MXCSR, and what `fnstenv` stores.
    pub type State = (super::sse::State, [u32; 7]);

    pub fn enter() -> State {
        let mut old = [0; 7];
        // SAFETY: the operand points to 28 live bytes, and the x87 stack is empty between calls.
        unsafe {
            std::arch::asm!("fnstenv [{}]", "fninit", in(reg) &raw mut old, options(nostack))
        };
        (super::sse::enter(), old)
    }

    pub fn restore((sse, x87): State) {
        // SAFETY: `enter` stored this state.
        unsafe { std::arch::asm!("fldenv [{}]", in(reg) &raw const x87, options(nostack)) };
        super::sse::restore(sse);
    }
}

#[cfg(target_arch = "aarch64")]
mod aarch64 {
    /// The FPCR and FPSR registers.
    pub type State = (u64, u64);
    const DEFAULT: State = (0, 0);

    pub fn enter() -> State {
        replace(DEFAULT)
    }

    pub fn restore(state: State) {
        replace(state);
    }

    fn replace((control, status): State) -> State {
        let mut old = DEFAULT;
        // SAFETY: the new values are the defaults or were read from these registers.
        unsafe {
            std::arch::asm!(
                "mrs {}, fpcr", "mrs {}, fpsr", "msr fpcr, {}", "msr fpsr, {}",
                out(reg) old.0, out(reg) old.1, in(reg) control, in(reg) status,
                options(nostack),
            );
        }
        old
    }
}

/// Elsewhere the environment is left as the host set it.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod other {
    pub type State = u8;

    pub fn enter() -> State {
        0
    }

    pub fn restore(_: State) {}
}
