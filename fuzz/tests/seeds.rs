//! The seeds are valid proofs, and the mutator keeps enough of them readable to test the
//! elaborator.

use std::path::Path;
use vdkc_fuzz::{check_compiler, check_parser, check_script, mutate};

const MUTANTS_OF_A_SEED: u64 = 50;

fn seeds(format: &str) -> Vec<String> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("seeds")
        .join(format);
    folder
        .read_dir()
        .unwrap()
        .map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap())
        .collect()
}

#[test]
fn each_seed_is_proved() {
    for seed in [seeds("tstp"), seeds("numbered")].concat() {
        assert_eq!(check_compiler(seed.as_bytes()), Some(0), "{seed}");
        check_parser(seed.as_bytes());
    }
}

#[test]
fn each_script_is_read_and_no_part_of_one_panics() {
    for seed in seeds("smtlib") {
        assert!(check_script(seed.as_bytes()), "{seed}");
        let without = |at: usize| [&seed.as_bytes()[..at], &seed.as_bytes()[at + 1..]].concat();
        assert!(
            (0..seed.len())
                .filter(|&at| !check_script(&without(at)))
                .count()
                > seed.len() / 3
        );
    }
}

#[test]
fn mutants_are_often_proved_and_often_have_holes() {
    let seeds = seeds("tstp");
    let mutants = seeds.iter().flat_map(|seed| {
        (0..MUTANTS_OF_A_SEED)
            .filter_map(|number| mutate(seed, number))
            .filter(move |mutant| mutant != seed)
    });
    let outcomes: Vec<_> = mutants
        .map(|mutant| check_compiler(mutant.as_bytes()))
        .collect();
    let proved = outcomes.iter().filter(|holes| **holes == Some(0)).count();
    let with_holes = outcomes.iter().flatten().count() - proved;
    let all = outcomes.len();
    assert!(
        proved.min(with_holes) > all / 5,
        "{proved} proved and {with_holes} with holes, of {all}"
    );
}
