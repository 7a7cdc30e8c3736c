(** Polynomial inequalities along a tube and at its end: the state at T, and safety. *)

From Carlcert Require Export Radius.

(** * Arithmetic of polynomials *)

Definition negated : polynomial -> polynomial := map (fun '(c, m) => ((- c)%Q, m)).
Definition squared (p : polynomial) : polynomial :=
  flat_map (fun '(c, m) => map (fun '(d, w) => ((c * d)%Q, m ++ w)) p) p.

Lemma eval_negated p x : eval (negated p) x = - eval p x.
Proof.
  induction p as [| [c m] p IH]; simpl negated; rewrite ?eval_nil, ?eval_cons, ?IH, ?Q2R_opp; ring.
Qed.

Lemma eval_squared p x : eval (squared p) x = eval p x ^ 2.
Proof.
  assert (Hrow : forall c m q,
    eval (map (fun '(d, w) => ((c * d)%Q, m ++ w)) q) x = Q2R c * power x m * eval q x).
  { induction q as [| [d w] q IH]; cbn [map];
      rewrite ?eval_nil, ?eval_cons, ?IH, ?Q2R_mult, ?power_app; ring. }
  transitivity (sum (fun '(c, m) => eval p x * (Q2R c * power x m)) p).
  - unfold squared. rewrite eval_flat_map. apply sum_ext. intros [c m] _. rewrite Hrow. ring.
  - rewrite <- Rsqr_pow2. unfold Rsqr, eval at 3, substitute. rewrite sum_scale. apply sum_ext.
    now intros [c m].
Qed.

(** * On a box *)

(** Where the test passes on a box, all of its points have the property. *)
Definition implies (N : nat) (test : (nat -> range) -> bool) (P : point -> Prop) :=
  forall Y y, test Y = true -> inside N Y y -> P y.

Definition side (c : inequality) := match c with Positive q | Nonnegative q => q end.

Definition holds_on_box n (X : nat -> range) (c : inequality) : bool :=
  let low := fst (polynomial_range X (side c)) in
  scoped n (side c) && match c with Positive _ => negb (Qle_bool low 0) | _ => Qle_bool 0 low end.

Lemma holds_on_box_sound n X c x : holds_on_box n X c = true -> inside n X x -> satisfies x c.
Proof.
  intros [Hc%scoped_sound H]%andb_prop Hx. destruct (encloses_eval n X x Hx _ Hc) as [Hlow _].
  destruct c; [apply Bool.negb_true_iff, Qle_bool_false_R in H | apply Qle_bool_R in H];
    rewrite Q2R_0 in H; simpl in *; lra.
Qed.

Lemma set_implies N set :
  implies N (fun Y => forallb (holds_on_box N Y) set) (fun y => Forall (satisfies y) set).
Proof.
  intros Y y H Hy. rewrite forallb_forall in H. apply Forall_forall. eauto using holds_on_box_sound.
Qed.

Definition lies_in (n : nat) (Z : box) (Y : nat -> range) : bool :=
  (length Z <=? n)%nat && subset (length Z) Y (sides Z).

Lemma lies_in_sound n Z Y x : lies_in n Z Y = true -> inside n Y x -> in_box Z x.
Proof.
  intros [Hn%Nat.leb_le HY]%andb_prop Hin. apply in_box_inside, (subset_sound _ _ _ _ HY).
  intros i Hi. apply Hin. lia.
Qed.

(** * On a tube: q(x) >= q(u) - sum of G_l e_l, where G_l bounds the slope on the region *)

Definition holds_on_tube n (st : step) (s : upoly) (c : inequality) : bool :=
  let on ps i := compose (nth i ps []) s in
  let drift l := let G := largest (partial_range (sides (region st)) l (side c)) in
                 if Qeq_bool G 0 then uconst 0 else uscale G (on (error st) l) in
  let low := usub (along (side c) (on (curve st))) (usum drift (seq 0 n)) in
  scoped n (side c) && match c with Positive _ => passes_strictly low | _ => passes low end.

Lemma holds_on_tube_sound f st s w c x : check_tube f st = true -> 0 <= w <= 1 ->
  0 <= value s w <= 1 -> in_tube (length f) st (value s w) x ->
  holds_on_tube (length f) st s c = true -> satisfies x c.
Proof.
  intros Hst Hw Hs Hx. destruct (tube_in_region f st _ x Hst Hs Hx) as [Hin Hcentre].
  unfold holds_on_tube. set (low := usub _ _). intros [Hc%scoped_sound H]%andb_prop.
  assert (Hlow : value low w <= eval (side c) x).
  { unfold low. rewrite value_sub, value_sum, (value_along _ _ (centre st (value s w)))
      by (intros; apply value_compose).
    set (drift := sum _ _).
    enough (Rabs (eval (side c) x - eval (side c) (centre st (value s w))) <= drift)
      as ?%Rabs_le_between by lra.
    rewrite (eval_difference (length f)) by easy. apply sum_abs_le. intros l [_ Hl%Hx]%in_seq.
    pose proof (largest_ge _ _ (encloses_partial _ _ _ _ Hin Hcentre l _ Hc)) as HG.
    rewrite Rabs_mult. eapply Rle_trans; [apply Rmult_le_compat; eauto using Rabs_pos |].
    destruct Qeq_bool eqn:E; autorewrite with value; [| rewrite value_compose; apply Rle_refl].
    apply Qeq_bool_eq, Qeq_eqR in E. rewrite E, Q2R_0. lra. }
  destruct c; simpl in *.
  - generalize (locally_singleton _ _ (passes_strictly_sound _ H) w Hw). lra.
  - generalize (passes_sound _ w H Hw). lra.
Qed.

(** * At a time that is known to lie between lo and hi *)

(** The test sees the last box if the steps end exactly then, and otherwise a step's region. *)
Fixpoint ends_with (test : (nat -> range) -> bool) X (steps : list step) (lo hi : Q) : bool :=
  match steps with
  | [] => Qle_bool hi 0 && test X
  | st :: later =>
      let d := duration st in
      if Qle_bool d lo then ends_with test (section st 1) later (Qred (lo - d)) (Qred (hi - d))
      else Qle_bool hi d && test (sides (region st))
  end.

Lemma ends_with_sound f test x t steps : well_scoped f -> solves f t x -> forall X lo hi t0,
  linked f X steps = true -> ends_with test X steps lo hi = true -> 0 <= t0 <= t ->
  Q2R lo <= t - t0 <= Q2R hi -> inside (length f) X (x t0) ->
  exists Y, test Y = true /\ inside (length f) Y (x t).
Proof.
  intros Hf Hx. induction steps as [| st steps IH]; intros X lo hi t0; cbn [linked ends_with].
  { intros _ [Hhi%Qle_bool_R ?]%andb_prop Ht0 Ht. rewrite Q2R_0 in Hhi. replace t0 with t by lra.
    eauto. }
  intros [[Hlink Htube]%andb_prop Hrest]%andb_prop Hends Ht0 Ht Hin.
  destruct (one_step f x t Hf Hx X st t0 Hlink Htube (proj1 Ht0) Hin) as [Hend Hduring].
  pose proof (duration_pos f st Htube).
  destruct (Qle_bool _ lo) eqn:E; [apply Qle_bool_R in E |].
  - apply (IH _ _ _ (t0 + Q2R (duration st)) Hrest Hends); rewrite ?Q2R_red, ?Q2R_minus;
      try apply Hend; lra.
  - apply andb_prop in Hends as [Hhi%Qle_bool_R Htest]. eexists. split; [exact Htest |].
    destruct (Hduring t) as (s & ? & ?); try lra. now apply (tube_in_region f st s).
Qed.

(** * One solution from a box *)

Definition check_route f test X (steps : list step) (lo hi : Q) : bool :=
  check_scope f && Qle_bool hi (span steps) && linked f X steps && ends_with test X steps lo hi.

Theorem route_sound f test X steps lo hi t x0 : check_route f test X steps lo hi = true ->
  0 <= t -> Q2R lo <= t <= Q2R hi -> inside (length f) X x0 ->
  (exists x, x 0 = x0 /\ solves f t x) /\
  forall y, inside (length f) X (y 0) -> solves f t y ->
            exists Y, test Y = true /\ inside (length f) Y (y t).
Proof.
  intros [[[Hf%check_scope_sound Hspan%Qle_bool_R]%andb_prop Hlinked]%andb_prop Hends]%andb_prop
    H0 Ht Hin. split.
  - apply (path_exists f X steps); auto; lra.
  - intros y Hy0 Hy. apply (ends_with_sound f test y t steps Hf Hy X lo hi 0); auto; lra.
Qed.

(** * Every solution from a box *)

Section Pieces.
  Variables (f : vector_field) (X : box) (T : Q) (pieces : list piece).
  Let n := length f.

  Definition check_pieces : bool :=
    check_scope f && (length X =? n)%nat
    && cover (fun Y steps _ => linked f Y steps && Qle_bool T (span steps))%bool [sides X] pieces.

  (** At every time, one inequality of the clause holds. *)
  Definition check_always (clause : list inequality) : bool :=
    cover (fun Y steps _ =>
      match steps with
      | [] => existsb (holds_on_box n Y) clause
      | _ => forallb (fun st => between_cuts (fun a b =>
               existsb (holds_on_tube n st (stretch a b)) clause) 0 (cuts st)) steps
      end) [sides X] pieces.

  (** At any time from lo to T. *)
  Definition check_finally (lo : Q) (test : (nat -> range) -> bool) : bool :=
    Qle_bool 0 lo && cover (fun Y steps _ => ends_with test Y steps lo T) [sides X] pieces.

  Hypothesis Hpieces : check_pieces = true.

  Lemma some_leaf leaf x0 : cover leaf [sides X] pieces = true -> in_box X x0 ->
    well_scoped f /\ exists Y steps last, leaf Y steps last = true /\ inside n Y x0 /\
                                          linked f Y steps = true /\ Q2R T <= Q2R (span steps).
  Proof.
    apply andb_prop in Hpieces as [[Hf%check_scope_sound Hn%Nat.eqb_eq]%andb_prop Hcover].
    intros Hleaf Hbox%in_box_inside. rewrite Hn in Hbox. split; [easy |].
    destruct (cover_sound _ n x0 _ _ (cover_both _ _ _ _ Hleaf Hcover))
      as (Y & steps & last & [? [? ?%Qle_bool_R]%andb_prop]%andb_prop & ?); [now left |].
    now exists Y, steps, last.
  Qed.

  Theorem pieces_solvable : solvable f X (Until T).
  Proof.
    intros t x0 [Ht HT] Hbox. pose proof (proj2 (andb_prop _ _ Hpieces)) as Hcover.
    destruct (some_leaf _ x0 Hcover Hbox) as (Hf & Y & steps & _ & _ & Hin & Hlinked & Hspan).
    apply (path_exists f Y steps); auto; lra.
  Qed.

  Theorem always_sound clause t x : check_always clause = true ->
    within (Until T) t -> in_box X (x 0) -> solves f t x -> Exists (satisfies (x t)) clause.
  Proof.
    intros Hcover [Ht HT] Hbox Hx. apply Exists_exists.
    destruct (some_leaf _ _ Hcover Hbox) as (Hf & Y & steps & _ & Hleaf & Hin & Hlinked & Hspan).
    destruct steps as [| first later] eqn:E.
    - simpl in Hspan. rewrite Q2R_0 in Hspan. replace t with 0 by lra.
      apply existsb_exists in Hleaf as (c & ? & ?). eauto using holds_on_box_sound.
    - rewrite <- E in *. assert (in_some_tube f steps (x t)) as (st & s & Hst & Htube & Hs & Hnear).
      { destruct (Rlt_dec t (Q2R (span steps))); [eapply path_during; eauto; lra |].
        apply (last_box_in_tube f steps _ Y); [now rewrite E | easy |].
        replace t with (Q2R (span steps)) by lra. apply (path_end f x t); auto; lra. }
      rewrite forallb_forall in Hleaf.
      destruct (between_cuts_sound _ _ s (Hleaf st Hst) Hs)
        as (a & b & w & (c & ? & ?)%existsb_exists & Hw & <-).
      eauto using holds_on_tube_sound.
  Qed.

  Theorem finally_sound lo test t x : check_finally lo test = true -> Q2R lo <= t <= Q2R T ->
    in_box X (x 0) -> solves f t x -> 0 <= t /\ exists Y, test Y = true /\ inside n Y (x t).
  Proof.
    intros [H0%Qle_bool_R Hcover]%andb_prop Ht Hbox Hx. rewrite Q2R_0 in H0. split; [lra |].
    destruct (some_leaf _ _ Hcover Hbox) as (Hf & Y & steps & _ & Hends & Hin & Hlinked & _).
    apply (ends_with_sound f test x t steps Hf Hx Y lo T 0); auto; lra.
  Qed.

  Theorem certified_state Z : check_finally T (lies_in n Z) = true -> ends_in f X T Z.
  Proof.
    intros H x Hbox Hx. destruct (finally_sound _ _ (Q2R T) x H) as (_ & Y & ? & ?); auto; [lra |].
    now apply (lies_in_sound n Z Y).
  Qed.

  Definition contrary (c : inequality) : inequality :=
    match c with Positive q => Nonnegative (negated q) | Nonnegative q => Positive (negated q) end.

  Theorem certified_safe set :
    check_always (map contrary set) = true -> ~ reaches f X (Until T) set.
  Proof.
    intros H (t & x & Ht & Hbox & Hx & Hall). rewrite Forall_forall in Hall.
    generalize (always_sound _ t x H Ht Hbox Hx). rewrite Exists_map, Exists_exists.
    intros (c & Hc%Hall & Hnot). destruct c; simpl in *; rewrite eval_negated in Hnot; lra.
  Qed.
End Pieces.
Arguments pieces_solvable {f X T pieces}.
Arguments certified_state {f X T pieces}.
Arguments certified_safe {f X T pieces}.

Theorem certified_entry f X H set e :
  (check_escape f X H e && forallb (holds_on_box (length f) (end_box e)) set = true)%bool ->
  reaches f X H set.
Proof.
  intros [(t & x & Ht & Hbox & Hx & Hend)%escape_sound Hset]%andb_prop. exists t, x.
  do 3 (split; [easy |]). exact (set_implies _ _ _ _ Hset Hend).
Qed.
