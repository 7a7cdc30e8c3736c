(** Polynomials in one variable, computed exactly, and the Bernstein sign test on [0, 1]. *)

From Bignums Require Import BigZ.
From Carlcert Require Export Basics.

Definition real (a : bigZ) : R := IZR (BigZ.to_Z a).

Lemma real_0 : real 0%bigZ = 0.
Proof. reflexivity. Qed.

Lemma real_1 : real 1%bigZ = 1.
Proof. reflexivity. Qed.

Lemma real_add a b : real (a + b)%bigZ = real a + real b.
Proof. unfold real. now rewrite BigZ.spec_add, plus_IZR. Qed.

Lemma real_mul a b : real (a * b)%bigZ = real a * real b.
Proof. unfold real. now rewrite BigZ.spec_mul, mult_IZR. Qed.

Lemma real_of_Z a : real (BigZ.of_Z a) = IZR a.
Proof. unfold real. now rewrite BigZ.spec_of_Z. Qed.

(** * Integer coefficients, constant term first *)

Fixpoint horner (p : list bigZ) (s : R) : R :=
  match p with [] => 0 | a :: p => real a + s * horner p s end.

Fixpoint zadd (p q : list bigZ) : list bigZ :=
  match p, q with
  | a :: p, b :: q => (a + b)%bigZ :: zadd p q
  | [], _ => q
  | _, [] => p
  end.

Definition zscale (c : bigZ) : list bigZ -> list bigZ := map (BigZ.mul c).

Fixpoint zmul (p q : list bigZ) : list bigZ :=
  match p with
  | [] => []
  | [a] => zscale a q
  | a :: p => zadd (zscale a q) (0%bigZ :: zmul p q)
  end.

Fixpoint weighted (k : bigZ) (p : list bigZ) : list bigZ :=
  match p with [] => [] | a :: p => (k * a)%bigZ :: weighted (k + 1)%bigZ p end.
Definition zderive (p : list bigZ) : list bigZ := weighted 1%bigZ (tl p).

Lemma horner_add p q s : horner (zadd p q) s = horner p s + horner q s.
Proof.
  revert q. induction p as [| a p IH]; intros [| b q]; cbn [zadd horner];
    rewrite ?real_add, ?IH; ring.
Qed.

Lemma horner_scale c p s : horner (zscale c p) s = real c * horner p s.
Proof. unfold zscale. induction p; cbn [map horner]; rewrite ?real_mul, ?IHp; ring. Qed.

Lemma horner_mul p q s : horner (zmul p q) s = horner p s * horner q s.
Proof.
  induction p as [| a p IH]; cbn [zmul horner]; [ring |].
  destruct p; rewrite ?horner_add, horner_scale; [simpl; ring |].
  cbn [horner] in *. rewrite IH, real_0. ring.
Qed.

Lemma horner_weighted p s :
  forall k, horner (weighted k p) s = real k * horner p s + s * horner (zderive p) s.
Proof.
  unfold zderive. induction p as [| a p IH]; intros k; cbn [weighted horner tl]; [ring |].
  rewrite (IH (k + 1)%bigZ), (IH 1%bigZ), real_mul, real_add. ring.
Qed.

Lemma horner_derive p (s : R) : is_derive (horner p) s (horner (zderive p) s).
Proof.
  induction p as [| a p IH]; [exact (derive_const 0 s) |]. eapply derive_eq.
  - apply (derive_plus (fun _ => real a) (fun s => s * horner p s)); [apply derive_const |].
    apply (derive_mult (fun s => s)); [apply derive_id | exact IH].
  - change (zderive (a :: p)) with (weighted 1%bigZ p). rewrite horner_weighted, real_1. ring.
Qed.

(** * Scaled Bernstein coefficients, that of the highest power of s first *)

Fixpoint bernstein (b : list bigZ) (s : R) : R :=
  match b with [] => 0 | a :: b => real a * s ^ length b + (1 - s) * bernstein b s end.

(** Multiplies by s + (1 - s), and adds a times the new highest power. *)
Fixpoint elevate (b : list bigZ) (a : bigZ) : list bigZ :=
  match b with [] => [a] | c :: b => (a + c)%bigZ :: elevate b c end.

Lemma elevate_length b a : length (elevate b a) = S (length b).
Proof. revert a. induction b; simpl; auto. Qed.

Lemma elevate_value b a s : bernstein (elevate b a) s = real a * s ^ length b + bernstein b s.
Proof.
  revert a. induction b as [| c b IH]; intros a; cbn [elevate bernstein length]; [ring |].
  rewrite IH, elevate_length, real_add. cbn [pow]. ring.
Qed.

Lemma bernstein_value p s : horner p s = bernstein (fold_left elevate p []) s.
Proof.
  enough (H : forall b,
    bernstein (fold_left elevate p b) s = bernstein b s + s ^ length b * horner p s)
    by (rewrite H; simpl; ring).
  induction p as [| a p IH]; intros b; cbn [fold_left horner]; [ring |].
  rewrite IH, elevate_value, elevate_length. cbn [pow]. ring.
Qed.

Lemma bernstein_nonneg b s : 0 <= s <= 1 -> forallb (BigZ.leb 0) b = true -> 0 <= bernstein b s.
Proof.
  intros Hs. induction b as [| a b IH]; cbn [forallb bernstein]; [lra |].
  rewrite BigZ.spec_leb. intros [Ha%Z.leb_le%IZR_le Hb%IH]%andb_prop.
  change (0 <= real a) in Ha. apply Rplus_le_le_0_compat; nonneg.
Qed.

Lemma bernstein_pos b s :
  0 <= s <= 1 -> b <> [] -> forallb (BigZ.ltb 0) b = true -> 0 < bernstein b s.
Proof.
  intros Hs. induction b as [| a b IH]; cbn [forallb bernstein]; [easy |].
  rewrite BigZ.spec_ltb. intros _ [Ha%Z.ltb_lt%IZR_lt Hb]%andb_prop. change (0 < real a) in Ha.
  destruct b as [| c b]; [simpl; lra |]. specialize (IH ltac:(easy) Hb).
  destruct (proj2 Hs) as [Hlt | ->]; [| rewrite pow1; lra].
  apply Rplus_le_lt_0_compat; [nonneg | nra].
Qed.

(** * Rational coefficients over one denominator, which keeps greatest common divisors rare *)

Record upoly := { divisor : bigZ; numerators : list bigZ }.
Definition denominator (p : upoly) : bigZ := BigZ.max 1 (divisor p).
Definition value (p : upoly) (s : R) : R := horner (numerators p) s / real (denominator p).

Definition uconst (q : Q) := Build_upoly (BigZ.of_Z (Zpos (Qden q))) [BigZ.of_Z (Qnum q)].
Definition uvar := Build_upoly 1%bigZ [0%bigZ; 1%bigZ].
Definition umul p q :=
  Build_upoly (denominator p * denominator q)%bigZ (zmul (numerators p) (numerators q)).
Definition uadd p q :=
  let common := BigZ.gcd (denominator p) (denominator q) in
  let a := (denominator p / common)%bigZ in
  let b := (denominator q / common)%bigZ in
  Build_upoly (denominator p * b)%bigZ (zadd (zscale b (numerators p)) (zscale a (numerators q))).
Definition uscale (c : Q) := umul (uconst c).
Definition usub p q := uadd p (uscale (-1) q).
Definition uderive p := Build_upoly (divisor p) (zderive (numerators p)).
Definition usum {A} (F : A -> upoly) (l : list A) :=
  fold_right (fun a => uadd (F a)) (uconst 0) l.

Lemma denominator_pos p : (0 < BigZ.to_Z (denominator p))%Z.
Proof. unfold denominator. rewrite BigZ.spec_max. change (BigZ.to_Z 1) with 1%Z. lia. Qed.

Lemma real_denominator_pos p : 0 < real (denominator p).
Proof. apply IZR_lt, denominator_pos. Qed.

Lemma value_of d p s : (0 < BigZ.to_Z d)%Z -> value (Build_upoly d p) s = horner p s / real d.
Proof.
  intros H. unfold value, denominator, real. cbn [divisor numerators].
  rewrite BigZ.spec_max. change (BigZ.to_Z 1) with 1%Z. now rewrite Z.max_r by lia.
Qed.

Lemma value_const q s : value (uconst q) s = Q2R q.
Proof.
  unfold uconst. rewrite value_of by now rewrite BigZ.spec_of_Z. cbn [horner].
  rewrite !real_of_Z. unfold Q2R. lra.
Qed.

Lemma value_var s : value uvar s = s.
Proof. change ((0 + s * (1 + s * 0)) / 1 = s). field. Qed.

Lemma value_mul p q s : value (umul p q) s = value p s * value q s.
Proof.
  unfold umul.
  rewrite value_of by (rewrite BigZ.spec_mul; auto using Z.mul_pos_pos, denominator_pos).
  rewrite horner_mul, real_mul. unfold value. field.
  split; apply Rgt_not_eq, real_denominator_pos.
Qed.

Lemma value_add p q s : value (uadd p q) s = value p s + value q s.
Proof.
  pose proof (denominator_pos p) as Hp. pose proof (denominator_pos q) as Hq.
  set (g := Z.gcd (BigZ.to_Z (denominator p)) (BigZ.to_Z (denominator q))).
  assert (Hg : (0 <= g)%Z) by apply Z.gcd_nonneg.
  assert (Hdiv : (g | BigZ.to_Z (denominator p))%Z /\ (g | BigZ.to_Z (denominator q))%Z)
    by (split; [apply Z.gcd_divide_l | apply Z.gcd_divide_r]).
  destruct Hdiv as [[a Ea] [b Eb]]. rewrite Ea in Hp. rewrite Eb in Hq.
  apply Z.lt_0_mul in Hp, Hq. assert (0 < g /\ 0 < a /\ 0 < b)%Z as (? & ? & ?) by lia.
  unfold uadd. rewrite value_of.
  - rewrite horner_add, !horner_scale, real_mul. unfold value, real.
    rewrite !BigZ.spec_div, BigZ.spec_gcd. fold g. rewrite Ea, Eb, !Z.div_mul, !mult_IZR by lia.
    field. repeat split; apply not_0_IZR; lia.
  - rewrite BigZ.spec_mul, BigZ.spec_div, BigZ.spec_gcd. fold g.
    rewrite Ea, Eb, Z.div_mul by lia. auto using Z.mul_pos_pos.
Qed.

Lemma value_scale c p s : value (uscale c p) s = Q2R c * value p s.
Proof. unfold uscale. now rewrite value_mul, value_const. Qed.

Lemma value_sub p q s : value (usub p q) s = value p s - value q s.
Proof. unfold usub. rewrite value_add, value_scale. unfold Q2R; simpl. lra. Qed.

Lemma value_sum {A} (F : A -> upoly) l s : value (usum F l) s = sum (fun a => value (F a) s) l.
Proof.
  unfold usum. induction l; cbn [fold_right].
  - rewrite value_const. apply Q2R_0.
  - now rewrite value_add, IHl.
Qed.

Lemma quotient_derive p (d s : R) :
  is_derive (fun s => horner p s / d) s (horner (zderive p) s / d).
Proof.
  eapply derive_eq; [apply derive_mult; [apply horner_derive | apply derive_const] |].
  rewrite Rmult_0_r. apply Rplus_0_r.
Qed.

Lemma value_derive p (s : R) : is_derive (value p) s (value (uderive p) s).
Proof. apply quotient_derive. Qed.

#[export] Hint Rewrite value_const value_var value_mul value_add value_scale value_sub : value.

(** p(w), for p given by its coefficients. *)
Definition compose (p : list Q) (w : upoly) : upoly :=
  fold_right (fun a rest => uadd (uconst a) (umul w rest)) (uconst 0) p.
Definition at_time (p : list Q) (s : R) : R := fold_right (fun a rest => Q2R a + s * rest) 0 p.

Lemma value_compose p w s : value (compose p w) s = at_time p (value w s).
Proof.
  unfold compose. induction p; cbn [fold_right]; autorewrite with value.
  - apply Q2R_0.
  - now rewrite IHp.
Qed.

(** * The sign test *)

Definition passes (p : upoly) : bool :=
  forallb (BigZ.leb 0) (fold_left elevate (numerators p) []).
Definition passes_strictly (p : upoly) : bool :=
  match fold_left elevate (numerators p) [] with [] => false | b => forallb (BigZ.ltb 0) b end.

Theorem passes_sound p s : passes p = true -> 0 <= s <= 1 -> 0 <= value p s.
Proof.
  intros H Hs. apply Rdiv_le_0_compat; [| apply real_denominator_pos].
  rewrite bernstein_value. now apply bernstein_nonneg.
Qed.

Theorem passes_strictly_sound p :
  passes_strictly p = true -> locally 0 (fun m => forall s, 0 <= s <= 1 -> m < value p s).
Proof.
  unfold passes_strictly. intros H.
  destruct (continuity_ab_min (value p) 0 1 Rle_0_1) as (least & Hleast & Hin).
  { intros s _. eapply continuity_pt_filterlim, derive_continuous, value_derive. }
  assert (Hpos : 0 < value p least).
  { apply Rdiv_lt_0_compat; [| apply real_denominator_pos]. rewrite bernstein_value.
    destruct (fold_left _ _ _); [easy | now apply bernstein_pos]. }
  generalize (open_lt _ _ Hpos). apply filter_imp. intros m Hm s Hs%Hleast. lra.
Qed.

Global Opaque value uconst uvar umul uadd uscale usub uderive usum compose.
