% Every harbour has a light, and whatever a light guides is safe.
fof(lit, axiom, ! [H] : (harbour(H) => ? [L] : (light(L) & guides(L, H)))).
fof(safety, axiom, ! [L, P] : ((light(L) & guides(L, P)) => safe(P))).
fof(home, axiom, harbour(port(home)) | harbour(anchorage)).
fof(alias, axiom, anchorage = port(home)).
fof(goal, conjecture, ? [P] : safe(port(P))).
