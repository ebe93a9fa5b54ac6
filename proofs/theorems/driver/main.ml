(* gridproof-verified TRACE: reads the file, asks the proved checker, and words its verdict. *)

open Checker

let usage = "Usage: gridproof-verified TRACE

Judges a JSON trace that holds its instance, with a checker that is proved against the specification.
TRACE may be -, for standard input. Exits with 0 if it is valid, 1 if it is invalid, 2 if it cannot be used."

let read path =
  let channel = if path = "-" then stdin else open_in_bin path in
  let text = Buffer.create 65536 in
  let check_size n = if n > 1 lsl 31 then Json.refuse "a file may have 2 GiB at most" in
  (try check_size (in_channel_length channel) with Sys_error _ -> ());
  try while true do Buffer.add_channel text channel 65536; check_size (Buffer.length text) done; assert false
  with End_of_file -> Buffer.contents text

let rec of_positive = function XH -> 1 | XO p -> 2 * of_positive p | XI p -> (2 * of_positive p) + 1
let step = function Zpos p -> of_positive p | _ -> 0
let phase = function Storage -> "storage" | Retrieval -> "retrieval" | Stream -> "stream"

let rule = function
  | Bounds -> "bounds" | RobotCollision -> "robot-collision" | DirectionalCollision -> "directional-collision"
  | LoadCollision -> "load-collision" | PickRule -> "pick" | DropRule -> "drop" | ConveyorBatch -> "conveyor-batch"
  | ConveyorClearance -> "conveyor-clearance" | ConveyorOrder -> "conveyor-order" | ConveyorReach -> "conveyor-reach"
  | ConveyorRate -> "conveyor-rate" | ConveyorTime -> "conveyor-time" | Goal -> "goal"

let flaw = function
  | LimitsFlaw -> "past a limit: 2,000 rows or columns, or 100,000,000 steps"
  | FloorFlaw -> "the floor must be a rectangle of at least one cell"
  | PhasesFlaw ->
    "the phases must be storage (with an arrival order), retrieval (with an arrangement), both, or a stream's one"
  | PlanFlaw -> "a phase must have a string of actions for each robot, counts and steps from 1, and only known loads"
  | DocksFlaw -> "arrivals need an inbound dock, and departures an outbound one"
  | RobotsFlaw -> "each robot must start on an open cell of its own"
  | ArrangementFlaw -> "the arrangement must have the floor's shape, and each load once, on a storage cell"
  | OrdersFlaw -> "an order must name each load once and have no empty truck, and both departure orders the same loads"
  | CycleFlaw ->
    "without \"due\" there are no times, and the orders and the arrangement must name the same loads, which must fit"
  | StreamFlaw ->
    "a stream needs a release for each arrival and a due for each entry, in order, and only loads that it has"

let judge path =
  let text = try read path with Sys_error why -> Json.refuse "it cannot be read (%s)" why in
  match check (Reader.trace (Json.parse text)) with
  | Valid -> Printf.printf "%s: valid\n%!" path; 0
  | Invalid (p, t, r) -> Printf.printf "%s: invalid: %s step %d: %s\n%!" path (phase p) (step t) (rule r); 1
  | Unusable why -> Json.refuse "%s" (flaw why)

let () =
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 200 };
  let fail code why = prerr_endline why; code in
  exit (match Sys.argv with
    | [| _; ("-h" | "--help") |] -> print_endline usage; 0
    | [| _; path |] -> (
      try judge path with
      | Json.Refused why -> fail 2 (Printf.sprintf "error: %s: %s. `gridproof validate` says more." path why)
      | fault -> fail 4 (Printf.sprintf "error: %s: %s" path (Printexc.to_string fault)))
    | _ -> fail 2 usage)
