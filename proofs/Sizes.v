(** The norms of a vector, and tests on the norm of a vector of polynomials. *)

From Carlcert Require Export Outputs Tensors.

Lemma size_nonneg p k v : 0 <= size p k v.
Proof.
  destruct p; simpl; [nonneg | apply sqrt_pos |].
  destruct (seq 0 k); simpl; [lra | apply Rmax_Rle; left; nonneg].
Qed.

Lemma size_le p k u v :
  (forall i, (i < k)%nat -> Rabs (u i) <= Rabs (v i)) -> size p k u <= size p k v.
Proof.
  intros Hk. assert (H : forall i, In i (seq 0 k) -> Rabs (u i) <= Rabs (v i))
    by (intros i [_ ?]%in_seq; auto).
  destruct p; cbn [size]; [now apply sum_le | |].
  - apply sqrt_le_1_alt, sum_le. intros i ?%H. rewrite <- !Rsqr_pow2. now apply Rsqr_le_abs_1.
  - induction (seq 0 k) as [| i l IH]; simpl in *; [lra |].
    apply Rmax_lub; apply Rmax_Rle; auto.
Qed.

Lemma size_at_most p n (x : point) r : 0 <= r ->
  size p n x <= r <-> match p with
                      | One => sum (fun i => Rabs (x i)) (seq 0 n) <= r
                      | Two => squares x (seq 0 n) <= r * r
                      | Sup => in_ball n r x
                      end.
Proof.
  intros Hr. destruct p; cbn [size]; [easy | |].
  - replace (sum _ _) with (squares x (seq 0 n)) by (apply sum_ext; intros; ring).
    rewrite <- (Rabs_pos_eq _ (sqrt_pos _)), <- abs_le_square, sqrt_sqrt; auto using squares_nonneg.
    easy.
  - transitivity (forall i, In i (seq 0 n) -> Rabs (x i) <= r).
    + rewrite <- Forall_forall. induction (seq 0 n) as [| i l IH]; simpl; [now split |].
      rewrite Forall_cons_iff, <- IH. apply Rmax_case_strong; lra.
    + split; intros H i Hi; apply H; rewrite in_seq in *; lia.
Qed.

Lemma size_scale p k v b : 0 <= b -> size p k (fun i => v i * b) = size p k v * b.
Proof.
  intros Hb. replace (size p k v * b) with (Rabs b * size p k v) by (rewrite Rabs_pos_eq; lra).
  destruct p; cbn [size].
  - rewrite sum_scale. apply sum_ext. intros. now rewrite Rabs_mult, Rmult_comm.
  - rewrite <- sqrt_Rsqr_abs, <- sqrt_mult_alt, sum_scale by apply Rle_0_sqr. f_equal.
    apply sum_ext. intros. unfold Rsqr. ring.
  - induction (seq 0 k) as [| i l IH]; simpl; [ring |].
    rewrite IH, Rabs_mult, Rmult_comm. apply RmaxRmult, Rabs_pos.
Qed.

(** The size of a rational vector, or for the 2-norm its square. *)
Definition weight (p : norm) (k : nat) (a : nat -> Q) : Q :=
  fold_right (fun i s => match p with
                         | One => Qred (Qabs (a i) + s)
                         | Two => Qred (a i * a i + s)
                         | Sup => Qmax (Qabs (a i)) s
                         end) 0%Q (seq 0 k).

Lemma Q2R_weight p k a : let s := size p k (fun i => Q2R (a i)) in
  Q2R (weight p k a) = match p with Two => s * s | _ => s end.
Proof.
  unfold weight. destruct p; cbn [size];
    [| rewrite sqrt_sqrt by (apply sum_nonneg; intros; apply pow2_ge_0) |];
    induction (seq 0 k) as [| i l IH]; cbn [sum fold_right]; autorewrite with q2r;
    rewrite ?IH; unfold sum; lra.
Qed.

Definition compare_size p k a (q : Q) : comparison :=
  if Qle_bool 0 q then (weight p k a ?= match p with Two => q * q | _ => q end)%Q else Gt.

Lemma compare_size_spec p k a q : let s := size p k (fun i => Q2R (a i)) in
  CompareSpec (s = Q2R q) (s < Q2R q) (Q2R q < s) (compare_size p k a q).
Proof.
  intros s. pose proof (size_nonneg p k (fun i => Q2R (a i))) as Hs. fold s in Hs.
  unfold compare_size.
  destruct Qle_bool eqn:Hq; [apply Qle_bool_R in Hq | apply Qle_bool_false_R in Hq];
    rewrite Q2R_0 in Hq; [| constructor; lra].
  destruct (Qcompare_spec (weight p k a) match p with Two => q * q | _ => q end)
    as [H%Qeq_eqR | H%Qlt_Rlt | H%Qlt_Rlt]; constructor;
    rewrite Q2R_weight in H; fold s in H; destruct p; rewrite ?Q2R_mult in H; nra.
Qed.

(** Polynomials that are all at most 0 only if the size of the d_i is at most u. *)
Fixpoint signed (d : nat -> polynomial) (l : list nat) : list polynomial :=
  match l with
  | [] => [[]]
  | i :: l => flat_map (fun rest => [d i ++ rest; negated (d i) ++ rest]) (signed d l)
  end.
Definition size_conditions (p : norm) k (d : nat -> polynomial) (u : Q) : list inequality :=
  let below c q := Nonnegative ((c, []) :: negated q) in
  match p with
  | One => map (below u) (signed d (seq 0 k))
  | Two => [below (u * u)%Q (flat_map (fun i => squared (d i)) (seq 0 k))]
  | Sup => map (below u) (flat_map (fun i => [d i; negated (d i)]) (seq 0 k))
  end.

Lemma size_conditions_sound p k d u y : 0 <= Q2R u ->
  Forall (satisfies y) (size_conditions p k d u) -> size p k (fun i => eval (d i) y) <= Q2R u.
Proof.
  intros Hu. assert (Hbelow : forall c q, satisfies y (Nonnegative ((c, []) :: negated q)) ->
                                          eval q y <= Q2R c).
  { intros c q. cbn [satisfies]. rewrite eval_cons, eval_negated. simpl. lra. }
  destruct p; cbn [size size_conditions]; generalize (seq 0 k); intros l; rewrite ?Forall_map.
  - rewrite Forall_forall. intros H.
    enough (exists q, In q (signed d l) /\ sum (fun i => Rabs (eval (d i) y)) l = eval q y)
      as (q & ?%H%Hbelow & ->) by easy.
    clear H. induction l as [| i l (q & Hq & E)]; [exists []; simpl; auto |].
    exists ((if Rcase_abs (eval (d i) y) then negated (d i) else d i) ++ q). split.
    + apply in_flat_map. exists q. destruct Rcase_abs; simpl; auto.
    + rewrite eval_app, <- E. simpl. unfold Rabs at 1.
      destruct Rcase_abs; now rewrite ?eval_negated.
  - intros H%Forall_inv%Hbelow. rewrite <- (sqrt_square _ Hu), <- Q2R_mult. apply sqrt_le_1_alt.
    rewrite eval_flat_map in H. erewrite sum_ext; [exact H |]. intros. symmetry. apply eval_squared.
  - induction l as [| i l IH]; [easy |]. cbn [flat_map app fold_right].
    intros [A%Hbelow [B%Hbelow ?%IH]%Forall_cons_iff]%Forall_cons_iff. rewrite eval_negated in B.
    apply Rmax_lub; [apply Rabs_le; lra | easy].
Qed.

(** * On a box *)

Section OnBox.
  Variables (N : nat) (p : norm) (k : nat) (d : nat -> polynomial).
  Let ends (extreme : range -> Q) Y :=
    compare_size p k (fun i => extreme (polynomial_range Y (d i))).
  Let of_size (P : R -> Prop) y := P (size p k (fun i => eval (d i) y)).

  Definition at_most q Y := match ends largest Y q with Gt => false | _ => true end.
  Definition at_least q Y := match ends least Y q with Lt => false | _ => true end.
  Definition above q Y := match ends least Y q with Gt => true | _ => false end.

  Hypothesis Hscope : forall i, (i < k)%nat -> uses_variables N (d i).

  Lemma size_between Y y : inside N Y y ->
    let on extreme := size p k (fun i => Q2R (extreme (polynomial_range Y (d i)))) in
    on least <= size p k (fun i => eval (d i) y) <= on largest.
  Proof.
    intros Hy.
    split; apply size_le; intros i H%Hscope%(encloses_eval _ _ _ Hy).
    - apply least_le in H. rewrite Rabs_pos_eq; lra.
    - apply largest_ge in H. eauto using Rle_trans, Rle_abs.
  Qed.

  Ltac by_ends :=
    intros Y y Htest H%size_between; revert Htest; unfold at_most, at_least, above, ends, of_size;
    match goal with |- context [compare_size ?p ?k ?a ?q] =>
      destruct (compare_size_spec p k a q) end;
    cbv beta zeta in *; easy || lra.

  Lemma at_most_sound q : implies N (at_most q) (of_size (fun e => e <= Q2R q)).
  Proof. by_ends. Qed.
  Lemma at_least_sound q : implies N (at_least q) (of_size (fun e => Q2R q <= e)).
  Proof. by_ends. Qed.
  Lemma above_sound q : implies N (above q) (of_size (fun e => Q2R q < e)).
  Proof. by_ends. Qed.
End OnBox.

(** * Along the pieces of a box *)

Definition check_size f X pieces p k d (u : Q) : bool :=
  Qle_bool 0 u && forallb (fun c => check_always f X pieces [c]) (size_conditions p k d u).

Theorem check_size_sound f X T pieces p k d u t y : check_pieces f X T pieces = true ->
  check_size f X pieces p k d u = true -> within (Until T) t -> in_box X (y 0) -> solves f t y ->
  size p k (fun i => eval (d i) (y t)) <= Q2R u.
Proof.
  intros Hpieces [Hu%Qle_bool_R Hall]%andb_prop Ht Hbox Hy. rewrite Q2R_0 in Hu.
  rewrite forallb_forall in Hall. apply size_conditions_sound, Forall_forall; [easy |].
  intros c Hc%Hall. apply (always_sound _ _ _ _ Hpieces _ t y) in Hc; auto.
  now apply Exists_cons in Hc as [| ?%Exists_nil].
Qed.

Definition single (i : nat) : polynomial := [(1%Q, [i])].

Lemma eval_single i x : eval (single i) x = x i.
Proof. unfold eval, substitute. simpl. rewrite Q2R_1. ring. Qed.

Lemma size_ext p k u v : (forall i, (i < k)%nat -> u i = v i) -> size p k u = size p k v.
Proof. intros E. apply Rle_antisym; apply size_le; intros i ->%E; lra. Qed.
