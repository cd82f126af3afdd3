cnf(f1, axiom, a | b | c, file('a.p',c1)).
cnf(f2, axiom, a | ~b, file('a.p',c2)).
cnf(f3, axiom, b | ~c, file('a.p',c3)).
cnf(f4, axiom, c | ~a, file('a.p',c4)).
cnf(f5, axiom, ~a | ~b | ~c, file('a.p',c5)).
cnf(f6, plain, a | b, inference(global_subsumption,[],[f1,f3])).
fof(f7, plain, $false, inference(avatar_sat_refutation,[],[f6,f2,f3,f4,f5])).
