% A cost that exceeds each size is not below 3 at size 3.
tff(cost_type, type, cost: $int > $int).
tff(grows, axiom, ! [X: $int] : $greater(cost(X), X)).
tff(goal, conjecture, $lesseq(3, cost(3))).
