(** Solutions exist: of the truncated system always, and of the field until they grow large. *)

From Coq Require Import Classical.
From Carlcert Require Export Picard.

(** * Right-hand sides to which Picard's iteration applies *)

Section Tame.
  Context {K : Type} (T : R).
  Implicit Types G H : R -> (K -> R) -> R.

  Lemma tame_const c : tame T (fun _ (_ : K -> R) => c).
  Proof.
    split; [intros y t _; apply continuous_const |].
    exists 0. intros _ _ u v d _ _. rewrite Rminus_eq_0, Rabs_R0. lra.
  Qed.

  Lemma tame_unknown k : tame T (fun _ (u : K -> R) => u k).
  Proof.
    split; [now intros y t H |]. exists 1. intros _ _ u v d _ H. now rewrite Rmult_1_l.
  Qed.

  Lemma tame_clamp lo hi G : tame T G -> tame T (fun t u => clamp lo hi (G t u)).
  Proof.
    intros (HG & L & HL). split.
    - intros y t Hy. apply (continuous_comp (fun s => G s (y s))); auto using clamp_continuous.
    - exists L. intros t Ht u v d Hd H. eapply Rle_trans; [apply clamp_near | now apply HL].
  Qed.

  Lemma tame_scale (c : R -> R) G :
    (forall t, continuous c t) -> tame T G -> tame T (fun t u => c t * G t u).
  Proof.
    intros Hc (HG & L & HL). split; [intros y t Hy; apply (continuous_mult c); auto |].
    destruct (continuous_bounded c T Hc) as [M HM]. exists (M * L). intros t Ht u v d Hd H.
    rewrite <- Rmult_minus_distr_l, Rabs_mult, Rmult_assoc.
    apply Rmult_le_compat; auto using Rabs_pos. now apply HL.
  Qed.

  Lemma tame_substitute p (G : R -> (K -> R) -> monomial -> R) :
    (forall c m, In (c, m) p -> tame T (fun t u => G t u m)) ->
    tame T (fun t u => substitute p (G t u)).
  Proof.
    induction p as [| [c m] p IH]; intros HG; [apply (tame_const 0) |].
    change (tame T (fun t u => Q2R c * G t u m + substitute p (G t u))).
    destruct IH as (Hp & L & HL); [eauto using in_cons |].
    destruct (tame_scale (fun _ => Q2R c) _ (continuous_const _) (HG c m (in_eq _ _)))
      as (Hm & M & HM).
    split; [intros y t Hy; apply (continuous_plus (fun s => Q2R c * G s (y s) m)); auto |].
    exists (M + L). intros t Ht u v d Hd H. generalize (HM t Ht u v d Hd H) (HL t Ht u v d Hd H).
    rewrite !Rabs_le_between. lra.
  Qed.

  Lemma tame_mult G H a b : tame T G -> tame T H -> (forall t u, Rabs (G t u) <= a) ->
    (forall t u, Rabs (H t u) <= b) -> tame T (fun t u => G t u * H t u).
  Proof.
    intros (HG & L & HL) (HH & M & HM) Ha Hb. split.
    - intros y t Hy. apply (continuous_mult (fun s => G s (y s))); auto.
    - exists (a * M + b * L). intros t Ht u v d Hd Huv.
      generalize
        (Rmult_le_compat _ _ _ _ (Rabs_pos _) (Rabs_pos _) (Ha t u) (HM t Ht u v d Hd Huv))
        (Rmult_le_compat _ _ _ _ (Rabs_pos _) (Rabs_pos _) (Hb t v) (HL t Ht u v d Hd Huv)).
      rewrite <- !Rabs_mult, !Rabs_le_between. lra.
  Qed.
End Tame.

(** * The truncated system is linear *)

Lemma basis_decidable n D m : {in_basis n D m} + {~ in_basis n D m}.
Proof.
  assert (Hsorted : {Sorted le m} + {~ Sorted le m}).
  { induction m as [| i w [Hw | Hw]]; [auto | | right; now inversion 1].
    destruct w as [| j w]; [auto |]. destruct (le_dec i j); [auto | right].
    now intros [_ H%HdRel_inv]%Sorted_inv. }
  unfold in_basis. destruct Hsorted, (le_dec (length m) D),
    (Forall_dec (fun i => i < n)%nat (fun i => lt_dec i n) m); tauto.
Qed.

Lemma basis_solution n D T F (z0 : monomial -> R) :
  (forall m, in_basis n D m -> tame (Rabs T) (F m)) ->
  exists z : R -> monomial -> R, forall m, in_basis n D m ->
  z 0 m = z0 m /\ forall t, 0 <= t <= T -> is_derive (fun s => z s m) t (F m t (z t)).
Proof.
  intros HF. set (G m := if basis_decidable n D m then F m else fun _ _ => 0).
  destruct (picard ([] :: basis n D) G z0 (Rabs T) (Rabs_pos T)) as (z & H0 & Hz);
    [intros m; unfold G; destruct basis_decidable; auto using tame_const, in_basis_listed .. |].
  exists z. intros m Hm. rewrite H0. split; [easy |]. intros t Ht. pose proof (Rle_abs T).
  specialize (Hz m t ltac:(lra)). unfold G in Hz. now destruct basis_decidable.
Qed.

Theorem truncation_exists f D T (x0 : point) : exists z, solves_truncation f D T x0 z.
Proof.
  apply (basis_solution _ D T (fun m _ => substitute (carleman_row f D m))). intros m _.
  apply (tame_substitute _ _ (fun _ u => u)). intros. apply tame_unknown.
Qed.

(** * The field, frozen outside a cube, is globally Lipschitz *)

Definition clamped (b : R) (u : point) : point := fun i => clamp (- b) b (u i).

Lemma tame_clamped T b p : 0 <= b -> tame T (fun _ u => eval p (clamped b u)).
Proof.
  intros Hb. apply (tame_substitute _ _ (fun _ u => power (clamped b u))). intros c m _.
  assert (Hsmall : forall u i, Rabs (clamped b u i) <= b)
    by (intros; apply Rabs_le, clamp_between; lra).
  induction m as [| i m IH]; [apply (tame_const T 1) |].
  apply (tame_mult T (fun _ u => clamped b u i) (fun _ u => power (clamped b u) m) b
    (b ^ length m)); auto.
  - apply (tame_clamp T _ _ (fun _ u => u i)), tame_unknown.
  - intros _ u. apply (power_le (S (list_max m))); [now intros l _ |].
    eapply Forall_impl; [| apply list_max_le, le_n]. intros l. apply le_n_S.
Qed.

Lemma eval_agree n p x y :
  uses_variables n p -> (forall i, (i < n)%nat -> x i = y i) -> eval p x = eval p y.
Proof.
  intros Hp H. apply sum_ext. intros [c m] Hm%Hp. f_equal. induction Hm; simpl; f_equal; auto.
Qed.

(** A solution of the frozen field solves the field itself until it leaves the cube. *)
Theorem solution_or_escape f T (x0 : point) (r : R) : well_scoped f -> 0 <= T ->
  exists x, x 0 = x0 /\
  (solves f T x \/ exists t, 0 <= t <= T /\ solves f t x /\ ~ in_ball (length f) r (x t)).
Proof.
  intros Hf HT. set (n := length f).
  destruct (upper_bound_below n (fun i => Rabs (x0 i))) as [r0 Hr0].
  set (b := Rabs r + Rabs r0 + 1).
  assert (Hb : 0 <= b /\ r + 1 <= b /\ r0 <= b) by (unfold b, Rabs; do 2 destruct Rcase_abs; lra).
  destruct (picard (seq 0 n) (fun i _ u => eval (nth i f []) (clamped b u)) x0 T HT)
    as (x & H0 & Hx).
  { intros i. now apply tame_clamped. }
  { intros i. rewrite in_seq. destruct (le_lt_dec n i); [right; now rewrite nth_overflow | lia]. }
  exists x. split; [easy |]. apply or_comm, NNPP. intros [Hstays Hfails]%not_or_and. apply Hfails.
  assert (Hsolves :
    forall t, t <= T -> (forall s, 0 <= s <= t -> in_ball n b (x s)) -> solves f t x).
  { intros t Ht Hin i s Hi Hs. eapply derive_eq; [apply Hx; lra |].
    apply (eval_agree n); [apply Hf |]. intros l Hl. now apply clamp_inside, Rabs_le_between, Hin. }
  enough (H : forall t, 0 <= t <= T -> forall i, (i < n)%nat -> Rabs (x t i) < b).
  { apply Hsolves; [lra |]. intros s Hs i Hi. now apply Rlt_le, H. }
  refine (real_induction _ 0 T _). intros t Ht Hbefore.
  assert (Hsmall : in_ball n r (x t)).
  { apply NNPP. intros Hlarge. apply Hstays. exists t. split; [easy |]. split; [| easy].
    apply Hsolves; [easy |].
    intros s [[Hs | <-] Hst] i Hi; [| rewrite H0; specialize (Hr0 i Hi); lra].
    apply abs_le_signs. intros a Ha. apply Rminus_le.
    apply (nonpositive_at_limit (fun s => a * x s i - b) 0); [easy | |].
    - eapply derive_continuous, derive_minus; [apply is_derive_scal, Hx; lra | apply derive_const].
    - intros u Hu. specialize (Hbefore u ltac:(lra) i Hi). pose proof (sign_le_abs a (x u i) Ha).
      lra. }
  apply locally_finite; [apply finite_below |]. intros i Hi%Hsmall.
  apply (derive_continuous _ _ _ (Hx i t Ht) (fun y => Rabs y < b)).
  exists (mkposreal 1 Rlt_0_1). intros y Hy. change (Rabs (y - x t i) < 1) in Hy.
  pose proof (Rabs_triang_inv y (x t i)). lra.
Qed.

(** A bound on all the solutions that there may be shows that there is one. *)
Theorem solution_exists f T (x0 : point) (r : R) : well_scoped f -> 0 <= T ->
  (forall t x, 0 <= t <= T -> x 0 = x0 -> solves f t x -> in_ball (length f) r (x t)) ->
  exists x, x 0 = x0 /\ solves f T x.
Proof.
  intros Hf HT H. destruct (solution_or_escape f T x0 r Hf HT) as (x & H0 & [| (t & ? & ? & [])]);
    eauto.
Qed.
