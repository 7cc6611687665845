(* What the kind of the data on every interval says of the whole range. A side of 1 is for rising
   or convex data, and -1 for their mirror images. *)

From Rcfif Require Export Knots.

Section Data.
Context {N : nat} {x : nat -> R} (K : knots N x) (y d : nat -> R) (side : R).
Notation chord i := ((y (i + 1)%nat - y i) / (x (i + 1)%nat - x i)).
Notation whole_chord := ((y N - y 1%nat) / (x N - x 1%nat)).

Lemma rise_over_run m u v a b :
  a < b -> side * (v - m * b) - side * (u - m * a) = (b - a) * (side * ((v - u) / (b - a) - m)).
Proof using. intro. field. lra. Qed.

Lemma chords_beyond m :
  (forall i, interval N i -> 0 < side * (chord i - m)) -> 0 < side * (whole_chord - m).
Proof using K.
  intro Each. pose proof (range_positive K) as Range.
  pose proof (rise_over_run m (y 1%nat) (y N) _ _ Range).
  enough (side * (y 1%nat - m * x 1%nat) < side * (y N - m * x N)) by nra.
  apply (strict_chain K (fun k => side * (y k - m * x k))). intros i Hi.
  pose proof (proj2 K i Hi) as Width. specialize (Each i Hi).
  pose proof (rise_over_run m (y i) (y (i + 1)%nat) _ _ Width). nra.
Qed.

Lemma monotone_data :
  (forall i, interval N i -> 0 <= side * chord i) ->
  forall i, interval N i ->
  side * y 1%nat <= side * y i /\ side * y (i + 1)%nat <= side * y N /\ 0 <= side * whole_chord /\
  side * ((x (i + 1)%nat - x i) / (x N - x 1%nat) * chord i) <= side * whole_chord.
Proof using K.
  intros Each i Hi.
  assert (Step : forall j, interval N j -> side * y j <= side * y (j + 1)%nat).
  { intros j Hj. pose proof (proj2 K j Hj) as Width. specialize (Each j Hj).
    pose proof (rise_over_run 0 (y j) (y (j + 1)%nat) _ _ Width). nra. }
  destruct (between_ends N (fun k => side * y k) Step i Hi). specialize (Step i Hi).
  pose proof (range_positive K) as Range. pose proof (rise_over_run 0 (y 1%nat) (y N) _ _ Range).
  replace (_ * chord i) with ((y (i + 1)%nat - y i) / (x N - x 1%nat))
    by (pose proof (proj2 K i Hi); field; lra).
  pose proof (Rinv_0_lt_compat (x N - x 1%nat)). unfold Rdiv in *. repeat split; nra.
Qed.

Lemma strictly_monotone_data :
  (forall i, interval N i -> 0 < side * chord i) -> 0 < side * whole_chord.
Proof using K.
  intro Each. rewrite <- (Rminus_0_r whole_chord). apply chords_beyond.
  intros. rewrite Rminus_0_r. auto.
Qed.

End Data.

Lemma convex_data {N x} (K : knots N x) (y d : nat -> R) side :
  (forall i, interval N i ->
   side * d i < side * ((y (i + 1)%nat - y i) / (x (i + 1)%nat - x i)) < side * d (i + 1)%nat) ->
  forall i, interval N i ->
  side * d 1%nat <= side * d i /\ side * d (i + 1)%nat <= side * d N /\
  side * d 1%nat < side * ((y N - y 1%nat) / (x N - x 1%nat)) < side * d N.
Proof.
  intros Each i Hi.
  assert (Ends : forall j, interval N j ->
                 side * d 1%nat <= side * d j /\ side * d (j + 1)%nat <= side * d N).
  { apply (between_ends N (fun k => side * d k)). intros j Hj. specialize (Each j Hj). lra. }
  pose proof (chords_beyond K y side (d 1%nat)) as First.
  pose proof (chords_beyond K y (- side) (d N)) as Last.
  destruct (Ends i Hi). repeat split; [assumption .. | |].
  - lapply First; [lra |]. intros j Hj. specialize (Each j Hj). specialize (Ends j Hj). lra.
  - lapply Last; [lra |]. intros j Hj. specialize (Each j Hj). specialize (Ends j Hj). lra.
Qed.

Lemma share_of_range {N x} (K : knots N x) i :
  interval N i -> 0 < (x (i + 1)%nat - x i) / (x N - x 1%nat) <= 1.
Proof.
  intro Hi. pose proof (interval_inside K i Hi).
  split; [apply Rdiv_lt_0_compat | apply Rle_div_l]; lra.
Qed.

Lemma only_interval {N x} (K : knots N x) i :
  interval N i -> (x (i + 1)%nat - x i) / (x N - x 1%nat) = 1 -> (i = 1 /\ i + 1 = N)%nat.
Proof.
  intros Hi Share. pose proof (interval_inside K i Hi).
  assert (Same : x (i + 1)%nat - x i = 1 * (x N - x 1%nat)) by (rewrite <- Share; field; lra).
  assert (Strict : forall j k, (1 <= j < k)%nat -> (k <= N)%nat -> x j < x k).
  { intros j k ? ?. apply Rlt_le_trans with (x (j + 1)%nat); [apply K; indices |].
    apply (knots_ordered K); lia. }
  enough (~ (1 <= 1 < i)%nat /\ ~ (1 <= i + 1 < N)%nat) by indices.
  split; intros Order%Strict; lra || indices.
Qed.
