% SZS output start Proof for resolution
cnf(f1, axiom, likes(X0,X1) | likes(X1,X0), file('a.p',total)).
cnf(f2, axiom, ~likes(X0,pet(X1)) | calm(X0) | calm(X0) | ann != ann, file('a.p',calm)).
cnf(f3, axiom, X0 != pet(X1) | ~calm(X0) | ~home(X2), file('a.p',wild)).
cnf(f4, negated_conjecture, home(ann), file('a.p',home)).
cnf(f5, plain, likes(X0,X0), inference(factoring,[],[f1])).
cnf(f6, plain, ~likes(X0,pet(X1)) | calm(X0) | ann != ann, inference(duplicate_literal_removal,[],[f2])).
cnf(f7, plain, ~likes(X0,pet(X1)) | calm(X0), inference(trivial_inequality_removal,[],[f6])).
cnf(f8, plain, ~calm(pet(X1)) | ~home(X2), inference(equality_resolution,[],[f3])).
cnf(f9, plain, calm(pet(X0)), inference(resolution,[],[f7,f5])).
cnf(f10, plain, $false, inference(unit_resulting_resolution,[],[f4,f9,f8])).
% SZS output end Proof for resolution
