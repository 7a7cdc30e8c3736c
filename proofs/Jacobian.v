(** Rational intervals, and the Metzler majorant of the Jacobian on a box. Difference quotients
    take the place of the mean value theorem. *)

From Carlcert Require Export Lie.

Definition range := (Q * Q)%type.
Definition encloses (a : range) (y : R) := Q2R (fst a) <= y <= Q2R (snd a).
Definition inside (n : nat) (X : nat -> range) (x : point) :=
  forall i, (i < n)%nat -> encloses (X i) (x i).
Definition sides (X : box) (i : nat) : range := nth i X (0, 0)%Q.

Definition exactly (q : Q) : range := (q, q).
Definition range_add (a b : range) : range := (Qred (fst a + fst b), Qred (snd a + snd b)).
Definition range_scale (c : Q) (a : range) : range :=
  let u := (c * fst a)%Q in let v := (c * snd a)%Q in (Qmin u v, Qmax u v).
Definition range_mul (a b : range) : range :=
  let u := range_scale (fst a) b in let v := range_scale (snd a) b in
  (Qmin (fst u) (fst v), Qmax (snd u) (snd v)).

Lemma encloses_exactly q y : Q2R q = y -> encloses (exactly q) y.
Proof. unfold encloses; simpl; lra. Qed.

Lemma encloses_add a b x y : encloses a x -> encloses b y -> encloses (range_add a b) (x + y).
Proof. unfold encloses, range_add. cbn [fst snd]. autorewrite with q2r. lra. Qed.

Lemma encloses_scale c a y : encloses a y -> encloses (range_scale c a) (Q2R c * y).
Proof.
  unfold encloses, range_scale. cbn [fst snd]. autorewrite with q2r. intros H.
  unfold Rmin, Rmax. destruct Rle_dec, (Rle_dec 0 (Q2R c)); nra.
Qed.

Lemma encloses_mul a b x y : encloses a x -> encloses b y -> encloses (range_mul a b) (x * y).
Proof.
  intros Hx Hy. generalize (encloses_scale (fst a) b y Hy) (encloses_scale (snd a) b y Hy).
  unfold range_mul. generalize (range_scale (fst a) b) (range_scale (snd a) b). intros u v.
  clear Hy. unfold encloses in *. cbn [fst snd]. autorewrite with q2r. intros Hu Hv.
  assert (Q2R (fst a) * y <= x * y <= Q2R (snd a) * y \/
          Q2R (snd a) * y <= x * y <= Q2R (fst a) * y)
    by (clear - Hx; destruct (Rle_dec 0 y); [left | right]; nra).
  apply Rmin_case_strong; apply Rmax_case_strong; lra.
Qed.

(** The range of a polynomial, from those of its monomials. *)
Definition range_sum (F : monomial -> range) : polynomial -> range :=
  fold_right (fun '(c, m) => range_add (range_scale c (F m))) (exactly 0).

Lemma encloses_sum F z p :
  (forall c m, In (c, m) p -> encloses (F m) (z m)) -> encloses (range_sum F p) (substitute p z).
Proof.
  induction p as [| [c m] p IH]; intros H; [apply encloses_exactly, Q2R_0 |].
  apply encloses_add; [apply encloses_scale, (H c), in_eq | eauto using in_cons].
Qed.

(** The largest and the least absolute value in a range. *)
Definition largest (a : range) : Q := Qmax (- fst a) (snd a).
Definition least (a : range) : Q := Qmax 0 (Qmax (fst a) (- snd a)).

Lemma largest_ge a y : encloses a y -> Rabs y <= Q2R (largest a).
Proof.
  unfold encloses, largest. autorewrite with q2r. intros. apply Rabs_le, Rmax_case_strong; lra.
Qed.

Lemma least_le a y : encloses a y -> 0 <= Q2R (least a) <= Rabs y.
Proof.
  unfold encloses, least. autorewrite with q2r. unfold Rmax, Rabs.
  repeat destruct Rle_dec; destruct Rcase_abs; lra.
Qed.

Definition uses_variables (n : nat) (p : polynomial) :=
  forall c m, In (c, m) p -> Forall (fun i => i < n)%nat m.
Definition well_scoped (f : vector_field) := forall i, uses_variables (length f) (nth i f []).

Definition scoped (n : nat) : polynomial -> bool := forallb (fun '(_, m) => indices_below n m).

Lemma scoped_sound n p : scoped n p = true -> uses_variables n p.
Proof. unfold scoped. rewrite forallb_forall. now intros H c m ?%H%indices_below_sound. Qed.

Definition check_scope (f : vector_field) : bool := forallb (scoped (length f)) f.

Lemma check_scope_sound f : check_scope f = true -> well_scoped f.
Proof.
  unfold check_scope. rewrite forallb_forall. intros H i.
  destruct (nth_in_or_default i f []) as [?%H%scoped_sound | ->]; easy.
Qed.

Section Slopes.
  Variables (n : nat) (X : nat -> range).

  Fixpoint power_range (m : monomial) : range :=
    match m with [] => exactly 1 | i :: w => range_mul (X i) (power_range w) end.
  Fixpoint slope_range (l : nat) (m : monomial) : range :=
    match m with
    | [] => exactly 0
    | i :: w => range_add (if (l =? i)%nat then power_range w else exactly 0)
                          (range_mul (X i) (slope_range l w))
    end.
  Definition polynomial_range := range_sum power_range.
  Definition partial_range (l : nat) := range_sum (slope_range l).

  Definition metzler (f : vector_field) (i l : nat) : Q :=
    let a := partial_range l (nth i f []) in
    if (l =? i)%nat then snd a else largest a.

  Variables (x u : point).
  Hypotheses (Hx : inside n X x) (Hu : inside n X u).

  Fixpoint slope (l : nat) (m : monomial) : R :=
    match m with
    | [] => 0
    | i :: w => (if (l =? i)%nat then power x w else 0) + u i * slope l w
    end.

  Lemma power_difference m : Forall (fun i => i < n)%nat m ->
    power x m - power u m = sum (fun l => slope l m * (x l - u l)) (seq 0 n).
  Proof.
    induction 1 as [| i w Hi _ IH]; simpl; [rewrite sum_zero; intros; ring |].
    transitivity (power x w * (x i - u i) + u i * (power x w - power u w)); [ring |].
    rewrite IH, <- (sum_single (fun l => power x w * (x l - u l)) i n Hi), sum_scale, sum_plus.
    apply sum_ext. intros l _. destruct (l =? i)%nat; ring.
  Qed.

  Lemma eval_difference p : uses_variables n p ->
    eval p x - eval p u = sum (fun l => substitute p (slope l) * (x l - u l)) (seq 0 n).
  Proof.
    unfold eval. rewrite substitute_minus. unfold substitute.
    induction p as [| [c m] p IH]; intros Hp; simpl; [rewrite sum_zero; intros; ring |].
    rewrite IH by (intros ? ? ?; eapply Hp; right; eassumption).
    rewrite power_difference, sum_scale, sum_plus by (eapply Hp; now left).
    apply sum_ext. intros; ring.
  Qed.

  Lemma encloses_power m : Forall (fun i => i < n)%nat m -> encloses (power_range m) (power x m).
  Proof. induction 1; [apply encloses_exactly, Q2R_1 | apply encloses_mul; auto]. Qed.

  Lemma encloses_slope l m :
    Forall (fun i => i < n)%nat m -> encloses (slope_range l m) (slope l m).
  Proof.
    pose proof (encloses_exactly _ _ Q2R_0). induction 1; [easy |].
    apply encloses_add; [destruct (l =? _)%nat | apply encloses_mul]; auto using encloses_power.
  Qed.

  Lemma encloses_eval p : uses_variables n p -> encloses (polynomial_range p) (eval p x).
  Proof. intros Hp. apply encloses_sum. eauto using encloses_power. Qed.

  Lemma encloses_partial l p :
    uses_variables n p -> encloses (partial_range l p) (substitute p (slope l)).
  Proof. intros Hp. apply encloses_sum. eauto using encloses_slope. Qed.

  (** Where x - u is within E and touches it in component i, M E bounds the pull outward. *)
  Theorem metzler_bound (f : vector_field) (E : nat -> R) i s :
    uses_variables n (nth i f []) -> is_sign s ->
    (forall l, (l < n)%nat -> Rabs (x l - u l) <= E l) -> s * (x i - u i) = E i ->
    s * (eval (nth i f []) x - eval (nth i f []) u) <=
    sum (fun l => Q2R (metzler f i l) * E l) (seq 0 n).
  Proof.
    intros Hp Hs HE Htouch. rewrite eval_difference, sum_scale by easy. apply sum_le.
    intros l [_ Hl%HE]%in_seq. pose proof (encloses_partial l _ Hp) as [Hlow Hhigh].
    unfold metzler. destruct (Nat.eqb_spec l i) as [-> |].
    - pose proof (Rle_trans _ _ _ (Rabs_pos _) Hl) as Hpos.
      apply (Rmult_le_compat_r _ _ _ Hpos) in Hhigh. rewrite <- Htouch in *. lra.
    - eapply Rle_trans; [now apply sign_le_abs |]. rewrite Rabs_mult.
      apply Rmult_le_compat; auto using Rabs_pos. now apply largest_ge.
  Qed.
End Slopes.
