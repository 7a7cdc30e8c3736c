(** Theorem 2 of Boreale and Collodi and its corollaries, for every n, p and D. *)

From Carlcert Require Export Lie.
From Carlcert Require Import Comparison.

(** On level l the degrees run from d + l to d + l h, and lambda_l covers all of their rates. *)
Lemma level_rate f d l m : (d + l <= m <= d + l * h f)%nat -> INR m * Q2R (mu1 f) <= lambda f d l.
Proof.
  intros [Hlow%le_INR Hhigh%le_INR]. rewrite plus_INR in *. rewrite mult_INR in Hhigh.
  unfold lambda. destruct (rate_cases f) as [[? ->] | [? ->]]; nra.
Qed.

Section Theorem2.
  Variables (f : vector_field) (D : nat) (r T : R) (x : R -> point) (z : R -> monomial -> R).
  Hypothesis Hf : vanishes_at_0 f.
  Hypothesis Hx : solves f T x.
  Hypothesis Hz : solves_truncation f D T (x 0) z.
  Hypothesis Hr : 0 <= r.
  Hypothesis Hball : forall t, 0 <= t <= T -> in_ball (length f) r (x t).
  Let n := length f.
  Let W := INR D * Q2R (C2 f) * dropped f D r.

  (** Above degree D the truncation puts 0 for the monomial. *)
  Definition defect t m := power (x t) m - if (length m <=? D)%nat then z t m else 0.

  Lemma defect_derive m t : in_basis n D m -> 0 <= t <= T ->
    is_derive (fun s => defect s m) t (substitute (lie f m) (defect t)).
  Proof.
    intros Hm Ht. unfold defect. rewrite <- substitute_minus, <- substitute_truncate.
    pose proof Hm as [Hordered ->%Nat.leb_le]%in_basis_iff.
    apply derive_minus; [now apply lie_derive with T | now apply Hz].
  Qed.

  Lemma defect_dropped m t : ordered n m -> (D < length m <= D + h f)%nat -> 0 <= t <= T ->
    Rabs (defect t m) <= dropped f D r.
  Proof.
    intros [_ Hm] HD Ht. unfold defect. rewrite leb_correct_conv, Rminus_0_r by lia.
    eapply Rle_trans; [apply (power_le n r); auto | apply pow_le_excess; [easy | lia]].
  Qed.

  Section Levels.
    Variable d : nat.
    Let k := ((D - d) / h f)%nat.
    Let N := (D + 1 - d)%nat.
    Let B l t := W * U f d k N l t.

    Definition on_level l m := in_basis n D m /\ (d + l <= length m <= d + l * h f)%nat.
    Definition level_bounded l :=
      forall m t, on_level l m -> 0 <= t <= T -> Rabs (defect t m) <= B l t.

    Lemma B_nonneg l t : 0 <= t -> 0 <= B l t.
    Proof. intros Ht%(U_nonneg f d k N l). unfold B, W. nonneg. Qed.

    Lemma above_level l m v t : level_bounded (S l) -> on_level l m -> ordered n v ->
      (length m < length v <= length m + h f)%nat -> 0 <= t <= T ->
      Rabs (defect t v) <= B (S l) t + driven k l * dropped f D r.
    Proof.
      intros IH [[_ HmD]%in_basis_iff Hm] Hv Hlength Ht. destruct (le_lt_dec (length v) D).
      - pose proof (driven_nonneg k l). assert (0 <= driven k l * dropped f D r) by nonneg.
        enough (Rabs (defect t v) <= B (S l) t) by lra.
        apply IH; [| easy]. split; [now apply in_basis_iff | lia].
      - unfold driven. rewrite leb_correct.
        + pose proof (B_nonneg (S l) t). pose proof (defect_dropped v t Hv ltac:(lia) Ht). lra.
        + pose proof (h_pos f). apply Nat.lt_succ_r, Nat.div_lt_upper_bound; lia.
    Qed.

    (** The slope of a defect that leads its level, at the height G. *)
    Lemma leading_slope l m t s G : level_bounded (S l) -> on_level l m -> 0 <= t <= T ->
      is_sign s -> 0 <= G -> (forall v, on_level l v -> Rabs (defect t v) <= G) ->
      s * defect t m = G ->
      s * substitute (lie f m) (defect t) <=
      lambda f d l * G + coupling f d l * B (S l) t + W * driven k l.
    Proof.
      intros IH Hm Ht Hs HG Hall E. pose proof Hm as [[Hordered HD]%in_basis_iff Hlevel].
      pose proof (B_nonneg (S l) t (proj1 Ht)). pose proof (driven_nonneg k l).
      assert (0 <= driven k l * dropped f D r) by nonneg.
      rewrite substitute_scale. eapply Rle_trans.
      - apply (row_bound f G (B (S l) t + driven k l * dropped f D r)); auto; try lra.
        intros v Hv. rewrite abs_sign by easy. split; intros Hlength.
        + apply Hall. split; [apply in_basis_iff; split; [easy |] |]; lia.
        + now apply above_level with m.
      - pose proof (Rmult_le_compat_r G _ _ HG (level_rate f d l _ Hlevel)).
        apply le_INR, (Rmult_le_compat_r (driven k l * dropped f D r * Q2R (C2 f))) in HD;
          [| nonneg].
        destruct Hlevel as [_ Hhigh%le_INR].
        apply (Rmult_le_compat_r (B (S l) t * Q2R (C2 f))) in Hhigh; [| nonneg].
        unfold coupling, W. lra.
    Qed.

    Lemma level_step l : level_bounded (S l) -> level_bounded l.
    Proof.
      intros IH. refine (abs_barrier (on_level l) (fun m t => defect t m)
        (fun m t => substitute (lie f m) (defect t)) (fun _ => B l)
        (fun _ t => W * density f d k N l t) 0 T (lambda f d l) 1 _ Rlt_0_1 _ _ _ _).
      - exists ([] :: basis n D). intros m [Hm _]. now apply in_basis_listed.
      - intros m t [Hm _]. now apply defect_derive.
      - intros m t _ _. apply is_derive_scal, U_derive.
      - intros m [Hm _]. unfold defect. rewrite leb_correct, (proj1 (Hz m Hm)) by apply Hm.
        rewrite Rminus_eq_0, Rabs_R0. now apply B_nonneg, Rle_refl.
      - intros m t e s Hm Ht He Hs Hall E. pose proof (B_nonneg l t (proj1 Ht)).
        eapply Rle_trans; [apply (leading_slope l m t s (B l t + e)); auto; lra |].
        assert (Hl : (l < N)%nat) by (destruct Hm as [(_ & _ & ?) ?]; unfold N; lia).
        apply (U_supersolution f d k N l t), (Rmult_le_compat_l W) in Hl;
          [unfold B; lra | unfold W; nonneg | easy].
    Qed.

    Lemma all_levels l : level_bounded l.
    Proof.
      assert (H : (D < l + S D)%nat) by lia. revert l H. induction (S D) as [| j IH]; intros l H.
      - intros m t [(_ & _ & ?) ?]. lia.
      - apply level_step, IH. lia.
    Qed.
  End Levels.

  Theorem monomial_error m t : ordered n m -> m <> [] -> 0 <= t <= T ->
    Rabs (defect t m) <= dyson_monomial f D r (Theta f t) t (length m).
  Proof.
    intros Hm Hne Ht. unfold dyson_monomial. destruct (Nat.ltb_spec D (length m)).
    - unfold defect. rewrite leb_correct_conv, Rminus_0_r by easy.
      apply (power_le n); [auto | apply Hm].
    - eapply Rle_trans; [apply (all_levels (length m) 0); [| easy] |].
      { split; [now apply in_basis_iff | lia]. }
      fold W. rewrite (Rmult_comm _ W), Rmult_assoc. apply Rmult_le_compat_l; [unfold W; nonneg |].
      apply U_top; [destruct m; [easy | simpl; lia] | easy].
  Qed.

  Lemma constant_exact t : 0 <= t <= T -> z t [] = 1.
  Proof.
    intros Ht. destruct (Hz []) as [E H]; [repeat constructor; apply Nat.le_0_l |].
    rewrite (constant_function (fun s => z s [])); [easy | easy |]. intros. apply H. lra.
  Qed.

  Theorem theorem_2_polynomial g top t : has_degrees n 0 top g -> 0 <= t <= T ->
    Rabs (eval g (x t) - substitute (truncate D g) (z t))
    <= dyson_polynomial f g D r (Theta f t) t.
  Proof.
    intros Hg Ht. unfold eval. rewrite substitute_truncate, substitute_minus. apply sum_abs_le.
    intros [c m] [[Hm _]%in_basis_iff _]%Hg. rewrite Rabs_mult. destruct m as [| i m].
    - rewrite constant_exact by easy. simpl. rewrite Rminus_eq_0, Rabs_R0. lra.
    - apply Rmult_le_compat_l; [nonneg | now apply monomial_error].
  Qed.
End Theorem2.

Lemma dyson_linear n f g D r theta T : (1 <= D)%nat -> has_degrees n 0 1 g ->
  dyson_polynomial f g D r theta T = dyson f g D r theta.
Proof.
  intros HD Hg. unfold dyson, norm1. rewrite total_sum, Rmult_assoc, Rmult_comm, sum_scale.
  apply sum_ext. intros [c m] [(_ & _ & Hm) _]%Hg.
  destruct m as [| i [|]]; [rewrite Q2R_0; ring | | simpl in Hm; lia].
  unfold dyson_monomial, k_D. cbn [length]. pose proof (h_pos f).
  rewrite (proj2 (Nat.ltb_ge D 1) HD). replace (1 - h f)%nat with O by lia.
  rewrite Nat.add_sub, Q2R_abs. cbn [INR]. rewrite !Rmult_0_l, exp_0. ring.
Qed.

Lemma dyson_increasing f g D r a b : 0 <= r -> 0 <= a <= b -> dyson f g D r a <= dyson f g D r b.
Proof. intros Hr H. apply Rmult_le_compat_l; [nonneg | now apply dyson_terms_le]. Qed.

Section Linear.
  Variables (f : vector_field) (g : polynomial) (D : nat) (r T : R).
  Variables (x : R -> point) (z : R -> monomial -> R).
  Hypotheses (Hf : vanishes_at_0 f) (Hg : has_degrees (length f) 0 1 g) (HD : (1 <= D)%nat).
  Hypotheses (Hx : solves f T x) (Hz : solves_truncation f D T (x 0) z).
  Hypotheses (Hr : 0 <= r) (Hball : forall t, 0 <= t <= T -> in_ball (length f) r (x t)).
  Let error t := Rabs (eval g (x t) - substitute (truncate D g) (z t)).

  Theorem theorem_2 t : 0 <= t <= T -> error t <= dyson f g D r (Theta f t).
  Proof.
    intros Ht. rewrite <- (dyson_linear _ _ _ _ _ _ t HD Hg).
    now apply theorem_2_polynomial with T 1%nat.
  Qed.

  Theorem remark_1 t : 0 <= t <= T -> error t <= geometric_sum f g D r (Theta f T).
  Proof.
    intros Ht. eapply Rle_trans; [now apply theorem_2 |].
    eapply Rle_trans; [| apply dyson_le_geometric_sum; auto; apply Theta_nonneg; lra].
    apply dyson_increasing; [easy |]. split; [now apply Theta_nonneg | now apply Theta_le].
  Qed.

  Theorem corollary_1 t : rho f (Theta f T) < 1 ->
    0 <= t <= T -> error t <= first_tail f g D r (Theta f T).
  Proof.
    intros Hrho Ht. eapply Rle_trans; [now apply remark_1 |].
    apply geometric_sum_le_first_tail; auto. apply Theta_nonneg; lra.
  Qed.

  Theorem corollary_2 t : 1 < rho f (Theta f T) -> r * rho f (Theta f T) < 1 ->
    0 <= t <= T -> error t <= last_tail f g D r (Theta f T).
  Proof.
    intros Hrho Hsmall Ht. eapply Rle_trans; [now apply remark_1 |].
    apply geometric_sum_le_last_tail; auto.
  Qed.
End Linear.
