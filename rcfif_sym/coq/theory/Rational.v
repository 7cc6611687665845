(* Parts that are quotients of polynomials. This turns what the theory asks of a part into
   identities and signs of polynomials, which is what certificates can give. *)

From Rcfif Require Export Shapes.

(* A polynomial, from its constant term up, and its first two derivatives. *)
Fixpoint horner (cs : list R) (t : R) : R :=
  match cs with [] => 0 | c :: rest => c + t * horner rest t end.
Fixpoint horner' (cs : list R) (t : R) : R :=
  match cs with [] => 0 | _ :: rest => horner rest t + t * horner' rest t end.
Fixpoint horner'' (cs : list R) (t : R) : R :=
  match cs with [] => 0 | _ :: rest => 2 * horner' rest t + t * horner'' rest t end.

Lemma horner_derivative cs t : is_derive (horner cs) t (horner' cs t).
Proof.
  induction cs as [| c rest IH]; [apply (is_derive_const 0) |].
  change (horner (c :: rest)) with (fun t => c + t * horner rest t). derive. simpl. ring.
Qed.

Lemma horner'_derivative cs t : is_derive (horner' cs) t (horner'' cs t).
Proof.
  induction cs as [| c rest IH]; [apply (is_derive_const 0) |].
  change (horner' (c :: rest)) with (fun t => horner rest t + t * horner' rest t).
  pose proof (horner_derivative rest t). derive. simpl. ring.
Qed.

(* The numerators of (P/Q)' over Q^2, and of (P/Q)'' over Q^3. *)
Definition first_numerator (P Q : list R) (t : R) : R :=
  horner' P t * horner Q t - horner P t * horner' Q t.
Definition second_numerator (P Q : list R) (t : R) : R :=
  (horner'' P t * horner Q t - horner P t * horner'' Q t) * horner Q t
  - 2 * first_numerator P Q t * horner' Q t.
Definition quotient_slope (P Q : list R) (t : R) : R := first_numerator P Q t / horner Q t ^ 2.

Lemma quotient_derivative P Q t :
  0 < horner Q t -> is_derive (fun t => horner P t / horner Q t) t (quotient_slope P Q t).
Proof. intro. apply is_derive_div; auto using horner_derivative. lra. Qed.

Lemma slope_derivative P Q t :
  0 < horner Q t -> is_derive (quotient_slope P Q) t (second_numerator P Q t / horner Q t ^ 3).
Proof.
  intro Positive. assert (horner Q t * (horner Q t * 1) <> 0) by nra.
  pose proof (horner_derivative P t). pose proof (horner'_derivative P t).
  pose proof (horner_derivative Q t). pose proof (horner'_derivative Q t).
  unfold quotient_slope, second_numerator, first_numerator. derive. field. lra.
Qed.

(* The functions p and q are the polynomials P and Q, Q is positive on [0, 1], and P/Q has the
   values A, D and the slopes u, v at the ends. *)
Record rational_part (p q : R -> R) (P Q : list R) (A D u v : R) : Prop := {
  numerator_is : forall t, p t = horner P t;
  denominator_is : forall t, q t = horner Q t;
  denominator_positive : forall t, 0 <= t <= 1 -> 0 < horner Q t;
  left_value : horner P 0 = A * horner Q 0;
  right_value : horner P 1 = D * horner Q 1;
  left_slope : horner' P 0 = A * horner' Q 0 + u * horner Q 0;
  right_slope : horner' P 1 = D * horner' Q 1 + v * horner Q 1 }.

Lemma rational_hermite p q P Q A D u v :
  rational_part p q P Q A D u v -> hermite_part (fun t => p t / q t) (quotient_slope P Q) A D u v.
Proof.
  intros [Ep Eq Positive E0 E1 D0 D1]. split.
  - intros t Ht. apply (is_derive_ext (fun t => horner P t / horner Q t)).
    + intro. now rewrite Ep, Eq.
    + auto using quotient_derivative.
  - intros t Ht. eapply derivable_continuous_at, slope_derivative. auto.
  - assert (0 < horner Q 0 /\ 0 < horner Q 1) by (split; apply Positive; lra).
    unfold quotient_slope, first_numerator. rewrite !Ep, !Eq, D0, D1, E0, E1.
    repeat split; field; lra.
Qed.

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

(* The numerator, over Q, of alpha g(x) + R(x) - g(L(x)). *)
Definition gap_numerator (g : R -> R) (i : nat) (t : R) : R :=
  horner (P i) t
  - (g (mix (x i) (x (i + 1)%nat) t) - alpha i * g (mix (x 1%nat) (x N) t)) * horner (Q i) t.

Theorem rational_above g :
  continuity g -> everywhere (fun i t => 0 <= gap_numerator g i t) ->
  forall z, x 1%nat <= z <= x N -> g z <= S z.
Proof using All.
  intros C Sign. apply (stays_above K Spline g scaling_range).
  - apply continuous_bounded; [apply Rlt_le, (range_positive K) | exact C].
  - intros i t Hi Ht. specialize (Sign i Hi t Ht). unfold gap_numerator in Sign.
    rewrite part_is, Rplus_comm by exact Hi. apply Rle_minus_l.
    apply -> Rle_div_r; [lra | now apply Q_positive].
Qed.

Theorem rational_below g :
  continuity g -> everywhere (fun i t => gap_numerator g i t <= 0) ->
  forall z, x 1%nat <= z <= x N -> S z <= g z.
Proof using All.
  intros C Sign. apply (stays_below K Spline g scaling_range).
  - apply continuous_bounded; [apply Rlt_le, (range_positive K) | exact C].
  - intros i t Hi Ht. specialize (Sign i Hi t Ht). unfold gap_numerator in Sign.
    rewrite part_is, Rplus_comm by exact Hi. apply Rle_minus_r.
    apply Rle_div_l; [now apply Q_positive | lra].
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
  d 1%nat <= d N ->
  everywhere (fun i t => 0 <= second_numerator (P i) (Q i) t) -> on_range convex_on S.
Proof using All.
  intros Ends Sign. apply (spline_convex rational_is_hermite Spline Scalings Ends).
  intros i Hi. eapply increasing_by_slope; intros t Ht.
  - now apply slope_derivative, Q_positive.
  - apply over_power; auto.
Qed.

Theorem rational_concave :
  d N <= d 1%nat ->
  everywhere (fun i t => second_numerator (P i) (Q i) t <= 0) -> on_range concave_on S.
Proof using All.
  intros Ends Sign. apply (spline_concave rational_is_hermite Spline Scalings Ends).
  intros i Hi u v ? ? ?. apply Ropp_le_cancel.
  eapply (increasing_by_slope (fun t => - quotient_slope (P i) (Q i) t) _ 0 1); auto; intros t Ht.
  - now apply (is_derive_opp (quotient_slope (P i) (Q i))), slope_derivative, Q_positive.
  - apply Ropp_0_ge_le_contravar, Rle_ge, over_power; auto.
Qed.

End Scheme.

Arguments rational_is_hermite {N x y d alpha p q P Q}.
