(** Guesses at supersolutions of the scalar equation and of its errors. Nothing is proved here, and
    nothing is trusted: MajorantSteps.v tests every guess.

    A step's rates C are its length times c_0, mu, c_2, ...; E lists the errors of the orders 1 to
    D, and [high k] is above the power D + 1 + k of the scalar solution. *)

From Carlcert Require Export FixedPoint.

Local Open Scope bigZ_scope.
Local Open Scope list_scope.

Fixpoint dot (a b : list bigZ) : bigZ :=
  match a, b with x :: a, y :: b => x * y + dot a b | _, _ => 0 end.

Definition divide_up (a b : bigZ) : bigZ := - (- a / b).

(** Repeats [improve] until it changes nothing, or [hopeless] holds. *)
Fixpoint settle (fuel : nat) (improve : list bigZ -> list bigZ) (hopeless : list bigZ -> bool) a :=
  match fuel with
  | O => a
  | S fuel => let b := improve a in
              if forallb (fun '(x, y) => x =? y) (combine a b) || hopeless b then b
              else settle fuel improve hopeless b
  end%bool.

Section Search.
  Variables (bits : bigN) (C : list bigZ).
  Let unit := whole bits.
  Let per (k : nat) (a : bigZ) := divide_up (descale bits a) (of_nat k).

  (** The right-hand sides of the orders j, j + 1, ..., from the values of the orders j - 1 on. *)
  Fixpoint slopes (count : nat) (j : bigZ) (values : list bigZ) : list bigZ :=
    match count with O => [] | S count => j * dot C values :: slopes count (j + 1) (tl values) end.

  (** Gauss and Seidel's sweep, from order D down. [update] gets the order less 1, the old value,
      and the right-hand side without its factor. *)
  Fixpoint sweep (update : nat -> bigZ -> bigZ -> bigZ) j (lower : bigZ) (E high : list bigZ) :=
    match E with
    | [] => high
    | e :: E => let higher := sweep update (S j) e E high in
                update j e (dot C (lower :: e :: higher)) :: higher
    end.

  Definition column (high : nat -> zpoly) (i : nat) : list bigZ :=
    map (fun k => nth i (high k) 0) (seq 0 (length C - 2)).

  (** * Taylor polynomials, whose last term pays for the rest of the series *)

  (** Adds a term to each power of a series. All but [series] list their last term first. *)
  Fixpoint extend (series lower : zpoly) (powers : list zpoly) : list zpoly :=
    match powers with
    | [] => []
    | p :: powers => let p := descale bits (dot series lower) :: p in p :: extend series p powers
    end.

  Fixpoint taylor (count i : nat) (y : zpoly) (powers : list zpoly) : zpoly :=
    match count with
    | O => y
    | S count =>
        let powers := extend (rev y) y powers in
        let terms := (if i then unit else 0) :: map at_0 (y :: powers) in
        taylor count (S i) (per (S i) (dot C terms) + 256 :: y) powers
    end.

  Definition moving_state (start : bigZ) : zpoly :=
    let y := taylor order 0 [start] (repeat [] (length C - 2)) in
    let defect :=
      zadd (combination C 0 (powers bits (rev y))) (zscale (- unit) (zderive (rev y))) in
    let shortfall := fold_right (fun a worst => BigZ.max 0 (a + worst)) 0 defect in
    rev (at_0 y + 2 * per order shortfall + 256 :: tl y).

  Definition moving_errors (high : nat -> zpoly) (start : list bigZ) : list zpoly :=
    let D := length start in
    let next i E := slopes D 1 (0 :: E ++ column high i) in
    let columns := fold_left (fun cs i => map (per (S i)) (next i (hd [] cs)) :: cs)
                             (seq 0 (order - 1)) [start] in
    let due := next (order - 1)%nat (hd [] columns) in
    let update j e rate :=
      let least := per order (nth j due 0 + of_nat (S j) * BigZ.max 0 rate) in
      if least <=? e then e else 2 * least in
    let beyond := column high order in
    let last := settle (D + 50) (fun E => firstn D (sweep update 0 0 E beyond)) (fun _ => false)
                       (repeat 0 D) in
    fold_left (fun ps c => map (fun '(a, p) => a :: p) (combine c ps)) (last :: columns)
      (repeat [] D).

  (** * Constants, for all later times *)

  Let decay := - nth 1 C 0.
  Let raise (a rate : bigZ) :=
    if (rate <=? 0) || (decay <=? 0) then a else a + rate / decay + BigZ.shiftr a 44 + 1.

  Definition resting_state (start : bigZ) : zpoly :=
    settle 400 (fun y => [raise (at_0 y) (at_0 (combination C 0 (powers bits y)))])
           (fun y => unit * unit <=? at_0 y) [start].

  Definition resting_errors (too_large : list bigZ -> bool) high (start : list bigZ) : list zpoly :=
    let beyond := column high 0 in
    let improve E := firstn (length start) (sweep (fun _ => raise) 0 0 E beyond) in
    map (fun e => [e]) (settle 400 improve too_large start).
End Search.

Local Open Scope Q_scope.

Definition log2 (q : Q) : Z := (Z.log2 (Qnum q) - Z.log2 (QDen q))%Z.

(** The power j of the state changes j times as fast as the state, and an error can grow like t^j.
    At [order] terms, steps of this length lose about 1e-11 of the bound. *)
Definition step_length bits (c : list Q) (H : horizon) (highest : nat) (state : bigZ) : Q :=
  let y := Qmax 1 (BigZ.to_Z (BigZ.shiftr state (BigZ.Pos bits - 4)) + 1 # 16) in
  let speed := fold_right (fun a rest => Qabs a + y * rest) 0 c / y in
  let pace := Qmax (inject_Z (Z.of_nat (highest + 12 * Nat.max 1 (length c - 2))) * speed)
                   (inject_Z (Z.of_nat highest) / end_of H) in
  let grain := 2 ^ (log2 (3 / pace) - 6) in
  if Qle_bool pace 0 then 1 else Qred (inject_Z (Qfloor (3 / pace / grain)) * grain).

(** A power of two near the size of the state. *)
Definition typical_size (c : list Q) (start : Q) (H : horizon) : Q :=
  let memory := / Qabs (nth 1 c 0) in
  let duration := match H with Until T => if Qle_bool memory 0 then T else Qmin T memory
                             | Forever => memory end in
  let size := Qmax start (nth 0 c 0 * duration) in
  if Qle_bool size 0 then 1 else 2 ^ (log2 size - 1).

Definition enough_bits (w : list Q) (D : nat) (eps : Q) : bigN :=
  let cancelled := if Qle_bool eps 0 then 0%Z else log2 (fold_right Qmax 1 w / eps) in
  BigN.of_N (Z.to_N (Z.max 0 cancelled + 2 * Z.of_nat D + 90)).
