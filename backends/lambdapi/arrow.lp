// The functions between two sorts are the elements of a sort.
constant symbol Arrow : Set → Set → Set;
rule El (Arrow $a $b) ↪ El $a → El $b;
