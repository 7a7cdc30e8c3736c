(** The rule [norms]: exact tests that rational constants bound the parts of a field. *)

From Carlcert Require Export TensorSlope Definite Outputs.

(** * A polynomial as a tensor *)

Lemma sum_point n m F : Forall (fun i => i < n)%nat m ->
  sum (fun w => if same w m then F w else 0) (tuples n (length m)) = F m.
Proof.
  intros H. revert F. induction H as [| i m Hi _ IH]; intros F; [apply Rplus_0_r |].
  cbn [length]. rewrite sum_tuples, <- (sum_single (fun l => F (l :: m)) i n Hi). apply sum_ext.
  intros l _. destruct (Nat.eqb_spec l i) as [-> |].
  - rewrite <- (IH (fun w => F (i :: w))). apply sum_ext. intros w _.
    do 2 destruct same; congruence.
  - apply sum_zero. intros w _. destruct same; congruence.
Qed.

Definition on_tuples n k (p : expansion) := forall a m, In (a, m) p -> In m (tuples n k).
Definition factor (w : monomial) : expansion -> polynomial :=
  flat_map (fun '(a, m) => if same w m then a else []).
Definition multiple (c : Q) : polynomial -> polynomial := map (fun '(a, m) => (Qred (c * a), m)).

Lemma eval_multiple c p x : eval (multiple c p) x = Q2R c * eval p x.
Proof.
  unfold eval, substitute, multiple. rewrite sum_map, sum_scale. apply sum_ext. intros [a m] _.
  autorewrite with q2r. ring.
Qed.

Lemma applied_tensor kappa n k p y : on_tuples n k p ->
  applied kappa p y = sum (fun w => eval (factor w p) kappa * y w) (tuples n k).
Proof.
  intros Hp. unfold factor.
  erewrite sum_ext by (intros; now rewrite eval_flat_map, Rmult_comm, sum_scale). rewrite sum_swap.
  apply sum_ext. intros [a m] [<- Hm]%Hp%in_tuples.
  rewrite <- (sum_point n m (fun w => eval a kappa * y w) Hm). apply sum_ext. intros w _.
  destruct same; rewrite ?eval_nil; ring.
Qed.

Fixpoint insertions (i : nat) (w : monomial) : list monomial :=
  (i :: w) :: match w with [] => [] | j :: v => map (cons j) (insertions i v) end.

(** The other orders of the factors of m. *)
Definition rearranged (m : monomial) : list monomial :=
  remove same m (fold_right (fun i ws => nodup same (flat_map (insertions i) ws)) [[]] m).

Lemma rearranged_permutes m w : In w (m :: rearranged m) -> Permutation w m.
Proof.
  intros [<- | [H _]%in_remove]; [easy |]. revert w H.
  induction m as [| i m IH]; intros w; cbn [fold_right].
  - now intros [<- |].
  - intros (v & <-%IH & H)%nodup_In%in_flat_map. clear IH. revert w H.
    induction v as [| j v IH]; intros w [<- | H]; try easy.
    apply in_map_iff in H as (u & <- & ->%IH). constructor.
Qed.

(** Each factor is shared evenly among the orders of its monomial, which gives the tensor of least
    2-norm. *)
Definition spread : expansion -> expansion :=
  flat_map (fun '(a, m) => let ws := m :: rearranged m in
                           map (pair (multiple (/ inject_Z (Z.of_nat (length ws))) a)) ws).

Lemma applied_spread kappa p y : is_symmetric y -> applied kappa (spread p) y = applied kappa p y.
Proof.
  intros Hy. unfold applied, spread. rewrite sum_flat_map. apply sum_ext. intros [a m] _.
  cbv zeta. rewrite sum_map, <- sum_scale, eval_multiple, Q2R_inv, Q2R_nat by easy.
  rewrite (sum_ext y (fun _ => y m)) by auto using rearranged_permutes.
  assert (E : forall l : list monomial, sum (fun _ => y m) l = INR (length l) * y m).
  { induction l; cbn [length]; rewrite ?S_INR; simpl; lra. }
  rewrite E. field. now apply not_0_INR.
Qed.

Lemma spread_on_tuples n k p : on_tuples n k p -> on_tuples n k (spread p).
Proof.
  intros H c w ([a m] & Hm%H & (v & [= _ ->] & Hw%rearranged_permutes)%in_map_iff)%in_flat_map.
  apply in_tuples in Hm as [<- Hm]. apply in_tuples.
  split; [now apply Permutation_length | now apply (Permutation_Forall (Permutation_sym Hw))].
Qed.

(** A bound on the Gram matrix of some vectors bounds the map that has them as its rows. *)
Lemma gram_bound {A} (T : nat -> A -> R) l n c y : 0 <= c ->
  (forall x, form n (fun i j => sum (fun w => T i w * T j w) l) x <= c * squares x (seq 0 n)) ->
  squares (fun i => sum (fun w => T i w * y w) l) (seq 0 n) <= c * squares y l.
Proof.
  intros Hc H. set (x i := sum (fun w => T i w * y w) l).
  set (v w := sum (fun i => x i * T i w) (seq 0 n)).
  assert (Ev : squares v l = form n (fun i j => sum (fun w => T i w * T j w) l) x).
  { unfold squares. erewrite sum_ext by (intros; apply sum_product). rewrite sum_swap.
    apply sum_ext. intros i _. rewrite sum_swap. apply sum_ext. intros j _.
    rewrite Rmult_comm, sum_scale. apply sum_ext. intros. ring. }
  assert (Ex : sum (fun w => v w * y w) l = squares x (seq 0 n)).
  { unfold v. erewrite sum_ext by (intros; now rewrite Rmult_comm, sum_scale). rewrite sum_swap.
    apply sum_ext. intros i _. unfold x at 3. rewrite sum_scale. apply sum_ext. intros. ring. }
  pose proof (squares_nonneg y l) as Hy.
  destruct (squares_nonneg x (seq 0 n)) as [Hx | <-]; [apply (Rmult_le_reg_l _ _ _ Hx) | nonneg].
  generalize (cauchy_schwarz_squared v y l) (Rmult_le_compat_r _ _ _ Hy (H x)). cbv zeta.
  rewrite Ev, Ex. lra.
Qed.

Definition check_terms (n top : nat) : list expansion -> bool :=
  forallb (forallb (fun '(_, m) => indices_below n m && (length m <? top))%nat%bool).

Lemma check_terms_sound n top f i : check_terms n top f = true -> terms_below n top (nth i f []).
Proof.
  unfold check_terms. rewrite forallb_forall. intros H.
  destruct (nth_in_or_default i f []) as [Hp%H | ->]; [| easy]. rewrite forallb_forall in Hp.
  now intros c m [?%indices_below_sound ?%Nat.ltb_lt]%Hp%andb_prop.
Qed.

Definition entries (c : list Q) (k : nat) : R := Q2R (nth k c 0%Q).

Definition root_above (q : Q) : Q :=
  let unit := (2 ^ 64)%positive in
  Qred (Z.sqrt_up (Qnum q * QDen q * Zpos (unit * unit)) # (Qden q * unit)).

(** * The tests, for all values of the coefficients within K *)

Section Tests.
  Variable K : nat -> range.
  Let range_of := polynomial_range K.

  Definition row_sum (F : range -> monomial -> Q) : expansion -> Q :=
    fold_right (fun '(a, m) s => Qred (F (range_of a) m + s)) 0%Q.
  Definition inner (p q : expansion) : range :=
    fold_right (fun '(a, m) s => match factor m q with
                                 | [] => s
                                 | b => range_add (range_mul (range_of a) (range_of b)) s
                                 end) (exactly 0) p.

  (** The trace of the Gram matrix is tried first. It is the better bound for a forcing term. *)
  Definition check_norm N (f : list expansion) (k : nat) (c : Q) : bool :=
    Qle_bool 0 c and_then
    match N with
    | Largest =>
        all_below (length f) (fun i => Qle_bool (row_sum (fun a _ => largest a) (row f k i)) c)
    | Euclidean =>
        let T := tabulate (length f) (fun i => spread (row f k i)) in
        if Qle_bool (added (length f) (fun i => snd (inner (T i) (T i)))) (c * c) then true
        else spectrum_below (length f) (fun i j => inner (T i) (T j)) (c * c)
    end.

  Definition check_lognorm N (f : list expansion) (mu : Q) : bool :=
    match N with
    | Largest => all_below (length f) (fun i =>
        Qle_bool (row_sum (fun a m => if same m [i] then snd a else largest a) (row f 1 i)) mu)
    | Euclidean => let A := table (length f) (fun i j => range_of (factor [j] (row f 1 i))) in
                   spectrum_below (length f) (fun i j => range_add (A i j) (A j i)) (mu + mu)
    end.

  Definition check_majorizes N (f : list expansion) (c : list Q) : bool :=
    check_terms (length f) (length c) f and_then check_lognorm N f (nth 1 c 0%Q) and_then
    all_below (length c) (fun k => if (k =? 1)%nat then true else check_norm N f k (nth k c 0%Q)).

  (** A guess at the least constant that passes for one polynomial. *)
  Definition norm_of N (p : expansion) : Q :=
    match N with
    | Largest => row_sum (fun a _ => largest a) p
    | Euclidean => let T := spread p in root_above (snd (inner T T))
    end.

  Variable kappa : point.
  Hypothesis HK : forall i, encloses (K i) (kappa i).

  Lemma encloses_factor a : encloses (range_of a) (eval a kappa).
  Proof.
    apply encloses_sum. intros _ m _.
    induction m; [apply encloses_exactly, Q2R_1 | now apply encloses_mul].
  Qed.

  Lemma row_sum_above F (G : polynomial * monomial -> R) p :
    (forall a m, G (a, m) <= Q2R (F (range_of a) m)) -> sum G p <= Q2R (row_sum F p).
  Proof.
    intros H. unfold row_sum. induction p as [| [a m] p IH]; cbn [fold_right];
      autorewrite with q2r; [apply Rle_refl | now apply Rplus_le_compat].
  Qed.

  Lemma encloses_inner p q :
    encloses (inner p q) (applied kappa p (fun m => eval (factor m q) kappa)).
  Proof.
    induction p as [| [a m] p IH]; [apply encloses_exactly, Q2R_0 |].
    unfold applied. cbn [inner sum fold_right]. destruct (factor m q).
    - now rewrite eval_nil, Rmult_0_r, Rplus_0_l.
    - apply encloses_add; [apply encloses_mul; apply encloses_factor | easy].
  Qed.

  Theorem check_norm_sound N n top f k c : (forall i, terms_below n top (nth i f [])) ->
    check_norm N f k c = true -> norm_below kappa N n f k (Q2R c).
  Proof.
    intros Hf [Hc%Qle_bool_R H]%both_hold. rewrite Q2R_0 in Hc. split; [easy |]. destruct N.
    { intros i Hi. apply (all_below_sound _ _ i), Qle_bool_R in H; [| easy].
      eapply Rle_trans; [| exact H]. apply row_sum_above. intros.
      apply largest_ge, encloses_factor. }
    intros y Hy. cbv zeta in H. set (P := tabulate _ _) in H.
    set (T i w := eval (factor w (P i)) kappa).
    assert (HT : forall i z, applied kappa (P i) z = sum (fun w => T i w * z w) (tuples n k)).
    { intros. apply applied_tensor. unfold P. rewrite tabulated. apply spread_on_tuples. intros a m.
      apply (in_part n top), Hf. }
    assert (Hgram : forall i j,
              encloses (inner (P i) (P j)) (sum (fun w => T i w * T j w) (tuples n k))).
    { intros i j. rewrite <- HT. apply encloses_inner. }
    apply Rle_trans with
      (squares (fun i => sum (fun w => T i w * y w) (tuples n k)) (seq 0 (length f))).
    { apply Req_le, sum_ext. intros i _. rewrite <- HT. unfold P.
      now rewrite tabulated, applied_spread. }
    destruct Qle_bool eqn:Htrace.
    - apply Qle_bool_R in Htrace. rewrite <- Q2R_mult.
      eapply Rle_trans; [| apply Rmult_le_compat_r, Htrace; apply squares_nonneg].
      rewrite added_sum, Rmult_comm, sum_scale. apply sum_le. intros i _.
      apply (Rle_trans _ _ _ (cauchy_schwarz_squared _ _ _)). rewrite Rmult_comm.
      apply Rmult_le_compat_l, Hgram. apply squares_nonneg.
    - apply gram_bound; [nonneg |]. intros x. rewrite <- Q2R_mult.
      exact (spectrum_below_sound _ _ _ _ x H Hgram).
  Qed.

  Theorem check_lognorm_sound N top f mu : (forall i, terms_below (length f) top (nth i f [])) ->
    check_lognorm N f mu = true -> lognorm_below kappa N f (Q2R mu).
  Proof.
    intros Hf H. destruct N.
    - intros i Hi. apply (all_below_sound _ _ i), Qle_bool_R in H; [| easy].
      eapply Rle_trans; [| exact H]. apply row_sum_above. intros a m.
      destruct same; [| apply largest_ge]; apply encloses_factor.
    - intros y. set (A i j := eval (factor [j] (row f 1 i)) kappa).
      apply (spectrum_below_sound _ _ _ (fun i j => A i j + A j i) (fun i => y [i])) in H;
        [| intros i j; rewrite !table_entry; apply encloses_add; apply encloses_factor].
      rewrite form_plus, Q2R_plus in H.
      replace (form _ (fun i j => A j i) _) with (form (length f) A (fun i => y [i])) in H
        by (unfold form; rewrite sum_swap; do 2 (apply sum_ext; intros ? _); ring).
      apply Rle_trans with (form (length f) A (fun i => y [i])); [| unfold expansion in *; lra].
      apply Req_le, sum_ext. intros i _.
      rewrite (applied_tensor _ (length f) 1), sum_letters, sum_scale
        by (intros a m; apply (in_part _ top), Hf).
      apply sum_ext. intros. unfold A. ring.
  Qed.

  Theorem check_majorizes_sound N f c :
    check_majorizes N f c = true -> majorizes kappa N f (length c) (entries c).
  Proof.
    intros [Hterms [Hmu Hc]%both_hold]%both_hold.
    pose proof (fun i => check_terms_sound _ _ _ i Hterms) as Hf.
    split; [easy |]. split; [now apply check_lognorm_sound with (length c) |].
    intros k Hk Hne%Nat.eqb_neq. apply (all_below_sound _ _ k) in Hc; [| easy]. cbv beta in Hc.
    rewrite Hne in Hc. now apply check_norm_sound with (length c).
  Qed.
End Tests.
