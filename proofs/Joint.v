(** The joint system of x and of e_m = x^m - z_m, for the monomials m of degree 1 to D. Its
    polynomials give the true error. *)

From Carlcert Require Export Coefficients.

Fixpoint position (m : monomial) (l : list monomial) : nat :=
  match l with [] => O | w :: l => if same m w then O else S (position m l) end.

Lemma nth_position m l : In m l -> nth (position m l) l [] = m.
Proof.
  induction l as [| w l IH]; [easy |]. simpl. destruct (same m w); [easy |]. intros [-> |]; tauto.
Qed.

(** * The system *)

Section Joint.
  Variables (f : vector_field) (n D : nat).
  Let N := length f.
  Let B := basis n D.

  (** The polynomial in x and e that is p at x, less its truncation at z. *)
  Definition deviation : polynomial -> polynomial :=
    flat_map (fun '(c, m) =>
      match state_part n m with
      | [] => []
      | w => let e := (N + position w B)%nat in
             [(c, if (length w <=? D)%nat then coefficient_part n m ++ [e] else m)]
      end).

  Definition joint_field : vector_field := f ++ map (fun m => collect (deviation (lie f m))) B.
  Definition joint_starts (X : box) : box := X ++ repeat (0, 0)%Q (length B).
  Definition joint_point (x : point) (z : monomial -> R) : point :=
    fun i => if (i <? N)%nat then x i else let m := nth (i - N) B [] in power x m - z m.

  Lemma joint_length : length joint_field = (N + length B)%nat.
  Proof. unfold joint_field. now rewrite app_length, map_length. Qed.

  Lemma joint_prefix T y : solves joint_field T y -> solves f T y.
  Proof.
    intros Hy i t Hi Ht.
    rewrite <- (app_nth1 f (map (fun m => collect (deviation (lie f m))) B)) by easy.
    apply Hy; [rewrite joint_length; unfold N; lia | easy].
  Qed.

  Lemma power_joint x z m : Forall (fun i => i < N)%nat m -> power (joint_point x z) m = power x m.
  Proof.
    induction 1 as [| i m Hi%Nat.ltb_lt _ IH]; [easy |]. simpl. rewrite IH.
    unfold joint_point. now rewrite Hi.
  Qed.

  Lemma eval_deviation p x z : in_order N p -> z [] = 1 ->
    eval (deviation p) (joint_point x z) = eval p x - substitute p (lifted n D x z).
  Proof.
    intros Hp Hz. unfold deviation. rewrite eval_flat_map. unfold eval at 2.
    rewrite substitute_minus.
    apply sum_ext. intros [c m] Hm%Hp. pose proof (state_part_ordered N n m Hm) as Hw.
    unfold lifted.
    pose proof (power_parts n x m) as E. destruct (state_part n m) as [| i v].
    { rewrite E. unfold eval. simpl. rewrite Hz. ring. }
    rewrite eval_cons, eval_nil.
    destruct (Nat.leb_spec (length (i :: v)) D); [| rewrite power_joint by apply Hm; ring].
    rewrite power_app, power_joint, E by apply (incl_Forall (incl_filter _ _)), Hm.
    set (w := i :: v) in *. change (power ?y [?l]) with (y l * 1). unfold joint_point.
    rewrite (proj2 (Nat.ltb_ge _ _)), (Nat.add_comm N), Nat.add_sub, nth_position by
      (lia || (apply basis_spec; split; [easy | simpl in *; lia])).
    ring.
  Qed.

  Section Solution.
    Variables (T : R) (x : R -> point) (z : R -> monomial -> R).
    Hypotheses (Hf : check_field 0 f = true) (Hn : (n <= N)%nat) (Hx : solves f T x).
    Hypothesis Hz : solves_lift f n D T x z.

    Lemma nth_in_basis k : in_basis n D (nth k B []).
    Proof.
      destruct (nth_in_or_default k B []) as [[? [_ ?]]%basis_spec | ->];
        [now apply in_basis_iff |].
      repeat split; simpl; auto using Nat.le_0_l.
    Qed.

    Theorem joint_solves : solves joint_field T (fun t => joint_point (x t) (z t)).
    Proof.
      intros i t Hi Ht. rewrite joint_length in Hi. unfold joint_point at 1, joint_field.
      destruct (Nat.ltb_spec i N) as [Hlt | Hge].
      - rewrite app_nth1 by easy. eapply derive_eq; [now apply Hx |]. apply sum_ext.
        intros [c m] Hin. rewrite power_joint; [easy | eapply check_field_ordered; eauto].
      - rewrite app_nth2 by easy. fold N. set (row m := collect (deviation (lie f m))).
        change (@nil (Q * monomial)) with (row []). rewrite map_nth. unfold row.
        pose proof (nth_in_basis (i - N)) as Hm.
        pose proof (ordered_wider _ _ _ Hn (proj1 (proj1 (in_basis_iff _ _ _) Hm))).
        rewrite eval_collect, eval_deviation by eauto using constant_stays, lie_in_order.
        apply derive_minus; [now apply (lie_derive f T) | now apply Hz].
    Qed.

    Lemma joint_start i : joint_point (x 0) (z 0) i = if (i <? N)%nat then x 0 i else 0.
    Proof.
      unfold joint_point. destruct (i <? N)%nat; [easy |].
      rewrite (proj1 (Hz _ (nth_in_basis (i - N)))). ring.
    Qed.
  End Solution.

  Lemma in_joint_starts X x y : length X = N -> in_box X x ->
    (forall i, y i = if (i <? N)%nat then x i else 0) -> in_box (joint_starts X) y.
  Proof.
    rewrite !in_box_inside. unfold joint_starts, inside, sides. intros HX Hx E i _. rewrite E.
    destruct (Nat.ltb_spec i N); [rewrite app_nth1 by lia; apply Hx; lia |].
    rewrite app_nth2, nth_repeat by lia. apply encloses_exactly, Q2R_0.
  Qed.
End Joint.

Definition joint f := joint_field f (length f).
Definition joint_box (f : vector_field) := joint_starts (length f).
