(* (3.14): how far the fractal spline S is from the classical spline s. *)

From Rcfif Require Export Cubic.

(** * Statement *)

(* s_max bounds |s|, Z0 bounds the derivative of R_i by its scaling, and alpha_max < 1 bounds
   every |alpha_i|. *)
Definition distance_terms (N : nat) (x y d r alpha : nat -> R) (s : R -> R)
    (alpha_max s_max Z0 : R) : Prop :=
  alpha_max < 1 /\ bounded_by (x 1%nat) (x N) s s_max /\
  forall i, interval N i ->
  Rabs (alpha i) <= alpha_max /\
  forall theta, 0 <= theta <= 1 ->
  Rabs (Derive (fun a => P N x y d r a i theta / Q (r i) theta) (alpha i)) <= Z0.

Definition distance_bound (alpha_max s_max Z0 : R) : R :=
  alpha_max * (s_max + Z0) / (1 - alpha_max).

(** * Proof *)

Lemma part_is_affine N x y d r a i t :
  let part a := P N x y d r a i t / Q (r i) t in part a = part 0 + a * Derive part a.
Proof.
  intro part. erewrite is_derive_unique; [| unfold part, P; auto_derive; [exact I | reflexivity]].
  unfold part, P, Rdiv. ring.
Qed.

Theorem distance N x y d r alpha S s alpha_max s_max Z0 :
  knots N x -> spline N x y d r alpha S -> spline N x y d r (fun _ => 0) s ->
  distance_terms N x y d r alpha s alpha_max s_max Z0 ->
  forall z, x 1%nat <= z <= x N -> Rabs (S z - s z) <= distance_bound alpha_max s_max Z0.
Proof.
  intros K FS [Bs Eq] (Small & Norm & Each).
  apply (perturbation_bound K FS); [exact Small | apply Each | exact Bs |].
  intros i t Hi Ht. destruct (Each i Hi) as [Scaling Sensitivity].
  specialize (Sensitivity t Ht). specialize (Norm _ (whole_inside K t Ht)).
  unfold mix in *. rewrite (Eq i t Hi Ht), (part_is_affine N x y d r (alpha i)).
  pose proof (abs_product_le _ _ _ _ Scaling Norm) as First.
  pose proof (abs_product_le _ _ _ _ Scaling Sensitivity) as Second.
  rewrite Rabs_le_between in *. lra.
Qed.

(* (3.7) *)
Lemma through_classical f S s a b :
  Rabs (f - s) <= a -> Rabs (S - s) <= b -> Rabs (f - S) <= a + b.
Proof. rewrite !Rabs_le_between. lra. Qed.
