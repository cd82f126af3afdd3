
(* The excluded middle, from the standard library. *)
From Coq Require Classical_Prop.
Definition classical (P : Prop) : ~ ~ P -> P := Classical_Prop.NNPP P.
Lemma or_fold (P Q : Prop) : (~ P -> ~ Q -> False) -> P \/ Q.
Proof. intro h. apply classical. intro n. exact (h (fun p => n (or_introl p)) (fun q => n (or_intror q))). Qed.
