(* The functional equation has a continuous solution through given values v_i, if |c_i| < 1 and
   the parts join up. It is the limit of Read and Bajraktarevic's operator, started at the chord.
   Increasing parts make it increasing. *)

From Rcfif Require Export Equation Gluing.

Section Existence.
Context {N : nat} {x : nat -> R} (K : knots N x) (v c : nat -> R) (rho : nat -> R -> R).
Notation whole t := (mix (x 1%nat) (x N) t).
Notation piece i t := (mix (x i) (x (i + 1)%nat) t).

Hypothesis Small : forall i, interval N i -> Rabs (c i) < 1.
Hypothesis Continuous : forall i t, interval N i -> 0 <= t <= 1 -> continuity_pt (rho i) t.
Hypothesis Joined : forall i, interval N i ->
  c i * v 1%nat + rho i 0 = v i /\ c i * v N + rho i 1 = v (i + 1)%nat.

Let chord z := mix (v 1%nat) (v N) (progress (x 1%nat) (x N) z).
Let operator g := glue x (fun i t => c i * g (whole t) + rho i t) (N - 1).
Let iterate n := Nat.iter n operator chord.
Let has_ends (g : R -> R) := g (x 1%nat) = v 1%nat /\ g (x N) = v N.

Lemma operator_piece g i t :
  has_ends g -> interval N i -> 0 <= t <= 1 ->
  operator g (piece i t) = c i * g (whole t) + rho i t.
Proof using K Joined.
  intros [First Last] Hi Ht.
  apply (glue_piece K (fun i t => c i * g (whole t) + rho i t) v); try (assumption || indices).
  intros. rewrite mix_0, mix_1, First, Last. auto.
Qed.

Lemma iterate_ends n : has_ends (iterate n).
Proof using K Joined.
  pose proof (range_positive K). induction n as [| n IH]; split.
  - cbn. unfold chord. rewrite progress_before by lra. apply mix_0.
  - cbn. unfold chord. rewrite progress_after by lra. apply mix_1.
  - pose proof (operator_piece _ _ 0 IH (first_interval K)) as E.
    rewrite !mix_0, (proj1 IH) in E. destruct (Joined _ (first_interval K)).
    change (iterate (S n)) with (operator (iterate n)). lra.
  - destruct (last_interval K) as [Last EN]. pose proof (operator_piece _ _ 1 IH Last) as E.
    rewrite !mix_1, (proj2 IH) in E. destruct (Joined _ Last). rewrite EN in *.
    change (iterate (S n)) with (operator (iterate n)). lra.
Qed.

Lemma iterate_piece n i t :
  interval N i -> 0 <= t <= 1 -> iterate (S n) (piece i t) = c i * iterate n (whole t) + rho i t.
Proof using K Joined. apply operator_piece, iterate_ends. Qed.

Lemma on_whole_continuous g : continuity g -> continuity (fun t => g (whole t)).
Proof using.
  intro C. apply (continuity_comp (fun t => whole t) g); [unfold mix; reg | exact C].
Qed.

Lemma iterate_continuous n : continuity (iterate n).
Proof using K Continuous.
  induction n as [| n IH].
  - apply (after_progress_continuous (mix (v 1%nat) (v N))). intros. unfold mix. reg.
  - apply (glue_continuous (N := N)); [| destruct K; lia]. intros i t Hi Ht.
    apply continuity_pt_plus; [| auto].
    apply (continuity_pt_scal (fun t => iterate n (whole t))). now apply on_whole_continuous.
Qed.

Lemma iterate_contracts :
  exists M k, 0 <= k < 1 /\ forall n z, x 1%nat <= z <= x N ->
  Rabs (iterate (S n) z - iterate n z) <= (1 - k) * M * k ^ n.
Proof using All.
  destruct (common_factor N _ Small) as (k & Hk & Hc). pose proof (range_positive K).
  destruct (bounded_difference (x 1%nat) (x N) (iterate 1%nat) (iterate 0%nat)) as [M HM];
    try (apply continuous_bounded; [lra | apply iterate_continuous]).
  exists (M / (1 - k)), k. split; [exact Hk |]. replace ((1 - k) * _) with M by (field; lra).
  induction n as [| n IH]; [rewrite Rmult_1_r; exact HM |].
  apply (by_pieces K). intros i t Hi Ht. rewrite !iterate_piece by assumption.
  pose proof (abs_product_le _ _ _ _ (Hc i Hi) (IH _ (whole_inside K t Ht))) as Scaled.
  cbn [pow]. rewrite Rabs_le_between in *. lra.
Qed.

Lemma iterate_converges :
  exists g, continuity g /\
  forall z, x 1%nat <= z <= x N -> is_lim_seq (fun n => iterate n z) (g z).
Proof using All.
  destruct iterate_contracts as (M & k & Hk & Step). pose proof (range_positive K) as Range.
  destruct (uniform_limit (fun n z => iterate n (whole (progress (x 1%nat) (x N) z))) M k Hk)
    as (g & C & Limit).
  - intro n. apply (after_progress_continuous (fun t => iterate n (whole t))).
    intros. apply on_whole_continuous, iterate_continuous.
  - intros. apply Step, (whole_inside K), progress_unit.
  - exists g. split; [exact C |]. intros z Hz. specialize (Limit z).
    destruct (mix_onto _ _ z Range Hz) as (t & Ht & ->). now rewrite progress_mix in Limit.
Qed.

Definition increasing_parts : Prop :=
  v 1%nat <= v N /\ forall i, interval N i -> 0 <= c i /\ increasing_on 0 1 (rho i).

Lemma iterate_increasing n : increasing_parts -> increasing_on (x 1%nat) (x N) (iterate n).
Proof using K Joined.
  intros [Ends Parts]. pose proof (range_positive K) as Range. induction n as [| n IH].
  - intros u w ? Huw ?. cbn. unfold chord.
    destruct (mix_onto _ _ u Range) as (s & Hs & ->); [lra |].
    destruct (mix_onto _ _ w Range) as (t & Ht & ->); [lra |].
    rewrite !progress_mix by assumption. unfold mix in *. assert (s <= t) by nra. nra.
  - apply (increasing_by_pieces K). intros i Hi s t ? ? ?. destruct (Parts i Hi) as [Hc Up].
    rewrite !iterate_piece by (assumption || lra).
    apply Rplus_le_compat; [apply Rmult_le_compat_l, IH | apply Up]; auto; unfold mix; nra.
Qed.

Theorem solution_exists :
  exists g, fractal_function N x c rho g /\ continuity g /\
  (forall k, (1 <= k <= N)%nat -> g (x k) = v k) /\
  (increasing_parts -> increasing_on (x 1%nat) (x N) g).
Proof using All.
  destruct iterate_converges as (g & C & Limit). pose proof (range_positive K) as Range.
  assert (Is : forall z (l : R), x 1%nat <= z <= x N ->
               is_lim_seq (fun n => iterate n z) l -> g z = l).
  { intros z l Hz L. apply Rbar_finite_eq.
    now rewrite <- (is_lim_seq_unique _ _ L), (is_lim_seq_unique _ _ (Limit z Hz)). }
  assert (Eq : forall i t, interval N i -> 0 <= t <= 1 ->
               g (piece i t) = c i * g (whole t) + rho i t).
  { intros i t Hi Ht. apply Is; [now apply (piece_inside K) |]. apply is_lim_seq_incr_1.
    eapply is_lim_seq_ext; [intro; symmetry; now apply iterate_piece |].
    apply is_lim_seq_plus'; [apply is_lim_seq_mult' |]; auto using is_lim_seq_const, whole_inside. }
  assert (Ends : has_ends g).
  { split; (apply Is; [lra |]); (eapply is_lim_seq_ext; [| apply is_lim_seq_const]);
      intro; symmetry; apply iterate_ends. }
  exists g. repeat split; auto.
  - apply continuous_bounded; [lra | exact C].
  - apply knot_induction; [apply Ends |]. intros i Hi _. specialize (Eq i 1 Hi).
    rewrite !mix_1, (proj2 Ends) in Eq. destruct (Joined i Hi). lra.
  - intros Up u w ? ? ?.
    apply (is_lim_seq_le (fun n => iterate n u) (fun n => iterate n w) (g u) (g w));
      [intro; now apply iterate_increasing | apply Limit; lra ..].
Qed.

End Existence.
