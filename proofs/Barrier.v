(** The barrier lemma, on which Theorem 2, the invariant ball and the tube all rest. *)

From Coq Require Import Classical.
From Carlcert Require Export Basics.

Lemma real_induction (Q : R -> Prop) a b :
  (forall t, a <= t <= b -> (forall s, a <= s < t -> Q s) -> locally t Q) ->
  forall t, a <= t <= b -> Q t.
Proof.
  intros Hstep t Ht. set (E u := u <= b /\ forall s, a <= s < u -> Q s).
  assert (Ea : E a) by (split; intros; lra).
  destruct (completeness E) as (m & Hupper & Hleast); [exists b; now intros u [] | now exists a |].
  assert (Hm : a <= m <= b) by (split; [now apply Hupper | apply Hleast; now intros u []]).
  assert (Hbefore : forall s, a <= s < m -> Q s).
  { intros s Hs. apply NNPP. intros HQ. enough (m <= s) by lra.
    apply Hleast. intros u [_ Hu]. apply Rnot_lt_le. intros Hsu. apply HQ, Hu. lra. }
  destruct (Hstep m Hm Hbefore) as [[d Hd] Hnear].
  assert (Hbeyond : forall s, a <= s < m + d -> Q s).
  { intros s Hs. destruct (Rlt_le_dec s m); [apply Hbefore; lra |].
    apply Hnear. change (Rabs (s - m) < d). apply Rabs_def1; lra. }
  destruct (Rlt_le_dec b (m + d)); [apply Hbeyond; lra |].
  enough (m + d <= m) by lra. now apply Hupper.
Qed.

Lemma just_before (Q : R -> Prop) a t : a < t -> locally t Q -> exists s, a <= s < t /\ Q s.
Proof.
  intros Ht [[d Hd] H]. exists (Rmax a (t - d / 2)). split.
  - apply Rmax_case_strong; lra.
  - apply H. change (Rabs (Rmax a (t - d / 2) - t) < d).
    apply Rmax_case_strong; intros; apply Rabs_def1; lra.
Qed.

Lemma nonpositive_at_limit (u : R -> R) a t :
  a < t -> continuous u t -> (forall s, a <= s < t -> u s < 0) -> u t <= 0.
Proof.
  intros Ht Hu H. apply Rnot_lt_le. intros Hpos.
  destruct (just_before (fun s => 0 < u s) a t Ht) as (s & Hs%H & ?); [| lra].
  apply (Hu (fun y => 0 < y)). now apply open_gt.
Qed.

Lemma rising_at_first_zero (u : R -> R) a t (slope : R) :
  a < t -> is_derive u t slope -> (forall s, a <= s < t -> u s < 0) -> u t = 0 -> 0 <= slope.
Proof.
  intros Ht Hu%is_derive_Reals H E. apply Rnot_lt_le. intros Hneg.
  destruct (Hu (- slope)) as [d Hd]; [lra |].
  destruct (just_before _ a t Ht (locally_ball t d)) as (s & Hs & Hnear).
  assert (Hq : Rabs ((u (t + (s - t)) - u t) / (s - t) - slope) < - slope)
    by (apply Hd; [lra | exact Hnear]).
  replace (t + (s - t)) with s in Hq by ring. apply Rabs_def2 in Hq. specialize (H s Hs).
  assert ((u s - u t) / (s - t) * (s - t) = u s) by (rewrite E; field; lra). nra.
Qed.

Definition finite {K} (member : K -> Prop) := exists l, forall k, member k -> In k l.

Lemma locally_finite {K} (member : K -> Prop) (Q : K -> R -> Prop) (t : R) : finite member ->
  (forall k, member k -> locally t (Q k)) -> locally t (fun s => forall k, member k -> Q k s).
Proof.
  intros [l Hl] H. apply filter_imp with (fun s => forall k, In k l -> member k -> Q k s); auto.
  clear Hl. induction l as [| j l IH]; [now apply filter_forall |].
  destruct (classic (member j)) as [Hj%H | Hj].
  - generalize (filter_and _ _ Hj IH). apply filter_imp. intros s [] k [<- |]; auto.
  - revert IH. apply filter_imp. intros s ? k [<- |]; auto. tauto.
Qed.

(** Finitely many functions that start below 0, and that fall wherever one is the first to touch
    0, stay below 0. *)
Theorem barrier {K} (member : K -> Prop) (u u' : K -> R -> R) a b :
  finite member ->
  (forall k t, member k -> a <= t <= b -> is_derive (u k) t (u' k t)) ->
  (forall k, member k -> u k a < 0) ->
  (forall k t, member k -> a <= t <= b ->
     (forall j, member j -> u j t <= 0) -> u k t = 0 -> u' k t < 0) ->
  forall t, a <= t <= b -> forall k, member k -> u k t < 0.
Proof.
  intros Hfinite Hu Hstart Htouch. refine (real_induction _ a b _). intros t Ht Hbefore.
  apply locally_finite; [easy |]. intros k Hk.
  apply (derive_continuous _ _ _ (Hu k t Hk Ht) (fun y => y < 0)), open_lt.
  destruct (proj1 Ht) as [Hat | <-]; [| auto].
  assert (Hall : forall j, member j -> u j t <= 0).
  { intros j Hj. apply (nonpositive_at_limit _ a); eauto using derive_continuous. }
  destruct (Hall k Hk) as [| E]; [easy |].
  enough (0 <= u' k t) by (specialize (Htouch k t Hk Ht Hall E); lra).
  apply (rising_at_first_zero (u k) a t); auto.
Qed.

Lemma small_exponential L b top : 0 < top -> exists M (e : R -> R),
  L < M /\ (forall s : R, is_derive e s (M * e s)) /\ forall s, s <= b -> 0 < e s <= top.
Proof.
  intros Htop. set (M := Rabs L + 1).
  assert (HM : 0 < M /\ L < M) by (unfold M, Rabs; destruct Rcase_abs; lra).
  set (e s := top / exp (M * b) * exp (M * s)). exists M, e. split; [easy | split; intros s].
  - eapply derive_eq; [apply is_derive_scal, derive_exp | unfold e; ring].
  - intros Hs. pose proof (exp_pos (M * s)). pose proof (exp_pos (M * b)).
    assert (exp (M * s) <= exp (M * b)) by (apply exp_le; nra).
    assert (e s * exp (M * b) = top * exp (M * s)) by (unfold e; field; lra). nra.
Qed.

(** The form that allows ties: where one function leads at a small height e > 0, its slope is at
    most L e. It follows from ever smaller exponential barriers. *)
Theorem weak_barrier {K} (member : K -> Prop) (u u' : K -> R -> R) a b L margin :
  finite member -> 0 < margin ->
  (forall k t, member k -> a <= t <= b -> is_derive (u k) t (u' k t)) ->
  (forall k, member k -> u k a <= 0) ->
  (forall k t e, member k -> a <= t <= b -> 0 < e <= margin ->
     (forall j, member j -> u j t <= e) -> u k t = e -> u' k t <= L * e) ->
  forall t, a <= t <= b -> forall k, member k -> u k t <= 0.
Proof.
  intros Hfinite Hmargin Hu Hstart Htouch t Ht k Hk. apply Rnot_lt_le. intros Hpos.
  set (top := Rmin margin (u k t)).
  destruct (small_exponential L b top) as (M & e & HM & He' & He); [now apply Rmin_case |].
  assert (top <= margin /\ top <= u k t) as [? ?] by (split; [apply Rmin_l | apply Rmin_r]).
  enough (u k t - e t < 0) by (specialize (He t); lra).
  apply (barrier member (fun j s => u j s - e s) (fun j s => u' j s - M * e s) a b); auto.
  - intros j s Hj Hs. apply derive_minus; auto.
  - intros j Hj%Hstart. specialize (He a). lra.
  - intros j s Hj Hs Hall E. specialize (He s (proj2 Hs)).
    enough (u' j s <= L * e s) by nra.
    apply Htouch; auto; try lra. intros i Hi%Hall. lra.
Qed.

Definition is_sign (s : R) := s = 1 \/ s = -1.

Lemma sign_le_abs s y : is_sign s -> s * y <= Rabs y.
Proof. intros [-> | ->]; unfold Rabs; destruct Rcase_abs; lra. Qed.

Lemma abs_sign s y : is_sign s -> Rabs (s * y) = Rabs y.
Proof. intros [-> | ->]; unfold Rabs; do 2 destruct Rcase_abs; lra. Qed.

Lemma abs_le_signs y b : (forall s, is_sign s -> s * y <= b) -> Rabs y <= b.
Proof.
  intros H. pose proof (H 1 (or_introl eq_refl)). pose proof (H (-1) (or_intror eq_refl)).
  apply Rabs_le. lra.
Qed.

(** The two-sided form that every use takes: |y_k| stays below B_k. *)
Theorem abs_barrier {K} (member : K -> Prop) (y y' B B' : K -> R -> R) a b L margin :
  finite member -> 0 < margin ->
  (forall k t, member k -> a <= t <= b -> is_derive (y k) t (y' k t)) ->
  (forall k t, member k -> a <= t <= b -> is_derive (B k) t (B' k t)) ->
  (forall k, member k -> Rabs (y k a) <= B k a) ->
  (forall k t e s, member k -> a <= t <= b -> 0 < e <= margin -> is_sign s ->
     (forall j, member j -> Rabs (y j t) <= B j t + e) -> s * y k t = B k t + e ->
     s * y' k t <= B' k t + L * e) ->
  forall k t, member k -> a <= t <= b -> Rabs (y k t) <= B k t.
Proof.
  intros [l Hl] Hmargin Hy HB Hstart Htouch k t Hk Ht. apply abs_le_signs. intros s Hs.
  apply Rminus_le.
  refine (weak_barrier (fun '(k, s) => member k /\ is_sign s) (fun '(k, s) t => s * y k t - B k t)
    (fun '(k, s) t => s * y' k t - B' k t) a b L margin _ Hmargin _ _ _ t Ht (k, s) (conj Hk Hs));
    clear k t s Hk Ht Hs.
  - exists (list_prod l [1; -1]). intros [k s] [Hk [-> | ->]]; apply in_prod; simpl; auto.
  - intros [k s] t [Hk _] Ht. apply derive_minus; [apply is_derive_scal |]; auto.
  - intros [k s] [Hk%Hstart Hs]. pose proof (sign_le_abs s (y k a) Hs). lra.
  - intros [k s] t e [Hk Hs] Ht He Hall E. enough (s * y' k t <= B' k t + L * e) by lra.
    apply Htouch; auto; [| lra]. intros j Hj. apply abs_le_signs. intros s' Hs'.
    specialize (Hall (j, s') (conj Hj Hs')). simpl in Hall. lra.
Qed.

Lemma finite_below n : finite (fun i => i < n)%nat.
Proof. exists (seq 0 n). intros i Hi. apply in_seq. lia. Qed.
