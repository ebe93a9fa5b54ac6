(** Each claim of [Statements.v], proved, and an example that meets its premises. *)

From Coq Require Import QArith Lqa.
From Gridproof Require Import Replay Faults Neighbours Paper Executions.
Open Scope Z_scope.

(** * The checker *)

Theorem checker_is_sound_and_complete : claim_checker_is_sound_and_complete.
Proof. intros t; apply check_decides. Qed.

Theorem checker_refuses_only_bad_form : claim_checker_refuses_only_bad_form.
Proof. intros t; apply check_decides. Qed.

Example a_valid_trace : valid (passing 1 [] [(1, 1); (3, 2)] [(2, 1); (5, 2)]).
Proof. now apply checker_is_sound_and_complete. Qed.

Example each_rule_rejects_a_trace : forall r, exists ph t, check (breaking r) = Invalid ph t r.
Proof. intros []; vm_compute; eauto. Qed.

(** * The neighbour test *)

Theorem neighbour_test_is_exact : claim_neighbour_test_is_exact.
Proof. exact neighbour_test_exact. Qed.

Definition cycle (f : floor) (m : Z) lines arriving leaving : instance := {|
  ground := f; fleet := Counted m; arrangement := Some lines; arrival := Some arriving; departure := leaving;
  actual_departure := None; release := None; due := None; actual_due := None |}.

(** The checker finds no fault of form in a plan that does nothing. *)
Ltac has_form i :=
  let t := constr:({| problem := i; plans := [plan_of i Storage []] |}) in
  destruct (check_form t) as [[[why H] _]|(_ & _ & H & _)]; [now vm_compute in H | exact H].

Ltac each H := vm_compute in H; repeat (destruct H as [H|H]; [inversion H; subst; try clear H|]); try contradiction.

Definition square : instance := cycle (Grid 2 2) 2 [[Some 3; Some 4]; [Some 1; Some 2]] [3; 4; 1; 2] [[1]; [2]; [3];
  [4]].

Example a_full_grid : instance_form square /\ due square = None /\ full_grid square 2 2 /\ given (arrival square).
Proof.
  split; [has_form square|]; repeat split; try easy; intros [r c]; unfold is; cbn [square cycle ground kind_at];
    unfold grid_kind.
  cbn [fst snd]; destruct (_ && _) eqn:E; [destruct (Z.eqb_spec r 2)|]; try easy; intros _.
  assert ((r = 0 \/ r = 1) /\ (c = 0 \/ c = 1)) as [[-> | ->] [-> | ->]] by lia; vm_compute; eauto 6.
Qed.

Example it_is_1_robust_and_no_more : robust square 1 [1; 2; 3; 4] /\ ~ robust square 2 [1; 2; 3; 4].
Proof.
  destruct a_full_grid as (F & C & G & _), (neighbour_test_is_exact square 2 2 F C G) as (_ & _ & R); split.
  - apply (R 1); [easy|]; intros l c L B; each L; try easy; [exists 1, (1, 0) | exists 2, (1, 1)];
      (split; [vm_compute; auto | split; [now exists South | easy]]).
  - intros T%(R 2); [|easy]; destruct (T 3 (0, 0)) as (n & d & N & _ & X); [now left | easy | now each N].
Qed.

(** * A direct plan *)

Theorem direct_plan_exists : claim_direct_plan_exists.
Proof. exact direct_plan. Qed.

(** Eight open cells, ways of five, and so four robots. The two loads leave on one truck.
<<
      1 # 2
      . . .
      I - O
>> *)
Definition pillar : instance :=
  cycle (Drawn [[StorageCell; Blocked; StorageCell]; [StorageCell; StorageCell; StorageCell];
    [InboundDock; Aisle; OutboundDock]]) 4
        [[Some 1; None; Some 2]; [None; None; None]; [None; None; None]] [1; 2] [[1; 2]].

Lemma heading_on h (free : cell -> Prop) c e n : free c -> way free (ahead (c, h)) e n -> way free c e (n + 1).
Proof. intros; apply onward with (ahead (c, h)); [easy | now exists h | easy]. Qed.

Ltac is_free := solve [reflexivity | split; [reflexivity | let K := fresh in intros ? K; each K; easy]].
Ltac search steps :=
  first [apply here; is_free |
         match steps with S ?fewer =>
           (apply (heading_on North) + apply (heading_on East) + apply (heading_on South) + apply (heading_on West));
           [is_free | cbn [ahead]; search fewer] end].

Lemma pillar_open c : is pillar is_open c -> In c (cells is_open (ground pillar)).
Proof.
  destruct c as [r c]; unfold is; cbn [pillar cycle ground kind_at fst snd]; unfold item; cbn [numbered lookup].
  compare_all; cbn [or_else numbered lookup]; compare_all; try easy; vm_compute; tauto.
Qed.

Example a_floor_with_a_pillar :
  instance_form pillar /\ phases_form pillar [Storage; Retrieval] /\ connected pillar /\ within_trucks pillar [2; 1] /\
  (forall l c, In (l, c) (arranged pillar) -> exists n, n <= 5 /\ way_in pillar l c n) /\
  (forall l c, In (l, c) (arranged pillar) -> exists n, n <= 5 /\ way_out pillar [2; 1] l c n) /\
  robot_count pillar = size (cells is_open (ground pillar)) - 5 + 1.
Proof.
  split; [has_form pillar|]; split; [easy|]; split; [|split; [|split; [|split; [|easy]]]].
  - assert (forall c, is pillar is_open c -> exists n, way (is pillar is_open) c (1, 1) n) as Hub
      by (intros c C%pillar_open; each C; eexists; search 2%nat).
    intros c d [m C]%Hub [n D%way_sym]%Hub; eexists; apply (way_join _ _ _ (1, 0) _ _ (n + 1) C); [now exists West|].
    now apply (heading_on East).
  - split; [apply perm_swap|]; intros a b j k A%lookup_in B%lookup_in; each A; each B; easy.
  - intros l c L; each L; (eexists; apply and_comm; split;
      [unfold way_in; change (dock_of _ _) with (2, 0); search 4%nat | easy]).
  - intros l c L; each L; (eexists; apply and_comm; split; [exists (2, 2); split; [easy | search 4%nat] | easy]).
Qed.

Example it_has_a_direct_plan : exists ps,
  map phase_of ps = [Storage; Retrieval] /\ valid {| problem := pillar; plans := ps |} /\ Forall (direct pillar) ps.
Proof.
  destruct a_floor_with_a_pillar as (? & ? & ? & ? & ? & ? & _); now apply (direct_plan_exists pillar _ [2; 1] 5).
Qed.

Theorem direct_plan_exists_on_a_grid : claim_direct_plan_exists_on_a_grid.
Proof. exact direct_plan_on_a_grid. Qed.

Example the_full_grid_has_a_direct_plan : exists ps,
  map phase_of ps = [Retrieval] /\ valid {| problem := square; plans := ps |} /\ Forall (direct square) ps.
Proof.
  apply (direct_plan_exists_on_a_grid square _ [1; 2; 3; 4]); try easy; [apply a_full_grid | | now intros [|] |].
  - split; [easy|]; intros a b j k A%lookup_in B%lookup_in; each A; each B; easy.
  - intros _; apply it_is_1_robust_and_no_more; [easy | lia].
Qed.

(** * Executions *)

Theorem executions_are_valid_runs : claim_executions_are_valid_runs.
Proof. exact executions_valid. Qed.

Theorem an_execution_exists : claim_an_execution_exists.
Proof. exact execution_exists. Qed.

(** Two robots move as a train, in one step. The head takes 1.5 seconds, and the other starts at [sets_off]. *)
Definition train_plan : plan := {| phase_of := Storage; scripts := [[Do Forward]; [Do Forward]]; pushes := [];
  receipts := [] |}.
Definition train : trace := {|
  problem := {| ground := Grid 2 1; fleet := Listed [((0, 0), South); ((1, 0), South)]; arrangement := None;
                arrival := Some []; departure := []; actual_departure := None; release := None; due := None;
                  actual_due := None |};
  plans := [train_plan] |}.
Definition train_log (sets_off : Q) : list (plan * list job) :=
  [(train_plan, [(1, {| what := Act 0 Forward; start := sets_off; finish := 4 |});
                 (1, {| what := Act 1 Forward; start := 0; finish := 1.5 |})])].

Example a_train_is_executed : forall c, valid train /\ execution c train (train_log 1.5).
Proof.
  assert (valid train) as V by now apply checker_is_sound_and_complete.
  split; [easy|]; destruct V as [_ (z & (f & F0 & Fn & H & _) & _)]; split; [easy|]; split; [|repeat constructor].
  exists z; split; [|easy]; exists f; do 4 (split; [easy|]); split; [|split].
  - now intros j [<-|[<-|[]]].
  - now intros x u [<-|[<-|[]]].
  - intros j k [<-|[<-|[]]] [<-|[<-|[]]] [[_ [L|[_ G]]] _]; try easy;
      cbn [planned fst snd what Z.sub Z.add Z.opp Z.pos_sub] in G;
      now rewrite F0 in G.
Qed.

Example following_sooner_is_no_valid_run : forall c, ~ valid_run (problem train) c (run_of (train_log 1)).
Proof.
  intros c (_ & (z & (f & F0 & _ & H & O & _) & _) & _).
  edestruct (O 1 _ 2 _ (or_introl eq_refl) (or_intror (or_introl eq_refl))); try easy.
  right; exists (1, 0); cbn [what touched snd Z.sub Z.add Z.opp Z.pos_sub Pos.pred_double].
  destruct (robots_stay _ _ _ _ (has_effects _ _ _ _ (H 1 ltac:(easy))) 0) as [E|[a [[=]|[]]]].
  change (1 - 1) with 0 in E; rewrite E, F0; cbn; auto.
Qed.
