% SZS status Theorem for problem
% SZS output start Proof for problem
fof(f1,axiom,(
  ! [X0] : (harbour(X0) => ? [X1] : (light(X1) & guides(X1,X0)))),
  file('problem.p','lit')).
fof(f2,axiom,(
  ! [X0,X1] : ((light(X0) & guides(X0,X1)) => safe(X1))),
  file('problem.p','safety')).
fof(f3,axiom,(
  harbour(port(home)) | harbour(anchorage)),
  file('problem.p','home')).
fof(f4,axiom,(
  anchorage = port(home)),
  file('problem.p','alias')).
fof(f5,conjecture,(
  ? [X0] : safe(port(X0))),
  file('problem.p','goal')).
fof(f6,negated_conjecture,(
  ~ ? [X0] : safe(port(X0))),
  inference(negated_conjecture,[status(cth)],[f5])).
fof(f7,plain,(
  ! [X0] : (? [X1] : (light(X1) & guides(X1,X0)) | ~harbour(X0))),
  inference(ennf_transformation,[],[f1])).
fof(f8,plain,(
  ! [X0,X1] : (safe(X1) | (~light(X0) | ~guides(X0,X1)))),
  inference(ennf_transformation,[],[f2])).
fof(f9,plain,(
  ! [X0,X1] : (safe(X1) | ~light(X0) | ~guides(X0,X1))),
  inference(flattening,[],[f8])).
fof(f10,plain,(
  ! [X0] : ~safe(port(X0))),
  inference(ennf_transformation,[],[f6])).
fof(f11,plain,(
  ! [X0] : ((light(sK0(X0)) & guides(sK0(X0),X0)) | ~harbour(X0))),
  inference(skolemize,[status(esa),new_symbols(skolem,[sK0]),skolemize(X1,sK0(X0))],[f7])).
fof(f12,plain,(
  ( ! [X0] : (guides(sK0(X0),X0) | ~harbour(X0)) )),
  inference(cnf_transformation,[],[f11])).
fof(f13,plain,(
  ( ! [X0] : (light(sK0(X0)) | ~harbour(X0)) )),
  inference(cnf_transformation,[],[f11])).
fof(f14,plain,(
  ( ! [X0,X1] : (~guides(X0,X1) | ~light(X0) | safe(X1)) )),
  inference(cnf_transformation,[],[f9])).
fof(f15,plain,(
  harbour(port(home)) | harbour(anchorage)),
  inference(cnf_transformation,[],[f3])).
fof(f16,plain,(
  port(home) = anchorage),
  inference(cnf_transformation,[],[f4])).
fof(f17,plain,(
  ( ! [X0] : (~safe(port(X0))) )),
  inference(cnf_transformation,[],[f10])).
fof(f18,plain,(
  harbour(anchorage) | harbour(anchorage)),
  inference(forward_demodulation,[],[f15,f16])).
fof(f19,plain,(
  harbour(anchorage)),
  inference(duplicate_literal_removal,[],[f18])).
fof(f20,plain,(
  ~safe(anchorage)),
  inference(superposition,[],[f17,f16])).
fof(f21,plain,(
  ( ! [X0] : (~light(sK0(X0)) | safe(X0) | ~harbour(X0)) )),
  inference(resolution,[],[f14,f12])).
fof(f22,plain,(
  ( ! [X0] : (~harbour(X0) | safe(X0)) )),
  inference(forward_subsumption_resolution,[],[f21,f13])).
fof(f23,plain,(
  safe(anchorage)),
  inference(resolution,[],[f22,f19])).
fof(f24,plain,(
  $false),
  inference(forward_subsumption_resolution,[],[f23,f20])).
% SZS output end Proof for problem
