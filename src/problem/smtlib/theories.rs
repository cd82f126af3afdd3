//! Which theories a logic has, and so which names a script may declare: `QF_LRA` has `+`, but not
//! `abs` or `Int`.

const CORE: &str = "true false not => and or xor = distinct ite";
const ARITHMETIC: &str = "+ - * < <= > >=";

/// The theories besides Core.
#[derive(Clone, Copy)]
pub(super) struct Theories {
    integers: bool,
    reals: bool,
    arrays: bool,
    pub datatypes: bool,
    /// Whether the logic itself lets an integer stand for a real, as `AUFLIRA` does.
    pub converts_integers: bool,
}

impl Theories {
    /// Those of the logic `ALL`, and of a script that names none.
    pub const ALL: Self = Self {
        integers: true,
        reals: true,
        arrays: true,
        datatypes: true,
        converts_integers: false,
    };

    /// The name of a logic starts with its arrays and ends with its arithmetic.
    pub fn of_logic(logic: &str) -> Self {
        let logic = logic.strip_prefix("QF_").unwrap_or(logic);
        if logic.contains("ALL") {
            return Self::ALL;
        }
        let ends = |endings: &[&str]| endings.iter().any(|ending| logic.ends_with(ending));
        Self {
            integers: ends(&["LIA", "NIA", "IDL", "IRA"]),
            reals: ends(&["LRA", "NRA", "RDL", "IRA"]),
            arrays: logic.starts_with('A'),
            datatypes: logic.contains("DT"),
            converts_integers: ends(&["IRA"]),
        }
    }

    /// Then a numeral is a real.
    pub fn has_only_reals(self) -> bool {
        self.reals && !self.integers
    }

    /// Whether one of them has a sort, or else a function, of this name.
    pub fn has(self, name: &str, is_sort: bool) -> bool {
        let is_among = |names: &str| names.split(' ').any(|own| own == name);
        match (name, is_sort) {
            ("Bool", true) => true,
            ("Int", true) | ("div" | "mod" | "abs", false) => self.integers,
            ("Real", true) | ("/", false) => self.reals,
            ("to_real" | "to_int" | "is_int", false) => self.integers && self.reals,
            ("Array", true) | ("select" | "store", false) => self.arrays,
            (_, false) if is_among(ARITHMETIC) => self.integers || self.reals,
            _ => !is_sort && is_among(CORE),
        }
    }
}
