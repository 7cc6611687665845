(* Knots x_1 < ... < x_N, and what passes from each interval to the whole range. *)

From Rcfif Require Export Basics.

(* The intervals are numbered from 1, as in the literature. *)
Definition interval (N i : nat) : Prop := (1 <= i < N)%nat.

Definition knots (N : nat) (x : nat -> R) : Prop :=
  (2 <= N)%nat /\ forall i, interval N i -> x i < x (i + 1)%nat.

Ltac indices := unfold interval in *; lia.

Lemma knot_induction N (P : nat -> Prop) :
  P 1%nat -> (forall i, interval N i -> P i -> P (i + 1)%nat) ->
  forall k, (1 <= k <= N)%nat -> P k.
Proof.
  intros First Step. induction k as [| [| k] IH]; intro Hk; [lia | exact First |].
  rewrite <- Nat.add_1_r. apply Step; [indices | apply IH; lia].
Qed.

Lemma chain N (v : nat -> R) :
  (forall i, interval N i -> v i <= v (i + 1)%nat) ->
  forall j k, (1 <= j <= k)%nat -> (k <= N)%nat -> v j <= v k.
Proof.
  intros Step j k [Hj Hjk]. induction Hjk as [| k Hjk IH]; intro Hk; [lra |].
  rewrite <- Nat.add_1_r. apply Rle_trans with (v k); [apply IH; lia | apply Step; indices].
Qed.

Lemma between_ends N (v : nat -> R) :
  (forall i, interval N i -> v i <= v (i + 1)%nat) ->
  forall i, interval N i -> v 1%nat <= v i /\ v (i + 1)%nat <= v N.
Proof. intros Step i Hi. split; apply (chain N v Step); indices. Qed.

(* Finitely many numbers below 1 have a common bound below 1. *)
Lemma common_factor N (c : nat -> R) :
  (forall i, interval N i -> c i < 1) ->
  exists k, 0 <= k < 1 /\ forall i, interval N i -> c i <= k.
Proof.
  induction N as [| [| N] IH]; intro Small; try (exists 0; split; [lra | intros; indices]).
  destruct IH as (k & Hk & Below); [intros; apply Small; indices |].
  exists (Rmax k (c (S N))). split; [split |].
  - apply Rmax_Rle. lra.
  - apply Rmax_lub_lt; [lra | apply Small; indices].
  - intros i Hi. apply Rmax_Rle.
    destruct (Nat.eq_dec i (S N)) as [-> | ?]; [right; lra | left; apply Below; indices].
Qed.

Section Knots.
Context {N : nat} {x : nat -> R} (K : knots N x).

Lemma first_interval : interval N 1.
Proof using K. destruct K. indices. Qed.

Lemma last_interval : interval N (N - 1) /\ (N - 1 + 1 = N)%nat.
Proof using K. destruct K. indices. Qed.

Lemma strict_chain (v : nat -> R) :
  (forall i, interval N i -> v i < v (i + 1)%nat) -> v 1%nat < v N.
Proof using K.
  intro Step. pose proof (Step _ first_interval).
  destruct (between_ends N v (fun i Hi => Rlt_le _ _ (Step i Hi)) _ first_interval). lra.
Qed.

Lemma range_positive : x 1%nat < x N.
Proof using K. apply strict_chain, K. Qed.

Lemma knots_ordered j k : (1 <= j <= k)%nat -> (k <= N)%nat -> x j <= x k.
Proof using K. apply chain. intros. now apply Rlt_le, K. Qed.

Lemma interval_inside i :
  interval N i -> x 1%nat <= x i /\ x i < x (i + 1)%nat /\ x (i + 1)%nat <= x N.
Proof using K. intro Hi. repeat split; try (apply knots_ordered; indices). now apply K. Qed.

Lemma whole_inside t : 0 <= t <= 1 -> x 1%nat <= mix (x 1%nat) (x N) t <= x N.
Proof using K. apply mix_between, Rlt_le, range_positive. Qed.

Lemma piece_inside i t :
  interval N i -> 0 <= t <= 1 -> x 1%nat <= mix (x i) (x (i + 1)%nat) t <= x N.
Proof using K. intros Hi Ht. pose proof (interval_inside i Hi). unfold mix. nra. Qed.

(* What holds on every interval holds on the whole range. *)
Lemma by_pieces (P : R -> Prop) :
  (forall i t, interval N i -> 0 <= t <= 1 -> P (mix (x i) (x (i + 1)%nat) t)) ->
  forall z, x 1%nat <= z <= x N -> P z.
Proof using K.
  intro Piece.
  apply (knot_induction N (fun k => forall z, x 1%nat <= z <= x k -> P z)); [| | destruct K; lia].
  - intros z Hz. replace z with (mix (x 1%nat) (x (1 + 1)%nat) 0) by (rewrite mix_0; lra).
    apply Piece; [apply first_interval | lra].
  - intros i Hi IH z Hz. destruct (Rle_dec z (x i)); [apply IH; lra |].
    destruct (mix_onto (x i) (x (i + 1)%nat) z) as (t & Ht & ->); [lra | lra | auto].
Qed.

Lemma increasing_by_pieces g :
  (forall i, interval N i -> increasing_on 0 1 (fun t => g (mix (x i) (x (i + 1)%nat) t))) ->
  increasing_on (x 1%nat) (x N) g.
Proof using K.
  intro Piece.
  apply (knot_induction N (fun k => increasing_on (x 1%nat) (x k) g)); [| | destruct K; lia].
  - intros u v ? ? ?. replace v with u; lra.
  - intros i Hi IH. pose proof (interval_inside i Hi).
    assert (Here : increasing_on (x i) (x (i + 1)%nat) g).
    { intros u v ? Huv ?.
      destruct (mix_onto (x i) (x (i + 1)%nat) u) as (s & Hs & ->); try lra.
      destruct (mix_onto (x i) (x (i + 1)%nat) v) as (t & Ht & ->); try lra.
      apply (Piece i Hi); unfold mix in Huv; nra. }
    intros u v ? ? ?. destruct (Rle_dec v (x i)); [now apply IH |].
    destruct (Rle_dec (x i) u); [now apply Here |].
    apply Rle_trans with (g (x i)); [apply IH | apply Here]; lra.
Qed.

End Knots.
