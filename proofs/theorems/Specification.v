(** What a valid trace and a valid run are. Read it beside docs/model.md: each rule bears its name.

    This file imports only Coq's standard library. Every number is an unbounded integer, or for
    seconds an exact fraction. [In x xs] says that the list [xs] holds [x], [NoDup xs] that it holds
    nothing twice, and [incl xs ys] that [ys] holds all that [xs] does. *)

From Coq Require Import QArith ZArith List Bool Sorted.
Import ListNotations.
Open Scope Z_scope.

(** * Lists *)

Definition size {A} (xs : list A) : Z := Z.of_nat (length xs).

(** The [n] integers from [first] on. *)
Definition range (first n : Z) : list Z := map (fun k => first + Z.of_nat k) (seq 0 (Z.to_nat n)).

Fixpoint numbered {A} (first : Z) (xs : list A) : list (Z * A) :=
  match xs with [] => [] | x :: rest => (first, x) :: numbered (first + 1) rest end.

Fixpoint lookup {A} (key : Z) (pairs : list (Z * A)) : option A :=
  match pairs with [] => None | (k, x) :: rest => if key =? k then Some x else lookup key rest end.

Definition or_else {A} (default : A) (x : option A) : A := match x with Some y => y | None => default end.
Definition item {A} (default : A) (k : Z) (xs : list A) : A := or_else default (lookup k (numbered 0 xs)).
Definition given {A} (x : option A) : Prop := x <> None.
Definition same_members {A} (xs ys : list A) : Prop := incl xs ys /\ incl ys xs.

(** * What a file holds *)

Definition load := Z.  (* the reader gives each name a number *)
Definition robot := Z.
Definition cell := (Z * Z)%type.  (* row and column, from the top left *)

Inductive heading := North | East | South | West.
Definition pose := (cell * heading)%type.

Inductive kind := StorageCell | Blocked | Aisle | InboundDock | OutboundDock | TwoWayDock.
Inductive floor := Grid (rows cols : Z) | Drawn (lines : list (list kind)).
Inductive robots := Counted (m : Z) | Listed (poses : list pose).

(** An entry of a departure order is a truck; a load on its own is a truck of one. *)
Record instance := {
  ground : floor;
  fleet : robots;
  arrangement : option (list (list (option load)));
  arrival : option (list load);
  departure : list (list load);
  actual_departure : option (list (list load));
  release : option (list Z);
  due : option (list Z);
  actual_due : option (list Z) }.

Inductive action := Forward | Clockwise | Counterclockwise | Pick | Drop.
Inductive letter := Do (a : action) | Wait (steps : Z).
Inductive phase := Storage | Retrieval | Stream.

(** One phase of a trace: a script for each robot, and the conveyor's [(step, load)] pairs. *)
Record plan := {
  phase_of : phase;
  scripts : list (list letter);
  pushes : list (Z * load);
  receipts : list (Z * load) }.

Record trace := { problem : instance; plans : list plan }.

Inductive event := Act (r : robot) (a : action) | Push (l : load) | Receive (l : load).

(** A run has the rows of each of its phases. Rows of waits are left out. *)
Record row := { what : event; start : Q; finish : Q }.
Definition run := list (phase * list row).

(** The instance's [start_time] and [step_seconds]. No theorem needs the latter to be above 0, as it is in a file. *)
Record clock := { start_time : Q; step_seconds : Q }.

(** * Floors *)

Definition height (f : floor) : Z := match f with Grid rows _ => rows + 1 | Drawn lines => size lines end.
Definition width (f : floor) : Z := match f with Grid _ cols => cols | Drawn lines => size (hd [] lines) end.

Definition grid_kind (rows cols : Z) (c : cell) : kind :=
  if (0 <=? fst c) && (fst c <=? rows) && (0 <=? snd c) && (snd c <? cols)
  then if fst c =? rows then TwoWayDock else StorageCell
  else Blocked.

(** Whatever lies off the floor is blocked. *)
Definition kind_at (f : floor) (c : cell) : kind :=
  match f with
  | Grid rows cols => grid_kind rows cols c
  | Drawn lines => item Blocked (snd c) (item [] (fst c) lines)
  end.

Definition is_open (k : kind) : bool := match k with Blocked => false | _ => true end.
Definition is_storage (k : kind) : bool := match k with StorageCell => true | _ => false end.
Definition is_inbound (k : kind) : bool := match k with InboundDock | TwoWayDock => true | _ => false end.
Definition is_outbound (k : kind) : bool := match k with OutboundDock | TwoWayDock => true | _ => false end.

(** The cells of some kinds, in reading order. *)
Definition cells (wanted : kind -> bool) (f : floor) : list cell :=
  filter (fun c => wanted (kind_at f c))
         (map (fun k => (k / width f, k mod width f)) (range 0 (height f * width f))).

(** The paper's grid, written either way: lines of storage above one line of two-way docks. *)
Definition is_papers (f : floor) : bool :=
  match f with
  | Grid _ _ => true
  | Drawn lines =>
      match rev lines with
      | docks :: (_ :: _) as above =>
          forallb (fun k => is_inbound k && is_outbound k) docks && forallb (forallb is_storage) above
      | _ => false
      end
  end.

(** Where robot [r] of a count of [m] stands. *)
Definition counted_cell (f : floor) (m : Z) (r : robot) : cell :=
  let share n := (2 * r + 1) * n / (2 * m) in
  if is_papers f && (m <=? width f) then (height f - 2, share (width f))
  else let among := cells (if m <=? size (cells is_storage f) then is_storage else is_open) f in
       item (-1, -1) (share (size among)) among.

Definition ahead (p : pose) : cell :=
  let '((r, c), h) := p in
  match h with North => (r - 1, c) | East => (r, c + 1) | South => (r + 1, c) | West => (r, c - 1) end.

Definition right_of (h : heading) : heading :=
  match h with North => East | East => South | South => West | West => North end.

Definition after (a : action) (p : pose) : pose :=
  match a with
  | Forward => (ahead p, snd p)
  | Clockwise => (fst p, right_of (snd p))
  | Counterclockwise => (fst p, right_of (right_of (right_of (snd p))))
  | Pick | Drop => p
  end.

(** * States *)

(** A load is [Coming] until it is pushed. *)
Inductive place := Coming | Resting (c : cell) | Carried (r : robot) | Gone.
Record state := { pose_of : robot -> pose; place_of : load -> place }.

Definition cell_of (s : state) (r : robot) : cell := fst (pose_of s r).
Definition laden (s : state) (r : robot) : Prop := exists l, place_of s l = Carried r.

(** The cell of a load that rests or is carried. *)
Definition position (s : state) (l : load) : option cell :=
  match place_of s l with Resting c => Some c | Carried r => Some (cell_of s r) | _ => None end.

(** * The events of a plan *)

(** The actions of a script, each with its step. *)
Fixpoint timed (t : Z) (script : list letter) : list (Z * action) :=
  match script with
  | [] => []
  | Do a :: rest => (t, a) :: timed (t + 1) rest
  | Wait n :: rest => timed (t + n) rest
  end.

Definition events (p : plan) : list (Z * event) :=
  flat_map (fun '(r, script) => map (fun '(t, a) => (t, Act r a)) (timed 1 script)) (numbered 0 (scripts p))
  ++ map (fun '(t, l) => (t, Push l)) (pushes p) ++ map (fun '(t, l) => (t, Receive l)) (receipts p).

Definition at_step {A} (t : Z) (xs : list (Z * A)) : list A := map snd (filter (fun x => fst x =? t) xs).

Definition duration (script : list letter) : Z :=
  fold_left (fun sum x => sum + match x with Do _ => 1 | Wait n => n end) script 0.

Definition makespan (p : plan) : Z :=
  fold_left Z.max (map duration (scripts p) ++ map fst (pushes p) ++ map fst (receipts p)) 0.

Definition pushed (es : list event) : list load := flat_map (fun e => match e with Push l => [l] | _ => [] end) es.
Definition received (es : list event) : list load := flat_map (fun e => match e with Receive l => [l] | _ => [] end) es.

(** Gives each load the number that its truck has. *)
Definition by_load (trucks : list (Z * list load)) : list (load * Z) :=
  flat_map (fun '(n, truck) => map (fun l => (l, n)) truck) trucks.

Section Instance.
Variable i : instance.

(** * What an instance says *)

Definition is (wanted : kind -> bool) (c : cell) : Prop := wanted (kind_at (ground i) c) = true.

Definition robot_count : Z := match fleet i with Counted m => m | Listed poses => size poses end.
Definition is_robot (r : robot) : Prop := 0 <= r < robot_count.

Definition first_poses : list pose :=
  match fleet i with
  | Counted m => map (fun r => (counted_cell (ground i) m r, South)) (range 0 m)
  | Listed poses => poses
  end.

(** The loads of the arrangement, each with its cell. In a stream they are the stock. *)
Definition arranged : list (load * cell) :=
  flat_map (fun '(r, line) =>
    flat_map (fun '(c, x) => match x with Some l => [(l, (r, c))] | None => [] end) (numbered 0 line))
    (numbered 0 (or_else [] (arrangement i))).

Definition arrivals : list load := or_else [] (arrival i).
Definition loads : list load := map fst arranged ++ arrivals ++ concat (departure i).

(** The rules read the actual order and its dues where they are given. *)
Definition order : list (list load) := or_else (departure i) (actual_departure i).
Definition dues : list Z := or_else (or_else [] (due i)) (actual_due i).

(** With n inbound docks, arrival k is in batch k / n and is pushed onto dock k mod n. *)
Definition docks : list cell := cells is_inbound (ground i).
Definition arrival_number (l : load) : option Z := lookup l (map (fun '(k, x) => (x, k)) (numbered 0 arrivals)).
Definition batch_of (l : load) : option Z := option_map (fun k => k / size docks) (arrival_number l).
Definition dock_of (l : load) : cell := item (-1, -1) (or_else 0 (arrival_number l) mod size docks) docks.
Definition entry_of (l : load) : option Z := lookup l (by_load (numbered 0 order)).

(** The release or the due of an event. Only a stream has any. *)
Definition earliest (e : event) : option Z :=
  match e with
  | Push l => lookup l (combine arrivals (or_else [] (release i)))
  | Receive l => lookup l (by_load (combine dues order))
  | Act _ _ => None
  end.

(** * Form *)

Definition rectangle {A} (rows cols : Z) (lines : list (list A)) : Prop :=
  size lines = rows /\ Forall (fun line => size line = cols) lines.

Definition floor_form : Prop :=
  match ground i with
  | Grid rows cols => 1 <= rows /\ 1 <= cols
  | Drawn lines => 1 <= width (ground i) /\ rectangle (height (ground i)) (width (ground i)) lines
  end.

Definition docks_form : Prop :=
  (arrivals <> [] -> 1 <= size docks) /\ (departure i <> [] -> 1 <= size (cells is_outbound (ground i))).

Definition robots_form : Prop :=
  0 <= robot_count /\ NoDup (map fst first_poses) /\ Forall (is is_open) (map fst first_poses).

(** Beside [rows] and [cols] an arrangement leaves out the line of docks. *)
Definition arrangement_form : Prop :=
  (forall lines, arrangement i = Some lines ->
     rectangle (match ground i with Grid rows _ => rows | f => height f end) (width (ground i)) lines) /\
  NoDup (map fst arranged) /\ Forall (is is_storage) (map snd arranged).

Definition trucks_form (trucks : list (list load)) : Prop :=
  NoDup (concat trucks) /\ Forall (fun truck => truck <> []) trucks.

Definition orders_form : Prop :=
  NoDup arrivals /\ trucks_form (departure i) /\ trucks_form order /\
  same_members (concat (departure i)) (concat order).

(** Outside a stream, every order and the arrangement name the same loads, and there is room for them. *)
Definition cycle_form : Prop :=
  release i = None /\ actual_due i = None /\
  (given (arrival i) -> same_members arrivals (concat (departure i))) /\
  (given (arrangement i) -> same_members (map fst arranged) (concat (departure i))) /\
  size (concat (departure i)) <= size (cells is_storage (ground i)).

(** A step from 1 for each of [xs], never falling. *)
Definition steps_for {A} (xs : list A) (steps : list Z) : Prop := size steps = size xs /\ Sorted Z.le (1 :: steps).

Definition dues_form (trucks : list (list load)) (steps : list Z) : Prop :=
  steps_for trucks steps /\
  Forall (fun '(l, d) => or_else d (earliest (Push l)) <= d) (by_load (combine steps trucks)).

Definition stream_form : Prop :=
  (given (arrival i) <-> given (release i)) /\ (given (actual_departure i) <-> given (actual_due i)) /\
  NoDup (map fst arranged ++ arrivals) /\ incl (concat (departure i)) (map fst arranged ++ arrivals) /\
  steps_for arrivals (or_else [] (release i)) /\
  dues_form (departure i) (or_else [] (due i)) /\ dues_form order dues.

Definition instance_form : Prop :=
  floor_form /\ docks_form /\ robots_form /\ arrangement_form /\ orders_form /\
  match due i with Some _ => stream_form | None => cycle_form end.

Definition phases_form (phases : list phase) : Prop :=
  match phases with
  | [Storage] | [Storage; Retrieval] => due i = None /\ given (arrival i)
  | [Retrieval] => due i = None /\ given (arrangement i)
  | [Stream] => given (due i)
  | _ => False
  end.

Definition event_form (ph : phase) (e : event) : Prop :=
  match e with
  | Act r _ => is_robot r
  | Push l => ph <> Retrieval /\ In l loads
  | Receive l => ph <> Storage /\ In l loads
  end.

Definition plan_form (p : plan) : Prop :=
  size (scripts p) = robot_count /\
  Forall (Forall (fun x => match x with Wait n => 1 <= n | Do _ => True end)) (scripts p) /\
  Forall (fun '(t, l) => 1 <= t /\ event_form (phase_of p) (Push l)) (pushes p) /\
  Forall (fun '(t, l) => 1 <= t /\ event_form (phase_of p) (Receive l)) (receipts p).

(** * One step *)

(** The events [es] take state [s] to state [s']. A robot with no event waits. *)
Section Step.
Variables (s : state) (es : list event) (s' : state).

Definition sends (e : event) (l : load) (p : place) : Prop :=
  match e with
  | Push k => l = k /\ p = Resting (dock_of l)
  | Receive k => l = k /\ p = Gone
  | Act r Pick => place_of s l = Resting (cell_of s r) /\ p = Carried r
  | Act r Drop => place_of s l = Carried r /\ p = Resting (cell_of s r)
  | Act _ _ => False
  end.

(** Every event takes effect, and nothing else changes. *)
Record effects : Prop := {
  robots_act : forall r a, In (Act r a) es -> pose_of s' r = after a (pose_of s r);
  robots_stay : forall r, pose_of s' r = pose_of s r \/ exists a, In (Act r a) es;
  loads_go : forall e l p, In e es -> sends e l p -> place_of s' l = p;
  loads_stay : forall l, place_of s' l = place_of s l \/ exists e, In e es /\ sends e l (place_of s' l) }.

Definition bounds : Prop :=
  forall r, In (Act r Forward) es -> is is_open (ahead (pose_of s r)).

Definition robot_collision : Prop :=
  forall r q, is_robot r -> is_robot q -> cell_of s' r = cell_of s' q -> r = q.

Definition directional_collision : Prop :=
  forall r q, In (Act r Forward) es -> In (Act q Forward) es -> ahead (pose_of s r) = cell_of s q ->
    snd (pose_of s r) = snd (pose_of s q).

Definition load_collision : Prop :=
  forall l k c, position s' l = Some c -> position s' k = Some c -> l = k.

Definition pick : Prop :=
  forall r, In (Act r Pick) es -> (exists l, place_of s l = Resting (cell_of s r)) /\ ~ laden s r.

Definition drop : Prop :=
  forall r, In (Act r Drop) es -> laden s r.

(** A load is on the conveyor from when all earlier batches have been pushed until it is. *)
Definition on_conveyor (l : load) : Prop :=
  place_of s l = Coming /\
  exists b, batch_of l = Some b /\ forall k a, batch_of k = Some a -> a < b -> place_of s k <> Coming.

Definition conveyor_batch : Prop :=
  NoDup (pushed es) /\ forall l, In (Push l) es -> on_conveyor l.

Definition conveyor_clearance : Prop :=
  forall l r, In (Push l) es -> is_robot r -> cell_of s' r <> dock_of l.

(** No load of an earlier entry is left after the step. That the load itself was still there is [conveyor_reach]. *)
Definition conveyor_order : Prop :=
  forall l, In (Receive l) es ->
    exists b, entry_of l = Some b /\ forall k a, entry_of k = Some a -> a < b -> place_of s' k = Gone.

Definition conveyor_reach : Prop :=
  forall l, In (Receive l) es ->
    exists c, place_of s l = Resting c /\ is is_outbound c /\ forall r, In (Act r Pick) es -> cell_of s r <> c.

Definition conveyor_rate : Prop :=
  size (received es) <= 1.

Record step : Prop := {
  has_effects : effects;
  keeps_bounds : bounds;
  keeps_robot_collision : robot_collision;
  keeps_directional_collision : directional_collision;
  keeps_load_collision : load_collision;
  keeps_pick : pick;
  keeps_drop : drop;
  keeps_conveyor_batch : conveyor_batch;
  keeps_conveyor_clearance : conveyor_clearance;
  keeps_conveyor_order : conveyor_order;
  keeps_conveyor_reach : conveyor_reach;
  keeps_conveyor_rate : conveyor_rate }.
End Step.

(** * Phases *)

(** State 0 of the first phase. Retrieval after storage starts in the state in which storage ended. *)
Definition first_state (phases : list phase) : state := {|
  pose_of r := item ((-1, -1), South) r first_poses;
  place_of l := match phases, lookup l arranged with
                | Storage :: _, _ | _, None => Coming
                | _, Some c => Resting c
                end |}.

Definition stored (s : state) (l : load) : Prop := exists c, place_of s l = Resting c /\ is is_storage c.

Definition goal (ph : phase) (s : state) : Prop :=
  forall l, In l loads ->
    match ph with
    | Storage => stored s l /\ forall c, lookup l arranged = Some c -> place_of s l = Resting c
    | Retrieval => place_of s l = Gone
    | Stream => match entry_of l with Some _ => place_of s l = Gone | None => stored s l end
    end.

(** Step t, from 1 to [last], takes state t - 1 to state t with the events that bear its number. *)
Definition history (es : list (Z * event)) (last : Z) (states : Z -> state) : Prop :=
  forall t, 1 <= t <= last -> step (states (t - 1)) (at_step t es) (states t).

Fixpoint in_turn {A} (leads : state -> A -> state -> Prop) (s : state) (phases : list A) : Prop :=
  match phases with [] => True | x :: rest => exists s', leads s x s' /\ in_turn leads s' rest end.

Definition conveyor_time (es : list (Z * event)) : Prop :=
  forall t e u, In (t, e) es -> earliest e = Some u -> u <= t.

Definition plan_leads (s : state) (p : plan) (s' : state) : Prop :=
  exists states, states 0 = s /\ states (makespan p) = s' /\
    history (events p) (makespan p) states /\ conveyor_time (events p) /\ goal (phase_of p) s'.

(** * Runs *)

(** Sorted by start, ties in file order. *)
Fixpoint insert (x : row) (rows : list row) : list row :=
  match rows with
  | y :: rest => if Qle_bool (start x) (start y) then x :: rows else y :: insert x rest
  | [] => [x]
  end.
Definition by_start (rows : list row) : list row := fold_right insert [] rows.

Definition touched (s : state) (e : event) : list cell :=
  match e with
  | Act r Forward => [cell_of s r; ahead (pose_of s r)]
  | Act r _ => [cell_of s r]
  | Push l => [dock_of l]
  | Receive l => match place_of s l with Resting c => [c] | _ => [] end
  end.

(** Two events, each with the state in which it is taken, need the same robot, conveyor or cell. *)
Definition conflict (sa : state) (a : event) (sb : state) (b : event) : Prop :=
  match a, b with
  | Act r _, Act q _ => r = q
  | Receive _, Receive _ => True
  | Push l, Push k => batch_of l <> batch_of k
  | _, _ => False
  end \/ exists c, In c (touched sa a) /\ In c (touched sb b).

(** [a] is a receipt, and [b] a turn or a move with no load. *)
Definition excused (a : event) (sb : state) (b : event) : Prop :=
  match a, b with
  | Receive _, Act _ (Clockwise | Counterclockwise) => True
  | Receive _, Act r Forward => ~ laden sb r
  | _, _ => False
  end.

Definition overlap (rows : list (Z * row)) (states : Z -> state) : Prop :=
  forall j a k b, In (j, a) rows -> In (k, b) rows -> j < k -> (start b < finish a)%Q ->
    conflict (states (j - 1)) (what a) (states (k - 1)) (what b) ->
    excused (what a) (states (k - 1)) (what b) \/ excused (what b) (states (j - 1)) (what a).

(** The rest of [overlap]: storage has ended when retrieval starts. *)
Definition overlap_of_phases (x : run) : Prop :=
  ForallOrdPairs (fun p q => forall a b, In a (snd p) -> In b (snd q) -> (finish a <= start b)%Q) x.

Definition conveyor_time_on (c : clock) (rows : list row) : Prop :=
  forall x u, In x rows -> earliest (what x) = Some u ->
    (start_time c + inject_Z (u - 1) * step_seconds c <= start x)%Q.

Definition rows_lead (c : clock) (s : state) (x : phase * list row) (s' : state) : Prop :=
  let rows := numbered 1 (by_start (snd x)) in
  exists states, states 0 = s /\ states (size rows) = s' /\
    history (map (fun '(k, y) => (k, what y)) rows) (size rows) states /\
    overlap rows states /\ conveyor_time_on c (snd x) /\ goal (fst x) s'.

Definition run_form (x : run) : Prop :=
  instance_form /\ phases_form (map fst x) /\
  forall ph rows y, In (ph, rows) x -> In y rows -> event_form ph (what y) /\ (start y < finish y)%Q.

(** A run, like a trace, is judged on the phases that it has. *)
Definition valid_run (c : clock) (x : run) : Prop :=
  run_form x /\ in_turn (rows_lead c) (first_state (map fst x)) x /\ overlap_of_phases x.

End Instance.

(** * Traces

    A trace is judged against the instance that it holds, on the phases that it has. So the rules
    [instance] and [jump], which compare files and read position logs, do not arise. *)

Definition well_formed (t : trace) : Prop :=
  instance_form (problem t) /\ phases_form (problem t) (map phase_of (plans t)) /\
  Forall (plan_form (problem t)) (plans t).

Definition valid (t : trace) : Prop :=
  well_formed t /\ in_turn (plan_leads (problem t)) (first_state (problem t) (map phase_of (plans t))) (plans t).

(** The programs refuse a larger trace. These limits are no part of the model, and bind no theorem about it.
    Those on a file's size, depth and digits are the reader's. *)
Definition within_limits (t : trace) : Prop :=
  let i := problem t in
  width (ground i) <= 2000 /\ height (ground i) <= (if is_papers (ground i) then 2001 else 2000) /\
  Forall (fun n => n <= 100000000)
         (map makespan (plans t) ++ or_else [] (release i) ++ or_else [] (due i) ++ dues i).
