(** The witness of a radius, and its checker. *)

From Carlcert Require Export Tube Invariant.

(** The entries of [witness.pieces], which consume a stack of boxes. *)
Inductive ending := At_horizon | In_ball (r : Q) | In_trap (X : box).
Inductive piece := Split (variable : nat) (cut : Q) | Follow (steps : list step) (last : ending).

(** * Polynomials that are well formed *)

Fixpoint ascending (m : monomial) : bool :=
  match m with i :: (j :: _) as w => (i <=? j)%nat && ascending w | _ => true end.

Definition check_degrees (n lo hi : nat) : polynomial -> bool :=
  forallb (fun '(_, m) => ascending m && forallb (fun i => i <? n) m
                          && (lo <=? length m) && (length m <=? hi))%nat%bool.

Lemma ascending_sound m : ascending m = true -> Sorted le m.
Proof.
  induction m as [| i [| j w] IH]; auto. intros [H%Nat.leb_le Hw]%andb_prop. auto.
Qed.

Lemma check_degrees_sound n lo hi p : check_degrees n lo hi p = true -> has_degrees n lo hi p.
Proof.
  unfold check_degrees. rewrite forallb_forall.
  intros H c m [[[A%ascending_sound B]%andb_prop C%Nat.leb_le]%andb_prop D%Nat.leb_le]%H%andb_prop.
  repeat split; auto. rewrite forallb_forall in B. apply Forall_forall. now intros i ?%B%Nat.ltb_lt.
Qed.

Definition check_field (lo : nat) (f : vector_field) : bool :=
  forallb (check_degrees (length f) lo (1 + h f)) f.

Lemma check_field_vanishes f : check_field 1 f = true -> vanishes_at_0 f.
Proof. unfold check_field. rewrite forallb_forall. now intros H p ?%H%check_degrees_sound. Qed.

Lemma check_field_well_scoped lo f : check_field lo f = true -> well_scoped f.
Proof.
  unfold check_field. rewrite forallb_forall. intros H i c m Hin.
  destruct (nth_in_or_default i f []) as [Hp%H%check_degrees_sound | E].
  - now apply (Hp c m).
  - now rewrite E in Hin.
Qed.

(** * The tube lies in the ball *)

Definition fits_between (st : step) (r a b : Q) (i : nat) : bool :=
  let s := uadd (uconst a) (uscale (Qred (b - a)) uvar) in
  let u := compose (nth i (curve st) []) s in
  let room := usub (uconst r) (compose (nth i (error st) []) s) in
  passes (usub room u) && passes (uadd room u).

Fixpoint fits (st : step) (r : Q) (i : nat) (a : Q) (later : list Q) : bool :=
  match later with
  | [] => fits_between st r a 1 i
  | b :: later => fits_between st r a b i && fits st r i b later
  end.

Lemma fits_between_sound st r a b i s : fits_between st r a b i = true -> Q2R a <= s <= Q2R b ->
  Rabs (centre st s i) + width st s i <= Q2R r.
Proof.
  intros [A B]%andb_prop Hs.
  assert (exists w, 0 <= w <= 1 /\ Q2R a + (Q2R b - Q2R a) * w = s) as (w & Hw & E).
  { destruct (Req_dec (Q2R a) (Q2R b)); [exists 0; lra |]. exists ((s - Q2R a) / (Q2R b - Q2R a)).
    split; [split; [nonneg | apply Rle_div_l; lra] | field; lra]. }
  generalize (passes_sound _ w A Hw) (passes_sound _ w B Hw). autorewrite with value.
  rewrite !value_compose. autorewrite with value q2r. rewrite E.
  unfold centre, width, Rabs. destruct Rcase_abs; lra.
Qed.

Lemma fits_sound st r i later s : forall a, fits st r i a later = true -> Q2R a <= s <= 1 ->
  Rabs (centre st s i) + width st s i <= Q2R r.
Proof.
  induction later as [| b later IH]; intros a H Hs.
  - apply (fits_between_sound _ _ _ _ _ _ H). now rewrite Q2R_1.
  - apply andb_prop in H as [A B]. destruct (Rle_dec s (Q2R b)).
    + apply (fits_between_sound _ _ _ _ _ _ A). lra.
    + apply (IH b B). lra.
Qed.

Section Checker.
  Variables (f : vector_field) (H : horizon) (r : Q).
  Let n := length f.

  (** [finish] and [follow] start from the box X at time t0. *)
  Definition finish (X : nat -> range) (t0 : Q) (last : ending) : bool :=
    let through Y := (subset n X Y && subset n Y (cube r))%bool in
    match last, H with
    | At_horizon, Until T => subset n X (cube r) && Qle_bool T t0
    | At_horizon, Forever => false
    | In_ball b, _ => through (cube b) && check_ball f b
    | In_trap Y, _ => through (sides Y) && check_trap f (sides Y)
    end.

  Fixpoint follow (X : nat -> range) (t0 : Q) (steps : list step) (last : ending) : bool :=
    match steps with
    | [] => finish X t0 last
    | st :: steps =>
        subset n X (section st 0) && check_tube f st
        && all_below n (fun i => fits st r i 0 (cuts st))
        && follow (section st 1) (Qred (t0 + duration st)) steps last
    end.

  Definition replace_side (X : nat -> range) (i : nat) (a : range) (j : nat) : range :=
    if (j =? i)%nat then a else X j.

  Fixpoint cover (stack : list (nat -> range)) (pieces : list piece) : bool :=
    match stack, pieces with
    | [], [] => true
    | X :: stack, Split i c :: pieces =>
        cover (replace_side X i (fst (X i), c) :: replace_side X i (c, snd (X i)) :: stack) pieces
    | X :: stack, Follow steps last :: pieces => follow X 0 steps last && cover stack pieces
    | _, _ => false
    end.

  Definition check_radius (X : box) (pieces : list piece) : bool :=
    check_field 0 f && (length X =? n)%nat && cover [sides X] pieces.

  Section Solution.
    Variables (x : R -> point) (t : R).
    Hypotheses (Hf : well_scoped f) (Ht : within H t) (Hx : solves f t x).

    Lemma finish_sound X t0 last : finish X t0 last = true ->
      0 <= Q2R t0 <= t -> inside n X (x (Q2R t0)) -> in_ball n (Q2R r) (x t).
    Proof.
      intros Hcheck Ht0 Hin. apply inside_cube.
      assert (Hthrough : forall Y, (subset n X Y && subset n Y (cube r) = true)%bool ->
                                   points_inward f Y -> inside n (cube r) (x t)).
      { intros Y [Henter Hsmall]%andb_prop HY. apply (subset_sound _ _ _ _ Hsmall).
        apply (invariant_box f Y t x (Q2R t0)); auto; try lra. now apply (subset_sound n X). }
      unfold finish in Hcheck. destruct last; [destruct Ht as [_ HT], H; [| easy] | |];
        apply andb_prop in Hcheck as [A B]; eauto using check_ball_sound, check_trap_sound.
      apply Qle_bool_R in B. replace t with (Q2R t0) by lra. now apply (subset_sound n X).
    Qed.

    Lemma follow_sound steps last : forall X t0, follow X t0 steps last = true ->
      0 <= Q2R t0 <= t -> inside n X (x (Q2R t0)) -> in_ball n (Q2R r) (x t).
    Proof.
      induction steps as [| st steps IH]; intros X t0; cbn [follow].
      - apply finish_sound.
      - intros [[[Hlink Htube]%andb_prop Hfits]%andb_prop Hrest]%andb_prop Ht0 Hin.
        apply (subset_sound _ _ _ _ Hlink), inside_section in Hin. rewrite Q2R_0 in Hin.
        pose proof (duration_pos f st Htube) as Hlen.
        pose proof (fun b => tube f st Hf Htube t x (Q2R t0) b Hx (proj1 Ht0)) as Hstays.
        destruct (Rle_dec (Q2R t0 + Q2R (duration st)) t).
        + apply (IH _ _ Hrest); autorewrite with q2r; [lra |]. apply inside_section.
          rewrite Q2R_1, <- (Rmult_1_r (Q2R (duration st))). apply Hstays; auto; lra.
        + set (s := (t - Q2R t0) / Q2R (duration st)).
          assert (E : Q2R t0 + Q2R (duration st) * s = t) by (unfold s; field; lra).
          assert (Hs : 0 <= s <= 1) by nra. intros i Hi.
          specialize (Hstays s Hs ltac:(lra) Hin i Hi). rewrite E in Hstays.
          apply (all_below_sound _ _ i), (fits_sound _ _ _ _ s) in Hfits; rewrite ?Q2R_0; auto.
          pose proof (Rabs_triang_inv (x t i) (centre st s i)). lra.
    Qed.

    Lemma cover_sound pieces : forall stack, cover stack pieces = true ->
      Exists (fun X => inside n X (x 0)) stack -> in_ball n (Q2R r) (x t).
    Proof.
      induction pieces as [| [i c | steps last] pieces IH]; intros [| X stack] Hcover Hin;
        try easy; apply Exists_cons in Hin.
      - apply (IH _ Hcover). destruct Hin as [Hin | Hin]; [| auto].
        destruct (Rle_dec (x 0 i) (Q2R c)); [left | right; left]; intros j Hj%Hin;
          unfold replace_side; destruct (Nat.eqb_spec j i) as [-> |]; auto;
          unfold encloses in *; simpl; lra.
      - apply andb_prop in Hcover as [Hfollow Hrest]. destruct Hin as [Hin | Hin]; [| eauto].
        apply (follow_sound _ _ _ _ Hfollow); rewrite Q2R_0; [destruct Ht; lra | easy].
    Qed.
  End Solution.

  Theorem check_radius_sound X pieces : check_radius X pieces = true -> radius_at_most f X H r.
  Proof.
    intros [[Hf%check_field_well_scoped Hn%Nat.eqb_eq]%andb_prop Hcover]%andb_prop t x Ht Hbox Hx.
    apply (cover_sound x t Hf Ht Hx _ _ Hcover). left. intros i Hi. apply Hbox.
    rewrite <- surjective_pairing. apply nth_error_nth'. now rewrite Hn.
  Qed.
End Checker.

Lemma larger_radius f X H r u :
  Qle_bool r u = true -> radius_at_most f X H r -> radius_at_most f X H u.
Proof. intros Hu%Qle_bool_R Hr t x Ht Hbox Hx i Hi. specialize (Hr t x Ht Hbox Hx i Hi). lra. Qed.
