(** The witnesses that a radius holds and that it is false, and their checkers. *)

From Carlcert Require Export Path Existence.

(** * Polynomials that are well formed *)

Fixpoint ascending (m : monomial) : bool :=
  match m with i :: (j :: _) as w => (i <=? j)%nat && ascending w | _ => true end.

Definition check_degrees (n lo hi : nat) : polynomial -> bool :=
  forallb (fun '(_, m) => ascending m && indices_below n m
                          && (lo <=? length m) && (length m <=? hi))%nat%bool.

Lemma ascending_sound m : ascending m = true -> Sorted le m.
Proof.
  induction m as [| i [| j w] IH]; auto. intros [H%Nat.leb_le Hw]%andb_prop. auto.
Qed.

Lemma check_degrees_sound n lo hi p : check_degrees n lo hi p = true -> has_degrees n lo hi p.
Proof.
  unfold check_degrees. rewrite forallb_forall.
  intros H c m [[[A%ascending_sound B]%andb_prop C%Nat.leb_le]%andb_prop D%Nat.leb_le]%H%andb_prop.
  repeat split; auto using indices_below_sound.
Qed.

Definition check_field (lo : nat) (f : vector_field) : bool :=
  forallb (check_degrees (length f) lo (1 + h f)) f.

Lemma check_field_vanishes f : check_field 1 f = true -> vanishes_at_0 f.
Proof. unfold check_field. rewrite forallb_forall. now intros H p ?%H%check_degrees_sound. Qed.

Lemma check_field_ordered lo f i c m :
  check_field lo f = true -> In (c, m) (nth i f []) -> ordered (length f) m.
Proof.
  unfold check_field. rewrite forallb_forall. intros H Hin.
  destruct (nth_in_or_default i f []) as [Hp%H%check_degrees_sound | E]; [| now rewrite E in Hin].
  now destruct (Hp c m Hin) as [[? _]%in_basis_iff _].
Qed.

Lemma check_field_well_scoped lo f : check_field lo f = true -> well_scoped f.
Proof. intros H i c m Hin. now apply (check_field_ordered lo f i c m). Qed.

(** * The tube lies in the ball *)

Definition fits (st : step) (r : Q) (i : nat) : bool :=
  between_cuts (fun a b =>
    let u := compose (nth i (curve st) []) (stretch a b) in
    let room := usub (uconst r) (compose (nth i (error st) []) (stretch a b)) in
    passes (usub room u) && passes (uadd room u))%bool 0 (cuts st).

Lemma fits_sound st r i s : fits st r i = true -> 0 <= s <= 1 ->
  Rabs (centre st s i) + width st s i <= Q2R r.
Proof.
  intros H Hs. destruct (between_cuts_sound _ _ s H Hs) as (a & b & w & [A B]%andb_prop & Hw & E).
  generalize (passes_sound _ w A Hw) (passes_sound _ w B Hw). autorewrite with value.
  rewrite !value_compose, E. unfold centre, width, Rabs. destruct Rcase_abs; lra.
Qed.

Section Checker.
  Variables (f : vector_field) (H : horizon) (r : Q).
  Let n := length f.

  (** From the box X at time t0. *)
  Definition finish (X : nat -> range) (t0 : Q) (last : ending) : bool :=
    let through Y := (subset n X Y && subset n Y (cube r))%bool in
    match last, H with
    | At_horizon, Until T => subset n X (cube r) && Qle_bool T t0
    | At_horizon, Forever => false
    | In_ball b, _ => through (cube b) && check_ball f b
    | In_trap Y, _ => through (sides Y) && check_trap f (sides Y)
    end.

  Definition follow (X : nat -> range) (steps : list step) (last : ending) : bool :=
    linked f X steps && forallb (fun st => all_below n (fits st r)) steps
    && finish (last_box X steps) (span steps) last.

  Definition check_radius (X : box) (pieces : list piece) : bool :=
    check_field 0 f && (length X =? n)%nat && cover follow [sides X] pieces.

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
        apply andb_prop in Hcheck as [A B];
        [| now apply (Hthrough _ A), check_ball_sound | now apply (Hthrough _ A), check_trap_sound].
      apply Qle_bool_R in B. replace t with (Q2R t0) by lra. now apply (subset_sound n X).
    Qed.

    Lemma follow_sound X steps last :
      follow X steps last = true -> inside n X (x 0) -> in_ball n (Q2R r) (x t).
    Proof.
      intros [[Hlinked Hfits]%andb_prop Hfinish]%andb_prop Hin. pose proof (proj1 Ht).
      pose proof (span_nonneg _ _ _ Hlinked). destruct (Rle_dec (Q2R (span steps)) t).
      - apply (finish_sound _ _ _ Hfinish); [lra |]. now apply (path_end f x t).
      - destruct (path_during f x t Hf Hx X steps Hlinked Hin t) as (st & s & Hst & _ & Hs & Htube);
          try lra.
        intros i Hi. rewrite forallb_forall in Hfits. apply Hfits in Hst.
        apply (all_below_sound _ _ i), (fits_sound _ _ _ s) in Hst; auto.
        generalize (Htube i Hi) (Rabs_triang_inv (x t i) (centre st s i)). lra.
    Qed.
  End Solution.

  Theorem check_radius_sound X pieces : check_radius X pieces = true -> radius_at_most f X H r.
  Proof.
    intros [[Hf%check_field_well_scoped Hn%Nat.eqb_eq]%andb_prop Hcover]%andb_prop t x Ht Hbox Hx.
    apply in_box_inside in Hbox. rewrite Hn in Hbox.
    destruct (cover_sound _ n (x 0) _ _ Hcover) as (Y & steps & last & ? & ?); [now left |].
    now apply (follow_sound x t Hf Ht Hx Y steps last).
  Qed.
End Checker.

Lemma larger_radius f X H r u :
  Qle_bool r u = true -> radius_at_most f X H r -> radius_at_most f X H u.
Proof. intros Hu%Qle_bool_R Hr t x Ht Hbox Hx i Hi. specialize (Hr t x Ht Hbox Hx i Hi). lra. Qed.

Definition sooner (H H' : horizon) : bool :=
  match H, H' with
  | _, Forever => true
  | Until T, Until T' => Qle_bool T T'
  | Forever, Until _ => false
  end.

Lemma sooner_sound H H' t : sooner H H' = true -> within H t -> within H' t.
Proof.
  intros E [Ht HT]. split; [easy |]. destruct H, H'; try easy. apply Qle_bool_R in E. lra.
Qed.

(** * Solutions exist wherever a witness is accepted *)

Theorem certified_solvable f X H r :
  radius_at_most f X H r -> check_scope f = true -> solvable f X H.
Proof.
  intros Hr Hf%check_scope_sound t x0 Ht Hbox. apply (solution_exists f t x0 (Q2R r) Hf (proj1 Ht)).
  intros s x Hs E. apply Hr; [now apply within_earlier with t | now rewrite E].
Qed.

Theorem path_exists f X steps t x0 : well_scoped f -> linked f X steps = true ->
  0 <= t <= Q2R (span steps) -> inside (length f) X x0 -> exists x, x 0 = x0 /\ solves f t x.
Proof.
  intros Hf Hlinked Ht Hin. destruct (path_bounded f X steps Hf Hlinked) as [r Hr].
  apply (solution_exists f t x0 r Hf (proj1 Ht)). intros s x Hs <-. apply Hr; [lra | easy].
Qed.

(** * One trajectory refutes a radius *)

Record escape := Escape { origin : list Q; route : list step }.

Definition start_box (e : escape) (i : nat) : range := exactly (nth i (origin e) 0%Q).
Definition end_box (e : escape) : nat -> range := last_box (start_box e) (route e).

Definition check_escape f (X : box) (H : horizon) (e : escape) : bool :=
  check_scope f && subset (length X) (start_box e) (sides X)
  && sooner (Until (span (route e))) H && linked f (start_box e) (route e).

Lemma inside_start_box n e : inside n (start_box e) (fun i => Q2R (nth i (origin e) 0%Q)).
Proof. intros i _. now apply encloses_exactly. Qed.

Theorem escape_sound f X H e : check_escape f X H e = true -> exists t x,
  within H t /\ in_box X (x 0) /\ solves f t x /\ inside (length f) (end_box e) (x t).
Proof.
  intros [[[Hf%check_scope_sound Hbox]%andb_prop Htime]%andb_prop Hlinked]%andb_prop.
  set (t := Q2R (span (route e))). pose proof (conj (span_nonneg _ _ _ Hlinked) (Rle_refl t)) as Ht.
  destruct (path_exists f _ _ t _ Hf Hlinked Ht (inside_start_box _ e)) as (x & E & Hx).
  pose proof (fun n => inside_start_box n e) as Hin. rewrite <- E in Hin.
  exists t, x. split; [exact (sooner_sound _ _ _ Htime Ht) |].
  split; [now apply in_box_inside, (subset_sound _ _ _ _ Hbox) |].
  split; [easy | now apply (path_end f x t)].
Qed.

(** One of the trajectories ends with an |x_i| that is at least a level which passes [test]. *)
Definition check_level f X H (escapes : list escape) (test : Q -> bool) : bool :=
  existsb (fun e => if existsb (fun i => test (least (end_box e i))) (seq 0 (length f))
                    then check_escape f X H e else false) escapes.

Lemma level_sound f X H escapes test : check_level f X H escapes test = true ->
  exists level t x i, test level = true /\ within H t /\ in_box X (x 0) /\ solves f t x /\
                      (i < length f)%nat /\ 0 <= Q2R level <= Rabs (x t i).
Proof.
  intros (e & _ & He)%existsb_exists. destruct existsb eqn:E in He; [| easy].
  apply existsb_exists in E as (i & [_ Hi]%in_seq & Htest).
  apply escape_sound in He as (t & x & Ht & Hbox & Hx & Hend).
  exists (least (end_box e i)), t, x, i. auto 8 using least_le.
Qed.

Theorem certified_excess f X H r escapes :
  check_level f X H escapes (fun level => negb (Qle_bool level r)) = true -> radius_exceeds f X H r.
Proof.
  intros (level & t & x & i & Habove & ? & ? & ? & ? & ?)%level_sound.
  apply Bool.negb_true_iff, Qle_bool_false_R in Habove.
  exists t, x, i. do 4 (split; [easy |]). lra.
Qed.

Theorem excess_refutes f X H r : radius_exceeds f X H r -> ~ radius_at_most f X H r.
Proof.
  intros (t & x & i & Ht & Hbox & Hx & Hi & ?) Hr. specialize (Hr t x Ht Hbox Hx i Hi). lra.
Qed.

Theorem certified_level f X H q escapes : check_level f X H escapes (Qle_bool q) = true ->
  forall r, radius_at_most f X H r -> (q <= r)%Q.
Proof.
  intros (level & t & x & i & ?%Qle_bool_R & Ht & Hbox & Hx & Hi & ?)%level_sound r Hr.
  specialize (Hr t x Ht Hbox Hx i Hi). apply Rle_Qle. lra.
Qed.
