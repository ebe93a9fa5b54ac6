(** [advance] decides [step]: each of its tests is one rule. *)

From Gridproof Require Export Form.

Lemma in_movers r es : In r (movers es) <-> In (Act r Forward) es.
Proof. unfold movers; plain; induction es as [|[? []| |]]; cbn; intuition congruence. Qed.

Lemma in_lifters r es : In r (lifters es) <-> In (Act r Pick) es.
Proof. unfold lifters; plain; induction es as [|[? []| |]]; cbn; intuition congruence. Qed.

Lemma in_droppers r es : In r (droppers es) <-> In (Act r Drop) es.
Proof. unfold droppers; plain; induction es as [|[? []| |]]; cbn; intuition congruence. Qed.

Lemma pushed'_eq es : pushed' es = pushed es.
Proof. apply flat_map'_eq. Qed.

Lemma received'_eq es : received' es = received es.
Proof. apply flat_map'_eq. Qed.

Lemma has_come_spec s l : has_come s l = true <-> place_of s l <> Coming.
Proof. unfold has_come; now destruct (place_of s l). Qed.

Lemma has_gone_spec s l : has_gone s l = true <-> place_of s l = Gone.
Proof. unfold has_gone; now destruct (place_of s l). Qed.

Lemma forallb_over {A} (f : A -> bool) xs (member P : A -> Prop) :
  (forall x, In x xs <-> member x) -> (forall x, member x -> f x = true <-> P x) ->
  forallb f xs = true <-> forall x, member x -> P x.
Proof. intros M H; rewrite forallb_forall; split; intros G x X; apply H; try apply G; try easy; now apply M. Qed.

(** The machine's indexes and queues agree with its state. *)
Record coherent (i : instance) (m : machine) : Prop := {
  robots_indexed : indexes (is_robot i) (fun r => Some (cell_of (view m) r)) (robot_on m);
  loads_indexed : indexes (fun _ => True) (position (view m)) (load_on m);
  pushes_queued : queues (batch_of i) (has_come (view m)) (to_push m);
  receipts_queued : queues (entry_of i) (has_gone (view m)) (to_receive m) }.

Lemma robots_apart i s : apart (is_robot i) (fun r => Some (cell_of s r)) <-> robot_collision i s.
Proof. split; [intros A r q R Q E; apply (A r q (cell_of s q)) | intros A r q c R Q E G; apply A]; congruence. Qed.

Lemma loads_apart s : apart (fun _ => True) (position s) <-> load_collision s.
Proof. split; intros A l k c; eauto. Qed.

Lemma coherent_safe i m : coherent i m -> safe i (view m).
Proof. intros [R L _ _]; split; [apply robots_apart | apply loads_apart]; eapply indexes_apart; eauto. Qed.

Definition timely i (t : Z) (es : list event) : Prop := forall e, In e es -> forall u, earliest i e = Some u -> u <= t.

Section Advance.
Variables (i : instance) (es : list event) (m : machine).
Hypotheses (F : floor_form i) (P : proper i es) (C : coherent i m).
Local Notation w := (site_of i).
Local Notation s := (view m).
Local Notation changes := (flat_map' (sent w m) es).
Local Notation s' := (state_of (put_all (flat_map' (turned m) es) (poses m)) (put_all changes (places m))).

Lemma load_on_spec c l : read c (load_on m) = Some l <-> position s l = Some c.
Proof. rewrite (loads_indexed _ _ C c l); tauto. Qed.

Lemma above_spec r l : above m r = Some l <-> place_of s l = Resting (cell_of s r).
Proof.
  unfold above; split.
  - destruct (read _ _) as [k|] eqn:E; [|easy]; apply load_on_spec in E; unfold position in E.
    destruct (place_of s k) eqn:K; congruence.
  - intros H; now rewrite (proj2 (load_on_spec _ _) (position_resting _ _ _ H)), H.
Qed.

Lemma cargo_spec r l : cargo m r = Some l <-> place_of s l = Carried r.
Proof.
  unfold cargo; split.
  - destruct (read _ _) as [k|]; [|easy]; destruct (place_of s k) as [| |q|] eqn:K; try easy.
    destruct (Z.eqb_spec q r); congruence.
  - intros H; now rewrite (proj2 (load_on_spec _ _) (position_carried _ _ _ H)), H, Z.eqb_refl.
Qed.

Lemma sent_spec e l p : In (l, p) (sent w m e) <-> sends i s e l p.
Proof.
  destruct e as [r []|k|k]; cbn [sent sends]; try easy.
  - rewrite <- above_spec; destruct (above m r); cbn [In]; intuition congruence.
  - rewrite <- cargo_spec; destruct (cargo m r); cbn [In]; intuition congruence.
  - rewrite dock_eq by easy; cbn [In]; intuition congruence.
  - cbn [In]; intuition congruence.
Qed.

Lemma in_changes l p : In (l, p) changes <-> exists e, In e es /\ sends i s e l p.
Proof. plain; rewrite in_flat_map; now setoid_rewrite sent_spec. Qed.

Lemma bounds_test :
  forallb (fun r => is_open (kind_in (land w) (ahead (pose_of s r)))) (movers es) = true <-> bounds i s es.
Proof. apply forallb_over; intros; [apply in_movers | now rewrite kind_eq]. Qed.

Lemma pick_test : forallb (fun r => is_some (above m r)) (lifters es) = true <-> pick s es.
Proof.
  apply forallb_over; intros r; [apply in_lifters|]; intros _; split.
  - destruct (above m r) as [l|] eqn:E; [|easy]; apply above_spec in E; split; [eauto|].
    eapply not_laden_beneath, E; now apply (coherent_safe i).
  - now intros [[l ->%above_spec] _].
Qed.

Lemma drop_test : forallb (fun r => is_some (cargo m r)) (droppers es) = true <-> drop s es.
Proof.
  apply forallb_over; intros r; [apply in_droppers|]; intros _; split; [|now intros [l ->%cargo_spec]].
  destruct (cargo m r) as [l|] eqn:E; [|easy]; exists l; now apply cargo_spec.
Qed.

Lemma batch_test :
  distinct (pushed' es) &&
  forallb (fun l => negb (has_come s l) && has_turn (unserved (has_come s) (to_push m)) (batch w l)) (pushed' es) = true
  <-> conveyor_batch i s es.
Proof.
  rewrite pushed'_eq; apply both; [apply distinct_spec|]; apply forallb_over; intros l; [apply in_pushed|]; intros _.
  apply both; [unfold has_come; now destruct (place_of s l)|].
  rewrite (has_turn_spec (batch_of i)), batch_eq by (easy || apply C); now setoid_rewrite has_come_spec.
Qed.

Lemma rate_test : (size' (received' es) <=? 1) = true <-> conveyor_rate es.
Proof. rewrite size'_eq, received'_eq; apply Z.leb_le. Qed.

Lemma reach_test : forallb (within_reach w m es) (received' es) = true <-> conveyor_reach i s es.
Proof.
  rewrite received'_eq; apply forallb_over; intros l; [apply in_received|]; intros _; unfold within_reach.
  destruct (place_of s l) as [|c| |]; try (split; [easy | now intros (? & [=] & _)]).
  rewrite andb_true_iff, kind_eq, (forallb_over _ _ (fun r => In (Act r Pick) es) (fun r => cell_of s r <> c)).
  - split; [eauto | now intros (d & [= <-] & H)].
  - intros; apply in_lifters.
  - intros r _; now destruct (cell_eqb_spec (cell_of s r) c).
Qed.

Lemma time_test t : forallb (is_timely w t) es = true <-> timely i t es.
Proof.
  apply forallb_over; [easy|]; intros e _; unfold is_timely; rewrite earliest_eq, Z.leb_le.
  destruct (earliest i e); cbn; [split; [congruence | auto] | easy || (split; [easy | lia])].
Qed.

(** With these rules kept, no two events send one load to different places. *)
Lemma sends_once e f l p q : conveyor_batch i s es -> conveyor_reach i s es ->
  In e es -> In f es -> sends i s e l p -> sends i s f l q -> p = q.
Proof.
  intros [_ B] R E G S T; destruct (coherent_safe _ _ C) as [A _].
  assert (forall r a q b, In (Act r a) es -> In (Act q b) es -> cell_of s r = cell_of s q -> r = q) as U
    by (destruct P; eauto).
  destruct e as [r []|k|k], f as [r' []|k'|k']; cbn [sends] in S, T; try easy; destruct S, T; subst; try congruence;
    try (destruct (B _ E); congruence); try (destruct (B _ G); try destruct (R _ E) as (? & ? & _); congruence);
    try (destruct (B _ E), (R _ G) as (? & ? & _); congruence).
  1: f_equal; eapply U; eauto; congruence.
  all: (destruct (R _ E) as (c & ? & _ & N) || destruct (R _ G) as (c & ? & _ & N)); try congruence.
  all: (destruct (N _ E) || destruct (N _ G)); congruence.
Qed.

Lemma takes_effect : conveyor_batch i s es -> conveyor_reach i s es -> effects i s es s'.
Proof.
  intros B R.
  assert (forall r p, In (r, p) (flat_map' (turned m) es) <-> exists a, In (Act r a) es /\ p = after a (pose_of s r))
    as T.
  { intros; plain; rewrite in_flat_map; split.
    - intros ([q a| |] & E & H); try easy; destruct H as [[= <- <-]|[]]; eauto.
    - intros (a & E & ->); exists (Act r a); split; [easy | now left]. }
  constructor; cbn [state_of pose_of place_of].
  - intros r a E; destruct (get_put_all r (flat_map' (turned m) es) (poses m)) as [[_ N]|(p & (b & G & ->)%T & ->)].
    + edestruct N; apply T; eauto.
    + now rewrite (one_action _ _ _ _ _ P E G).
  - intros r; destruct (get_put_all r (flat_map' (turned m) es) (poses m)) as [[-> _]|(p & (b & G & _)%T & _)]; eauto.
  - intros e l p E S; destruct (get_put_all l changes (places m)) as [[_ N]|(q & (f & G & S')%in_changes & ->)].
    + edestruct N; apply in_changes; eauto.
    + exact (sends_once f e l q p B R G E S' S).
  - intros l; destruct (get_put_all l changes (places m)) as [[-> _]|(q & H%in_changes & ->)]; auto.
Qed.

Section Afterwards.
Variable z : state.
Hypothesis E : effects i s es z.
Local Notation robots := (reindex (fun r => Some (cell_of s r)) (fun r => Some (cell_of z r)) (movers es) (robot_on m)).
Local Notation shifted := (app' (map' fst changes) (flat_map' (fun r => listed (cargo m r)) (movers es))).
Local Notation loads := (reindex (position s) (position z) shifted (load_on m)).

Lemma robots_test : (snd robots = true <-> robot_collision i z) /\
  (snd robots = true -> indexes (is_robot i) (fun r => Some (cell_of z r)) (fst robots)).
Proof.
  rewrite <- robots_apart; apply reindex_spec; [apply C | intros r H%in_movers; eapply P, H |].
  intros r; rewrite in_movers; destruct (moves_or_stays _ _ _ _ r E) as [->|[]]; auto.
Qed.

Lemma loads_test : (snd loads = true <-> load_collision z) /\
  (snd loads = true -> indexes (fun _ => True) (position z) (fst loads)).
Proof.
  rewrite <- loads_apart; apply reindex_spec; [apply C | easy |]; intros l.
  rewrite app'_eq, map'_eq, in_app_iff; destruct (loads_stay _ _ _ _ E l) as [H|H%in_changes%(in_map fst)]; [|auto].
  unfold position; rewrite H; destruct (place_of s l) as [| |r|] eqn:L; auto.
  destruct (moves_or_stays _ _ _ _ r E) as [->|[M _]]; [auto | do 2 right].
  plain; apply in_flat_map; exists r; now rewrite in_movers, in_listed, cargo_spec.
Qed.

Lemma directional_test : forallb (follows_in_line m z) (movers es) = true <-> directional_collision s es.
Proof.
  rewrite forallb_forall; setoid_rewrite in_movers; unfold follows_in_line; split.
  - intros H r q R Q A; specialize (H r R).
    rewrite (proj2 (robots_indexed _ _ C _ q)) in H by (split; [eapply P, Q | congruence]).
    rewrite (moves _ _ _ _ _ E Q), A in H; destruct (cell_eqb_spec (ahead (pose_of s q)) (cell_of s q)) as [X|_].
    + now apply ahead_differs in X.
    + now destruct (snd (pose_of s r)), (snd (pose_of s q)).
  - intros H r R; destruct (read _ _) as [q|] eqn:Q; [|easy]; apply C in Q as [_ Q].
    assert (ahead (pose_of s r) = cell_of s q) as A by congruence; apply orb_true_iff.
    destruct (moves_or_stays _ _ _ _ q E) as [->|[M _]].
    + left; rewrite A; now destruct (cell_eqb_spec (cell_of s q) (cell_of s q)).
    + right; rewrite (H r q R M A); now destruct (snd (pose_of s q)).
Qed.

Lemma clearance_test index : indexes (is_robot i) (fun r => Some (cell_of z r)) index ->
  forallb (fun l => negb (is_some (read (dock w l) index))) (pushed' es) = true <-> conveyor_clearance i es z.
Proof.
  intros I; rewrite pushed'_eq, forallb_forall; setoid_rewrite in_pushed; split.
  - intros H l r L%H R X; rewrite dock_eq, (proj2 (I _ r)) in L by (easy || now rewrite X); easy.
  - intros H l L; rewrite dock_eq by easy; destruct (read _ _) as [r|] eqn:R; [|easy].
    apply I in R as [R X]; destruct (H l r L R); congruence.
Qed.

Lemma still_queued : conveyor_batch i s es -> queues (entry_of i) (has_gone z) (to_receive m).
Proof. intros B; eapply queues_later; [apply C|]; intros l; rewrite !has_gone_spec; eauto using stays_gone. Qed.

Lemma order_test : conveyor_batch i s es ->
  forallb (fun l => has_turn (unserved (has_gone z) (to_receive m)) (get l (entry w))) (received' es) = true
  <-> conveyor_order i es z.
Proof.
  intros B%still_queued; rewrite received'_eq; apply forallb_over; intros l; [apply in_received|]; intros _.
  rewrite (has_turn_spec (entry_of i)), entry_eq by easy; now setoid_rewrite has_gone_spec.
Qed.
End Afterwards.

(** An outcome is right if it reaches a state that [Q] allows, or is a fault where [Q] allows none. *)
Definition decides (Q : state -> Prop) (o : outcome) : Prop :=
  match o with Reached m' => coherent i m' /\ Q (view m') | Broken _ _ => forall z, ~ Q z end.

Lemma must_spec (Q : state -> Prop) (test : bool) R t r rest :
  (test = true <-> R) -> (forall z, Q z -> R) -> (R -> decides Q rest) -> decides Q (if test then rest else Broken t r).
Proof. intros T N H; destruct test; [now apply H, T | now intros z X%N%T]. Qed.

Theorem advance_decides t : decides (fun z => step i s es z /\ timely i t es) (advance w t es m).
Proof.
  unfold advance; cbv zeta.
  eapply must_spec; [apply bounds_test | now intros z [[] _] | intros Bounds].
  eapply must_spec; [apply pick_test | now intros z [[] _] | intros Picks].
  eapply must_spec; [apply drop_test | now intros z [[] _] | intros Drops].
  eapply must_spec; [apply batch_test | now intros z [[] _] | intros Batch].
  eapply must_spec; [apply rate_test | now intros z [[] _] | intros Rate].
  eapply must_spec; [apply reach_test | now intros z [[] _] | intros Reach].
  eapply must_spec; [apply time_test | easy | intros Time].
  pose proof (takes_effect Batch Reach) as E.
  assert (forall z, step i s es z /\ timely i t es -> step i s es s') as S.
  { intros z [H _]; eapply step_same, H; [easy | eapply effects_determine, E; apply H]. }
  destruct (robots_test _ E) as [RT RI], (loads_test _ E) as [LT LI].
  eapply must_spec; [apply RT | now intros z []%S | intros Robots].
  eapply must_spec; [apply (directional_test _ E) | now intros z []%S | intros Direction].
  eapply must_spec; [apply LT | now intros z []%S | intros Loads].
  eapply must_spec; [now apply clearance_test, RI, RT | now intros z []%S | intros Clearance].
  eapply must_spec; [now apply (order_test _ E) | now intros z []%S | intros Order].
  split; [constructor | split; [constructor|]; assumption].
  - now apply RI, RT.
  - now apply LI, LT.
  - eapply queues_later; [apply queues_unserved, C|]; intros l; rewrite !has_come_spec;
      apply (never_comes_again _ _ _ _ _ E).
  - now apply queues_unserved, (still_queued _ E).
Qed.
End Advance.
