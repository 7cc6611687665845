(* The shape theorems for a rational scheme. Each asks for the sign of one polynomial on [0, 1],
   which is what certificates can give. *)

From Rcfif Require Export Rational Shapes.

Section Scheme.
Context (N : nat) (x y d alpha : nat -> R) (p q : nat -> R -> R) (P Q : nat -> list R).
Notation H := (x N - x 1%nat).
Notation h i := (x (i + 1)%nat - x i).
Notation on_range shape := (shape (x 1%nat) (x N)).
Notation everywhere sign := (forall i, interval N i -> forall t, 0 <= t <= 1 -> sign i t : Prop).

Definition rational_scheme : Prop :=
  knots N x /\ forall i, interval N i ->
  Rabs (alpha i) < h i / H /\
  rational_part (p i) (q i) (P i) (Q i)
    (y i - alpha i * y 1%nat) (y (i + 1)%nat - alpha i * y N)
    (h i * d i - alpha i * H * d 1%nat) (h i * d (i + 1)%nat - alpha i * H * d N).

Hypothesis Scheme : rational_scheme.
Let K : knots N x := proj1 Scheme.

Lemma rational_is_hermite :
  hermite_scheme N x y d alpha (fun i t => p i t / q i t) (fun i => quotient_slope (P i) (Q i)).
Proof using Scheme.
  split; [exact K |]. intros i Hi. split; [| apply rational_hermite]; now apply Scheme.
Qed.

Lemma Q_positive i t : interval N i -> 0 <= t <= 1 -> 0 < horner (Q i) t.
Proof using Scheme. intros Hi Ht. now destruct (proj2 Scheme i Hi) as [_ []]; auto. Qed.

Lemma part_is i t : interval N i -> p i t / q i t = horner (P i) t / horner (Q i) t.
Proof using Scheme. intro Hi. now destruct (proj2 Scheme i Hi) as [_ [-> -> _ _ _ _ _]]. Qed.

Variable S : R -> R.
Hypothesis Spline : fractal_function N x alpha (fun i t => p i t / q i t) S.
Hypothesis Scalings : forall i, interval N i -> 0 <= alpha i.

Lemma scaling_range i : interval N i -> 0 <= alpha i < 1.
Proof using Scheme Scalings.
  intro Hi. split; [auto |]. eapply Rle_lt_trans; [apply Rle_abs |].
  exact (scaling_below_one _ _ _ _ _ _ _ rational_is_hermite i Hi).
Qed.

Lemma over_positive s u v w : 0 < v -> has s u -> w * v = u -> has s w.
Proof using. destruct s; simpl; trivial; nra. Qed.

(* The numerator, over Q, of alpha g(x) + R(x) - g(L(x)). *)
Definition value_gap (g : R -> R) (i : nat) (t : R) : R :=
  horner (P i) t
  - (g (mix (x i) (x (i + 1)%nat) t) - alpha i * g (mix (x 1%nat) (x N) t)) * horner (Q i) t.

(* S stays on one side of a curve g: above 0, say, or above a line. *)
Theorem rational_values s side g :
  s = Positive \/ s = Nonnegative -> continuity g ->
  everywhere (fun i t => has s (side * value_gap g i t)) ->
  forall z, x 1%nat <= z <= x N -> has s (side * (S z - g z)).
Proof using All.
  intros Order C Sign. apply (keeps_side K Spline s side g Order scaling_range).
  - apply continuous_bounded; [apply Rlt_le, (range_positive K) | exact C].
  - intros i t Hi Ht. pose proof (Q_positive i t Hi Ht) as Pos.
    apply (over_positive _ _ _ _ Pos (Sign i Hi t Ht)).
    rewrite part_is by exact Hi. unfold value_gap. field. lra.
Qed.

(* Likewise for S' and a number m. *)
Definition slope_gap (m : R) (i : nat) (t : R) : R :=
  first_numerator (P i) (Q i) t - (h i - alpha i * H) * m * horner (Q i) t ^ 2.

Theorem rational_slopes s side m :
  s = Positive \/ s = Nonnegative -> everywhere (fun i t => has s (side * slope_gap m i t)) ->
  on_range slopes_on S (fun v => has s (side * (v - m))).
Proof using All.
  intros Order Sign. apply (spline_slopes rational_is_hermite Spline Scalings s side m Order).
  intros i t Hi Ht. pose proof (Q_positive i t Hi Ht). pose proof (interval_inside K i Hi).
  assert (Pos : 0 < h i * horner (Q i) t ^ 2) by (apply Rmult_lt_0_compat; nra).
  apply (over_positive _ _ _ _ Pos (Sign i Hi t Ht)).
  unfold slope_gap, slope_scaling, slope_part, quotient_slope. field. lra.
Qed.

Lemma over_power i t n u :
  interval N i -> 0 <= t <= 1 ->
  (0 <= u -> 0 <= u / horner (Q i) t ^ n) /\ (u <= 0 -> u / horner (Q i) t ^ n <= 0).
Proof using Scheme.
  intros Hi Ht. pose proof (Rinv_0_lt_compat _ (pow_lt _ n (Q_positive i t Hi Ht))).
  unfold Rdiv. nra.
Qed.

Theorem rational_increasing :
  everywhere (fun i t => 0 <= first_numerator (P i) (Q i) t) -> on_range increasing_on S.
Proof using All.
  intro Sign. apply (spline_increasing rational_is_hermite Spline Scalings).
  intros. apply over_power; auto.
Qed.

Theorem rational_decreasing :
  everywhere (fun i t => first_numerator (P i) (Q i) t <= 0) -> on_range decreasing_on S.
Proof using All.
  intro Sign. apply (spline_decreasing rational_is_hermite Spline Scalings).
  intros. apply over_power; auto.
Qed.

Theorem rational_convex :
  (forall i, interval N i -> alpha i = 0 \/ d i <= d (i + 1)%nat) ->
  everywhere (fun i t => 0 <= second_numerator (P i) (Q i) t) -> on_range convex_on S.
Proof using All.
  intros Slopes Sign. apply (spline_convex rational_is_hermite Spline Scalings Slopes).
  intros i Hi. eapply increasing_by_slope; intros t Ht.
  - now apply slope_derivative, Q_positive.
  - apply over_power; auto.
Qed.

Theorem rational_concave :
  (forall i, interval N i -> alpha i = 0 \/ d (i + 1)%nat <= d i) ->
  everywhere (fun i t => second_numerator (P i) (Q i) t <= 0) -> on_range concave_on S.
Proof using All.
  intros Slopes Sign. apply (spline_concave rational_is_hermite Spline Scalings Slopes).
  intros i Hi u v ? ? ?. apply Ropp_le_cancel.
  eapply (increasing_by_slope (fun t => - quotient_slope (P i) (Q i) t) _ 0 1); auto; intros t Ht.
  - now apply (is_derive_opp (quotient_slope (P i) (Q i))), slope_derivative, Q_positive.
  - apply Ropp_0_ge_le_contravar, Rle_ge, over_power; auto.
Qed.

End Scheme.

Arguments rational_is_hermite {N x y d alpha p q P Q}.
Arguments rational_values {N x y d alpha p q P Q} Scheme {S}.
Arguments rational_slopes {N x y d alpha p q P Q} Scheme {S}.
Arguments rational_increasing {N x y d alpha p q P Q} Scheme {S}.
Arguments rational_decreasing {N x y d alpha p q P Q} Scheme {S}.
Arguments rational_convex {N x y d alpha p q P Q} Scheme {S}.
Arguments rational_concave {N x y d alpha p q P Q} Scheme {S}.
