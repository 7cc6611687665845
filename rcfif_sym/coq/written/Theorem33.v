(* Theorem 3.3, with max |alpha_i| in place of max alpha_i. Each maximum, and the modulus of
   continuity omega, is given as any upper bound. The proof does not need f to be C1. *)

From Rcfif Require Import Classical Distance.

(** * Statement *)

Definition hypotheses (N : nat) (x d r alpha : nat -> R) (f : R -> R)
    (h c d_max r_max omega : R) : Prop :=
  admissible N x r alpha /\
  (forall u v, x 1%nat <= u <= x N -> x 1%nat <= v <= x N -> Rabs (u - v) <= h ->
   Rabs (f u - f v) <= omega) /\
  forall i, interval N i ->
  x (i + 1)%nat - x i <= h /\ 0 < c <= floor_of_Q (r i) /\ Rabs (r i) <= r_max /\
  Rabs (d i) <= d_max /\ Rabs (d (i + 1)%nat) <= d_max.

Definition statement : Prop :=
  forall N x d r alpha f h c d_max r_max omega,
  hypotheses N x d r alpha f h c d_max r_max omega ->
  let y k := f (x k) in
  forall S s alpha_max s_max Z0,
  spline N x y d r alpha S -> spline N x y d r (fun _ => 0) s ->
  distance_terms N x y d r alpha s alpha_max s_max Z0 ->
  forall z, x 1%nat <= z <= x N ->
  Rabs (f z - S z) <= 1 / (4 * c) * h * d_max + 1 / (4 * c) * omega * (r_max + 4)
                      + distance_bound alpha_max s_max Z0.

Definition instance : Prop :=
  exists N x d r alpha, hypotheses N x d r alpha (fun z => z ^ 2) (1 / 2) 1 2 4 1.

(** * Proof *)

Lemma holds : statement.
Proof.
  intros N x d r alpha f h c d_max r_max omega ([K Admissible] & Modulus & Each).
  intros y S s alpha_max s_max Z0 FS Fs Terms z Hz.
  apply (through_classical _ _ (s z)); [| eapply distance; eassumption].
  revert z Hz. apply (by_pieces K). intros i t Hi Ht.
  rewrite (classical_spline N x y d r s i t Fs Hi Ht). pose proof (interval_inside K i Hi).
  destruct (Each i Hi) as (? & ? & ? & ? & ?). destruct (Admissible i Hi).
  destruct (mix_between (x i) (x (i + 1)%nat) t); try lra.
  apply rough_error; auto; [| apply Modulus; rewrite ?Rabs_le_between ..]; lra.
Qed.

Theorem checked : statement /\ instance.
Proof.
  split; [exact holds |]. exists 3%nat, halves, (fun k => 2 * halves k). do 2 eexists.
  split; [exact halves_admissible |]. split.
  - cbn. intros. apply Rabs_le_between. nra.
  - unfold floor_of_Q. rewrite Rmin_right by lra.
    intros i [-> | ->]%two_intervals; rewrite !Rabs_le_between; cbn; lra.
Qed.

Print Assumptions checked.
