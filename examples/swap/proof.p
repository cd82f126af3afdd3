% SZS status Unsatisfiable for problem
% SZS output start Proof for problem
tff(func_def_0, type, a: 'Array'($int,$int)).
tff(func_def_1, type, i: $int).
tff(func_def_2, type, j: $int).
tff(func_def_5, type, sLF0: $int).
tff(func_def_10, type, sK1_arrayDiff: !>[X0: $tType, X1: $tType]:(('Array'(X0,X1) * 'Array'(X0,X1)) > X0)).
tff(func_def_11, type, sK2: 'Array'($int,$int) > $int).
tff(pred_def_2, type, nonnegative: 'Array'($int,$int) > $o).
tff(pred_def_3, type, sPN_nonnegative: 'Array'($int,$int) > $o).
tff(pred_def_4, type, ':=': !>[X0: $tType]:((X0 * X0) > $o)).
tff(f1,axiom,(
  ( ! [X0 : 'Array'($int,$int)] : ((nonnegative(X0) = ! [X1 : $int] : $lesseq(0,$select($int,$int,X0,X1)))) )),
  file('unknown','unknown')).
tff(f2,axiom,(
  nonnegative(a)),
  file('unknown','precondition')).
tff(f3,conjecture,(
  $let(sLF0: $int, sLF0 := $select($int,$int,a,i), (nonnegative($store($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),j,sLF0)))),
  file('unknown','unknown')).
tff(f4,negated_conjecture,(
  ~$let(sLF0: $int, sLF0 := $select($int,$int,a,i), (nonnegative($store($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),j,sLF0)))),
  inference(negated_conjecture,[status(cth)],[f3])).
tff(f5,plain,(
  ( ! [X0 : 'Array'($int,$int)] : ((nonnegative(X0) = ! [X1 : $int] : ~$less($select($int,$int,X0,X1),0))) )),
  inference(theory_normalization,[],[f1])).
tff(f6,plain,(
  ~$let(sLF0: $int, sLF0 := $select($int,$int,a,i), (nonnegative($store($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),j,sLF0)))),
  inference(theory_normalization,[],[f4])).
tff(f20,axiom,(
  ( ! [X1 : $tType,X0 : $tType,X2 : X0,X4 : X1,X5 : 'Array'(X0,X1)] : ($select(X0,X1,$store(X0,X1,X5,X2,X4),X2) = X4) )),
  introduced(theory,[tha_array_write1],[])).
tff(f21,axiom,(
  ( ! [X1 : $tType,X0 : $tType,X2 : X0,X3 : X0,X4 : X1,X5 : 'Array'(X0,X1)] : ($select(X0,X1,$store(X0,X1,X5,X2,X4),X3) = $select(X0,X1,X5,X3) | X2 = X3) )),
  introduced(theory,[tha_array_write2],[])).
tff(f22,plain,(
  ! [X0 : 'Array'($int,$int)] : (nonnegative(X0) = ! [X1 : $int] : ~$less($select($int,$int,X0,X1),0))),
  inference(closure,[],[f5])).
tff(f23,plain,(
  ! [X0 : 'Array'($int,$int)] : (nonnegative(X0) <=> ! [X1 : $int] : ~$less($select($int,$int,X0,X1),0))),
  inference(fool_elimination,[],[f22])).
tff(f24,plain,(
  ~$let(sLF0: $int, sLF0 := $select($int,$int,a,i), (nonnegative($store($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),j,sLF0)))),
  inference(rectify,[],[f6])).
tff(f25,definition,(
  $select($int,$int,a,i) = sLF0),
  introduced(theory,[fool_let_definition],[])).
tff(f26,plain,(
  ~ nonnegative($store($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),j,sLF0))),
  inference(fool_elimination,[],[f24,f25])).
tff(f27,plain,(
  ~nonnegative($store($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),j,sLF0))),
  inference(flattening,[],[f26])).
tff(f28,plain,(
  ! [X0 : 'Array'($int,$int)] : ((nonnegative(X0) | ? [X1 : $int] : $less($select($int,$int,X0,X1),0)) & (! [X1 : $int] : ~$less($select($int,$int,X0,X1),0) | ~nonnegative(X0)))),
  inference(nnf_transformation,[],[f23])).
tff(f29,plain,(
  ! [X0 : 'Array'($int,$int)] : ((nonnegative(X0) | ? [X1 : $int] : $less($select($int,$int,X0,X1),0)) & (! [X2 : $int] : ~$less($select($int,$int,X0,X2),0) | ~nonnegative(X0)))),
  inference(rectify,[],[f28])).
tff(f30,plain,(
  ! [X0 : 'Array'($int,$int)] : ((nonnegative(X0) | $less($select($int,$int,X0,sK2(X0)),0)) & (! [X2 : $int] : ~$less($select($int,$int,X0,X2),0) | ~nonnegative(X0)))),
  inference(skolemize,[status(esa),new_symbols(skolem,[sK2]),skolemize(X1,sK2(X0))],[f29])).
tff(f31,plain,(
  $select($int,$int,a,i) = sLF0),
  inference(cnf_transformation,[],[f25])).
tff(f32,plain,(
  ( ! [X2 : $int,X0 : 'Array'($int,$int)] : (~$less($select($int,$int,X0,X2),0) | ~nonnegative(X0)) )),
  inference(cnf_transformation,[],[f30])).
tff(f33,plain,(
  ( ! [X0 : 'Array'($int,$int)] : (nonnegative(X0) | $less($select($int,$int,X0,sK2(X0)),0)) )),
  inference(cnf_transformation,[],[f30])).
tff(f34,plain,(
  nonnegative(a)),
  inference(cnf_transformation,[],[f2])).
tff(f35,plain,(
  ~nonnegative($store($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),j,sLF0))),
  inference(cnf_transformation,[],[f27])).
tff(f51,plain,(
  ~$less(sLF0,0) | ~nonnegative(a)),
  inference(superposition,[],[f32,f31])).
tff(f52,plain,(
  ~$less(sLF0,0)),
  inference(forward_subsumption_resolution,[],[f51,f34])).
tff(f81,plain,(
  $less($select($int,$int,$store($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),j,sLF0),sK2($store($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),j,sLF0))),0)),
  inference(resolution,[],[f33,f35])).
tff(f145,plain,(
  $less($select($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),sK2($store($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),j,sLF0))),0) | j = sK2($store($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),j,sLF0))),
  inference(superposition,[],[f81,f21])).
tff(f148,definition,(
  spl3_3 <=> j = sK2($store($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),j,sLF0))),
  introduced(definition,[new_symbols(definition,[spl3_3])],[avatar_definition])).
tff(f150,plain,(
  j = sK2($store($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),j,sLF0)) | ~spl3_3),
  inference(avatar_component_clause,[],[f148])).
tff(f152,definition,(
  spl3_4 <=> $less($select($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),sK2($store($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),j,sLF0))),0)),
  introduced(definition,[new_symbols(definition,[spl3_4])],[avatar_definition])).
tff(f154,plain,(
  $less($select($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),sK2($store($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),j,sLF0))),0) | ~spl3_4),
  inference(avatar_component_clause,[],[f152])).
tff(f155,plain,(
  spl3_3 | spl3_4),
  inference(avatar_split_clause,[],[f145,f152,f148])).
tff(f172,plain,(
  $less($select($int,$int,$store($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),j,sLF0),j),0) | ~spl3_3),
  inference(superposition,[],[f81,f150])).
tff(f173,plain,(
  $less(sLF0,0) | ~spl3_3),
  inference(forward_demodulation,[],[f172,f20])).
tff(f177,plain,(
  $false | ~spl3_3),
  inference(forward_subsumption_resolution,[],[f173,f52])).
tff(f178,plain,(
  ~spl3_3),
  inference(avatar_contradiction_clause,[],[f177])).
tff(f195,plain,(
  $less($select($int,$int,a,sK2($store($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),j,sLF0))),0) | i = sK2($store($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),j,sLF0)) | ~spl3_4),
  inference(superposition,[],[f154,f21])).
tff(f197,definition,(
  spl3_8 <=> i = sK2($store($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),j,sLF0))),
  introduced(definition,[new_symbols(definition,[spl3_8])],[avatar_definition])).
tff(f199,plain,(
  i = sK2($store($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),j,sLF0)) | ~spl3_8),
  inference(avatar_component_clause,[],[f197])).
tff(f201,definition,(
  spl3_9 <=> $less($select($int,$int,a,sK2($store($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),j,sLF0))),0)),
  introduced(definition,[new_symbols(definition,[spl3_9])],[avatar_definition])).
tff(f203,plain,(
  $less($select($int,$int,a,sK2($store($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),j,sLF0))),0) | ~spl3_9),
  inference(avatar_component_clause,[],[f201])).
tff(f204,plain,(
  spl3_8 | spl3_9 | ~spl3_4),
  inference(avatar_split_clause,[],[f195,f152,f201,f197])).
tff(f243,plain,(
  $less($select($int,$int,$store($int,$int,a,i,$select($int,$int,a,j)),i),0) | (~spl3_4 | ~spl3_8)),
  inference(superposition,[],[f154,f199])).
tff(f244,plain,(
  $less($select($int,$int,a,j),0) | (~spl3_4 | ~spl3_8)),
  inference(forward_demodulation,[],[f243,f20])).
tff(f263,plain,(
  ~nonnegative(a) | (~spl3_4 | ~spl3_8)),
  inference(resolution,[],[f244,f32])).
tff(f266,plain,(
  $false | (~spl3_4 | ~spl3_8)),
  inference(forward_subsumption_resolution,[],[f263,f34])).
tff(f267,plain,(
  ~spl3_4 | ~spl3_8),
  inference(avatar_contradiction_clause,[],[f266])).
tff(f296,plain,(
  ~nonnegative(a) | ~spl3_9),
  inference(resolution,[],[f203,f32])).
tff(f299,plain,(
  $false | ~spl3_9),
  inference(forward_subsumption_resolution,[],[f296,f34])).
tff(f300,plain,(
  ~spl3_9),
  inference(avatar_contradiction_clause,[],[f299])).
cnf(s3, plain, spl3_3 | spl3_4, inference(sat_conversion,[],[f155])).
cnf(s7, plain, ~spl3_3, inference(sat_conversion,[],[f178])).
cnf(s9, plain, ~spl3_4 | spl3_8 | spl3_9, inference(sat_conversion,[],[f204])).
cnf(s10, plain, ~spl3_4 | ~spl3_8, inference(sat_conversion,[],[f267])).
cnf(s11, plain, ~spl3_9, inference(sat_conversion,[],[f300])).
cnf(s12, plain, ~spl3_4 | spl3_8, inference(rat,[],[s9,s11])).
cnf(s16, plain, spl3_4, inference(rat,[],[s3,s7])).
cnf(s17, plain, ~spl3_8, inference(rat,[],[s10,s16])).
cnf(s18, plain, $false, inference(rat,[],[s12,s17,s16])).
tff(f301,plain,(
  $false),
  inference(avatar_sat_refutation,[],[s18])).
% SZS output end Proof for problem
