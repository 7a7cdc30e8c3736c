(** Finite sums, rationals as reals, and derivatives of real functions. *)

From Coq Require Export Lia Lra.
From Coquelicot Require Rcomplements Hierarchy Continuity Derive.
Export -(notations) Rcomplements Hierarchy Continuity Derive.
From Carlcert Require Export Definitions.

(** * Sums *)

Lemma sum_app {A} (F : A -> R) l l' : sum F (l ++ l') = sum F l + sum F l'.
Proof. induction l; simpl; lra. Qed.

Lemma sum_map {A B} (F : B -> R) (G : A -> B) l : sum F (map G l) = sum (fun a => F (G a)) l.
Proof. induction l; simpl; congruence. Qed.

Lemma sum_le {A} (F G : A -> R) l : (forall a, In a l -> F a <= G a) -> sum F l <= sum G l.
Proof. induction l; simpl; intros H; [lra | apply Rplus_le_compat; auto]. Qed.

Lemma sum_ext {A} (F G : A -> R) l : (forall a, In a l -> F a = G a) -> sum F l = sum G l.
Proof. induction l; simpl; intros H; [lra | f_equal; auto]. Qed.

Lemma sum_zero {A} (F : A -> R) l : (forall a, In a l -> F a = 0) -> sum F l = 0.
Proof. induction l; simpl; intros H; [| rewrite H, IHl]; auto; lra. Qed.

Lemma sum_nonneg {A} (F : A -> R) l : (forall a, In a l -> 0 <= F a) -> 0 <= sum F l.
Proof. induction l; simpl; intros H; [lra | apply Rplus_le_le_0_compat; auto]. Qed.

Lemma sum_scale {A} c (F : A -> R) l : c * sum F l = sum (fun a => c * F a) l.
Proof. induction l; simpl; lra. Qed.

Lemma sum_plus {A} (F G : A -> R) l : sum F l + sum G l = sum (fun a => F a + G a) l.
Proof. induction l; simpl; lra. Qed.

Lemma sum_abs_le {A} (F G : A -> R) l :
  (forall a, In a l -> Rabs (F a) <= G a) -> Rabs (sum F l) <= sum G l.
Proof.
  induction l; simpl; intros H; [rewrite Rabs_R0; lra |].
  eapply Rle_trans; [apply Rabs_triang | apply Rplus_le_compat; auto].
Qed.

Lemma sum_flat_map {A B} (F : B -> R) (G : A -> list B) l :
  sum F (flat_map G l) = sum (fun a => sum F (G a)) l.
Proof. induction l; simpl; rewrite ?sum_app; congruence. Qed.

Lemma sum_swap {A B} (F : A -> B -> R) l l' :
  sum (fun a => sum (F a) l') l = sum (fun b => sum (fun a => F a b) l) l'.
Proof. induction l; simpl; [now rewrite sum_zero | now rewrite IHl, sum_plus]. Qed.

Lemma sum_product {A B} (F : A -> R) (G : B -> R) l l' :
  sum F l * sum G l' = sum (fun a => sum (fun b => F a * G b) l') l.
Proof. induction l; simpl; rewrite <- ?IHl, <- ?sum_scale; ring. Qed.

Lemma sum_from (F : nat -> R) k N :
  sum (fun j => if (k <=? j)%nat then F j else 0) (seq 0 N) = sum F (seq k (N - k)).
Proof.
  induction N; [reflexivity |]. rewrite seq_S, sum_app, IHN. cbn [sum fold_right Nat.add].
  destruct (Nat.leb_spec k N).
  - replace (S N - k)%nat with (S (N - k)) by lia. rewrite seq_S, sum_app.
    now replace (k + (N - k))%nat with N by lia.
  - replace (S N - k)%nat with (N - k)%nat by lia. lra.
Qed.

Lemma sum_single (F : nat -> R) i n :
  (i < n)%nat -> sum (fun l => if (l =? i)%nat then F l else 0) (seq 0 n) = F i.
Proof.
  induction n as [| n IH]; [lia |]. intros Hi. rewrite seq_S, sum_app. simpl.
  destruct (Nat.eqb_spec n i) as [-> |]; [| rewrite IH by lia; lra].
  rewrite sum_zero; [lra |]. intros l Hl%in_seq. destruct (Nat.eqb_spec l i); [lia | easy].
Qed.

(** * Finitely many indices *)

Definition all_below (n : nat) (test : nat -> bool) : bool := forallb test (seq 0 n).

Lemma all_below_sound n test i : all_below n test = true -> (i < n)%nat -> test i = true.
Proof. unfold all_below. rewrite forallb_forall. intros H Hi. apply H, in_seq. lia. Qed.

Definition indices_below (n : nat) : monomial -> bool := forallb (fun i => i <? n)%nat.

Lemma indices_below_sound n m : indices_below n m = true -> Forall (fun i => i < n)%nat m.
Proof.
  unfold indices_below. rewrite forallb_forall, Forall_forall. now intros H i ?%H%Nat.ltb_lt.
Qed.

Lemma upper_bound_below n (F : nat -> R) : exists L, forall i, (i < n)%nat -> F i <= L.
Proof.
  induction n as [| n [L H]]; [exists 0; lia |]. exists (Rmax L (F n)). intros i Hi.
  apply Rmax_Rle. destruct (Nat.eq_dec i n) as [-> |]; [right; lra | left; apply H; lia].
Qed.

Lemma nth_map_seq {A} (F : nat -> A) n i d : (i < n)%nat -> nth i (map F (seq 0 n)) d = F i.
Proof.
  intros Hi. now rewrite (nth_indep _ d (F O)), map_nth, seq_nth
    by now rewrite ?map_length, ?seq_length.
Qed.

(** * Rationals *)

Lemma Q2R_0 : Q2R 0 = 0.
Proof. unfold Q2R; simpl; lra. Qed.

Lemma Q2R_1 : Q2R 1 = 1.
Proof. unfold Q2R; simpl; lra. Qed.

Lemma Q2R_nat k : Q2R (inject_Z (Z.of_nat k)) = INR k.
Proof. unfold Q2R; simpl. rewrite INR_IZR_INZ. lra. Qed.

Lemma Q2R_red q : Q2R (Qred q) = Q2R q.
Proof. apply Qeq_eqR, Qred_correct. Qed.

Lemma Q2R_abs q : Q2R (Qabs q) = Rabs (Q2R q).
Proof.
  apply Qabs_case; intros H%Qle_Rle; rewrite Q2R_0 in H.
  - now rewrite Rabs_pos_eq.
  - now rewrite Q2R_opp, Rabs_left1.
Qed.

Lemma Q2R_max p q : Q2R (Qmax p q) = Rmax (Q2R p) (Q2R q).
Proof.
  destruct (Q.max_spec_le p q) as [[H%Qle_Rle ->%Qeq_eqR] | [H%Qle_Rle ->%Qeq_eqR]].
  - now rewrite Rmax_right.
  - now rewrite Rmax_left.
Qed.

Lemma Q2R_min p q : Q2R (Qmin p q) = Rmin (Q2R p) (Q2R q).
Proof.
  destruct (Q.min_spec_le p q) as [[H%Qle_Rle ->%Qeq_eqR] | [H%Qle_Rle ->%Qeq_eqR]].
  - now rewrite Rmin_left.
  - now rewrite Rmin_right.
Qed.

#[export] Hint Rewrite Q2R_0 Q2R_1 Q2R_nat Q2R_red Q2R_abs Q2R_max Q2R_min
  Q2R_plus Q2R_minus Q2R_mult Q2R_opp : q2r.

Fixpoint Qpow (q : Q) (k : nat) : Q := match k with O => 1 | S k => q * Qpow q k end.

Lemma Q2R_pow q k : Q2R (Qpow q k) = Q2R q ^ k.
Proof. induction k; simpl; autorewrite with q2r; congruence. Qed.

Lemma Qle_bool_R p q : Qle_bool p q = true -> Q2R p <= Q2R q.
Proof. intros H. now apply Qle_Rle, Qle_bool_iff. Qed.

Lemma Qle_bool_false_R p q : Qle_bool p q = false -> Q2R q < Q2R p.
Proof. intros H. apply Qlt_Rlt, Qnot_le_lt. rewrite <- Qle_bool_iff. congruence. Qed.

Lemma total_sum F p : Q2R (total F p) = sum (fun '(c, m) => Q2R (F c m)) p.
Proof.
  induction p as [| [c m] p IH]; [apply Q2R_0 |].
  change (total F ((c, m) :: p)) with (Qred (F c m + total F p)).
  now rewrite Q2R_red, Q2R_plus, IH.
Qed.

Lemma max_row_ge F f i : (i < length f \/ i = 0)%nat ->
  sum (fun '(c, m) => Q2R (F i c m)) (nth i f []) <= Q2R (max_row F f).
Proof.
  intros Hi. rewrite <- total_sum. unfold max_row, vector_field, polynomial in *.
  assert (H : In i (seq 0 (length f)) \/ i = O) by (rewrite in_seq; lia). clear Hi.
  induction (seq 0 (length f)) as [| j l IH]; simpl.
  - destruct H as [[] | ->]; lra.
  - rewrite Q2R_max. apply Rmax_Rle. destruct H as [[-> | H] | H]; auto using Rle_refl.
Qed.

(** * Inequalities *)

Lemma exp_le x y : x <= y -> exp x <= exp y.
Proof. intros [H | ->]; [now apply Rlt_le, exp_increasing | lra]. Qed.

Lemma mult_le_abs c y b : Rabs y <= b -> c * y <= Rabs c * b.
Proof.
  intros H. eapply Rle_trans; [apply Rle_abs |]. rewrite Rabs_mult.
  apply Rmult_le_compat_l; auto using Rabs_pos.
Qed.

Lemma Rmax_1_nonneg r : 0 <= Rmax r 1.
Proof. pose proof (Rmax_r r 1); lra. Qed.

Lemma inv_fact_nonneg j : 0 <= / INR (fact j).
Proof. apply Rlt_le, Rinv_0_lt_compat, INR_fact_lt_0. Qed.

(** Proves 0 <= e from the shape of e. *)
Create HintDb nonneg.
#[export] Hint Resolve pos_INR Rabs_pos Rmax_1_nonneg inv_fact_nonneg Rle_0_1 Rle_refl : nonneg.
Ltac nonneg :=
  solve [ auto 2 with nonneg
        | lazymatch goal with
          | |- 0 <= _ * _ => apply Rmult_le_pos; nonneg
          | |- 0 <= _ / _ => apply Rmult_le_pos; nonneg
          | |- 0 <= _ ^ _ => apply pow_le; nonneg
          | |- 0 <= exp _ => apply Rlt_le, exp_pos
          | |- 0 <= / _ => apply Rlt_le, Rinv_0_lt_compat; lra
          | |- 0 <= sum _ _ => apply sum_nonneg; intros; nonneg
          end
        | lra ].

Lemma pow_le_excess r a b c : 0 <= r -> (a <= b <= a + c)%nat -> r ^ b <= r ^ a * Rmax r 1 ^ c.
Proof.
  intros Hr H. replace b with (a + (b - a))%nat by lia. rewrite pow_add.
  apply Rmult_le_compat_l; [nonneg |]. apply Rle_trans with (Rmax r 1 ^ (b - a)).
  - apply pow_incr. auto using Rmax_l.
  - apply Rle_pow; [apply Rmax_r | lia].
Qed.

(** * Derivatives. Coquelicot's rules, stated on R so that [ring] applies to what they leave. *)

Lemma derive_eq (u : R -> R) (t a b : R) : is_derive u t a -> a = b -> is_derive u t b.
Proof. now intros H <-. Qed.

Lemma derive_const (c t : R) : is_derive (fun _ : R => c) t 0.
Proof. exact (is_derive_const c t). Qed.

Lemma derive_id (t : R) : is_derive (fun s : R => s) t 1.
Proof. exact (is_derive_id t). Qed.

Lemma derive_plus (u v : R -> R) (t a b : R) :
  is_derive u t a -> is_derive v t b -> is_derive (fun s => u s + v s) t (a + b).
Proof. exact (is_derive_plus u v t a b). Qed.

Lemma derive_minus (u v : R -> R) (t a b : R) :
  is_derive u t a -> is_derive v t b -> is_derive (fun s => u s - v s) t (a - b).
Proof. exact (is_derive_minus u v t a b). Qed.

Lemma derive_mult (u v : R -> R) (t a b : R) :
  is_derive u t a -> is_derive v t b -> is_derive (fun s => u s * v s) t (a * v t + u t * b).
Proof. rewrite !is_derive_Reals. apply derivable_pt_lim_mult. Qed.

Lemma derive_comp (u v : R -> R) (t a b : R) :
  is_derive u (v t) a -> is_derive v t b -> is_derive (fun s => u (v s)) t (b * a).
Proof. exact (is_derive_comp u v t a b). Qed.

Lemma derive_affine (u : R -> R) (t0 h s a : R) :
  is_derive u (t0 + h * s) a -> is_derive (fun s => u (t0 + h * s)) s (h * a).
Proof.
  intros H. apply (derive_comp u (fun s => t0 + h * s)); [easy |].
  apply derive_eq with (0 + h * 1); [| ring].
  apply derive_plus; [apply derive_const | apply is_derive_scal, derive_id].
Qed.

Lemma derive_exp (a t : R) : is_derive (fun s => exp (a * s)) t (a * exp (a * t)).
Proof.
  apply derive_comp; [apply is_derive_Reals, derivable_pt_lim_exp |].
  eapply derive_eq; [apply is_derive_scal, is_derive_id | apply Rmult_1_r].
Qed.

Lemma derive_sum {A} (F : A -> R -> R) (F' : A -> R) l t :
  (forall a, In a l -> is_derive (F a) t (F' a)) ->
  is_derive (fun s => sum (fun a => F a s) l) t (sum F' l).
Proof. induction l; simpl; intros H; [apply derive_const | apply derive_plus; auto]. Qed.

Lemma derive_continuous (u : R -> R) (t a : R) : is_derive u t a -> continuous u t.
Proof. intros H. apply (ex_derive_continuous u). now exists a. Qed.

Lemma constant_function (u : R -> R) t :
  0 <= t -> (forall s, 0 <= s <= t -> is_derive u s 0) -> u t = u 0.
Proof. intros [Ht | <-] H; [symmetry; now apply (eq_is_derive u) | easy]. Qed.

Lemma derive_compare (u v u' v' : R -> R) a b : a <= b ->
  (forall t, a <= t <= b -> is_derive u t (u' t)) ->
  (forall t, a <= t <= b -> is_derive v t (v' t)) ->
  (forall t, a <= t <= b -> u' t <= v' t) -> u b - u a <= v b - v a.
Proof.
  intros [Hab | ->] Hu Hv H; [| lra].
  destruct (MVT_cor2 (fun s => u s - v s) (fun s => u' s - v' s) a b Hab) as (t & E & Ht).
  - intros t Ht. apply is_derive_Reals, derive_minus; auto.
  - assert (u' t <= v' t) by (apply H; lra). nra.
Qed.

(** * Earlier times *)

Lemma solves_earlier f T x t : solves f T x -> t <= T -> solves f t x.
Proof. intros H Ht i s Hi Hs. apply H; [easy | lra]. Qed.

Lemma within_earlier H s t : within H t -> 0 <= s <= t -> within H s.
Proof. intros [_ HT] Hs. destruct H; split; lra. Qed.
