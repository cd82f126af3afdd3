cnf(f1, axiom, ~open(X0) | key(X0) = brass, file('a.p',lock)).
cnf(f2, axiom, open(door), file('a.p',door)).
cnf(f3, axiom, brass != key(door), file('a.p',goal)).
fof(f4, definition, ![X0,X1]: (sQ0_eqProxy(X0,X1) <=> X0 = X1), introduced(definition,[new_symbols(definition,[sQ0_eqProxy])],[equality_proxy_definition])).
fof(f5, plain, ![X0]: (~open(X0) | sQ0_eqProxy(key(X0),brass)), inference(equality_proxy_replacement,[],[f1,f4])).
fof(f6, plain, ~sQ0_eqProxy(brass,key(door)), inference(equality_proxy_replacement,[],[f3,f4])).
fof(f7, plain, ![X0,X1]: (~sQ0_eqProxy(X0,X1) | sQ0_eqProxy(X1,X0)), inference(equality_proxy_axiom,[],[f4])).
fof(f8, plain, ![X0]: (open(X0) | sQ0_eqProxy(key(X0),brass)), inference(consistent_polarity_flipping,[],[f5])).
fof(f9, plain, ~open(door), inference(consistent_polarity_flipping,[],[f2])).
fof(f10, plain, sQ0_eqProxy(key(door),brass), inference(resolution,[],[f8,f9])).
fof(f11, plain, $false, inference(unit_resulting_resolution,[],[f10,f6,f7])).
