// Formulas are the elements of a sort. A negation is then the same element as its implication.
constant symbol Boolean : Set;
rule El Boolean ↪ Prop;
rule not $p ↪ imp $p false;
