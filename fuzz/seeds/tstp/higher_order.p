thf(func_def_0, type, twice: ($i > $i) > ($i > $i)).
thf(func_def_1, type, f: $i > $i).
thf(func_def_2, type, p: ($i > $o) > $o).
thf(func_def_3, type, q: $i > $o).
thf(func_def_5, type, db0: !>[X0: $tType]: X0).
thf(func_def_6, type, db1: !>[X0: $tType]: X0).
thf(func_def_7, type, vLAM: !>[X0: $tType, X1: $tType]: (X1 > (X0 > X1))).
thf(func_def_10, type, vNOT: $o > $o).
thf(f1, axiom, twice = (^[X0: ($i > $i), X1: $i]: (X0 @ (X0 @ X1))), file('h1.p',d)).
thf(f2, axiom, ![X0: $i]: ((f @ (f @ X0)) = X0), file('h1.p',i)).
thf(f3, axiom, p @ (^[X0: $i]: (q @ X0)), file('h1.p',h)).
thf(f4, conjecture, ?[X0: ($i > $o)]: ((twice @ f) = (^[X1: $i]: X1) & (p @ X0)), file('h1.p',g)).
thf(f5, negated_conjecture, ~?[X0: ($i > $o)]: ((twice @ f) = (^[X1: $i]: X1) & (p @ X0)), inference(negated_conjecture,[status(cth)],[f4])).
thf(f6, plain, twice = (^[Y0: ($i > $i)]: ^[Y1: $i]: (Y0 @ (Y0 @ Y1))), inference(fool_elimination,[],[f1])).
thf(f7, plain, p @ (^[X0: $i]: (q @ X0)), inference(rectify,[],[f3])).
thf(f8, plain, (p @ (^[Y0: $i]: (q @ Y0))) = $true, inference(fool_elimination,[],[f7])).
thf(f9, plain, ~?[X0: ($i > $o)]: ((twice @ f) = (^[X1: $i]: X1) & (p @ X0)), inference(rectify,[],[f5])).
thf(f10, plain, ~?[X0: ($i > $o)]: ((twice @ f) = (^[Y0: $i]: Y0) & (p @ X0) = $true), inference(fool_elimination,[],[f9])).
thf(f11, plain, ![X0: ($i > $o)]: ((twice @ f) != (^[Y0: $i]: Y0) | (p @ X0) != $true), inference(ennf_transformation,[],[f10])).
thf(f12, plain, twice = (^[Y0: ($i > $i)]: ^[Y1: $i]: (Y0 @ (Y0 @ Y1))), inference(cnf_transformation,[],[f6])).
thf(f13, plain, ![X0: $i]: ((f @ (f @ X0)) = X0), inference(cnf_transformation,[],[f2])).
thf(f14, plain, (p @ (^[Y0: $i]: (q @ Y0))) = $true, inference(cnf_transformation,[],[f8])).
thf(f15, plain, ![X0: ($i > $o)]: ((twice @ f) != (^[Y0: $i]: Y0) | (p @ X0) != $true), inference(cnf_transformation,[],[f11])).
thf(f18, plain, ![X0: ($i > $o)]: ((^[Y0: $i]: Y0) != ((^[Y0: ($i > $i)]: ^[Y1: $i]: (Y0 @ (Y0 @ Y1))) @ f) | (p @ X0) != $true), inference(definition_unfolding,[],[f15,f12])).
thf(f19, plain, ![X0: ($i > $o)]: ((^[Y0: $i]: Y0) != (^[Y0: $i]: (f @ (f @ Y0))) | (p @ X0) != $true), inference(beta-eta_normalization,[],[f18])).
thf(f20, plain, $true = (p @ q), inference(beta-eta_normalization,[],[f14])).
thf(f22, definition, spl0_1 <=> ![X0: ($i > $o)]: ((p @ X0) != $true), introduced(definition,[new_symbols(definition,[spl0_1])],[avatar_definition])).
thf(f23, plain, ![X0: ($i > $o)]: ((p @ X0) != $true) | ~spl0_1, inference(avatar_component_clause,[],[f22])).
thf(f25, definition, spl0_2 <=> (^[Y0: $i]: Y0) = (^[Y0: $i]: (f @ (f @ Y0))), introduced(definition,[new_symbols(definition,[spl0_2])],[avatar_definition])).
thf(f27, plain, (^[Y0: $i]: Y0) != (^[Y0: $i]: (f @ (f @ Y0))) | spl0_2, inference(avatar_component_clause,[],[f25])).
thf(f28, plain, spl0_1 | ~spl0_2, inference(avatar_split_clause,[],[f19,f25,f22])).
thf(f29, plain, ((^[Y0: $i]: (f @ (f @ Y0))) @ sK1) != ((^[Y0: $i]: Y0) @ sK1) | spl0_2, inference(negative_extensionality,[],[f27])).
thf(f30, plain, sK1 != (f @ (f @ sK1)) | spl0_2, inference(beta-eta_normalization,[],[f29])).
thf(f31, plain, $false | spl0_2, inference(forward_subsumption_resolution,[],[f30,f13])).
thf(f32, plain, spl0_2, inference(avatar_contradiction_clause,[],[f31])).
thf(f44, plain, $true != $true | ~spl0_1, inference(constrained_superposition,[],[f23,f20])).
thf(f45, plain, $false | ~spl0_1, inference(trivial_inequality_removal,[],[f44])).
thf(f46, plain, ~spl0_1, inference(avatar_contradiction_clause,[],[f45])).
cnf(s1, plain, spl0_1 | ~spl0_2, inference(sat_conversion,[],[f28])).
cnf(s2, plain, spl0_2, inference(sat_conversion,[],[f32])).
cnf(s3, plain, ~spl0_1, inference(sat_conversion,[],[f46])).
cnf(s4, plain, $false, inference(rat,[],[s1,s2,s3])).
thf(f47, plain, $false, inference(avatar_sat_refutation,[],[s4])).
