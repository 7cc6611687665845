(* Replaying certificates. A certificate is an identity "multiplier * goal = sum", where both the
   multiplier and the sum are built from facts of known sign by products and sums. Coq reads the
   signs off the two terms, and checks the identity; it does no search of its own. *)

From Rcfif Require Export Basics.

Inductive signum := Positive | Nonnegative | Null | Nonnull | Unknown.

Definition has (s : signum) (v : R) : Prop :=
  match s with
  | Positive => 0 < v | Nonnegative => 0 <= v | Null => v = 0 | Nonnull => v <> 0 | Unknown => True
  end.

(* Between the comparisons of a statement and signs. *)

Lemma from_lt {u v} : u < v -> has Positive (v - u). Proof. simpl; lra. Qed.
Lemma from_gt {u v} : u > v -> has Positive (u - v). Proof. simpl; lra. Qed.
Lemma from_le {u v} : u <= v -> has Nonnegative (v - u). Proof. simpl; lra. Qed.
Lemma from_ge {u v} : u >= v -> has Nonnegative (u - v). Proof. simpl; lra. Qed.
Lemma from_eq {u v : R} : u = v -> has Null (u - v). Proof. simpl; lra. Qed.
Lemma from_ne {u v : R} : u <> v -> has Nonnull (u - v). Proof. simpl; lra. Qed.

Lemma to_lt u v : has Positive (v - u) -> u < v. Proof. simpl; lra. Qed.
Lemma to_gt u v : has Positive (u - v) -> u > v. Proof. simpl; lra. Qed.
Lemma to_le u v : has Nonnegative (v - u) -> u <= v. Proof. simpl; lra. Qed.
Lemma to_ge u v : has Nonnegative (u - v) -> u >= v. Proof. simpl; lra. Qed.
Lemma to_eq (u v : R) : has Null (u - v) -> u = v. Proof. simpl; lra. Qed.
Lemma to_ne (u v : R) : has Nonnull (u - v) -> u <> v. Proof. simpl; lra. Qed.

Lemma three_cases v : has Positive v \/ has Null v \/ has Positive (- v).
Proof. simpl; lra. Qed.

Lemma two_cases v : has Nonnegative v \/ has Positive (- v).
Proof. simpl; lra. Qed.

(* Terms *)

Definition product_sign (s t : signum) : signum :=
  match s, t with
  | Null, _ | _, Null => Null
  | Positive, other | other, Positive => other
  | Nonnegative, Nonnegative => Nonnegative
  | Nonnull, Nonnull => Nonnull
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

Lemma certificate {m t u v} (multiplier : has m u) (sum : has t v) {s goal} :
  gives m t s = true -> u * goal = v -> has s goal.
Proof. destruct m, t, s; try discriminate; simpl in *; nra. Qed.

(* A certificate may assume that its goal fails. *)
Lemma unless_zero v : (has Nonnegative (- v) -> has Positive v) -> has Positive v.
Proof. simpl; lra. Qed.

Lemma unless_negative v : (has Positive (- v) -> has Nonnegative v) -> has Nonnegative v.
Proof. simpl; lra. Qed.

Lemma strictly {v} : has Nonnegative v -> has Nonnull v -> has Positive v.
Proof. simpl; lra. Qed.

Lemma squeezed {u v} : has Nonnegative u -> has Nonnegative v -> u + v = 0 -> has Null u.
Proof. simpl; lra. Qed.

Lemma impossible {s v} (sum : has s v) (goal : Prop) :
  gives Positive s Nonnull = true -> v = 0 -> goal.
Proof. destruct s; try discriminate; simpl in *; intros; exfalso; lra. Qed.

Ltac exactly := first [ring | field].

Ltac certify multiplier sum := refine (certificate multiplier sum _ _); [reflexivity | exactly].
Ltac refute sum := refine (impossible sum _ _ _); [reflexivity | exactly].
