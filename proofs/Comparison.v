(** The comparison functions of Theorem 2. [U l] belongs to the monomials that lie l nonlinear steps
    above degree d; the dropped terms drive the levels from k on, and there are N levels. *)

From Coquelicot Require Import RInt RInt_analysis.
From Carlcert Require Export Formulas.

Lemma P_shift d h j : P d h (S j) = INR d * P (d + h) h j.
Proof.
  induction j as [| j IH]; [simpl; rewrite Nat.add_0_r; ring |].
  change (P d h (S (S j))) with (P d h (S j) * INR (d + S j * h)). rewrite IH. cbn [P].
  replace (d + S j * h)%nat with (d + h + j * h)%nat by lia. ring.
Qed.

Definition divided_power (i : nat) (y : R) := y ^ i / INR (fact i).

Lemma divided_power_derive i (y : R) : is_derive (divided_power (S i)) y (divided_power i y).
Proof.
  unfold divided_power. eapply derive_eq.
  - apply (derive_mult (fun y => y ^ S i)); [| apply derive_const].
    apply is_derive_Reals, derivable_pt_lim_pow.
  - rewrite fact_simpl, mult_INR. cbn [pred]. field.
    split; [apply INR_fact_neq_0 | now apply not_0_INR].
Qed.

Lemma divided_power_0 i : divided_power (S i) 0 = 0.
Proof. unfold divided_power. cbn [pow]. lra. Qed.

Section Comparison.
  Variables (f : vector_field) (d k N : nat).
  Let c := Q2R (C2 f).
  Let a := Q2R (rate f).
  Let mu := Q2R (mu1 f).

  Definition driven (l : nat) : R := if (k <=? l)%nat then 1 else 0.
  Definition lambda (l : nat) := INR d * mu + INR l * a.
  Definition coupling (l : nat) := INR (d + l * h f) * c.
  Definition weight (l i : nat) := driven (l + i) * P (d + l * h f) (h f) i * c ^ i.
  Definition profile l y := sum (fun i => weight l i * divided_power i y) (seq 0 (N - l)).
  Definition density l s := exp (lambda l * s) * profile l (Theta f s).
  Definition U l t : R := RInt (density l) 0 t.

  Lemma driven_nonneg l : 0 <= driven l.
  Proof. unfold driven. destruct (k <=? l)%nat; lra. Qed.

  Lemma profile_nonneg l y : 0 <= y -> 0 <= profile l y.
  Proof. pose proof driven_nonneg. intros. unfold profile, weight, divided_power, c. nonneg. Qed.

  Lemma profile_unfold l y : profile l y = (if (l <? N)%nat then driven l else 0) +
    coupling l * sum (fun i => weight (S l) i * divided_power (S i) y) (seq 0 (N - S l)).
  Proof.
    unfold profile. destruct (Nat.ltb_spec l N).
    - replace (N - l)%nat with (S (N - S l)) by lia. rewrite sum_scale.
      change (seq 0 (S (N - S l))) with ([O] ++ seq 1 (N - S l)).
      rewrite sum_app, <- seq_shift, sum_map. f_equal.
      + unfold weight, divided_power. simpl. rewrite Nat.add_0_r. field.
      + apply sum_ext. intros i _. unfold weight, coupling. rewrite P_shift, Nat.add_succ_comm.
        replace (d + l * h f + h f)%nat with (d + S l * h f)%nat by lia. cbn [pow]. ring.
    - replace (N - l)%nat with O by lia. replace (N - S l)%nat with O by lia. simpl. ring.
  Qed.

  Lemma profile_derive l (y : R) : is_derive (profile l) y (coupling l * profile (S l) y).
  Proof.
    eapply is_derive_ext; [intros s; symmetry; apply profile_unfold |].
    eapply derive_eq; [| apply Rplus_0_l]. apply derive_plus; [apply derive_const |].
    apply is_derive_scal, derive_sum. intros i _. apply is_derive_scal, divided_power_derive.
  Qed.

  Lemma density_derive l (t : R) :
    is_derive (density l) t (lambda l * density l t + coupling l * density (S l) t).
  Proof.
    eapply derive_eq.
    - apply derive_mult; [apply derive_exp |].
      apply derive_comp; [apply profile_derive | apply Theta_derive].
    - unfold density. replace (lambda (S l) * t) with (lambda l * t + a * t).
      + rewrite exp_plus. unfold a. ring.
      + unfold lambda. rewrite S_INR. ring.
  Qed.

  Lemma U_0 l : U l 0 = 0.
  Proof. exact (RInt_point 0 (density l)). Qed.

  Lemma U_derive l (t : R) : is_derive (U l) t (density l t).
  Proof.
    pose proof (fun s => derive_continuous _ _ _ (density_derive l s)) as H.
    apply (is_derive_RInt (density l) (U l) 0); [| apply H]. apply filter_forall. intros s.
    apply (RInt_correct (density l)), (ex_RInt_continuous (density l)). auto.
  Qed.

  Lemma U_nonneg l t : 0 <= t -> 0 <= U l t.
  Proof.
    intros Ht. pose proof (U_0 l). enough (0 - 0 <= U l t - U l 0) by lra.
    apply (derive_compare (fun _ => 0) (U l) (fun _ => 0) (density l));
      auto using derive_const, U_derive.
    intros s [Hs _]. apply Rmult_le_pos; [| apply profile_nonneg]; nonneg.
  Qed.

  Lemma U_supersolution l t : (l < N)%nat -> 0 <= t ->
    lambda l * U l t + coupling l * U (S l) t + driven l <= density l t.
  Proof.
    intros Hl%Nat.ltb_lt Ht. set (V s := lambda l * U l s + coupling l * U (S l) s).
    assert (density l 0 = driven l).
    { unfold density. rewrite Rmult_0_r, exp_0, Theta_0, profile_unfold, Hl, sum_zero; [ring |].
      intros i _. rewrite divided_power_0. ring. }
    enough (E : V t - V 0 <= density l t - density l 0) by (unfold V in E; rewrite !U_0 in E; lra).
    eapply derive_compare; [easy | | intros; apply density_derive | intros; apply Rle_refl].
    intros s _. apply derive_plus; apply is_derive_scal, U_derive.
  Qed.

  Definition surplus T := exp (INR (d - h f) * Rmax mu 0 * T).

  Lemma lambda_0_le s T : (1 <= d)%nat -> 0 <= s <= T ->
    exp (lambda 0 * s) <= surplus T * exp (a * s).
  Proof.
    intros Hd%le_INR Hs. unfold surplus, lambda. rewrite <- exp_plus. apply exp_le. simpl in *.
    destruct (rate_cases f) as [[Hmu E] | [Hmu E]]; fold a mu in Hmu, E; rewrite E.
    - rewrite Rmax_right by lra. assert (mu * s <= 0) by nra. nra.
    - rewrite Rmax_left by lra.
      assert (INR d <= INR (d - h f) + INR (h f)) by (rewrite <- plus_INR; apply le_INR; lia).
      assert (0 <= INR (d - h f) * mu * (T - s)) by nonneg. assert (0 <= mu * s) by nonneg. nra.
  Qed.

  Lemma U_top t : (1 <= d)%nat -> 0 <= t ->
    U 0 t <= surplus t * sum (dyson_term f (Theta f t) d) (seq k (N - k)).
  Proof.
    intros Hd Ht.
    set (V s := sum (fun i => weight 0 i * divided_power (S i) (Theta f s)) (seq 0 (N - 0))).
    assert (V0 : V 0 = 0).
    { apply sum_zero. intros i _. rewrite Theta_0, divided_power_0. ring. }
    replace (sum _ _) with (V t).
    2: { rewrite <- sum_from. unfold V. rewrite Nat.sub_0_r. apply sum_ext. intros j _.
         unfold weight, driven, dyson_term, divided_power, c. cbn [Nat.add Nat.mul].
         rewrite Nat.add_0_r, Nat.add_1_r. destruct (k <=? j)%nat; lra. }
    enough (E : U 0 t - U 0 0 <= surplus t * V t - surplus t * V 0) by (rewrite U_0, V0 in E; lra).
    apply (derive_compare (U 0) (fun s => surplus t * V s) (density 0)
             (fun s => surplus t * (exp (a * s) * profile 0 (Theta f s)))); auto using U_derive.
    - intros s _. apply is_derive_scal. unfold profile. rewrite sum_scale. apply derive_sum.
      intros i _. eapply derive_eq.
      + apply is_derive_scal, derive_comp; [apply divided_power_derive | apply Theta_derive].
      + unfold a. ring.
    - intros s Hs. rewrite <- Rmult_assoc. apply Rmult_le_compat_r; [| now apply lambda_0_le].
      now apply profile_nonneg, Theta_nonneg.
  Qed.
End Comparison.
