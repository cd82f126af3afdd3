% SZS status Theorem for problem
% SZS output start Proof for problem
thf(func_def_0, type, image: ($i > $i > $o)).
thf(func_def_2, type, db0: !>[X0: $tType]:(X0)).
thf(func_def_3, type, vNOT: ($o > $o)).
thf(func_def_4, type, vLAM: !>[X0: $tType, X1: $tType]:((X1) > (X0 > X1))).
thf(f1,conjecture,(
  ~ ? [X0 : $i] : (((image @ X0)) = (^[X1 : $i] : ((~(image @ X1 @ X1)))))),
  file('problem.p','cantor')).
thf(f2,negated_conjecture,(
  ~ ~ ? [X0 : $i] : (((image @ X0)) = (^[X1 : $i] : ((~(image @ X1 @ X1)))))),
  inference(negated_conjecture,[status(cth)],[f1])).
thf(f3,plain,(
  ~ ~ ? [X0 : $i] : (((image @ X0)) = (^[X1 : $i] : ((~(image @ X1 @ X1)))))),
  inference(rectify,[],[f2])).
thf(f4,plain,(
  ~ ~ ? [X0 : $i] : (((image @ X0)) = (^[Y0 : $i]: (~ (image @ Y0 @ Y0))))),
  inference(fool_elimination,[],[f3])).
thf(f5,plain,(
  ? [X0 : $i] : (((image @ X0)) = (^[Y0 : $i]: (~ (image @ Y0 @ Y0))))),
  inference(flattening,[],[f4])).
thf(f6,plain,(
  ((^[Y0 : $i]: (~ (image @ Y0 @ Y0))) = ((image @ sK0)))),
  inference(skolemize,[status(esa),new_symbols(skolem,[sK0]),skolemize(X0,sK0)],[f5])).
thf(f7,plain,(
  ((^[Y0 : $i]: (~ (image @ Y0 @ Y0))) = ((image @ sK0)))),
  inference(cnf_transformation,[],[f6])).
thf(f10,plain,(
  ( ! [X1 : $i] : ((((image @ sK0 @ X1)) = (((^[Y0 : $i]: (~ (image @ Y0 @ Y0))) @ X1)))) )),
  inference(argument_congruence,[],[f7])).
thf(f11,plain,(
  ( ! [X1 : $i] : (($false = ((image @ sK0 @ X1))) | ($true = (((^[Y0 : $i]: (~ (image @ Y0 @ Y0))) @ X1)))) )),
  inference(iff_proxy_clausification_(simplifying),[],[f10])).
thf(f12,plain,(
  ( ! [X1 : $i] : (($true = ((image @ sK0 @ X1))) | ($false = (((^[Y0 : $i]: (~ (image @ Y0 @ Y0))) @ X1)))) )),
  inference(iff_proxy_clausification_(simplifying),[],[f10])).
thf(f13,plain,(
  ( ! [X1 : $i] : (($false = ((image @ sK0 @ X1))) | ($true = ((~ (image @ X1 @ X1))))) )),
  inference(beta-eta_normalization,[],[f11])).
thf(f14,plain,(
  ( ! [X1 : $i] : (($false = ((image @ sK0 @ X1))) | (((image @ X1 @ X1)) = $false)) )),
  inference(not_proxy_clausification,[],[f13])).
thf(f15,plain,(
  ( ! [X1 : $i] : (($true = ((image @ sK0 @ X1))) | ($false = ((~ (image @ X1 @ X1))))) )),
  inference(beta-eta_normalization,[],[f12])).
thf(f16,plain,(
  ( ! [X1 : $i] : (($true = ((image @ sK0 @ X1))) | (((image @ X1 @ X1)) = $true)) )),
  inference(not_proxy_clausification,[],[f15])).
thf(f18,plain,(
  ($false != $false) | ($false = ((image @ sK0 @ sK0)))),
  inference(equality_factoring,[],[f14])).
thf(f19,plain,(
  ($false = ((image @ sK0 @ sK0)))),
  inference(trivial_inequality_removal,[],[f18])).
thf(f37,plain,(
  ($true = $false) | ($true = $false)),
  inference(constrained_superposition,[],[f16,f19])).
thf(f46,plain,(
  ($true = $false)),
  inference(duplicate_literal_removal,[],[f37])).
thf(f47,plain,(
  $false),
  inference(trivial_inequality_removal,[],[f46])).
% SZS output end Proof for problem
