(** What follows from the specification of a step, and the shape of a plan's events. *)

From Gridproof Require Export Lists.

(** States hold functions, so they are compared value by value. That spares an axiom. *)
Definition same (s z : state) : Prop :=
  (forall r, pose_of s r = pose_of z r) /\ (forall l, place_of s l = place_of z l).

Lemma same_refl s : same s s.
Proof. easy. Qed.
#[export] Hint Resolve same_refl : core.

Lemma same_sym s z : same s z -> same z s.
Proof. now intros []. Qed.

Lemma same_trans s y z : same s y -> same y z -> same s z.
Proof. intros [] []; split; congruence. Qed.

Lemma position_same s z l : same s z -> position s l = position z l.
Proof. intros [P L]; unfold position, cell_of; rewrite L; destruct (place_of z l); now rewrite ?P. Qed.

Lemma sends_same i s z e l p : same s z -> sends i s e l p <-> sends i z e l p.
Proof. intros [P L]; destruct e as [r []| |]; cbn; unfold cell_of; now rewrite ?P, ?L. Qed.

Lemma touched_same i s z e : same s z -> touched i s e = touched i z e.
Proof. intros [P L]; destruct e as [r []| |]; cbn; unfold cell_of; now rewrite ?P, ?L. Qed.

Lemma goal_same i ph s z : same s z -> goal i ph s -> goal i ph z.
Proof.
  intros [P L] G l H; specialize (G l H); unfold stored in *; now rewrite <- L.
Qed.

Lemma step_same i s z es s' z' : same s z -> same s' z' -> step i s es s' -> step i z es z'.
Proof.
  intros S S' [[] ? ? ? ? ? ? ? ? ? ? ?]; apply same_sym in S, S'.
  pose proof (fun l => position_same _ _ l S') as X; pose proof (fun e l p => sends_same i _ _ e l p S) as Y.
  destruct S as [P L], S' as [P' L'].
  constructor; [constructor|..]; try assumption; try red; unfold on_conveyor, laden, cell_of;
    repeat first [setoid_rewrite X | setoid_rewrite Y | setoid_rewrite P | setoid_rewrite L
                 | setoid_rewrite P' | setoid_rewrite L']; assumption.
Qed.

Lemma effects_determine i s es y z : effects i s es y -> effects i s es z -> same y z.
Proof.
  intros [A B C D] [A' B' C' D']; split.
  - intros r; destruct (B r) as [E|[a H]], (B' r) as [E'|[a' H']];
      [congruence | rewrite (A _ _ H'), (A' _ _ H') | rewrite (A _ _ H), (A' _ _ H)..]; easy.
  - intros l; destruct (D l) as [E|(e & H & S)]; [|symmetry; eauto].
    destruct (D' l) as [E'|(e & H & S)]; [congruence | eauto].
Qed.

Lemma steps_determine i (es : Z -> list event) (f g : Z -> state) a b : a <= b -> same (f a) (g a) ->
  (forall t, a < t <= b -> step i (f (t - 1)) (es t) (f t) /\ step i (g (t - 1)) (es t) (g t)) -> same (f b) (g b).
Proof.
  intros L S H; enough (forall t, a <= t -> t <= b -> same (f t) (g t)) by auto using Z.le_refl.
  apply (Z.le_ind (fun t => t <= b -> same (f t) (g t))); [now intros ? ? <- | easy |]; intros t A IH B.
  destruct (H (Z.succ t)) as [X Y]; [lia|]; replace (Z.succ t - 1) with t in * by lia.
  eapply effects_determine, Y; eapply has_effects, step_same, X; [apply IH; lia | easy].
Qed.

Definition safe (i : instance) (s : state) : Prop := robot_collision i s /\ load_collision s.

Lemma safe_same i s z : same s z -> safe i s -> safe i z.
Proof.
  intros S [R L]; split.
  - intros r q; unfold cell_of; rewrite <- !(proj1 S); apply R.
  - intros l k c; rewrite <- !(position_same _ _ _ S); apply L.
Qed.

Lemma step_safe i s es s' : step i s es s' -> safe i s'.
Proof. now intros []. Qed.

Lemma idle i s : safe i s -> step i s [] s.
Proof. intros [R L]; repeat constructor; auto; try easy; now intros ?. Qed.

Lemma in_pushed l es : In l (pushed es) <-> In (Push l) es.
Proof. induction es as [|[]]; cbn; intuition congruence. Qed.

Lemma in_received l es : In l (received es) <-> In (Receive l) es.
Proof. induction es as [|[]]; cbn; intuition congruence. Qed.

Definition actors (es : list event) : list robot := flat_map (fun e => match e with Act r _ => [r] | _ => [] end) es.

Lemma in_actors r es : In r (actors es) <-> exists a, In (Act r a) es.
Proof.
  unfold actors; rewrite in_flat_map; split.
  - intros ([] & H & E); cbn in E; intuition subst; eauto.
  - intros [a H]; exists (Act r a); cbn; auto.
Qed.

(** Only the instance's robots act, and each at most once. *)
Definition proper (i : instance) (es : list event) : Prop :=
  NoDup (actors es) /\ forall r a, In (Act r a) es -> is_robot i r.

Lemma step_permutation i s es fs z : Permutation es fs -> step i s es z -> step i s fs z.
Proof.
  intros P [[] ? ? ? ? ? ? [] ? ? ? R].
  assert (forall e, In e fs <-> In e es) as I by (intros; now rewrite P).
  constructor; [constructor | | | | | | | split | | | |]; try assumption; try red; try (setoid_rewrite I; assumption).
  - eapply Permutation_NoDup; [apply Permutation_flat_map, P | easy].
  - unfold size, received; now rewrite <- P.
Qed.

Lemma proper_permutation i es fs : Permutation es fs -> proper i es -> proper i fs.
Proof. intros P [D R]; split; [unfold actors; now rewrite <- P | intros r a; rewrite <- P; apply R]. Qed.

Lemma one_action i es r a b : proper i es -> In (Act r a) es -> In (Act r b) es -> a = b.
Proof.
  intros [D _]; induction es as [|e es IH]; [easy|]; cbn in D; apply distinct_app in D as (_ & D & N).
  intros [A|A] [B|B]; subst; [congruence | | | auto]; (destruct (N r); [now left | apply in_actors; eauto]).
Qed.

Lemma cell_eq_dec (c d : cell) : {c = d} + {c <> d}.
Proof. decide equality; apply Z.eq_dec. Qed.

Lemma ahead_differs p : ahead p <> fst p.
Proof. destruct p as [[r c] []]; cbn; intros [=]; lia. Qed.

Lemma moves_or_stays i s es s' r : effects i s es s' ->
  cell_of s' r = cell_of s r \/ In (Act r Forward) es /\ cell_of s' r = ahead (pose_of s r).
Proof.
  intros [A B _ _]; unfold cell_of; destruct (B r) as [->|[a H]]; [auto|]; rewrite (A _ _ H); destruct a; auto.
Qed.

Lemma moves i s es s' r : effects i s es s' -> In (Act r Forward) es -> cell_of s' r = ahead (pose_of s r).
Proof. intros [A _ _ _] H; unfold cell_of; now rewrite (A _ _ H). Qed.

Lemma position_resting s l c : place_of s l = Resting c -> position s l = Some c.
Proof. unfold position; now intros ->. Qed.

Lemma position_carried s l r : place_of s l = Carried r -> position s l = Some (cell_of s r).
Proof. unfold position; now intros ->. Qed.

Lemma not_laden_beneath s l r : load_collision s -> place_of s l = Resting (cell_of s r) -> ~ laden s r.
Proof.
  intros C R [k K]; assert (l = k) by eauto using position_resting, position_carried; congruence.
Qed.

Lemma never_comes_again i s es s' l : effects i s es s' -> place_of s l <> Coming -> place_of s' l <> Coming.
Proof.
  intros E H; destruct (loads_stay _ _ _ _ E l) as [->|([r []| |] & _ & S)]; cbn in *; intuition congruence.
Qed.

Lemma stays_gone i s es s' l :
  effects i s es s' -> conveyor_batch i s es -> place_of s l = Gone -> place_of s' l = Gone.
Proof.
  intros E [_ B] H; destruct (loads_stay _ _ _ _ E l) as [->|([r []|k|k] & I & S)]; cbn in *;
    try solve [intuition congruence].
  destruct S as [-> _], (B _ I); congruence.
Qed.

(** * A plan's events *)

Definition waits_form (script : list letter) : Prop :=
  Forall (fun x => match x with Wait n => 1 <= n | Do _ => True end) script.

Lemma duration_cons x script : duration (x :: script) = match x with Do _ => 1 | Wait n => n end + duration script.
Proof.
  unfold duration; cbn [fold_left]; rewrite Z.add_0_l; generalize (match x with Do _ => 1 | Wait n => n end).
  induction script; cbn [fold_left]; intros; [lia | rewrite IHscript, (IHscript (0 + _)); lia].
Qed.

Lemma duration_nonneg script : waits_form script -> 0 <= duration script.
Proof. induction 1; [easy | rewrite duration_cons; destruct x; lia]. Qed.

Lemma timed_within script : waits_form script ->
  forall first t a, In (t, a) (timed first script) -> first <= t < first + duration script.
Proof.
  induction 1 as [|x script X W IH]; [easy|]; intros first t a; rewrite duration_cons.
  apply duration_nonneg in W; destruct x; cbn [timed In]; [intros [[=]|H%IH] | intros H%IH]; lia.
Qed.

Lemma timed_once script t : waits_form script -> forall first, (length (at_step t (timed first script)) <= 1)%nat.
Proof.
  induction 1 as [|[] script X W IH]; cbn [timed]; intros; auto.
  rewrite at_step_cons; destruct (Z.eqb_spec first t); auto.
  rewrite at_step_none; auto; intros b H%timed_within; [lia | easy].
Qed.

Lemma in_events p t e : In (t, e) (events p) <->
  match e with
  | Act r a => exists script, In (r, script) (numbered 0 (scripts p)) /\ In (t, a) (timed 1 script)
  | Push l => In (t, l) (pushes p)
  | Receive l => In (t, l) (receipts p)
  end.
Proof.
  unfold events; rewrite !in_app_iff, in_flat_map, !in_map_iff; split.
  - intros [([r script] & R & ([] & [= <- <-] & H)%in_map_iff)|[([] & [= <- <-] & H)|([] & [= <- <-] & H)]]; eauto.
  - destruct e as [r a|l|l]; [intros (script & R & H); left | right; left | right; right]; try now exists (t, l).
    exists (r, script); rewrite in_map_iff; split; [easy | now exists (t, a)].
Qed.

Lemma makespan_bounds p : 0 <= makespan p /\
  forall x, In x (map duration (scripts p) ++ map fst (pushes p) ++ map fst (receipts p)) -> x <= makespan p.
Proof. now apply fold_max_le. Qed.

Lemma events_form i p t e : plan_form i p -> In (t, e) (events p) ->
  1 <= t <= makespan p /\ event_form i (phase_of p) e.
Proof.
  intros (N & W & P & R) H%in_events; destruct (makespan_bounds p) as [_ M]; do 2 setoid_rewrite in_app_iff in M.
  rewrite Forall_forall in W, P, R; destruct e as [r a|l|l].
  - destruct H as (script & [I S]%numbered_in & H%timed_within); [|now apply W].
    specialize (M _ (or_introl (in_map duration _ _ S))); cbn; unfold is_robot; lia.
  - destruct (P _ H); apply (in_map fst) in H; auto 7.
  - destruct (R _ H); apply (in_map fst) in H; auto 7.
Qed.

Lemma events_proper i p t : plan_form i p -> proper i (at_step t (events p)).
Proof.
  intros F; split; [|intros r a H%in_at_step; now apply (events_form i) in H].
  destruct F as (_ & W & _); unfold events, actors; rewrite !at_step_app, !flat_map_app, !at_step_map.
  assert (forall f (ls : list load), (forall l, actors [f l] = []) -> actors (map f ls) = []) as N.
  { intros f ls H; induction ls; [easy|]; specialize (H a); cbn in *; rewrite app_nil_r in H; now rewrite H. }
  unfold actors in N; rewrite !N, !app_nil_r by easy; clear N; generalize 0.
  induction W as [|script rest S W IH]; intros r; [constructor|].
  cbn [numbered flat_map]; rewrite at_step_app, flat_map_app, at_step_map.
  apply (timed_once _ t) with (first := 1) in S; destruct (at_step t (timed 1 script)) as [|a []]; cbn in S;
    [apply IH| |lia].
  constructor; [|apply IH].
  intros [b ([q x] & Q%numbered_in & ([] & [=] & _)%in_map_iff)%in_at_step%in_flat_map]%in_actors; lia.
Qed.

(** * The floor and state 0 *)

Lemma grid_cells rows cols wanted : 1 <= rows -> 1 <= cols -> wanted Blocked = false ->
  let first := if wanted StorageCell then 0 else rows * cols in
  cells wanted (Grid rows cols) =
  map (fun k => (k / cols, k mod cols)) (range first (rows * cols + (if wanted TwoWayDock then cols else 0) - first)).
Proof.
  intros R C B; unfold cells; cbn [height width kind_at]; rewrite filter_map; cbv zeta; f_equal.
  assert (0 <= rows * cols) by nia; replace ((rows + 1) * cols) with (rows * cols + cols) by lia.
  rewrite range_app, filter_app by lia.
  rewrite (filter_all _ (wanted StorageCell)), (filter_all _ (wanted TwoWayDock)).
  - destruct (wanted StorageCell), (wanted TwoWayDock); rewrite ?app_nil_r, <- ?range_app by lia; cbn [app];
      try (f_equal; lia); now replace (_ - _) with 0 by lia.
  - intros k K%in_range; f_equal; unfold grid_kind; cbn [fst snd].
    pose proof (Z.mod_pos_bound k cols); replace (k / cols) with rows
      by (apply Z.div_unique with (k - rows * cols); lia).
    rewrite Z.eqb_refl; now replace (_ && _) with true by lia.
  - intros k K%in_range; f_equal; unfold grid_kind; cbn [fst snd].
    pose proof (Z.mod_pos_bound k cols); pose proof (Z.div_pos k cols); pose proof (Z.div_lt_upper_bound k cols rows).
    replace (_ && _) with true by lia; now replace (_ =? _) with false by lia.
Qed.

Lemma in_arranged i l r c : In (l, (r, c)) (arranged i) <->
  exists line, In (r, line) (numbered 0 (or_else [] (arrangement i))) /\ In (c, Some l) (numbered 0 line).
Proof.
  unfold arranged; rewrite in_flat_map; split.
  - intros ([r' line] & R & ([c' [k|]] & C & H)%in_flat_map); [|easy]; destruct H as [[= -> -> ->]|[]]; eauto.
  - intros (line & R & C); exists (r, line); rewrite in_flat_map; split; [easy|]; exists (c, Some l); cbn; auto.
Qed.

Lemma one_load_a_cell i l k c : In (l, c) (arranged i) -> In (k, c) (arranged i) -> l = k.
Proof.
  destruct c; intros (x & X & L)%in_arranged (y & Y & K)%in_arranged.
  rewrite (numbered_once _ _ _ _ _ X Y) in L; now injection (numbered_once _ _ _ _ _ L K).
Qed.

Lemma size_first_poses i : 0 <= robot_count i -> size (first_poses i) = robot_count i.
Proof. unfold first_poses, robot_count; destruct (fleet i); [rewrite size_map; apply size_range | easy]. Qed.

Lemma first_pose_in i phases r : robots_form i -> is_robot i r ->
  In (r, pose_of (first_state i phases) r) (numbered 0 (first_poses i)).
Proof. intros [N _] R; apply item_in; now rewrite size_first_poses. Qed.

Lemma first_position i phases l c : position (first_state i phases) l = Some c -> lookup l (arranged i) = Some c.
Proof. unfold position; cbn; destruct phases as [|[]], (lookup l (arranged i)); easy. Qed.

Lemma first_state_safe i phases : robots_form i -> safe i (first_state i phases).
Proof.
  intros F; split.
  - intros r q R%(first_pose_in i phases) Q%(first_pose_in i phases) E; try easy.
    destruct F as (_ & D & _); rewrite <- (numbered_snd (first_poses i) 0), map_map in D.
    now injection (distinct_map _ _ _ _ D R Q E).
  - intros l k c L%first_position%lookup_in K%first_position%lookup_in; eauto using one_load_a_cell.
Qed.

Lemma by_load_fst trucks : map fst (by_load trucks) = concat (map snd trucks).
Proof.
  induction trucks as [|[n truck] rest IH]; [easy|]; cbn; rewrite map_app, map_map, map_id; now f_equal.
Qed.

Lemma history_safe i es last states :
  history i es last states -> safe i (states 0) -> forall t, 0 <= t <= last -> safe i (states t).
Proof. intros H S t T; destruct (Z.eq_dec t 0) as [->|]; [easy | eapply step_safe, H; lia]. Qed.
