(** Sets that no solution leaves: the rules [ball] and [trap] of a certificate. *)

From Carlcert Require Export Jacobian.

(** On each face of the box, the field does not point outward. *)
Definition points_inward (f : vector_field) (X : nat -> range) :=
  forall i u, (i < length f)%nat -> inside (length f) X u ->
  (u i = Q2R (snd (X i)) -> eval (nth i f []) u <= 0) /\
  (u i = Q2R (fst (X i)) -> 0 <= eval (nth i f []) u).

Definition clamp (lo hi y : R) := Rmax lo (Rmin hi y).

Ltac by_cases := unfold clamp, Rmax, Rmin; repeat destruct Rle_dec; lra.

(** A point just outside the box is compared with the nearest point of the box. *)
Theorem invariant_box f X T x t0 t : well_scoped f -> points_inward f X -> solves f T x ->
  0 <= t0 -> t0 <= t <= T -> inside (length f) X (x t0) -> inside (length f) X (x t).
Proof.
  intros Hf Hinward Hx Ht0 Ht Hstart. set (n := length f) in *.
  set (lo i := Q2R (fst (X i))). set (hi i := Q2R (snd (X i))).
  set (wide i := (fst (X i) - 1, snd (X i) + 1)%Q).
  destruct (upper_bound_below n (fun i => sum (fun l => Q2R (metzler wide f i l)) (seq 0 n)))
    as [L HL].
  enough (H : forall i t, (i < n)%nat -> t0 <= t <= T ->
                Rabs (x t i - (lo i + hi i) / 2) <= (hi i - lo i) / 2).
  { intros i Hi. generalize (H i t Hi Ht). rewrite Rabs_le_between'. unfold encloses, lo, hi. lra. }
  clear t Ht. change (forall i, (i < n)%nat -> lo i <= x t0 i <= hi i) in Hstart.
  refine (abs_barrier _ (fun i t => x t i - (lo i + hi i) / 2)
    (fun i t => eval (nth i f []) (x t) - 0) (fun i _ => (hi i - lo i) / 2) (fun _ _ => 0)
    t0 T L 1 (finite_below n) Rlt_0_1 _ _ _ _).
  - intros i t Hi Ht. apply derive_minus; [apply Hx; [easy | lra] | apply derive_const].
  - intros. apply derive_const.
  - intros i Hi%Hstart. apply Rabs_le. lra.
  - intros i t e s Hi Ht He Hs Hall Hface. setoid_rewrite Rabs_le_between' in Hall.
    set (u l := clamp (lo l) (hi l) (x t l)).
    assert (Hu : inside n X u).
    { intros l Hl%Hstart. change (lo l <= u l <= hi l). unfold u. by_cases. }
    assert (Hui : s * (x t i - u i) = e /\ u i = (lo i + hi i) / 2 + s * (hi i - lo i) / 2).
    { specialize (Hstart i Hi). unfold u. destruct Hs as [-> | ->]; by_cases. }
    assert (Hpull : s * (eval (nth i f []) (x t) - eval (nth i f []) u)
                    <= sum (fun l => Q2R (metzler wide f i l) * e) (seq 0 n)).
    { apply (metzler_bound n wide (x t) u); try easy; try apply Hf; intros l Hl;
        generalize (Hall l Hl) (Hstart l Hl) (Hu l Hl); unfold encloses, wide; cbn [fst snd];
        autorewrite with q2r; fold (lo l) (hi l); intros; try lra.
      apply Rabs_le. unfold u. by_cases. }
    rewrite (sum_ext _ (fun l => e * Q2R (metzler wide f i l))), <- sum_scale in Hpull
      by (intros; ring).
    pose proof (Rmult_le_compat_l e _ _ ltac:(lra) (HL i Hi)).
    destruct (Hinward i u Hi Hu) as [Hup Hdown]. fold (lo i) (hi i) in Hup, Hdown.
    destruct Hs as [-> | ->]; [specialize (Hup ltac:(lra)) | specialize (Hdown ltac:(lra))]; lra.
Qed.

(** * The ball *)

Definition cube (r : Q) (_ : nat) : range := (- r, r)%Q.

Lemma inside_cube n r x : inside n (cube r) x <-> in_ball n (Q2R r) x.
Proof.
  split; intros H i Hi%H; revert Hi; unfold encloses; simpl; now rewrite Q2R_opp, Rabs_le_between.
Qed.

(** A bound on the outward speed that a term gives x_i on the faces |x_i| = r. *)
Definition outward (r : Q) (i : nat) (c : Q) (m : monomial) : Q :=
  if same m [i] then c * r else Qabs c * Qpow r (length m).

Definition check_ball (f : vector_field) (r : Q) : bool :=
  all_below (length f) (fun i => Qle_bool (total (outward r i) (nth i f [])) 0).

Lemma outward_bound n r i p x s : uses_variables n p -> is_sign s ->
  in_ball n (Q2R r) x -> s * x i = Q2R r -> s * eval p x <= Q2R (total (outward r i) p).
Proof.
  intros Hp Hs Hx Hface. unfold eval, substitute. rewrite total_sum, sum_scale.
  apply sum_le. intros [c m] Hm%Hp. unfold outward.
  destruct same as [-> | _]; autorewrite with q2r; [rewrite <- Hface; simpl; lra |].
  rewrite Q2R_pow. eapply Rle_trans; [now apply sign_le_abs |]. rewrite Rabs_mult.
  apply Rmult_le_compat_l; [nonneg | now apply (power_le n)].
Qed.

Theorem check_ball_sound f r : well_scoped f -> check_ball f r = true -> points_inward f (cube r).
Proof.
  intros Hf Hcheck i u Hi Hu%inside_cube.
  apply (all_below_sound _ _ i), Qle_bool_R in Hcheck; [| easy]. rewrite Q2R_0 in Hcheck.
  pose proof (fun s Hs => outward_bound _ r i _ u s (Hf i) Hs Hu) as H.
  simpl. rewrite Q2R_opp. split; intros E.
  - specialize (H 1 (or_introl eq_refl)). lra.
  - specialize (H (-1) (or_intror eq_refl)). lra.
Qed.

(** * The trap *)

(** A power is monotone on each side of 0, so its extremes are at the ends or nearest to 0. *)
Definition range_pow (a : range) (k : nat) : range :=
  let u := Qpow (fst a) k in let v := Qpow (Qmax (fst a) (Qmin (snd a) 0)) k in
  let w := Qpow (snd a) k in (Qmin (Qmin u v) (Qmin v w), Qmax (Qmax u v) (Qmax v w)).

Lemma pow_between a b y k : a <= y <= b -> 0 <= a \/ b <= 0 \/ a = b ->
  a ^ k <= y ^ k <= b ^ k \/ b ^ k <= y ^ k <= a ^ k.
Proof.
  intros Hy [Ha | [Hb | E]].
  - left. split; apply pow_incr; lra.
  - assert (H : (- b) ^ k <= (- y) ^ k <= (- a) ^ k) by (split; apply pow_incr; lra).
    assert (Hflip : forall c, c ^ k = (-1) ^ k * (- c) ^ k)
      by (intros; rewrite <- Rpow_mult_distr; f_equal; ring).
    rewrite (Hflip a), (Hflip b), (Hflip y). destruct (Rle_dec 0 ((-1) ^ k)); [right | left]; nra.
  - replace y with a by lra. rewrite E. lra.
Qed.

Lemma encloses_pow a y k : encloses a y -> encloses (range_pow a k) (y ^ k).
Proof.
  unfold encloses, range_pow. cbn [fst snd]. repeat (autorewrite with q2r; rewrite ?Q2R_pow).
  generalize (Q2R (fst a)) (Q2R (snd a)). intros lo hi Hy. set (mid := Rmax lo (Rmin hi 0)).
  destruct (Rle_dec y mid).
  - destruct (pow_between lo mid y k); [lra | unfold mid | |]; by_cases.
  - destruct (pow_between mid hi y k); [lra | unfold mid | |]; by_cases.
Qed.

(** The range of x_i^k m, taking each run of equal factors as one power. *)
Fixpoint runs (X : nat -> range) (i k : nat) (m : monomial) : range :=
  match m with
  | [] => range_pow (X i) k
  | j :: w => if (j =? i)%nat then runs X i (S k) w
              else range_mul (range_pow (X i) k) (runs X j 1 w)
  end.

Lemma encloses_runs n X x m : inside n X x -> Forall (fun i => i < n)%nat m ->
  forall i k, (i < n)%nat -> encloses (runs X i k m) (x i ^ k * power x m).
Proof.
  intros Hx. induction 1 as [| j w Hj _ IH]; intros i k Hi; cbn [runs].
  - simpl. rewrite Rmult_1_r. auto using encloses_pow.
  - destruct (Nat.eqb_spec j i) as [-> |].
    + replace (_ * _) with (x i ^ S k * power x w) by (simpl; ring). auto.
    + replace (power x (j :: w)) with (x j ^ 1 * power x w) by (simpl; ring).
      auto using encloses_mul, encloses_pow.
Qed.

(** p at x_i = y, with like terms collected. *)
Definition on_face (i : nat) (y : Q) (p : polynomial) : polynomial :=
  collect (map (fun '(c, m) => (c * Qpow y (count_occ Nat.eq_dec m i), remove Nat.eq_dec i m)%Q) p).

Lemma eval_on_face i y p x : x i = Q2R y -> eval (on_face i y p) x = eval p x.
Proof.
  intros E. unfold on_face. rewrite eval_collect. unfold eval, substitute. rewrite sum_map.
  apply sum_ext. intros [c m] _. rewrite Q2R_mult, Q2R_pow, Rmult_assoc, <- E.
  apply Rmult_eq_compat_l. induction m as [| j m IHm]; simpl; [ring |].
  rewrite <- IHm. do 2 destruct Nat.eq_dec; subst; try easy; simpl; ring.
Qed.

Definition face_range n (X : nat -> range) (i : nat) (y : Q) (p : polynomial) : option range :=
  let q := on_face i y p in if scoped n q then Some (range_sum (runs X i 0) q) else None.

Lemma encloses_face n X i y p a x : face_range n X i y p = Some a -> inside n X x ->
  (i < n)%nat -> x i = Q2R y -> encloses a (eval p x).
Proof.
  unfold face_range. destruct scoped eqn:Hscoped; [| easy]. intros [= <-] Hx Hi E.
  rewrite <- (eval_on_face i y p x E). apply encloses_sum. intros c m Hm%(scoped_sound _ _ Hscoped).
  rewrite <- (Rmult_1_l (power x m)). now apply (encloses_runs n X x m Hx) with (k := O).
Qed.

Definition check_trap (f : vector_field) (X : nat -> range) : bool :=
  all_below (length f) (fun i =>
    let face y := face_range (length f) X i y (nth i f []) in
    match face (fst (X i)), face (snd (X i)) with
    | Some below, Some above => Qle_bool 0 (fst below) && Qle_bool (snd above) 0
    | _, _ => false
    end)%bool.

Theorem check_trap_sound f X : check_trap f X = true -> points_inward f X.
Proof.
  intros H i u Hi Hu. apply (all_below_sound _ _ i) in H; [| easy]. cbv beta zeta in H.
  destruct (face_range _ _ _ (fst _) _) eqn:Hbelow; [| easy].
  destruct (face_range _ _ _ (snd _) _) eqn:Habove; [| easy].
  apply andb_prop in H as [A%Qle_bool_R B%Qle_bool_R]. rewrite Q2R_0 in A, B. split; intros E.
  - destruct (encloses_face _ _ _ _ _ _ u Habove Hu Hi E). lra.
  - destruct (encloses_face _ _ _ _ _ _ u Hbelow Hu Hi E). lra.
Qed.
