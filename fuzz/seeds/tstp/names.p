/* Names, numbers and annotations that a reader of TPTP has to keep apart. */
tff('a type', type, 'it\'s': ($i * $int) > $o).
tff(1, axiom, 'it\'s'("an object",-7) ~| 'def'(1/2,2.5e3), file('a b.p','first one'), [note:[x,'y'(Z)],$fof(p <= q)]).
tff(two, hypothesis, 'it\'s'("an object",-7)).
tcf(c_3, plain, $false, inference(cn,[status(thm)],[inference(rw,[],[1,two:[bind(X,$fot(a))]]),theory(equality)])).
