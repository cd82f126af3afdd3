tff(func_def_5, type, bG1: $o).
tff(pred_def_3, type, says: $o > $o).
tff(pred_def_4, type, ':=': !>[X0: $tType]: ((X0 * X0) > $o)).
tff(f1, axiom, p(a) & p(b) & says($true), file('h2.p',x)).
tff(f2, axiom, wet, file('h2.p',y)).
tff(f3, conjecture, $let(c0: $i,c0 := $ite(wet,a,b),p(c0)) & says(wet | p(a)), file('h2.p',g)).
tff(f4, negated_conjecture, ~($let(c0: $i,c0 := $ite(wet,a,b),p(c0)) & says(wet | p(a))), inference(negated_conjecture,[status(cth)],[f3])).
tff(f5, plain, p(a) & p(b) & says($true), inference(fool_elimination,[],[f1])).
tff(f6, plain, ~($let(c0: $i,c0 := $ite(wet,a,b),p(c0)) & says(wet | p(a))), inference(rectify,[],[f4])).
tff(f7, definition, (wet | p(a)) <=> $true = bG1, introduced(definition,[new_symbols(definition,[bG1])],[fool_formula_definition])).
tff(f8, definition, (~wet => b = iG2) & (wet => a = iG2), introduced(definition,[new_symbols(definition,[iG2])],[fool_ite_definition])).
tff(f9, definition, c0 = iG2, introduced(theory,[fool_let_definition],[])).
tff(f10, plain, ~(p(c0) & says(bG1)), inference(fool_elimination,[],[f6,f9,f8,f7])).
tff(f11, plain, (~wet => b = iG2) & (wet => a = iG2), inference(flattening,[],[f8])).
tff(f12, plain, (b = iG2 | wet) & (a = iG2 | ~wet), inference(ennf_transformation,[],[f11])).
tff(f13, plain, ~p(c0) | ~says(bG1), inference(ennf_transformation,[],[f10])).
tff(f14, plain, ((wet | p(a)) | $true != bG1) & ($true = bG1 | (~wet & ~p(a))), inference(nnf_transformation,[],[f7])).
tff(f15, plain, (wet | p(a) | $true != bG1) & ($true = bG1 | (~wet & ~p(a))), inference(flattening,[],[f14])).
tff(f16, plain, c0 = iG2, inference(cnf_transformation,[],[f9])).
tff(f17, plain, a = iG2 | ~wet, inference(cnf_transformation,[],[f12])).
tff(f19, plain, $true = bG1 | ~p(a), inference(cnf_transformation,[],[f15])).
tff(f22, plain, says($true), inference(cnf_transformation,[],[f5])).
tff(f24, plain, p(a), inference(cnf_transformation,[],[f5])).
tff(f25, plain, wet, inference(cnf_transformation,[],[f2])).
tff(f26, plain, ~p(c0) | ~says(bG1), inference(cnf_transformation,[],[f13])).
tff(f29, plain, ~p(iG2) | ~says(bG1), inference(definition_unfolding,[],[f26,f16])).
tff(f31, definition, spl3_1 <=> says(bG1), introduced(definition,[new_symbols(definition,[spl3_1])],[avatar_definition])).
tff(f33, plain, ~says(bG1) | spl3_1, inference(avatar_component_clause,[],[f31])).
tff(f35, definition, spl3_2 <=> p(iG2), introduced(definition,[new_symbols(definition,[spl3_2])],[avatar_definition])).
tff(f37, plain, ~p(iG2) | spl3_2, inference(avatar_component_clause,[],[f35])).
tff(f38, plain, ~spl3_1 | ~spl3_2, inference(avatar_split_clause,[],[f29,f35,f31])).
tff(f39, plain, $true = bG1, inference(forward_subsumption_resolution,[],[f19,f24])).
tff(f41, plain, a = iG2, inference(forward_subsumption_resolution,[],[f17,f25])).
tff(f42, plain, ~says($true) | spl3_1, inference(forward_demodulation,[],[f33,f39])).
tff(f43, plain, $false | spl3_1, inference(forward_subsumption_resolution,[],[f42,f22])).
tff(f44, plain, spl3_1, inference(avatar_contradiction_clause,[],[f43])).
tff(f46, plain, ~p(a) | spl3_2, inference(forward_demodulation,[],[f37,f41])).
tff(f47, plain, $false | spl3_2, inference(forward_subsumption_resolution,[],[f46,f24])).
tff(f48, plain, spl3_2, inference(avatar_contradiction_clause,[],[f47])).
cnf(s1, plain, ~spl3_1 | ~spl3_2, inference(sat_conversion,[],[f38])).
cnf(s2, plain, spl3_1, inference(sat_conversion,[],[f44])).
cnf(s3, plain, spl3_2, inference(sat_conversion,[],[f48])).
cnf(s4, plain, $false, inference(rat,[],[s1,s3,s2])).
tff(f49, plain, $false, inference(avatar_sat_refutation,[],[s4])).
