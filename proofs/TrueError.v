(** Enclosures of the true error, from tubes of the joint system. *)

From Carlcert Require Export Joint.

Section Claims.
  Variables (f : vector_field) (n : nat) (X : box) (w : measure) (D : nat).
  Let N := length f.
  Let F := joint_field f n D.
  Let XF := joint_starts n D X.
  Let p := match w with State p => p | _ => Sup end.
  Let k := match w with State _ => n | _ => 1%nat end.
  Let d i := deviation f n D match w with Observable g => g | State _ => single i end.

  Definition check_error_question : bool :=
    well_posed f n X w D && all_below k (fun i => scoped (length F) (d i)).

  (** Where the test passes on a box of the joint system, the error has the property. *)
  Definition error_implies test (P : R -> Prop) :=
    implies (length F) test (fun y => P (size p k (fun i => eval (d i) y))).

  Definition check_error_size pieces (u : Q) : bool := check_size F XF pieces p k d u.

  Hypothesis Hquestion : check_error_question = true.
  Let Hposed := proj1 (andb_prop _ _ Hquestion).

  Lemma outputs_scoped i : (i < k)%nat -> uses_variables (length F) (d i).
  Proof.
    intros Hi. apply scoped_sound, (all_below_sound _ _ i (proj2 (andb_prop _ _ Hquestion)) Hi).
  Qed.

  Definition error_at_most_implies q : error_implies _ (fun e => e <= Q2R q) :=
    at_most_sound _ p k d outputs_scoped q.
  Definition error_at_least_implies q : error_implies _ (fun e => Q2R q <= e) :=
    at_least_sound _ p k d outputs_scoped q.
  Definition error_above_implies q : error_implies _ (fun e => Q2R q < e) :=
    above_sound _ p k d outputs_scoped q.

  Lemma error_is_size t x z : 0 <= t -> solves_lift f n D t x z ->
    lift_error w n D (x t) (z t) = size p k (fun i => eval (d i) (joint_point f n D (x t) (z t))).
  Proof.
    intros Ht Hz. destruct (well_posed_sound _ _ _ _ _ Hposed) as (_ & Hn & _ & HD & Hg).
    pose proof (constant_stays f n D t x z t Hz ltac:(lra)) as Hone. unfold d, p, k.
    clear Hposed Hquestion d p k.
    destruct w as [g | p]; [simpl; now rewrite eval_deviation, Rmax_left by auto using Rabs_pos |].
    apply size_ext. intros i Hi.
    assert (Hsingle : forall M, (n <= M)%nat -> in_order M (single i)).
    { intros M HM c m [[= _ <-] | []]. repeat constructor. lia. }
    rewrite eval_deviation, substitute_lifted, eval_single by auto.
    destruct D; [lia |]. unfold substitute. simpl. rewrite Q2R_1. ring.
  Qed.

  Lemma joint_solution t x z : solves f t x -> solves_lift f n D t x z ->
    solves F t (fun s => joint_point f n D (x s) (z s)).
  Proof. apply joint_solves; apply (well_posed_sound _ _ _ _ _ Hposed). Qed.

  Lemma starts_in_box t x z : in_box X (x 0) -> solves_lift f n D t x z ->
    in_box XF (joint_point f n D (x 0) (z 0)).
  Proof.
    intros Hbox Hz. apply (in_joint_starts f n D X (x 0)); [| easy | now apply joint_start with t].
    apply (well_posed_sound _ _ _ _ _ Hposed).
  Qed.

  Lemma from_joint t x0 y : y 0 = (fun i => if (i <? N)%nat then x0 i else 0) -> solves F t y ->
    exists x, x 0 = x0 /\ solves f t x.
  Proof.
    intros E Hy%joint_prefix. exists (fun s i => if (i <? N)%nat then y s i else x0 i). split.
    - apply FunctionalExtensionality.functional_extensionality. intros i. rewrite E.
      now destruct (i <? N)%nat.
    - intros i s Hi Hs. rewrite (proj2 (Nat.ltb_lt i N) Hi). eapply derive_eq; [now apply Hy |].
      apply (eval_agree N); [| now intros l ->%Nat.ltb_lt].
      apply (check_field_well_scoped 0), (well_posed_sound _ _ _ _ _ Hposed).
  Qed.

  Section Every.
    Variables (T : Q) (pieces : list piece).
    Hypothesis Hpieces : check_pieces F XF T pieces = true.

    Theorem joint_solvable : solvable f X (Until T).
    Proof.
      intros t x0 Ht Hbox.
      destruct (pieces_solvable Hpieces t (fun i => if (i <? N)%nat then x0 i else 0) Ht)
        as (y & E & Hy); [| now apply from_joint with y].
      apply (in_joint_starts f n D X x0); auto. apply (well_posed_sound _ _ _ _ _ Hposed).
    Qed.

    Theorem supremum_sound u t x z : check_error_size pieces u = true ->
      within (Until T) t -> in_box X (x 0) -> solves f t x -> solves_lift f n D t x z ->
      lift_error w n D (x t) (z t) <= Q2R u.
    Proof.
      intros Hcheck Ht Hbox Hx Hz. rewrite (error_is_size t x z (proj1 Ht) Hz).
      exact (check_size_sound _ _ _ _ _ _ _ _ t (fun s => joint_point f n D (x s) (z s))
               Hpieces Hcheck Ht (starts_in_box t x z Hbox Hz) (joint_solution t x z Hx Hz)).
    Qed.

    Theorem final_sound lo test P t x z : error_implies test P ->
      check_finally XF T pieces lo test = true -> Q2R lo <= t <= Q2R T ->
      in_box X (x 0) -> solves f t x -> solves_lift f n D t x z -> P (lift_error w n D (x t) (z t)).
    Proof.
      intros HP Hcheck Ht Hbox Hx Hz.
      destruct (finally_sound _ _ _ _ Hpieces _ _ t (fun s => joint_point f n D (x s) (z s)) Hcheck)
        as (H0 & Y & Htest & Hin); eauto using starts_in_box, joint_solution.
      rewrite (error_is_size t x z H0 Hz). now apply (HP Y).
    Qed.
  End Every.

  (** The errors start at 0, so Y matters only in the variables of f. *)
  Definition check_error_route test (Y : nat -> range) (steps : list step) (lo hi : Q) : bool :=
    check_route F test (fun i => if (i <? N)%nat then Y i else exactly 0) steps lo hi.

  Theorem error_route_sound test P Y steps lo hi t x0 : error_implies test P ->
    check_error_route test Y steps lo hi = true -> 0 <= t -> Q2R lo <= t <= Q2R hi ->
    inside N Y x0 -> exists x z, x 0 = x0 /\ solves f t x /\ solves_lift f n D t x z /\
                                 P (lift_error w n D (x t) (z t)).
  Proof.
    intros HP Hcheck H0 Ht Hin. set (y0 i := if (i <? N)%nat then x0 i else 0).
    assert (Hy0 : inside (length F) (fun i => if (i <? N)%nat then Y i else exactly 0) y0).
    { intros i _. unfold y0. destruct (Nat.ltb_spec i N); [auto | apply encloses_exactly, Q2R_0]. }
    destruct (route_sound _ _ _ _ _ _ t y0 Hcheck H0 Ht Hy0) as [(y & E & Hy) Hend].
    destruct (from_joint t x0 y E Hy) as (x & Ex & Hx).
    destruct (well_posed_lift _ _ _ _ _ t x Hposed H0 Hx) as [z Hz]. exists x, z.
    do 3 (split; [easy |]). rewrite (error_is_size t x z H0 Hz).
    destruct (Hend (fun s => joint_point f n D (x s) (z s))) as (Z & ? & ?);
      [| now apply joint_solution | now apply (HP Z)].
    intros i Hi. rewrite (joint_start f n D t x z Hz), Ex. now apply Hy0.
  Qed.
End Claims.
Arguments error_at_most_implies {f n X w D}.
Arguments error_at_least_implies {f n X w D}.
Arguments error_above_implies {f n X w D}.

(** * Without coefficients *)

Definition check_question f := check_error_question f (length f).

Section Plain.
  Context {f : vector_field} {X : box} {w : measure} {D : nat}.
  Hypothesis Hquestion : check_question f X w D = true.
  Let n := length f.
  Let Hplain := plain_question f X w D (proj1 (andb_prop _ _ Hquestion)).

  Definition at_most_implies := error_at_most_implies Hquestion.
  Definition at_least_implies := error_at_least_implies Hquestion.
  Definition above_implies := error_above_implies Hquestion.

  Section Every.
    Context {T : Q} {pieces : list piece}.
    Hypothesis Hpieces : check_pieces (joint f D) (joint_box f D X) T pieces = true.

    Theorem certified_error_solvable : solvable f X (Until T).
    Proof. exact (joint_solvable _ _ _ _ _ Hquestion _ _ Hpieces). Qed.

    Theorem certified_supremum u : check_error_size f n X w D pieces u = true ->
      forall t x z, within (Until T) t -> in_box X (x 0) -> solves f t x ->
      solves_truncation f D t (x 0) z -> error_in w n D (x t) (z t) <= Q2R u.
    Proof.
      intros Hcheck t x z Ht Hbox Hx Hz%Hplain. unfold n. rewrite (proj2 Hplain).
      now apply (supremum_sound _ _ _ _ _ Hquestion _ _ Hpieces).
    Qed.

    Theorem certified_final {test P} : error_implies f n w D test P ->
      check_finally (joint_box f D X) T pieces T test = true -> every_error f X w D (Q2R T) P.
    Proof.
      intros HP Hcheck x z Hbox Hx Hz%Hplain. rewrite (proj2 Hplain).
      apply (final_sound _ _ _ _ _ Hquestion _ _ Hpieces T test); auto. lra.
    Qed.
  End Every.

  Definition check_error_escape test (T : Q) (e : escape) : bool :=
    Qle_bool 0 T && subset (length X) (start_box e) (sides X)
    && check_error_route f n D test (start_box e) (route e) T T.

  Theorem certified_some_final T e {test P} : error_implies f n w D test P ->
    check_error_escape test T e = true -> some_error f X w D (Q2R T) P.
  Proof.
    intros HP [[H0%Qle_bool_R Hbox]%andb_prop Hroute]%andb_prop. rewrite Q2R_0 in H0.
    destruct (error_route_sound _ _ _ _ _ Hquestion _ _ _ _ _ _ (Q2R T) _ HP Hroute H0
      ltac:(lra) (inside_start_box _ e)) as (x & z & E & Hx & Hz%Hplain & Herror).
    exists x, z. rewrite (proj2 Hplain). split; [| easy]. rewrite E.
    apply in_box_inside, (subset_sound _ _ _ _ Hbox), inside_start_box.
  Qed.

  Theorem certified_some_time H e {test P} : error_implies f n w D test P ->
    (sooner (Until (span (route e))) H && check_error_escape test (span (route e)) e = true)%bool ->
    exists t, within H t /\ some_error f X w D t P.
  Proof.
    intros HP [Hsoon Hcheck]%andb_prop. exists (Q2R (span (route e))).
    split; [| now apply (certified_some_final _ e HP)]. apply (sooner_sound _ _ _ Hsoon).
    apply andb_prop in Hcheck as [[H0%Qle_bool_R _]%andb_prop _]. rewrite Q2R_0 in H0. split; lra.
  Qed.
End Plain.
