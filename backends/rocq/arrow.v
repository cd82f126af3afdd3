
(* The functions between two sorts, as a sort. *)
Definition Arrow (A : Type) (B : Sort) : Sort := pointed (A -> B) (fun _ => inhabit B).
