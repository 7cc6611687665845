(* Replaying certificates. A certificate is an identity "multiplier * goal = sum", where both the
   multiplier and the sum are built from facts of known sign by products and sums. Coq reads the
   signs off the two terms, and checks the identity; it does no search of its own. *)

From Rcfif Require Export Basics.

Inductive signum := Positive | Nonnegative | Null | Nonnull | Unknown.

Definition has (s : signum) (v : R) : Prop :=
  match s with
  | Positive => 0 < v | Nonnegative => 0 <= v | Null => v = 0 | Nonnull => v <> 0 | Unknown => True
  end.

Lemma from_lt {u v} : u < v -> has Positive (v - u). Proof. simpl; lra. Qed.
Lemma from_le {u v} : u <= v -> has Nonnegative (v - u). Proof. simpl; lra. Qed.
Lemma from_eq {u v : R} : u = v -> has Null (v - u). Proof. simpl; lra. Qed.
Lemma from_ne {u v : R} : u <> v -> has Nonnull (v - u). Proof. simpl; lra. Qed.

Lemma sign_cases v : has Positive v \/ has Null v \/ has Positive (- v).
Proof. simpl; lra. Qed.

(* Terms *)

Definition product_sign (s t : signum) : signum :=
  match s, t with
  | Null, _ | _, Null => Null
  | Positive, other | other, Positive => other
  | Nonnegative, Nonnegative => Nonnegative
  | _, _ => Unknown
  end.

Definition sum_sign (s t : signum) : signum :=
  match s, t with
  | Null, other | other, Null => other
  | Positive, (Positive | Nonnegative) | Nonnegative, Positive => Positive
  | Nonnegative, Nonnegative => Nonnegative
  | _, _ => Unknown
  end.

Lemma product_has {s t u v} : has s u -> has t v -> has (product_sign s t) (u * v).
Proof. destruct s, t; simpl; trivial; nra. Qed.

Lemma sum_has {s t u v} : has s u -> has t v -> has (sum_sign s t) (u + v).
Proof. destruct s, t; simpl; trivial; lra. Qed.

Infix "**" := product_has (at level 40, left associativity).
Infix "+++" := sum_has (at level 50, left associativity).

Lemma number (n : positive) : has Positive (IZR (Zpos n)). Proof. now apply IZR_lt. Qed.
Lemma nothing : has Null 0. Proof. reflexivity. Qed.
Lemma any v : has Unknown v. Proof. exact I. Qed.
Lemma square v : has Nonnegative (v * v). Proof. simpl; nra. Qed.
Lemma squared {v} : has Nonnull v -> has Positive (v * v). Proof. simpl; nra. Qed.

(* Steps *)

(* Whether a multiplier of the sign m and a sum of the sign t give the goal the sign s. *)
Definition gives (m t s : signum) : bool :=
  match m, t, s with
  | _, (Positive | Nonnull), Nonnull | Positive, Positive, (Positive | Nonnegative)
  | Positive, (Nonnegative | Null), Nonnegative | (Positive | Nonnull), Null, Null => true
  | _, _, _ => false
  end.

Lemma certificate {m t u v} (multiplier : has m u) (sum : has t v) s goal :
  gives m t s = true -> u * goal = v -> has s goal.
Proof. destruct m, t, s; try discriminate; simpl in *; nra. Qed.

(* A certificate may assume that its goal fails. *)
Lemma unless_zero v : (has Nonnegative (- v) -> has Positive v) -> has Positive v.
Proof. simpl; lra. Qed.

Lemma unless_negative v : (has Positive (- v) -> has Nonnegative v) -> has Nonnegative v.
Proof. simpl; lra. Qed.

Lemma squeezed {u v} : has Nonnegative u -> has Nonnegative v -> u + v = 0 -> has Null u.
Proof. simpl; lra. Qed.

Lemma impossible : has Nonnegative (-1) -> False.
Proof. simpl; lra. Qed.

(* Identities. Unlike `field`, this asks of each divisor as it is written that it is not 0. *)

Definition ratio (v top bottom : R) : Prop := bottom <> 0 /\ v * bottom = top.

Lemma ratio_whole v : ratio v v 1.
Proof. split; lra. Qed.

Section Ratios.
Variables u a b v c d : R.
Hypotheses (U : ratio u a b) (V : ratio v c d).

Lemma ratio_plus : ratio (u + v) (a * d + c * b) (b * d).
Proof using U V. destruct U as [? <-], V as [? <-]. split; [auto with real | ring]. Qed.

Lemma ratio_minus : ratio (u - v) (a * d - c * b) (b * d).
Proof using U V. destruct U as [? <-], V as [? <-]. split; [auto with real | ring]. Qed.

Lemma ratio_times : ratio (u * v) (a * c) (b * d).
Proof using U V. destruct U as [? <-], V as [? <-]. split; [auto with real | ring]. Qed.

Lemma ratio_over : v <> 0 -> ratio (u / v) (a * d) (b * c).
Proof using U V. destruct U as [? <-], V as [? <-]. split; [auto with real | now field]. Qed.

Lemma ratio_opposite : ratio (- u) (- a) b.
Proof using U. destruct U as [? <-]. split; [assumption | ring]. Qed.

Lemma ratio_power n : ratio (u ^ n) (a ^ n) (b ^ n).
Proof using U. destruct U as [? <-]. split; [now apply pow_nonzero | now rewrite Rpow_mult_distr]. Qed.

Lemma cross_multiplied : a * d = c * b -> u = v.
Proof using U V.
  destruct U as [? <-], V as [? <-]. intro. apply (Rmult_eq_reg_r (b * d)); [lra | auto with real].
Qed.

End Ratios.

Ltac as_ratio :=
  lazymatch goal with
  | |- ratio ?v _ _ =>
    lazymatch v with
    | context [Rdiv] =>
      lazymatch v with
      | _ + _ => eapply ratio_plus; as_ratio
      | _ - _ => eapply ratio_minus; as_ratio
      | _ * _ => eapply ratio_times; as_ratio
      | _ / _ => eapply ratio_over; [as_ratio | as_ratio | first [assumption | clear; lra]]
      | - _ => eapply ratio_opposite; as_ratio
      | _ ^ _ => eapply ratio_power; as_ratio
      | _ => apply ratio_whole
      end
    | _ => apply ratio_whole
    end
  end.

Ltac clear_quotients := eapply cross_multiplied; [as_ratio | as_ratio |].

(* Signs on [0, 1] *)

(* The sum of c_k t^k (1 - t)^(n - k) over the list c_0, ..., c_n. *)
Fixpoint form (cs : list R) (t : R) : R :=
  match cs with [] => 0 | c :: rest => c * (1 - t) ^ length rest + t * form rest t end.

Lemma form_nonnegative cs t : List.Forall (has Nonnegative) cs -> 0 <= t <= 1 -> 0 <= form cs t.
Proof.
  intros Signs Ht. induction Signs as [| c rest Hc _ IH]; simpl in *; [lra |].
  assert (0 <= (1 - t) ^ length rest) by (apply pow_le; lra). nra.
Qed.

Lemma form_at_1 cs : form cs 1 = last cs 0.
Proof. induction cs as [| c [| e rest] IH]; simpl in *; lra. Qed.

Lemma form_positive cs t :
  has Positive (hd 0 cs) -> has Positive (last cs 0) -> List.Forall (has Nonnegative) cs ->
  0 <= t <= 1 -> 0 < form cs t.
Proof.
  intros First Last Signs Ht. destruct (Req_dec t 1) as [-> | ?]; [now rewrite form_at_1 |].
  destruct Signs as [| c rest _ Signs]; [exact First |].
  pose proof (form_nonnegative rest t Signs Ht).
  assert (0 < (1 - t) ^ length rest) by (apply pow_lt; lra). simpl in *. nra.
Qed.

Lemma cut_at (P : R -> Prop) u m v :
  (forall t, u <= t <= m -> P t) -> (forall t, m <= t <= v -> P t) -> forall t, u <= t <= v -> P t.
Proof. intros Left Right t ?. destruct (Rle_dec t m); [apply Left | apply Right]; lra. Qed.

Lemma rescaled (P : R -> Prop) u v :
  u < v -> (forall t, 0 <= t <= 1 -> P (mix u v t)) -> forall t, u <= t <= v -> P t.
Proof. intros Huv Unit z Hz. destruct (mix_onto u v z Huv Hz) as (t & Ht & ->). auto. Qed.
