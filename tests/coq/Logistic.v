(** The statements are not vacuous. For x' = -x + x^2 from 1/2 and D = 2, closed forms satisfy every
    hypothesis for all time. The library bounds the error by 1/8, and 1/50 is provably no bound. *)

From Coquelicot Require Import AutoDerive.
From Carlcert Require Import Certificate.

Definition logistic : vector_field := [[(-1, [0%nat]); (1, [0; 0]%nat)]]%Q.
Definition start : box := [(1 # 2, 1 # 2)].
Definition state : polynomial := [(1%Q, [0%nat])].

Definition solution (t : R) : point := fun _ => / (1 + exp t).
Definition truncation (t : R) (m : monomial) : R :=
  match length m with
  | O => 1
  | S O => 3 / 4 / exp t - / 4 / exp t ^ 2
  | _ => / 4 / exp t ^ 2
  end.

Lemma solution_starts : in_box start (solution 0).
Proof.
  intros [| [|]] lo hi [= <- <-]. unfold solution, Q2R. rewrite exp_0. simpl. lra.
Qed.

Lemma solution_solves T : solves logistic T solution.
Proof.
  intros [| i] t Hi _; [| simpl in Hi; lia]. pose proof (exp_pos t).
  unfold solution, eval, substitute, Q2R. simpl. auto_derive; [| field]; lra.
Qed.

Lemma truncation_solves T : solves_truncation logistic 2 T (solution 0) truncation.
Proof.
  intros m (_ & Hm & HD).
  assert (m = [] \/ m = [O] \/ m = [O; O]) as [-> | [-> | ->]].
  { destruct Hm as [| i ? Hi [| j ? Hj [|]]]; simpl in *; auto; try lia;
      replace i with O by lia; try replace j with O by lia; auto. }
  all: unfold truncation, solution, substitute, Q2R; simpl; rewrite ?exp_0.
  all: split; [lra |]; intros t _; pose proof (exp_pos t).
  all: auto_derive; [repeat split; nra | field; lra].
Qed.

Theorem logistic_radius : radius_at_most logistic start Forever (1 # 2).
Proof. apply (check_radius_sound _ _ _ _ [Follow [] (In_ball (1 # 2))]). run_checker. Qed.

(** The formula is exactly 1/8, so this is also a tie. *)
Theorem logistic_error : error_at_most logistic start state 2 Forever (1 # 8).
Proof. apply (@certified_error 64 Dyson) with (2 := logistic_radius). run_checker. Qed.

(** At t = ln 2 the solution is 1/3 and its truncation is 5/16. *)
Theorem logistic_error_is_real : ~ error_at_most logistic start state 2 Forever (1 # 50).
Proof.
  intros H. assert (Ht : within Forever (ln 2)) by (pose proof ln_lt_2; split; [lra | easy]).
  specialize (H _ _ _ Ht solution_starts (solution_solves _) (truncation_solves _)).
  apply Rabs_le_between in H. revert H. unfold eval, substitute, solution, truncation, Q2R. simpl.
  rewrite exp_ln; lra.
Qed.
