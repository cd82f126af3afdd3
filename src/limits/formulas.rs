//! The methods that transform and clausify formulas.
