(* Arrays are functions. `law` proves each law about them. *)
From Coq Require ClassicalEpsilon FunctionalExtensionality.
Module Array.
Definition sort (I E : Type) : Type := I -> E.
Definition select (I E : Type) (a : I -> E) (i : I) : E := a i.
Definition store (I E : Type) (a : I -> E) (i : I) (v : E) (j : I) : E :=
  if ClassicalEpsilon.excluded_middle_informative (i = j) then v else a j.
Ltac law := unfold select, store; intros; first
  [ destruct ClassicalEpsilon.excluded_middle_informative; [reflexivity || contradiction | reflexivity || congruence]
  | apply FunctionalExtensionality.functional_extensionality; assumption ].
End Array.
