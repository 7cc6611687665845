(* Parts that are quotients of polynomials. The Hermite conditions on such a part are identities
   between polynomials. *)

From Rcfif Require Export Smoothness.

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
