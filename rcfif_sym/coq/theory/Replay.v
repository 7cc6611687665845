(* All that a generated file loads, and the tactics for its routine steps. *)

From Rcfif Require Export Scheme Data Quotients.

Lemma mesh {N x} (K : knots N x) i :
  interval N i ->
  x (i + 1)%nat - x i > 0 /\ 0 < (x (i + 1)%nat - x i) / (x N - x 1%nat) /\
  (x (i + 1)%nat - x i) / (x N - x 1%nat) <= 1 /\ x 1%nat <= x i /\ x (i + 1)%nat <= x N.
Proof. intro Hi. pose proof (share_of_range K i Hi). pose proof (interval_inside K i Hi). lra. Qed.

Lemma widths {N x} (K : knots N x) i :
  interval N i -> x (i + 1)%nat - x i <> 0 /\ x N - x 1%nat <> 0.
Proof. intro Hi. pose proof (interval_inside K i Hi). lra. Qed.

Lemma power_of_share {N x} (K : knots N x) i u n :
  let a := (x (i + 1)%nat - x i) / (x N - x 1%nat) in interval N i -> u < a ^ S n -> u < a.
Proof.
  intros a Hi. pose proof (share_of_range K i Hi) as Share. fold a in Share.
  assert (a ^ n <= 1) by (rewrite <- (pow1 n); apply pow_incr; lra). simpl. nra.
Qed.

Lemma left_end : 0 <= 0 <= 1.
Proof. lra. Qed.

(* An identity. If it does not hold with the abbreviations as they stand, they are unfolded. *)
Ltac identity prepare unfold_names :=
  prepare; clear_quotients; first [ring | unfold_names; field; repeat split; (assumption || lra)].

Ltac by_identity multiplier sum prepare unfold_names :=
  refine (certificate multiplier sum _ _); [reflexivity | identity prepare unfold_names].

(* From Local, the kind of the data on every interval, to what that says of the whole range. *)
Ltac whole_range K y d Local i Hi :=
  let j := fresh in let Hj := fresh in let Fact := fresh in
  let premise := (idtac; intros j Hj; generalize (Local j Hj); clear; lra) in
  let here := (idtac; intro Fact; generalize (Fact i Hi); clear Fact) in
  let on side := (
    try (lapply (monotone_data K y side); [here | premise]);
    try (lapply (strictly_monotone_data K y side); [| premise]);
    try (lapply (convex_data K y d side); [here | premise])) in
  generalize (Local _ (first_interval K)), (Local _ (proj1 (last_interval K)));
  rewrite ?(proj2 (last_interval K)); on 1; on (-1); clear; lra.

(* A premise of a shape theorem, from what is shown on each interval. *)
Ltac from_parts parts :=
  let i := fresh in let Hi := fresh in let t := fresh in let Ht := fresh in
  intros i Hi;
  first [ intros t Ht; generalize (parts i t Hi Ht)
        | generalize (parts i 0 Hi left_end) ];
  cbn [has]; clear; lra.

Ltac polynomial_is_continuous :=
  match goal with |- continuity ?g =>
    intro; apply continuity_pt_filterlim, (ex_derive_continuous g); auto_derive; repeat split; lra
  end.

(* Instances *)

(* A sequence that starts at the index 1. *)
Definition column (values : list R) (k : nat) : R := nth (k - 1) values 0.

Lemma each_interval N (P : nat -> Prop) :
  List.Forall P (List.seq 1 (N - 1)) -> forall i, interval N i -> P i.
Proof. rewrite List.Forall_forall. intros All i Hi. apply All, in_seq. indices. Qed.

Lemma root_between u low high :
  0 <= low <= high -> low * low <= u <= high * high -> low <= sqrt u <= high.
Proof.
  intros. pose proof (sqrt_pos u). assert (sqrt u * sqrt u = u) by (apply sqrt_sqrt; nra). nra.
Qed.

(* Puts numbers in place of each minimum, maximum and absolute value of numbers.
   lra takes a divisor for a number only if it holds no opposite. *)
Ltac decide_extrema :=
  repeat match goal with
  | |- context [- ?u] => replace (- u) with (-1 * u) by ring
  | |- context [Rmin ?u ?v] => rewrite (Rmin_left u v) by lra
  | |- context [Rmin ?u ?v] => rewrite (Rmin_right u v) by lra
  | |- context [Rmax ?u ?v] => rewrite (Rmax_left u v) by lra
  | |- context [Rmax ?u ?v] => rewrite (Rmax_right u v) by lra
  | |- context [Rabs ?u] => rewrite (Rabs_pos_eq u) by lra
  | |- context [Rabs ?u] => rewrite (Rabs_left1 u) by lra
  end.

(* Encloses a root by one of the pairs of numbers, or replaces it if the two are equal. *)
Ltac enclose_root pairs :=
  match pairs with
  | (?low, ?high) :: _ =>
    match goal with |- context [sqrt ?u] =>
      let Root := fresh in
      assert (Root : low <= sqrt u <= high) by (apply root_between; lra);
      first [replace (sqrt u) with low by lra | revert Root; generalize (sqrt u); intros ? ?]
    end
  | _ :: ?rest => enclose_root rest
  end.

Definition no_roots : list (R * R) := [].

Ltac by_numbers roots :=
  decide_extrema; repeat (enclose_root roots; decide_extrema); first [lra | nra].

Ltac check_instance roots :=
  split; [split; [lia |] |]; apply each_interval; cbv [List.seq Nat.sub];
  repeat apply List.Forall_cons; try apply List.Forall_nil;
  cbv beta iota zeta delta [column nth Nat.add Nat.sub]; repeat apply conj; by_numbers roots.
