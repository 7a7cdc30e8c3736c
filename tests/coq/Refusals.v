(** Each rule of the checkers, with data that it accepts and a near miss that it refuses. *)

From Carlcert Require Import Certificate.
Local Open Scope Q_scope.

Ltac evaluate := vm_compute; reflexivity.
Notation x := [0%nat].
Notation x2 := [0; 0]%nat.

(** * The radius, for x' = x from 1 up to time 1/2 *)

Definition growing : vector_field := [[(1, x)]].
Definition taylor e lo hi := Step (1 # 2) [[1; 1 # 2; 1 # 8]] [[0; e]] [(lo, hi)] [1 # 2].
Definition good := Follow [taylor (1 # 8) 0 2] At_horizon.
Definition accepts T r lo hi := check_radius growing T r [(lo, hi)].
Definition half := Until (1 # 2).

Example tube : accepts half 1.75 1 1 [good] = true. Proof. evaluate. Qed.
Example radius : accepts half 1.74 1 1 [good] = false. Proof. evaluate. Qed.
Example link : accepts half 1.75 1 1.01 [good] = false. Proof. evaluate. Qed.
Example time : accepts (Until 0.51) 1.75 1 1 [good] = false. Proof. evaluate. Qed.
Example for_ever : accepts Forever 1.75 1 1 [good] = false. Proof. evaluate. Qed.
Example no_piece : accepts half 1.75 1 1 [] = false. Proof. evaluate. Qed.
Example split : accepts half 1.75 1 1 [Split 0 1; good; good] = true. Proof. evaluate. Qed.
Example half_covered : accepts half 1.75 1 1 [Split 0 1; good] = false. Proof. evaluate. Qed.
Example region : accepts half 1.75 1 1 [Follow [taylor (1 # 8) 0 1.75] At_horizon] = false.
Proof. evaluate. Qed.
Example defect : accepts half 1.75 1 1 [Follow [taylor (1 # 9) 0 2] At_horizon] = false.
Proof. evaluate. Qed.
Example foreign_variable :
  check_radius [[(-1, x); (0, [1%nat])]] Forever 1 [(1, 1)] [Follow [] (In_ball 1)] = false.
Proof. evaluate. Qed.

(** * Invariant sets, for x' = -x + x^2 from 1/2 *)

Definition logistic : vector_field := [[(-1, x); (1, x2)]].
Definition ends_in r last := check_radius logistic Forever r [(0.5, 0.5)] [Follow [] last].

Example ball : ends_in 1 (In_ball 1) = true. Proof. evaluate. Qed.
Example ball_leaks : ends_in 2 (In_ball 1.01) = false. Proof. evaluate. Qed.
Example ball_missed : ends_in 1 (In_ball 0.49) = false. Proof. evaluate. Qed.
Example ball_too_large : ends_in 0.99 (In_ball 1) = false. Proof. evaluate. Qed.
Example trap : ends_in 3 (In_trap [(-3, 1)]) = true. Proof. evaluate. Qed.
Example trap_leaks_above : ends_in 3 (In_trap [(-3, 1.01)]) = false. Proof. evaluate. Qed.
Example trap_leaks_below : ends_in 3 (In_trap [(0.01, 1)]) = false. Proof. evaluate. Qed.

(** * Bounds. For ever, with D = 2, the logistic equation has rho = 1 and the bound R^3. *)

Definition bounds m f g := check_bound 64 m f g 2.
Definition state : polynomial := [(1, x)].
Definition steep : vector_field := [[(-1, x); (2, x2)]].

Example tie : bounds Dyson logistic state Forever (1 # 3) (1 # 27) = true. Proof. evaluate. Qed.
Example below_tie : bounds Dyson logistic state Forever (1 # 3) ((1 # 27) - 1e-40) = false.
Proof. evaluate. Qed.
Example sum_at_1 : bounds Geometric_sum logistic state Forever (1 # 3) (1 # 27) = true.
Proof. evaluate. Qed.
Example no_tail_at_1 : bounds Geometric logistic state Forever 0.5 1e9 = false.
Proof. evaluate. Qed.
Example last_tail : bounds Geometric steep state Forever 0.49 1 = true. Proof. evaluate. Qed.
Example last_tail_diverges : bounds Geometric steep state Forever 0.5 1e9 = false.
Proof. evaluate. Qed.
Example not_contractive : bounds Dyson [[(1, x); (1, x2)]] state Forever 0.5 1e9 = false.
Proof. evaluate. Qed.
Example forced : bounds Dyson [[(1, []); (-1, x); (1, x2)]] state half 0.5 1e9 = false.
Proof. evaluate. Qed.
Example nonlinear_observable : bounds Geometric_sum logistic [(1, x2)] half 0.5 1e9 = false.
Proof. evaluate. Qed.
Example not_exact : check_exact logistic [(0.5, 0.5)] state 2 half 0 = false. Proof. evaluate. Qed.
Example observable_cut : check_exact growing [(1, 1)] [(1, x2)] 1 half 0 = false.
Proof. evaluate. Qed.
