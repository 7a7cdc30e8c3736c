(** Steps in a row, and the pieces that cover a box: what every witness of a trajectory shares. *)

From Carlcert Require Export Tube.

Definition span (steps : list step) : Q :=
  fold_right (fun st s => Qred (duration st + s)) 0%Q steps.

Fixpoint last_box (X : nat -> range) (steps : list step) : nat -> range :=
  match steps with [] => X | st :: steps => last_box (section st 1) steps end.

Fixpoint linked f (X : nat -> range) (steps : list step) : bool :=
  match steps with
  | [] => true
  | st :: steps =>
    subset (length f) X (section st 0) && check_tube f st && linked f (section st 1) steps
  end.

Lemma span_cons st steps : Q2R (span (st :: steps)) = Q2R (duration st) + Q2R (span steps).
Proof.
  change (span (st :: steps)) with (Qred (duration st + span steps)). now autorewrite with q2r.
Qed.

Lemma span_nonneg f steps : forall X, linked f X steps = true -> 0 <= Q2R (span steps).
Proof.
  induction steps as [| st steps IH]; intros X; [simpl; rewrite Q2R_0; lra |].
  intros [[_ H%duration_pos]%andb_prop Hrest%IH]%andb_prop. rewrite span_cons. lra.
Qed.

(** x is in the tube of a checked step of the list. *)
Definition in_some_tube f (steps : list step) (x : point) : Prop :=
  exists st s, In st steps /\ check_tube f st = true /\ 0 <= s <= 1 /\ in_tube (length f) st s x.

Lemma last_box_in_tube f steps x : forall X, steps <> [] -> linked f X steps = true ->
  inside (length f) (last_box X steps) x -> in_some_tube f steps x.
Proof.
  induction steps as [| st steps IH]; [easy |]. intros X _ [[_ Htube]%andb_prop Hrest]%andb_prop Hx.
  destruct steps as [| next steps].
  - apply (inside_section _ st 1) in Hx. rewrite Q2R_1 in Hx. exists st, 1. simpl.
    repeat split; auto; lra.
  - destruct (IH _ ltac:(easy) Hrest Hx) as (st' & s & ? & ?). exists st', s.
    split; [now right | easy].
Qed.

Section Solution.
  Variables (f : vector_field) (x : R -> point) (T : R).
  Hypotheses (Hf : well_scoped f) (Hx : solves f T x).
  Let n := length f.

  Lemma one_step X st t0 : subset n X (section st 0) = true -> check_tube f st = true ->
    0 <= t0 -> inside n X (x t0) -> let t1 := t0 + Q2R (duration st) in
    (t1 <= T -> inside n (section st 1) (x t1)) /\
    forall t, t0 <= t <= t1 -> t <= T -> exists s, 0 <= s <= 1 /\ in_tube n st s (x t).
  Proof.
    intros Hlink Htube Ht0 Hin%(subset_sound _ _ _ _ Hlink)%inside_section. rewrite Q2R_0 in Hin.
    pose proof (duration_pos f st Htube) as Hlen.
    pose proof (fun b => tube f st Hf Htube T x t0 b Hx Ht0) as Hstays. split.
    - intros HT. apply inside_section. rewrite Q2R_1, <- (Rmult_1_r (Q2R (duration st))).
      apply Hstays; auto; lra.
    - intros t Ht HT. set (s := (t - t0) / Q2R (duration st)).
      assert (E : t0 + Q2R (duration st) * s = t) by (unfold s; field; lra).
      assert (Hs : 0 <= s <= 1) by nra. exists s. rewrite <- E. split; [| apply Hstays]; auto; lra.
  Qed.

  Lemma path_from steps t : forall X t0, linked f X steps = true -> 0 <= t0 <= t -> t <= T ->
    inside n X (x t0) ->
    (t0 + Q2R (span steps) <= t -> inside n (last_box X steps) (x (t0 + Q2R (span steps)))) /\
    (t < t0 + Q2R (span steps) -> in_some_tube f steps (x t)).
  Proof.
    induction steps as [| st steps IH]; intros X t0.
    { simpl. rewrite Q2R_0, Rplus_0_r. split; [easy | lra]. }
    intros [[Hlink Htube]%andb_prop Hrest]%andb_prop Ht0 Ht Hin.
    destruct (one_step X st t0 Hlink Htube (proj1 Ht0) Hin) as [Hend Hduring].
    pose proof (duration_pos f st Htube). pose proof (span_nonneg _ _ _ Hrest).
    rewrite span_cons, <- Rplus_assoc. destruct (Rle_dec (t0 + Q2R (duration st)) t).
    - destruct (IH _ (t0 + Q2R (duration st)) Hrest) as [A B]; try apply Hend; try lra.
      split; [exact A |]. intros (st' & s & ? & ?)%B. exists st', s. simpl. auto.
    - split; [lra | intros _]. destruct (Hduring t) as (s & ? & ?); try lra.
      exists st, s. simpl. auto.
  Qed.

  Variables (X : nat -> range) (steps : list step).
  Hypotheses (Hlinked : linked f X steps = true) (Hstart : inside n X (x 0)).

  Theorem path_end : Q2R (span steps) <= T -> inside n (last_box X steps) (x (Q2R (span steps))).
  Proof.
    intros HT. pose proof (span_nonneg _ _ _ Hlinked). rewrite <- (Rplus_0_l (Q2R _)).
    apply (path_from steps T X 0); auto; lra.
  Qed.

  Theorem path_during t : 0 <= t <= T -> t < Q2R (span steps) -> in_some_tube f steps (x t).
  Proof. intros Ht Hspan. apply (path_from steps t X 0); auto; lra. Qed.
End Solution.

Lemma tube_in_region f st s x :
  check_tube f st = true -> 0 <= s <= 1 -> in_tube (length f) st s x ->
  inside (length f) (sides (region st)) x /\ inside (length f) (sides (region st)) (centre st s).
Proof.
  intros (margin & Hmargin & H)%region_margin Hs Hx. apply H; [easy |]. intros i Hi%Hx. lra.
Qed.

Lemma boxes_bounded n (boxes : list (nat -> range)) :
  exists r, forall X x, In X boxes -> inside n X x -> in_ball n r x.
Proof.
  induction boxes as [| Y boxes [r IH]]; [now exists 0 |].
  destruct (upper_bound_below n (fun i => Q2R (largest (Y i)))) as [L HL].
  exists (Rmax r L). intros X x [<- | HX] Hx i Hi; apply Rmax_Rle; [right | left; now apply (IH X)].
  exact (Rle_trans _ _ _ (largest_ge _ _ (Hx i Hi)) (HL i Hi)).
Qed.

Theorem path_bounded f X steps : well_scoped f -> linked f X steps = true -> exists r,
  forall t x, 0 <= t <= Q2R (span steps) -> inside (length f) X (x 0) -> solves f t x ->
  in_ball (length f) r (x t).
Proof.
  intros Hf Hlinked.
  destruct (boxes_bounded (length f) (last_box X steps :: map (fun st => sides (region st)) steps))
    as [r Hr].
  exists r. intros t x [Ht [Hbefore | ->]] Hstart Hx.
  - destruct (path_during f x t Hf Hx X steps Hlinked Hstart t) as (st & s & Hin & ? & ? & ?);
      try lra.
    apply (Hr (sides (region st))); [right; now apply (in_map (fun st => sides (region st))) |].
    now apply (tube_in_region f st s).
  - eapply Hr; [now left |]. eapply path_end; eauto. lra.
Qed.

(** [test] holds on each interval between a, the later cuts and 1. *)
Fixpoint between_cuts (test : Q -> Q -> bool) (a : Q) (later : list Q) : bool :=
  match later with [] => test a 1%Q | b :: later => test a b && between_cuts test b later end.

(** Maps [0, 1] to [a, b]. *)
Definition stretch (a b : Q) : upoly := uadd (uconst a) (uscale (Qred (b - a)) uvar).

Lemma between_cuts_sound test later s : between_cuts test 0 later = true -> 0 <= s <= 1 ->
  exists a b w, test a b = true /\ 0 <= w <= 1 /\ value (stretch a b) w = s.
Proof.
  intros H Hs. assert (exists a b, test a b = true /\ Q2R a <= s <= Q2R b) as (a & b & Htest & Hab).
  { rewrite <- Q2R_0 in Hs. revert H Hs. generalize 0%Q.
    induction later as [| b later IH]; intros a H Hs.
    - exists a, 1%Q. now rewrite Q2R_1.
    - apply andb_prop in H as [A B].
      destruct (Rle_dec s (Q2R b)); [exists a, b; split; [easy |] | apply (IH b B)]; lra. }
  exists a, b. unfold stretch. destruct (Req_dec (Q2R a) (Q2R b));
    [exists 0 | exists ((s - Q2R a) / (Q2R b - Q2R a))]; autorewrite with value q2r;
    (split; [easy |]); [lra |].
  split; [split; [nonneg | apply Rle_div_l; lra] | field; lra].
Qed.

(** * Pieces *)

(** The entries of [witness.pieces], which consume a stack of boxes. *)
Inductive ending := At_horizon | In_ball (r : Q) | In_trap (X : box).
Inductive piece := Split (variable : nat) (cut : Q) | Follow (steps : list step) (last : ending).

Definition replace_side (X : nat -> range) (i : nat) (a : range) (j : nat) : range :=
  if (j =? i)%nat then a else X j.

Section Cover.
  Variable leaf : (nat -> range) -> list step -> ending -> bool.

  Fixpoint cover (stack : list (nat -> range)) (pieces : list piece) : bool :=
    match stack, pieces with
    | [], [] => true
    | X :: stack, Split i c :: pieces =>
        cover (replace_side X i (fst (X i), c) :: replace_side X i (c, snd (X i)) :: stack) pieces
    | X :: stack, Follow steps last :: pieces => leaf X steps last && cover stack pieces
    | _, _ => false
    end.

  Theorem cover_sound n x pieces : forall stack, cover stack pieces = true ->
    Exists (fun X => inside n X x) stack ->
    exists X steps last, leaf X steps last = true /\ inside n X x.
  Proof.
    induction pieces as [| [i c | steps last] pieces IH]; intros [| X stack] Hcover Hin;
      try easy; apply Exists_cons in Hin.
    - apply (IH _ Hcover). destruct Hin as [Hin | Hin]; [| auto].
      destruct (Rle_dec (x i) (Q2R c)); [left | right; left]; intros j Hj%Hin;
        unfold replace_side; destruct (Nat.eqb_spec j i) as [-> |]; auto;
        unfold encloses in *; simpl; lra.
    - apply andb_prop in Hcover as [Hleaf Hrest]. destruct Hin as [Hin | Hin]; eauto.
  Qed.
End Cover.

Lemma cover_both a b pieces :
  forall stack, cover a stack pieces = true -> cover b stack pieces = true ->
  cover (fun X steps last => a X steps last && b X steps last)%bool stack pieces = true.
Proof.
  induction pieces as [| [i c | steps last] pieces IH]; intros [| X stack]; simpl; auto.
  intros [-> ?]%andb_prop [-> ?]%andb_prop. now apply IH.
Qed.

Lemma in_box_inside X x : in_box X x <-> inside (length X) (sides X) x.
Proof.
  split.
  - intros H i Hi. apply H. rewrite <- surjective_pairing. now apply nth_error_nth'.
  - intros H i lo hi E. assert (Hi : (i < length X)%nat) by (apply nth_error_Some; congruence).
    apply H in Hi. unfold sides in Hi. now rewrite (nth_error_nth _ _ _ E) in Hi.
Qed.
