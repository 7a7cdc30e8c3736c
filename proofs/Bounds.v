(** The checkers of a claimed bound by Theorem 2 or a corollary, and the theorems that they give. *)

From Carlcert Require Export Dyson Radius Evaluation.

(** * Up to a horizon *)

Definition check_horizon f (H : horizon) : bool :=
  match H with Until T => Qle_bool 0 T | Forever => negb (Qle_bool 0 (mu1 f)) end.

Lemma before_horizon f H t : check_horizon f H = true -> within H t ->
  0 <= Theta f t <= Theta_at f H /\
  Rmax (Q2R (mu1 f)) 0 * t <= Rmax (Q2R (mu1 f)) 0 * Q2R (end_of H).
Proof.
  intros Hcheck [Ht HT]. pose proof (Theta_nonneg f t Ht). destruct H as [T |]; simpl.
  - pose proof (Theta_le f _ _ HT). split; [easy | apply Rmult_le_compat_l; auto using Rmax_r].
  - apply Bool.negb_true_iff, Qle_bool_false_R in Hcheck. rewrite Q2R_0 in Hcheck.
    pose proof (Theta_le_limit f t Hcheck). rewrite Rmax_right; lra.
Qed.

Lemma dyson_polynomial_increasing f g D r a b s t : 0 <= r -> 0 <= a <= b ->
  Rmax (Q2R (mu1 f)) 0 * s <= Rmax (Q2R (mu1 f)) 0 * t ->
  dyson_polynomial f g D r a s <= dyson_polynomial f g D r b t.
Proof.
  intros Hr Hab Hst. apply sum_le. intros [c [| i m]] _; [lra |].
  apply Rmult_le_compat_l; [nonneg |]. unfold dyson_monomial. destruct (D <? _)%nat; [lra |].
  apply Rmult_le_compat; try apply (dyson_terms_le f _ _ a b Hab); [nonneg |].
  apply Rmult_le_compat_r; [nonneg |]. apply exp_le. rewrite !Rmult_assoc.
  apply Rmult_le_compat_l; [nonneg | easy].
Qed.

Theorem error_from_dyson f X g top D H r eps :
  vanishes_at_0 f -> has_degrees (length f) 0 top g -> check_horizon f H = true -> 0 <= Q2R r ->
  formula Dyson f g D H r <= Q2R eps -> radius_at_most f X H r -> error_at_most f X g D H eps.
Proof.
  intros Hf Hg Hhorizon Hr Heps Hradius t x z Ht Hbox Hx Hz.
  destruct (before_horizon f H t Hhorizon Ht) as [Htheta Hgrowth].
  eapply Rle_trans; [apply (theorem_2_polynomial f D (Q2R r) t) with (top := top); auto |].
  - intros s Hs. apply Hradius; [now apply within_earlier with t | easy |].
    now apply solves_earlier with t.
  - destruct Ht; lra.
  - eapply Rle_trans; [| exact Heps]. now apply dyson_polynomial_increasing.
Qed.

(** * A claimed bound *)

Section Claim.
  Variables (bits : positive) (m : method) (f : vector_field) (g : polynomial).
  Variables (D : nat) (H : horizon) (r eps : Q).
  Let lt := proved_lt bits (Theta_expr f H).
  Let covered e := proved_le bits (Theta_expr f H) e (Const eps).
  Let top := match m with Dyson => degree g | _ => 1%nat end.

  Definition check_formula : bool :=
    match m with
    | Dyson => covered (dyson_expr f g D r (end_of H))
    | Geometric_sum => covered (geometric_sum_expr f g D r)
    | Geometric =>
        if lt (rho_expr f) (Const 1) then covered (first_tail_expr f g D r)
        else lt (Const 1) (rho_expr f) && lt (Mul (Const r) (rho_expr f)) (Const 1)
             && covered (last_tail_expr f g D r)
    end.

  Definition check_bound : bool :=
    check_field 1 f && check_degrees (length f) 0 top g && check_horizon f H
    && (1 <=? D)%nat && Qle_bool 0 r && check_formula.

  Lemma check_formula_sound : check_formula = true ->
    let q := rho f (Theta_at f H) in
    formula m f g D H r <= Q2R eps /\ (m = Geometric -> q < 1 \/ 1 < q /\ Q2R r * q < 1).
  Proof.
    unfold check_formula, formula, lt, covered. clear top. destruct m.
    - intros E%proved_le_sound. now rewrite meaning_dyson, meaning_Theta in E.
    - intros E%proved_le_sound. now rewrite meaning_geometric_sum, meaning_Theta in E.
    - destruct (proved_lt _ _ (rho_expr f) _) eqn:A.
      + intros E%proved_le_sound. apply proved_lt_sound in A.
        rewrite meaning_first_tail in E. rewrite meaning_rho in A. cbn [meaning] in A, E.
        rewrite meaning_Theta, Q2R_1 in *. cbv zeta. destruct Rlt_dec; tauto.
      + clear A.
        intros [[A%proved_lt_sound B%proved_lt_sound]%andb_prop E%proved_le_sound]%andb_prop.
        rewrite meaning_last_tail in E. cbn [meaning] in A, B, E.
        rewrite meaning_rho, meaning_Theta, Q2R_1 in *. cbv zeta. destruct Rlt_dec; [lra | tauto].
  Qed.

  Hypothesis Hcheck : check_bound = true.

  Theorem certified_formula : formula m f g D H r <= Q2R eps.
  Proof. apply andb_prop in Hcheck as [_ E]. now apply check_formula_sound. Qed.

  Theorem certified_error X : radius_at_most f X H r -> error_at_most f X g D H eps.
  Proof.
    apply andb_prop in Hcheck as [Hrest [Heps Hregime]%check_formula_sound].
    rewrite !Bool.andb_true_iff in Hrest. destruct Hrest as
      [[[[Hf%check_field_vanishes Hg%check_degrees_sound] Hhorizon] HD%Nat.leb_le] Hr%Qle_bool_R].
    rewrite Q2R_0 in Hr. apply error_from_dyson with top; auto. eapply Rle_trans; [| exact Heps].
    assert (Htheta : 0 <= Theta_at f H).
    { destruct (before_horizon f H 0 Hhorizon); [| lra]. split; [lra |].
      destruct H; [rewrite <- Q2R_0; now apply Qle_bool_R | easy]. }
    pose proof (dyson_le_geometric_sum f g D _ _ HD Hr Htheta) as Hsum.
    unfold formula, top in *. destruct m; [lra | |]; rewrite (dyson_linear _ _ _ _ _ _ _ HD Hg);
      [easy |]. apply (Rle_trans _ _ _ Hsum). destruct Rlt_dec.
    - now apply geometric_sum_le_first_tail.
    - apply geometric_sum_le_last_tail; tauto.
  Qed.
End Claim.
Arguments certified_formula {bits m f g D H r eps}.
Arguments certified_error {bits m f g D H r eps}.

(** * Truncations that make no error, and need no radius *)

Lemma solution_bounded f T x : 0 <= T -> solves f T x ->
  exists r, 0 <= r /\ forall t, 0 <= t <= T -> in_ball (length f) r (x t).
Proof.
  intros HT Hx.
  enough (H : forall n, (n <= length f)%nat ->
    exists r, 0 <= r /\ forall t, 0 <= t <= T -> in_ball n r (x t)) by auto.
  induction n as [| n IH]; intros Hn; [exists 0; split; [lra | now intros t _ i] |].
  destruct IH as (r & Hr & Hball); [lia |].
  destruct (continuity_ab_maj (fun t => Rabs (x t n)) 0 T HT) as (peak & Hpeak & _).
  { intros t Ht. apply (continuity_pt_comp (fun t => x t n) Rabs); [| apply Rcontinuity_abs].
    eapply continuity_pt_filterlim, (derive_continuous (fun t => x t n)), Hx; [lia | easy]. }
  exists (Rmax r (Rabs (x peak n))). split; [apply Rmax_Rle; now left |]. intros t Ht i Hi.
  apply Rmax_Rle. destruct (Nat.eq_dec i n) as [-> |]; [auto | left; apply Hball; [easy | lia]].
Qed.

Lemma dyson_polynomial_zero n f g top D r theta T : has_degrees n 0 top g ->
  r = 0 \/ (top <= D)%nat /\ (top = O \/ Q2R (C2 f) = 0 \/ theta = 0) ->
  dyson_polynomial f g D r theta T = 0.
Proof.
  intros Hg Hcases. apply sum_zero. intros [c [| i m]] [(_ & _ & Hm) _]%Hg; [easy |].
  unfold dyson_monomial, dropped. destruct Hcases as [-> | [HD Hcases]].
  - rewrite (Nat.add_1_r D). destruct (D <? _)%nat; cbn [length pow]; ring.
  - rewrite (proj2 (Nat.ltb_ge _ _)) by lia.
    destruct Hcases as [-> | [-> | ->]]; [easy | ring |].
    rewrite sum_zero; [ring |]. intros j _. unfold dyson_term. rewrite Nat.add_1_r. simpl. lra.
Qed.

(** The initial set is {0}; or the truncation keeps all of g, and g is constant, the field is linear
    or T = 0. *)
Definition check_exact f X g D H (eps : Q) : bool :=
  check_field 1 f && check_degrees (length f) 0 (degree g) g && Qle_bool 0 eps
  && (check_radius f H 0 X [Follow [] (In_ball 0)]
      || (degree g <=? D)%nat
         && ((degree g =? 0)%nat || Qle_bool (C2 f) 0
             || match H with Until T => Qle_bool T 0 | Forever => false end)).

Theorem certified_exact f X g D H eps :
  check_exact f X g D H eps = true -> error_at_most f X g D H eps.
Proof.
  intros [[[Hf%check_field_vanishes Hg%check_degrees_sound]%andb_prop Heps%Qle_bool_R]%andb_prop
          Hcases]%andb_prop t x z Ht Hbox Hx Hz. rewrite Q2R_0 in Heps.
  enough (exists r, (0 <= r /\ forall s, 0 <= s <= t -> in_ball (length f) r (x s)) /\
                    dyson_polynomial f g D r (Theta f t) t = 0) as (r & [Hr Hball] & E).
  { eapply Rle_trans; [apply (theorem_2_polynomial f D r t) with (top := degree g) |]; auto;
      destruct Ht; lra. }
  apply Bool.orb_prop in Hcases as
    [Hzero%check_radius_sound | [HD%Nat.leb_le Hcases%Bool.orb_prop]%andb_prop].
  - exists 0. split; [split; [lra |] | eapply dyson_polynomial_zero; eauto].
    intros s Hs. rewrite <- Q2R_0. apply Hzero; [now apply within_earlier with t | easy |].
    now apply solves_earlier with t.
  - destruct (solution_bounded f t x (proj1 Ht) Hx) as [r Hr]. exists r. split; [easy |].
    apply (dyson_polynomial_zero _ _ _ _ _ _ _ _ Hg). right. split; [easy |].
    destruct Hcases as [[E%Nat.eqb_eq | E%Qle_bool_R]%Bool.orb_prop | E];
      [now left | right; left | right; right].
    + pose proof (C2_nonneg f). rewrite Q2R_0 in E. lra.
    + destruct Ht, H; [| easy]. apply Qle_bool_R in E. rewrite Q2R_0 in E.
      replace t with 0 by lra. apply Theta_0.
Qed.
