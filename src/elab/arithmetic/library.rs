//! Cites laws and lemmas by name. A lemma is proved when it is first cited, so a script has only those that it uses.

use super::derivation::{Derivation, Rules};
use crate::elab::search::{Allowance, Budget, Facts, RIGID, Unifier};
use crate::kernel::{Domain, Head, Law, Notation, Operator, Proof, Term, TheoryAxiom};
use crate::logic::Proofs;
use rustc_hash::FxHashMap;
use std::rc::Rc;
use std::sync::LazyLock;

struct Lemma {
    name: &'static str,
    needs_field: bool,
    needs_pair: bool,
    statement: &'static str,
    lines: Vec<&'static str>,
}

static LEMMAS: LazyLock<Vec<Lemma>> = LazyLock::new(|| {
    let mut lemmas: Vec<Lemma> = Vec::new();
    for line in include_str!("lemmas.txt")
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
    {
        if let Some((heading, statement)) = line.split_once(" | ") {
            let (name, has) = (heading.rsplit(' ').next().unwrap_or(heading), |mark| {
                heading.starts_with(mark) || heading.contains(&format!(" {mark}"))
            });
            lemmas.push(Lemma {
                name,
                needs_field: has("field "),
                needs_pair: has("pair "),
                statement,
                lines: Vec::new(),
            });
        } else if let Some(lemma) = lemmas.last_mut() {
            lemma.lines.extend(line.split(';').map(str::trim));
        }
    }
    lemmas
});

#[derive(Clone, Copy)]
enum Source<'a> {
    TheoryAxiom(TheoryAxiom<'a>),
    Lemma(&'static Lemma),
}

/// A law or a lemma, for one domain or one pair of domains.
struct Entry<'a> {
    name: &'static str,
    scope: Scope,
    source: Source<'a>,
    /// With its variables free.
    formula: Term<'a>,
    vars: Vec<Term<'a>>,
    statement: Term<'a>,
}

type Scope = (Domain, Domain);

/// The entries that have been read so far.
#[derive(Default)]
pub(crate) struct Library<'a>(FxHashMap<(Scope, &'static str), Rc<Entry<'a>>>);

/// Makes proofs about numbers.
pub(crate) struct Ring<'r, 'a> {
    pub proofs: &'a Proofs<'a>,
    pub library: &'r mut Library<'a>,
    pub facts: &'r mut Facts<'a>,
    pub budget: Budget<'a>,
}

impl<'a> Ring<'_, 'a> {
    fn entry(&mut self, scope @ (domain, target): Scope, name: &'static str) -> Rc<Entry<'a>> {
        let terms = self.proofs;
        let read = || {
            let law = Law::all()
                .iter()
                .find(|law| (law.name, law.domain, law.target) == (name, domain, target));
            let (source, formula) = match (law, Operator::named(name)) {
                (Some(law), _) => (
                    Source::TheoryAxiom(TheoryAxiom::Law(law)),
                    law.formula(terms),
                ),
                (None, Some(digit)) => {
                    let var = terms.var(0, terms.numbers(domain));
                    let unfolding = TheoryAxiom::Unfolding(
                        terms
                            .operate(domain, digit, &[var])
                            .symbol()
                            .expect("a symbol"),
                    );
                    (
                        Source::TheoryAxiom(unfolding),
                        terms.open(unfolding.statement(terms).expect("it is defined"), &[var]),
                    )
                }
                (None, None) => {
                    let lemma = LEMMAS.iter().find(|lemma| lemma.name == name).expect(name);
                    (
                        Source::Lemma(lemma),
                        Notation {
                            terms,
                            domain,
                            target,
                        }
                        .parse(lemma.statement),
                    )
                }
            };
            let vars = Term::free_vars([formula]);
            Rc::new(Entry {
                name,
                scope,
                source,
                formula,
                statement: terms.forall(&vars, formula),
                vars,
            })
        };
        Rc::clone(self.library.0.entry((scope, name)).or_insert_with(read))
    }

    /// The law or lemma at these values of its letters, in the order of the alphabet.
    pub fn instance(
        &mut self,
        domain: Domain,
        name: &'static str,
        values: &[Term<'a>],
    ) -> Proof<'a> {
        self.instance_for((domain, domain), name, values)
    }

    /// The same for one about a conversion.
    pub fn instance_for(
        &mut self,
        scope: Scope,
        name: &'static str,
        values: &[Term<'a>],
    ) -> Proof<'a> {
        let entry = self.entry(scope, name);
        let general = self
            .facts
            .find(entry.statement)
            .unwrap_or_else(|| match entry.source {
                Source::TheoryAxiom(principle) => self.facts.law(principle),
                Source::Lemma(lemma) => {
                    let proof = self.derive(&entry, lemma);
                    self.facts
                        .remember(self.proofs.fix(&entry.vars, proof, entry.statement))
                }
            });
        self.proofs.specialise(general, values)
    }

    /// The law or lemma applied to `premises`. If it gives an equation, `left` may be the left side of that.
    /// Together they must settle all its letters.
    pub fn by(
        &mut self,
        domain: Domain,
        name: &'static str,
        premises: &[Proof<'a>],
        left: Option<Term<'a>>,
    ) -> Proof<'a> {
        let (entry, mut unifier) = (
            self.entry((domain, domain), name),
            Unifier::new(self.unlimited()),
        );
        let bank = unifier.bank(0, entry.formula.var_limit);
        let antecedents = entry
            .formula
            .leading(Head::Imp)
            .zip(premises.iter().map(|premise| premise.conclusion));
        for (pattern, term) in
            antecedents.chain(left.map(|left| (entry.formula.tail(Head::Imp).args[1], left)))
        {
            // The verifier would reject what comes of a mismatch.
            let fits = unifier.unify((pattern, bank), (term, RIGID));
            debug_assert!(fits, "{name} does not fit {}", self.proofs.show(term));
        }
        let values: Vec<Term<'a>> = entry
            .vars
            .iter()
            .map(|&var| unifier.resolve((var, bank)))
            .collect();
        self.proofs
            .apply(self.instance(domain, name, &values), premises)
    }

    /// For work that is bounded by the library's text.
    fn unlimited(&self) -> Budget<'a> {
        Budget::new(self.proofs, Allowance::OWN_METHOD, 0)
    }

    fn derive(&mut self, entry: &Entry<'a>, lemma: &'static Lemma) -> Proof<'a> {
        let (proofs, budget, scope @ (domain, target)) =
            (self.proofs, self.unlimited(), entry.scope);
        let (notation, antecedents) = (
            Notation {
                terms: proofs,
                domain,
                target,
            },
            Vec::from_iter(entry.formula.leading(Head::Imp)),
        );
        let conclusion = entry.formula.tail(Head::Imp);
        let mut lines: Vec<Proof<'a>> = antecedents
            .iter()
            .chain([&proofs.not(conclusion)])
            .map(|&formula| proofs.hypothesis(formula))
            .collect();
        for name in lemma
            .lines
            .iter()
            .filter_map(|line| line.strip_prefix("use "))
        {
            // A letter that the lemma lacks may have any value.
            let value = |&var: &Term<'a>| {
                if entry.vars.contains(&var) {
                    var
                } else {
                    notation.parse("0")
                }
            };
            let values: Vec<Term<'a>> = self.entry(scope, name).vars.iter().map(value).collect();
            lines.extend(conjuncts(proofs, self.instance_for(scope, name, &values)));
        }
        let entries = self.citable(scope, lemma);
        let rules = &mut Earlier {
            formulas: entries.iter().map(|entry| entry.formula).collect(),
            entries,
            ring: self,
        };
        let mut derivation = Derivation {
            proofs,
            budget,
            rules,
            lines,
        };
        for line in lemma.lines.iter().filter(|line| !line.starts_with("use ")) {
            let links: Vec<&str> = line.split(" = ").collect();
            let proof = match links.len() {
                ..=2 => derivation.line(notation.parse(line)),
                _ => derivation.chain(&Vec::from_iter(
                    links.iter().map(|link| notation.parse(link)),
                )),
            };
            derivation
                .lines
                .push(proof.unwrap_or_else(|| panic!("{}: nothing gives {line}", entry.name)));
        }
        let last = derivation.lines[derivation.lines.len() - 1];
        proofs.assume(
            &antecedents,
            if last.conclusion == conclusion {
                last
            } else {
                proofs.by_contradiction(conclusion, last)
            },
        )
    }

    /// The laws of an ordered ring or field, the digits, and the lemmas before `lemma`.
    fn citable(&mut self, scope @ (domain, target): Scope, lemma: &Lemma) -> Vec<Rc<Entry<'a>>> {
        let mut entries = Vec::new();
        for own @ (domain, target) in [(domain, domain), (target, target), scope]
            .into_iter()
            .take(if domain == target { 1 } else { 3 })
        {
            let is_plain =
                |law: &&Law| (law.domain, law.target) == own && !law.text.contains(['&', '_', ',']);
            let fits = |other: &&Lemma| {
                other.needs_pair == (domain != target)
                    && (!other.needs_field || domain != Domain::Int)
            };
            let lemmas = LEMMAS
                .iter()
                .take_while(|other| other.name != lemma.name)
                .filter(fits)
                .map(|other| other.name);
            let digits = ["bit0", "bit1"].into_iter().filter(|_| domain == target);
            let names = Law::all()
                .iter()
                .filter(is_plain)
                .map(|law| law.name)
                .chain(digits)
                .chain(lemmas);
            entries.extend(names.map(|name| self.entry(own, name)).collect::<Vec<_>>());
        }
        entries
    }
}

fn conjuncts<'a>(proofs: &Proofs<'a>, proof: Proof<'a>) -> Vec<Proof<'a>> {
    let (Head::And, &[left, right]) = (proof.conclusion.head, proof.conclusion.args) else {
        return vec![proof];
    };
    let half = |half| {
        proofs.by_contradiction(
            half,
            proofs.eliminate(
                proof,
                &[proofs.assume(&[left, right], proofs.contradict(proofs.hypothesis(half)))],
            ),
        )
    };
    [vec![half(left)], conjuncts(proofs, half(right))].concat()
}

struct Earlier<'e, 'r, 'a> {
    ring: &'e mut Ring<'r, 'a>,
    entries: Vec<Rc<Entry<'a>>>,
    formulas: Vec<Term<'a>>,
}

impl<'a> Rules<'a> for Earlier<'_, '_, 'a> {
    fn formulas(&self) -> &[Term<'a>] {
        &self.formulas
    }

    fn instance(&mut self, position: usize, values: &[Term<'a>]) -> Proof<'a> {
        self.ring.instance_for(
            self.entries[position].scope,
            self.entries[position].name,
            values,
        )
    }
}

/// The right side of a proved equation.
pub(super) fn result<'a>(equation: Proof<'a>) -> Term<'a> {
    equation.conclusion.args[2]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::{Arenas, Definitions, Terms, Verifier};

    #[test]
    fn each_lemma_follows_from_the_laws_in_each_of_its_domains() {
        let (arenas, bump) = (Arenas::default(), bumpalo::Bump::new());
        let terms = Terms::new(&arenas);
        let proofs = Proofs::new(&terms, &bump);
        let (library, facts) = (
            &mut Library::default(),
            &mut Facts::new(&proofs, Default::default()),
        );
        let mut ring = Ring {
            proofs: &proofs,
            library,
            facts,
            budget: Budget::new(&terms, Allowance::OWN_METHOD, 0),
        };
        for (domain, target) in Domain::ALL
            .into_iter()
            .flat_map(|domain| Domain::ALL.map(|target| (domain, target)))
        {
            let applies = |lemma: &&Lemma| {
                domain <= target
                    && lemma.needs_pair == (domain < target)
                    && !(lemma.needs_field && domain == Domain::Int)
            };
            LEMMAS
                .iter()
                .filter(applies)
                .for_each(|lemma| _ = ring.instance_for((domain, target), lemma.name, &[]));
        }
        assert!(facts.list.len() > 2 * LEMMAS.len());
        for (at, fact) in facts.list.iter().enumerate() {
            let verdict =
                Verifier::new(&terms).fact(&Definitions::default(), &facts.list[..at], fact);
            assert_eq!(verdict, Ok(()), "{}", terms.show(fact.statement));
        }
    }
}
