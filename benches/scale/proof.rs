//! Writes steps in the form that `vampire -p tptp` prints.

use std::fs::File;
use std::io::{BufWriter, Result, Write};
use std::path::Path;

/// Streams a proof to `path`. A child's peak memory starts from its parent's, so that has to stay
/// small.
pub fn write(path: &Path, steps: impl FnOnce(&mut Proof) -> Result<Step>) -> Result<()> {
    let mut proof = Proof {
        out: BufWriter::new(File::create(path)?),
        steps: 0,
        language: "fof",
    };
    writeln!(proof.out, "% SZS output start Proof for generated")?;
    steps(&mut proof)?;
    writeln!(proof.out, "% SZS output end Proof for generated")?;
    proof.out.flush()
}

/// The name of a step.
#[derive(Clone, Copy)]
pub struct Step(char, usize);

pub struct Proof {
    out: BufWriter<File>,
    steps: usize,
    language: &'static str,
}

impl Proof {
    pub fn input(&mut self, role: &str, formula: &str) -> Result<Step> {
        self.formula(
            role,
            formula,
            &format!("file('generated.p','input{}')", self.steps),
        )
    }

    pub fn infer(&mut self, rule: &str, formula: &str, parents: &[Step]) -> Result<Step> {
        self.formula("plain", formula, &inference(rule, "", parents))
    }

    /// States `conjecture` and returns its negation.
    pub fn negate(&mut self, conjecture: &str) -> Result<Step> {
        let input = self.input("conjecture", conjecture)?;
        let source = inference("negated_conjecture", "status(cth)", &[input]);
        self.formula("negated_conjecture", &format!("~({conjecture})"), &source)
    }

    pub fn define(&mut self, rule: &str, symbol: &str, meaning: &str) -> Result<Step> {
        self.definition(rule, symbol, &format!("{symbol} <=> {meaning}"))
    }

    /// The same for a symbol with parameters.
    pub fn define_with(
        &mut self,
        rule: &str,
        symbol: &str,
        vars: &str,
        meaning: &str,
    ) -> Result<Step> {
        self.definition(
            rule,
            symbol,
            &format!("! [{vars}] : ({symbol}({vars}) <=> {meaning})"),
        )
    }

    fn definition(&mut self, rule: &str, symbol: &str, formula: &str) -> Result<Step> {
        let source =
            format!("introduced(definition,[new_symbols(definition,[{symbol}])],[{rule}])");
        self.formula("definition", formula, &source)
    }

    pub fn skolemize(&mut self, symbols: &str, formula: &str, parent: Step) -> Result<Step> {
        let details = format!("status(esa),new_symbols(skolem,[{symbols}])");
        self.formula(
            "plain",
            formula,
            &inference("skolemize", &details, &[parent]),
        )
    }

    /// Makes the proof typed, from here on.
    pub fn declare(&mut self, symbol: &str, ty: &str) -> Result<()> {
        self.language = "tff";
        writeln!(self.out, "tff(type_of_{symbol}, type, {symbol}: {ty}).")
    }

    /// A clause of the SAT solver.
    pub fn sat(&mut self, rule: &str, clause: &str, parents: &[Step]) -> Result<Step> {
        self.steps += 1;
        writeln!(
            self.out,
            "cnf(s{}, plain, {clause}, {}).",
            self.steps,
            inference(rule, "", parents)
        )?;
        Ok(Step('s', self.steps))
    }

    fn formula(&mut self, role: &str, formula: &str, source: &str) -> Result<Step> {
        self.steps += 1;
        writeln!(
            self.out,
            "{}(f{},{role},(\n  {formula}),\n  {source}).",
            self.language, self.steps
        )?;
        Ok(Step('f', self.steps))
    }
}

fn inference(rule: &str, details: &str, parents: &[Step]) -> String {
    let parents = join(parents, ",", |Step(letter, number)| {
        format!("{letter}{number}")
    });
    format!("inference({rule},[{details}],[{parents}])")
}

/// A clause with variables.
pub fn clause(variables: &str, literals: &str) -> String {
    format!("( ! [{variables}] : ({literals}) )")
}

pub fn join<T>(
    items: impl IntoIterator<Item = T>,
    separator: &str,
    show: impl Fn(T) -> String,
) -> String {
    items
        .into_iter()
        .map(show)
        .collect::<Vec<_>>()
        .join(separator)
}

pub fn variables(numbers: std::ops::Range<usize>) -> String {
    join(numbers, ",", |number| format!("X{number}"))
}
