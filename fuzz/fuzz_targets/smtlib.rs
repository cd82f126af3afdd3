//! Any bytes, as an SMT-LIB problem.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    vdkc_fuzz::check_script(bytes);
});
