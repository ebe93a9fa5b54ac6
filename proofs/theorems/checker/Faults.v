(** For each rule, a trace that breaks that rule alone. [drop-rules] shows that a checker without the rule takes it. *)

From Gridproof Require Import Checker.

Definition driving (robots : list pose) (scripts : list (list letter)) : trace := {|
  problem := {| ground := Grid 1 2; fleet := Listed robots; arrangement := None; arrival := Some []; departure := [];
                actual_departure := None; release := None; due := None; actual_due := None |};
  plans := [ {| phase_of := Storage; scripts := scripts; pushes := []; receipts := [] |} ] |}.

(** Loads 1 and 2 pass straight through a line of [docks] docks. The second is due at step 5. *)
Definition passing (docks : Z) (script : list letter) (pushes receipts : list (Z * load)) : trace := {|
  problem := {| ground := Grid 1 docks; fleet := Listed [((0, 0), South)]; arrangement := None;
                arrival := Some [1; 2]; departure := [[1]; [2]]; actual_departure := None;
                release := Some [1; 1]; due := Some [1; 5]; actual_due := None |};
  plans := [ {| phase_of := Stream; scripts := [script]; pushes := pushes; receipts := receipts |} ] |}.

Definition breaking (r : rule) : trace :=
  match r with
  | Bounds => driving [((0, 0), North)] [[Do Forward]]
  | RobotCollision => driving [((0, 0), East); ((0, 1), West)] [[Do Forward]; []]
  | DirectionalCollision => driving [((0, 0), East); ((0, 1), West)] [[Do Forward]; [Do Forward]]
  | LoadCollision => passing 1 [] [(1, 1); (2, 2)] [(3, 1); (5, 2)]
  | PickRule => driving [((0, 0), North)] [[Do Pick]]
  | DropRule => driving [((0, 0), North)] [[Do Drop]]
  | ConveyorBatch => passing 1 [] [(1, 1); (3, 2); (6, 2)] [(2, 1); (5, 2); (7, 2)]
  | ConveyorClearance => passing 1 [Do Forward] [(1, 1); (3, 2)] [(2, 1); (5, 2)]
  | ConveyorOrder => passing 2 [] [(1, 1); (1, 2)] [(5, 2); (6, 1)]
  | ConveyorReach => passing 1 [Wait 1; Do Forward; Do Pick; Do Clockwise; Do Clockwise; Do Forward; Do Drop]
                             [(1, 1); (9, 2)] [(8, 1); (10, 2)]
  | ConveyorRate => passing 2 [] [(1, 1); (1, 2)] [(5, 1); (5, 2)]
  | ConveyorTime => passing 1 [] [(1, 1); (3, 2)] [(2, 1); (4, 2)]
  | Goal => passing 1 [] [(1, 1); (3, 2)] [(2, 1)]
  end.
