(** From one step to a whole trace: [check] is sound and complete. *)

From Gridproof Require Export Advance.

(** The events that cursors have yet to give. *)
Definition acts (r : robot) (t : Z) (script : list letter) := map (fun '(t, a) => (t, Act r a)) (timed t script).
Definition after_next (c : cursor) := match now c with Act r _ => acts r (next c + 1) (later c) | _ => [] end.
Definition pending (cs : list cursor) : list (Z * event) := flat_map (fun c => (next c, now c) :: after_next c) cs.

Definition past (t : Z) (cs : list cursor) : Prop := Forall (fun c => t < next c /\ waits_form (later c)) cs.

Lemma pending_app cs ds : pending (cs ++ ds) = pending cs ++ pending ds.
Proof. apply flat_map_app. Qed.

Lemma pending_permutation t cs ds : Permutation cs ds -> Permutation (at_step t (pending cs)) (at_step t (pending ds)).
Proof. intros; now apply at_step_permutation, Permutation_flat_map. Qed.

Lemma pending_resume r script : forall t, pending (resume r t script) = acts r t script.
Proof. induction script as [|[] script IH]; intros t; [easy | apply app_nil_r | apply IH]. Qed.

Lemma past_resume r a script : waits_form script -> forall t, a < t -> past a (resume r t script).
Proof. induction 1 as [|[] script X W IH]; intros t T; [constructor | now constructor | apply IH; lia]. Qed.

Lemma nothing_pending a t cs : past a cs -> t <= a -> at_step t (pending cs) = [].
Proof.
  intros P T; apply at_step_none; intros e (c & C & H)%in_flat_map; apply (proj1 (Forall_forall _ _) P) in C as [C W].
  destruct H as [[=]|H]; [lia|]; unfold after_next in H; destruct (now c); try easy.
  apply in_map_iff in H as ([u b] & [= -> _] & H%timed_within); [lia | easy].
Qed.

Lemma pending_onwards c : pending (onwards c) = after_next c.
Proof. unfold onwards, after_next; destruct (now c); auto using pending_resume. Qed.

Lemma one_step_cursors t cs : Forall (fun c => next c = t /\ waits_form (later c)) cs ->
  past t (flat_map onwards cs) /\ at_step t (pending cs) = map now cs /\
  forall u, t < u -> at_step u (pending (flat_map onwards cs)) = at_step u (pending cs).
Proof.
  induction 1 as [|c cs [<- W] _ (P & N & L)]; [repeat constructor|].
  assert (past (next c) (onwards c)) as O by (unfold onwards; destruct (now c);
    [apply past_resume; [easy | lia] | constructor..]).
  change (pending (c :: cs)) with ((next c, now c) :: after_next c ++ pending cs); rewrite <- pending_onwards;
    cbn [flat_map map].
  split; [now apply Forall_app|]; split; [|intros u U]; rewrite at_step_cons, ?pending_app, !at_step_app.
  - now rewrite Z.eqb_refl, (nothing_pending _ _ _ O), N by lia.
  - rewrite L by easy; now replace (_ =? _) with false by lia.
Qed.

Lemma divide_eq t cs : forall awake asleep, divide t cs awake asleep =
  (rev (filter (fun c => next c <=? t) cs) ++ awake, rev (filter (fun c => negb (next c <=? t)) cs) ++ asleep).
Proof.
  induction cs as [|c cs IH]; cbn; intros; [easy|]; destruct (_ <=? _); rewrite IH; cbn; now rewrite <- app_assoc.
Qed.

Lemma divide_spec a t cs : past a cs -> let (awake, asleep) := divide t cs [] [] in
  Permutation cs (asleep ++ awake) /\ past a awake /\ Forall (fun c => next c <= t) awake /\ past t asleep.
Proof.
  unfold past; rewrite divide_eq, !app_nil_r, <- !Permutation_rev, !Forall_forall; setoid_rewrite filter_In; intros P;
    split.
  - clear; induction cs as [|c cs IH]; [easy|]; cbn; destruct (_ <=? _); cbn; auto using Permutation_cons_app.
  - split; [|split]; intros c [[? ?]%P ?]; try split; easy || lia.
Qed.

Lemma cursors_spec i p : plan_form i p -> pending (cursors p) = events p /\ past 0 (cursors p).
Proof.
  intros (_ & W & P & R); unfold cursors, events; plain; split.
  - rewrite !pending_app; f_equal; [|clear; f_equal; [induction (pushes p) as [|[]] | induction (receipts p) as [|[]]];
      cbn; now f_equal].
    induction (numbered 0 _) as [|[r script] rest IH]; [easy|]; cbn [flat_map];
      now rewrite pending_app, IH, pending_resume.
  - unfold past; rewrite !Forall_app, Forall_flat_map, !Forall_map; split; [|split].
    + apply Forall_forall; intros [r script] [_ S]%numbered_in; apply past_resume;
        [revert S; now apply Forall_forall | easy].
    + eapply Forall_impl, P; intros [t l] []; split; [cbn; lia | constructor].
    + eapply Forall_impl, R; intros [t l] []; split; [cbn; lia | constructor].
Qed.

Section Replay.
Variable i : instance.
Hypothesis F : floor_form i.
Local Notation w := (site_of i).

Section Events.
Variable all : list (Z * event).

(** The steps after [a], up to [b], take [s] to [z]. *)
Definition reaches (a b : Z) (s z : state) : Prop :=
  exists states, same (states a) s /\ same (states b) z /\
    forall t, a < t <= b -> step i (states (t - 1)) (at_step t all) (states t) /\ timely i t (at_step t all).

Lemma reaches_determines a b s y z : a <= b -> reaches a b s y -> reaches a b s z -> same y z.
Proof.
  intros L (f & Fa & Fb & Fs) (g & Ga & Gb & Gs).
  enough (same (f b) (g b)) by eauto using same_trans, same_sym.
  apply (steps_determine i (fun t => at_step t all) f g a b L); [eauto using same_trans, same_sym|].
  intros t T; split; [now apply Fs | now apply Gs].
Qed.

Lemma reaches_join a b c s y z : a <= b <= c -> reaches a b s y -> reaches b c y z -> reaches a c s z.
Proof.
  intros L (f & Fa & Fb & Fs) (g & Gb & Gc & Gs); exists (fun t => if t <=? b then f t else g t).
  assert (forall t, b <= t -> same (g t) (if t <=? b then f t else g t)) as G.
  { intros t T; destruct (Z.leb_spec t b); [replace t with b by lia; eauto using same_trans, same_sym | easy]. }
  split; [now replace (a <=? b) with true by lia|]; split; [eapply same_trans, Gc; apply same_sym, G; lia|].
  intros t T; destruct (Z_le_gt_dec t b).
  - replace (t - 1 <=? b) with true by lia; replace (t <=? b) with true by lia; apply Fs; lia.
  - destruct (Gs t) as [X Y]; [lia|]; split; [eapply step_same, X; apply G; lia | easy].
Qed.

Lemma reaches_part a b c s z : a <= b <= c -> reaches a c s z -> exists y, reaches a b s y /\ reaches b c y z.
Proof. intros L (f & Fa & Fc & Fs); exists (f b); split; exists f; do 2 (split; [easy|]); intros; apply Fs; lia. Qed.

Hypothesis P : forall t, proper i (at_step t all).

(** The cursors have all that happens after step [a], up to [b]. *)
Definition covers (a b : Z) (cs : list cursor) : Prop :=
  past a cs /\ forall t, a < t <= b -> Permutation (at_step t (pending cs)) (at_step t all).

Definition played (a b : Z) (cs : list cursor) (m : machine) (result : outcome * list cursor) : Prop :=
  decides i (reaches a b (view m)) (fst result) /\
  forall m', fst result = Reached m' ->
    past b (snd result) /\ forall t, b < t -> Permutation (at_step t (pending (snd result))) (at_step t (pending cs)).

Definition plays (given : list cursor -> Prop) (a b : Z) (f : stage) : Prop :=
  forall cs m, given cs -> covers a b cs -> coherent i m -> played a b cs m (f cs m).

Local Notation any := (fun _ : list cursor => True).
Local Notation awake_by b := (Forall (fun c => next c <= b)).

Lemma one_step_plays a b : b = a + 1 -> plays (awake_by b) a b (one_step w b).
Proof.
  intros B cs m Awake [Past Has] C; unfold one_step, played; plain; cbn [fst snd].
  destruct (one_step_cursors b cs) as (Past' & Now & Later).
  { eapply Forall_impl, (Forall_and Awake Past); intros c (? & ? & ?); split; [lia | easy]. }
  split; [|split; [easy | intros; now rewrite Later]]; specialize (Has b ltac:(lia)); rewrite Now in Has.
  pose proof (advance_decides i _ m F (proper_permutation _ _ _ (Permutation_sym Has) (P b)) C b) as D.
  destruct (advance _ _ _ m) as [m'|].
  - destruct D as (C' & S & T); split; [easy|]; exists (fun t => if t =? a then view m else view m').
    rewrite Z.eqb_refl; replace (b =? a) with false by lia; do 2 (split; [easy|]).
    intros t L; replace (t - 1 =? a) with true by lia; replace (t =? a) with false by lia; replace t with b by lia.
    split; [eapply step_permutation; eauto | intros e; rewrite <- Has; apply T].
  - intros z (f & Fa & Fb & Fs); destruct (Fs b) as [S T]; [lia|]; replace (b - 1) with a in S by lia.
    apply (D z); split; [eapply step_permutation, step_same, S; easy | intros e; rewrite Has; apply T].
Qed.

Lemma and_then_plays given a b c early late : a <= b <= c -> plays any a b early -> plays any b c late ->
  plays given a c (and_then early late).
Proof.
  intros L Early Late cs m _ [Past Has] C; unfold and_then.
  destruct (Early cs m) as [D K]; [easy | split; [easy | intros; apply Has; lia] | easy |].
  destruct (early cs m) as [[m'|] ds]; cbn [fst snd] in *.
  2: { split; [|easy]; intros z (y & R & _)%(reaches_part a b); [now apply D in R | easy]. }
  destruct D as [C' R], (K m' eq_refl) as [Past' Kept].
  destruct (Late ds m') as [D' K']; [easy | split; [easy | intros; rewrite Kept; [apply Has|]; lia] | easy |]; split.
  - destruct (fst (late ds m')); [split; [apply D' | eapply reaches_join, D'; eauto]|].
    intros z (y & R' & f & Fb & Fs)%(reaches_part a b); [|easy]; apply (D' z); exists f; split; [|easy].
    eapply same_trans, reaches_determines, R; eauto; lia.
  - intros m'' [? Kept']%K'; split; [easy|]; intros; rewrite Kept', Kept by lia; easy.
Qed.

Lemma idle_reaches a b m : coherent i m -> (forall t, a < t <= b -> at_step t all = []) ->
  decides i (reaches a b (view m)) (Reached m).
Proof.
  intros C E; split; [easy|]; exists (fun _ => view m); do 2 (split; [easy|]).
  intros t T; rewrite E by easy; split; [now apply idle, coherent_safe | easy].
Qed.

Lemma until_plays a b f : plays (awake_by b) a b f -> plays any a b (until b f).
Proof.
  intros H cs m _ [Past Has] C; unfold until; pose proof (divide_spec a b cs Past) as D.
  destruct (divide b cs [] []) as [awake asleep], D as (All & PastA & Awake & Asleep).
  assert (covers a b awake) as V.
  { split; [easy|]; intros t T; rewrite <- Has, (pending_permutation t _ _ All) by easy.
    now rewrite pending_app, at_step_app, (nothing_pending b t asleep). }
  destruct awake as [|c awake]; cbn [is_empty].
  - split; [apply idle_reaches; [easy | intros t T%V; now apply Permutation_nil]|].
    split; [|easy]; unfold past; cbn [snd]; now rewrite All, app_nil_r.
  - destruct (H _ m Awake V C) as [D K], (f (c :: awake) m) as [o ds]; split; [easy|]; intros m' [Past' Kept]%K.
    cbn [snd] in *; rewrite rev_append_rev; split; [apply Forall_app; split; [now apply Forall_rev | easy]|];
      intros t T.
    now rewrite (pending_permutation t _ _ All), !pending_app, !at_step_app, Kept,
      <- (pending_permutation t _ _ (Permutation_rev _)).
Qed.

Lemma replay_plays n : forall a b, b = a + Z.pos n -> plays any a b (replay w n a).
Proof.
  induction n as [h IH|h IH|]; intros a b -> cs m; cbn [replay]; apply until_plays.
  - apply (and_then_plays _ _ (a + Z.pos h + Z.pos h)); [lia | | apply until_plays, one_step_plays; lia].
    apply (and_then_plays _ _ (a + Z.pos h)); [|apply IH..]; lia.
  - apply (and_then_plays _ _ (a + Z.pos h)); [|apply IH..]; lia.
  - now apply one_step_plays.
Qed.
End Events.

Lemma plan_leads_iff s p z : plan_form i p ->
  (plan_leads i s p z -> reaches (events p) 0 (makespan p) s z /\ goal i (phase_of p) z) /\
  (reaches (events p) 0 (makespan p) s z -> goal i (phase_of p) z -> exists y, same z y /\ plan_leads i s p y).
Proof.
  intros W; split.
  - intros (f & <- & <- & H & T & G); split; [|easy]; exists f; do 2 (split; [easy|]).
    intros t L; split; [apply H; lia | intros e E%in_at_step; eauto].
  - intros (f & A & B & H) G; set (g t := if t =? 0 then s else f t).
    assert (forall t, same (f t) (g t)) as S by (intros t; unfold g; now destruct (Z.eqb_spec t 0) as [->|]).
    assert (same z (g (makespan p))) as Z by eauto using same_trans, same_sym.
    exists (g (makespan p)); split; [easy|]; exists g; do 2 (split; [easy|]); split; [|split].
    + intros t T; eapply step_same, H; auto; lia.
    + intros t e u E; apply (H t); [apply (events_form i) in E; [lia | easy] | now apply in_at_step].
    + eapply goal_same; eauto.
Qed.

Lemma play_decides p m : plan_form i p -> coherent i m ->
  decides i (fun z => reaches (events p) 0 (makespan p) (view m) z /\ goal i (phase_of p) z) (play i w p m).
Proof.
  intros W C; unfold play; rewrite makespan'_eq; cbv zeta.
  set (o := match makespan p with Z.pos _ => _ | _ => _ end); destruct (makespan_bounds p) as [N _].
  assert (decides i (reaches (events p) 0 (makespan p) (view m)) o) as D.
  { unfold o; destruct (cursors_spec i p W) as [E Past], (makespan p) as [|n|];
      [apply idle_reaches; [easy | lia] | | lia].
    apply (replay_plays _ (fun t => events_proper i p t W) n 0 _ eq_refl); try easy; split; [easy | now rewrite E]. }
  destruct o as [m'|]; [destruct D as [C' R] | now intros z [H%D _]].
  eapply must_spec; [now apply goal_spec | | easy].
  intros z [R' G]; eapply goal_same, G; eapply reaches_determines; eauto.
Qed.

Lemma play_all_spec ps : Forall (plan_form i) ps -> forall m s, coherent i m -> same s (view m) ->
  (play_all i w ps m = Valid <-> in_turn (plan_leads i) s ps) /\ forall why, play_all i w ps m <> Unusable why.
Proof.
  induction 1 as [|p ps W _ IH]; intros m s C S; cbn [play_all in_turn]; [easy|].
  assert (forall z, reaches (events p) 0 (makespan p) s z <-> reaches (events p) 0 (makespan p) (view m) z) as R.
  { split; intros (f & A & H); exists f; eauto using same_trans, same_sym. }
  pose proof (play_decides p m W C) as D; destruct (play i w p m) as [m'|].
  - destruct D as (C' & X & G); split; [split | now apply (IH m' (view m'))].
    + destruct (proj2 (plan_leads_iff s p (view m') W)) as (y & Y%same_sym & L); [now apply R | easy |].
      exists y; split; [easy | now apply (IH m' y)].
    + intros (y & [Y%R _]%plan_leads_iff & T); [|easy]; apply (IH m' y); try easy.
      exact (reaches_determines _ _ _ _ _ _ (proj1 (makespan_bounds p)) Y X).
  - split; [split; [easy|] | easy]; intros (y & [Y%R G]%plan_leads_iff & _); [now destruct (D y) | easy].
Qed.

Lemma first_view phases : same (first_state i phases) (view (first_machine i w phases)).
Proof.
  unfold view, first_machine; cbn [poses places]; rewrite first_poses_eq by easy.
  split; intros; cbn [state_of first_state pose_of place_of]; plain; [easy|].
  rewrite lookup_map; destruct phases as [|[]]; try easy; now destruct (lookup l (arranged i)).
Qed.

Lemma indexed_afresh (among : Z -> Prop) (where_is : Z -> option cell) xs :
  (forall x, In x xs -> among x) -> (forall x, where_is x = None \/ In x xs) -> apart among where_is ->
  indexes among where_is (fst (reindex (fun _ => None) where_is xs empty)).
Proof.
  intros X W A; destruct (reindex_spec among (fun _ => None) where_is xs empty) as [T I]; auto; [|tauto].
  intros c x; now rewrite read_empty.
Qed.

Lemma first_coherent phases : instance_form i -> coherent i (first_machine i w phases).
Proof.
  intros (_ & _ & R & _ & (DA & _ & [DO _] & _) & _); pose proof (first_view phases) as V.
  destruct (safe_same _ _ _ V (first_state_safe i phases R)) as [RS LS]; constructor.
  - set (m := first_machine i w phases) in *.
    assert (forall r, In r (map' fst (numbered' 0 (first_poses' i (land w)))) <-> is_robot i r) as N.
    { intros; rewrite first_poses_eq by easy; plain; now rewrite numbered_fst, in_range, size_first_poses by apply R. }
    assert (forall r, is_robot i r -> option_map fst (get r (poses m)) = Some (cell_of (view m) r)) as E.
    { intros r H%N; rewrite map'_eq in H; apply lookup_some in H as [p H]; rewrite <- get_table_of in H.
      change (get r (poses m) = Some p) in H; unfold cell_of, view, state_of, pose_of; now rewrite H. }
    assert (indexes (is_robot i) (fun r => option_map fst (get r (poses m))) (robot_on m)) as I.
    { apply indexed_afresh; [apply N | | intros r q c X Y; rewrite !E by easy; now apply robots_apart in RS; apply RS].
      intros r; unfold m, first_machine, poses; rewrite get_table_of, map'_eq.
      destruct (lookup r _) eqn:L; [right; now apply lookup_in, (in_map fst) in L | auto]. }
    intros c r; rewrite (I c r); split; intros [X Y]; now rewrite ?E in *.
  - apply indexed_afresh; [easy | | now apply loads_apart]; intros l.
    change (state_of _ _) with (view (first_machine i w phases)); rewrite <- (position_same _ _ l V).
    unfold position; cbn [first_state place_of]; plain; destruct phases as [|[]]; auto;
      (destruct (lookup l (arranged i)) eqn:L; [right; now apply lookup_in, (in_map fst) in L | auto]).
  - unfold first_machine, to_push, arrival_numbers; rewrite inbound_eq by easy; plain; apply queues_whole.
    + rewrite !map_map, (map_ext _ snd), numbered_snd by (now intros []); easy.
    + rewrite !ordered_map; eapply ordered_weaken; [apply ordered_numbered|]; intros [j x] [k y] _ _ L; cbn in *.
      destruct (Z.eq_dec (size (docks i)) 0) as [->|]; [now rewrite !Zdiv_0_r|].
      pose proof (size_nonneg (docks i)); apply Z.div_le_mono; lia.
    + intros l; now rewrite (lookup_map (fun k => k / size (docks i))).
  - unfold first_machine, to_receive, entries; plain; apply queues_whole;
      [now rewrite by_load_fst, numbered_snd | | easy].
    generalize (ordered_numbered (order i) 0); induction (numbered 0 (order i)) as [|[n truck] rest IH]; [easy|].
    intros [L O]; apply ordered_app; split; [apply ordered_map, ordered_all; intros; cbn; lia|]; split; [now apply IH|].
    intros x y (l & <- & _)%in_map_iff ([k others] & K%L & (l' & <- & _)%in_map_iff)%in_flat_map; cbn in *; lia.
Qed.
End Replay.

Theorem check_decides t :
  (check t = Valid <-> within_limits t /\ valid t) /\
  ((exists why, check t = Unusable why) <-> ~ (within_limits t /\ well_formed t)).
Proof.
  unfold valid; destruct (check_form t) as [[[why ->] N]|(-> & L & W)]; [split; split; eauto; easy || tauto|].
  pose proof W as (I & _ & P); pose proof I as [F _].
  destruct (play_all_spec _ F _ P _ _ (first_coherent _ F (map phase_of (plans t)) I) (first_view _ F _)) as [V U].
  split; [tauto|]; split; [now intros [why H%U] | tauto].
Qed.
