fof(f1, axiom, ![X0]: ((fast(X0) & ![X1]: beats(X0,X1)) | slow(X0)), file('a.p',race)).
fof(f2, axiom, slow(tim) <~> (rain <=> rain), file('a.p',tim)).
fof(f3, axiom, ~beats(tim,bo), file('a.p',bo)).
fof(f4, definition, ![X0]: ((fast(X0) & ![X1]: beats(X0,X1)) | ~sP0(X0)), introduced(definition,[new_symbols(definition,[sP0])],[predicate_definition_introduction])).
fof(f5, plain, ![X0]: (sP0(X0) | slow(X0)), inference(definition_folding,[],[f1,f4])).
fof(f6, definition, sP1 <=> (rain <=> rain), introduced(definition,[new_symbols(definition,[sP1])],[predicate_definition_introduction])).
fof(f7, plain, slow(tim) <~> sP1, inference(definition_folding,[],[f2,f6])).
fof(f8, plain, ![X0,X1]: (beats(X0,X1) | ~sP0(X0)), inference(cnf_transformation,[],[f4])).
fof(f9, plain, ~slow(tim) | ~sP1, inference(cnf_transformation,[],[f7])).
fof(f10, plain, sP1 | rain, inference(cnf_transformation,[],[f6])).
fof(f11, plain, sP1 | ~rain, inference(cnf_transformation,[],[f6])).
fof(f12, plain, $false, inference(global_subsumption,[],[f3,f5,f8,f9,f10,f11])).
