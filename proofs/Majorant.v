(** The majorant theorem, in either norm and with forcing: a supersolution of the scalar equation
    bounds the state, and a supersolution of the system of its truncation errors bounds the errors.
    Nothing here depends on where the tensors come from. *)

From Carlcert Require Export TensorSlope.

Lemma drift_shift top c B e j :
  drift top c (fun k => B k + e) j = drift top c B j + drift top c (fun _ => 1) j * e.
Proof.
  unfold drift.
  rewrite Rmult_assoc, <- Rmult_plus_distr_l, (Rmult_comm _ e), (sum_scale e), sum_plus.
  f_equal. apply sum_ext. intros. ring.
Qed.

Lemma pow_increment y e M k :
  0 <= y -> 0 <= e -> y + e <= M -> (y + e) ^ k - y ^ k <= (M + 1) ^ k * e.
Proof.
  intros Hy He HM. induction k as [| k IH]; simpl; [lra |].
  assert (y ^ k <= (y + e) ^ k /\ y ^ k <= (M + 1) ^ k) as [A B] by (split; apply pow_incr; lra).
  apply (Rmult_le_compat_l e) in B; [| easy].
  apply (Rmult_le_compat (y + e) M) in IH; lra.
Qed.

Section Paths.
  Variables (N : gauge) (n top : nat).

  (** On [0, T], the orders 1 to D of y move along y', which the coefficients c dominate. *)
  Definition follows (c : nat -> R) (D : nat) (T : R) (y y' : R -> tensor) :=
    forall t, 0 <= t <= T -> dominated N n top c (y t) (y' t) /\
    forall j w, (j < D)%nat -> In w (tuples n (S j)) -> is_derive (fun s => y s w) t (y' t w).

  Lemma follows_step c c' D T y y' t0 h b : follows c D T y y' ->
    0 <= t0 -> 0 <= h -> t0 + h * b <= T -> (forall k, (k < top)%nat -> h * c k <= c' k) ->
    follows c' D b (fun s => y (t0 + h * s)) (fun s w => h * y' (t0 + h * s) w).
  Proof.
    intros H Ht0 Hh Hb Hc s Hs. destruct (H (t0 + h * s)) as [Hslope Hderive]; [split; nra |].
    split.
    - intros B j G HB HG E. generalize (Rmult_le_compat_l h _ _ Hh (Hslope B j G HB HG E)).
      rewrite sum_scale. intros Hle.
      eapply Rle_trans; [| eapply Rle_trans; [exact Hle |]]; [apply sum_le; intros; lra |].
      unfold drift. rewrite (Rmult_comm h), !Rmult_assoc, (Rmult_comm _ h), sum_scale.
      apply Rmult_le_compat_l, Rmult_le_compat_l, sum_le; [apply HB | nonneg |].
      intros k [_ Hk%Hc]%in_seq. rewrite <- Rmult_assoc. apply Rmult_le_compat_r; [apply HB | easy].
    - intros j w Hj Hw. apply (derive_affine (fun t => y t w)). eauto.
  Qed.

  Variables (c : nat -> R) (T : R).

  (** Squared norms are differentiable, so they are compared with (E + e)^2, for ever smaller
      exponentials e. *)
  Lemma norm_barrier D y y' (E E' : nat -> R -> R) L : follows c D T y y' ->
    (forall j t, (j < D)%nat -> 0 <= t <= T -> is_derive (E j) t (E' j t) /\ 0 <= E j t) ->
    (forall j, (j < D)%nat -> norm_le N n (S j) (y 0) (E j 0)) ->
    (forall j t e, (j < D)%nat -> 0 <= t <= T -> 0 < e <= 1 ->
       (forall l, (l < D)%nat -> norm_le N n (S l) (y t) (E l t + e)) ->
       exists B, (forall k, norm_le N n k (y t) (B k)) /\ B (S j) = E j t + e /\
                 drift top c B (S j) <= E' j t + L * e) ->
    forall j t, (j < D)%nat -> 0 <= t <= T -> norm_le N n (S j) (y t) (E j t).
  Proof.
    intros Hy HE Hstart Htouch j t Hj Ht. apply norm_le_limit; [now apply HE |]. intros e0 He0.
    destruct (small_exponential L T e0 (proj1 He0)) as (M & e & HM & Hrate & Hsmall).
    assert (He : forall s, 0 <= s <= T -> 0 < e s <= e0) by (intros; now apply Hsmall).
    assert (Hpos : forall l s, (l < D)%nat -> 0 <= s <= T -> 0 < E l s + e s).
    { intros l s Hl Hs. generalize (proj2 (HE l s Hl Hs)) (He s Hs). lra. }
    apply norm_le_weaken with (E j t + e t); [| specialize (He t Ht); lra].
    split; [now apply Rlt_le, Hpos |]. intros G HG. apply Rlt_le, Rminus_lt.
    refine (barrier (fun '(j, G) => (j < D)%nat /\ In G (groups N n (S j)))
      (fun '(j, G) s => squares (y s) G - (E j s + e s) * (E j s + e s))
      (fun '(j, G) s =>
        2 * sum (fun w => y s w * y' s w) G - 2 * (E j s + e s) * (E' j s + M * e s))
      0 T _ _ _ _ t Ht (j, G) (conj Hj HG)); [clear j t G Hj Ht HG .. | | clear j t G Hj Ht HG].
    - exists (flat_map (fun j => map (pair j) (groups N n (S j))) (seq 0 D)). intros [j G] [Hj HG].
      apply in_flat_map. exists j. split; [apply in_seq; lia | now apply in_map].
    - intros [j G] t [Hj HG] Ht.
      assert (Hsquare : forall u (a b : R), is_derive u t a -> b = 2 * u t * a ->
                                            is_derive (fun s => u s * u s) t b).
      { intros u a b Hu ->. eapply derive_eq; [apply derive_mult; exact Hu | ring]. }
      apply derive_minus.
      + rewrite sum_scale. apply (derive_sum (fun w s => y s w * y s w)). intros w Hw.
        apply (Hsquare (fun s => y s w) (y' t w)); [| ring].
        apply (Hy t Ht) with j; eauto using in_group.
      + apply (Hsquare (fun s => E j s + e s) (E' j t + M * e t)); [| easy].
        apply derive_plus; [now apply HE | apply Hrate].
    - intros [l G'] [[H0 H]%Hstart HG'%H]. destruct (He 0) as [He' _]; [lra |].
      clear - H0 HG' He'. nra.
    - intros [j G] t [Hj HG] Ht Hall Hmeet. specialize (He t Ht).
      destruct (Htouch j t (e t) Hj Ht) as (B & HB & EB & Hdrift); [lra | |].
      { intros l Hl. split; [now apply Rlt_le, Hpos |]. intros G' HG'.
        now apply Rminus_le, (Hall (l, G')). }
      pose proof (proj1 (Hy t Ht) B j G HB HG ltac:(rewrite EB; lra)) as Hslope.
      rewrite EB in Hslope.
      enough ((E j t + e t) * drift top c B (S j) < (E j t + e t) * (E' j t + M * e t)) by lra.
      apply Rmult_lt_compat_l; [auto |].
      pose proof (Rmult_lt_compat_r (e t) L M (proj1 He) HM). lra.
  Qed.

  Theorem state_below (x : R -> point) y' (eta eta' : R -> R) M :
    follows c 1 T (fun t => power (x t)) y' ->
    (forall t, 0 <= t <= T ->
       is_derive eta t (eta' t) /\ 0 <= eta t <= M /\ drift top c (pow (eta t)) 1 <= eta' t) ->
    norm_le N n 1 (power (x 0)) (eta 0) ->
    forall t, 0 <= t <= T -> norm_le N n 1 (power (x t)) (eta t).
  Proof.
    intros Hx Heta Hstart t.
    apply (norm_barrier 1 _ y' (fun _ => eta) (fun _ => eta')
             (sum (fun k => Rabs (c k) * (M + 1 + 1) ^ k) (seq 0 top)) Hx) with (j := O);
      [clear t .. | lia].
    - now intros j t _ ?%Heta.
    - intros [| j] Hj; [easy | lia].
    - intros [| j] t e Hj (_ & Hrange & Hrate)%Heta He H; [| lia]. exists (pow (eta t + e)).
      split; [intros k; apply norm_le_power, (H O Hj) |]. split; [apply pow_1 |].
      eapply Rle_trans; [| apply Rplus_le_compat_r, Hrate]. unfold drift. cbn [INR].
      rewrite !Rmult_1_l, (Rmult_comm _ e), sum_scale, sum_plus. apply sum_le. intros k _.
      replace (1 + k - 1)%nat with k by lia.
      enough (c k * ((eta t + e) ^ k - eta t ^ k) <= Rabs (c k) * ((M + 1 + 1) ^ k * e)) by lra.
      apply mult_le_abs. rewrite Rabs_pos_eq; [apply pow_increment; lra |].
      apply -> Rminus_le_0. apply pow_incr. lra.
  Qed.

  (** E solves the cooperative system of the orders 1 to D from above, and bounds the others. *)
  Theorem errors_below D y y' (E E' : nat -> R -> R) : follows c D T y y' ->
    (forall k, k <> 1%nat -> 0 <= c k) ->
    (forall j t, (j < D)%nat -> 0 <= t <= T ->
       is_derive (E (S j)) t (E' j t) /\ drift top c (fun k => E k t) (S j) <= E' j t) ->
    (forall k t, (k = 0 \/ D < k)%nat -> 0 <= t <= T -> norm_le N n k (y t) (E k t)) ->
    (forall j, (j < D)%nat -> norm_le N n (S j) (y 0) (E (S j) 0)) ->
    forall k t, 0 <= t <= T -> norm_le N n k (y t) (E k t).
  Proof.
    intros Hy Hc HE Hothers Hstart.
    assert (Hcases : forall k, (k = 0 \/ D < k \/ exists j, k = S j /\ j < D)%nat).
    { intros [| j]; [auto |]. destruct (le_lt_dec D j); right; [left; lia | eauto]. }
    setoid_rewrite <- or_assoc in Hcases.
    destruct (upper_bound_below D (fun j => drift top c (fun _ => 1) (S j))) as [L HL].
    assert (Hshift : forall j t e, (j < D)%nat -> 0 <= t <= T -> 0 < e ->
                       drift top c (fun k => E k t + e) (S j) <= E' j t + L * e).
    { intros j t e Hj Ht He. rewrite drift_shift.
      apply Rplus_le_compat, Rmult_le_compat_r; [now apply HE | lra | auto]. }
    assert (Hnonneg : forall t, 0 <= t <= T -> forall j, (j < D)%nat -> 0 - E (S j) t <= 0).
    { apply (weak_barrier _ _ (fun j t => 0 - E' j t) 0 T L 1 (finite_below D) Rlt_0_1).
      - intros j t Hj Ht. apply derive_minus; [apply derive_const | now apply HE].
      - intros j [H _]%Hstart. lra.
      - intros j t e Hj Ht [He _] Hall Hmeet. specialize (Hshift j t e Hj Ht He).
        enough (0 <= drift top c (fun k => E k t + e) (S j)) by lra.
        apply Rmult_le_pos, sum_nonneg; [nonneg |]. intros k _.
        destruct (Nat.eq_dec k 1) as [-> | Hk%Hc].
        + rewrite Nat.add_sub. replace (E (S j) t + e) with 0; lra.
        + apply Rmult_le_pos; [easy |].
          destruct (Hcases (S j + k - 1)%nat) as [[H _]%(Hothers _ t) | (l & -> & Hl%Hall)]; lra. }
    intros k t Ht. destruct (Hcases k) as [| (j & -> & Hj)]; [auto |].
    apply (norm_barrier D y y' (fun j => E (S j)) E' L); auto; clear j t Hj Ht.
    - intros j t Hj Ht. split; [now apply HE | specialize (Hnonneg t Ht j Hj); lra].
    - intros j t e Hj Ht [He _] Hall. exists (fun k => E k t + e). split; [| auto].
      intros k. destruct (Hcases k) as [Hk | (l & -> & Hl)]; [| auto].
      apply norm_le_weaken with (E k t); [auto | lra].
  Qed.
End Paths.
