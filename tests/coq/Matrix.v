(** Compares a matrix, given by its rows, with the truncation of Definitions.v. *)

Definition same_monomial (m w : monomial) := if list_eq_dec Nat.eq_dec m w then true else false.

Definition same_polynomial (p q : polynomial) : bool :=
  let coefficient m := total (fun c w => if same_monomial m w then c else 0%Q) in
  forallb (fun '(_, m) => Qeq_bool (coefficient m p) (coefficient m q)) (p ++ q).

(** [rows] has each monomial of degree 1 to D once, with its row of A. *)
Definition same_matrix f D (rows : list (monomial * polynomial)) : bool :=
  let basis := basis (length f) D in
  (length basis =? length rows)%nat &&
  forallb (fun m => existsb (fun '(w, row) =>
    if same_monomial m w then same_polynomial (carleman_row f D m) row else false) rows) basis.
