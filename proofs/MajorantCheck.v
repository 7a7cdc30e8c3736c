(** The methods [majorant] and [majorant-2]: a checker, and the theorems that it gives. *)

From Carlcert Require Export MajorantSteps MajorantScaling Problems.

(** In the variables x_i / s_i, the scalar equation y' = c_0 + c_1 y + c_2 y^2 + ... from its start
    is to majorize the field. c_1 is the logarithmic norm. *)
Record majorant :=
  Majorant { gauge_of : gauge; scales : list Q; scalar_field : list Q; scalar_start : Q }.

(** * Vectors *)

Definition check_vector (p : norm) (n : nat) (a : nat -> Q) (r : Q) : bool :=
  match compare_size p n a r with Gt => false | _ => true end.

Lemma check_vector_sound p n a r (x : point) b : check_vector p n a r = true -> 0 <= b ->
  (forall i, (i < n)%nat -> Rabs (x i) <= Q2R (a i) * b) -> size p n x <= Q2R r * b.
Proof.
  intros H Hb Hx. apply Rle_trans with (size p n (fun i => Q2R (a i) * b)).
  - apply size_le. intros i Hi%Hx. eauto using Rle_trans, Rle_abs.
  - rewrite size_scale by easy. apply Rmult_le_compat_r; [easy |]. unfold check_vector in H.
    destruct (compare_size_spec p n a r); easy || lra.
Qed.

Definition vector_norm (N : gauge) : norm := match N with Largest => Sup | Euclidean => Two end.

Lemma first_order N n y b :
  0 <= b -> norm_le N n 1 y b <-> size (vector_norm N) n (fun i => y [i]) <= b.
Proof.
  intros Hb. rewrite size_at_most by easy. destruct N; cbn [vector_norm].
  - split; [intros H i Hi; apply (norm_le_entry _ _ _ _ _ _ H), in_tuples; auto |].
    intros H. apply norm_le_largest; [easy |]. intros [| i [|]] [[=] Hi]%in_tuples. apply H.
    now inversion Hi.
  - rewrite norm_le_euclidean. unfold squares. rewrite sum_letters. tauto.
Qed.

(** * The weights of the orders in the error *)

(** The map x -> s x, from the norm N to the norm p, is as large as s is in this norm. *)
Definition scales_norm (N : gauge) (p : norm) : norm :=
  match N, p with Largest, _ => p | Euclidean, One => Two | Euclidean, _ => Sup end.

Lemma scales_norm_sound N p n s w y b : (forall i, 0 < Q2R (s i)) ->
  check_vector (scales_norm N p) n s w = true -> norm_le N n 1 y b ->
  size p n (fun i => Q2R (s i) * y [i]) <= Q2R w * b.
Proof.
  intros Hs Hw Hy. pose proof (proj1 Hy) as Hb.
  assert (Habs : forall i v, Rabs (Q2R (s i) * v) = Q2R (s i) * Rabs v).
  { intros. now rewrite Rabs_mult, Rabs_pos_eq by apply Rlt_le, Hs. }
  assert (Hentrywise :
    check_vector p n s w = true -> size p n (fun i => Q2R (s i) * y [i]) <= Q2R w * b).
  { intros H. apply (check_vector_sound _ _ _ _ _ _ H Hb). intros i Hi. rewrite Habs.
    apply Rmult_le_compat_l; [apply Rlt_le, Hs |]. apply (norm_le_entry _ _ _ _ _ _ Hy), in_tuples.
    auto. }
  destruct N; [auto |]. apply first_order, (size_at_most Two) in Hy; try easy.
  apply (check_vector_sound _ _ _ _ (fun i => Q2R (s i)) 1) in Hw as Hsize;
    [| lra | intros i _; rewrite Rabs_pos_eq by apply Rlt_le, Hs; lra].
  rewrite Rmult_1_r in Hsize. pose proof (Rle_trans _ _ _ (size_nonneg _ _ _) Hsize) as H0.
  rewrite size_at_most in Hsize by easy. destruct p; [| | auto]; (apply size_at_most; [nonneg |]).
  - erewrite sum_ext by (intros; apply Habs). apply cauchy_schwarz; auto.
    eapply Rle_trans; [| exact Hy]. apply sum_le. intros i _. apply Req_le. symmetry.
    apply Rsqr_abs.
  - apply (Rmult_le_compat_l (Q2R w * Q2R w)) in Hy; [| nonneg].
    eapply Rle_trans; [| eapply Rle_trans; [exact Hy | lra]]. unfold squares. rewrite sum_scale.
    apply sum_le. intros i [_ Hi%Hsize%abs_le_square]%in_seq; [| easy].
    apply (Rmult_le_compat_r _ _ _ (Rle_0_sqr (y [i]))) in Hi. unfold Rsqr in Hi. lra.
Qed.

Section Weights.
  Variables (K : nat -> range) (N : gauge) (n : nat) (s : nat -> Q).

  Definition weights (m : measure) : list Q :=
    match m with
    | Observable g => let e := scaled s n 1 g in
                      map (fun d => norm_of K N (part d e))
                          (seq 0 (S (list_max (map (fun '(_, w) => length w) e))))
    | State p => let q := weight (scales_norm N p) n s in
                 [0%Q; match scales_norm N p with Two => root_above q | _ => q end]
    end.

  Definition check_weights (m : measure) (w : list Q) : bool :=
    match m, w with
    | Observable g, _ => let e := [scaled s n 1 g] in check_terms n (length w) e and_then
                         all_below (length w) (fun d => check_norm K N e d (nth d w 0%Q))
    | State p, [w0; w1] => Qeq_bool w0 0 and_then check_vector (scales_norm N p) n s w1
    | _, _ => false
    end.
End Weights.

(** * The checker *)

Definition most_steps := 2000%nat.

Section Checker.
  Variables (f : vector_field) (n : nat) (X : box) (r : ranges).
  Variables (m : measure) (D : nat) (H : horizon) (eps : Q).
  Let is_coefficient i := ((n <=? i) && (i <? length f))%nat%bool.
  Let K i := if is_coefficient i then coefficient_range n X r i else exactly 0.

  Definition check_scaled (M : majorant) : bool :=
    let '(Majorant N scaling c start) := M in
    let s i := nth i scaling 1%Q in
    let w := weights K N n s m in
    well_posed f n X m D and_then check_ranges f n X H r
    and_then forallb (fun a => negb (Qle_bool a 0)) scaling
    and_then check_majorizes K N (scaled_field s f n) c
    and_then check_vector (vector_norm N) n (fun i => largest (sides X i) / s i)%Q start
    and_then check_weights K N n s m w
    and_then check_steps (enough_bits w D eps) c w D H eps most_steps start.

  (** Fixed point suits a state of about size 1, which a common factor in the scales gives. *)
  Definition normalized (M : majorant) : majorant :=
    let '(Majorant N scaling c start) := M in
    let u := typical_size c start H in
    Majorant N (map (fun i => Qred (nth i scaling 1%Q * u)) (seq 0 n))
             (map (fun k => Qred (nth k c 0%Q * Qpow u k / u)) (seq 0 (length c)))
             (Qred (start / u)).

  Lemma check_scaled_sound M : check_scaled M = true -> well_posed f n X m D = true /\ exists b,
    forall t x z, within H t -> in_box X (x 0) -> solves f t x -> solves_lift f n D t x z ->
    in_ball (length f) b (x t) /\ lift_error m n D (x t) (z t) <= Q2R eps.
  Proof.
    destruct M as [N scaling c start]. unfold check_scaled. set (s i := nth i scaling 1%Q).
    generalize (weights K N n s m). intros w. generalize (enough_bits w D eps). intros bits.
    intros [Hposed [Hranges [Hscaling Hrest]%both_hold]%both_hold]%both_hold.
    apply both_hold in Hrest as [Hc [Hstart [Hw Hsteps]%both_hold]%both_hold].
    destruct (well_posed_sound _ _ _ _ _ Hposed) as (Hf & Hn & HX & HD & Hg).
    assert (Hs : forall i, 0 < Q2R (s i)).
    { intros i. unfold s. rewrite forallb_forall in Hscaling.
      destruct (nth_in_or_default i scaling 1%Q) as [Hin | ->]; [| rewrite Q2R_1; lra].
      rewrite <- Q2R_0. now apply Qle_bool_false_R, Bool.negb_true_iff, Hscaling. }
    split; [easy |]. destruct (upper_bound_below (length f) (fun i =>
      if (i <? n)%nat then real (whole bits) * Q2R (s i)
      else Q2R (largest (coefficient_range n X r i)))) as [b Hb].
    exists b. intros t x z Ht Hbox Hx Hz. set (kappa u i := if is_coefficient i then x u i else 0).
    assert (Hkappa : forall u i, (n <= i < length f)%nat -> kappa u i = x u i).
    { intros u i [A%Nat.leb_le B%Nat.ltb_lt]. unfold kappa, is_coefficient. now rewrite A, B. }
    assert (HK : forall u, 0 <= u <= t -> forall i, encloses (K i) (kappa u i)).
    { intros u Hu i. unfold K, kappa.
      destruct (is_coefficient i) eqn:E; [| apply encloses_exactly, Q2R_0].
      apply andb_prop in E as [?%Nat.leb_le ?%Nat.ltb_lt].
      apply (check_ranges_sound f n X H); eauto using within_earlier.
      now apply solves_earlier with t. }
    pose proof (fun u Hu => check_majorizes_sound K _ (HK u Hu) _ _ _ Hc) as Hmajorizes.
    assert (Hnow : 0 <= t <= t) by (destruct Ht; lra).
    destruct (state_follows s f n Hs N _ _ t x kappa Hf Hn Hx Hkappa Hmajorizes) as [x' Hx'].
    destruct (errors_follow s f n Hs N _ _ t x kappa Hf Hn Hx Hkappa Hmajorizes D z Hz) as [e' He'].
    assert (Hshrink : forall u i, Rabs (power (scaled_state s x u) [i]) = Rabs (x u i) / Q2R (s i)).
    { intros u i. specialize (Hs i). unfold scaled_state. simpl.
      rewrite Rmult_1_r, Rabs_div, (Rabs_pos_eq (Q2R _)); lra. }
    edestruct (fun A B => check_steps_sound bits c w D H eps N n t _ x' _ e' A Hx' He' B
                            (errors_dropped s n x D z) Ht _ start Hsteps)
      as (Hstate & B & HB & Hsum); [| | | | split].
    - intros k A B. apply (proj2 (proj2 (Hmajorizes t Hnow)) k A B).
    - now apply (errors_constant s f n t).
    - assert (Hsize :
        size (vector_norm N) n (fun i => power (scaled_state s x 0) [i]) <= Q2R start * 1).
      { apply (check_vector_sound _ _ _ _ _ _ Hstart Rle_0_1). intros i Hi. fold (s i).
        rewrite Hshrink, Rmult_1_r, Q2R_div by now apply scale_nonzero.
        apply Rmult_le_compat_r, largest_ge, in_box_inside; [| easy | lia].
        apply Rlt_le, Rinv_0_lt_compat, Hs. }
      rewrite Rmult_1_r in Hsize. apply first_order; eauto using Rle_trans, size_nonneg.
    - now apply (errors_start s f n t).
    - intros i Hi. eapply Rle_trans; [| now apply (Hb i)]. destruct (Nat.ltb_spec i n).
      + apply Rle_div_l; [apply Hs |]. rewrite <- Hshrink.
        apply (norm_le_entry _ _ _ _ _ _ Hstate), in_tuples. auto.
      + apply largest_ge, (check_ranges_sound f n X H); auto.
    - eapply Rle_trans; [| exact Hsum]. destruct m as [g | p]; cbn [lift_error].
      + apply both_hold in Hw as [Hterms Hnorms].
        pose proof (fun i => check_terms_sound _ _ _ i Hterms) as Hbelow.
        rewrite (observable_error s f n Hs x kappa Hkappa D z g t Hg).
        apply (observable_bound _ N n);
          [apply (Hbelow O) | apply shrunk_symmetric, errors_symmetric | | easy].
        intros d Hd.
        exact (check_norm_sound _ _ (HK t Hnow) _ _ _ _ _ _ Hbelow
          (all_below_sound _ _ d Hnorms Hd)).
      + destruct w as [| w0 [| w1 [|]]]; try easy.
        apply both_hold in Hw as [E%Qeq_bool_eq%Qeq_eqR Hw].
        unfold entries. simpl sum. rewrite E, Q2R_0, Rmult_0_l, Rplus_0_l, Rplus_0_r.
        rewrite (size_ext _ _ _ _ (fun i _ => state_error s Hs x D z t i HD)).
        now apply (scales_norm_sound N).
  Qed.

  Definition check_any_majorant (M : majorant) : bool := check_scaled (normalized M).

  Theorem majorant_theorem M : check_any_majorant M = true ->
    well_posed f n X m D = true /\ solvable f X H /\
    forall t x z, within H t -> in_box X (x 0) -> solves f t x -> solves_lift f n D t x z ->
    lift_error m n D (x t) (z t) <= Q2R eps.
  Proof.
    intros (Hposed & b & Hall)%check_scaled_sound. split; [easy |]. split; [| apply Hall].
    intros T x0 HT Hbox. apply solution_exists with b; [| apply HT |].
    - apply (check_field_well_scoped 0), (well_posed_sound _ _ _ _ _ Hposed).
    - intros t x Ht <- Hx. destruct (well_posed_lift _ _ _ _ _ t x Hposed (proj1 Ht) Hx) as [z Hz].
      apply (Hall t x z); eauto using within_earlier.
  Qed.
End Checker.

Theorem problem_majorant {q X} (HX : enclosed_by q X) {times : R -> Prop} {H}
  (Htimes : forall t, 0 <= t -> times t -> within H t) r M m D eps :
  check_any_majorant (equations q) (states q) X r m D H eps M = true ->
  has_solutions q times /\ error_always q times m D (fun e => e <= Q2R eps).
Proof.
  intros (_ & A & B)%majorant_theorem. split; [now apply solvable_sound with X H |].
  intros t x z (? & ? & ? & ?). eauto using enclosed_sound.
Qed.

(** * Without coefficients *)

Lemma plain_majorant M f X m D H eps :
  check_any_majorant f (length f) X Steady m D H eps M = true ->
  solvable f X H /\ forall t x z, within H t -> in_box X (x 0) -> solves f t x ->
  solves_truncation f D t (x 0) z -> error_in m (length f) D (x t) (z t) <= Q2R eps.
Proof.
  intros ([Hlift Herror]%plain_question & A & B)%majorant_theorem. split; [easy |].
  intros t x z Ht Hbox Hx Hz%Hlift. rewrite Herror. auto.
Qed.

Definition check_majorant (M : majorant) f X g D H eps : bool :=
  check_any_majorant f (length f) X Steady (Observable g) D H eps M.
Definition check_state_majorant (M : majorant) f X p D H eps : bool :=
  check_any_majorant f (length f) X Steady (State p) D H eps M.

Theorem certified_majorant M f X g D H eps :
  check_majorant M f X g D H eps = true -> solvable f X H /\ error_at_most f X g D H eps.
Proof. exact (plain_majorant M f X (Observable g) D H eps). Qed.

Theorem certified_state_majorant M f X p D H eps :
  check_state_majorant M f X p D H eps = true ->
    solvable f X H /\ state_error_at_most f X p D H eps.
Proof. exact (plain_majorant M f X (State p) D H eps). Qed.
