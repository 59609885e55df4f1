//! A Rust host keeps its panic hook. The hook is the process's, so this test has one to itself.

use std::panic;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use knotfit::capi::options::{knotfit_options_free, knotfit_options_new};
use knotfit::{Error, host};

struct CallsOnDrop;

impl Drop for CallsOnDrop {
    fn drop(&mut self) {
        let mut options = std::ptr::null_mut();
        // SAFETY: the handle is made here, and freed once.
        unsafe {
            assert_eq!(knotfit_options_new(&raw mut options), 0);
            knotfit_options_free(options);
        }
    }
}

#[test]
fn the_hosts_hook_sees_its_own_panics_and_none_of_ours() {
    static SEEN: AtomicUsize = AtomicUsize::new(0);
    panic::set_hook(Box::new(|_| _ = SEEN.fetch_add(1, Relaxed)));
    let panic_in_host = || panic::catch_unwind(|| panic!("the host's")).is_err();

    // The very first call comes while the thread unwinds.
    let unwound = panic::catch_unwind(|| {
        let _calls = CallsOnDrop;
        panic!("the host's");
    });
    drop(CallsOnDrop);
    let after_a_call = panic_in_host();
    let in_a_callback = host::protect(|| Ok(host::call_back(panic_in_host)));
    let ours = host::protect::<()>(|| panic!("ours"));

    drop(panic::take_hook());
    assert!(unwound.is_err() && after_a_call && in_a_callback == Ok(true));
    assert_eq!((ours, SEEN.load(Relaxed)), (Err(Error::Internal("ours".into())), 3));
}
