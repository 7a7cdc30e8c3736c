(** Monomials, polynomials and Lie derivatives: [lie] is the derivative along solutions, and mu1 and
    C2 bound its rows. *)

From Carlcert Require Export Formulas Barrier.

(** * Monomials *)

Definition ordered (n : nat) (m : monomial) := Sorted le m /\ Forall (fun i => i < n)%nat m.

Lemma in_basis_iff n D m : in_basis n D m <-> ordered n m /\ (length m <= D)%nat.
Proof. unfold in_basis, ordered. tauto. Qed.

Lemma ordered_cons n i w : ordered n (i :: w) -> (i < n)%nat /\ ordered n w /\ insert i w = i :: w.
Proof.
  intros [[Hs Hi]%Sorted_inv [? ?]%Forall_cons_iff]. repeat split; auto.
  destruct Hi as [| j w Hj%Nat.leb_le]; simpl; now rewrite ?Hj.
Qed.

Lemma insert_ordered n i m : (i < n)%nat -> ordered n m -> ordered n (insert i m).
Proof.
  intros Hi [Hs Hm]. split.
  - clear Hm. induction Hs as [| j m Hs IH Hj]; simpl; [auto |].
    destruct (Nat.leb_spec i j); constructor; auto.
    destruct Hj as [| l m]; simpl; [| destruct (i <=? l)%nat]; constructor; lia.
  - clear Hs. induction Hm as [| j m]; simpl; [| destruct (i <=? j)%nat]; auto.
Qed.

Lemma insert_length i m : length (insert i m) = S (length m).
Proof. induction m as [| j m]; simpl; [| destruct (i <=? j)%nat]; simpl; auto. Qed.

Lemma insert_power x i m : power x (insert i m) = x i * power x m.
Proof.
  induction m as [| j m IH]; simpl; [| destruct (i <=? j)%nat]; simpl; rewrite ?IH; ring.
Qed.

Lemma product_ordered n m w : ordered n m -> ordered n w -> ordered n (fold_right insert w m).
Proof. intros [_ Hm] Hw. induction Hm; simpl; auto using insert_ordered. Qed.

Lemma product_length m w : length (fold_right insert w m) = (length m + length w)%nat.
Proof. induction m; simpl; rewrite ?insert_length; auto. Qed.

Lemma product_power x m w : power x (fold_right insert w m) = power x m * power x w.
Proof. induction m as [| i m IH]; simpl; rewrite ?insert_power, ?IH; ring. Qed.

Lemma power_app x m w : power x (m ++ w) = power x m * power x w.
Proof. induction m; simpl; rewrite ?IHm; ring. Qed.

Lemma power_le n r x m :
  in_ball n r x -> Forall (fun i => i < n)%nat m -> Rabs (power x m) <= r ^ length m.
Proof.
  intros Hx Hm. induction Hm; simpl; [rewrite Rabs_R1; lra |].
  rewrite Rabs_mult. apply Rmult_le_compat; auto using Rabs_pos.
Qed.

(** * The basis *)

Lemma of_degree_spec n d : forall first m, In m (of_degree first n d) <->
  Sorted le m /\ Forall (fun i => first <= i < n)%nat m /\ length m = d.
Proof.
  induction d as [| d IH]; intros first m; cbn [of_degree].
  { split; [intros [<- | []]; auto | intros (_ & _ & ->%length_zero_iff_nil); now left]. }
  rewrite in_flat_map. split.
  - intros (i & Hi%in_seq & (w & <- & (Hs & Hw & <-)%IH)%in_map_iff).
    repeat split; constructor; auto.
    + destruct Hw; constructor; lia.
    + lia.
    + revert Hw. apply Forall_impl. lia.
  - intros (Hs & Hm & E). destruct Hm as [| i w Hi Hw]; [easy |].
    exists i. split; [apply in_seq; lia |].
    apply in_map, IH. split; [now inversion Hs | split; [| now injection E]].
    generalize (Forall_and (Sorted_extends Nat.le_trans Hs) Hw). apply Forall_impl. lia.
Qed.

Lemma basis_spec n D m : In m (basis n D) <-> ordered n m /\ (1 <= length m <= D)%nat.
Proof.
  unfold basis, ordered. rewrite in_flat_map. split.
  - intros (d & Hd%in_seq & (Hs & Hm & <-)%of_degree_spec). repeat split; try easy; try lia.
    revert Hm. apply Forall_impl. lia.
  - intros [[Hs Hm] Hd]. exists (length m). split; [apply in_seq; lia |]. apply of_degree_spec.
    repeat split; try easy. revert Hm. apply Forall_impl. lia.
Qed.

Lemma in_basis_listed n D m : in_basis n D m -> In m ([] :: basis n D).
Proof.
  intros [Hm HD]%in_basis_iff. destruct m; [now left | right]. apply basis_spec.
  split; [easy | simpl in *; lia].
Qed.

(** * Substitution is linear *)

Lemma substitute_ext p y z : (forall m, y m = z m) -> substitute p y = substitute p z.
Proof. intros H. apply sum_ext. intros [c m] _. now rewrite H. Qed.

Lemma substitute_scale s p z : s * substitute p z = substitute p (fun m => s * z m).
Proof. unfold substitute. rewrite sum_scale. apply sum_ext. intros [c m] _. ring. Qed.

Lemma substitute_minus p y z :
  substitute p y - substitute p z = substitute p (fun m => y m - z m).
Proof. unfold substitute. induction p as [| [c m] p]; simpl; lra. Qed.

Lemma substitute_truncate D p z :
  substitute (truncate D p) z = substitute p (fun v => if (length v <=? D)%nat then z v else 0).
Proof.
  unfold truncate, substitute. induction p as [| [c v] p]; simpl; [easy |].
  destruct (length v <=? D)%nat; simpl; lra.
Qed.

Lemma eval_app p q x : eval (p ++ q) x = eval p x + eval q x.
Proof. apply sum_app. Qed.

Lemma eval_cons c m p x : eval ((c, m) :: p) x = Q2R c * power x m + eval p x.
Proof. reflexivity. Qed.

Lemma eval_nil x : eval [] x = 0.
Proof. reflexivity. Qed.

Lemma eval_flat_map {A} (F : A -> polynomial) l x :
  eval (flat_map F l) x = sum (fun a => eval (F a) x) l.
Proof. induction l; simpl flat_map; now rewrite ?eval_app, ?IHl. Qed.

Lemma eval_collect p x : eval (collect p) x = eval p x.
Proof.
  unfold collect, eval, substitute. rewrite sum_map.
  assert (Hall : incl (map snd p) (nodup same (map snd p))) by now intros m ?; apply nodup_In.
  generalize (NoDup_nodup same (map snd p)). revert Hall. generalize (nodup same (map snd p)).
  intros l Hall Hl. unfold coefficient. erewrite sum_ext by (intros; now rewrite total_sum).
  induction p as [| [c w] p IH]; [apply sum_zero; intros; simpl; ring |].
  apply incl_cons_inv in Hall as [Hw Hall]. cbn [sum fold_right snd] in *.
  erewrite sum_ext by (intros; apply Rmult_plus_distr_r). rewrite <- sum_plus.
  f_equal; [clear IH Hall | now apply IH].
  induction Hl as [| m l Hm _ IH]; [easy |]. simpl. destruct (same m w) as [-> | Hne].
  - rewrite sum_zero; [ring |]. intros m Hin. destruct (same m w) as [-> |]; [easy |].
    rewrite Q2R_0. ring.
  - rewrite IH, Q2R_0; [ring | now destruct Hw].
Qed.

Lemma substitute_lie f i w z : substitute (lie f (i :: w)) z =
  substitute (nth i f []) (fun m => z (fold_right insert w m))
  + substitute (lie f w) (fun m => z (insert i m)).
Proof.
  unfold substitute. simpl. unfold times. rewrite sum_app, !sum_map.
  f_equal; apply sum_ext; now intros [c m] _.
Qed.

Theorem lie_derive f T x m t : solves f T x -> ordered (length f) m -> 0 <= t <= T ->
  is_derive (fun s => power (x s) m) t (eval (lie f m) (x t)).
Proof.
  intros Hx [_ Hm] Ht. induction Hm as [| i w Hi _ IH]; [exact (derive_const 1 t) |].
  eapply derive_eq; [apply (derive_mult (fun s => x s i) (fun s => power (x s) w)); eauto |].
  unfold eval. rewrite substitute_lie, Rmult_comm, !substitute_scale.
  f_equal; apply substitute_ext; intros m; rewrite ?product_power, ?insert_power; ring.
Qed.

(** * Row bounds *)

Section Rows.
  Variables (f : vector_field) (G H : R).
  Hypotheses (Hf : vanishes_at_0 f) (HG : 0 <= G) (HH : 0 <= H).
  Let n := length f.

  (** z is at most G in degree d and at most H in the next h degrees. *)
  Definition graded (d : nat) (z : monomial -> R) :=
    forall m, ordered n m -> (length m = d -> Rabs (z m) <= G) /\
                             ((d < length m <= d + h f)%nat -> Rabs (z m) <= H).

  Lemma equation_bound i z : (i < n)%nat -> graded 1 z -> z [i] = G ->
    substitute (nth i f []) z <= G * Q2R (mu1 f) + H * Q2R (C2 f).
  Proof.
    intros Hi Hz E. eapply Rle_trans.
    2: apply Rplus_le_compat; apply Rmult_le_compat_l, (max_row_ge _ f i); auto.
    rewrite !sum_scale, sum_plus. apply sum_le. intros [c m] Hin.
    destruct (Hf _ (nth_In f [] Hi) c m Hin) as [[Hm Hhigh]%in_basis_iff Hlow].
    destruct (Hz m Hm) as [Hsame Hnext]. destruct m as [| l [| l' m]]; simpl in *; [lia | |].
    - rewrite Q2R_0. destruct (Nat.eqb_spec l i) as [-> |]; [rewrite E; lra |].
      rewrite Q2R_abs. pose proof (mult_le_abs (Q2R c) _ _ (Hsame eq_refl)). lra.
    - rewrite Q2R_0, Q2R_abs. pose proof (mult_le_abs (Q2R c) _ _ (Hnext ltac:(lia))). lra.
  Qed.

  Theorem row_bound w : forall z, ordered n w -> graded (length w) z -> z w = G ->
    substitute (lie f w) z <= INR (length w) * (G * Q2R (mu1 f) + H * Q2R (C2 f)).
  Proof.
    induction w as [| i w IH]; intros z Hw Hz E; [unfold substitute; simpl; lra |].
    apply ordered_cons in Hw as (Hi & Hw & Hinsert). cbn [length] in *.
    rewrite substitute_lie, S_INR, Rmult_plus_distr_r, Rmult_1_l, Rplus_comm.
    apply Rplus_le_compat.
    - apply IH; [easy | | now rewrite Hinsert]. intros m Hm.
      destruct (Hz _ (insert_ordered n i m Hi Hm)) as [A B]. rewrite insert_length in A, B.
      split; intros; [apply A | apply B]; lia.
    - apply equation_bound; [easy | | simpl; now rewrite Hinsert]. intros m Hm.
      destruct (Hz _ (product_ordered n m w Hm Hw)) as [A B]. rewrite product_length in A, B.
      split; intros; [apply A | apply B]; lia.
  Qed.
End Rows.
