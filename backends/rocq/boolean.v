
(* The propositions, as a sort. *)
Definition Boolean : Sort := pointed Prop True.
