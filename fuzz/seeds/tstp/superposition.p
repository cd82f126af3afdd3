cnf(f1, axiom, mul(X0,one) = X0, file('a.p',unit)).
cnf(f2, axiom, mul(X0,X1) = mul(X1,X0), file('a.p',commutes)).
cnf(f3, axiom, inv(X0) = a | inv(X1) = b, file('a.p',cases)).
cnf(f4, axiom, a = b, file('a.p',same)).
cnf(f5, axiom, ~p(mul(one,inv(c)),inv(c)), file('a.p',goal)).
cnf(f6, axiom, p(b,b), file('a.p',fact)).
cnf(f7, plain, mul(one,X0) = X0, inference(superposition,[],[f2,f1])).
cnf(f8, plain, a != b | inv(X0) = b, inference(equality_factoring,[],[f3])).
cnf(f9, plain, b = inv(X0), inference(forward_subsumption_resolution,[],[f8,f4])).
cnf(f10, plain, ~p(inv(c),inv(c)), inference(forward_demodulation,[],[f5,f7])).
cnf(f11, plain, ~p(b,b), inference(superposition,[],[f10,f9])).
cnf(f12, plain, $false, inference(resolution,[],[f11,f6])).
