(* With alpha_i >= 0, the spline inherits monotonicity and convexity from its parts.
   The mirrored shapes follow by a change of sign. *)

From Rcfif Require Export Smoothness.

Section Rising.
Context {N : nat} {x y d alpha : nat -> R} {rho rho' : nat -> R -> R} {S : R -> R}.
Hypothesis Scheme : hermite_scheme N x y d alpha rho rho'.
Hypothesis Spline : fractal_function N x alpha rho S.
Hypothesis Scalings : forall i, interval N i -> 0 <= alpha i.
Let K : knots N x := proj1 Scheme.

Lemma slope_scaling_range i : interval N i -> 0 <= slope_scaling N x alpha i < 1.
Proof using Scheme Scalings.
  intro Hi. pose proof (interval_inside K i Hi). split.
  - apply Rdiv_le_0_compat; [apply Rmult_le_pos; auto |]; lra.
  - eapply Rle_lt_trans; [apply Rle_abs | eapply slope_scaling_below_one; eassumption].
Qed.

Theorem spline_slopes s side m :
  s = Positive \/ s = Nonnegative ->
  (forall i t, interval N i -> 0 <= t <= 1 ->
   has s (side * (slope_scaling N x alpha i * m + slope_part x rho' i t - m))) ->
  slopes_on (x 1%nat) (x N) S (fun v => has s (side * (v - m))).
Proof using All.
  intros Order Parts.
  destruct (c1_solution_exists _ _ _ _ _ _ _ Scheme) as (T & T' & F & (D & C & _) & F' & _).
  exists T, T'. repeat (split; [assumption |]). intros z Hz. split.
  - now apply (spline_unique Scheme).
  - apply (keeps_side K F' s side (fun _ => m)); auto using slope_scaling_range.
    exists (Rabs m). intros. lra.
Qed.

Theorem spline_increasing :
  (forall i t, interval N i -> 0 <= t <= 1 -> 0 <= rho' i t) -> increasing_on (x 1%nat) (x N) S.
Proof using All.
  intro Parts. eapply increasing_by_slopes, slopes_weaken.
  - apply (spline_slopes Nonnegative 1 0); [now right |]. intros i t Hi Ht.
    pose proof (interval_inside K i Hi).
    enough (0 <= slope_part x rho' i t) by (simpl; lra). apply Rdiv_le_0_compat; [auto | lra].
  - simpl. intros. lra.
Qed.

Lemma classical_slopes_rise i :
  interval N i -> alpha i = 0 -> increasing_on 0 1 (rho' i) -> d i <= d (i + 1)%nat.
Proof using Scheme.
  intros Hi Zero Up. destruct (proj2 Scheme i Hi) as [_ [_ _ (_ & _ & Left & Right)]].
  assert (rho' i 0 <= rho' i 1) by (apply Up; lra).
  pose proof (interval_inside K i Hi). rewrite Zero in *. nra.
Qed.

(* The order of the slopes is needed: with alpha_i > 0, concave data can have convex parts. *)
Theorem spline_convex :
  (forall i, interval N i -> alpha i = 0 \/ d i <= d (i + 1)%nat) ->
  (forall i, interval N i -> increasing_on 0 1 (rho' i)) -> convex_on (x 1%nat) (x N) S.
Proof using All.
  intros Slopes Parts. assert (Ends : d 1%nat <= d N).
  { apply (chain N d); [| destruct K; lia | lia].
    intros i Hi. destruct (Slopes i Hi); auto using classical_slopes_rise. }
  destruct (c1_solution_exists _ _ _ _ _ _ _ Scheme) as (T & T' & F & C1 & _ & Up).
  assert (Convex : convex_on (x 1%nat) (x N) T).
  { apply (convex_by_slope T T'); [apply C1 |]. apply Up. split; [exact Ends |].
    intros i Hi. split; [now apply slope_scaling_range |]. intros s t ? ? ?.
    pose proof (interval_inside K i Hi).
    apply Rmult_le_compat_r; [apply Rlt_le, Rinv_0_lt_compat; lra | now apply Parts]. }
  intros u v t ? Huv ? Ht. pose proof (mix_between u v t Huv Ht).
  rewrite !(spline_unique Scheme S T Spline F) by lra. now apply Convex.
Qed.

End Rising.

Section Falling.
Context {N : nat} {x y d alpha : nat -> R} {rho rho' : nat -> R -> R} {S : R -> R}.
Hypothesis Scheme : hermite_scheme N x y d alpha rho rho'.
Hypothesis Spline : fractal_function N x alpha rho S.
Hypothesis Scalings : forall i, interval N i -> 0 <= alpha i.

Lemma scheme_opposite :
  hermite_scheme N x (fun k => -1 * y k) (fun k => -1 * d k) alpha
    (fun i t => -1 * rho i t) (fun i t => -1 * rho' i t).
Proof using Scheme.
  split; [apply Scheme |]. intros i Hi. destruct (proj2 Scheme i Hi) as [Small [D C Ends]].
  split; [exact Small |]. split; [intros t Ht .. | lra].
  - apply (is_derive_scal (rho i)), D, Ht.
  - apply (continuity_pt_scal (rho' i)), C, Ht.
Qed.

Theorem spline_decreasing :
  (forall i t, interval N i -> 0 <= t <= 1 -> rho' i t <= 0) -> decreasing_on (x 1%nat) (x N) S.
Proof using All.
  intros Parts u v ? ? ?. enough (-1 * S u <= -1 * S v) by lra.
  apply (spline_increasing scheme_opposite (fractal_scaled (-1) Spline) Scalings); auto.
  intros i t Hi Ht. specialize (Parts i t Hi Ht). lra.
Qed.

Theorem spline_concave :
  (forall i, interval N i -> alpha i = 0 \/ d (i + 1)%nat <= d i) ->
  (forall i, interval N i -> decreasing_on 0 1 (rho' i)) -> concave_on (x 1%nat) (x N) S.
Proof using All.
  intros Slopes Parts u v t ? ? ? ?.
  enough (-1 * S (mix u v t) <= mix (-1 * S u) (-1 * S v) t) by (unfold mix in *; lra).
  apply (spline_convex scheme_opposite (fractal_scaled (-1) Spline) Scalings); auto.
  - intros i Hi. specialize (Slopes i Hi). lra.
  - intros i Hi s w ? ? ?. enough (rho' i w <= rho' i s) by lra. now apply Parts.
Qed.

End Falling.
