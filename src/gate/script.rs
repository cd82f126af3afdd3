//! The commands that a script can have. Only this file makes a declaration, `conjecture` or the
//! statement of `qed`.

use super::names::{CONJECTURE, Names};
use super::translate::{Scope, Target, Translate, note};
use super::writer::{Job, Meaning, Writer};
use crate::backends::lpi::{self, Arithmetic, Command, Constant, Global, Role, Script};
use crate::compile_error::CompileError;
use crate::diagnostic::{Diagnostic, Error};
use crate::kernel::{
    BuiltInSort, Domain, Interpretation, Operator, SymbolId, Term, Terms, TheoryAxiom,
};
use crate::problem::Problem;
use crate::report::Report;
use bumpalo::Bump;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

/// Who has given a symbol its command.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Author {
    Gate,
    Proof,
}

/// A script is made twice. The dry run writes nothing: it finds what the prelude needs, and any
/// breach.
pub(crate) struct Gate<'n, 'a> {
    problem: &'n Problem<'a>,
    terms: &'n Terms<'a>,
    /// The positions of the axioms that the script has, in order.
    axioms: Vec<usize>,
    /// Their symbols and the goal's. A sort comes before the symbols whose types mention it.
    signature: Vec<SymbolId>,
    /// The steps that the report gives as holes.
    holes: FxHashSet<String>,
    names: Names<'n>,
    axiom_names: FxHashMap<usize, &'n Global<'n>>,
    /// The laws and the facts about data, by their statements.
    theory_axiom_names: IndexMap<Term<'a>, (TheoryAxiom<'a>, &'n Global<'n>), FxBuildHasher>,
    /// For each symbol that has had its command.
    authors: Vec<Option<Author>>,
    /// What the commands so far need of the prelude.
    pub uses: Script,
    writer: Writer<'n>,
    only: Option<&'n str>,
    /// Whether the current command belongs to a step that the dump does not show.
    is_muted: bool,
    has_qed: bool,
    /// The first thing that was asked for and is not permitted.
    breach: Option<String>,
}

impl<'n, 'a> Gate<'n, 'a> {
    /// For a script that rests on the problem's axioms at these positions, and on the holes of
    /// `report`.
    pub fn new(
        problem: &'n Problem<'a>,
        mut axioms: Vec<usize>,
        report: &Report,
        terms: &'n Terms<'a>,
        job: Job<'n>,
        arena: &'n Bump,
    ) -> Self {
        axioms.sort_unstable();
        axioms.dedup();
        let formulas = axioms
            .iter()
            .map(|&position| problem.sequent.axioms[position].formula);
        let mut symbols = FxHashSet::default();
        terms.collect_symbols(formulas.chain(problem.sequent.goal), &mut symbols);
        let mut signature = Vec::from_iter(symbols);
        signature.sort_unstable();
        make_all_operators(terms);
        let writer = Writer::new(job.backend, job.is_compact, job.out);
        Self {
            problem,
            terms,
            axioms,
            names: Names::new(arena, job.backend.naming(), terms, &signature),
            signature,
            holes: report.holes.iter().map(|hole| hole.step.clone()).collect(),
            axiom_names: FxHashMap::default(),
            theory_axiom_names: IndexMap::default(),
            authors: vec![None; terms.symbol_count()],
            uses: writer.target.script,
            writer,
            only: job.only,
            is_muted: job.only.is_some(),
            has_qed: false,
            breach: None,
        }
    }

    pub fn target(&self) -> Target<'n> {
        self.writer.target
    }

    pub fn goal(&self) -> Option<Term<'a>> {
        self.problem.sequent.goal
    }

    pub fn is_dry_run(&self) -> bool {
        !self.writer.has_begun
    }

    /// Whether further commands are of no use.
    pub fn has_failed(&self) -> bool {
        self.breach.is_some() || self.writer.has_failed()
    }

    /// Whether the commands of a step are to be written. If so, what they need is written too.
    pub fn asks_for(&mut self, step: &str) -> bool {
        self.is_muted = self.only.is_some_and(|only| only != step);
        !self.is_muted
    }

    /// Whether all steps are asked for, and so is `qed`.
    pub fn is_whole(&self) -> bool {
        self.only.is_none()
    }

    /// Ends the dry run, and writes the prelude. A sort that the prelude lacks cannot be in the
    /// script.
    pub fn begin(&mut self) -> Result<(), CompileError> {
        let sorts = [
            (self.uses.uses_function_sorts, BuiltInSort::Functions),
            (self.uses.uses_boolean_sort, BuiltInSort::Boolean),
            (self.uses.uses_numbers.contains(&true), BuiltInSort::Numbers),
            (self.uses.uses_arrays, BuiltInSort::Arrays),
        ];
        for (is_used, sort) in sorts {
            if is_used && !self.problem.vocabulary.permits_sort(sort) {
                let message = format!("the script needs {}", sort.refusal());
                return Err(Error::Unreadable(Diagnostic::new(message)).into());
            }
        }
        self.require_complete()?;
        self.writer.prelude(self.uses);
        self.authors.fill(None);
        self.is_muted = self.only.is_some();
        self.has_qed = false;
        Ok(())
    }

    /// Ends the script, and reports what it rests on.
    pub fn finish(self, report: &mut Report) -> Result<(), CompileError> {
        if !self.writer.has_failed() {
            self.require_complete()?;
        }
        let Target { backend, script } = self.target();
        self.writer.finish()?;
        report.uses_excluded_middle = backend.needs_excluded_middle(&script);
        report.uses_choice = script.uses_choice || script.uses_sort_choice;
        report.uses_boolean_sort = script.uses_boolean_sort;
        report.uses_function_sorts = script.uses_function_sorts;
        report.uses_propositional_extensionality = script.uses_propositional_extensionality;
        report.uses_functional_extensionality = script.uses_functional_extensionality;
        for (axiom, global) in self.theory_axiom_names.values() {
            let list = if axiom.law_name().is_some() {
                &mut report.laws
            } else {
                &mut report.data
            };
            list.push(global.name.to_owned());
        }
        report.laws.sort_unstable();
        Ok(())
    }

    /// A checker accepts a script without `qed`, too.
    fn require_complete(&self) -> Result<(), CompileError> {
        let reason = match &self.breach {
            Some(breach) => breach,
            None if self.is_whole() && !self.has_qed => "it has no qed",
            None => return Ok(()),
        };
        let diagnostic = Diagnostic::new(format!("the script is refused: {reason}"));
        Err(CompileError::Bug(diagnostic.help("this is a bug in vdkc")))
    }

    fn refuse(&mut self, breach: String) {
        self.breach.get_or_insert(breach);
    }

    fn write(&mut self, command: &Command<'_>, meaning: Meaning<'_>) {
        if !self.is_muted && self.breach.is_none() {
            self.writer.command(command, meaning);
        }
    }

    /// Makes one command in an arena of its own, and writes it.
    fn state(
        &mut self,
        meaning: Meaning<'_>,
        make: impl for<'g, 't> FnOnce(&mut Verbatim<'g, 't, 'n, 'a>) -> Command<'t>,
    ) {
        let arena = Bump::new();
        let command = make(&mut Verbatim {
            gate: self,
            scope: &mut Scope::new(&arena),
        });
        self.write(&command, meaning);
    }

    /// The first commands of a script: the declarations, `conjecture` and the axioms.
    pub fn state_problem(&mut self) {
        for at in 0..self.signature.len() {
            self.declared_symbol(self.signature[at]);
        }
        if let Some(goal) = self.goal() {
            self.state(Meaning::Plain, |verbatim| Command::Define {
                global: CONJECTURE,
                ty: Some(lpi::Term::Constant(Constant::Prop)),
                body: verbatim.input(goal),
            });
        }
        for position in self.axioms.clone() {
            let axiom = self.problem.sequent.axioms[position];
            if self.asks_for(axiom.name) {
                let global = *self.axiom_name(position);
                self.state(Meaning::Plain, |verbatim| {
                    let formula = verbatim.input(axiom.formula);
                    Command::Declare {
                        global,
                        ty: verbatim.constant(Constant::Prf, &[formula]),
                    }
                });
            }
        }
    }

    pub fn axiom_name(&mut self, position: usize) -> &'n Global<'n> {
        let name = self.problem.sequent.axioms[position].name;
        self.axiom_names
            .entry(position)
            .or_insert_with(|| self.names.fresh("ax_", name, Role::Axiom))
    }

    pub fn symbol_name(&mut self, id: SymbolId) -> &'n Global<'n> {
        self.names.declared_symbol(self.terms, id)
    }

    /// The name of a symbol of the problem or of a theory, which gets its command first if it is
    /// new.
    pub fn declared_symbol(&mut self, id: SymbolId) -> &'n Global<'n> {
        let global = self.symbol_name(id);
        if self.claim(id, Author::Gate) {
            if !self.problem.vocabulary.permits_symbol(self.terms, id) {
                self.refuse(format!(
                    "it would declare {}, which the problem lacks",
                    global.name
                ));
            }
            self.state_symbol(id, *global);
        }
        global
    }

    /// The name of a symbol that the proof has to [define](Self::define), and whether it is yet to.
    pub fn defined_symbol(&mut self, id: SymbolId) -> (&'n Global<'n>, bool) {
        (
            self.names.symbol(self.terms, id, Role::Definition),
            self.claim(id, Author::Proof),
        )
    }

    /// Whether the symbol is new. What the gate states has only its own symbols, so no definition
    /// can bend it.
    fn claim(&mut self, id: SymbolId, author: Author) -> bool {
        let earlier = self.authors[id.0 as usize].replace(author);
        if earlier.is_some_and(|earlier| earlier != author) {
            self.refuse(format!(
                "it would both define and assume {}",
                self.terms.symbol(id).name
            ));
        }
        earlier.is_none()
    }

    /// A numeral, `$ite` and some operators are defined from other symbols. The rest are declared.
    fn state_symbol(&mut self, id: SymbolId, global: Global<'n>) {
        let terms = self.terms;
        let symbol = terms.symbol(id);
        let (numerator, denominator);
        let meaning = match &symbol.interpretation {
            Interpretation::Numbers(domain) => {
                self.uses.uses_numbers[*domain as usize] = true;
                Meaning::Numbers(Arithmetic::Sort(domain.name()))
            }
            Interpretation::Operator(domain, operator) => {
                Meaning::Numbers(Arithmetic::Operator(domain.name(), operator.name()))
            }
            Interpretation::Numeral(domain, value) => {
                numerator = value.numerator().to_string();
                denominator = value.denominator().to_string();
                Meaning::Numbers(Arithmetic::Numeral(domain.name(), &numerator, &denominator))
            }
            &Interpretation::Array(symbol) => {
                self.uses.uses_arrays = true;
                Meaning::Arrays(["sort", "select", "store"][symbol as usize])
            }
            _ => Meaning::Plain,
        };
        let body = terms.abbreviation(id).map(|(params, body)| {
            let (_, closed) = terms.abstracted(&params, body);
            closed
        });
        self.state(meaning, |verbatim| {
            let ty = verbatim.symbol_type(symbol);
            match body {
                Some(body) => Command::Define {
                    global,
                    ty: Some(ty),
                    body: verbatim.definiens(&symbol.params, body),
                },
                None => Command::Declare { global, ty },
            }
        });
    }

    /// The name of a law or of a fact about data, which has this statement.
    pub fn theory_axiom_name(
        &mut self,
        axiom: TheoryAxiom<'a>,
        statement: Term<'a>,
    ) -> &'n Global<'n> {
        let entry = self.theory_axiom_names.entry(statement);
        let name = || (axiom, self.names.theory_axiom(self.terms, axiom));
        let &mut (_, global) = entry.or_insert_with(name);
        global
    }

    /// Declares a law or a fact about data.
    pub fn assume(&mut self, axiom: TheoryAxiom<'a>) {
        let Some(statement) = self.problem.vocabulary.statement(self.terms, axiom) else {
            return self.refuse("it would assume a fact that the problem does not give".to_owned());
        };
        let global = *self.theory_axiom_name(axiom, statement);
        let meaning = match (axiom, axiom.law_name()) {
            (TheoryAxiom::Array(law), _) => Meaning::Arrays(law.name()),
            (_, Some((scope, name))) => Meaning::Numbers(Arithmetic::Law(scope, name)),
            (_, None) => Meaning::Plain,
        };
        self.state(meaning, |verbatim| Command::Declare {
            global,
            ty: verbatim.statement(statement),
        });
    }

    pub fn hole_name(&mut self, step: &str) -> &'n Global<'n> {
        if !self.holes.contains(step) {
            self.refuse(format!("the hole of step {step} is not reported"));
        }
        self.names.fresh("sorry_", step, Role::Hole)
    }

    /// Declares a hole, under a [name for one](Self::hole_name).
    pub fn leave_hole(&mut self, global: Global<'_>, ty: lpi::Term<'_>) {
        if global.role != Role::Hole || self.holes.is_empty() {
            self.refuse(format!("it would assume {}", global.name));
        }
        self.write(&Command::Declare { global, ty }, Meaning::Plain);
    }

    /// A new name for a theorem.
    pub fn theorem_name(&mut self, prefix: &str, stem: &str) -> &'n Global<'n> {
        self.names.fresh(prefix, stem, Role::Theorem)
    }

    /// A new name for a term.
    pub fn definition_name(&mut self, prefix: &str, stem: &str) -> &'n Global<'n> {
        self.names.fresh(prefix, stem, Role::Definition)
    }

    /// A definition or a theorem adds nothing to what is assumed, so any may pass.
    pub fn define(&mut self, global: Global<'_>, ty: Option<lpi::Term<'_>>, body: lpi::Term<'_>) {
        self.write(&Command::Define { global, ty, body }, Meaning::Plain);
    }

    /// The same for the theorem that a numeral or an operator of this domain is what it
    /// abbreviates.
    pub fn unfold(
        &mut self,
        domain: Domain,
        global: Global<'_>,
        ty: lpi::Term<'_>,
        body: lpi::Term<'_>,
    ) {
        let meaning = Meaning::Numbers(Arithmetic::Unfolding(domain.name()));
        self.write(
            &Command::Define {
                global,
                ty: Some(ty),
                body,
            },
            meaning,
        );
    }

    /// The last command. `scope` has the variables of `proof`.
    pub fn qed<'t>(&mut self, scope: &mut Scope<'t>, proof: lpi::Term<'t>)
    where
        'n: 't,
    {
        let goal = self.goal();
        let mut verbatim = Verbatim { gate: self, scope };
        let falsum = lpi::Term::Constant(Constant::False);
        let name = if goal.is_some() {
            lpi::Term::Global(&CONJECTURE)
        } else {
            falsum
        };
        let ty = verbatim.constant(Constant::Prf, &[name]);
        let formula = goal.map_or(falsum, |goal| verbatim.input(goal));
        self.write(&Command::Qed { ty, formula, proof }, Meaning::Plain);
        self.has_qed = true;
    }
}

/// Makes all that a numeral or an operator may abbreviate, so that the gate meets no new symbol.
fn make_all_operators(terms: &Terms<'_>) {
    let occurs = |domain| terms.has(&Interpretation::Numbers(domain));
    if !Domain::ALL.into_iter().any(occurs) {
        return;
    }
    for domain in Domain::ALL {
        for &operator in Operator::ALL {
            terms.operate(domain, operator, &[]);
        }
        for digit in [0_u8, 1] {
            terms.numeral(domain, digit.into(), None);
        }
    }
}

/// Spells terms out in full, with only the gate's own symbols.
struct Verbatim<'g, 't, 'n: 't, 'a> {
    gate: &'g mut Gate<'n, 'a>,
    scope: &'g mut Scope<'t>,
}

impl<'t, 'n: 't, 'a> Verbatim<'_, 't, 'n, 'a> {
    /// An axiom or the goal. It may be large, and its symbols are declared already, so a dry run
    /// only looks at it.
    fn input(&mut self, formula: Term<'a>) -> lpi::Term<'t> {
        if !self.gate.is_dry_run() {
            return self.term(formula);
        }
        formula.visit(&mut |term| {
            note(&mut self.gate.uses, term);
            true
        });
        lpi::Term::Constant(Constant::True)
    }
}

impl<'t, 'n: 't, 'a> Translate<'t, 'a> for Verbatim<'_, 't, 'n, 'a> {
    fn scope(&self) -> &Scope<'t> {
        self.scope
    }

    fn scope_mut(&mut self) -> &mut Scope<'t> {
        self.scope
    }

    fn target(&self) -> Target<'_> {
        self.gate.target()
    }

    fn uses(&mut self) -> &mut Script {
        &mut self.gate.uses
    }

    fn is_verbatim(&self) -> bool {
        true
    }

    fn symbol(&mut self, id: SymbolId) -> lpi::Term<'t> {
        lpi::Term::Global(self.gate.declared_symbol(id))
    }

    fn term(&mut self, term: Term<'a>) -> lpi::Term<'t> {
        self.spelt(term)
    }
}
