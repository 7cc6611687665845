(* (3.11): the error of the classical spline on one interval [u, v], for slopes within e of f'. *)

From Rcfif Require Import Classical.

(** * Statement *)

Definition hypotheses (f f1 f2 f3 f4 : R -> R) (u v r d0 d1 e M2 M3 M4 : R) : Prop :=
  u < v /\ -1 < r /\ four_derivatives u v f f1 f2 f3 f4 /\
  (bounded_by u v f2 M2 /\ bounded_by u v f3 M3 /\ bounded_by u v f4 M4) /\
  Rabs (f1 u - d0) <= e /\ Rabs (f1 v - d1) <= e.

Definition statement : Prop :=
  forall f f1 f2 f3 f4 u v r d0 d1 e M2 M3 M4,
  hypotheses f f1 f2 f3 f4 u v r d0 d1 e M2 M3 M4 ->
  forall theta, 0 <= theta <= 1 ->
  Rabs (f (u + theta * (v - u)) - classical_piece r (v - u) (f u) (f v) d0 d1 theta)
  <= classical_bound (v - u) (floor_of_Q r) (Rabs (r - 3)) e M2 M3 M4.

Definition instance : Prop :=
  exists f1 f2 f3 f4, hypotheses (fun z => z ^ 4) f1 f2 f3 f4 0 1 4 0 3 1 12 24 24.

(** * Proof *)

Theorem checked : statement /\ instance.
Proof.
  split.
  - intros f f1 f2 f3 f4 u v r d0 d1 e M2 M3 M4 (Order & Tension & D & Norms & E0 & E1) t Ht.
    pose proof (Q_above_floor r t Tension Ht).
    apply (smooth_error f u v) with (f1 := f1) (f2 := f2) (f3 := f3) (f4 := f4); auto; lra.
  - do 4 eexists. do 2 (split; [lra |]). split; [apply quartic_derivatives |].
    split; [exact quartic_norms | rewrite !Rabs_le_between; lra].
Qed.

Print Assumptions checked.
