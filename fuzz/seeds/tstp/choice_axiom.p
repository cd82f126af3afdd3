fof(f7, plain, $false, inference(subsumption_resolution,[],[f5,f6])).
fof(f6, plain, ![X0]: less(X0,sK0(X0)), inference(cnf_transformation,[],[f4])).
fof(f5, plain, ![X0]: ~less(top,X0), inference(cnf_transformation,[],[f2])).
fof(f4, plain, ![X0]: (less(X0,sK0(X0)) & X0 != sK0(X0)), inference(skolemisation,[status(esa),new_symbols(skolem,[sK0])],[f1,f3])).
fof(f3, plain, ![X0]: (?[X1]: (less(X0,X1) & X0 != X1) => (less(X0,sK0(X0)) & X0 != sK0(X0))), introduced(choice_axiom,[])).
fof(f2, axiom, ![X0]: ~less(top,X0), file('a.p',top)).
fof(f1, axiom, ![X0]: ?[X1]: (less(X0,X1) & X0 != X1), file('a.p',endless)).
