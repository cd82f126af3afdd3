//! Decides which facts are worth inlining: those that are used once, and those that do little but
//! pass their arguments on to another.

use super::cost::cost_of_stating;
use super::forms::only_premise;
use crate::kernel::{Fact, FactId, Justification, Program, Proof, Rule};
use crate::limits::output::{
    BULKY_FORMULA_FACTOR, BULKY_FORMULA_MARGIN, COST_OF_BINDER, LARGEST_RESTATED_AXIOM,
};

/// For each fact of the program, whether to inline it.
pub(super) fn inlinable(program: &Program<'_>) -> Vec<bool> {
    let count = program.facts.len();
    let mut inlinable = vec![false; count];
    // The citations of each fact once the later facts are inlined. The script itself cites the
    // last.
    let mut uses = vec![0u64; count];
    uses[count - 1] = 1;
    for (at, fact) in program.facts.iter().enumerate().rev() {
        let Some(proof) = fact.proof().filter(|_| uses[at] > 0) else {
            continue;
        };
        let candidate = Candidate::new(fact, proof, uses[at]);
        inlinable[at] = candidate.saves_room()
            && !candidate.is_about_formula()
            && !candidate.copies_bulky_formula()
            && !candidate.restates_large_axiom(program);
        let copies = if inlinable[at] { uses[at] } else { 1 };
        for FactId(cited) in candidate.citations {
            uses[cited] = uses[cited].saturating_add(copies);
        }
    }
    inlinable
}

/// A fact, with the measures of its proof.
struct Candidate<'f, 'a> {
    fact: &'f Fact<'a>,
    proof: Proof<'a>,
    uses: u64,
    /// The variables and hypotheses that the proof starts by binding. Inlining does away with
    /// those.
    binders: u64,
    /// The nodes that each copy of the rest takes in the script.
    cost_of_body: u64,
    /// The size of the largest formula in the rest that has a variable, and so differs from copy to
    /// copy.
    largest_open_formula: u32,
    citations: Vec<FactId>,
}

impl<'f, 'a> Candidate<'f, 'a> {
    fn new(fact: &'f Fact<'a>, proof: Proof<'a>, uses: u64) -> Self {
        let (body, binders) = without_binders(proof);
        let mut candidate = Self {
            fact,
            proof,
            uses,
            binders,
            cost_of_body: 0,
            largest_open_formula: 0,
            citations: Vec::new(),
        };
        body.visit(&mut |node| candidate.measure(node));
        candidate
    }

    /// Adds one inference of the body.
    fn measure(&mut self, node: Proof<'a>) {
        if node.conclusion.var_limit > 0 {
            self.largest_open_formula = self.largest_open_formula.max(node.conclusion.size);
        }
        self.cost_of_body += match node.rule {
            // The script has nothing for these but their operands.
            Rule::Apply | Rule::Convert | Rule::Instantiate(_) => 0,
            Rule::Assume(count) => COST_OF_BINDER * u64::from(count),
            _ => 1,
        };
        for term in node.terms() {
            self.cost_of_body += u64::from(term.size);
        }
        if let Rule::Fact(cited) = node.rule {
            self.citations.push(cited);
        }
    }

    fn saves_room(&self) -> bool {
        if self.uses == 1 {
            return true;
        }
        let theorem = cost_of_stating(self.fact.statement) + self.binders + self.cost_of_body;
        let calls = self.uses.saturating_mul(1 + self.binders);
        let copies = self.uses.saturating_mul(self.cost_of_body);
        // Copies of a proof with several citations could multiply exponentially.
        self.citations.len() <= 1 && copies < theorem + calls
    }

    /// A formula that is no clause would have to be stated where it is taken apart, so nothing is
    /// gained.
    fn is_about_formula(&self) -> bool {
        self.proof.rule == Rule::Classical
    }

    /// Each of the many clauses of one formula would copy all of that formula.
    fn copies_bulky_formula(&self) -> bool {
        let scaled = self
            .fact
            .statement
            .size
            .saturating_mul(BULKY_FORMULA_FACTOR);
        matches!(self.proof.rule, Rule::Fix(_))
            && self.largest_open_formula > scaled.saturating_add(BULKY_FORMULA_MARGIN)
    }

    /// An axiom is spelt without names, and comparing it with its named form is worth doing only
    /// once.
    fn restates_large_axiom(&self, program: &Program<'a>) -> bool {
        let Rule::Fact(FactId(cited)) = self.proof.rule else {
            return false;
        };
        self.uses > 1
            && self.fact.statement.size > LARGEST_RESTATED_AXIOM
            && matches!(program.facts[cited].justification, Justification::Axiom(_))
    }
}

/// The proof under its leading binders, and the number of those.
fn without_binders(mut proof: Proof<'_>) -> (Proof<'_>, u64) {
    let mut binders = 0;
    loop {
        binders += match proof.rule {
            Rule::Fix(vars) => vars.len() as u64,
            Rule::Assume(count) => u64::from(count),
            _ => return (proof, binders),
        };
        proof = only_premise(proof);
    }
}
