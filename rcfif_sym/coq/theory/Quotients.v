(* Clearing the quotients of a printed condition. In Coq x / 0 is 0, so a statement says that each
   divisor is not 0. Unlike `field`, this tactic asks for just that, of the divisor as written. *)

From Rcfif Require Export Basics.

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
Proof using U.
  destruct U as [? <-]. split; [now apply pow_nonzero | now rewrite Rpow_mult_distr].
Qed.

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
