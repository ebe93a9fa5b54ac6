(** What is proved. Each [claim_] below is a theorem of [Theorems.v], beside an example that meets its premises.
    The script [closed] fails unless every one has a proof that rests on no axiom.

    All are about the model of [Specification.v], at every size. None is about any C++. *)

From Coq Require Import QArith ZArith List Permutation.
From Gridproof Require Import Specification.
From Gridproof Require Checker.
Import ListNotations.
Open Scope Z_scope.

(** * The checker

    [check] is the function that gridproof-verified runs, and its three verdicts are exit codes 0, 1 and 2.
    The rule and the step that it names beside [Invalid] are a hint, of which nothing is proved. *)

Definition claim_checker_is_sound_and_complete : Prop := forall t,
  Checker.check t = Checker.Valid <-> within_limits t /\ valid t.

Definition claim_checker_refuses_only_bad_form : Prop := forall t,
  (exists why, Checker.check t = Checker.Unusable why) <-> ~ (within_limits t /\ well_formed t).

(** * Arrangements *)

Definition adjacent (c d : cell) : Prop := exists h, d = ahead (c, h).

(** [way free a b n]: a way of [n] cells leads from [a] to [b], and all of them are [free]. *)
Inductive way (free : cell -> Prop) : cell -> cell -> Z -> Prop :=
| here c : free c -> way free c c 1
| onward c d e n : free c -> adjacent c d -> way free d e n -> way free c e (n + 1).

(** A load's place in an order, from 0. *)
Fixpoint index (l : load) (listing : list load) : Z :=
  match listing with [] => 0 | k :: rest => if l =? k then 0 else 1 + index l rest end.

Section Arrangement.
Variable i : instance.

Definition clear_of (avoided : load -> Prop) (c : cell) : Prop :=
  is i is_open c /\ forall k, In (k, c) (arranged i) -> ~ avoided k.

(** From its own dock to its cell [c], load [l] has a way of [n] cells that avoids all earlier loads. *)
Definition way_in (l : load) (c : cell) (n : Z) : Prop :=
  way (clear_of (fun k => index k (arrivals i) < index l (arrivals i))) (dock_of i l) c n.

(** From its cell [c] to any outbound dock, it has one that avoids all later loads. *)
Definition way_out (listing : list load) (l : load) (c : cell) (n : Z) : Prop :=
  exists d, is i is_outbound d /\ way (clear_of (fun k => index l listing < index k listing)) c d n.

Definition satisfies_arrival : Prop :=
  forall l c, In (l, c) (arranged i) -> exists n, way_in l c n.

Definition satisfies_departure (listing : list load) : Prop :=
  forall l c, In (l, c) (arranged i) -> exists n, way_out listing l c n.

(** It satisfies every order in which only loads at most [k] places apart have changed order. *)
Definition robust (k : Z) (listing : list load) : Prop :=
  forall other, Permutation listing other ->
    (forall a b, In a listing -> In b listing ->
       index a listing + k < index b listing -> index a other < index b other) ->
    satisfies_departure other.

(** Every load [l] behind the front row, which is row [rows - 1], has a neighbour [n] that [helps] it. *)
Definition neighbour_test (rows : Z) (helps : load -> load -> Prop) : Prop :=
  forall l c, In (l, c) (arranged i) -> fst c < rows - 1 ->
    exists n d, In (n, d) (arranged i) /\ adjacent c d /\ helps n l.

(** The floor is the paper's grid, written either way, with a load on every storage cell. *)
Definition full_grid (rows cols : Z) : Prop :=
  (forall c, kind_at (ground i) c = grid_kind rows cols c) /\ given (arrangement i) /\
  forall c, is i is_storage c -> exists l, In (l, c) (arranged i).

Definition connected : Prop :=
  forall c d, is i is_open c -> is i is_open d -> exists n, way (is i is_open) c d n.

(** The effective departure order, with each truck's loads in some order. *)
Definition within_trucks (listing : list load) : Prop :=
  Permutation (concat (order i)) listing /\
  forall a b j k, entry_of i a = Some j -> entry_of i b = Some k -> j < k -> index a listing < index b listing.

(** Outside a stream a valid phase must lift each load, so with as many lifts as loads it lifts none twice. *)
Definition direct (p : plan) : Prop :=
  size (filter (fun x => match snd x with Act _ Pick => true | _ => false end) (events p)) = size (arranged i).
End Arrangement.

(** On a full grid the neighbour test is the same as satisfaction, and as k-robustness, of the orders as listed. *)
Definition claim_neighbour_test_is_exact : Prop := forall i rows cols,
  instance_form i -> due i = None -> full_grid i rows cols ->
  let listing := concat (departure i) in
  (given (arrival i) ->
     satisfies_arrival i <-> neighbour_test i rows (fun n l => index l (arrivals i) < index n (arrivals i))) /\
  (satisfies_departure i listing <-> neighbour_test i rows (fun n l => index n listing < index l listing)) /\
  forall k, 0 <= k ->
    robust i k listing <-> neighbour_test i rows (fun n l => index n listing + k < index l listing).

(** On a connected floor of F open cells, if each load has its ways of at most L cells, then any m robots with
    1 <= m <= F - L + 1 have a direct plan, from wherever they start, for storage, retrieval or both. *)
Definition claim_direct_plan_exists : Prop := forall i phases listing L,
  instance_form i -> due i = None -> given (arrangement i) -> phases_form i phases -> connected i ->
  within_trucks i listing ->
  (In Storage phases -> forall l c, In (l, c) (arranged i) -> exists n, n <= L /\ way_in i l c n) ->
  (In Retrieval phases -> forall l c, In (l, c) (arranged i) -> exists n, n <= L /\ way_out i listing l c n) ->
  1 <= robot_count i <= size (cells is_open (ground i)) - L + 1 ->
  exists ps, map phase_of ps = phases /\ valid {| problem := i; plans := ps |} /\ Forall (direct i) ps.

(** On the paper's grid, written either way and full or not, that covers a robot for each column. *)
Definition claim_direct_plan_exists_on_a_grid : Prop := forall i phases listing,
  instance_form i -> due i = None -> given (arrangement i) -> phases_form i phases -> is_papers (ground i) = true ->
  within_trucks i listing ->
  (In Storage phases -> satisfies_arrival i) -> (In Retrieval phases -> satisfies_departure i listing) ->
  1 <= robot_count i <= width (ground i) ->
  exists ps, map phase_of ps = phases /\ valid {| problem := i; plans := ps |} /\ Forall (direct i) ps.

(** * Executions *)

(** Within a step the receipt goes first, then the moves from the head of each train, then the pushes. *)
Definition goes_first (s : state) (a b : event) : Prop :=
  match a, b with
  | Receive _, (Act _ _ | Push _) | Act _ _, Push _ => True
  | Act q Forward, Act r Forward => ahead (pose_of s r) = cell_of s q
  | _, _ => False
  end.

(** Two events that [overlap] forbids to be under way at once. *)
Definition clash (i : instance) (sa : state) (a : event) (sb : state) (b : event) : Prop :=
  conflict i sa a sb b /\ ~ (excused a sb b \/ excused b sa a).

(** Of two such events of a plan, the first comes earlier. *)
Definition precedes (i : instance) (states : Z -> state) (x y : Z * event) : Prop :=
  clash i (states (fst x - 1)) (snd x) (states (fst y - 1)) (snd y) /\
  (fst x < fst y \/ fst x = fst y /\ goes_first (states (fst x - 1)) (snd x) (snd y)).

(** The precedence graph has only the edges that no event lies between. An executor may wait for more. *)
Definition edge (i : instance) (p : plan) (states : Z -> state) (x y : Z * event) : Prop :=
  precedes i states x y /\ forall between, In between (events p) ->
    ~ (precedes i states x between /\ precedes i states between y).

(** A job is a row of the log, with the step of the plan that it carries out. *)
Definition job := (Z * row)%type.
Definition planned (j : job) : Z * event := (fst j, what (snd j)).

(** The jobs are the plan's events, in any order. Each takes any time at all, and waits for its release or due
    and for the end of those from which an edge leads to it. [states] are the states of the plan. *)
Definition executes (i : instance) (c : clock) (s : state) (log : plan * list job) (s' : state) : Prop :=
  let (p, jobs) := log in
  exists states, states 0 = s /\ states (makespan p) = s' /\ history i (events p) (makespan p) states /\
    Permutation (events p) (map planned jobs) /\
    (forall j, In j jobs -> (start (snd j) < finish (snd j))%Q) /\
    conveyor_time_on i c (map snd jobs) /\
    forall j k, In j jobs -> In k jobs -> edge i p states (planned j) (planned k) ->
      (finish (snd j) <= start (snd k))%Q.

Definition run_of (logs : list (plan * list job)) : run :=
  map (fun log => (phase_of (fst log), map snd (snd log))) logs.

(** Each phase is executed along its graph, and retrieval waits for all of storage. *)
Definition execution (c : clock) (t : trace) (logs : list (plan * list job)) : Prop :=
  map fst logs = plans t /\
  in_turn (executes (problem t) c) (first_state (problem t) (map phase_of (plans t))) logs /\
  overlap_of_phases (run_of logs).

Definition claim_executions_are_valid_runs : Prop := forall c t logs,
  valid t -> execution c t logs -> valid_run (problem t) c (run_of logs).

(** Nothing deadlocks: however long each event of each phase [takes], there is an execution. *)
Definition lasts (takes : Z * event -> Q) (j : job) : Prop := (finish (snd j) == start (snd j) + takes (planned j))%Q.

Definition claim_an_execution_exists : Prop := forall c t (takes : phase -> Z * event -> Q),
  valid t -> (forall ph x, 0 < takes ph x)%Q ->
  exists logs, execution c t logs /\ Forall (fun log => Forall (lasts (takes (phase_of (fst log)))) (snd log)) logs.
