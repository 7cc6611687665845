(* The error of the classical piece, for a function with four derivatives and for any function.
   Both bounds hold with any larger h, tension or norm, and any smaller c. *)

From Rcfif Require Export Cubic.

(** * Statement *)

(* The right side of (3.11). The tension is |r - 3|, and Mk bounds the k-th derivative. *)
Definition classical_bound (h c tension e M2 M3 M4 : R) : R :=
  h / (4 * c) * e
  + 1 / (384 * c) * (h ^ 4 * M4 * (1 + tension / 4) + 4 * tension * (h ^ 3 * M3 + 3 * h ^ 2 * M2)).

(** * Proof *)

Lemma abs_sum_le u v a b : Rabs u <= a -> Rabs v <= b -> Rabs (u + v) <= a + b.
Proof. rewrite !Rabs_le_between. lra. Qed.

Lemma abs_power_le u a n : Rabs u <= a -> Rabs (u ^ n) <= a ^ n.
Proof. intro. rewrite <- RPow_abs. apply pow_incr. auto using Rabs_pos. Qed.

Lemma abs_number_le u : 0 <= u -> Rabs u <= u.
Proof. intro. rewrite Rabs_pos_eq; lra. Qed.

(* Bounds a sum of products term by term, where the bound has the same form. *)
Ltac termwise :=
  repeat first [ assumption | apply abs_sum_le | apply abs_product_le | apply abs_power_le
               | apply abs_number_le; lra ].

Section Piece.
Variables (f : R -> R) (u v r h c : R).
Hypotheses (Width : 0 < v - u <= h) (Tension : -1 < r) (Floor : 0 < c <= floor_of_Q r).
Let w := v - u.

Lemma width_bound : Rabs w <= h.
Proof using Width. apply Rabs_le_between. unfold w. lra. Qed.

Section Smooth.
Variables (f1 f2 f3 f4 : R -> R) (tension M2 M3 M4 : R).
Hypothesis Derivatives : four_derivatives u v f f1 f2 f3 f4.
Hypothesis Norms : bounded_by u v f2 M2 /\ bounded_by u v f3 M3 /\ bounded_by u v f4 M4.
Hypothesis Near_cubic : Rabs (r - 3) <= tension.

(* With exact slopes the numerator is the cubic Hermite interpolant of Q f: this is their
   difference, and its derivatives by Leibniz's rule. *)
Let B := r * f u + w * f1 u.
Let C := r * f v - w * f1 v.
Let cubic := [f u; B - 3 * f u; 3 * f u - 2 * B + C; B - f u - C + f v].
Let Q1 t := (r - 3) * (1 - 2 * t).
Let Q2 := (r - 3) * -2.
Notation "g 'at' t" := (g (u + t * w)) (at level 9).
Let g t := Q r t * f at t - horner cubic t.
Let g1 t := Q r t * (w * f1 at t) + Q1 t * f at t - horner' cubic t.
Let g2 t := Q r t * (w ^ 2 * f2 at t) + 2 * Q1 t * (w * f1 at t) + Q2 * f at t - horner'' cubic t.
Let g3 t :=
  Q r t * (w ^ 3 * f3 at t) + 3 * Q1 t * (w ^ 2 * f2 at t) + 3 * Q2 * (w * f1 at t)
  - 6 * (B - f u - C + f v).
Let g4 t := Q r t * (w ^ 4 * f4 at t) + 4 * Q1 t * (w ^ 3 * f3 at t) + 6 * Q2 * (w ^ 2 * f2 at t).
Let leibniz :=
  (1 + tension * (1 / 4)) * (h ^ 4 * M4) + 4 * (tension * 1) * (h ^ 3 * M3)
  + 6 * (tension * 2) * (h ^ 2 * M2).

Lemma inside t : 0 <= t <= 1 -> u <= u + t * w <= v.
Proof using Width. apply mix_between. lra. Qed.

Lemma residual_derivatives : four_derivatives 0 1 g g1 g2 g3 g4.
Proof using Width Derivatives.
  destruct Derivatives as (D1 & D2 & D3 & D4).
  unfold g, g1, g2, g3, g4, Q, Q1, Q2, cubic. cbn [horner horner' horner''].
  derive_four (fun t Ht => let Hz := inside t Ht in
               conj (D1 _ Hz) (conj (D2 _ Hz) (conj (D3 _ Hz) (D4 _ Hz)))); ring.
Qed.

Lemma residual_fourth : bounded_by 0 1 g4 leibniz.
Proof using Width Norms Near_cubic.
  intros t Ht. destruct Norms as (N2 & N3 & N4). pose proof (inside t Ht) as Hz.
  specialize (N2 _ Hz). specialize (N3 _ Hz). specialize (N4 _ Hz).
  pose proof width_bound. pose proof (bump_bound t Ht).
  assert (Rabs (1 - 2 * t) <= 1 /\ Rabs (-2) <= 2) as [] by (rewrite !Rabs_le_between; lra).
  unfold g4, leibniz, Q, Q1, Q2. rewrite (Rmult_assoc (r - 3) t). termwise.
Qed.

Lemma exact_residual : bounded_by 0 1 g (leibniz / 384).
Proof using Width Derivatives Norms Near_cubic.
  apply (hermite_remainder _ _ _ _ _ _ residual_derivatives residual_fourth);
    unfold g, g1, Q, Q1, cubic, B, C; cbn [horner horner'];
    replace (u + 0 * w) with u by ring; replace (u + 1 * w) with v by (unfold w; ring); ring.
Qed.

Theorem smooth_error d0 d1 e t :
  Rabs (f1 u - d0) <= e -> Rabs (f1 v - d1) <= e -> 0 <= t <= 1 ->
  Rabs (f (mix u v t) - classical_piece r (v - u) (f u) (f v) d0 d1 t)
  <= classical_bound h c tension e M2 M3 M4.
Proof using All.
  intros E0 E1 Ht. pose proof (Q_above_floor r t Tension Ht).
  replace (classical_bound _ _ _ _ _ _ _) with ((leibniz / 384 + h * (1 / 4) * e) / c)
    by (unfold classical_bound, leibniz; field; lra).
  apply (residual_bound r c t); auto.
  replace (Q r t * _) with (g t + w * (t * (1 - t)) * mix (f1 u - d0) (- (f1 v - d1)) t)
    by (unfold g, cubic, B, C, classical_piece, mix, w; cbn [horner]; field; lra).
  rewrite <- Rabs_Ropp in E1. pose proof (mix_bound _ _ t e Ht E0 E1).
  pose proof width_bound. pose proof (bump_bound t Ht). pose proof (exact_residual t Ht). termwise.
Qed.

End Smooth.

(* (3.17), where omega bounds the changes of f within the interval. *)
Theorem rough_error d0 d1 d_max r_max omega t :
  Rabs d0 <= d_max -> Rabs d1 <= d_max -> Rabs r <= r_max -> 0 <= t <= 1 ->
  Rabs (f (mix u v t) - f u) <= omega -> Rabs (f (mix u v t) - f v) <= omega ->
  Rabs (f (mix u v t) - classical_piece r (v - u) (f u) (f v) d0 d1 t)
  <= 1 / (4 * c) * h * d_max + 1 / (4 * c) * omega * (r_max + 4).
Proof using All.
  intros D0 D1 Hr Ht Left Right. pose proof (Q_above_floor r t Tension Ht).
  set (left := f (mix u v t) - f u) in *. set (right := f (mix u v t) - f v) in *.
  replace (_ + _ * (r_max + 4)) with ((omega + 1 / 4 * (r_max * omega + h * d_max)) / c)
    by (field; lra).
  apply (residual_bound r c t); auto.
  replace (Q r t * _) with (mix ((1 - t) ^ 2 * left) (t ^ 2 * right) t
                            + t * (1 - t) * (r * mix left right t + w * mix (- d0) d1 t))
    by (unfold left, right, classical_piece, mix, w, Q in *; field; lra).
  rewrite <- Rabs_Ropp in D0. pose proof width_bound. pose proof (bump_bound t Ht).
  pose proof (mix_bound _ _ t _ Ht D0 D1). pose proof (mix_bound _ _ t _ Ht Left Right).
  termwise. rewrite <- (Rmult_1_l omega).
  apply mix_bound; [exact Ht | ..]; (apply abs_product_le; [apply Rabs_le_between; nra | auto]).
Qed.

End Piece.

(* The example of the theorems: the function z^4. *)
Lemma quartic_derivatives a b :
  four_derivatives a b (fun z => z ^ 4) (fun z => 4 * z ^ 3) (fun z => 12 * z ^ 2)
    (fun z => 24 * z) (fun _ => 24).
Proof. split; [| split; [| split]]; intros z _; derive; ring. Qed.

Lemma quartic_norms :
  bounded_by 0 1 (fun z => 12 * z ^ 2) 12 /\ bounded_by 0 1 (fun z => 24 * z) 24 /\
  bounded_by 0 1 (fun _ => 24) 24.
Proof. repeat split; intros z Hz; apply Rabs_le_between; nra. Qed.
