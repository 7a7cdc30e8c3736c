(** Steps through the scalar equation and the system of its errors. The system is cooperative, so
    upper bounds are all that a step has to pass on. *)

From Carlcert Require Export Majorant MajorantSearch Norms.

(** Bounds on the norm of the state and on the errors of the orders 1 to D, at one time. *)
Definition levels := (bigZ * list bigZ)%type.

Section Steps.
  Variables (bits : bigN) (c w : list Q) (D : nat) (H : horizon) (eps : Q).

  Definition rates (h : Q) : list bigZ := map (fun a => round_up bits (h * a)) c.
  Definition lower (a b : levels) : bool :=
    (fst a <=? fst b)%bigZ and_then all_below D (fun j => nth j (snd a) 0 <=? nth j (snd b) 0)%bigZ.

  Definition high_powers (y : zpoly) : nat -> zpoly :=
    let first := powers bits y (S D) in
    tabulate (length c - 2) (fun k => Nat.iter k (product bits y) first).
  Definition by_order (high : nat -> zpoly) (E : list zpoly) (k : nat) : zpoly :=
    match k with O => [] | S j => if (j <? D)%nat then nth j E [] else high (j - D)%nat end.

  (** p rises at least as fast as the drift of B at order j + 1. *)
  Definition outruns (C : list bigZ) (B : nat -> zpoly) (j : nat) (p : zpoly) : bool :=
    nonnegative 0
      (zadd (zscale (whole bits) (zderive p)) (zscale (- of_nat (S j)) (combination C j B))).

  Definition room (ceiling : bigZ) (p : zpoly) : zpoly :=
    zadd [BigZ.mul (whole bits) ceiling] (zscale (BigZ.opp 1) p).

  (** The ceiling on y only serves to show that solutions exist. *)
  Definition check_state (C : list bigZ) (y : zpoly) : bool :=
    nonnegative 0 y and_then nonnegative 0 (room (whole bits) y)
    and_then outruns C (powers bits y) 0 y.

  Section Budget.
    Variables (W : list bigZ) (budget : bigZ).

    Definition within_budget (B : nat -> zpoly) : bool :=
      nonnegative 40 (room budget (combination W 0 B)).

    (** The levels at the two ends of a step that passes. *)
    Definition attempt (C : list bigZ) (y : zpoly) (errors : (nat -> zpoly) -> list zpoly) :=
      if check_state C y then
        let high := high_powers y in
        let E := errors high in
        let B := by_order high E in
        if within_budget B and_then all_below D (fun j => outruns C B j (B (S j)))
        then Some ((at_0 y, map at_0 E), (at_1 y, map at_1 E)) else None
      else None.

    (** A step that ends no higher than it starts can be repeated for ever. *)
    Definition rests (h : Q) (now : levels) : bool :=
      let C := rates h in
      let too_large E := (whole bits * budget <? dot W (0 :: E))%bigZ in
      negb (Qle_bool h 0) and_then
      match attempt C (resting_state bits C (fst now))
                    (fun high => resting_errors C too_large high (snd now)) with
      | Some (first, last) => lower now first and_then lower last first
      | None => false
      end.

    Fixpoint march (fuel : nat) (t0 : Q) (now : levels) : bool :=
      match fuel with
      | O => false
      | S fuel =>
          let longest := step_length bits c H (Nat.max D (length w)) (fst now) in
          if rests longest now then true else
          let h := match H with Until T => Qmin longest (T - t0) | Forever => longest end in
          let C := rates h in
          Qle_bool 0 h and_then
          match attempt C (moving_state bits C (fst now))
                        (fun high => moving_errors bits C high (snd now)) with
          | Some (first, last) =>
              lower now first and_then
              if match H with Until T => Qle_bool T (t0 + h) | Forever => false end then true
              else march fuel (Qred (t0 + h)) last
          | None => false
          end
      end.
  End Budget.

  Definition check_steps (fuel : nat) (start : Q) : bool :=
    march (map (round_up bits) w) (- round_up bits (- eps))%bigZ fuel 0
          (round_up bits start, repeat 0%bigZ D).

  (** * Soundness *)

  Let value := curve_at bits.
  Let rate (C : list bigZ) (k : nat) := fixed bits (nth k C 0%bigZ).

  Lemma combination_value C j B s : horner (combination C j B) s =
    real (whole bits) * real (whole bits)
    * sum (fun k => rate C k * value (B (j + k)%nat) s) (seq 0 (length C)).
  Proof.
    rewrite horner_combination, sum_scale. apply sum_ext. intros k _. pose proof (whole_pos bits).
    unfold rate, value, fixed, curve_at. field. lra.
  Qed.

  Lemma outruns_sound C B j p s : outruns C B j p = true -> 0 <= s <= 1 ->
    drift (length C) (rate C) (fun k => value (B k) s) (S j) <= value (zderive p) s.
  Proof.
    intros Htest Hs. generalize (nonnegative_sound _ _ s Htest Hs). pose proof (whole_pos bits).
    autorewrite with real. rewrite combination_value. intros Hle.
    apply (Rle_div_r _ _ _ (whole_pos bits)), (Rmult_le_reg_l (real (whole bits))); [easy |].
    unfold drift.
    erewrite sum_ext
      by (intros k _; replace (S j + k - 1)%nat with (j + k)%nat by lia; reflexivity).
    lra.
  Qed.

  Lemma rounded_entry (F : Q -> Q) l k : (k < length l)%nat ->
    Q2R (F (nth k l 0%Q)) <= rate (map (fun a => round_up bits (F a)) l) k.
  Proof.
    intros Hk. unfold rate.
    erewrite (nth_indep _ 0%bigZ), (map_nth _ l 0%Q) by now rewrite map_length.
    apply round_up_above.
  Qed.

  Variables (N : gauge) (n : nat) (T : R) (x : R -> point) (x' e e' : R -> tensor).
  Hypothesis Hc : forall k, (k < length c)%nat -> k <> 1%nat -> 0 <= entries c k.
  Hypothesis Hx : follows N n (length c) (entries c) 1 T (fun t => power (x t)) x'.
  Hypothesis He : follows N n (length c) (entries c) D T e e'.
  Hypothesis Hconstant : forall t, 0 <= t <= T -> e t [] = 0.
  Hypothesis Hdropped : forall t k v, (D < k)%nat -> In v (tuples n k) -> e t v = power (x t) v.

  Let holds (t : R) (now : levels) :=
    norm_le N n 1 (power (x t)) (fixed bits (fst now)) /\
    forall j, (j < D)%nat -> norm_le N n (S j) (e t) (fixed bits (nth j (snd now) 0%bigZ)).

  Definition majorized (t : R) :=
    norm_le N n 1 (power (x t)) (real (whole bits)) /\
    exists B, (forall k, norm_le N n k (e t) (B k)) /\
              sum (fun d => entries w d * B d) (seq 0 (length w)) <= Q2R eps.

  Lemma lower_sound t a b : lower a b = true -> holds t a -> holds t b.
  Proof.
    intros [A B]%both_hold [Hstate Herrors]. split; [| intros j Hj];
      (eapply norm_le_weaken; [eauto | apply fixed_le, real_leb]);
      [easy | exact (all_below_sound _ _ j B Hj)].
  Qed.

  Section Step.
    Variables (h t0 b : R) (C : list bigZ) (y : zpoly).
    Hypotheses (Hh : 0 <= h) (Ht0 : 0 <= t0) (Hb : 0 <= b <= 1) (HT : t0 + h * b <= T).
    Hypothesis Hlength : length C = length c.
    Hypothesis HC : forall k, (k < length c)%nat -> h * entries c k <= rate C k.
    Hypothesis Hy : check_state C y = true.
    Hypothesis Hstart : norm_le N n 1 (power (x t0)) (value y 0).

    Lemma rates_nonneg k : k <> 1%nat -> 0 <= rate C k.
    Proof.
      intros Hk. destruct (le_lt_dec (length c) k) as [| Hlt].
      - unfold rate, fixed. rewrite nth_overflow, real_0 by lia. lra.
      - eapply Rle_trans; [| now apply HC]. apply Rmult_le_pos; auto.
    Qed.

    Lemma state_range s : 0 <= s <= 1 -> 0 <= value y s <= real (whole bits).
    Proof.
      intros Hs. apply both_hold in Hy as [A [B _]%both_hold]. pose proof (whole_pos bits).
      generalize (nonnegative_sound _ _ s A Hs) (nonnegative_sound _ _ s B Hs). unfold room.
      autorewrite with real.
      cbn [horner]. rewrite real_mul. split;
        [apply (Rle_div_r _ _ _ (whole_pos bits)) | apply (Rle_div_l _ _ _ (whole_pos bits))]; lra.
    Qed.

    Lemma state_in_step s : 0 <= s <= b -> norm_le N n 1 (power (x (t0 + h * s))) (value y s).
    Proof.
      eapply (state_below N n _ (rate C) b (fun s => x (t0 + h * s)) _ (value y)
        (value (zderive y)));
        [exact (follows_step _ _ _ _ _ _ _ _ _ _ _ _ Hx Ht0 Hh HT HC) | |
         now rewrite Rmult_0_r, Rplus_0_r].
      clear s. intros s Hs. assert (Hs1 : 0 <= s <= 1) by lra.
      split; [apply quotient_derive |]. split; [now apply state_range |].
      pose proof Hy as [_ [_ Hrate]%both_hold]%both_hold.
      eapply Rle_trans; [| exact (outruns_sound _ _ _ _ s Hrate Hs1)]. rewrite Hlength.
      apply Rmult_le_compat_l, sum_le; [nonneg |]. intros k _.
      replace (1 + k - 1)%nat with k by lia.
      destruct (Nat.eq_dec k 1) as [-> | Hk]; [rewrite pow_1; apply Rle_refl |].
      apply Rmult_le_compat_l, powers_above; auto using rates_nonneg. now apply state_range.
    Qed.

    Lemma high_powers_above k s : 0 <= s <= 1 -> value y s ^ (k + S D) <= value (high_powers y k) s.
    Proof.
      intros Hs. destruct (state_range s Hs) as [H0 _]. unfold high_powers. rewrite tabulated.
      induction k; [now apply powers_above |].
      apply (product_above bits s Hs y _ (value y s) (value y s ^ (k + S D)));
        auto using pow_le, Rle_refl.
    Qed.

    Lemma errors_in_step E : let B := by_order (high_powers y) E in
      all_below D (fun j => outruns C B j (B (S j))) = true ->
      (forall j, (j < D)%nat -> norm_le N n (S j) (e t0) (value (B (S j)) 0)) ->
      forall k, norm_le N n k (e (t0 + h * b)) (value (B k) b).
    Proof.
      intros B Hrates Herrors k.
      eapply (errors_below N n _ (rate C) b D (fun s => e (t0 + h * s)) _ (fun k => value (B k))
                           (fun j => value (zderive (B (S j)))));
        [exact (follows_step _ _ _ _ _ _ _ _ _ _ _ _ He Ht0 Hh HT HC) | exact rates_nonneg | | |
         now rewrite Rmult_0_r, Rplus_0_r | lra]; clear k.
      - intros j s Hj Hs. split; [apply quotient_derive |]. rewrite <- Hlength.
        apply outruns_sound; [exact (all_below_sound _ _ j Hrates Hj) | lra].
      - intros [| j] s Hj Hs.
        + apply norm_le_zero; [unfold value, curve_at; simpl; lra |]. intros v [<- | []].
          apply Hconstant. clear - Hh Ht0 HT Hs. nra.
        + eapply norm_le_ext; [intros v; apply Hdropped; lia |].
          eapply norm_le_weaken; [now apply norm_le_power, state_in_step |]. unfold B, by_order.
          rewrite (proj2 (Nat.ltb_ge j D)) by lia. replace (S j) with (j - D + S D)%nat by lia.
          apply high_powers_above. lra.
    Qed.
  End Step.

  Let W := map (round_up bits) w.
  Let budget := (- round_up bits (- eps))%bigZ.

  Lemma within_budget_sound B s : within_budget W budget B = true -> 0 <= s <= 1 ->
    (forall k, 0 <= value (B k) s) ->
      sum (fun d => entries w d * value (B d) s) (seq 0 (length w)) <= Q2R eps.
  Proof.
    intros Htest Hs HB. pose proof (whole_pos bits) as H1.
    apply Rle_trans with (sum (fun d => rate W d * value (B d) s) (seq 0 (length w))).
    { apply sum_le. intros d [_ Hd]%in_seq.
      now apply Rmult_le_compat_r, (rounded_entry (fun a => a)). }
    unfold within_budget in Htest. generalize (nonnegative_sound _ _ s Htest Hs). unfold room.
    autorewrite with real.
    rewrite combination_value.
    cbn [horner Nat.add]. unfold W at 2, budget. rewrite map_length, real_mul, real_opp. intros Hle.
    generalize (round_up_above bits (- eps)). rewrite Q2R_opp. intros Heps%(Rle_div_r _ _ _ H1).
    apply (Rmult_le_compat_l (real (whole bits))) in Heps; [| lra].
    apply (Rmult_le_reg_l (real (whole bits) * real (whole bits)));
      [now apply Rmult_lt_0_compat | lra].
  Qed.

  Lemma attempt_sound h y errors first last t0 :
    attempt W budget (rates h) y errors = Some (first, last) ->
    0 <= Q2R h -> 0 <= t0 <= T -> holds t0 first ->
    (T <= t0 + Q2R h -> majorized T) /\ (t0 + Q2R h <= T -> holds (t0 + Q2R h) last).
  Proof.
    unfold attempt. destruct check_state eqn:Hy; [| easy]. generalize (errors (high_powers y)).
    intros E. set (B := by_order (high_powers y) E).
    destruct (within_budget _ _ _ and_then _) eqn:Htest; [| easy].
    apply both_hold in Htest as [Hbudget Hrates].
    intros [= <- <-] Hh Ht0 [Hstate Herrors]. cbn [fst snd] in Hstate, Herrors.
    assert (Hends :
      forall (F : zpoly -> bigZ) s j, F [] = 0%bigZ -> (forall p, real (F p) = horner p s) ->
              (j < D)%nat -> fixed bits (nth j (map F E) 0%bigZ) = value (B (S j)) s).
    { intros F s j <- HF Hj%Nat.ltb_lt. unfold B, by_order, fixed. now rewrite Hj, map_nth, HF. }
    assert (Hstep : forall b, 0 <= b <= 1 -> t0 + Q2R h * b <= T ->
              norm_le N n 1 (power (x (t0 + Q2R h * b))) (value y b) /\
              forall k, norm_le N n k (e (t0 + Q2R h * b)) (value (B k) b)).
    { intros b Hb HT. unfold fixed in Hstate. rewrite real_at_0 in Hstate.
      assert (HC : forall k, (k < length c)%nat -> Q2R h * entries c k <= rate (rates h) k).
      { intros k Hk. unfold entries. rewrite <- Q2R_mult. now apply (rounded_entry (Qmult h)). }
      pose proof (map_length (fun a => round_up bits (h * a)) c).
      split; [apply (state_in_step _ _ b (rates h)) | apply (errors_in_step _ _ _ (rates h))];
        auto; try lra.
      intros j Hj. fold B. rewrite <- (Hends at_0); auto using real_at_0. }
    split; intros HT.
    - assert (exists b, 0 <= b <= 1 /\ t0 + Q2R h * b = T) as (b & Hb & Eb).
      { destruct Hh; [exists ((T - t0) / Q2R h) | exists 0; lra].
        split; [split; [nonneg | apply Rle_div_l] | field]; lra. }
      destruct (Hstep b Hb) as [A Z]; [lra |]. rewrite Eb in A, Z. split.
      + now apply (norm_le_weaken _ _ _ _ _ _ A), (state_range (rates h)).
      + exists (fun k => value (B k) b). split; [easy |]. apply within_budget_sound; auto. apply Z.
    - destruct (Hstep 1) as [A Z]; try lra. rewrite Rmult_1_r in A, Z. split; cbn [fst snd].
      + unfold fixed. now rewrite real_at_1.
      + intros j Hj. rewrite (Hends at_1 1); auto using real_at_1.
  Qed.

  Lemma rests_sound h now t0 :
    rests W budget h now = true -> 0 <= t0 <= T -> holds t0 now -> majorized T.
  Proof.
    intros [Hh%Bool.negb_true_iff%Qle_bool_false_R Htest]%both_hold Ht0 Hnow. rewrite Q2R_0 in Hh.
    destruct attempt as [[first last] |] eqn:E; [| easy]. apply both_hold in Htest as [Hlink Hloop].
    apply (lower_sound _ _ _ Hlink) in Hnow.
    assert (exists k, T - t0 < INR k * Q2R h) as [k Hk].
    { destruct (nfloor_ex ((T - t0) / Q2R h)) as [k Hk]; [nonneg |]. exists (S k). rewrite S_INR.
      apply (Rlt_div_l _ _ _ Hh), Hk. }
    revert t0 Ht0 Hnow Hk. induction k as [| k IH]; intros t0 Ht0 Hnow; [simpl; lra |].
    rewrite S_INR. intros Hk. destruct (attempt_sound _ _ _ _ _ t0 E) as [A B]; auto; [lra |].
    destruct (Rle_dec T (t0 + Q2R h)); [auto |].
    apply (IH (t0 + Q2R h)); [| apply (lower_sound _ _ _ Hloop), B |]; lra.
  Qed.

  Hypothesis Hwithin : within H T.

  Lemma march_sound fuel : forall t0 now, march W budget fuel t0 now = true ->
    0 <= Q2R t0 <= T -> holds (Q2R t0) now -> majorized T.
  Proof.
    induction fuel as [| fuel IH]; intros t0 now; [easy |]. cbn [march].
    destruct rests eqn:Hrest; [intros _; now apply (rests_sound _ _ _ Hrest) |]. clear Hrest.
    set (h := match H with Until T => Qmin _ (T - t0) | Forever => _ end). clearbody h.
    intros [Hh%Qle_bool_R Htest]%both_hold Ht0 Hnow. rewrite Q2R_0 in Hh.
    destruct attempt as [[first last] |] eqn:E; [| easy].
    apply both_hold in Htest as [Hlink Hlater].
    destruct (attempt_sound _ _ _ _ _ _ E Hh Ht0 (lower_sound _ _ _ Hlink Hnow)) as [A B].
    destruct (Rle_dec T (Q2R t0 + Q2R h)); [auto |].
    apply (IH (Qred (t0 + h)) last); autorewrite with q2r; [| lra | apply B; lra].
    destruct Hwithin as [_ HT]. revert Hlater HT.
    generalize (march W budget fuel (Qred (t0 + h)) last).
    case H; [| easy]. intros T' later. destruct Qle_bool eqn:Hend; [| easy].
    apply Qle_bool_R in Hend. rewrite Q2R_plus in Hend. lra.
  Qed.

  Theorem check_steps_sound fuel start : check_steps fuel start = true ->
    norm_le N n 1 (power (x 0)) (Q2R start) ->
    (forall j v, (j < D)%nat -> In v (tuples n (S j)) -> e 0 v = 0) -> majorized T.
  Proof.
    intros Htest Hstart Hzero.
    apply (march_sound _ _ _ Htest); rewrite Q2R_0; [destruct Hwithin; lra |].
    split; [apply (norm_le_weaken _ _ _ _ _ _ Hstart), round_up_above |]. intros j Hj.
    apply norm_le_zero; [| eauto]. cbn [snd]. unfold fixed. rewrite nth_repeat, real_0. lra.
  Qed.
End Steps.
