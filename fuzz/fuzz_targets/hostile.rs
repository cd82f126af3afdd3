//! Any bytes, as the choices that make a problem with a model and a hostile proof of it.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    vdkc_fuzz::check_hostile(bytes);
});
