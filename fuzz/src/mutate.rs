//! Small changes to a proof that mostly keep it readable, so that they reach the elaborator.

use crate::token::{is_blank, is_variable, is_word, tokens};
use fastrand::Rng;
use std::ops::Range;

/// Rules that are not in the proof at hand: one or more for each method, and an unknown one.
const RULES: &str = "factoring equality_resolution condensation resolution predicate_elimination \
    unit_resulting_resolution superposition forward_subsumption_demodulation equality_factoring \
    inner_rewriting definition_unfolding definition_folding avatar_component_clause avatar_split_clause \
    general_splitting inequality_splitting equality_proxy_replacement equality_proxy_axiom rat \
    sat_conversion avatar_sat_refutation cnf_transformation nnf_transformation rectify skolemize \
    negated_conjecture pure_predicate_removal consistent_polarity_flipping answer_literal_injection \
    global_subsumption choice_axiom avatar_definition function_definition unheard_of";

/// Tokens that can stand for each other.
const INTERCHANGEABLE: [&[&str]; 6] = [
    &["|", "&", "=>", "<=", "<=>", "<~>", "~|", "~&"],
    &["=", "!="],
    &["!", "?"],
    &["$true", "$false"],
    &["$i", "$o", "$tType"],
    &[
        "axiom",
        "conjecture",
        "negated_conjecture",
        "definition",
        "plain",
    ],
];

const MUTATIONS: [fn(&mut Mutant<'_>) -> Option<()>; 11] = [
    |mutant| mutant.rename(Place::Formula),
    |mutant| mutant.rename(Place::Parents),
    |mutant| mutant.change_rule(),
    |mutant| mutant.change_token(),
    |mutant| mutant.replace_term(),
    |mutant| mutant.negate(),
    |mutant| mutant.swap_neighbours(),
    |mutant| mutant.add_literal(),
    |mutant| mutant.drop_operand(Place::Formula),
    |mutant| mutant.drop_operand(Place::Parents),
    |mutant| mutant.add_parent(),
];

/// Changes one thing in a TSTP proof. `None` if the proof has no place for the change that `seed`
/// picks.
pub fn mutate(proof: &str, seed: u64) -> Option<String> {
    let tokens: Vec<_> = tokens(proof).collect();
    let mut mutant = Mutant {
        places: places(&tokens),
        tokens,
        rng: Rng::with_seed(seed),
    };
    mutant.rng.choice(MUTATIONS)?(&mut mutant)?;
    Some(mutant.tokens.concat())
}

/// The part of a statement in which a token stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Name,
    Formula,
    Rule,
    Parents,
    Other,
}

fn places(tokens: &[&str]) -> Vec<Place> {
    // For each open bracket, the commas that have been read directly inside it.
    let mut commas = Vec::new();
    let place = |token: &&str| {
        let place = match commas[..] {
            // Without this comma a step would lose its source, and become an input.
            [_] if *token == "," => Place::Other,
            [0] => Place::Name,
            [2, ..] => Place::Formula,
            [3, 0] => Place::Rule,
            [3, 2, _] => Place::Parents,
            _ => Place::Other,
        };
        match (*token, commas.last_mut()) {
            ("(" | "[", _) => commas.push(0),
            (")" | "]", _) => commas.truncate(commas.len().saturating_sub(1)),
            (",", Some(count)) => *count += 1,
            _ => {}
        }
        place
    };
    tokens.iter().map(place).collect()
}

struct Mutant<'a> {
    tokens: Vec<&'a str>,
    /// Those of the tokens before the change.
    places: Vec<Place>,
    rng: Rng,
}

impl<'a> Mutant<'a> {
    fn pick(&mut self, fits: impl Fn(&Self, usize) -> bool) -> Option<usize> {
        let candidates: Vec<_> = (0..self.tokens.len())
            .filter(|&at| fits(self, at))
            .collect();
        self.rng.choice(candidates)
    }

    fn is_word_in(&self, place: Place, at: usize) -> bool {
        self.places[at] == place && is_word(self.tokens[at])
    }

    fn pick_word(&mut self, place: Place) -> Option<usize> {
        self.pick(|mutant, at| mutant.is_word_in(place, at))
    }

    /// Picks a literal's predicate or a side of an equation, or else an argument.
    fn pick_term(&mut self, is_argument: bool) -> Option<Range<usize>> {
        let start = self.pick(|mutant, at| {
            mutant.is_word_in(Place::Formula, at) && mutant.is_argument(at) == is_argument
        })?;
        Some(self.operand(start))
    }

    fn is_argument(&self, at: usize) -> bool {
        let is_equals = |token: Option<&&str>| matches!(token, Some(&"=" | &"!="));
        let mut before = self.tokens[..at]
            .iter()
            .rev()
            .filter(|token| !is_blank(token));
        let after = self.tokens[self.operand(at).end..]
            .iter()
            .find(|token| !is_blank(token));
        match before.next() {
            Some(&"(") if before.next().is_some_and(|token| is_word(token)) => true,
            Some(&",") => self.places[at - 1] == Place::Formula && self.tokens[at - 1] == ",",
            previous => is_equals(previous) || is_equals(after) || is_variable(self.tokens[at]),
        }
    }

    /// The tokens from `start` up to the next operator, comma or closing bracket at its depth.
    fn operand(&self, start: usize) -> Range<usize> {
        let mut depth = 0;
        let length = self.tokens[start..].iter().position(|&token| {
            let ends = depth == 0 && !is_word(token) && !matches!(token, "(" | "~");
            depth += i32::from(matches!(token, "(" | "[")) - i32::from(matches!(token, ")" | "]"));
            ends
        });
        start..length.map_or(self.tokens.len(), |length| start + length)
    }

    /// Picks an operator or comma, and gives the operand after it too.
    fn pick_separator(&mut self, place: Place) -> Option<(usize, Range<usize>)> {
        let at = self.pick(|mutant, at| {
            mutant.places[at] == place && matches!(mutant.tokens[at], "|" | "&" | "," | "=" | "!=")
        })?;
        let start = (at + 1..self.tokens.len()).find(|&next| !is_blank(self.tokens[next]))?;
        Some((at, self.operand(start)))
    }

    /// Replaces `old` there, in its whole statement, from there on, or everywhere. The wide changes
    /// often give another valid proof, in which terms coincide that the seed kept apart.
    fn replace(&mut self, old: Range<usize>, new: &[&'a str]) {
        let (all, pattern) = (self.tokens.len(), self.tokens[old.clone()].to_vec());
        let is_stop = |&at: &usize| self.tokens[at] == ".";
        let reach = match self.rng.u8(..6) {
            0 => {
                (0..old.start).rfind(is_stop).unwrap_or(0)
                    ..(old.end..all).find(is_stop).unwrap_or(all)
            }
            1 => old.start..all,
            2 => 0..all,
            _ => old,
        };
        let mut end = reach.end;
        while let Some(start) =
            (reach.start..end).rfind(|&at| self.tokens[at..end].starts_with(&pattern))
        {
            self.tokens
                .splice(start..start + pattern.len(), new.iter().copied());
            end = start;
        }
    }

    /// Puts a variable for a variable, a symbol for a symbol of its kind, or a step for a parent.
    fn rename(&mut self, place: Place) -> Option<()> {
        let old = self.pick_word(place)?;
        let among = if place == Place::Parents {
            Place::Name
        } else {
            place
        };
        let kind = |mutant: &Self, at: usize| {
            let is_applied = mutant.tokens.get(at + 1) == Some(&"(");
            (
                is_variable(mutant.tokens[at]),
                is_applied,
                place == Place::Formula && mutant.is_argument(at),
            )
        };
        let wanted = kind(self, old);
        let new =
            self.pick(|mutant, at| mutant.is_word_in(among, at) && kind(mutant, at) == wanted)?;
        self.replace(old..old + 1, &[self.tokens[new]]);
        Some(())
    }

    fn change_rule(&mut self) -> Option<()> {
        let at = self.pick_word(Place::Rule)?;
        self.tokens[at] = self
            .rng
            .choice(RULES.split_whitespace().collect::<Vec<_>>())?;
        Some(())
    }

    fn change_token(&mut self) -> Option<()> {
        let class = |token| {
            INTERCHANGEABLE
                .into_iter()
                .find(|class| class.contains(&token))
        };
        let at = self.pick(|mutant, at| class(mutant.tokens[at]).is_some())?;
        self.tokens[at] = self.rng.choice(class(self.tokens[at])?)?;
        Some(())
    }

    fn replace_term(&mut self) -> Option<()> {
        let is_argument = self.rng.bool();
        let (old, new) = (self.pick_term(is_argument)?, self.pick_term(is_argument)?);
        let new = match self.rng.u8(..8) {
            0 if !is_argument => vec!["$true"],
            1 if !is_argument => vec!["$false"],
            _ => self.tokens[new].to_vec(),
        };
        self.replace(old, &new);
        Some(())
    }

    fn negate(&mut self) -> Option<()> {
        let atom = self.pick_term(false)?;
        let plain = self.tokens[atom.clone()].to_vec();
        if self.tokens[atom.start - 1] == "~" {
            self.replace(atom.start - 1..atom.end, &plain);
        } else {
            self.replace(atom, &[&["~"], &plain[..]].concat());
        }
        Some(())
    }

    /// Reorders literals or arguments, or flips an equation.
    fn swap_neighbours(&mut self) -> Option<()> {
        let (separator, right) = self.pick_separator(Place::Formula)?;
        let end = (0..separator).rfind(|&at| !is_blank(self.tokens[at]))? + 1;
        let statement = (0..end)
            .rev()
            .take_while(|&at| self.places[at] == Place::Formula);
        let start = statement.filter(|&at| self.operand(at).end == end).last()?;
        let parts = [right.clone(), end..right.start, start..end]
            .map(|part| &self.tokens[part])
            .concat();
        self.replace(start..right.end, &parts);
        Some(())
    }

    fn add_literal(&mut self) -> Option<()> {
        let (old, new) = (self.pick_term(false)?, self.pick_term(false)?);
        let connective = self.rng.choice(["|", "|", "&", "<=>", "=>"])?;
        let sign = self.rng.choice(["", "~"])?;
        let joined = [
            &self.tokens[old.clone()],
            &[connective, sign],
            &self.tokens[new],
        ]
        .concat();
        let brackets = if connective == "|" && self.rng.bool() {
            ["", ""]
        } else {
            ["(", ")"]
        };
        self.replace(old, &[&brackets[..1], &joined, &brackets[1..]].concat());
        Some(())
    }

    fn drop_operand(&mut self, place: Place) -> Option<()> {
        let (separator, operand) = self.pick_separator(place)?;
        self.replace(separator..operand.end, &[]);
        Some(())
    }

    fn add_parent(&mut self) -> Option<()> {
        let (at, step) = (
            self.pick_word(Place::Parents)?,
            self.pick_word(Place::Name)?,
        );
        self.tokens.splice(at..at, [self.tokens[step], ","]);
        Some(())
    }
}
