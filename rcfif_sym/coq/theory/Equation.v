(* The functional equation, and what one maximum principle says of its bounded solutions:
   they are unique, they stay above a curve, and they are close to an approximate solution. *)

From Rcfif Require Export Knots Certificates.

(* g is bounded on [x_1, x_N], and g(L_i(x)) = c_i g(x) + rho_i(t) at x = x_1 + t (x_N - x_1).
   A continuous function is bounded, and without that the equation has many solutions. *)
Definition fractal_function (N : nat) (x c : nat -> R) (rho : nat -> R -> R) (g : R -> R) : Prop :=
  bounded_on (x 1%nat) (x N) g /\
  forall i t, interval N i -> 0 <= t <= 1 ->
  g (mix (x i) (x (i + 1)%nat) t) = c i * g (mix (x 1%nat) (x N) t) + rho i t.

Lemma bounded_scaled a b k g : bounded_on a b g -> bounded_on a b (fun z => k * g z).
Proof. intros [M B]. exists (Rabs k * M). intros. apply abs_product_le; [lra | auto]. Qed.

Lemma bounded_difference a b f g :
  bounded_on a b f -> bounded_on a b g ->
  exists M, forall z, a <= z <= b -> Rabs (f z - g z) <= M.
Proof.
  intros [A Hf] [B Hg]. exists (A + B). intros z Hz.
  specialize (Hf z Hz). specialize (Hg z Hz). rewrite Rabs_le_between in *. lra.
Qed.

Lemma fractal_scaled k {N x c rho g} :
  fractal_function N x c rho g ->
  fractal_function N x c (fun i t => k * rho i t) (fun z => k * g z).
Proof.
  intros [B Eq]. split; [now apply bounded_scaled |]. intros. rewrite Eq by assumption. ring.
Qed.

Section Equation.
Context {N : nat} {x : nat -> R} (K : knots N x).
Notation whole t := (mix (x 1%nat) (x N) t).
Notation piece i t := (mix (x i) (x (i + 1)%nat) t).

(* If every bound M >= 0 on e improves to k M + step, then e <= step / (1 - k). *)
Lemma maximum_principle (e : R -> R) k step :
  0 <= k < 1 -> 0 <= step -> bounded_on (x 1%nat) (x N) e ->
  (forall M i t, 0 <= M -> interval N i -> 0 <= t <= 1 ->
   e (whole t) <= M -> e (piece i t) <= k * M + step) ->
  forall z, x 1%nat <= z <= x N -> e z <= step / (1 - k).
Proof using K.
  intros Hk Hstep [B HB] Improves.
  destruct (completeness (fun v => v = 0 \/ exists z, x 1%nat <= z <= x N /\ v = e z))
    as (M & Upper & Least); [| now exists 0; left |].
  { exists (Rmax 0 B). intros v [-> | (z & Hz & ->)]; apply Rmax_Rle; [lra | right].
    apply Rle_trans with (Rabs (e z)); auto using Rle_abs. }
  assert (HM : 0 <= M) by (apply Upper; now left).
  assert (Below : forall z, x 1%nat <= z <= x N -> e z <= M) by (intros; apply Upper; eauto).
  assert (M <= k * M + step).
  { apply Least. intros v [-> | (z & Hz & ->)]; [nra |]. revert z Hz.
    apply (by_pieces K). auto using (whole_inside K). }
  intros z Hz. apply Rle_trans with M; [auto | apply Rle_div_r; lra].
Qed.

Context {c : nat -> R} {rho : nat -> R -> R} {S : R -> R} (F : fractal_function N x c rho S).

Theorem perturbation_bound g k step :
  k < 1 -> (forall i, interval N i -> Rabs (c i) <= k) -> bounded_on (x 1%nat) (x N) g ->
  (forall i t, interval N i -> 0 <= t <= 1 ->
   Rabs (c i * g (whole t) + rho i t - g (piece i t)) <= step) ->
  forall z, x 1%nat <= z <= x N -> Rabs (S z - g z) <= step / (1 - k).
Proof using K F.
  intros Hk Hc Bg Defect. destruct F as [BS Eq]. pose proof (first_interval K) as First.
  apply (maximum_principle (fun z => Rabs (S z - g z))).
  - split; [eapply Rle_trans; [apply Rabs_pos | apply (Hc _ First)] | exact Hk].
  - eapply Rle_trans; [apply Rabs_pos | apply (Defect _ 0 First); lra].
  - destruct (bounded_difference _ _ _ _ BS Bg) as [M HM].
    exists M. intros. rewrite Rabs_Rabsolu. auto.
  - intros M i t _ Hi Ht Near. rewrite Eq by assumption.
    pose proof (abs_product_le _ _ _ _ (Hc i Hi) Near) as Scaled.
    specialize (Defect i t Hi Ht). rewrite Rabs_le_between in *. lra.
Qed.

Theorem solution_unique g :
  (forall i, interval N i -> Rabs (c i) < 1) -> fractal_function N x c rho g ->
  forall z, x 1%nat <= z <= x N -> S z = g z.
Proof using K F.
  intros Small [Bg Eq] z Hz. destruct (common_factor N _ Small) as (k & Hk & Hc).
  enough (Zero : Rabs (S z - g z) <= 0 / (1 - k)) by (rewrite Rabs_le_between in Zero; lra).
  apply perturbation_bound; try tauto. intros. rewrite Eq, Rabs_le_between by assumption. lra.
Qed.

Theorem stays_above g :
  (forall i, interval N i -> 0 <= c i < 1) -> bounded_on (x 1%nat) (x N) g ->
  (forall i t, interval N i -> 0 <= t <= 1 -> g (piece i t) <= c i * g (whole t) + rho i t) ->
  forall z, x 1%nat <= z <= x N -> g z <= S z.
Proof using K F.
  intros Small Bg Kept z Hz. destruct F as [BS Eq].
  destruct (common_factor N c) as (k & Hk & Hc); [apply Small |].
  enough (g z - S z <= 0 / (1 - k)) by lra.
  apply (maximum_principle (fun z => g z - S z)); try lra; [now apply bounded_difference |].
  intros M i t HM Hi Ht Near. rewrite Eq by assumption.
  specialize (Kept i t Hi Ht). specialize (Small i Hi). specialize (Hc i Hi). nra.
Qed.

End Equation.

(* The same for either side of the curve (1 is above, -1 below), and strictly or not. *)
Theorem keeps_side {N x c rho S} (K : knots N x) (F : fractal_function N x c rho S) s side g :
  s = Positive \/ s = Nonnegative ->
  (forall i, interval N i -> 0 <= c i < 1) -> bounded_on (x 1%nat) (x N) g ->
  (forall i t, interval N i -> 0 <= t <= 1 ->
   has s (side * (c i * g (mix (x 1%nat) (x N) t) + rho i t - g (mix (x i) (x (i + 1)%nat) t)))) ->
  forall z, x 1%nat <= z <= x N -> has s (side * (S z - g z)).
Proof.
  intros Order Small Bg Kept.
  assert (Weak : forall z, x 1%nat <= z <= x N -> side * g z <= side * S z).
  { apply (stays_above K (fractal_scaled side F) (fun z => side * g z)); auto using bounded_scaled.
    intros i t Hi Ht. specialize (Kept i t Hi Ht). destruct Order as [-> | ->]; simpl in *; lra. }
  apply (by_pieces K). intros i t Hi Ht. rewrite (proj2 F i t Hi Ht).
  specialize (Weak _ (whole_inside K t Ht)). specialize (Kept i t Hi Ht). specialize (Small i Hi).
  destruct Order as [-> | ->]; simpl in *; nra.
Qed.
