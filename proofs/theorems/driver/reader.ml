(* Turns a JSON trace into the specification's [trace], and refuses whatever it does not know. Whether the parts
   of a trace agree with each other is for the proved checker to say. *)

open Checker
open Json

let rec positive n = if n = 1 then XH else if n land 1 = 0 then XO (positive (n / 2)) else XI (positive (n / 2))
let z n = if n = 0 then Z0 else if n > 0 then Zpos (positive n) else Zneg (positive (-n))

let list key item = function List items -> map item items | _ -> refuse "%s: expected a list" key
let text key = function Text text -> text | _ -> refuse "%s: expected text" key
let number key = function Number literal -> decimal literal | _ -> refuse "%s: expected a number" key

(* Any number of more than 18 digits is past a limit. *)
let whole key json =
  let sign, digits, power = number key json in
  if power < 0 then refuse "%s: expected a whole number" key;
  if String.length digits + power > 18 then refuse "%s: the number is past the limit" key;
  sign * int_of_string (digits ^ String.make power '0')

let integer key json = z (whole key json)

let members what known = function
  | Object members ->
    members |> List.iter (fun (key, _) ->
      if not (List.mem key ("meta" :: known)) then refuse "%s: the key %S is unknown or out of place" what key);
    members
  | _ -> refuse "%s: expected an object" what

let optional members key read = Option.map (read key) (List.assoc_opt key members)
let required members key read =
  match optional members key read with Some value -> value | None -> refuse "the key %S is missing" key

(* Whether version 2 may be used. A file with no mark may use it. *)
let allows_version_2 name members =
  match optional members "format" text with
  | None -> true
  | Some format when format = name ^ "/1" -> false
  | Some format when format = name ^ "/2" -> true
  | Some format -> refuse "format: %S is unknown. Write %s/1 or %s/2" format name name

let needs_version_2 allowed what = if not allowed then refuse "%s needs version 2 of the format" what

(* Loads are numbered as they are met. 7 and "7" are one load. *)
let numbers : (string, z) Hashtbl.t = Hashtbl.create ~random:true 1024

let load key json =
  let name =
    match json with
    | Text name when name <> "" -> name
    | Number digits when digits <> "-0" && not (String.exists (String.contains ".eE") digits) -> digits
    | Number literal ->
      let sign, digits, power = decimal literal in
      if power < 0 || power > 400 then refuse "%s: %s cannot name a load" key literal;
      (if sign < 0 then "-" else "") ^ digits ^ String.make power '0'
    | _ -> refuse "%s: a load is named by an integer, or by text that is not empty" key
  in
  if not (Hashtbl.mem numbers name) then Hashtbl.add numbers name (z (Hashtbl.length numbers));
  Hashtbl.find numbers name

let line key json =
  text key json |> String.to_seq |> List.of_seq |> map (function
    | '.' -> StorageCell | '#' -> Blocked | '-' -> Aisle
    | 'I' -> InboundDock | 'O' -> OutboundDock | 'D' -> TwoWayDock
    | c -> refuse "%s: %C is no kind of cell. Use . # - I O or D" key c)

let pose json =
  let m = members "a robot" [ "row"; "col"; "heading" ] json in
  ( (required m "row" integer, required m "col" integer),
    match required m "heading" text with
    | "N" -> North | "E" -> East | "S" -> South | "W" -> West
    | other -> refuse "heading: %S is unknown. Use N, E, S or W" other )

(* No rule for a trace reads the clock, so this tests only that it is one. *)
let is_date_and_time text =
  let day = {|\([0-9][0-9][0-9][0-9]\)-\(0[1-9]\|1[0-2]\)-\(0[1-9]\|[12][0-9]\|3[01]\)|}
  and fraction = {|\(\.[0-9]|} ^ String.concat "" (List.init 23 (fun _ -> "[0-9]?")) ^ {|\)?|}
  and zone = {|\( ?\(Z\|[-+]\(0[0-9]\|1[0-4]\)\(:?[0-5][0-9]\)?\)\)?|} in
  let time = {|\(\([01][0-9]\|2[0-3]\):[0-5][0-9]\(:\([0-5][0-9]\|60\)|} ^ fraction ^ {|\)?\|24:00\(:00\)?\)|} in
  let form = day ^ {|\([T ]|} ^ time ^ zone ^ {|\)?|} in
  Str.string_match (Str.regexp form) text 0 && Str.match_end () = String.length text &&
  let part k = int_of_string (Str.matched_group k text) in
  let leap = part 1 mod 4 = 0 && (part 1 mod 100 <> 0 || part 1 mod 400 = 0) in
  part 3 <= match part 2 with 2 -> if leap then 29 else 28 | 4 | 6 | 9 | 11 -> 30 | _ -> 31

(* The sign of a number of seconds. *)
let seconds key json =
  let sign, digits, power = number key json in
  if power < -24 || String.length digits + power > 12 then
    refuse "%s: seconds have at most 12 digits before the point and 24 after it" key;
  sign

let check_unused (key, json) =
  match (key, json) with
  | "robustness", _ ->
    let sign, _, power = number key json in
    if sign < 0 || power < 0 then refuse "%s: expected a whole number from 0" key
  | "step_seconds", _ -> if seconds key json <= 0 then refuse "%s: expected more than 0" key
  | "start_time", Text text -> if not (is_date_and_time text) then refuse "%s: expected an ISO date and time" key
  | "start_time", _ -> ignore (seconds key json)
  | _ -> ()

let instance version_2 key json =
  let added = [ "floor"; "release"; "due"; "actual_due"; "step_seconds"; "start_time" ] in
  let m = members key ([ "$schema"; "format"; "rows"; "cols"; "robots"; "arrival"; "departure"; "actual_departure";
                         "robustness"; "arrangement" ] @ added) json in
  let has key = List.mem_assoc key m in
  let needs = needs_version_2 (allows_version_2 "gridproof-instance" m && version_2) in
  let each item key = list key (item key) in
  let truck key = function List loads -> needs "a truck"; map (load key) loads | one -> [ load key one ] in
  List.iter (fun key -> if has key then needs key) added;
  List.iter check_unused m;
  if (has "step_seconds" || has "start_time") && not (has "due") then refuse "only a stream has a clock. Add \"due\"";
  if has "floor" && (has "rows" || has "cols") then refuse "\"floor\" stands in place of \"rows\" and \"cols\"";
  { ground = (if has "floor" then Drawn (required m "floor" (each line))
              else Grid (required m "rows" integer, required m "cols" integer));
    fleet = required m "robots" (fun key -> function
      | List poses -> Listed (map pose poses)
      | count ->
        if has "cols" && whole key count > required m "cols" whole then needs "a count of more robots than columns";
        Counted (integer key count));
    arrangement = optional m "arrangement" (each (each (fun key -> function Null -> None | l -> Some (load key l))));
    arrival = optional m "arrival" (each load);
    departure = required m "departure" (each truck);
    actual_departure = optional m "actual_departure" (each truck);
    release = optional m "release" (each integer);
    due = optional m "due" (each integer);
    actual_due = optional m "actual_due" (each integer) }

let script version_2 json =
  let letters = text "actions" json in
  let rec past_digits k =
    if k < String.length letters && '0' <= letters.[k] && letters.[k] <= '9' then past_digits (k + 1) else k
  in
  let rec from k read =
    if k = String.length letters then List.rev read
    else
      match letters.[k] with
      | 'F' -> from (k + 1) (Do Forward :: read)
      | 'R' -> from (k + 1) (Do Clockwise :: read)
      | 'C' -> from (k + 1) (Do Counterclockwise :: read)
      | 'P' -> from (k + 1) (Do Pick :: read)
      | 'D' -> from (k + 1) (Do Drop :: read)
      | 'W' when past_digits (k + 1) = k + 1 -> from (k + 1) (Wait (Zpos XH) :: read)
      | 'W' ->
        let next = past_digits (k + 1) in
        needs_version_2 version_2 "a count of waits";
        from next (Wait (integer "actions" (Number (String.sub letters (k + 1) (next - k - 1)))) :: read)
      | c -> refuse "actions: %C is no action. Use F, R, C, W, P or D" c
  in
  from 0 []

let plan version_2 json =
  let name = required (members "a phase" [ "phase"; "actions"; "conveyor"; "pushes"; "receipts" ] json) "phase" text in
  let phase_of, push_key, receipt_key =
    match name with
    | "storage" -> (Storage, [ "conveyor" ], [])
    | "retrieval" -> (Retrieval, [], [ "conveyor" ])
    | "stream" -> needs_version_2 version_2 "a stream"; (Stream, [ "pushes" ], [ "receipts" ])
    | other -> refuse "phase: %S is unknown. Use storage, retrieval or stream" other
  in
  let m = members name ([ "phase"; "actions" ] @ push_key @ receipt_key) json in
  let pair key = function
    | List [ step; name ] -> (integer key step, load key name)
    | _ -> refuse "%s: expected [step, load]" key
  in
  let pairs = List.concat_map (fun key ->
    Option.value ~default:[] (optional m key (fun key -> list key (pair key)))) in
  { phase_of; scripts = required m "actions" (fun key -> list key (script version_2));
    pushes = pairs push_key; receipts = pairs receipt_key }

let trace json =
  let m = members "the trace" [ "$schema"; "format"; "instance"; "phases" ] json in
  let version_2 = allows_version_2 "gridproof-trace" m in
  { problem = required m "instance" (instance version_2);
    plans = required m "phases" (fun key -> list key (plan version_2)) }
