cnf(f1, axiom, twice(X0) = add(X0,X0), file('a.p',twice)).
cnf(f2, axiom, twice(one) != two, file('a.p',goal)).
cnf(f3, axiom, add(X0,X1) = two | ~odd(X1) | ~near(X1,X2), file('a.p',sum)).
cnf(f4, axiom, odd(one), file('a.p',odd)).
cnf(f5, axiom, near(X0,X0), file('a.p',near)).
fof(f6, plain, add(one,one) != two, inference(definition_unfolding,[],[f2,f1])).
fof(f7, definition, sF0 = add(one,one), introduced(definition,[new_symbols(definition,[sF0])],[function_definition])).
fof(f8, plain, sF0 != two, inference(definition_folding,[],[f6,f7])).
fof(f9, definition, ~sP1(two), introduced(definition,[new_symbols(definition,[sP1])],[inequality_splitting_name_introduction])).
fof(f10, plain, sP1(sF0), inference(inequality_splitting,[],[f8,f9])).
fof(f11, definition, ![X1]: ((![X2]: ~near(X1,X2)) <=> ~sP2(X1)), introduced(definition,[new_symbols(definition,[sP2])],[general_splitting_component_introduction])).
fof(f12, plain, ![X1,X2]: (~near(X1,X2) | sP2(X1)), inference(cnf_transformation,[],[f11])).
fof(f13, plain, ![X0,X1]: (add(X0,X1) = two | ~odd(X1) | ~sP2(X1)), inference(general_splitting,[],[f3,f11])).
fof(f14, plain, ![X0]: sP2(X0), inference(resolution,[],[f12,f5])).
fof(f15, plain, ![X0]: add(X0,one) = two, inference(unit_resulting_resolution,[],[f4,f14,f13])).
fof(f16, plain, sF0 = two, inference(forward_demodulation,[],[f7,f15])).
fof(f17, plain, sP1(two), inference(backward_demodulation,[],[f10,f16])).
fof(f18, plain, $false, inference(resolution,[],[f17,f9])).
