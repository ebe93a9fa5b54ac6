(** From one step to a whole trace: [check] is sound and complete. *)

From Gridproof Require Export Advance.

Lemma events'_eq p : events' p = events p.
Proof.
  unfold events', events; plain; rewrite rev_append_rev; f_equal.
  match goal with |- _ = ?all => change all with (rev [] ++ all) end; generalize (@nil (Z * event)).
  induction (numbered 0 (scripts p)) as [|[r script] rest IH]; intros done; cbn [fold_left flat_map].
  - now rewrite app_nil_r.
  - rewrite IH, app_assoc; f_equal; generalize done 1; clear.
    induction script as [|[] script IH]; cbn; intros; rewrite ?app_nil_r, ?IH; cbn; now rewrite <- ?app_assoc.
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
  enough (forall t, a <= t -> t <= b -> same (f t) (g t)) by eauto 6 using same_trans, same_sym, Z.le_refl.
  apply (Z.le_ind (fun t => t <= b -> same (f t) (g t))); [now intros ? ? <- | eauto using same_trans, same_sym |].
  intros t A IH B.
  destruct (Fs (Z.succ t)) as [X _], (Gs (Z.succ t)) as [Y _]; try lia; replace (Z.succ t - 1) with t in * by lia.
  eapply effects_determine, Y; eapply has_effects, step_same, X; [apply IH; lia | easy].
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

(** [es] is what happens after step [a], up to [b]. *)
Definition covers (a b : Z) (es : list (Z * event)) : Prop :=
  (forall x, In x es -> a < fst x <= b) /\ forall t, a < t <= b -> at_step t es = at_step t all.

Definition plays (a b : Z) (f : stage) : Prop :=
  forall es m, covers a b es -> coherent i m -> decides i (reaches a b (view m)) (f es m).

Lemma one_step_plays a : plays a (a + 1) (one_step w (a + 1)).
Proof.
  intros es m [W E] C; unfold one_step; replace (map' snd es) with (at_step (a + 1) all).
  2: { rewrite <- E, map'_eq by lia; unfold at_step; rewrite (filter_all _ true); [easy | intros x X%W; lia]. }
  pose proof (advance_decides i _ m F (P (a + 1)) C (a + 1)) as D; destruct (advance _ _ _ m) as [m'|].
  - destruct D as [C' D]; split; [easy|]; exists (fun t => if t =? a then view m else view m').
    rewrite Z.eqb_refl; replace (a + 1 =? a) with false by lia; do 2 (split; [easy|]).
    intros t T; replace (t - 1 =? a) with true by lia; replace (t =? a) with false by lia; now replace t with (a + 1) by lia.
  - intros z (f & Fa & Fb & Fs); destruct (Fs (a + 1)) as [X Y]; [lia|]; rewrite Z.add_simpl_r in X.
    apply (D z); split; [eapply step_same; eauto | easy].
Qed.

Lemma at_step_filter (keep : Z -> bool) t (es : list (Z * event)) :
  keep t = true -> at_step t (filter (fun x => keep (fst x)) es) = at_step t es.
Proof.
  intros K; induction es as [|[u e] es IH]; [easy|]; cbn [filter fst].
  destruct (keep u) eqn:U; rewrite !at_step_cons, IH; [easy|]; destruct (Z.eqb_spec u t); congruence.
Qed.

Lemma cut_eq t early late es m : cut t early late es m =
  match early (filter (fun x => fst x <=? t) es) m with
  | Reached m' => late (filter (fun x => negb (fst x <=? t)) es) m'
  | broken => broken
  end.
Proof.
  unfold cut; set (split := fold_left _ es).
  enough (forall xs ys, split (xs, ys) = (rev (filter (fun x => fst x <=? t) es) ++ xs,
                                          rev (filter (fun x => negb (fst x <=? t)) es) ++ ys)) as ->
    by now rewrite !rev'_eq, !app_nil_r, !rev_involutive.
  unfold split; clear; induction es as [|x es IH]; cbn; intros; [easy|].
  destruct (fst x <=? t); rewrite IH; cbn; now rewrite <- app_assoc.
Qed.

Lemma cut_plays a b c early late : a <= b <= c -> plays a b early -> plays b c late -> plays a c (cut b early late).
Proof.
  intros L Early Late es m [W E] C; rewrite cut_eq.
  assert (covers a b (filter (fun x => fst x <=? b) es)) as X.
  { split; [intros x [H%W K]%filter_In; lia | intros; rewrite (at_step_filter (fun t => t <=? b)); [apply E|]; lia]. }
  assert (covers b c (filter (fun x => negb (fst x <=? b)) es)) as Y.
  { split; [intros x [H%W K]%filter_In; lia | intros; rewrite (at_step_filter (fun t => negb (t <=? b))); [apply E|]; lia]. }
  specialize (Early _ m X C); destruct (early _ m) as [m'|].
  - destruct Early as [C' R]; specialize (Late _ m' Y C'); destruct (late _ m').
    + split; [apply Late | eapply reaches_join, Late; eauto].
    + intros z (y & R' & f & Fb & Fs)%(reaches_part a b); [|easy]; apply (Late z); exists f; split; [|easy].
      eapply same_trans, reaches_determines, R; eauto; lia.
  - intros z (y & R & _)%(reaches_part a b); [now apply Early in R | easy].
Qed.

Lemma idle_plays a b m : covers a b [] -> coherent i m -> decides i (reaches a b (view m)) (Reached m).
Proof.
  intros [_ E] C; split; [easy|]; exists (fun _ => view m); do 2 (split; [easy|]).
  intros t T; rewrite <- E by easy; split; [now apply idle, coherent_safe | easy].
Qed.

Lemma replay_plays n : forall a b, b = a + Z.pos n -> plays a b (replay w n a).
Proof.
  induction n as [h IH|h IH|]; intros a b B es m W C; cbn [replay];
    (destruct es as [|x es]; [now apply idle_plays | cbn [is_empty]]); revert W C; generalize (x :: es) m.
  - apply cut_plays; [lia | now apply IH |]; apply cut_plays; [lia | now apply IH |].
    replace b with (a + Z.pos h + Z.pos h + 1) by lia; apply one_step_plays.
  - apply cut_plays; [|apply IH..]; lia.
  - subst; apply one_step_plays.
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
  intros W C; unfold play; rewrite events'_eq, makespan'_eq; cbv zeta.
  set (o := match makespan p with Z.pos _ => _ | _ => _ end); destruct (makespan_bounds p) as [N _].
  assert (decides i (reaches (events p) 0 (makespan p) (view m)) o) as D.
  { assert (covers (events p) 0 (makespan p) (events p)) as V
      by (split; [intros [t e] E%(events_form i); [cbn; lia | easy] | easy]).
    unfold o; destruct (makespan p); [|apply replay_plays; auto using events_proper | lia].
    apply idle_plays; [split; [easy | lia] | easy]. }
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
  - unfold first_machine, to_receive, entries; plain; apply queues_whole; [now rewrite by_load_fst, numbered_snd | | easy].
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
