(** The values of formulas, constants and horizons, compared with figures. *)

From Coq Require Import Qpower.
From Carlcert Require Export Bounds.

(** The expression [e] has the value v, where its unknown is the closed expression [y]. *)
Definition denotes (y e : expr) (v : R) : Prop := meaning (meaning 0 y) e = v.

Section Comparisons.
  Variables (bits : positive) (y e : expr) (v : R) (q : Q).
  Hypothesis Hv : denotes y e v.

  Lemma value_lt : proved_lt bits y e (Const q) = true -> v < Q2R q.
  Proof. rewrite <- Hv. apply (proved_lt_sound bits y e (Const q)). Qed.

  Lemma value_gt : proved_lt bits y (Const q) e = true -> Q2R q < v.
  Proof. rewrite <- Hv. apply (proved_lt_sound bits y (Const q) e). Qed.

  Lemma value_le : proved_le bits y e (Const q) = true -> v <= Q2R q.
  Proof. rewrite <- Hv. apply (proved_le_sound bits y e (Const q)). Qed.

  Lemma value_ge : proved_le bits y (Const q) e = true -> Q2R q <= v.
  Proof. rewrite <- Hv. apply (proved_le_sound bits y (Const q) e). Qed.

  Lemma value_eq :
    (proved_le bits y e (Const q) && proved_le bits y (Const q) e = true)%bool -> v = Q2R q.
  Proof. intros [?%value_le ?%value_ge]%andb_prop. lra. Qed.
End Comparisons.

(** * An expression for each quantity *)

Ltac read_back :=
  unfold denotes; repeat (cbn [meaning]; rewrite ?meaning_Sub, ?meaning_growth, ?meaning_Theta).

Lemma denotes_Q q : denotes Unknown (Const q) (Q2R q).
Proof. reflexivity. Qed.

Lemma denotes_nat k : denotes Unknown (Count k) (INR k).
Proof. apply Q2R_nat. Qed.

Lemma denotes_Z k : denotes Unknown (Const (inject_Z k)) (IZR k).
Proof. unfold denotes, meaning, Q2R. simpl. lra. Qed.

Fixpoint path_product (d h : Z) (j : nat) : Z :=
  match j with O => 1 | S i => path_product d h i * (d + Z.of_nat i * h) end%Z.

Lemma denotes_P d h j :
  denotes Unknown (Const (inject_Z (path_product (Z.of_nat d) (Z.of_nat h) j))) (P d h j).
Proof.
  unfold denotes. rewrite denotes_Z. induction j; [easy |]. cbn [path_product P].
  rewrite mult_IZR, IHj, INR_IZR_INZ. do 2 f_equal. lia.
Qed.

Lemma denotes_Theta f H : denotes (Theta_expr f H) Unknown (Theta_at f H).
Proof. now read_back. Qed.

Lemma denotes_rho f H : denotes (Theta_expr f H) (rho_expr f) (rho f (Theta_at f H)).
Proof. unfold denotes. now rewrite meaning_rho, meaning_Theta. Qed.

Lemma denotes_transition f T :
  denotes (Theta_expr f (Until T)) (rho_expr f) (transition_gauge f (Q2R T)).
Proof. apply denotes_rho. Qed.

Lemma denotes_dyson f g D H r :
  denotes (Theta_expr f H) (dyson_expr f g D r (end_of H)) (formula Dyson f g D H r).
Proof. unfold denotes. now rewrite meaning_dyson, meaning_Theta. Qed.

Lemma denotes_geometric_sum f g D H r :
  denotes (Theta_expr f H) (geometric_sum_expr f g D r) (formula Geometric_sum f g D H r).
Proof. unfold denotes. now rewrite meaning_geometric_sum, meaning_Theta. Qed.

(** Whether rho < 1, if that can be decided. *)
Definition first_regime bits f H := proved_lt bits (Theta_expr f H) (rho_expr f) (Const 1).
Definition check_regime bits f H :=
  (first_regime bits f H || proved_le bits (Theta_expr f H) (Const 1) (rho_expr f))%bool.

Lemma by_regime bits f H a b u v : check_regime bits f H = true ->
  denotes (Theta_expr f H) a u -> denotes (Theta_expr f H) b v ->
  denotes (Theta_expr f H) (if first_regime bits f H then a else b)
          (if Rlt_dec (rho f (Theta_at f H)) 1 then u else v).
Proof.
  unfold check_regime. intros Hcheck Ha Hb. destruct (first_regime bits f H) eqn:E.
  - apply (value_lt _ _ _ _ _ (denotes_rho f H)) in E. rewrite Q2R_1 in E. now destruct Rlt_dec.
  - apply (value_ge _ _ _ _ _ (denotes_rho f H)) in Hcheck. rewrite Q2R_1 in Hcheck.
    destruct Rlt_dec; [lra | easy].
Qed.

Lemma denotes_geometric bits f g D H r : check_regime bits f H = true ->
  denotes (Theta_expr f H)
          (if first_regime bits f H then first_tail_expr f g D r else last_tail_expr f g D r)
          (formula Geometric f g D H r).
Proof.
  intros Hcheck. unfold denotes. erewrite (by_regime bits f H _ _ _ _ Hcheck); try reflexivity.
  rewrite meaning_first_tail, meaning_last_tail, meaning_Theta. unfold formula.
  now destruct Rlt_dec.
Qed.

Lemma denotes_gamma bits f H r : check_regime bits f H = true ->
  denotes (Theta_expr f H)
          (if first_regime bits f H then Const r ^ h f * rho_expr f
           else (Const r * rho_expr f) ^ h f)
          (base_gamma f H r).
Proof.
  intros Hcheck. apply by_regime; [easy | |]; unfold denotes; cbn [meaning];
    now rewrite meaning_rho, meaning_Theta.
Qed.

Lemma denotes_backward f g N H r :
  let m := lifted_radius f r in
  denotes (growth_expr (lifted_mu f) H)
    (Const (norm1 g * m) * (Const (m * lifted_F2 f) * Unknown) ^ N)
          (fp_backward f g N H r).
Proof. cbv zeta. now read_back. Qed.

Definition series_gauge_expr f X T : expr :=
  Const (lifted_start f X * lifted_F2 f) * growth_expr (lifted_F1 f) (Until T).

Lemma denotes_series_gauge f X T :
  denotes (series_gauge_expr f X T) Unknown (series_gauge f X (Q2R T)).
Proof. unfold series_gauge_expr. now read_back. Qed.

Lemma denotes_series f X g N T :
  denotes (series_gauge_expr f X T)
          (Const (norm1 g * lifted_start f X) * Exp (Const (lifted_F1 f * T)) * Unknown ^ N
           / (Const 1 - Unknown))
          (fp_series f X g N T).
Proof. unfold series_gauge_expr. read_back. now rewrite Q2R_1. Qed.

Ltac denoted bits :=
  lazymatch goal with
  | |- denotes _ _ ?v =>
      lazymatch v with
      | Q2R _ => apply denotes_Q
      | INR _ => apply denotes_nat
      | IZR _ => apply denotes_Z
      | P _ _ _ => apply denotes_P
      | Theta_at _ _ => apply denotes_Theta
      | rho _ _ => apply denotes_rho
      | transition_gauge _ _ => apply denotes_transition
      | formula Dyson _ _ _ _ _ => apply denotes_dyson
      | formula Geometric_sum _ _ _ _ _ => apply denotes_geometric_sum
      | formula Geometric _ _ _ _ _ => apply (denotes_geometric bits); run_checker
      | factor_K _ _ _ _ => apply (denotes_geometric bits); run_checker
      | base_gamma _ _ _ => apply (denotes_gamma bits); run_checker
      | fp_backward _ _ _ _ _ => apply denotes_backward
      | series_gauge _ _ _ => apply denotes_series_gauge
      | fp_series _ _ _ _ _ => apply denotes_series
      end
  end.

(** Proves comparisons of a quantity with figures [Q2R q], with enclosures of this many bits. *)
Ltac evaluate bits :=
  lazymatch goal with
  | |- _ /\ _ => split; evaluate bits
  | |- _ < Q2R _ => eapply (value_lt bits); [denoted bits | run_checker]
  | |- Q2R _ < _ => eapply (value_gt bits); [denoted bits | run_checker]
  | |- _ <= Q2R _ => eapply (value_le bits); [denoted bits | run_checker]
  | |- Q2R _ <= _ => eapply (value_ge bits); [denoted bits | run_checker]
  | |- _ = Q2R _ => eapply (value_eq bits); [denoted bits | run_checker]
  end.

Lemma check_budget n budget D :
  ((monomials n D <=? budget) && (budget <? monomials n (S D)))%Z%bool = true ->
    budget_gives n budget D.
Proof. now intros [?%Z.leb_le ?%Z.ltb_lt]%andb_prop. Qed.

(** * T* and the horizons. Each gauge is a rational multiple of some [growth a]. *)

Definition is_gauge (gauge : R -> R) (c a : Q) := forall t, gauge t = Q2R c * growth a t.
Definition rho_factor f : Q := inject_Z (Z.of_nat (h f)) * C2 f.

Lemma transition_is_gauge f : is_gauge (transition_gauge f) (rho_factor f) (rate f).
Proof. intros t. unfold rho_factor. now autorewrite with q2r. Qed.

Lemma series_is_gauge f X :
  is_gauge (series_gauge f X) (lifted_start f X * lifted_F2 f) (lifted_F1 f).
Proof. easy. Qed.

Definition is_family f (gauge : Q -> R -> R) (c a : Q) :=
  forall r, is_gauge (gauge r) (lifted_radius f r * c) a.

Lemma tails_is_family f : is_family f (tails_gauge f) (rho_factor f) (rate f).
Proof. intros r t. rewrite Q2R_mult, Rmult_assoc, <- transition_is_gauge. reflexivity. Qed.

Lemma backward_is_family f : is_family f (backward_gauge f) (lifted_F2 f) (lifted_mu f).
Proof. easy. Qed.

Definition check_below bits (c a : Q) (H : horizon) : bool :=
  Qle_bool 0 c
  && (Qle_bool c 0 || match H with Until _ => true | Forever => negb (Qle_bool 0 a) end
                      && proved_le bits (growth_expr a H) (Const c * Unknown) (Const 1)).

Theorem certified_below bits gauge c a H :
  is_gauge gauge c a -> check_below bits c a H = true -> at_most_1 gauge H.
Proof.
  intros E [Hc%Qle_bool_R
    [Hzero%Qle_bool_R | [Ha Hle%proved_le_sound]%andb_prop]%Bool.orb_prop]%andb_prop
    t [_ Ht]; rewrite E; rewrite Q2R_0 in *; [replace (Q2R c) with 0; lra |].
  cbn [meaning] in Hle. rewrite meaning_growth, Q2R_1 in Hle.
  refine (Rle_trans _ _ _ (Rmult_le_compat_l _ _ _ Hc _) Hle). destruct H; [now apply growth_le |].
  apply growth_le_limit. rewrite <- Q2R_0. now apply Qle_bool_false_R, Bool.negb_true_iff.
Qed.

Theorem certified_lower_horizon bits f X gauge c a H H' r :
  is_family f gauge c a -> radius_at_most f X H' r ->
  (sooner H H' && check_below bits (lifted_radius f r * c) a H = true)%bool ->
  horizon_at_least f X gauge H.
Proof.
  intros E Hr [Hsooner Hbelow]%andb_prop. exists r. split; [| eapply certified_below; eauto].
  intros t x Ht. now apply Hr, (sooner_sound H).
Qed.

Lemma Q2R_lifted_radius f r : Q2R (lifted_radius f r) = Rmax (Q2R r) (Q2R r ^ h f).
Proof.
  unfold lifted_radius. rewrite Q2R_max. f_equal. induction (h f) as [| k IH]; [apply Q2R_1 |].
  rewrite Nat2Z.inj_succ, <- Z.add_1_l, (Qeq_eqR _ _ (Qpower_plus' r 1 (Z.of_nat k) ltac:(lia))).
  now rewrite Q2R_mult, IH.
Qed.

Theorem certified_upper_horizon bits f X gauge c a T escapes : is_family f gauge c a ->
  check_level f X (Until T) escapes (fun level =>
    proved_le bits (growth_expr a (Until T)) (Const 1)
      (Const (lifted_radius f level * c) * Unknown))
  = true -> horizon_at_most f X gauge T.
Proof.
  intros E (level & t & x & i & Hle%proved_le_sound & Ht & Hbox & Hx & Hi & Hlevel)%level_sound r
    Hr.
  specialize (Hr t x Ht Hbox Hx i Hi). cbn [meaning] in Hle. rewrite meaning_growth in Hle.
  rewrite E. rewrite Q2R_1, Q2R_mult, Rmult_assoc in *. cbn [growth_at] in Hle.
  assert (0 <= Q2R (lifted_radius f level) <= Q2R (lifted_radius f r)).
  { rewrite !Q2R_lifted_radius. pose proof (pow_incr (Q2R level) (Q2R r) (h f) ltac:(lra)).
    unfold Rmax. do 2 destruct Rle_dec; lra. }
  destruct (Rle_dec 0 (Q2R c * growth a (Q2R T))); nra.
Qed.

Ltac some_family := first [simple apply tails_is_family | simple apply backward_is_family].

Ltac gauge_below bits :=
  lazymatch goal with
  | |- at_most_1 (transition_gauge ?f) _ =>
    apply (certified_below bits _ _ _ _ (transition_is_gauge f))
  | |- at_most_1 (series_gauge ?f ?X) _ =>
    apply (certified_below bits _ _ _ _ (series_is_gauge f X))
  end; run_checker.
Ltac lower_horizon bits radius :=
  eapply (certified_lower_horizon bits); [some_family | exact radius | run_checker].
Ltac upper_horizon bits trajectories :=
  eapply (certified_upper_horizon bits) with (escapes := trajectories); [some_family | run_checker].
