//! Any bytes, as a TPTP file or a prover's log.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| vdkc_fuzz::check_parser(bytes));
