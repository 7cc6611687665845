(* The words that the theorems are stated in, and a few facts of calculus. *)

From Coq Require Export Reals Lra Lia List.
From Coquelicot Require Export Coquelicot.
Export ListNotations.
Global Open Scope R_scope.

(* The point at the fraction t of the way from u to v. *)
Definition mix (u v t : R) : R := u + t * (v - u).

Definition bounded_on (a b : R) (f : R -> R) : Prop :=
  exists M, forall z, a <= z <= b -> Rabs (f z) <= M.

Definition increasing_on (a b : R) (f : R -> R) : Prop :=
  forall u v, a <= u -> u <= v -> v <= b -> f u <= f v.

Definition decreasing_on (a b : R) (f : R -> R) : Prop :=
  forall u v, a <= u -> u <= v -> v <= b -> f v <= f u.

Definition convex_on (a b : R) (f : R -> R) : Prop :=
  forall u v t, a <= u -> u <= v -> v <= b -> 0 <= t <= 1 ->
  f (mix u v t) <= mix (f u) (f v) t.

Definition concave_on (a b : R) (f : R -> R) : Prop :=
  forall u v t, a <= u -> u <= v -> v <= b -> 0 <= t <= 1 ->
  mix (f u) (f v) t <= f (mix u v t).

(* On [a, b], f agrees with a C1 function whose slopes there have the property P. *)
Definition slopes_on (a b : R) (f : R -> R) (P : R -> Prop) : Prop :=
  exists g g' : R -> R, (forall z, is_derive g z (g' z)) /\ continuity g' /\
  forall z, a <= z <= b -> f z = g z /\ P (g' z).

Lemma mix_0 u v : mix u v 0 = u.
Proof. unfold mix; ring. Qed.

Lemma mix_1 u v : mix u v 1 = v.
Proof. unfold mix; ring. Qed.

Lemma mix_between u v t : u <= v -> 0 <= t <= 1 -> u <= mix u v t <= v.
Proof. unfold mix; nra. Qed.

Lemma mix_onto u v z : u < v -> u <= z <= v -> exists t, 0 <= t <= 1 /\ z = mix u v t.
Proof.
  intros Huv Hz. exists ((z - u) / (v - u)).
  assert (E : z = mix u v ((z - u) / (v - u))) by (unfold mix; field; lra).
  split; [unfold mix in E; nra | exact E].
Qed.

Lemma abs_product_le u v a b : Rabs u <= a -> Rabs v <= b -> Rabs (u * v) <= a * b.
Proof. intros. rewrite Rabs_mult. apply Rmult_le_compat; auto using Rabs_pos. Qed.

Lemma derivable_continuous_at (f : R -> R) z l : is_derive f z l -> continuity_pt f z.
Proof. intro D. apply derivable_continuous_pt. exists l. now apply is_derive_Reals. Qed.

Lemma continuous_bounded f a b : a <= b -> continuity f -> bounded_on a b f.
Proof.
  intros Hab C. destruct (continuity_ab_maj (fun z => Rabs (f z)) a b Hab) as (top & Htop & _).
  - intros z _. apply (continuity_pt_comp f Rabs); [apply C | apply Rcontinuity_abs].
  - now exists (Rabs (f top)).
Qed.

Lemma mean_value (f f' : R -> R) u v :
  u < v -> (forall z, u <= z <= v -> is_derive f z (f' z)) ->
  exists z, f v - f u = f' z * (v - u) /\ u < z < v.
Proof. intros Huv D. apply MVT_cor2; auto. intros. now apply is_derive_Reals, D. Qed.

Lemma mean_value_closed (f f' : R -> R) u v :
  u <= v -> (forall z, u <= z <= v -> is_derive f z (f' z)) ->
  exists z, f v - f u = f' z * (v - u) /\ u <= z <= v.
Proof.
  intros [Huv | <-] D.
  - destruct (mean_value f f' u v Huv D) as (z & E & Hz). exists z. lra.
  - exists u. lra.
Qed.

Lemma increasing_by_slope (f f' : R -> R) a b :
  (forall z, a <= z <= b -> is_derive f z (f' z)) -> (forall z, a <= z <= b -> 0 <= f' z) ->
  increasing_on a b f.
Proof.
  intros D Pos u v Hu Huv Hv.
  destruct (mean_value_closed f f' u v Huv) as (z & E & Hz); [intros; apply D; lra |].
  assert (0 <= f' z) by (apply Pos; lra). nra.
Qed.

Lemma slopes_weaken a b f (P Q : R -> Prop) :
  slopes_on a b f P -> (forall v, P v -> Q v) -> slopes_on a b f Q.
Proof.
  intros (g & g' & D & C & Each) PQ. exists g, g'. do 2 (split; [assumption |]).
  intros z Hz. destruct (Each z Hz). auto.
Qed.

Lemma increasing_by_slopes a b f : slopes_on a b f (fun v => 0 <= v) -> increasing_on a b f.
Proof.
  intros (g & g' & D & _ & Each) u v ? ? ?.
  rewrite (proj1 (Each u ltac:(lra))), (proj1 (Each v ltac:(lra))).
  apply (increasing_by_slope g g' a b); auto. apply Each.
Qed.

Lemma convex_by_slope (f f' : R -> R) a b :
  (forall z, is_derive f z (f' z)) -> increasing_on a b f' -> convex_on a b f.
Proof.
  intros D Up u v t Hu Huv Hv Ht. pose proof (mix_between u v t Huv Ht) as Hm.
  destruct (mean_value_closed f f' u (mix u v t)) as (l & El & Hl); [lra | auto |].
  destruct (mean_value_closed f f' (mix u v t) v) as (r & Er & Hr); [lra | auto |].
  assert (f' l <= f' r) by (apply Up; lra).
  assert (0 <= t * (1 - t) * (v - u) * (f' r - f' l)) by (repeat apply Rmult_le_pos; lra).
  apply (f_equal (Rmult (1 - t))) in El. apply (f_equal (Rmult t)) in Er.
  unfold mix in *. lra.
Qed.

(* auto_derive leaves "Derive f z" for a function that it does not know. This puts in the
   derivatives that the context has, and closes the side conditions. *)
Ltac derive :=
  auto_derive;
  [ repeat split; auto; eexists; eassumption
  | repeat match goal with
    | D : is_derive ?f ?z ?l |- context [Derive ?g ?z] =>
        rewrite (is_derive_unique g z l D)
    end ].
