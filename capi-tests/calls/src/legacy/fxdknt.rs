//! FXDKNT. It ends the program on bad input, as the original does, so it runs in a child.

use std::fs::File;
use std::os::fd::AsRawFd;

use super::Caller;
use crate::process::{isolated, leave};
use crate::watch::{self, assert_finite};

const PATIENCE_SECONDS: u32 = 10;

#[repr(C)]
#[derive(Clone, Copy, Debug)]
struct Input {
    lx: i32,
    xx: [f64; 100],
    u: [f64; 100],
    jadd: i32,
    addxi: [f64; 26],
    mode: i32,
}

#[repr(C)]
#[derive(Clone, Copy)]
struct Output {
    /// UERROR, FCTL, XIL, COEFL and VORDL.
    reals: [f64; 100 + 100 + 28 + 27 * 4 + 28 * 2],
    knot: i32,
    lmax: i32,
    interv: i32,
}

// SAFETY (both): zeros are valid numbers.
#[unsafe(export_name = "input_")]
static mut INPUT: Input = unsafe { std::mem::zeroed() };
#[unsafe(export_name = "output_")]
static mut OUTPUT: Output = unsafe { std::mem::zeroed() };

/// A stop is no fault, unless a panic led to it.
extern "C" fn on_exit() {
    leave(!watch::has_panicked());
}

impl Caller<'_> {
    pub(super) fn fxdknt(&self) {
        let log = isolated(PATIENCE_SECONDS, || {
            let nowhere = File::create("/dev/null").unwrap();
            // SAFETY: the descriptor is open, and this child has one thread to use the blocks.
            unsafe {
                libc::dup2(nowhere.as_raw_fd(), libc::STDOUT_FILENO);
                libc::atexit(on_exit);
                INPUT = self.first_request(INPUT);
                for _ in 0..12 {
                    let value = self.call_fxdknt(INPUT);
                    assert_finite("fxdknt_", &[&{ OUTPUT.reals }[..], &[value]].concat());
                    watch::conclude("fxdknt_", 0, false);
                    INPUT = self.later_request(INPUT);
                    OUTPUT.knot -= self.source.pick(&[0, 0, 0, 1, 2, 40, -1]);
                }
            }
        });
        let log = log.unwrap_or_else(|log| panic!("{}", log.lines().last().unwrap_or_default()));
        log.lines().for_each(|line| watch::note(format_args!("{line}")));
    }

    fn first_request(&self, mut input: Input) -> Input {
        let (s, (lx, n), (jadd, k)) = (&self.source, self.count(1, 99), self.count(2, 8));
        input.xx[..n].copy_from_slice(&s.sites(n));
        input.u[..n].copy_from_slice(&s.values(n));
        (input.addxi[0], input.addxi[1]) = s.ends();
        input.addxi[2..k].copy_from_slice(&s.knots(k - 2));
        let or_absurd =
            |n: i32| if s.is_wild() { s.pick(&[0, -1, 101, i32::MIN, i32::MAX]) } else { n };
        Input { lx: or_absurd(lx), jadd: or_absurd(jadd), mode: 0, ..input }
    }

    fn later_request(&self, mut input: Input) -> Input {
        let s = &self.source;
        input.addxi[..3].fill_with(|| s.place());
        Input { jadd: s.constant(4), mode: s.pick(&[1, 2, 3, 3]), ..input }
    }

    fn call_fxdknt(&self, input: Input) -> f64 {
        let s = &self.source;
        let mut change = if input.mode == 3 { s.place() } else { s.number(s.below(4) as f64) };
        watch::announce("fxdknt_", &[&change, &input]);
        watch::run(|| raw!(fxdknt_(change) -> f64))
    }
}
