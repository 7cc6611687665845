(* Theorem 3.2, with max |alpha_i| in place of max alpha_i. Each maximum or norm is given as any
   upper bound, and the minimum c as any positive lower bound; the exact ones are among them. *)

From Rcfif Require Import Classical Distance.

(** * Statement *)

Definition hypotheses (N : nat) (x d r alpha : nat -> R) (f f1 f2 f3 f4 : R -> R)
    (h c tension e M2 M3 M4 : R) : Prop :=
  let a := x 1%nat in let b := x N in
  admissible N x r alpha /\ four_derivatives a b f f1 f2 f3 f4 /\
  (bounded_by a b f2 M2 /\ bounded_by a b f3 M3 /\ bounded_by a b f4 M4) /\
  forall i, interval N i ->
  x (i + 1)%nat - x i <= h /\ 0 < c <= floor_of_Q (r i) /\ Rabs (r i - 3) <= tension /\
  Rabs (f1 (x i) - d i) <= e /\ Rabs (f1 (x (i + 1)%nat) - d (i + 1)%nat) <= e.

Definition statement : Prop :=
  forall N x d r alpha f f1 f2 f3 f4 h c tension e M2 M3 M4,
  hypotheses N x d r alpha f f1 f2 f3 f4 h c tension e M2 M3 M4 ->
  let y k := f (x k) in
  forall S s alpha_max s_max Z0,
  spline N x y d r alpha S -> spline N x y d r (fun _ => 0) s ->
  distance_terms N x y d r alpha s alpha_max s_max Z0 ->
  forall z, x 1%nat <= z <= x N ->
  Rabs (f z - S z) <= classical_bound h c tension e M2 M3 M4 + distance_bound alpha_max s_max Z0.

Definition instance : Prop :=
  exists N x d r alpha f1 f2 f3 f4,
  hypotheses N x d r alpha (fun z => z ^ 4) f1 f2 f3 f4 (1 / 2) 1 1 0 12 24 24.

(** * Proof *)

Lemma holds : statement.
Proof.
  intros N x d r alpha f f1 f2 f3 f4 h c tension e M2 M3 M4 ([K Admissible] & D & Norms & Each).
  intros y S s alpha_max s_max Z0 FS Fs Terms z Hz.
  apply (through_classical _ _ (s z)); [| eapply distance; eassumption].
  revert z Hz. apply (by_pieces K). intros i t Hi Ht.
  rewrite (classical_spline N x y d r s i t Fs Hi Ht). pose proof (interval_inside K i Hi).
  destruct (Each i Hi) as (? & ? & ? & ? & ?). destruct (Admissible i Hi).
  apply smooth_error with (f1 := f1) (f2 := f2) (f3 := f3) (f4 := f4); auto; [lra | |].
  - destruct D as (D1 & D2 & D3 & D4).
    split; [| split; [| split]]; intros z Hz; [apply D1 | apply D2 | apply D3 | apply D4]; lra.
  - repeat split; intros z Hz; apply Norms; lra.
Qed.

Theorem checked : statement /\ instance.
Proof.
  split; [exact holds |]. exists 3%nat, halves, (fun k => 4 * halves k ^ 3). do 6 eexists.
  split; [exact halves_admissible |]. split; [apply quartic_derivatives |].
  split; [exact quartic_norms |]. unfold floor_of_Q. rewrite Rmin_right by lra.
  intros i [-> | ->]%two_intervals; rewrite !Rabs_le_between; cbn; lra.
Qed.

Print Assumptions checked.
