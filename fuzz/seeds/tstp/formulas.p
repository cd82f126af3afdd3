fof(f1, axiom, ![X0]: (on(X0) <=> (lit(X0) & $true)), file('a.p',lamp)).
fof(f2, axiom, (on(hall) & spare(hall)) & (fuse => fuse), file('a.p',hall)).
fof(f3, conjecture, ?[X0,X1]: (lit(X0) | (dark | X0 != X0)), file('a.p',goal)).
fof(f4, negated_conjecture, ~?[X0,X1]: (lit(X0) | (dark | X0 != X0)), inference(negated_conjecture,[status(cth)],[f3])).
fof(f5, plain, ~?[X0]: (lit(X0) | (dark | X0 != X0)), inference(rectify,[],[f4])).
fof(f6, plain, ![X0]: (on(X0) <=> lit(X0)), inference(true_and_false_elimination,[],[f1])).
fof(f7, plain, on(hall) & (fuse => fuse), inference(pure_predicate_removal,[],[f2])).
fof(f8, plain, ![X0]: (~lit(X0) & (~dark & X0 = X0)), inference(ennf_transformation,[],[f5])).
fof(f9, plain, ![X0]: (~lit(X0) & ~dark & X0 = X0), inference(flattening,[],[f8])).
fof(f10, plain, ![X0]: ((on(X0) | ~lit(X0)) & (lit(X0) | ~on(X0))), inference(nnf_transformation,[],[f6])).
fof(f11, plain, ![X0]: (lit(X0) | ~on(X0)), inference(cnf_transformation,[],[f10])).
fof(f12, plain, on(hall), inference(cnf_transformation,[],[f7])).
fof(f13, plain, ![X0]: ~lit(X0), inference(cnf_transformation,[],[f9])).
fof(f14, plain, $false, inference(unit_resulting_resolution,[],[f12,f13,f11])).
