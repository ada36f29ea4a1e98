//! A second Rust static library, with its own allocator shims and unwinder.

#[unsafe(no_mangle)]
extern "C" fn other_catches_a_panic() -> std::ffi::c_int {
    std::panic::catch_unwind(|| std::panic::resume_unwind(Box::new(vec![0_u8; 64]))).is_err().into()
}
