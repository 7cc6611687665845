(* Two ways to make a continuous function: by joining pieces, and as a uniform limit. *)

From Rcfif Require Export Knots.

(* The point of [0, 1] nearest to t. *)
Definition clamp (t : R) : R := (Rabs t - Rabs (t - 1) + 1) / 2.

Lemma clamp_cases t :
  0 <= clamp t <= 1 /\ (t <= 0 -> clamp t = 0) /\ (0 <= t <= 1 -> clamp t = t) /\
  (1 <= t -> clamp t = 1).
Proof. unfold clamp. split_Rabs; lra. Qed.

(* How much of [u, v] lies to the left of z. *)
Definition progress (u v z : R) : R := clamp ((z - u) / (v - u)).

Lemma progress_unit u v z : 0 <= progress u v z <= 1.
Proof. apply clamp_cases. Qed.

Lemma progress_before u v z : u < v -> z <= u -> progress u v z = 0.
Proof. intros. apply clamp_cases, Rle_div_l; lra. Qed.

Lemma progress_after u v z : u < v -> v <= z -> progress u v z = 1.
Proof. intros. apply clamp_cases. apply -> Rle_div_r; lra. Qed.

Lemma progress_mix u v t : u < v -> 0 <= t <= 1 -> progress u v (mix u v t) = t.
Proof.
  intros. unfold progress. replace ((mix u v t - u) / (v - u)) with t by (unfold mix; field; lra).
  now apply clamp_cases.
Qed.

Lemma after_progress_continuous f u v :
  (forall t, 0 <= t <= 1 -> continuity_pt f t) -> continuity (fun z => f (progress u v z)).
Proof.
  intros C z. apply (continuity_pt_comp (progress u v) f); [| apply C, progress_unit].
  unfold progress, clamp, Rdiv. reg.
Qed.

(* The first n pieces, as a sum with no case distinction: each adds what it has risen by z. *)
Fixpoint glue (x : nat -> R) (f : nat -> R -> R) (n : nat) (z : R) : R :=
  match n with
  | O => f 1%nat 0
  | S m => glue x f m z + (f n (progress (x n) (x (n + 1)%nat) z) - f n 0)
  end.

Section Gluing.
Context {N : nat} {x : nat -> R} (K : knots N x) (f : nat -> R -> R) (v : nat -> R).
Hypothesis Joined : forall i, interval N i -> f i 0 = v i /\ f i 1 = v (i + 1)%nat.

Lemma glue_continuous n :
  (forall i t, interval N i -> 0 <= t <= 1 -> continuity_pt (f i) t) ->
  (n < N)%nat -> continuity (glue x f n).
Proof using.
  intro C. induction n as [| n IH]; intro Hn; simpl; [reg |].
  apply continuity_plus; [apply IH; lia |]. apply continuity_minus; [| reg].
  apply (after_progress_continuous (f (S n))). intros. apply C; [indices | assumption].
Qed.

Lemma glue_beyond n z : (n < N)%nat -> x (S n) <= z -> glue x f n z = v (S n).
Proof using K Joined.
  induction n as [| n IH]; intros Hn Hz; cbn [glue]; [apply Joined, (first_interval K) |].
  assert (Hi : interval N (S n)) by indices.
  pose proof (interval_inside K _ Hi). pose proof (Joined _ Hi). rewrite Nat.add_1_r in *.
  rewrite IH, progress_after; lia || lra.
Qed.

Lemma glue_piece n i t :
  (1 <= i <= n)%nat -> (n < N)%nat -> 0 <= t <= 1 ->
  glue x f n (mix (x i) (x (i + 1)%nat) t) = f i t.
Proof using K Joined.
  intros Hin Hn Ht. assert (Hi : interval N i) by indices.
  pose proof (interval_inside K i Hi). pose proof (Joined i Hi).
  destruct (mix_between (x i) (x (i + 1)%nat) t); try lra.
  induction n as [| n IH]; [lia |]. cbn [glue]. destruct (Nat.eq_dec i (S n)) as [-> | ?].
  - rewrite glue_beyond, progress_mix; lia || lra.
  - assert (x (i + 1)%nat <= x (S n)) by (apply (knots_ordered K); lia).
    rewrite IH, progress_before; try (lia || lra). apply K. indices.
Qed.

End Gluing.

Lemma geometric_tail (u : nat -> R) M k n m :
  0 <= k < 1 -> (forall n, Rabs (u (S n) - u n) <= (1 - k) * M * k ^ n) -> (n <= m)%nat ->
  Rabs (u m - u n) <= M * k ^ n - M * k ^ m.
Proof.
  intros Hk Step. induction 1 as [| m _ IH]; [| specialize (Step m); simpl];
    rewrite Rabs_le_between in *; lra.
Qed.

Lemma geometric_small M k eps :
  0 <= k < 1 -> 0 < eps -> exists n, forall m, (n <= m)%nat -> Rabs (M * k ^ m) < eps.
Proof.
  intros Hk Heps.
  assert (L : is_lim_seq (fun n => M * k ^ n) (M * 0)).
  { apply (is_lim_seq_scal_l _ M 0), is_lim_seq_geom. rewrite Rabs_pos_eq; lra. }
  apply is_lim_seq_Reals in L. destruct (L eps Heps) as [n Hn]. exists n. intros m Hm.
  specialize (Hn m Hm). unfold R_dist in Hn. now rewrite Rmult_0_r, Rminus_0_r in Hn.
Qed.

Theorem uniform_limit (g : nat -> R -> R) M k :
  0 <= k < 1 -> (forall n, continuity (g n)) ->
  (forall z n, Rabs (g (S n) z - g n z) <= (1 - k) * M * k ^ n) ->
  exists G, continuity G /\ forall z, is_lim_seq (fun n => g n z) (G z).
Proof.
  intros Hk C Step.
  assert (Cauchy : CVU_cauchy g (fun _ => True)).
  { intro eps. destruct (geometric_small M k (eps / 2) Hk) as [n0 Small]; [apply is_pos_div_2 |].
    exists n0. intros n m z _ Hn Hm. apply Small in Hn, Hm. apply Rabs_def2 in Hn, Hm.
    destruct (Nat.le_ge_cases n m) as [Order | Order]; [rewrite Rabs_minus_sym |];
      apply (geometric_tail (fun n => g n z) M k _ _ Hk (Step z)) in Order; lra. }
  apply CVU_dom_cauchy in Cauchy. exists (fun z => real (Lim_seq (fun n => g n z))). split.
  - intro z. apply (CVU_cont_open g (fun _ => True)); auto using open_true. intros. apply C.
  - intro z. apply Lim_seq_correct', (CVU_CVS_dom g (fun _ => True)); auto.
Qed.
