//! Valid proofs with their terms, literals, parents and rules changed, through the whole pipeline.
#![no_main]

use libfuzzer_sys::{Corpus, fuzz_mutator, fuzz_target};

// Only valid proofs are kept for further changes. Otherwise holes pile up, and runs get slow.
fuzz_target!(|proof: &[u8]| -> Corpus {
    if vdkc_fuzz::check_compiler(proof) == Some(0) {
        Corpus::Keep
    } else {
        Corpus::Reject
    }
});

fuzz_mutator!(|buffer: &mut [u8], size: usize, most: usize, seed: u32| {
    let proof = String::from_utf8_lossy(&buffer[..size]);
    match vdkc_fuzz::mutate(&proof, seed.into()).filter(|mutant| mutant.len() <= most) {
        Some(mutant) => {
            buffer[..mutant.len()].copy_from_slice(mutant.as_bytes());
            mutant.len()
        }
        None => libfuzzer_sys::fuzzer_mutate(buffer, size, most),
    }
});
