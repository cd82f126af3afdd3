tff(t1, type, box: $tType > $tType).
tff(t2, type, sK0: $tType).
tff(t3, type, wrap: !>[X0: $tType]: (X0 > box(X0))).
tff(t4, type, peel: !>[X0: $tType]: (box(X0) > X0)).
tff(t5, type, full: !>[X0: $tType]: (box(X0) > $o)).
tff(t6, type, sK1: sK0).
tff(f1, axiom, ![X0: $tType,X1: X0]: peel(X0,wrap(X0,X1)) = X1, file('a.p',peel)).
tff(f2, axiom, ![X0: $tType,X1: box(X0)]: full(X0,X1), file('a.p',full)).
tff(f3, conjecture, ![X0: $tType,X1: X0]: ?[X2: box(X0),X3: $tType,X4: box(X3)]: (peel(X0,X2) = X1 & full(X3,X4)), file('a.p',goal)).
tff(f4, negated_conjecture, ~![X0: $tType,X1: X0]: ?[X2: box(X0),X3: $tType,X4: box(X3)]: (peel(X0,X2) = X1 & full(X3,X4)), inference(negated_conjecture,[status(cth)],[f3])).
tff(f5, plain, ?[X0: $tType,X1: X0]: ![X2: box(X0),X3: $tType,X4: box(X3)]: (peel(X0,X2) != X1 | ~full(X3,X4)), inference(ennf_transformation,[],[f4])).
tff(f6, plain, ![X2: box(sK0),X3: $tType,X4: box(X3)]: (peel(sK0,X2) != sK1 | ~full(X3,X4)), inference(skolemize,[status(esa),new_symbols(skolem,[sK0,sK1]),skolemize(X0,sK0),skolemize(X1,sK1)],[f5])).
tff(f7, plain, ![X2: box(sK0)]: peel(sK0,X2) != sK1, inference(resolution,[],[f6,f2])).
tff(f8, plain, ![X0: sK0]: sK1 != X0, inference(superposition,[],[f7,f1])).
tff(f9, plain, $false, inference(equality_resolution,[],[f8])).
