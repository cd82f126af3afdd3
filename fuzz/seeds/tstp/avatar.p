cnf(f1, axiom, red(X0) | ~big(X1,top), file('a.p',either)).
cnf(f2, axiom, ~red(top) | top = low, file('a.p',red)).
cnf(f3, axiom, big(low,X0), file('a.p',big)).
cnf(f4, axiom, top != low, file('a.p',apart)).
fof(f5, definition, spl0_1 <=> ![X0]: red(X0), introduced(definition,[new_symbols(definition,[spl0_1])],[avatar_definition])).
fof(f6, plain, (![X0]: red(X0)) | ~spl0_1, inference(avatar_component_clause,[],[f5])).
fof(f7, definition, spl0_2 <=> ![X1]: ~big(X1,top), introduced(definition,[new_symbols(definition,[spl0_2])],[avatar_definition])).
fof(f8, plain, (![X1]: ~big(X1,top)) | ~spl0_2, inference(avatar_component_clause,[],[f7])).
fof(f9, plain, spl0_1 | spl0_2, inference(avatar_split_clause,[],[f1,f7,f5])).
fof(f10, plain, $false | ~spl0_2, inference(resolution,[],[f8,f3])).
fof(f11, plain, ~spl0_2, inference(avatar_contradiction_clause,[],[f10])).
fof(f12, plain, top = low | ~spl0_1, inference(resolution,[],[f6,f2])).
fof(f13, definition, spl0_3 <=> top = low, introduced(definition,[new_symbols(definition,[spl0_3])],[avatar_definition])).
fof(f14, plain, spl0_3 | ~spl0_1, inference(avatar_split_clause,[],[f12,f5,f13])).
fof(f15, plain, ~spl0_3, inference(avatar_split_clause,[],[f4,f13])).
cnf(s1, plain, spl0_1 | spl0_2, inference(sat_conversion,[],[f9])).
cnf(s2, plain, ~spl0_2, inference(sat_conversion,[],[f11])).
cnf(s3, plain, spl0_3 | ~spl0_1, inference(sat_conversion,[],[f14])).
cnf(s4, plain, spl0_3, inference(rat,[],[s1,s2,s3])).
fof(f16, plain, $false, inference(avatar_sat_refutation,[],[s4,f15])).
