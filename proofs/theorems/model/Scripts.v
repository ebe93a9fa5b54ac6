(** Any sequence of events is a plan, with one event a step. *)

From Gridproof Require Export Serial.

Definition letter_for (r : robot) (e : event) : letter :=
  match e with Act q a => if q =? r then Do a else Wait 1 | _ => Wait 1 end.

Definition plan_of (i : instance) (ph : phase) (es : list event) : plan := {|
  phase_of := ph;
  scripts := map (fun r => map (letter_for r) es) (range 0 (robot_count i));
  pushes := flat_map (fun x => match snd x with Push l => [(fst x, l)] | _ => [] end) (numbered 1 es);
  receipts := flat_map (fun x => match snd x with Receive l => [(fst x, l)] | _ => [] end) (numbered 1 es) |}.

Definition lifts (es : list event) : Z := size (filter (fun e => match e with Act _ Pick => true | _ => false end) es).

Section Scripts.
Variables (i : instance) (ph : phase) (es : list event).
Hypotheses (Robots : 1 <= robot_count i) (Forms : Forall (event_form i ph) es).
Local Notation p := (plan_of i ph es).

Lemma numbered_form t e : In (t, e) (numbered 1 es) -> 1 <= t <= size es /\ event_form i ph e.
Proof. intros [T I]%numbered_in; split; [lia | revert I; now apply Forall_forall]. Qed.

Lemma in_pushes t l : In (t, l) (pushes p) -> In (t, Push l) (numbered 1 es).
Proof. intros ([u []] & I & H)%in_flat_map; try easy; now destruct H as [[= <- <-]|[]]. Qed.

Lemma in_receipts t l : In (t, l) (receipts p) -> In (t, Receive l) (numbered 1 es).
Proof. intros ([u []] & I & H)%in_flat_map; try easy; now destruct H as [[= <- <-]|[]]. Qed.

Lemma plan_of_form : plan_form i p.
Proof.
  split; [cbn [plan_of scripts]; rewrite size_map, size_range; lia|]; split; [|split]; apply Forall_forall.
  - intros script (r & <- & _)%in_map_iff; apply Forall_map, Forall_forall; intros [q a| |] _; cbn;
      now try destruct (q =? r).
  - now intros [t l] H%in_pushes%numbered_form.
  - now intros [t l] H%in_receipts%numbered_form.
Qed.

Lemma plan_of_makespan : makespan p = size es.
Proof.
  assert (forall r, duration (map (letter_for r) es) = size es) as D.
  { clear; intros r; induction es as [|e rest IH]; [easy|]; cbn [map]; rewrite duration_cons, size_cons, IH.
    destruct e as [q a| |]; cbn [letter_for]; try destruct (q =? r); lia. }
  apply Z.le_antisymm.
  - apply fold_max_le; split; [apply size_nonneg|]; intros x; rewrite !in_app_iff, !in_map_iff.
    intros [(script & <- & (r & <- & _)%in_map_iff)|[([t l] & <- & H%in_pushes%numbered_form)|([t l] & <- &
      H%in_receipts%numbered_form)]];
      [now rewrite D | apply H..].
  - rewrite <- (D 0); apply makespan_bounds, in_or_app; left; apply in_map, in_map_iff; exists 0; rewrite in_range;
      split; [easy | lia].
Qed.

Lemma plan_of_events : Permutation (events p) (numbered 1 es).
Proof.
  set (m := robot_count i).
  set (owner (x : Z * event) := match snd x with Act r _ => r | Push _ => m | Receive _ => Z.succ m end).
  eapply Permutation_trans, (grouped_permutation owner (range 0 (m + 2))); [|apply range_distinct|].
  2: { intros [t e] [_ F]%numbered_form; apply in_range; destruct e; cbn in *; unfold is_robot in *; lia. }
  rewrite range_app, flat_map_app by lia; change (range (0 + m) 2) with [m + 0; Z.succ m]; rewrite Z.add_0_r.
  cbn [flat_map]; rewrite app_nil_r; unfold events; cbn [plan_of scripts pushes receipts]; fold m.
  apply Permutation_refl'; f_equal; [|f_equal].
  1: rewrite numbered_map, numbered_range, !flat_map_concat_map, !map_map by lia; f_equal; apply map_ext_in;
     intros r R%in_range; cbn [fst snd]; replace (0 + (r - 0)) with r by lia.
  all: generalize 1; induction Forms as [|e rest F Rest IH]; intros t; [easy|]; cbn [numbered filter map flat_map];
    rewrite <- IH by easy; clear IH.
  all: unfold owner; destruct e as [q a|l|l]; cbn in F |- *; unfold is_robot in F; fold m in F; compare_all;
    easy || lia.
Qed.

Lemma plan_of_leads s z : safe i s -> along i (fun e => e) (fun _ _ => False) s es z -> goal i ph z ->
  (forall e, earliest i e = None) -> exists z', same z' z /\ plan_leads i s p z'.
Proof.
  intros S A G Untimed; destruct (along_states _ _ _ _ _ s 0 S A) as (f & F0 & Fn & H); exists (f (size es)); split;
    [easy|].
  exists f; rewrite plan_of_makespan; do 2 (split; [easy|]); split; [|split].
  - intros t T; destruct (lookup_some t (numbered 1 es)) as [e E%lookup_in]; [rewrite numbered_fst, in_range; lia|].
    eapply step_permutation; [symmetry; apply at_step_permutation, plan_of_events|].
    rewrite (at_step_numbered _ _ _ _ E); now apply H.
  - intros t e u _; now rewrite Untimed.
  - eapply goal_same, G; now apply same_sym.
Qed.

Lemma plan_of_direct : lifts es = size (arranged i) -> direct i p.
Proof.
  unfold direct, lifts; intros <-; rewrite <- (numbered_snd es 1) at 2; rewrite filter_map, size_map.
  unfold size; f_equal; apply Permutation_length, filter_permutation, plan_of_events.
Qed.
End Scripts.
