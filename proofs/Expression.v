(** Compares real expressions in one unknown: with the Interval library, and in exact
    rationals where an enclosure cannot tell, as at a tie. *)

From Interval Require Xreal Specific_bigint Specific_ops Float_full.
From Carlcert Require Export Basics.
Import Interval.Real.Xreal.

Module F := Specific_ops.SpecificFloat Specific_bigint.BigIntRadix2.
Module I := Float_full.FloatIntervalFull F.

Declare Scope expr_scope.
Delimit Scope expr_scope with expr.

Inductive operation :=
  Negative | Root | Logarithm | Sine | Cosine | Tangent | Absolute | Power (k : Z).
Inductive expr :=
  | Const (q : Q) | Whole (k : Z) | Pi | Unknown | Add (a b : expr) | Mul (a b : expr)
  | Inv (a : expr) | Pow (a : expr) (k : nat) | Exp (a : expr) | Apply (op : operation) (a : expr).
Bind Scope expr_scope with expr.
Definition Sub a b := Add a (Mul (Const (-1)) b).

Definition operate (op : operation) (y : R) : R :=
  match op with
  | Negative => - y | Root => sqrt y | Logarithm => ln y | Sine => sin y | Cosine => cos y
  | Tangent => tan y | Absolute => Rabs y | Power k => powerRZ y k
  end.

Fixpoint meaning (y : R) (e : expr) : R :=
  match e with
  | Const q => Q2R q
  | Whole k => IZR k
  | Pi => PI
  | Unknown => y
  | Add a b => meaning y a + meaning y b
  | Mul a b => meaning y a * meaning y b
  | Inv a => / meaning y a
  | Pow a k => meaning y a ^ k
  | Exp a => exp (meaning y a)
  | Apply op a => operate op (meaning y a)
  end.

Lemma meaning_Sub y a b : meaning y (Sub a b) = meaning y a - meaning y b.
Proof. simpl. unfold Q2R; simpl. lra. Qed.

(** * Enclosures *)

Definition operate_on (p : F.precision) (op : operation) (i : I.type) : I.type :=
  match op with
  | Negative => I.neg i | Root => I.sqrt p i | Logarithm => I.ln p i | Sine => I.sin p i
  | Cosine => I.cos p i | Tangent => I.tan p i | Absolute => I.abs i | Power k => I.power_int p i k
  end.

Fixpoint enclosure (p : F.precision) (y : I.type) (e : expr) : I.type :=
  match e with
  | Const q => I.mul p (I.fromZ p (Qnum q)) (I.inv p (I.fromZ p (Zpos (Qden q))))
  | Whole k => I.fromZ p k
  | Pi => I.pi p
  | Unknown => y
  | Add a b => I.add p (enclosure p y a) (enclosure p y b)
  | Mul a b => I.mul p (enclosure p y a) (enclosure p y b)
  | Inv a => I.inv p (enclosure p y a)
  | Pow a k => I.power_int p (enclosure p y a) (Z.of_nat k)
  | Exp a => I.exp p (enclosure p y a)
  | Apply op a => operate_on p op (enclosure p y a)
  end.

Definition holds (i : I.type) (y : R) :=
  Interval.Interval.Interval.contains (I.convert i) (Xreal y).

Lemma holds_add p i j x y : holds i x -> holds j y -> holds (I.add p i j) (x + y).
Proof. exact (I.add_correct p i j (Xreal x) (Xreal y)). Qed.

Lemma holds_mul p i j x y : holds i x -> holds j y -> holds (I.mul p i j) (x * y).
Proof. exact (I.mul_correct p i j (Xreal x) (Xreal y)). Qed.

(** Outside an operation's domain the enclosure is the whole line. *)
Lemma holds_partial i y v :
  Interval.Interval.Interval.contains (I.convert i) v -> v = Xnan \/ v = Xreal y -> holds i y.
Proof. unfold holds. intros H [-> | ->]; [now destruct (I.convert i) | easy]. Qed.

Lemma holds_inv p i x : holds i x -> holds (I.inv p i) (/ x).
Proof.
  intros H%(I.inv_correct p). apply (holds_partial _ _ _ H). unfold Xbind, Xinv'.
  destruct is_zero; auto.
Qed.

Lemma holds_operate p op i x : holds i x -> holds (operate_on p op i) (operate op x).
Proof.
  intros H. destruct op; cbn [operate operate_on];
    [ apply I.neg_correct in H | apply (I.sqrt_correct p) in H | apply (I.ln_correct p) in H
    | apply (I.sin_correct p) in H | apply (I.cos_correct p) in H | apply (I.tan_correct p) in H
    | apply I.abs_correct in H | apply (I.power_int_correct p k) in H ];
    apply (holds_partial _ _ _ H); cbn; auto.
  - unfold Xln'. destruct is_positive; auto.
  - unfold Xtan'. destruct is_zero; auto.
  - unfold Xpower_int'. destruct k; [| | destruct is_zero]; auto.
Qed.

Lemma holds_pow p i x k : holds i x -> holds (I.power_int p i (Z.of_nat k)) (x ^ k).
Proof.
  intros H%(I.power_int_correct p (Z.of_nat k)). destruct k; [exact H |].
  rewrite <- (SuccNat2Pos.id_succ k) at 2. exact H.
Qed.

Lemma enclosure_sound p i y e : holds i y -> holds (enclosure p i e) (meaning y e).
Proof.
  intros H. induction e; cbn [enclosure meaning].
  - apply holds_mul; [| apply holds_inv]; apply I.fromZ_correct.
  - apply I.fromZ_correct.
  - apply I.pi_correct.
  - exact H.
  - now apply holds_add.
  - now apply holds_mul.
  - now apply holds_inv.
  - now apply holds_pow.
  - exact (I.exp_correct p _ _ IHe).
  - now apply holds_operate.
Qed.

(** * Exact values *)

Definition both (op : Q -> Q -> Q) (a b : option Q) : option Q :=
  match a, b with Some a, Some b => Some (op a b) | _, _ => None end.

Fixpoint rational (y : option Q) (e : expr) : option Q :=
  match e with
  | Const q => Some q
  | Unknown => y
  | Add a b => both Qplus (rational y a) (rational y b)
  | Mul a b => both Qmult (rational y a) (rational y b)
  | Inv a => option_map Qinv (rational y a)
  | Pow a k => option_map (fun q => Qpow q k) (rational y a)
  | Exp a => match rational y a with
             | Some q => if Qeq_dec q 0 then Some 1%Q else None
             | None => None
             end
  | _ => None
  end.

Definition agrees (q : option Q) (y : R) := match q with Some q => Q2R q = y | None => True end.

Lemma rational_sound q y e : agrees q y -> agrees (rational q e) (meaning y e).
Proof.
  intros H.
  induction e as [| | | | a Ha b Hb | a Ha b Hb | a Ha | a Ha k | a Ha |]; simpl; try easy;
    (destruct (rational q a) as [u |]; [simpl in *; rewrite <- Ha | easy]).
  - destruct (rational q b); simpl in *; [now rewrite Q2R_plus, Hb | easy].
  - destruct (rational q b); simpl in *; [now rewrite Q2R_mult, Hb | easy].
  - destruct (Qeq_dec u 0) as [E |]; [| now apply Q2R_inv].
    rewrite (Qeq_eqR _ _ E), Q2R_0, Rinv_0, <- Q2R_0. apply Qeq_eqR. now rewrite E.
  - apply Q2R_pow.
  - destruct Qeq_dec as [->%Qeq_eqR |]; simpl; [now rewrite Q2R_0, Q2R_1, exp_0 | easy].
Qed.

(** * Comparisons, where the unknown is the value of the closed expression [y] *)

Definition compare (bits : positive) (y a b : expr) : option comparison :=
  let p := F.PtoP bits in
  match I.sign_strict (enclosure p (enclosure p I.nai y) (Sub a b)) with
  | Xlt => Some Lt
  | Xeq => Some Eq
  | Xgt => Some Gt
  | Xund => option_map (fun q => q ?= 0)%Q (rational (rational None y) (Sub a b))
  end.

Lemma compare_sound bits y a b c : compare bits y a b = Some c ->
  let d := meaning (meaning 0 y) (Sub a b) in CompareSpec (d = 0) (d < 0) (0 < d) c.
Proof.
  unfold compare. generalize (Sub a b) (F.PtoP bits). intros e p.
  pose proof (enclosure_sound p _ _ e (enclosure_sound p I.nai 0 y Logic.I)) as Hin.
  pose proof (I.sign_strict_correct (enclosure p (enclosure p I.nai y) e)) as H.
  destruct I.sign_strict.
  - intros [= <-]. constructor. now injection (H _ Hin).
  - intros [= <-]. constructor. apply (H _ Hin).
  - intros [= <-]. constructor. apply (H _ Hin).
  - clear H Hin. generalize (rational_sound _ _ e (rational_sound None 0 y Logic.I)).
    destruct (rational _ e) as [q |]; [| easy]. cbn [agrees option_map]. intros E [= <-].
    cbv zeta. rewrite <- E, <- Q2R_0.
    destruct (Qcompare_spec q 0); constructor; auto using Qeq_eqR, Qlt_Rlt.
Qed.

Definition proved_lt bits y a b := match compare bits y a b with Some Lt => true | _ => false end.
Definition proved_le bits y a b :=
  match compare bits y a b with Some (Lt | Eq) => true | _ => false end.

Theorem proved_lt_sound bits y a b :
  proved_lt bits y a b = true -> meaning (meaning 0 y) a < meaning (meaning 0 y) b.
Proof.
  unfold proved_lt. destruct compare as [c |] eqn:E; [| easy].
  destruct (compare_sound _ _ _ _ _ E) as [H | H | H]; try easy. rewrite meaning_Sub in H. lra.
Qed.

Theorem proved_le_sound bits y a b :
  proved_le bits y a b = true -> meaning (meaning 0 y) a <= meaning (meaning 0 y) b.
Proof.
  unfold proved_le. destruct compare as [c |] eqn:E; [| easy].
  destruct (compare_sound _ _ _ _ _ E) as [H | H | H]; try easy; rewrite meaning_Sub in H; lra.
Qed.

(** * Tactics *)

(** Proves [checker = true] by running the checker once, at [Qed]. *)
Ltac run_checker := vm_cast_no_check (@eq_refl bool true).

Ltac reify_real y :=
  lazymatch y with
  | IZR ?k => constr:(Whole k)
  | Q2R ?q => constr:(Const q)
  | PI => constr:(Pi)
  | ?a + ?b => let a := reify_real a in let b := reify_real b in constr:(Add a b)
  | ?a * ?b => let a := reify_real a in let b := reify_real b in constr:(Mul a b)
  | / ?a => let a := reify_real a in constr:(Inv a)
  | exp ?a => let a := reify_real a in constr:(Exp a)
  | powerRZ ?a ?k => let a := reify_real a in constr:(Apply (Power k) a)
  | ?a - ?b => reify_real (a + - b)
  | ?a / ?b => reify_real (a * / b)
  | Rpower ?a ?b => reify_real (exp (b * ln a))
  | tanh ?a => reify_real ((exp a - exp (- a)) / 2 / ((exp a + exp (- a)) / 2))
  | ?F ?a =>
      let op := lazymatch F with
                | Ropp => Negative | sqrt => Root | ln => Logarithm
                | sin => Sine | cos => Cosine | tan => Tangent | Rabs => Absolute
                end in
      let a := reify_real a in constr:(Apply op a)
  | _ => let body := eval red in y in reify_real body
  end.

(** Proves a <= b for closed real expressions. No enclosure could show that a <= a. *)
Ltac compare_reals bits :=
  lazymatch goal with
  | |- ?a <= ?a => apply Rle_refl
  | |- ?a <= ?b =>
      let a := reify_real a in let b := reify_real b in
      refine (proved_le_sound bits Unknown a b _); run_checker
  end.
