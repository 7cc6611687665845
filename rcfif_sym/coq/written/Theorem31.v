(* Theorem 3.1: the spline exists, is C1, takes the given values and slopes, and is unique. *)

From Rcfif Require Import Cubic.

(** * Statement *)

Definition statement : Prop :=
  forall (N : nat) (x y d r alpha : nat -> R),
  admissible N x r alpha ->
  exists S S' : R -> R,
    spline N x y d r alpha S /\
    (forall z, is_derive S z (S' z)) /\ continuity S' /\
    (forall k, (1 <= k <= N)%nat -> S (x k) = y k /\ S' (x k) = d k) /\
    (forall T, spline N x y d r alpha T -> forall z, x 1%nat <= z <= x N -> T z = S z).

Definition instance : Prop := exists N x r alpha, admissible N x r alpha.

(** * Proof *)

Theorem checked : statement /\ instance.
Proof.
  split.
  - intros N x y d r alpha Admissible.
    destruct (cubic_scheme N x y d r alpha Admissible) as [rho' Scheme].
    destruct (spline_exists Scheme) as (S & S' & Spline & Derivative & Continuous & Values).
    exists S, S'. repeat (split; [assumption |]).
    intros T Other. exact (spline_unique Scheme T S Other Spline).
  - do 4 eexists. exact halves_admissible.
Qed.

Print Assumptions checked.
