(** Every execution along the precedence graph is a valid run, and one exists.

    Take the jobs step by step, and within a step by start. That is a valid sequence in which each job has ended
    before any later one that it clashes with starts. So sorting by start only swaps jobs that do not clash. *)

From Coq Require Import QArith Lqa.
From Gridproof Require Export Serial.
Open Scope Z_scope.

Lemma insert_permutation x rows : Permutation (insert x rows) (x :: rows).
Proof. induction rows as [|y rows IH]; cbn; [easy|]; destruct (Qle_bool _ _); [easy | rewrite IH; constructor]. Qed.

Lemma by_start_permutation rows : Permutation (by_start rows) rows.
Proof. induction rows; cbn; [easy|]; rewrite insert_permutation; now constructor. Qed.

Lemma by_start_ordered rows : ordered (fun a b => start a <= start b)%Q (by_start rows).
Proof.
  induction rows as [|x rows O]; [easy|]; cbn; fold (by_start rows); induction (by_start rows) as [|y rest IH]; [easy|].
  destruct O as [H O]; cbn [insert]; destruct (Qle_bool _ _) eqn:E.
  - apply Qle_bool_iff in E; split; [intros k [<-|K%H]; lra | easy].
  - rewrite <- not_true_iff_false, Qle_bool_iff in E; split; [|auto].
    intros k; rewrite insert_permutation; intros [<-|K%H]; lra.
Qed.

Lemma bounded {A} (f : A -> Z) xs : exists b, 0 <= b /\ forall x, In x xs -> - b <= f x <= b.
Proof.
  induction xs as [|x xs (b & B & H)]; [now exists 0|]; exists (b + Z.abs (f x)); split; [|intros y [<-|Y%H]]; lia.
Qed.

Lemma bounded_above {A} (f : A -> Q) (least : Q) xs : exists b, (least <= b /\ forall x, In x xs -> f x <= b)%Q.
Proof.
  induction xs as [|x xs (b & B & H)]; [exists least; split; [lra | easy]|].
  destruct (Qlt_le_dec b (f x)); [exists (f x) | exists b]; (split; [|intros y [<-|Y%H]]); lra.
Qed.

Section Phase.
Variables (i : instance) (p : plan) (states : Z -> state).
Hypotheses (Form : plan_form i p) (History : history i (events p) (makespan p) states).

(** How far a robot has come along its heading. The head of a train has come farthest. *)
Definition progress (x : pose) : Z :=
  let '((r, c), h) := x in match h with North => - r | East => c | South => r | West => - c end.

Lemma graph_is_ranked : exists rank, (forall x, In x (events p) -> 0 <= rank x) /\
  forall x y, In x (events p) -> In y (events p) -> precedes i states x y -> rank x < rank y.
Proof.
  set (lead (x : Z * event) := match snd x with Act r _ => progress (pose_of (states (fst x - 1)) r) | _ => 0 end).
  destruct (bounded lead (events p)) as (b & B & H).
  set (within (x : Z * event) := match snd x with Receive _ => 0 | Act _ _ => 1 + b - lead x | Push _ => 2 * b + 2 end).
  assert (forall x, In x (events p) -> 0 <= within x <= 2 * b + 2) as W
    by (intros x X%H; unfold within; destruct (snd x); lia).
  exists (fun x => fst x * (2 * b + 3) + within x); split.
  { intros [t e] X; specialize (W _ X); apply (events_form i) in X; cbn [fst]; [nia | easy]. }
  intros [t e] [u f] X Y [_ [L|[L G]]]; cbn [fst snd] in *; [apply W in X, Y; nia|]; subst u; apply Z.add_lt_mono_l.
  pose proof (H _ X); pose proof (H _ Y); unfold within; cbn [snd].
  destruct e as [q []| |], f as [r []| |]; try easy; try lia; unfold lead; cbn [fst snd goes_first] in *.
  destruct (events_form i _ _ _ Form X) as [T%History _]; apply in_at_step in X, Y.
  pose proof (keeps_directional_collision _ _ _ _ T r q Y X G) as D; clear - D G; unfold cell_of in G.
  destruct (pose_of _ r) as [[] h], (pose_of _ q) as [[] h']; cbn in D; subst h'; destruct h; invert G; unfold progress;
    lia.
Qed.

Section Jobs.
Variable jobs : list job.
Hypotheses (Safe : safe i (states 0)) (Finite : finite (states 0)) (All : Permutation (events p) (map planned jobs)).
Hypothesis Lasts : forall j, In j jobs -> (start (snd j) < finish (snd j))%Q.
Hypothesis Waits : forall j k, In j jobs -> In k jobs -> edge i p states (planned j) (planned k) ->
  (finish (snd j) <= start (snd k))%Q.
Hypothesis Sorted : ordered (fun j k : job => start (snd j) <= start (snd k))%Q jobs.

Let event_of (j : job) := what (snd j).
Let taken (j : job) := states (fst j - 1).
Let fits j := eq (taken j).
Let in_sequence j k := clash i (taken j) (event_of j) (taken k) (event_of k) -> (finish (snd j) <= start (snd k))%Q.

Lemma is_planned j : In j jobs -> In (planned j) (events p).
Proof. rewrite All; apply in_map. Qed.

Lemma independent_jobs j k : In j jobs -> In k jobs -> in_sequence j k -> (start (snd k) < finish (snd j))%Q ->
  independent i (taken j) (event_of j) (taken k) (event_of k).
Proof.
  intros J%is_planned K%is_planned S L; apply (events_form i _ _ _ Form) in J, K.
  apply independent_unless_clash; [eapply history_finite; eauto; lia.. | intros C%S; lra].
Qed.

Lemma waits_for_all j k : In j jobs -> In k jobs -> precedes i states (planned j) (planned k) ->
  (finish (snd j) <= start (snd k))%Q.
Proof.
  destruct graph_is_ranked as (rank & _ & R).
  remember (rank (planned k) - rank (planned j)) as n eqn:N; revert j k N.
  induction n as [n IH] using (well_founded_ind (Z.lt_wf 0)); intros j k N J K P.
  apply Qnot_lt_le; intros Late; apply (Qlt_not_le _ _ Late), Waits; auto; split; [easy|].
  intros x; rewrite All; intros (m & <- & M)%in_map_iff [A B].
  pose proof (R _ _ (is_planned _ J) (is_planned _ M) A); pose proof (R _ _ (is_planned _ M) (is_planned _ K) B).
  assert (finish (snd j) <= start (snd m))%Q by (eapply IH; eauto; lia).
  assert (finish (snd m) <= start (snd k))%Q by (eapply IH; eauto; lia).
  specialize (Lasts m M); lra.
Qed.

Let of_step t := filter (fun j : job => fst j =? t) jobs.

Lemma in_of_step t j : In j (of_step t) -> In j jobs /\ fst j = t.
Proof. intros [? ?]%filter_In; split; [easy | lia]. Qed.

Lemma one_step_in_sequence t : 1 <= t <= makespan p ->
  along i event_of fits (states (t - 1)) (of_step t) (states t) /\ ordered in_sequence (of_step t).
Proof.
  intros T; assert (Permutation (at_step t (events p)) (map event_of (of_step t))) as P.
  { rewrite (at_step_permutation t _ _ All); unfold at_step; now rewrite filter_map, map_map. }
  destruct (serialise i event_of (states t) (of_step t) (states (t - 1))) as [A O].
  - eapply history_safe; eauto; lia.
  - eapply proper_permutation; eauto using events_proper.
  - eapply step_permutation; eauto.
  - eapply ordered_weaken; [apply ordered_filter, Sorted|];
      intros j k [J Tj]%in_of_step [K Tk]%in_of_step L C%clash_sym G.
    enough (finish (snd k) <= start (snd j))%Q by (specialize (Lasts k K); cbn beta in L; lra).
    apply waits_for_all; auto; unfold precedes, planned; cbn [fst snd]; rewrite Tj, Tk; auto.
  - split; [eapply (along_alike _ _ (fun _ => states (t - 1))), A; now intros j [_ <-]%in_of_step|].
    eapply ordered_weaken; [apply O|]; intros j k [J Tj]%in_of_step [K Tk]%in_of_step G C.
    apply waits_for_all; auto; unfold precedes, planned, taken in *; cbn [fst snd]; rewrite Tj, Tk in *; auto.
Qed.

Lemma steps_in_sequence n : 0 <= n -> forall t, 0 <= t -> t + n = makespan p ->
  along i event_of fits (states t) (flat_map of_step (range (t + 1) n)) (states (makespan p)) /\
  ordered in_sequence (flat_map of_step (range (t + 1) n)).
Proof.
  revert n; refine (natlike_ind _ _ _); [intros t _ <-; now rewrite Z.add_0_r|]; intros n N IH t T M.
  unfold Z.succ; rewrite range_cons by easy; cbn [flat_map].
  destruct (IH (t + 1)) as [A O], (one_step_in_sequence (t + 1)) as [A' O']; try lia; rewrite Z.add_simpl_r in A'.
  split; [eapply along_app; eauto|]; apply ordered_app; do 2 (split; [easy|]).
  intros j k [J Tj]%in_of_step (u & U%in_range & [K Tk]%in_of_step)%in_flat_map C.
  apply waits_for_all; auto; split; [easy | left; cbn; lia].
Qed.

Lemma sorting_keeps z sorted : forall js s, Permutation js sorted -> incl sorted jobs ->
  ordered (fun j k : job => start (snd j) <= start (snd k))%Q sorted ->
  along i event_of fits s js z -> ordered in_sequence js ->
    along i event_of fits s sorted z /\ ordered in_sequence sorted.
Proof.
  induction sorted as [|k sorted IH]; intros js s P I S A O; [apply Permutation_sym, Permutation_nil in P; now subst|].
  destruct (in_split k js) as (early & late & ->); [rewrite P; now left|].
  apply Permutation_sym, Permutation_cons_app_inv, Permutation_sym in P.
  apply ordered_app in O as (O1 & [O2 O3] & O4); apply incl_cons_inv in I as [K I]; destruct S as [S S'].
  assert (forall j, In j early -> independent i (taken j) (event_of j) (taken k) (event_of k)) as N.
  { intros j J; assert (In j sorted) as X by (rewrite <- P; auto with datatypes); apply independent_jobs;
      auto with datatypes.
    specialize (S j X); specialize (Lasts j (I j X)); lra. }
  apply (bring_forward i event_of taken) in A as (E & F & A); [|easy].
  destruct (IH _ _ P I S' A) as [A' O']; [apply ordered_app; auto with datatypes|].
  split; [easy|]; split; [|easy]; intros j; rewrite <- P, in_app_iff; intros [J%N|J]; [|auto].
  intros C%clash_sym; unfold clash, independent in *; tauto.
Qed.

Lemma jobs_in_sequence : along i event_of fits (states 0) jobs (states (makespan p)) /\ ordered in_sequence jobs.
Proof.
  destruct (makespan_bounds p) as [N _], (steps_in_sequence _ N 0) as [A O]; try easy.
  refine (sorting_keeps _ _ _ _ _ (incl_refl _) Sorted A O); apply (grouped_permutation fst); [apply range_distinct|].
  intros j J%is_planned%(events_form i); [apply in_range; lia | easy].
Qed.

Lemma jobs_are_a_run s : same (states 0) s -> let rows := numbered 1 (map snd jobs) in
  exists f, f 0 = s /\ same (f (size rows)) (states (makespan p)) /\
    history i (map (fun '(k, y) => (k, what y)) rows) (size rows) f /\ overlap i rows f.
Proof.
  intros S rows; destruct jobs_in_sequence as [A%(along_same _ _ _ _ _ _ _ S) O].
  destruct (along_states i event_of fits jobs _ s 0 (safe_same _ _ _ S Safe) A) as (f & F0 & Fn & H).
  assert (forall k y, In (k, y) rows -> exists j, In (k, j) (numbered 1 jobs) /\ y = snd j) as R.
  { unfold rows; rewrite numbered_map; intros k y ([] & [= <- <-] & I)%in_map_iff; eauto. }
  exists f; unfold rows at 1 3; rewrite size_numbered, size_map; do 2 (split; [easy|]); split.
  - intros t T; destruct (lookup_some t rows) as [y Y%lookup_in];
      [unfold rows; rewrite numbered_fst, in_range, size_map; lia|].
    rewrite at_step_map; unfold rows; rewrite (at_step_numbered _ _ _ _ Y); apply R in Y as (j & J & ->); now apply H.
  - intros a x b y (j & J & ->)%R (k & K & ->)%R L Q C.
    enough (independent i (f (a - 1)) (event_of j) (f (b - 1)) (event_of k)) as [|]; try easy.
    apply (independent_alike i (taken j) _ (taken k)); [now apply (H a j) | now apply (H b k) |].
    apply independent_jobs; [eapply numbered_in; eauto.. | exact (ordered_by_number _ _ O _ _ _ _ _ J K L) | easy].
Qed.
End Jobs.

(** Each job starts at its rank times the longest that any takes. *)
Lemma phase_has_an_execution c (least : Q) takes : (forall x, 0 < takes x)%Q -> exists jobs,
  executes i c (states 0) (p, jobs) (states (makespan p)) /\ Forall (lasts takes) jobs /\
  forall j, In j jobs -> (least <= start (snd j))%Q.
Proof.
  intros Takes; destruct graph_is_ranked as (rank & N & R), (bounded_above takes 0%Q (events p)) as (m & M & Longest).
  destruct (bounded_above (fun x : Z * event => start_time c + inject_Z (or_else 0%Z (earliest i (snd x)) - 1) *
                                                step_seconds c)%Q least (events p)) as (b & B & H).
  set (job_for x := (fst x, {| what := snd x; start := b + inject_Z (rank x) * m;
                               finish := b + inject_Z (rank x) * m + takes x |}%Q)).
  assert (forall x, planned (job_for x) = x) as P by now intros [].
  assert (forall x, In x (events p) -> (0 <= inject_Z (rank x) * m)%Q) as N'
    by (intros x X%N; rewrite Zle_Qle in X; now apply Qmult_le_0_compat).
  exists (map job_for (events p)); split; [exists states; do 3 (split; [easy|]); split; [|split; [|split]] | split].
  - now rewrite map_map, (map_ext _ _ P), map_id.
  - intros j (x & <- & _)%in_map_iff; cbn [job_for snd start finish]; specialize (Takes x); lra.
  - rewrite map_map; intros y u (x & <- & X)%in_map_iff; cbn [job_for snd start what]; intros U.
    specialize (H x X); specialize (N' x X); cbn beta in H; rewrite U in H; cbn [or_else] in H; lra.
  - intros j k (x & <- & X)%in_map_iff (y & <- & Y)%in_map_iff [E _]; rewrite !P in E; cbn [job_for snd start finish].
    assert (rank x + 1 <= rank y) as L by (specialize (R x y X Y E); lia); rewrite Zle_Qle, inject_Z_plus in L.
    change (inject_Z 1) with 1%Q in L; specialize (Longest x X); nra.
  - apply Forall_forall; intros j (x & <- & _)%in_map_iff; unfold lasts; rewrite P; reflexivity.
  - intros j (x & <- & X%N')%in_map_iff; cbn [job_for snd start]; lra.
Qed.
End Phase.

Lemma phases_are_runs i c logs : Forall (plan_form i) (map fst logs) -> forall s x y, safe i x -> finite x ->
  same x s -> same x y ->
  in_turn (plan_leads i) s (map fst logs) -> in_turn (executes i c) x logs ->
  in_turn (rows_lead i c) y (run_of logs) /\
  forall ph rows r, In (ph, rows) (run_of logs) -> In r rows -> event_form i ph (what r) /\ (start r < finish r)%Q.
Proof.
  induction logs as [|[p jobs] logs IH]; [easy|]; cbn [map fst];
    intros [Form Forms]%Forall_cons_iff s x y Safe Finite S Y.
  intros (s' & (g & <- & <- & G & _ & Goal) & Plans) (x' & (f & <- & <- & F & All & Lasts & Time & Waits) & Logs).
  destruct (makespan_bounds p) as [N _].
  assert (same (f (makespan p)) (g (makespan p))) as S'.
  { apply (steps_determine i (fun t => at_step t (events p)) f g 0); auto; split; [apply F | apply G]; lia. }
  destruct (Permutation_map_inv _ _ (by_start_permutation (map snd jobs))) as (sorted & E & P).
  destruct (jobs_are_a_run i p f Form F sorted Safe Finite) with (s := y) as (h & H0 & Hn & H & O); auto.
  { now rewrite <- P. }
  { intros j; rewrite <- P; auto. }
  { intros j k; rewrite <- P; auto. }
  { apply (ordered_map (fun a b => start a <= start b)%Q snd); rewrite <- E; apply by_start_ordered. }
  rewrite <- E in *; apply same_sym in Hn.
  pose proof (history_finite _ _ _ _ F Finite _ N (Z.le_refl _)) as Finite'.
  destruct (IH Forms _ _ _ (history_safe _ _ _ _ F Safe _ (conj N (Z.le_refl _))) Finite' S' Hn Plans Logs)
    as [Rest Rows]; split.
  - eexists; split; [|apply Rest]; exists h; cbn [fst snd]; do 5 (split; [easy|]).
    eapply goal_same, Goal; eauto using same_trans, same_sym.
  - intros ph rows r [[= <- <-]|I]; [|eauto]; intros (j & <- & J)%in_map_iff; split; [|auto].
    apply (events_form i p (fst j)); [easy | rewrite All; now apply (in_map planned)].
Qed.

Theorem executions_valid : claim_executions_are_valid_runs.
Proof.
  intros c t logs [(I & Phases & Forms) V] (E & X & O).
  assert (map fst (run_of logs) = map phase_of (plans t)) as M by (unfold run_of; now rewrite <- E, !map_map).
  unfold valid_run, run_form; rewrite M; rewrite <- E in Forms; rewrite <- E in V at 2.
  destruct (phases_are_runs _ c logs Forms _ _ _ (first_state_safe _ _ (proj1 (proj2 (proj2 I)))) (first_finite _ _)
                           (same_refl _) (same_refl _) V X).
  auto.
Qed.

Theorem execution_exists : claim_an_execution_exists.
Proof.
  intros c t takes [(_ & _ & Forms) V] Takes; unfold execution; revert V;
    generalize (first_state (problem t) (map phase_of (plans t))).
  enough (forall least s, in_turn (plan_leads (problem t)) s (plans t) -> exists logs,
            map fst logs = plans t /\ in_turn (executes (problem t) c) s logs /\ overlap_of_phases (run_of logs) /\
            Forall (fun log => Forall (lasts (takes (phase_of (fst log)))) (snd log)) logs /\
            Forall (fun x => forall y, In y (snd x) -> (least <= start y)%Q) (run_of logs)) as H.
  { intros s (logs & ? & ? & ? & ? & _)%(H 0%Q); now exists logs. }
  induction Forms as [|p ps Form _ IH]; intros least s; [exists []; repeat constructor|].
  intros (s' & (f & <- & <- & F & _) & Plans).
  destruct (phase_has_an_execution _ p f Form F c least _ (Takes (phase_of p))) as (jobs & X & T & L).
  destruct (bounded_above finish least (map snd jobs)) as (b & B & H),
           (IH b _ Plans) as (logs & <- & Xs & O & Ts & Ls).
  exists ((p, jobs) :: logs); split; [easy|]; split; [eexists; eauto|]; split; [|split]; constructor; try easy.
  - eapply Forall_impl, Ls; cbn; intros x Q y z Y%H Z%Q; lra.
  - cbn; intros y (j & <- & J)%in_map_iff; auto.
  - eapply Forall_impl, Ls; cbn; intros x Q y Y%Q; lra.
Qed.
