//! The table of totals that ends a batch.

use super::console::by_rule;
use super::exit::Exit;
use super::verdict::{Verdict, szs_status};

#[derive(Default)]
pub struct Summary {
    /// With the seconds that each proof took.
    outcomes: Vec<(Exit, f64)>,
    hole_rules: Vec<String>,
    fallback_rules: Vec<String>,
}

impl Summary {
    pub fn add(&mut self, verdict: Verdict) {
        self.outcomes.push((verdict.outcome, verdict.seconds));
        if let Some(trust) = verdict.trust {
            let rules = trust.holes.into_iter().map(|hole| hole.rule);
            self.hole_rules.extend(rules);
            self.fallback_rules.extend(trust.fallbacks);
        }
    }

    /// The exit status of the batch.
    pub fn gravest(&self) -> Exit {
        let outcomes = self.outcomes.iter().map(|&(outcome, _)| outcome);
        outcomes.max().unwrap_or(Exit::Complete)
    }

    pub fn table(&self) -> String {
        let mut table = format!("\n{:<18} {:>8} {:>10}\n", "Verdict", "Proofs", "Seconds");
        let rows = [
            (Exit::Complete, ""),
            (Exit::Wrong, ""),
            (Exit::Holes, ", holes"),
            (Exit::Failed, ", failed"),
        ];
        for (outcome, detail) in rows {
            table += &self.row(&format!("{}{detail}", szs_status(outcome)), Some(outcome));
        }
        table += &self.row("Total", None);
        let holes = by_rule(self.hole_rules.iter().map(String::as_str));
        let fallbacks = by_rule(self.fallback_rules.iter().map(String::as_str));
        table + &format!("Holes: {holes}\nFallbacks: {fallbacks}\n")
    }

    /// For all proofs, or for those with `only` one outcome.
    fn row(&self, label: &str, only: Option<Exit>) -> String {
        let mut count = 0;
        let mut total_seconds = 0.0;
        for &(outcome, seconds) in &self.outcomes {
            if only.is_none_or(|only| only == outcome) {
                count += 1;
                total_seconds += seconds;
            }
        }
        format!("{label:<18} {count:>8} {total_seconds:>10.1}\n")
    }
}
