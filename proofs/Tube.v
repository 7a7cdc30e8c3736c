(** The tube argument: the rules [link], [region] and [defect] of a certificate's step. *)

From Carlcert Require Export Jacobian Univariate.

(** A step covers the times t0 + duration * s for s in [0, 1], and asserts that x stays within
    error(s) of curve(s). *)
Record step := Step
  { duration : Q; curve : list (list Q); error : list (list Q); region : box; cuts : list Q }.

Definition centre (st : step) (s : R) : point := fun i => at_time (nth i (curve st) []) s.
Definition width (st : step) (s : R) : point := fun i => at_time (nth i (error st) []) s.
Definition in_tube (n : nat) (st : step) (s : R) (x : point) :=
  forall i, (i < n)%nat -> Rabs (x i - centre st s i) <= width st s i.

(** * The two ends of a step *)

Definition rational_at (p : list Q) (s : Q) : Q := fold_right (fun a v => Qred (a + s * v)) 0%Q p.
Definition section (st : step) (s : Q) (i : nat) : range :=
  let u := rational_at (nth i (curve st) []) s in
  let e := rational_at (nth i (error st) []) s in (u - e, u + e)%Q.

Lemma Q2R_rational_at p s : Q2R (rational_at p s) = at_time p (Q2R s).
Proof.
  unfold rational_at. induction p; cbn [fold_right]; autorewrite with q2r; now rewrite ?IHp.
Qed.

Lemma inside_section n st s x : inside n (section st s) x <-> in_tube n st (Q2R s) x.
Proof.
  split; intros H i Hi%H; revert Hi; unfold encloses, section, centre, width; cbn [fst snd];
    autorewrite with q2r; now rewrite !Q2R_rational_at, Rabs_le_between'.
Qed.

Definition subset (n : nat) (X Y : nat -> range) : bool :=
  all_below n (fun i => let a := X i in let b := Y i in
                        Qle_bool (fst b) (fst a) && Qle_bool (snd a) (snd b))%bool.

Lemma subset_sound n X Y x : subset n X Y = true -> inside n X x -> inside n Y x.
Proof.
  intros H Hx i Hi. apply (all_below_sound _ _ i) in H; [| easy].
  apply andb_prop in H as [?%Qle_bool_R ?%Qle_bool_R]. specialize (Hx i Hi).
  unfold encloses in *. lra.
Qed.

(** * The rules *)

Definition along (p : polynomial) (u : nat -> upoly) : upoly :=
  usum (fun '(c, m) => fold_right (fun i => umul (u i)) (uconst c) m) p.

Lemma value_along p u x s : (forall i, value (u i) s = x i) -> value (along p u) s = eval p x.
Proof.
  intros H. unfold along. rewrite value_sum. apply sum_ext. intros [c m] _.
  induction m; simpl; autorewrite with value; rewrite ?IHm, ?H; ring.
Qed.

Definition expand (ps : list (list Q)) : nat -> upoly :=
  let table := map (fun p => compose p uvar) ps in fun i => nth i table (compose [] uvar).

Lemma value_expand ps i s : value (expand ps i) s = at_time (nth i ps []) s.
Proof.
  unfold expand. now rewrite (map_nth (fun p => compose p uvar)), value_compose, value_var.
Qed.

Section Rules.
  Variables (f : vector_field) (st : step) (u e : nat -> upoly).

  Definition region_rule (i : nat) : bool :=
    let side := sides (region st) i in
    passes (e i) && passes_strictly (usub (uconst (snd side)) (uadd (u i) (e i)))
                 && passes_strictly (usub (usub (u i) (e i)) (uconst (fst side))).

  Definition defect_rule (i : nat) : bool :=
    let M := metzler (sides (region st)) f i in
    let pull := usum (fun l => uscale (M l) (e l)) (seq 0 (length f)) in
    let slack := usub (uderive (e i)) (uscale (duration st) pull) in
    let residual := usub (uderive (u i)) (uscale (duration st) (along (nth i f []) u)) in
    passes (uadd slack residual) && passes (usub slack residual).
End Rules.

Definition check_tube (f : vector_field) (st : step) : bool :=
  let u := expand (curve st) in
  let e := expand (error st) in
  negb (Qle_bool (duration st) 0) && all_below (length f) (region_rule st u e)
                                  && all_below (length f) (defect_rule f st u e).

Section Soundness.
  Variables (f : vector_field) (st : step).
  Hypotheses (Hf : well_scoped f) (Hcheck : check_tube f st = true).
  Let n := length f.
  Let len := Q2R (duration st).
  Let u := expand (curve st).
  Let e := expand (error st).
  Let M i l := Q2R (metzler (sides (region st)) f i l).

  Lemma duration_pos : 0 < len.
  Proof.
    apply andb_prop in Hcheck as [[H%Bool.negb_true_iff%Qle_bool_false_R _]%andb_prop _].
    now rewrite Q2R_0 in H.
  Qed.

  (** The tube, widened by some margin, still lies in the region. *)
  Lemma region_margin : exists margin, 0 < margin /\ forall s x, 0 <= s <= 1 ->
    (forall i, (i < n)%nat -> Rabs (x i - centre st s i) <= width st s i + margin) ->
    inside n (sides (region st)) x /\ inside n (sides (region st)) (centre st s).
  Proof.
    apply andb_prop in Hcheck as [[_ Hregion]%andb_prop _].
    destruct (locally_finite _ (fun i m => forall s, 0 <= s <= 1 -> 0 <= width st s i /\
      Q2R (fst (sides (region st) i)) <= centre st s i - width st s i - m /\
      centre st s i + width st s i + m <= Q2R (snd (sides (region st) i))) 0 (finite_below n))
      as [[d Hd] H].
    - intros i Hi. apply (all_below_sound _ _ i) in Hregion; [| easy].
      apply andb_prop in Hregion as [[He Hup%passes_strictly_sound]%andb_prop
                                     Hdown%passes_strictly_sound].
      generalize (filter_and _ _ Hup Hdown). apply filter_imp. intros m [A B] s Hs.
      generalize (A s Hs) (B s Hs) (passes_sound _ s He Hs). autorewrite with value.
      rewrite !value_expand. unfold centre, width. lra.
    - exists (d / 2). split; [lra |]. intros s x Hs Hx.
      assert (Hnear : Rabs (d / 2 - 0) < d) by (apply Rabs_def1; lra).
      split; intros i Hi; generalize (H (d / 2) Hnear i Hi s Hs) (Hx i Hi);
        rewrite Rabs_le_between'; unfold encloses; lra.
  Qed.

  Lemma defect_sound i s sign : (i < n)%nat -> 0 <= s <= 1 -> is_sign sign ->
    len * sum (fun l => M i l * width st s l) (seq 0 n)
    + sign * (len * eval (nth i f []) (centre st s) - value (uderive (u i)) s)
    <= value (uderive (e i)) s.
  Proof.
    intros Hi Hs Hsign. apply andb_prop in Hcheck as [_ H].
    apply (all_below_sound _ _ i), andb_prop in H as [A B]; [| easy].
    generalize (passes_sound _ s A Hs) (passes_sound _ s B Hs). autorewrite with value.
    rewrite value_sum, (value_along _ _ (centre st s)) by (intros; apply value_expand).
    rewrite (sum_ext _ (fun l => M i l * width st s l))
      by (intros; now rewrite value_scale, value_expand).
    fold n len u e. destruct Hsign as [-> | ->]; lra.
  Qed.

  Theorem tube T x t0 b : solves f T x -> 0 <= t0 -> 0 <= b <= 1 -> t0 + len * b <= T ->
    in_tube n st 0 (x t0) -> in_tube n st b (x (t0 + len * b)).
  Proof.
    intros Hx Ht0 Hb HT Hstart i Hi. pose proof duration_pos as Hlen.
    destruct region_margin as (margin & Hmargin & Hregion).
    destruct (upper_bound_below n (fun i => len * sum (M i) (seq 0 n))) as [L HL].
    assert (Hexpand : forall ps j (s : R),
      is_derive (fun s => at_time (nth j ps []) s) s (value (uderive (expand ps j)) s)).
    { intros. eapply is_derive_ext; [apply value_expand | apply value_derive]. }
    apply (abs_barrier (fun i => i < n)%nat (fun i s => x (t0 + len * s) i - centre st s i)
      (fun i s => len * eval (nth i f []) (x (t0 + len * s)) - value (uderive (u i)) s)
      (fun i s => width st s i) (fun i => value (uderive (e i))) 0 b L margin (finite_below n));
      [exact Hmargin | clear i Hi .. | exact Hi | lra].
    - intros i s Hi Hs. apply derive_minus; [| apply Hexpand].
      apply (derive_affine (fun t => x t i)), Hx; [easy | clear - Ht0 HT Hlen Hs; nra].
    - intros i s _ _. apply Hexpand.
    - rewrite Rmult_0_r, Rplus_0_r. exact Hstart.
    - intros i s excess sign Hi Hs Hexcess Hsign Hall Htouch.
      destruct (Hregion s (x (t0 + len * s))) as [Hin Hcentre];
        [lra | intros j Hj%Hall; lra |].
      pose proof (metzler_bound n _ _ _ Hin Hcentre f (fun l => width st s l + excess) i sign
                    (Hf i) Hsign Hall Htouch) as Hpull.
      rewrite (sum_ext _ (fun l => M i l * width st s l + excess * M i l)), <- sum_plus,
        <- sum_scale in Hpull by (intros; unfold M; ring).
      apply (Rmult_le_compat_l len) in Hpull; [| lra].
      pose proof (defect_sound i s sign Hi ltac:(lra) Hsign).
      pose proof (Rmult_le_compat_r excess _ _ ltac:(lra) (HL i Hi)). lra.
  Qed.
End Soundness.
