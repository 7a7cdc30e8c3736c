(** Variables that the truncation does not lift. A problem without them is the case n = length f. *)

From Carlcert Require Export Sizes.

(** * The two parts of a monomial *)

Lemma power_parts n x m : power x m = power x (coefficient_part n m) * power x (state_part n m).
Proof.
  induction m as [| i m IH]; simpl; [ring |]. rewrite Nat.ltb_antisym, IH.
  destruct (n <=? i)%nat; simpl; ring.
Qed.

Lemma only_states n m :
  Forall (fun i => i < n)%nat m -> state_part n m = m /\ coefficient_part n m = [].
Proof.
  induction 1 as [| i m Hi _ [A B]]; [easy |]. simpl.
  now rewrite (proj2 (Nat.ltb_lt i n)), leb_correct_conv, A, B.
Qed.

Lemma state_part_ordered N n m : ordered N m -> ordered n (state_part n m).
Proof.
  intros [Hs%(Sorted_StronglySorted Nat.le_trans) _]. split.
  - apply StronglySorted_Sorted. induction Hs as [| i m _ IH Hi]; simpl; [constructor |].
    destruct (i <? n)%nat; [constructor; [| exact (incl_Forall (incl_filter _ _) Hi)] |]; easy.
  - apply Forall_forall. now intros i [_ ?%Nat.ltb_lt]%filter_In.
Qed.

Lemma coefficient_part_agree N n x y m : ordered N m -> (forall i, (n <= i < N)%nat -> x i = y i) ->
  power x (coefficient_part n m) = power y (coefficient_part n m).
Proof.
  intros [_ Hm] H. induction Hm as [| i m Hi _ IH]; simpl; [easy |].
  destruct (Nat.leb_spec n i); simpl; now rewrite IH, ?H.
Qed.

Lemma ordered_wider n N m : (n <= N)%nat -> ordered n m -> ordered N m.
Proof. intros H [Hs Hm]. split; [easy |]. revert Hm. apply Forall_impl. lia. Qed.

Definition in_order (n : nat) (p : polynomial) := forall c m, In (c, m) p -> ordered n m.

Lemma lie_in_order f m :
  check_field 0 f = true -> ordered (length f) m -> in_order (length f) (lie f m).
Proof.
  intros Hf. induction m as [| i w IH]; [easy |]. intros (Hi & Hw & _)%ordered_cons c m.
  intros [([d v] & [= _ <-] & Hin)%in_map_iff | ([d v] & [= _ <-] & Hin)%in_map_iff]%in_app_or.
  - eauto using product_ordered, check_field_ordered.
  - apply insert_ordered; [easy | now apply (IH Hw d)].
Qed.

(** * The truncation *)

Lemma constant_stays f n D T x z t : solves_lift f n D T x z -> 0 <= t <= T -> z t [] = 1.
Proof.
  intros Hz Ht. destruct (Hz []) as [E H]; [repeat split; simpl; auto; lia |].
  rewrite (constant_function (fun s => z s [])); [easy | easy |]. intros. apply H. lra.
Qed.

(** The coefficients are continuous, so the truncation is a linear system that has a solution. *)
Theorem lift_exists f n D T x : (check_field 0 f && (n <=? length f)%nat = true)%bool ->
  0 <= T -> solves f T x -> exists z, solves_lift f n D T x z.
Proof.
  intros [Hf Hn%Nat.leb_le]%andb_prop HT Hx.
  set (A m t u := substitute (lie f m) (lifted n D (x (clamp 0 T t)) u)).
  destruct (basis_solution n D T A (power (x 0))) as [z Hz]; unfold A in *.
  - intros m [Hm%(ordered_wider _ _ _ Hn) _]%in_basis_iff.
    apply (tame_substitute _ _ (fun t => lifted n D (x (clamp 0 T t)))).
    intros c v [_ Hv]%(lie_in_order f m Hf Hm). unfold lifted. apply tame_scale.
    + intros t. apply (incl_Forall (incl_filter (fun i => n <=? i)%nat v)) in Hv.
      unfold coefficient_part. induction Hv as [| i w Hi _ IH]; [apply continuous_const |].
      apply (continuous_mult (fun t => x (clamp 0 T t) i)); [| easy].
      apply (continuous_comp (clamp 0 T) (fun s => x s i)); [apply clamp_continuous |].
      eapply derive_continuous, Hx; [easy | now apply clamp_between].
    + destruct (_ <=? D)%nat; [apply tame_unknown | apply tame_const].
  - exists z. intros m [H0 H]%Hz. split; [easy |]. intros t Ht. specialize (H t Ht).
    now rewrite clamp_inside in H.
Qed.

Definition well_posed f n (X : box) (w : measure) (D : nat) : bool :=
  check_field 0 f && (n <=? length f)%nat && (length X =? length f)%nat && (1 <=? D)%nat
  && match w with Observable g => check_degrees (length f) 0 (degree g) g | State _ => true end.

Lemma well_posed_sound f n X w D : well_posed f n X w D = true ->
  check_field 0 f = true /\ (n <= length f)%nat /\ length X = length f /\ (1 <= D)%nat /\
  match w with Observable g => in_order (length f) g | State _ => True end.
Proof.
  intros [[[[? ?%Nat.leb_le]%andb_prop ?%Nat.eqb_eq]%andb_prop ?%Nat.leb_le]%andb_prop
          Hg]%andb_prop.
  do 4 (split; [easy |]). destruct w; [| easy].
  now intros c m [[? _]%in_basis_iff _]%(check_degrees_sound _ _ _ _ Hg).
Qed.

Lemma well_posed_lift f n X w D T x : well_posed f n X w D = true ->
  0 <= T -> solves f T x -> exists z, solves_lift f n D T x z.
Proof. intros (Hf & Hn%Nat.leb_le & _)%well_posed_sound. apply lift_exists. now rewrite Hf. Qed.

(** * Without coefficients *)

Lemma substitute_lifted n D p x z :
  in_order n p -> substitute p (lifted n D x z) = substitute (truncate D p) z.
Proof.
  intros Hp. rewrite substitute_truncate. apply sum_ext. intros [c m] [_ [A B]%only_states]%Hp.
  unfold lifted. rewrite A, B. simpl. ring.
Qed.

Lemma plain_question f X w D : well_posed f (length f) X w D = true ->
  (forall T x z, solves_truncation f D T (x 0) z <-> solves_lift f (length f) D T x z) /\
  forall x z, error_in w (length f) D x z = lift_error w (length f) D x z.
Proof.
  intros (Hf & _ & _ & _ & Hg)%well_posed_sound. split.
  - intros T x z. split; intros H m Hm; destruct (H m Hm) as [H0 Hrate]; (split; [easy |]);
      intros t Ht%Hrate; apply in_basis_iff in Hm as [Hm%(lie_in_order f m Hf) _];
      now rewrite substitute_lifted in *.
  - intros x z. destruct w; simpl; now rewrite ?substitute_lifted.
Qed.

(** * The ranges of the coefficients *)

(** They are constant, or tubes of their own equations stay in a box. *)
Inductive ranges := Steady | Varying (K : box) (pieces : list piece).

Section Ranges.
  Variables (f : vector_field) (n : nat) (X : box) (H : horizon).
  Let N := length f.
  Let frozen := map (fun i => if (i <? n)%nat then [] else nth i f []) (seq 0 N).

  Definition coefficient_range (r : ranges) (i : nat) : range :=
    match r with Steady => sides X i | Varying K _ => sides K (i - n) end.

  Definition check_ranges (r : ranges) : bool :=
    match r, H with
    | Steady, _ =>
      forallb (fun i => match nth i f [] with [] => true | _ => false end) (seq n (N - n))
    | Varying _ pieces, Until T =>
        forallb (forallb (fun '(_, m) => forallb (Nat.leb n) m)) frozen
        && check_pieces frozen X T pieces
        && forallb (fun i => let '(lo, hi) := coefficient_range r i in
             check_always frozen X pieces [Nonnegative ((- lo, [])%Q :: single i)]
             && check_always frozen X pieces [Nonnegative ((hi, []) :: negated (single i))])
           (seq n (N - n))
    | _, Forever => false
    end.

  Theorem check_ranges_sound r t x i : check_ranges r = true -> length X = N ->
    within H t -> in_box X (x 0) -> solves f t x -> (n <= i < N)%nat ->
    encloses (coefficient_range r i) (x t i).
  Proof.
    unfold check_ranges. intros Hcheck HX Ht Hbox Hx Hi.
    assert (Hin : In i (seq n (N - n))) by (apply in_seq; lia).
    destruct r as [| K pieces]; [| destruct H as [T |]; [| easy]].
    { rewrite forallb_forall in Hcheck. apply Hcheck in Hin.
      rewrite (constant_function (fun s => x s i)); [| apply Ht |].
      - apply in_box_inside in Hbox. apply Hbox. lia.
      - intros s Hs. specialize (Hx i s (proj2 Hi) Hs). now destruct (nth i f []). }
    apply andb_prop in Hcheck as [[Hown Hpieces]%andb_prop Hall].
    rewrite forallb_forall in Hown, Hall.
    set (y s l := if (l <? n)%nat then x 0 l else x s l).
    assert (Hy : solves frozen t y).
    { intros l s Hl Hs. pose proof (Hown _ (nth_In frozen [] Hl)) as Hterms. revert Hl Hterms.
      unfold frozen at 1. rewrite map_length, seq_length. intros Hl. unfold frozen, y at 1.
      rewrite !nth_map_seq, forallb_forall by easy.
      destruct (l <? n)%nat; intros Hterms; [apply derive_const |].
      eapply derive_eq; [now apply Hx |]. apply sum_ext. intros [c m] Hm%Hterms. f_equal.
      induction m as [| j m IH]; [easy |]. apply andb_prop in Hm as [Hj Hm]. simpl.
      unfold y at 1. now rewrite Nat.ltb_antisym, Hj, IH. }
    assert (Hy0 : in_box X (y 0)) by (intros l; unfold y; destruct (l <? n)%nat; apply Hbox).
    apply Hall in Hin. destruct (coefficient_range _ i) as [lo hi]. apply andb_prop in Hin as [A B].
    apply (always_sound _ _ _ _ Hpieces _ t y), Exists_cons in A, B; auto.
    destruct A as [A | ?%Exists_nil], B as [B | ?%Exists_nil]; try easy. revert A B.
    cbn [satisfies].
    rewrite eval_cons, eval_single, eval_cons, eval_negated, eval_single, Q2R_opp.
    unfold y, encloses.
    rewrite (proj2 (Nat.ltb_ge i n)) by easy. simpl. lra.
  Qed.
End Ranges.
