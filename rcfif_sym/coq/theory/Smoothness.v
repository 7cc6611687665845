(* If |alpha_i| < a_i and the parts meet the Hermite conditions, the solution is C1 and takes the
   given values and slopes. Its derivative is built first, as the solution of an equation of the
   same kind, and then integrated. *)

From Rcfif Require Export Existence.

(* rho is C1 on [0, 1] with derivative rho', and has the values A, D and slopes u, v at its ends. *)
Record hermite_part (rho rho' : R -> R) (A D u v : R) : Prop := {
  part_derivative : forall t, 0 <= t <= 1 -> is_derive rho t (rho' t);
  part_continuous : forall t, 0 <= t <= 1 -> continuity_pt rho' t;
  part_ends : rho 0 = A /\ rho 1 = D /\ rho' 0 = u /\ rho' 1 = v }.

(* S is C1 with derivative S', and takes the values y and the slopes d at the knots. *)
Definition c1_interpolant (N : nat) (x y d : nat -> R) (S S' : R -> R) : Prop :=
  (forall z, is_derive S z (S' z)) /\ continuity S' /\
  forall k, (1 <= k <= N)%nat -> S (x k) = y k /\ S' (x k) = d k.

Lemma antiderivative (f : R -> R) a b :
  continuity f -> exists F : R -> R, F a = b /\ forall z, is_derive F z (f z).
Proof.
  intro C. exists (fun z => b + RInt f a z). split; [rewrite RInt_point; apply Rplus_0_r |].
  intro z. auto_derive; [| apply Rmult_1_l]. repeat split.
  - apply (ex_RInt_continuous f). intros. apply continuity_pt_filterlim, C.
  - apply filter_forall, C.
Qed.

Section Smoothness.
Context (N : nat) (x y d alpha : nat -> R) (rho rho' : nat -> R -> R).
Notation H := (x N - x 1%nat).
Notation h i := (x (i + 1)%nat - x i).

Definition hermite_scheme : Prop :=
  knots N x /\ forall i, interval N i ->
  Rabs (alpha i) < h i / H /\
  hermite_part (rho i) (rho' i) (y i - alpha i * y 1%nat) (y (i + 1)%nat - alpha i * y N)
    (h i * d i - alpha i * H * d 1%nat) (h i * d (i + 1)%nat - alpha i * H * d N).

(* The scalings and the parts of the derivative's equation. *)
Definition slope_scaling (i : nat) : R := alpha i * H / h i.
Definition slope_part (i : nat) (t : R) : R := rho' i t / h i.

Hypothesis Scheme : hermite_scheme.
Let K : knots N x := proj1 Scheme.

Lemma scaling_small i : interval N i -> - h i < alpha i * H < h i.
Proof using Scheme.
  intro Hi. destruct (proj2 Scheme i Hi) as [Small _]. pose proof (range_positive K).
  apply Rlt_div_r in Small; [split_Rabs; nra | lra].
Qed.

Lemma scaling_below_one i : interval N i -> Rabs (alpha i) < 1.
Proof using Scheme.
  intro Hi. pose proof (scaling_small i Hi). pose proof (interval_inside K i Hi). split_Rabs; nra.
Qed.

Lemma slope_scaling_below_one i : interval N i -> Rabs (slope_scaling i) < 1.
Proof using Scheme.
  intro Hi. pose proof (scaling_small i Hi).
  apply Rabs_def1; [apply Rlt_div_l | apply -> Rlt_div_r]; lra.
Qed.

Lemma slope_exists :
  exists S', fractal_function N x slope_scaling slope_part S' /\ continuity S' /\
  (forall k, (1 <= k <= N)%nat -> S' (x k) = d k) /\
  (increasing_parts (N := N) d slope_scaling slope_part -> increasing_on (x 1%nat) (x N) S').
Proof using Scheme.
  apply (solution_exists K); [exact slope_scaling_below_one | |]; unfold slope_scaling, slope_part.
  - intros i t Hi Ht. apply continuity_pt_mult; [now apply Scheme | reg].
  - intros i Hi. destruct (proj2 Scheme i Hi) as [_ [_ _ (_ & _ & -> & ->)]].
    pose proof (interval_inside K i Hi). split; field; lra.
Qed.

Section Integral.
Variables S S' : R -> R.
Hypothesis Slope : fractal_function N x slope_scaling slope_part S'.
Hypothesis Derivative : forall z, is_derive S z (S' z).
Hypothesis Start : S (x 1%nat) = y 1%nat.
Let error k := S (x k) - y k.

(* The defect of S in its equation has derivative 0, so it is what it is at the left knot. *)
Lemma defect_constant i t :
  interval N i -> 0 <= t <= 1 ->
  S (mix (x i) (x (i + 1)%nat) t) - alpha i * S (mix (x 1%nat) (x N) t) - rho i t = error i.
Proof using All.
  intros Hi Ht. destruct (proj2 Scheme i Hi) as [_ [Drho _ [Left _]]].
  destruct (mean_value_closed
    (fun t => S (mix (x i) (x (i + 1)%nat) t) - alpha i * S (mix (x 1%nat) (x N) t) - rho i t)
    (fun _ => 0) 0 t) as (? & E & _); [lra | |].
  - intros u Hu. assert (Unit : 0 <= u <= 1) by lra. specialize (Drho u Unit).
    pose proof (Derivative (mix (x i) (x (i + 1)%nat) u)) as Dpiece.
    pose proof (Derivative (mix (x 1%nat) (x N) u)) as Dwhole.
    rewrite (proj2 Slope i u Hi Unit) in Dpiece. unfold mix in *. derive.
    unfold slope_scaling, slope_part. pose proof (interval_inside K i Hi). field. lra.
  - rewrite !mix_0, Left, Start in E. unfold error. lra.
Qed.

Lemma error_step i : interval N i -> error (i + 1)%nat = error i + alpha i * error N.
Proof using All.
  intro Hi. rewrite <- (defect_constant i 1 Hi), !mix_1 by lra.
  destruct (proj2 Scheme i Hi) as [_ [_ _ (_ & -> & _)]]. unfold error. ring.
Qed.

(* The steps add up to the last error times the sum of the alpha_i, which is below 1. *)
Lemma last_error : error N = 0.
Proof using All.
  destruct (Req_dec (error N) 0) as [| Nonzero]; [assumption | exfalso].
  pose (w k := (x k * error N - H * error k) * error N).
  assert (Rise : w 1%nat < w N).
  { apply (strict_chain K). intros i Hi. unfold w. rewrite (error_step i Hi).
    pose proof (scaling_small i Hi). assert (0 < error N * error N) by nra. nra. }
  unfold w in Rise. replace (error 1%nat) with 0 in Rise by (unfold error; lra). lra.
Qed.

Lemma no_error k : (1 <= k <= N)%nat -> error k = 0.
Proof using All.
  revert k. apply knot_induction; [unfold error; lra |].
  intros i Hi IH. rewrite (error_step i Hi), IH, last_error. ring.
Qed.

End Integral.

Theorem c1_solution_exists :
  exists S S', fractal_function N x alpha rho S /\ c1_interpolant N x y d S S' /\
  fractal_function N x slope_scaling slope_part S' /\
  (increasing_parts (N := N) d slope_scaling slope_part -> increasing_on (x 1%nat) (x N) S').
Proof using Scheme.
  destruct slope_exists as (S' & Slope & C & Slopes & Up).
  destruct (antiderivative S' (x 1%nat) (y 1%nat) C) as (S & Start & D).
  pose proof (no_error S S' Slope D Start) as Exact.
  exists S, S'. split; [split | split; [split; [| split] |]]; auto.
  - apply continuous_bounded; [apply Rlt_le, (range_positive K) |].
    intro z. apply (derivable_continuous_at _ _ _ (D z)).
  - intros i t Hi Ht. pose proof (defect_constant S S' Slope D Start i t Hi Ht) as E.
    cbv beta zeta in E, Exact. rewrite Exact in E by indices. lra.
  - intros k Hk. split; [apply Rminus_diag_uniq, Exact, Hk | auto].
Qed.

Corollary spline_exists :
  exists S S', fractal_function N x alpha rho S /\ c1_interpolant N x y d S S'.
Proof using Scheme. destruct c1_solution_exists as (S & S' & F & C1 & _). eauto. Qed.

Corollary spline_unique S T :
  fractal_function N x alpha rho S -> fractal_function N x alpha rho T ->
  forall z, x 1%nat <= z <= x N -> S z = T z.
Proof using Scheme. intros FS FT. exact (solution_unique K FS T scaling_below_one FT). Qed.

End Smoothness.

Arguments spline_exists {N x y d alpha rho rho'}.
Arguments spline_unique {N x y d alpha rho rho'}.
