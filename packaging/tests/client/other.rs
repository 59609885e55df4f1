//! Somebody else's static library, with its own copy of Rust's allocator and unwinder.

#[unsafe(no_mangle)]
extern "C" fn other_catches_a_panic() -> i32 {
    std::panic::catch_unwind(|| std::panic::resume_unwind(Box::new(vec![1]))).is_err().into()
}
