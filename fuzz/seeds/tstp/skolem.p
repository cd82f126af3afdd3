fof(f1, axiom, ?[X0]: ![X1,X2]: ?[X3]: (road(X0,X1,X3) & town(X2)), file('a.p',hub)).
fof(f2, conjecture, ![X0]: ?[X1,X2]: road(X1,X0,X2), file('a.p',goal)).
fof(f3, negated_conjecture, ~![X0]: ?[X1,X2]: road(X1,X0,X2), inference(negated_conjecture,[status(cth)],[f2])).
fof(f4, plain, ?[X0]: ![X1,X2]: ~road(X1,X0,X2), inference(ennf_transformation,[],[f3])).
fof(f5, plain, ![X1,X2]: (road(sK0,X1,sK1(X1)) & town(X2)), inference(skolemize,[status(esa),new_symbols(skolem,[sK0,sK1]),skolemize(X0,sK0),skolemize(X3,sK1(X1))],[f1])).
fof(f6, plain, ![X1,X2]: ~road(X1,sK2,X2), inference(skolemize,[status(esa),new_symbols(skolem,[sK2]),skolemize(X0,sK2)],[f4])).
fof(f7, plain, ![X1]: road(sK0,X1,sK1(X1)), inference(cnf_transformation,[],[f5])).
fof(f8, plain, $false, inference(resolution,[],[f7,f6])).
