(* The remainder of cubic Hermite interpolation on [0, 1], by Rolle's theorem. *)

From Rcfif Require Export Basics.

Definition derivative_on (a b : R) (f f' : R -> R) : Prop :=
  forall z, a <= z <= b -> is_derive f z (f' z).

Definition bounded_by (a b : R) (f : R -> R) (M : R) : Prop :=
  forall z, a <= z <= b -> Rabs (f z) <= M.

(* f1, ..., f4 are the first four derivatives of f. *)
Definition four_derivatives (a b : R) (f f1 f2 f3 f4 : R -> R) : Prop :=
  derivative_on a b f f1 /\ derivative_on a b f1 f2 /\
  derivative_on a b f2 f3 /\ derivative_on a b f3 f4.

Lemma zero_between f f' u v :
  derivative_on 0 1 f f' -> f u = 0 -> f v = 0 -> 0 <= u /\ u < v <= 1 ->
  exists z, f' z = 0 /\ u < z < v.
Proof.
  intros D Hu Hv Order. destruct (mean_value f f' u v) as (z & E & Hz); [lra | |].
  - intros. apply D. lra.
  - exists z. nra.
Qed.

Lemma five_zeros g g1 g2 g3 g4 t :
  four_derivatives 0 1 g g1 g2 g3 g4 -> 0 < t < 1 ->
  g 0 = 0 -> g1 0 = 0 -> g t = 0 -> g 1 = 0 -> g1 1 = 0 -> exists z, g4 z = 0 /\ 0 <= z <= 1.
Proof.
  intros (D1 & D2 & D3 & D4) Ht Z0 Z0' Zt Z1 Z1'.
  destruct (zero_between _ _ _ _ D1 Z0 Zt) as (a1 & A1 & ?); [lra |].
  destruct (zero_between _ _ _ _ D1 Zt Z1) as (a2 & A2 & ?); [lra |].
  destruct (zero_between _ _ _ _ D2 Z0' A1) as (b1 & B1 & ?); [lra |].
  destruct (zero_between _ _ _ _ D2 A1 A2) as (b2 & B2 & ?); [lra |].
  destruct (zero_between _ _ _ _ D2 A2 Z1') as (b3 & B3 & ?); [lra |].
  destruct (zero_between _ _ _ _ D3 B1 B2) as (c1 & C1 & ?); [lra |].
  destruct (zero_between _ _ _ _ D3 B2 B3) as (c2 & C2 & ?); [lra |].
  destruct (zero_between _ _ _ _ D4 C1 C2) as (z & Z & ?); [lra |].
  exists z. lra.
Qed.

(* Each of the four derivatives of an expression in f, ..., f4, whose own are known at t. *)
Ltac derive_four known :=
  split; [| split; [| split]]; intros t Ht; destruct (known t Ht) as (? & ? & ? & ?); derive.

Theorem hermite_remainder g g1 g2 g3 g4 M :
  four_derivatives 0 1 g g1 g2 g3 g4 -> bounded_by 0 1 g4 M ->
  g 0 = 0 -> g1 0 = 0 -> g 1 = 0 -> g1 1 = 0 -> bounded_by 0 1 g (M / 384).
Proof.
  intros (D1 & D2 & D3 & D4) Bound Z0 Z0' Z1 Z1' s Hs.
  assert (0 <= M) by (eapply Rle_trans; [apply Rabs_pos | apply (Bound s Hs)]).
  assert (s = 0 \/ s = 1 \/ 0 < s < 1) as [-> | [-> | Inside]] by lra;
    [rewrite Z0, Rabs_R0; lra | rewrite Z1, Rabs_R0; lra |].
  assert (Bump : 0 < s * (1 - s) <= 1 / 4) by (pose proof (pow2_ge_0 (s - 1 / 2)); nra).
  assert (exists k, g s = k * (s * (1 - s)) ^ 2) as [k Ek].
  { exists (g s / (s * (1 - s)) ^ 2). field. lra. }
  destruct (five_zeros
    (fun t => g t - k * (t * (1 - t)) ^ 2) (fun t => g1 t - k * (2 * t - 6 * t ^ 2 + 4 * t ^ 3))
    (fun t => g2 t - k * (2 - 12 * t + 12 * t ^ 2)) (fun t => g3 t - k * (24 * t - 12))
    (fun t => g4 t - 24 * k) s) as (z & Z & Hz); try lra.
  - derive_four (fun t Ht => conj (D1 t Ht) (conj (D2 t Ht) (conj (D3 t Ht) (D4 t Ht)))); ring.
  - specialize (Bound z Hz). rewrite Ek. replace (M / 384) with (M / 24 * (1 / 16)) by field.
    apply abs_product_le; rewrite Rabs_le_between in *; nra.
Qed.
