(** Every theorem's statement, each with an example that meets its premises. They are about the model of
    [Specification.v], and about no C++. [closed] checks that none rests on an axiom or an unfinished proof. *)

From Gridproof Require Import Specification Checker Replay Faults.

(** * The checker

    [check] is the function that gridproof-verified runs. Its three verdicts are exit codes 0, 1 and 2.
    The rule and the step that it names beside [Invalid] are a hint, of which nothing is proved. *)

Theorem checker_is_sound_and_complete : forall t,
  check t = Valid <-> within_limits t /\ valid t.
Proof. apply check_decides. Qed.

Theorem checker_refuses_only_bad_form : forall t,
  (exists why, check t = Unusable why) <-> ~ (within_limits t /\ well_formed t).
Proof. apply check_decides. Qed.

Example a_valid_trace : valid (passing 1 [] [(1, 1); (3, 2)] [(2, 1); (5, 2)]).
Proof. now apply checker_is_sound_and_complete. Qed.

Example each_rule_rejects_a_trace : forall r, exists ph t, check (breaking r) = Invalid ph t r.
Proof. intros []; vm_compute; eauto. Qed.
