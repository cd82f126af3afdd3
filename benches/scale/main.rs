//! Runs `vdkc --emit dk` and `dk check` on generated proofs of two sizes, and prints how their
//! costs grow.
//!
//! `cargo bench -- WORD` runs only the families with that word in their names.

mod arithmetic;
mod families;
mod measure;
mod proof;
mod propositional;
mod quantifiers;

use anyhow::Result;
use families::{FAMILIES, Family};
use measure::Cost;
use std::path::Path;

const SIZE_FACTOR: usize = 10;

fn main() -> Result<()> {
    let words: Vec<String> = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with('-'))
        .collect();
    let is_chosen =
        |family: &&Family| words.is_empty() || words.iter().any(|word| family.name.contains(word));
    let folder = tempfile::tempdir()?;

    println!(
        "| Family | Size | Input (kB) | vdkc (ms) | Peak memory (MB) | Script (kB) | dk (ms) |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for family in FAMILIES.iter().filter(is_chosen) {
        let size = SIZE_FACTOR * family.small;
        let (small, large) = (
            measure(family, family.small, folder.path())?,
            measure(family, size, folder.path())?,
        );
        let cells = large
            .iter()
            .zip(small)
            .map(|(large, small)| format!("{large:.0} ({:.0}×)", large / small));
        println!(
            "| {} | {size} | {} |",
            family.name,
            cells.collect::<Vec<_>>().join(" | ")
        );
    }
    Ok(())
}

/// The figures of one proof, in the order of the columns.
fn measure(family: &Family, size: usize, folder: &Path) -> Result<[f64; 5]> {
    let (input, output) = (folder.join("proof.p"), folder.join("proof.dk"));
    proof::write(&input, |proof| (family.generate)(proof, size))?;
    let cost = Cost::of_compiling(&input, &output)?;
    Ok([
        input.metadata()?.len() as f64 / 1e3,
        cost.elapsed.as_secs_f64() * 1e3,
        cost.peak_bytes as f64 / 1e6,
        output.metadata()?.len() as f64 / 1e3,
        Cost::of_checking(&output)?.map_or(f64::NAN, |time| time.as_secs_f64() * 1e3),
    ])
}
