(** Polynomials on [0, 1] with coefficients in fixed point, rounded so that they stay above what
    they stand for. Unlike exact ones, their powers keep their length. *)

From Coq Require Export Qround.
From Bignums Require Export BigZ.
From Carlcert Require Export Univariate.

(** Unlike [&&], this does not evaluate b after a has failed. *)
Notation "a 'and_then' b" :=
  (if a then b else false) (at level 41, right associativity, only parsing).

Lemma both_hold (a b : bool) : a and_then b = true -> a = true /\ b = true.
Proof. now destruct a. Qed.

(** F, with its first n values computed once. *)
Definition tabulate {A} (n : nat) (F : nat -> A) : nat -> A :=
  let table := map F (seq 0 n) in
  fun i => match nth_error table i with Some v => v | None => F i end.

Lemma tabulated {A} n (F : nat -> A) i : tabulate n F i = F i.
Proof.
  unfold tabulate. rewrite nth_error_map. destruct (nth_error (seq 0 n) i) as [j |] eqn:E; [| easy].
  assert (Hi : (i < length (seq 0 n))%nat) by (apply nth_error_Some; congruence).
  rewrite seq_length in Hi. now rewrite <- (nth_error_nth _ _ O E), seq_nth.
Qed.

Lemma real_opp a : real (- a)%bigZ = - real a.
Proof. unfold real. now rewrite BigZ.spec_opp, opp_IZR. Qed.

Lemma real_leb a b : (a <=? b)%bigZ = true -> real a <= real b.
Proof. rewrite BigZ.spec_leb. now intros ?%Z.leb_le%IZR_le. Qed.

Lemma real_eqb a b : (a =? b)%bigZ = true -> real a = real b.
Proof. rewrite BigZ.spec_eqb. unfold real. now intros ->%Z.eqb_eq. Qed.

Definition of_nat (k : nat) : bigZ := BigZ.of_Z (Z.of_nat k).

Lemma real_nat k : real (of_nat k) = INR k.
Proof. unfold of_nat. now rewrite real_of_Z, INR_IZR_INZ. Qed.

#[export] Hint Rewrite real_0 real_1 real_add real_mul real_opp real_nat
  horner_add horner_scale : real.

Definition zpoly := list bigZ.

(** * Signs *)

(** The powers of s decrease, so nonnegative partial sums make a polynomial nonnegative. *)
Fixpoint partial_sums (sum : bigZ) (p : zpoly) : bool :=
  match p with
  | [] => true
  | a :: p => let sum := (sum + a)%bigZ in (0 <=? sum)%bigZ and_then partial_sums sum p
  end.

Lemma partial_sums_sound p s : 0 <= s <= 1 ->
  forall a, partial_sums a p = true -> 0 <= real a -> 0 <= real a + horner p s.
Proof.
  intros Hs. induction p as [| b p IH]; intros a; cbn [partial_sums horner]; [lra |].
  intros [H%real_leb Hrest]%both_hold _. specialize (IH _ Hrest H). rewrite real_0, real_add in *.
  nra.
Qed.

(** A multiple of p(s / 2), and p(1 + s). *)
Fixpoint first_half (p : zpoly) : zpoly :=
  match p with
  | [] => []
  | a :: q => (BigZ.of_Z (2 ^ Z.of_nat (length p)) * a)%bigZ :: first_half q
  end.
Definition moved : zpoly -> zpoly := fold_right (fun a q => zadd q (a :: q)) [].

Lemma horner_first_half p s : horner (first_half p) (2 * s) = 2 ^ length p * horner p s.
Proof.
  induction p as [| a p IH]; cbn [first_half horner]; [ring |].
  rewrite IH, real_mul, real_of_Z, <- pow_IZR. cbn [length pow]. ring.
Qed.

Lemma horner_moved p s : horner (moved p) s = horner p (1 + s).
Proof.
  unfold moved. induction p as [| a p IH]; cbn [fold_right]; [easy |].
  rewrite horner_add. cbn [horner]. rewrite IH. ring.
Qed.

Fixpoint nonnegative (bisections : nat) (p : zpoly) : bool :=
  if partial_sums 0%bigZ p then true else
  match bisections with
  | O => false
  | S k => let q := first_half p in nonnegative k q and_then nonnegative k (moved q)
  end.

Lemma nonnegative_sound k : forall p s, nonnegative k p = true -> 0 <= s <= 1 -> 0 <= horner p s.
Proof.
  induction k as [| k IH]; intros p s H Hs; cbn [nonnegative] in H;
    (destruct partial_sums eqn:E;
      [apply (partial_sums_sound p s Hs) in E; rewrite real_0 in *; lra |]);
    [easy |].
  apply both_hold in H as [A B]. apply (Rmult_le_reg_l (2 ^ length p)); [apply pow_lt; lra |].
  rewrite Rmult_0_r, <- horner_first_half. destruct (Rle_dec (2 * s) 1); [apply IH; [easy | lra] |].
  replace (2 * s) with (1 + (2 * s - 1)) by ring. rewrite <- horner_moved. apply IH; [easy | lra].
Qed.

Global Opaque nonnegative.

(** * Exact operations *)

(** The sum of C_i B(k + i). *)
Fixpoint combination (C : list bigZ) (k : nat) (B : nat -> zpoly) : zpoly :=
  match C with
  | [] => []
  | c :: C => let rest := combination C (S k) B in
              if (c =? 0)%bigZ then rest else zadd (zscale c (B k)) rest
  end.

Lemma horner_combination C B s : forall k, horner (combination C k B) s =
  sum (fun i => real (nth i C 0%bigZ) * horner (B (k + i)%nat) s) (seq 0 (length C)).
Proof.
  induction C as [| c C IH]; intros k; [easy |]. cbn [combination length seq].
  rewrite <- seq_shift. change (sum ?F (O :: ?l)) with (F O + sum F l). cbv beta.
  rewrite sum_map, Nat.add_0_r. cbn [nth].
  erewrite sum_ext by (intros; now rewrite <- Nat.add_succ_comm). rewrite <- IH.
  destruct (c =? 0)%bigZ eqn:E; [rewrite (real_eqb _ _ E) |]; autorewrite with real; ring.
Qed.

(** The terms past the given order are replaced by their positive parts, at that order. *)
Fixpoint shorten (order : nat) (p : zpoly) : zpoly :=
  match p, order with
  | [], _ => []
  | a :: p, O => [fold_right (fun b sum => BigZ.max 0 b + sum)%bigZ a p]
  | a :: p, S order => a :: shorten order p
  end.

Lemma horner_shorten s p : 0 <= s <= 1 -> forall order, horner p s <= horner (shorten order p) s.
Proof.
  intros Hs. induction p as [| a p IH]; intros [| order]; cbn [shorten horner]; try lra.
  - clear IH. rewrite Rmult_0_r, Rplus_0_r.
    enough (forall w, 0 <= w <= 1 -> real a + w * horner p s
            <= real (fold_right (fun b sum => BigZ.max 0 b + sum)%bigZ a p)) by auto.
    induction p as [| b p IH]; intros w Hw; cbn [fold_right horner]; [lra |].
    assert (0 <= real (BigZ.max 0 b) /\ real b <= real (BigZ.max 0 b)).
    { unfold real. rewrite BigZ.spec_max. change (BigZ.to_Z 0) with 0%Z. split; apply IZR_le; lia. }
    assert (Hws : 0 <= w * s <= 1) by (clear - Hw Hs; nra). apply IH in Hws. rewrite real_add.
    enough (w * real b <= real (BigZ.max 0 b)) by lra. clear - H Hw. nra.
  - apply Rplus_le_compat_l, Rmult_le_compat_l; easy.
Qed.

Definition at_0 (p : zpoly) : bigZ := hd 0%bigZ p.
Definition at_1 : zpoly -> bigZ := fold_right BigZ.add 0%bigZ.

Lemma real_at_0 p : real (at_0 p) = horner p 0.
Proof. destruct p; cbn [at_0 hd horner]; [apply real_0 | ring]. Qed.

Lemma real_at_1 p : real (at_1 p) = horner p 1.
Proof. unfold at_1. induction p; cbn [fold_right horner]; autorewrite with real; lra. Qed.

(** * Rounding *)

(** The degree of every polynomial of a step. *)
Definition order := 24%nat.

Section Rounding.
  Variable bits : bigN.

  Definition whole : bigZ := BigZ.shiftl 1 (BigZ.Pos bits).
  Definition fixed (a : bigZ) : R := real a / real whole.
  Definition curve_at (p : zpoly) (s : R) : R := horner p s / real whole.

  (** Both round up: the first a rational, the second a product of two fixed-point numbers. *)
  Definition round_up (q : Q) : bigZ := BigZ.of_Z (Qceiling (q * inject_Z (BigZ.to_Z whole))).
  Definition descale (a : bigZ) : bigZ := (- BigZ.shiftr (- a) (BigZ.Pos bits))%bigZ.

  Lemma whole_value : BigZ.to_Z whole = (2 ^ BigN.to_Z bits)%Z /\ (0 < 2 ^ BigN.to_Z bits)%Z.
  Proof.
    split; [unfold whole; rewrite BigZ.spec_shiftl; apply Z.shiftl_1_l |].
    now apply Z.pow_pos_nonneg, BigN.spec_pos.
  Qed.

  Lemma whole_pos : 0 < real whole.
  Proof. apply IZR_lt. now destruct whole_value as [-> ?]. Qed.

  Lemma fixed_le a b : real a <= real b -> fixed a <= fixed b.
  Proof. pose proof whole_pos. intros. apply Rmult_le_compat_r; [nonneg | easy]. Qed.

  Lemma round_up_above q : Q2R q <= fixed (round_up q).
  Proof.
    apply (Rle_div_r _ _ _ whole_pos). unfold round_up. rewrite real_of_Z.
    generalize (Qle_Rle _ _ (Qle_ceiling (q * inject_Z (BigZ.to_Z whole)))). rewrite Q2R_mult.
    unfold Q2R at 2 3, real. cbn [inject_Z Qnum Qden]. lra.
  Qed.

  Lemma descale_above a : real a <= real whole * real (descale a).
  Proof.
    unfold real, descale. rewrite <- mult_IZR. apply IZR_le. destruct whole_value as [-> H].
    rewrite BigZ.spec_opp, BigZ.spec_shiftr, BigZ.spec_opp, Z.shiftr_div_pow2
      by apply BigN.spec_pos.
    change (BigZ.to_Z (BigZ.Pos bits)) with (BigN.to_Z bits).
    pose proof (Z.mul_div_le (- BigZ.to_Z a) _ H). lia.
  Qed.

  Definition product (p q : zpoly) : zpoly := map descale (shorten order (zmul p q)).

  Fixpoint binary_power (p : zpoly) (k : positive) : zpoly :=
    match k with
    | xH => p
    | xO k => let q := binary_power p k in product q q
    | xI k => let q := binary_power p k in product p (product q q)
    end.
  Definition powers (p : zpoly) (k : nat) : zpoly :=
    match k with O => [whole] | S k => binary_power p (Pos.of_succ_nat k) end.

  Variable s : R.
  Hypothesis Hs : 0 <= s <= 1.

  Lemma product_above p q y z :
    0 <= y -> 0 <= z -> y <= curve_at p s -> z <= curve_at q s -> y * z <= curve_at (product p q) s.
  Proof.
    intros Hy Hz Hp Hq. pose proof whole_pos as H1.
    apply (Rle_trans _ _ _ (Rmult_le_compat _ _ _ _ Hy Hz Hp Hq)). unfold curve_at, product.
    replace (_ * _) with (horner (zmul p q) s / real whole / real whole)
      by (rewrite horner_mul; field; lra).
    apply Rmult_le_compat_r, Rle_div_l; [nonneg | easy |].
    apply (Rle_trans _ _ _ (horner_shorten s _ Hs order)).
    induction (shorten _ _) as [| a r IH]; cbn [map horner]; [lra |].
    generalize (descale_above a) (Rmult_le_compat_l s _ _ (proj1 Hs) IH). lra.
  Qed.

  Lemma powers_above p k : 0 <= curve_at p s -> curve_at p s ^ k <= curve_at (powers p k) s.
  Proof.
    intros H. destruct k as [| k].
    { pose proof whole_pos. apply Req_le. unfold curve_at. cbn [powers horner pow]. field. lra. }
    rewrite <- (SuccNat2Pos.id_succ k) at 1. cbn [powers].
    induction (Pos.of_succ_nat k) as [j IH | j IH |]; [| | rewrite pow_1; apply Rle_refl];
      rewrite ?Pos2Nat.inj_xI, ?Pos2Nat.inj_xO; cbn [binary_power pow Nat.mul];
      rewrite Nat.add_0_r, pow_add; repeat apply product_above; try nonneg; auto.
  Qed.
End Rounding.
