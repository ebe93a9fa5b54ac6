(** The checker. Its work follows the size of the file: it visits only the steps in which something
    happens, and in those only the robots and loads that take part. Nothing here needs to be trusted:
    [Statements.v] ties [check] to the specification. *)

From Gridproof Require Export Tables.

Inductive rule :=
  Bounds | RobotCollision | DirectionalCollision | LoadCollision | PickRule | DropRule | ConveyorBatch |
  ConveyorClearance | ConveyorOrder | ConveyorReach | ConveyorRate | ConveyorTime | Goal.

Inductive flaw :=
  LimitsFlaw | FloorFlaw | PhasesFlaw | PlanFlaw | DocksFlaw | RobotsFlaw | ArrangementFlaw | OrdersFlaw |
  CycleFlaw | StreamFlaw.

Inductive verdict := Valid | Invalid (ph : phase) (t : Z) (broken : rule) | Unusable (why : flaw).

(** * The floor *)

Definition height' f := match f with Grid rows _ => rows + 1 | Drawn lines => size' lines end.
Definition width' f := match f with Grid _ cols => cols | Drawn lines => size' (hd [] lines) end.

Definition is_papers' f :=
  match f with
  | Grid _ _ => true
  | Drawn lines =>
      match rev' lines with
      | docks :: (_ :: _) as above =>
          forallb (fun k => is_inbound k && is_outbound k) docks && forallb (forallb is_storage) above
      | _ => false
      end
  end.

(** A grid is never spelt out. [open] has a drawn floor's open cells in reading order. *)
Inductive survey := Computed (rows cols : Z) | Charted (kinds : chart kind) (open : list cell).

Definition chart_of (lines : list (list kind)) : chart kind :=
  table_of (numbered' 0 (map' (fun line => table_of (numbered' 0 line)) lines)).

Definition survey_of (f : floor) : survey :=
  match f with
  | Grid rows cols => Computed rows cols
  | Drawn lines =>
      let kinds := chart_of lines in let columns := range' (width' f) in
      Charted kinds (filter' (fun c => is_open (or_else Blocked (read c kinds)))
                             (flat_map' (fun r => map' (pair r) columns) (range' (height' f))))
  end.

Definition kind_in (v : survey) (c : cell) : kind :=
  match v with Computed rows cols => grid_kind rows cols c | Charted kinds _ => or_else Blocked (read c kinds) end.

(** Some of the cells, by number: on a grid, those from the [first] in reading order. *)
Inductive listing := Stretch (first n cols : Z) | Tabled (n : Z) (cs : table cell).

Definition count (x : listing) : Z := match x with Stretch _ n _ | Tabled n _ => n end.
Definition cell_number (x : listing) (k : Z) : cell :=
  match x with
  | Stretch first n cols => if (0 <=? k) && (k <? n) then Z.div_eucl (first + k) cols else (-1, -1)
  | Tabled _ cs => or_else (-1, -1) (get k cs)
  end.

Definition listing_of (v : survey) (wanted : kind -> bool) : listing :=
  match v with
  | Computed rows cols =>
      let first := if wanted StorageCell then 0 else rows * cols in
      Stretch first (rows * cols + (if wanted TwoWayDock then cols else 0) - first) cols
  | Charted _ open =>
      let cs := filter' (fun c => wanted (kind_in v c)) open in Tabled (size' cs) (table_of (numbered' 0 cs))
  end.

(** * The instance *)

Definition robot_count' i := match fleet i with Counted m => m | Listed poses => size' poses end.

Definition first_poses' i (v : survey) : list pose :=
  match fleet i with
  | Listed poses => poses
  | Counted m =>
      let share r n := (2 * r + 1) * n / (2 * m) in
      let front := height' (ground i) - 2 in let cols := width' (ground i) in
      if is_papers' (ground i) && (m <=? cols) then map' (fun r => ((front, share r cols), South)) (range' m)
      else let among := listing_of v (if m <=? count (listing_of v is_storage) then is_storage else is_open) in
           map' (fun r => (cell_number among (share r (count among)), South)) (range' m)
  end.

Definition arranged' i : list (load * cell) :=
  flat_map' (fun '(r, line) =>
    flat_map' (fun '(c, x) => match x with Some l => [(l, (r, c))] | None => [] end) (numbered' 0 line))
    (numbered' 0 (or_else [] (arrangement i))).

Definition loads' i : list load := app' (map' fst (arranged' i)) (app' (arrivals i) (concat' (departure i))).

Definition by_load' (trucks : list (Z * list load)) :=
  flat_map' (fun '(n, truck) => map' (fun l => (l, n)) truck) trucks.

Definition arrival_numbers i : list (load * Z) := map' (fun '(k, x) => (x, k)) (numbered' 0 (arrivals i)).
Definition entries i : queue := by_load' (numbered' 0 (order i)).

(** What the rules ask about an instance, in tables. *)
Record site := {
  land : survey; inbound : listing;
  numbers : table Z; entry : table Z; releases : table Z; due_steps : table Z }.

Definition site_of i : site :=
  let v := survey_of (ground i) in
  {| land := v; inbound := listing_of v is_inbound;
     numbers := table_of (arrival_numbers i); entry := table_of (entries i);
     releases := table_of (combine' (arrivals i) (or_else [] (release i)));
     due_steps := table_of (by_load' (combine' (dues i) (order i))) |}.

Definition batch w l := option_map (fun k => k / count (inbound w)) (get l (numbers w)).
Definition dock w l := cell_number (inbound w) (or_else 0 (get l (numbers w)) mod count (inbound w)).
Definition earliest' w e :=
  match e with Push l => get l (releases w) | Receive l => get l (due_steps w) | Act _ _ => None end.

(** * Form *)

Definition makespan' (p : plan) : Z :=
  fold_left Z.max (app' (map' duration (scripts p)) (app' (map' fst (pushes p)) (map' fst (receipts p)))) 0.

Definition limits_ok (t : trace) : bool :=
  let i := problem t in
  (width' (ground i) <=? 2000) && (height' (ground i) <=? (if is_papers' (ground i) then 2001 else 2000)) &&
  forallb (fun n => n <=? 100000000)
          (app' (map' makespan' (plans t)) (app' (or_else [] (release i)) (app' (or_else [] (due i)) (dues i)))).

Definition rectangle_ok {A} rows cols (lines : list (list A)) : bool :=
  (size' lines =? rows) && forallb (fun line => size' line =? cols) lines.

Definition floor_ok i : bool :=
  match ground i with
  | Grid rows cols => (1 <=? rows) && (1 <=? cols)
  | Drawn lines => (1 <=? width' (ground i)) && rectangle_ok (height' (ground i)) (width' (ground i)) lines
  end.

Definition docks_ok i w : bool :=
  (is_empty (arrivals i) || (1 <=? count (inbound w))) &&
  (is_empty (departure i) || (1 <=? count (listing_of (land w) is_outbound))).

Definition robots_ok i w : bool :=
  let cs := map' fst (first_poses' i (land w)) in
  (0 <=? robot_count' i) && distinct_cells cs && forallb (fun c => is_open (kind_in (land w) c)) cs.

Definition arrangement_ok i w : bool :=
  match arrangement i with
  | Some lines => rectangle_ok (match ground i with Grid rows _ => rows | f => height' f end) (width' (ground i)) lines
  | None => true
  end &&
  distinct (map' fst (arranged' i)) && forallb (fun c => is_storage (kind_in (land w) c)) (map' snd (arranged' i)).

Definition included (xs ys : list load) : bool := forallb (member (set_of ys)) xs.
Definition same_loads (xs ys : list load) : bool := included xs ys && included ys xs.
Definition trucks_ok (trucks : list (list load)) : bool :=
  distinct (concat' trucks) && forallb (fun truck => negb (is_empty truck)) trucks.

Definition orders_ok i : bool :=
  distinct (arrivals i) && trucks_ok (departure i) && trucks_ok (order i) &&
  same_loads (concat' (departure i)) (concat' (order i)).

Definition cycle_ok i w : bool :=
  let leaving := concat' (departure i) in
  negb (is_some (release i)) && negb (is_some (actual_due i)) &&
  (negb (is_some (arrival i)) || same_loads (arrivals i) leaving) &&
  (negb (is_some (arrangement i)) || same_loads (map' fst (arranged' i)) leaving) &&
  (size' leaving <=? count (listing_of (land w) is_storage)).

Fixpoint rising (least : Z) (steps : list Z) : bool :=
  match steps with [] => true | t :: rest => (least <=? t) && rising t rest end.
Definition steps_ok {A} (xs : list A) steps : bool := (size' steps =? size' xs) && rising 1 steps.
Definition dues_ok w trucks steps : bool :=
  steps_ok trucks steps && forallb (fun '(l, d) =>
    or_else d (earliest' w (Push l)) <=? d) (by_load' (combine' steps trucks)).

Definition stream_ok i w : bool :=
  let entering := app' (map' fst (arranged' i)) (arrivals i) in
  eqb (is_some (arrival i)) (is_some (release i)) && eqb (is_some (actual_departure i)) (is_some (actual_due i)) &&
  distinct entering && included (concat' (departure i)) entering &&
  steps_ok (arrivals i) (or_else [] (release i)) &&
  dues_ok w (departure i) (or_else [] (due i)) && dues_ok w (order i) (dues i).

Definition phases_ok i (phases : list phase) : bool :=
  match phases with
  | [Storage] | [Storage; Retrieval] => negb (is_some (due i)) && is_some (arrival i)
  | [Retrieval] => negb (is_some (due i)) && is_some (arrangement i)
  | [Stream] => is_some (due i)
  | _ => false
  end.

Definition plan_ok i (p : plan) : bool :=
  let known := set_of (loads' i) in
  let conveyor_ok allowed := forallb (fun '(t, l) => (1 <=? t) && allowed && member known l) in
  (size' (scripts p) =? robot_count' i) &&
  forallb (forallb (fun x => match x with Wait n => 1 <=? n | Do _ => true end)) (scripts p) &&
  conveyor_ok (match phase_of p with Retrieval => false | _ => true end) (pushes p) &&
  conveyor_ok (match phase_of p with Storage => false | _ => true end) (receipts p).

(** * One step *)

Record machine := {
  poses : table pose; places : table place;
  robot_on : chart robot; load_on : chart load;
  to_push : queue; to_receive : queue }.

Definition state_of (ps : table pose) (ls : table place) : state :=
  {| pose_of r := or_else ((-1, -1), South) (get r ps); place_of l := or_else Coming (get l ls) |}.
Definition view (m : machine) : state := state_of (poses m) (places m).

Definition has_come (s : state) l : bool := match place_of s l with Coming => false | _ => true end.
Definition has_gone (s : state) l : bool := match place_of s l with Gone => true | _ => false end.

(** The load that rests above a robot, and the one that it carries. *)
Definition above m r : option load :=
  match read (cell_of (view m) r) (load_on m) with
  | Some l => match place_of (view m) l with Resting _ => Some l | _ => None end
  | None => None
  end.
Definition cargo m r : option load :=
  match read (cell_of (view m) r) (load_on m) with
  | Some l => match place_of (view m) l with Carried q => if q =? r then Some l else None | _ => None end
  | None => None
  end.

Definition sent w m (e : event) : list (load * place) :=
  match e with
  | Push l => [(l, Resting (dock w l))]
  | Receive l => [(l, Gone)]
  | Act r Pick => match above m r with Some l => [(l, Carried r)] | None => [] end
  | Act r Drop => match cargo m r with Some l => [(l, Resting (cell_of (view m) r))] | None => [] end
  | Act _ _ => []
  end.

Definition turned m (e : event) : list (robot * pose) :=
  match e with Act r a => [(r, after a (pose_of (view m) r))] | _ => [] end.

Definition movers es : list robot := flat_map' (fun e => match e with Act r Forward => [r] | _ => [] end) es.
Definition lifters es : list robot := flat_map' (fun e => match e with Act r Pick => [r] | _ => [] end) es.
Definition droppers es : list robot := flat_map' (fun e => match e with Act r Drop => [r] | _ => [] end) es.
Definition pushed' es : list load := flat_map' (fun e => match e with Push l => [l] | _ => [] end) es.
Definition received' es : list load := flat_map' (fun e => match e with Receive l => [l] | _ => [] end) es.

Definition heading_eqb (g h : heading) : bool :=
  match g, h with North, North | East, East | South, South | West, West => true | _, _ => false end.

(** Whoever was ahead of mover [r] has stayed, or goes the same way. *)
Definition follows_in_line m (s' : state) r : bool :=
  let p := pose_of (view m) r in
  match read (ahead p) (robot_on m) with
  | Some q => cell_eqb (cell_of s' q) (ahead p) || heading_eqb (snd p) (snd (pose_of (view m) q))
  | None => true
  end.

Definition within_reach w m es l : bool :=
  match place_of (view m) l with
  | Resting c => is_outbound (kind_in (land w) c) &&
    forallb (fun r => negb (cell_eqb (cell_of (view m) r) c)) (lifters es)
  | _ => false
  end.

Definition is_timely w t e : bool := or_else t (earliest' w e) <=? t.

Inductive outcome := Reached (m : machine) | Broken (t : Z) (broken : rule).

Notation "'must' r t ':=' test ; rest" := (if test then rest else Broken t r)
  (at level 200, r at level 0, t at level 0, test at level 100, right associativity, only parsing).

(** Each [must] stands on a line of its own, which [drop-rules] takes out to show that it is needed. *)
Definition advance w (t : Z) (es : list event) (m : machine) : outcome :=
  let s := view m in
  let moving := movers es in let coming := pushed' es in let going := received' es in
  let waiting := unserved (has_come s) (to_push m) in
  let is_on_conveyor l := negb (has_come s l) && has_turn waiting (batch w l) in
  must Bounds t := forallb (fun r => is_open (kind_in (land w) (ahead (pose_of s r)))) moving;
  must PickRule t := forallb (fun r => is_some (above m r)) (lifters es);
  must DropRule t := forallb (fun r => is_some (cargo m r)) (droppers es);
  must ConveyorBatch t := distinct coming && forallb is_on_conveyor coming;
  must ConveyorRate t := size' going <=? 1;
  must ConveyorReach t := forallb (within_reach w m es) going;
  must ConveyorTime t := forallb (is_timely w t) es;
  let changes := flat_map' (sent w m) es in
  let poses' := put_all (flat_map' (turned m) es) (poses m) in
  let places' := put_all changes (places m) in
  let s' := state_of poses' places' in
  let robots := reindex (fun r => Some (cell_of s r)) (fun r => Some (cell_of s' r)) moving (robot_on m) in
  let shifted := app' (map' fst changes) (flat_map' (fun r => listed (cargo m r)) moving) in
  let loads := reindex (position s) (position s') shifted (load_on m) in
  let leaving := unserved (has_gone s') (to_receive m) in
  must RobotCollision t := snd robots;
  must DirectionalCollision t := forallb (follows_in_line m s') moving;
  must LoadCollision t := snd loads;
  must ConveyorClearance t := forallb (fun l => negb (is_some (read (dock w l) (fst robots)))) coming;
  must ConveyorOrder t := forallb (fun l => has_turn leaving (get l (entry w))) going;
  Reached {| poses := poses'; places := places'; robot_on := fst robots; load_on := fst loads;
             to_push := waiting; to_receive := leaving |}.

(** * A phase *)

(** The next event of a robot or of the conveyor, with what is left of the robot's script. *)
Record cursor := { next : Z; now : event; later : list letter }.

Fixpoint resume (r : robot) (t : Z) (script : list letter) : list cursor :=
  match script with
  | [] => []
  | Do a :: rest => [ {| next := t; now := Act r a; later := rest |} ]
  | Wait n :: rest => resume r (t + n) rest
  end.

Definition onwards (c : cursor) : list cursor :=
  match now c with Act r _ => resume r (next c + 1) (later c) | _ => [] end.

Definition cursors (p : plan) : list cursor :=
  app' (flat_map' (fun '(r, script) => resume r 1 script) (numbered' 0 (scripts p)))
       (app' (map' (fun '(t, l) => {| next := t; now := Push l; later := [] |}) (pushes p))
             (map' (fun '(t, l) => {| next := t; now := Receive l; later := [] |}) (receipts p))).

(** A stage plays some steps, and gives back the cursors as they are afterwards. *)
Definition stage := list cursor -> machine -> outcome * list cursor.

Definition one_step w (t : Z) : stage := fun cs m => (advance w t (map' now cs) m, flat_map' onwards cs).

Definition and_then (early late : stage) : stage := fun cs m =>
  match early cs m with (Reached m', cs') => late cs' m' | broken => broken end.

Fixpoint divide (t : Z) (cs awake asleep : list cursor) : list cursor * list cursor :=
  match cs with
  | [] => (awake, asleep)
  | c :: rest => if next c <=? t then divide t rest (c :: awake) asleep else divide t rest awake (c :: asleep)
  end.

(** Gives [f] only the cursors that have an event by step [t]. If none has, its steps are passed over whole. *)
Definition until (t : Z) (f : stage) : stage := fun cs m =>
  let (awake, asleep) := divide t cs [] [] in
  if is_empty awake then (Reached m, cs) else let (o, cs') := f awake m in (o, rev_append asleep cs').

(** The [n] steps after step [t], by halves. So an event is looked at about twice for each halving, at most. *)
Fixpoint replay w (n : positive) (t : Z) (cs : list cursor) (m : machine) {struct n} : outcome * list cursor :=
  let last := t + Z.pos n in
  until last
    match n with
    | xH => one_step w last
    | xO h => and_then (replay w h t) (replay w h (t + Z.pos h))
    | xI h => and_then (and_then (replay w h t) (replay w h (t + Z.pos h))) (until last (one_step w last))
    end cs m.

Definition goal_ok i w (ph : phase) (s : state) : bool :=
  let targets := table_of (arranged' i) in
  let is_stored l := match place_of s l with Resting c => is_storage (kind_in (land w) c) | _ => false end in
  forallb (fun l =>
    match ph with
    | Storage => is_stored l && match get l targets, place_of s l with Some c, Resting d => cell_eqb c d | _,
      _ => true end
    | Retrieval => has_gone s l
    | Stream => if get l (entry w) then has_gone s l else is_stored l
    end) (loads' i).

Definition play (i : instance) w (p : plan) (m : machine) : outcome :=
  let last := makespan' p in
  match match last with Z.pos n => fst (replay w n 0 (cursors p) m) | _ => Reached m end with
  | Reached m' =>
      must Goal last := goal_ok i w (phase_of p) (view m');
      Reached m'
  | broken => broken
  end.

Fixpoint play_all i w (ps : list plan) (m : machine) : verdict :=
  match ps with
  | [] => Valid
  | p :: rest => match play i w p m with Reached m' => play_all i w rest m' | Broken t r => Invalid (phase_of p) t r end
  end.

(** * A trace *)

Definition first_machine i w (phases : list phase) : machine :=
  let standing := numbered' 0 (first_poses' i (land w)) in
  let resting := match phases with Storage :: _ => [] | _ => arranged' i end in
  let ps := table_of standing in
  let ls := table_of (map' (fun x => (fst x, Resting (snd x))) resting) in
  let s := state_of ps ls in
  {| poses := ps; places := ls;
     robot_on := fst (reindex (fun _ => None) (fun r => option_map fst (get r ps)) (map' fst standing) empty);
     load_on := fst (reindex (fun _ => None) (position s) (map' fst resting) empty);
     to_push := map' (fun x => (fst x, snd x / count (inbound w))) (arrival_numbers i);
     to_receive := entries i |}.

Notation "'needs' f ':=' test ; rest" := (if test then rest else Unusable f)
  (at level 200, f at level 0, test at level 100, right associativity, only parsing).

(** The plans come before the robots, so that a count is spelt out only once there are that many scripts. *)
Definition check (t : trace) : verdict :=
  let i := problem t in let phases := map' phase_of (plans t) in
  needs LimitsFlaw := limits_ok t;
  needs FloorFlaw := floor_ok i;
  needs PhasesFlaw := phases_ok i phases;
  needs PlanFlaw := forallb (plan_ok i) (plans t);
  let w := site_of i in
  needs DocksFlaw := docks_ok i w;
  needs RobotsFlaw := robots_ok i w;
  needs ArrangementFlaw := arrangement_ok i w;
  needs OrdersFlaw := orders_ok i;
  needs (if due i then StreamFlaw else CycleFlaw) := (if due i then stream_ok i w else cycle_ok i w);
  play_all i w (plans t) (first_machine i w phases).
