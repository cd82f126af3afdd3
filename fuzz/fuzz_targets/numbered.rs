//! Any bytes, as a proof in Vampire's numbered format.
#![no_main]

/// The first step decides the format, so this one keeps every input with the numbered parser.
const FIRST_STEP: &[u8] = b"0. $true [input]\n";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| vdkc_fuzz::check_parser(&[FIRST_STEP, bytes].concat()));
