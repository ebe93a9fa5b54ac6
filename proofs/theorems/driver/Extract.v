(** Writes the checker as OCaml. Only booleans, options, pairs and lists become OCaml's own; numbers stay Coq's. *)

From Coq Require Import ExtrOcamlBasic.
From Gridproof Require Import Checker.

Extraction "checker.ml" check.
