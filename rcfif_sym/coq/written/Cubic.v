(* Chand and Viswanathan's rational cubic spline, for the theorems of their section 3. *)

From Rcfif Require Export Scheme Remainder.

(** * Statement *)

Definition Q (r theta : R) : R := 1 + (r - 3) * theta * (1 - theta).

(* (3.9) *)
Definition floor_of_Q (r : R) : R := Rmin ((1 + r) / 4) 1.

(* (3.6): the classical piece of width h, with end values y0, y1 and end slopes d0, d1. *)
Definition classical_piece (r h y0 y1 d0 d1 theta : R) : R :=
  (y0 * (1 - theta) ^ 3 + (r * y0 + h * d0) * theta * (1 - theta) ^ 2
   + (r * y1 - h * d1) * theta ^ 2 * (1 - theta) + y1 * theta ^ 3) / Q r theta.

Section Spline.
Variables (N : nat) (x y d r : nat -> R).
Let H := x N - x 1.
Let h i := x (i + 1) - x i.

(* (3.3), for the scaling alpha. *)
Definition P (alpha : R) (i : nat) (theta : R) : R :=
  (y i - alpha * y 1) * (1 - theta) ^ 3
  + (r i * y i + h i * d i - alpha * (r i * y 1 + d 1 * H)) * theta * (1 - theta) ^ 2
  + (r i * y (i + 1) - h i * d (i + 1) - alpha * (r i * y N - d N * H)) * theta ^ 2 * (1 - theta)
  + (y (i + 1) - alpha * y N) * theta ^ 3.

Definition admissible (alpha : nat -> R) : Prop :=
  knots N x /\ forall i, interval N i -> Rabs (alpha i) < h i / H /\ -1 < r i.

Definition spline (alpha : nat -> R) (S : R -> R) : Prop :=
  bounded_on (x 1) (x N) S /\
  forall i theta, interval N i -> 0 <= theta <= 1 ->
  S (x i + theta * h i) = alpha i * S (x 1 + theta * H) + P (alpha i) i theta / Q (r i) theta.

(** * Proof *)

Lemma Q_above_floor u t : -1 < u -> 0 <= t <= 1 -> 0 < floor_of_Q u <= Q u t.
Proof using.
  intros. assert (0 <= t * (1 - t) <= 1 / 4) by (pose proof (pow2_ge_0 (t - 1 / 2)); nra).
  unfold floor_of_Q, Q. rewrite Rmult_assoc. apply Rmin_case_strong; nra.
Qed.

Lemma cubic_scheme alpha :
  admissible alpha ->
  exists rho', hermite_scheme N x y d alpha (fun i t => P (alpha i) i t / Q (r i) t) rho'.
Proof using.
  intros [K Each].
  pose (A i := y i - alpha i * y 1). pose (D i := y (i + 1) - alpha i * y N).
  pose (B i := r i * A i + h i * d i - alpha i * H * d 1).
  pose (C i := r i * D i - h i * d (i + 1) + alpha i * H * d N).
  eexists. apply (rational_is_hermite (p := fun i => P (alpha i) i) (q := fun i => Q (r i))
    (P := fun i => [A i; B i - 3 * A i; 3 * A i - 2 * B i + C i; B i - A i - C i + D i])
    (Q := fun i => [1; r i - 3; 3 - r i])).
  split; [exact K |]. intros i Hi. destruct (Each i Hi) as [Small Tension]. split; [exact Small |].
  split; [intro t | intro t | intros t Ht | ..];
    unfold P, Q, B, C, A, D, h, H; cbn [horner horner']; try ring.
  pose proof (Q_above_floor (r i) t Tension Ht). unfold Q in *. lra.
Qed.

Lemma classical_spline s i t :
  spline (fun _ => 0) s -> interval N i -> 0 <= t <= 1 ->
  s (mix (x i) (x (i + 1)) t) = classical_piece (r i) (h i) (y i) (y (i + 1)) (d i) (d (i + 1)) t.
Proof using.
  intros [_ Eq] Hi Ht. etransitivity; [exact (Eq i t Hi Ht) |].
  unfold classical_piece, P, Rdiv. ring.
Qed.

End Spline.

(* From the residual Q (v - s) to the error. *)
Lemma residual_bound r c t e M :
  -1 < r -> 0 <= t <= 1 -> 0 < c <= floor_of_Q r -> Rabs (Q r t * e) <= M -> Rabs e <= M / c.
Proof.
  intros Hr Ht Hc Bound. pose proof (Q_above_floor r t Hr Ht). pose proof (Rabs_pos e).
  rewrite Rabs_mult, Rabs_pos_eq in Bound by lra. apply -> Rle_div_r; nra.
Qed.

Lemma bump_bound t : 0 <= t <= 1 -> Rabs (t * (1 - t)) <= 1 / 4.
Proof. intro. pose proof (pow2_ge_0 (t - 1 / 2)). apply Rabs_le_between. nra. Qed.

Lemma mix_bound u v t M : 0 <= t <= 1 -> Rabs u <= M -> Rabs v <= M -> Rabs (mix u v t) <= M.
Proof. rewrite !Rabs_le_between. unfold mix. nra. Qed.

(* The example of the theorems: the knots 0, 1/2, 1, with r = 4 and the scalings -1/4. *)
Definition halves (k : nat) : R := nth k [0; 0; 1 / 2] 1.

Lemma two_intervals i : interval 3 i -> i = 1%nat \/ i = 2%nat.
Proof. indices. Qed.

Lemma halves_admissible : admissible 3 halves (fun _ => 4) (fun _ => - (1 / 4)).
Proof.
  split; [split; [lia |] |]; intros i [-> | ->]%two_intervals; cbn; rewrite ?Rabs_left; lra.
Qed.
