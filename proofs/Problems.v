(** Claims about problems with real starting values, real times and coefficients. A certificate
    encloses the first two in rationals, and the rest is the tube rule again. *)

From Carlcert Require Export TrueError Expression.

(** * Real boxes *)

(** The box X contains the problem's starting values, and the box Y shares a point with them. *)
Definition enclosed_by (q : problem) (X : box) : Prop :=
  Forall2 (fun s a => Q2R (fst a) <= fst s /\ snd s <= Q2R (snd a)) (starts q) X.
Definition met_by (q : problem) (Y : box) : Prop :=
  length (starts q) = length (equations q) /\
  Forall2 (fun s a => (fst s <= snd s /\ fst s <= Q2R (snd a)) /\
                      Q2R (fst a) <= snd s /\ Q2R (fst a) <= Q2R (snd a)) (starts q) Y.

(** Proves these, and comparisons of times. *)
Ltac enclose bits :=
  unfold enclosed_by, met_by;
  repeat lazymatch goal with
         | |- Forall2 ?R ?l ?m =>
             let l := eval hnf in l in let m := eval hnf in m in change (Forall2 R l m);
             constructor; cbn [fst snd]
         | |- _ /\ _ => split
         | |- _ = _ => reflexivity
         | |- _ <= _ => compare_reals bits
         end.

Lemma enclosed_sound q X x0 : enclosed_by q X -> starts_in q x0 -> in_box X x0.
Proof.
  unfold enclosed_by, starts_in, in_box. intros H. revert x0.
  induction H as [| [lo hi] a l m Hside _ IH]; intros x0 Hx [| i] u v E; try easy.
  - injection E as ->. specialize (Hx O lo hi eq_refl). simpl in Hside. lra.
  - now apply (IH (fun j => x0 (S j)) (fun j => Hx (S j))).
Qed.

Lemma met_sound q Y :
  met_by q Y -> exists x0, starts_in q x0 /\ inside (length (equations q)) (sides Y) x0.
Proof.
  intros [<- H]. exists (fun i => Rmax (fst (nth i (starts q) (0, 0))) (Q2R (fst (sides Y i)))).
  unfold starts_in, inside, sides, encloses.
  induction H as [| s a l m Hside _ [A B]]; [split; [now intros [|] | easy] |].
  split; intros [| i]; simpl; auto.
  - intros lo hi [= ->]. simpl in *. apply Rmax_case_strong; lra.
  - intros _. apply Rmax_case_strong; lra.
  - intros Hi. apply B. lia.
Qed.

Lemma solvable_sound q X H (times : R -> Prop) : enclosed_by q X -> solvable (equations q) X H ->
  (forall t, 0 <= t -> times t -> within H t) -> has_solutions q times.
Proof.
  intros HX Hsolvable Htimes t x0 H0 Ht Hx0.
  destruct (Hsolvable t x0) as (x & <- & Hx); eauto using enclosed_sound. now exists x.
Qed.

Lemma before_end {T lo hi} :
  Q2R lo <= T <= Q2R hi -> forall t, 0 <= t -> up_to T t -> within (Until hi) t.
Proof. unfold up_to. split; lra. Qed.

Lemma without_end t : 0 <= t -> for_ever t -> within Forever t.
Proof. easy. Qed.

(** * The size of the states on a box *)

Section Size.
  Variables (N n : nat) (q : Q).

  Let of_states test P :
    ((forall i, (i < n)%nat -> uses_variables N (single i)) ->
     implies N test (fun y => P (size Sup n (fun i => eval (single i) y)))) ->
    implies N (fun Y => (n <=? N)%nat && test Y)%bool (fun y => P (size Sup n y)).
  Proof.
    intros H Y y [Hn%Nat.leb_le Htest]%andb_prop Hy.
    rewrite (size_ext _ _ y (fun i => eval (single i) y)) by (intros; now rewrite eval_single).
    apply H with Y; auto. intros i Hi c m [[= _ <-] | []]. repeat constructor. lia.
  Qed.

  Definition size_at_least_implies :=
    of_states _ (fun e => Q2R q <= e) (fun H => at_least_sound N Sup n single H q).
  Definition size_above_implies :=
    of_states _ (fun e => Q2R q < e) (fun H => above_sound N Sup n single H q).
End Size.

(** * Every solution *)

Section Every.
  Context {q : problem} {X : box} {T : R} {lo hi : Q} {pieces : list piece}.
  Hypotheses (HX : enclosed_by q X) (HT : Q2R lo <= T <= Q2R hi).
  Let f := equations q.
  Let n := states q.

  Section States.
    Hypothesis Hpieces : check_pieces f X hi pieces = true.

    Theorem problem_solvable : has_solutions q (up_to T).
    Proof.
      apply (solvable_sound q X _ _ HX (pieces_solvable Hpieces)). eauto using @before_end.
    Qed.

    Theorem problem_radius r : check_size f X pieces Sup n single r = true ->
      always q (up_to T) (fun x => size Sup n x <= Q2R r).
    Proof.
      intros H t x (H0 & Ht & Hstart & Hx).
      rewrite (size_ext _ _ (x t) (fun i => eval (single i) (x t)))
        by (intros; now rewrite eval_single).
      eapply check_size_sound; eauto using @before_end, enclosed_sound.
    Qed.

    Theorem problem_safe set : check_always f X pieces (map contrary set) = true ->
      ~ sometimes q (up_to T) (fun x => Forall (satisfies x) set).
    Proof.
      intros H (t & x & (H0 & Ht & Hstart & Hx) & Hset). apply (certified_safe Hpieces set H).
      exists t, x. eauto 6 using @before_end, enclosed_sound.
    Qed.

    Theorem problem_state Z :
      check_finally X hi pieces lo (lies_in (length f) Z) = true -> always q (eq T) (in_box Z).
    Proof.
      intros H t x (_ & <- & Hstart & Hx).
      destruct (finally_sound _ _ _ _ Hpieces _ _ T x H) as (_ & Y & ? & ?);
        eauto using enclosed_sound, lies_in_sound.
    Qed.
  End States.

  Context {w : measure} {D : nat}.
  Hypothesis Hquestion : check_error_question f n X w D = true.
  Hypothesis Hpieces : check_pieces (joint_field f n D) (joint_starts n D X) hi pieces = true.

  Theorem problem_error_solvable : has_solutions q (up_to T).
  Proof.
    apply (solvable_sound q X _ _ HX (joint_solvable _ _ _ _ _ Hquestion _ _ Hpieces)).
    eauto using @before_end.
  Qed.

  Theorem problem_error u : check_error_size f n X w D pieces u = true ->
    error_always q (up_to T) w D (fun e => e <= Q2R u).
  Proof.
    intros H t x z (H0 & Ht & Hstart & Hx).
    apply (supremum_sound _ _ _ _ _ Hquestion _ _ Hpieces); eauto using @before_end, enclosed_sound.
  Qed.

  Theorem problem_final_error {test P} : error_implies f n w D test P ->
    check_finally (joint_starts n D X) hi pieces lo test = true -> error_always q (eq T) w D P.
  Proof.
    intros HP H t x z (_ & <- & Hstart & Hx).
    apply (final_sound _ _ _ _ _ Hquestion _ _ Hpieces lo test); eauto using enclosed_sound.
  Qed.
End Every.

(** * Some solution *)

(** One of the times lies between two rationals. *)
Definition one_of (times : R -> Prop) (lo hi : Q) := exists t, times t /\ Q2R lo <= t <= Q2R hi.

Lemma at_end {T lo hi} : Q2R lo <= T <= Q2R hi -> one_of (eq T) lo hi.
Proof. now exists T. Qed.

Lemma by_then (t : Q) {T} : Q2R t <= T -> one_of (up_to T) t t.
Proof. exists (Q2R t). split; [easy | lra]. Qed.

Lemma at_last (t : Q) : one_of for_ever t t.
Proof. exists (Q2R t). split; [easy | lra]. Qed.

Section Some.
  Context {q : problem} {Y : box} {times : R -> Prop} {lo hi : Q}.
  Hypotheses (HY : met_by q Y) (Htimes : one_of times lo hi).
  Variable steps : list step.
  Let f := equations q.

  Theorem problem_sometimes {test P} : implies (length f) test P ->
    (Qle_bool 0 lo && check_route f test (sides Y) steps lo hi = true)%bool -> sometimes q times P.
  Proof.
    intros HP [H0%Qle_bool_R H]%andb_prop. rewrite Q2R_0 in H0.
    destruct (met_sound q Y HY) as (x0 & Hstart & Hin), Htimes as (t & Ht & Hrange).
    destruct (route_sound _ _ _ _ _ _ t x0 H) as [(x & <- & Hx) Hend]; auto; [lra |].
    destruct (Hend x Hin Hx) as (Z & ? & ?). exists t, x. split; [split; [lra | easy] | eauto].
  Qed.

  Theorem problem_error_sometimes {X w D}
    (Hquestion : check_error_question f (states q) X w D = true)
    {test P} : error_implies f (states q) w D test P ->
    (Qle_bool 0 lo && check_error_route f (states q) D test (sides Y) steps lo hi = true)%bool ->
    error_sometimes q times w D P.
  Proof.
    intros HP [H0%Qle_bool_R H]%andb_prop. rewrite Q2R_0 in H0.
    destruct (met_sound q Y HY) as (x0 & Hstart & Hin), Htimes as (t & Ht & Hrange).
    destruct (error_route_sound _ _ _ _ _ Hquestion _ _ _ _ _ _ t x0 HP H)
      as (x & z & <- & Hx & Hz);
      auto; [lra |].
    exists t, x, z. split; [split; [lra |] |]; easy.
  Qed.
End Some.
