% SZS status Theorem for problem
% SZS output start Proof for problem
tff(func_def_0, type, cost: $int > $int).
tff(f1,axiom,(
  ! [X0 : $int] : $greater(cost(X0),X0)),
  file('problem.p','grows')).
tff(f2,conjecture,(
  $lesseq(3,cost(3))),
  file('problem.p','goal')).
tff(f3,negated_conjecture,(
  ~ $lesseq(3,cost(3))),
  inference(negated_conjecture,[status(cth)],[f2])).
tff(f4,plain,(
  ! [X0 : $int] : $less(X0,cost(X0))),
  inference(theory_normalization,[],[f1])).
tff(f5,plain,(
  ~ ~$less(cost(3),3)),
  inference(theory_normalization,[],[f3])).
tff(f12,axiom,(
  ( ! [X2 : $int,X0 : $int,X1 : $int] : (~$less(X1,X2) | ~$less(X0,X1) | $less(X0,X2)) )),
  introduced(theory,[tha_transitivity],[])).
tff(f18,plain,(
  $less(cost(3),3)),
  inference(flattening,[],[f5])).
tff(f19,plain,(
  ( ! [X0 : $int] : ($less(X0,cost(X0))) )),
  inference(cnf_transformation,[],[f4])).
tff(f20,plain,(
  $less(cost(3),3)),
  inference(cnf_transformation,[],[f18])).
tff(f41,plain,(
  ( ! [X0 : $int] : (~$less(X0,cost(3)) | $less(X0,3)) )),
  inference(resolution,[],[f12,f20])).
tff(f46,plain,(
  $less(3,3)),
  inference(resolution,[],[f41,f19])).
tff(f47,plain,(
  $false),
  inference(evaluation,[],[f46])).
% SZS output end Proof for problem
