//! The generator writes sorts and formulas as in SMT-LIB. This prints them in each language.
//!
//! Beyond SMT-LIB there are the sorts `Individual`, `Rat`, `Type`, `(Tuple …)` and `(-> …)`, the
//! terms `(tuple …)` and `(lambda …)`, the connective `<=>`, and TPTP's distinct objects and
//! fractions.

/// Each can express all that the earlier ones can.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Dialect {
    Cnf,
    Fof,
    Tff,
    Thf,
}

#[derive(Clone)]
pub struct Declaration {
    pub name: String,
    pub params: Vec<String>,
    pub result: String,
}

impl Declaration {
    pub fn new(name: &str, params: &[&str], result: &str) -> Self {
        let params = params.iter().map(|&param| param.to_owned()).collect();
        Self {
            name: name.to_owned(),
            params,
            result: result.to_owned(),
        }
    }

    pub fn in_smtlib(&self) -> String {
        let Self {
            name,
            params,
            result,
        } = self;
        if result == "Type" {
            return format!("(declare-sort {name} {})\n", params.len());
        }
        format!("(declare-fun {name} ({}) {result})\n", params.join(" "))
    }
}

pub fn assertion_in_smtlib(name: &str, formula: &str) -> String {
    format!(
        "(assert (! {} :named {name}))\n",
        formula.replace("<=>", "=")
    )
}

impl Dialect {
    /// The first that has all the sorts in `text`.
    pub fn needed_for(text: &str) -> Self {
        let is_typed = |word: &str| ["Bool", "Int", "Rat", "Real", "Type", "Tuple"].contains(&word);
        if tokens(text)
            .iter()
            .any(|&word| word == "->" || word == "lambda")
        {
            Self::Thf
        } else if tokens(text).into_iter().any(is_typed) {
            Self::Tff
        } else {
            Self::Cnf
        }
    }

    /// Nothing, if the dialect has no types.
    pub fn declaration(
        self,
        Declaration {
            name,
            params,
            result,
        }: &Declaration,
    ) -> String {
        let params: Vec<String> = params
            .iter()
            .map(|param| self.print(&Tree::read(param)))
            .collect();
        let result = self.print(&Tree::read(result));
        let declared = match (self, params.as_slice()) {
            (Self::Cnf | Self::Fof, _) => return String::new(),
            (_, []) => result,
            (Self::Tff, [_, _, ..]) => format!("({}) > {result}", params.join(" * ")),
            _ => format!("{} > {result}", params.join(" > ")),
        };
        format!(
            "{}({}_type,type,{name}: {declared}).\n",
            self.keyword(),
            name.trim_matches('"')
        )
    }

    /// `annotation` is empty, or starts with a comma.
    pub fn statement(self, name: &str, role: &str, formula: &str, annotation: &str) -> String {
        let tree = Tree::read(formula);
        let (keyword, text) = match tree.literals() {
            Some(literals) if self == Self::Cnf && role != "conjecture" => (
                "cnf",
                Vec::from_iter(literals.iter().map(|literal| self.print(literal))).join(" | "),
            ),
            _ => (self.keyword(), self.print(&tree)),
        };
        format!("{keyword}({name},{role},{text}{annotation}).\n")
    }

    fn keyword(self) -> &'static str {
        match self {
            Self::Cnf | Self::Fof => "fof",
            Self::Tff => "tff",
            Self::Thf => "thf",
        }
    }

    fn print(self, tree: &Tree<'_>) -> String {
        match (tree.head, tree.args.as_slice()) {
            ("forall", [variables, body]) => self.binding("!", variables, body),
            ("exists", [variables, body]) => self.binding("?", variables, body),
            ("lambda", [variables, body]) => self.binding("^", variables, body),
            (head, args) => self.application(
                head,
                &Vec::from_iter(args.iter().map(|arg| self.print(arg))),
            ),
        }
    }

    fn binding(self, binder: &str, variables: &Tree<'_>, body: &Tree<'_>) -> String {
        let variables = variables.args.iter().map(|variable| match self {
            Self::Cnf | Self::Fof => variable.head.to_owned(),
            Self::Tff | Self::Thf => {
                format!("{}: {}", variable.head, self.print(&variable.args[0]))
            }
        });
        format!(
            "({binder}[{}]: {})",
            Vec::from_iter(variables).join(","),
            self.print(body)
        )
    }

    fn application(self, head: &str, args: &[String]) -> String {
        let infix = |operator: &str| format!("({})", args.join(&format!(" {operator} ")));
        match (head, args) {
            ("not", [operand]) => format!("(~ {operand})"),
            ("and", _) => infix("&"),
            ("or", _) => infix("|"),
            ("->", _) => infix(">"),
            ("=" | "=>" | "<=>", _) => infix(head),
            ("Tuple" | "tuple", _) => format!("[{}]", args.join(",")),
            ("ite", _) => format!("$ite({})", args.join(",")),
            // Vampire prints the sorts of an array first. Only arrays of integers are read or
            // written here.
            ("select" | "store", _) => {
                let sorts = ["$int".to_owned(), "$int".to_owned()];
                self.application(&format!("${head}"), &[&sorts, args].concat())
            }
            (_, []) => tptp_word(head).to_owned(),
            _ if self == Self::Thf => format!("({} @ {})", tptp_word(head), args.join(" @ ")),
            _ => format!("{}({})", tptp_word(head), args.join(",")),
        }
    }
}

fn tptp_word(word: &str) -> &str {
    match word {
        "Individual" => "$i",
        "Bool" => "$o",
        "Int" => "$int",
        "Rat" => "$rat",
        "Real" => "$real",
        "Type" => "$tType",
        "Array" => "'Array'",
        "true" => "$true",
        "false" => "$false",
        "<" => "$less",
        "+" => "$sum",
        "-" => "$uminus",
        "*" => "$product",
        "/" => "$quotient",
        "div" => "$quotient_e",
        "mod" => "$remainder_e",
        "to_int" => "$to_int",
        _ => word,
    }
}

fn tokens(text: &str) -> Vec<&str> {
    let pieces = text.split_inclusive(['(', ')', ' ']);
    let split = pieces.flat_map(|piece| {
        let word = piece.trim_end_matches(['(', ')', ' ']);
        [word, piece[word.len()..].trim()]
    });
    split.filter(|token| !token.is_empty()).collect()
}

/// A word is a tree with no arguments. A list of variables is one whose head is empty.
struct Tree<'t> {
    head: &'t str,
    args: Vec<Tree<'t>>,
}

impl<'t> Tree<'t> {
    fn read(text: &'t str) -> Self {
        let mut rest = tokens(text).into_iter().peekable();
        let tree = Self::next(&mut rest);
        assert_eq!(rest.next(), None, "the generator wrote too much in {text}");
        tree
    }

    fn next(rest: &mut std::iter::Peekable<impl Iterator<Item = &'t str>>) -> Self {
        let first = rest.next().expect("the generator closes each bracket");
        if first != "(" {
            return Self {
                head: first,
                args: Vec::new(),
            };
        }
        let head = rest.next_if(|&token| token != "(").unwrap_or_default();
        let mut args = Vec::new();
        while rest.next_if_eq(&")").is_none() {
            args.push(Self::next(rest));
        }
        Self { head, args }
    }

    /// None unless it is a clause.
    fn literals(&self) -> Option<&[Self]> {
        match self.head {
            "forall" => self.args[1].literals(),
            "or" => self
                .args
                .iter()
                .all(Self::is_literal)
                .then_some(self.args.as_slice()),
            _ => self.is_literal().then_some(std::slice::from_ref(self)),
        }
    }

    fn is_literal(&self) -> bool {
        let atom = if self.head == "not" {
            &self.args[0]
        } else {
            self
        };
        !["forall", "exists", "not", "and", "or", "=>", "<=>"].contains(&atom.head)
    }
}
