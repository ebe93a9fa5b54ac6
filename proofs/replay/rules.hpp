// The rules of docs/model.md as SMT-LIB functions on whole numbers, which every trace query opens with.
#pragma once

#include <array>
#include <string_view>

namespace gridproof::proofs {

/// Rule i has bit i of a verdict.
inline constexpr std::array<std::string_view, 13> kRuleNames{"bounds",
                                                             "robot-collision",
                                                             "directional-collision",
                                                             "load-collision",
                                                             "pick",
                                                             "drop",
                                                             "conveyor-batch",
                                                             "conveyor-clearance",
                                                             "conveyor-order",
                                                             "conveyor-reach",
                                                             "conveyor-rate",
                                                             "goal",
                                                             "conveyor-time"};

/// Needs `rows`, `cols`, `docks` (the number of inbound ones), `is-blocked`, `is-storage` and `is-outbound`
/// to be defined. One-hot clauses would grow with the area times the steps; these grow with the plan.
inline constexpr std::string_view kRuleDefinitions = R"smt(
; A cell is row x cols + col. Headings N, E, S, W are 0 to 3. Loads are numbered from 0.
; A stock maps each cell to the load resting on it, and a place maps each load to the cell that it rests on.
; SMT-LIB has no constant array, so each map starts from `blank`, and is written wherever it will be read.
(declare-const blank (Array Int Int))
(define-fun none () Int (- 1))
(define-fun unpushed () Int (- 2))
(define-fun gone () Int (- 3))

; Motion
(define-fun faces-edge ((cell Int) (heading Int)) Bool
  (ite (= heading 0) (< cell cols) (ite (= heading 1) (= (mod cell cols) (- cols 1))
  (ite (= heading 2) (>= (+ cell cols) (* rows cols)) (= (mod cell cols) 0)))))
(define-fun ahead ((cell Int) (heading Int)) Int
  (+ cell (ite (= heading 0) (- cols) (ite (= heading 1) 1 (ite (= heading 2) cols (- 1))))))
(define-fun driven ((cell Int) (heading Int)) Int
  (ite (or (faces-edge cell heading) (is-blocked (ahead cell heading))) cell (ahead cell heading)))
(define-fun turned ((heading Int) (quarters Int)) Int (mod (+ heading quarters) 4))
; `exits` maps each cell that a robot leaves in this step to its heading.
(define-fun with-exit ((exits (Array Int Int)) (from Int) (to Int) (heading Int)) (Array Int Int)
  (ite (= from to) exits (store exits from heading)))
(define-fun cuts-in ((exits (Array Int Int)) (to Int) (heading Int)) Bool
  (distinct (select exits to) none heading))

; Loads. Where `load` is none, nothing happens.
(define-fun liftable ((stock (Array Int Int)) (cell Int) (carried Int)) Int
  (ite (= carried none) (select stock cell) none))
(define-fun either ((load Int) (otherwise Int)) Int (ite (= load none) otherwise load))
(define-fun put ((map (Array Int Int)) (load Int) (key Int) (value Int)) (Array Int Int)
  (ite (= load none) map (store map key value)))
(define-fun hits ((stock (Array Int Int)) (load Int) (cell Int)) Bool
  (ite (= load none) false (distinct (select stock cell) none)))
(define-fun spot ((load Int) (cell Int) (id Int)) Int (ite (= load none) (- (- 1) id) cell))

; Pushes. `rank` is the load's place in the arrival order, and `pushed` counts the pushes of earlier steps.
(define-fun pushable ((place (Array Int Int)) (load Int) (rank Int) (pushed Int)) Int
  (ite (and (= (select place load) unpushed) (>= pushed (- rank (mod rank docks)))) load none))

; Receipts. An entry of the departure order has the places from `first` up to `end`. The step's receipts in it
; take the count of loads gone from `before` to `after`, and `single` of the new ones are received only once:
; one that completes the entry must come last.
(define-fun arrived ((load Int) (cell Int)) Int (ite (= cell unpushed) none load))
(define-fun is-new ((cell Int)) Int (ite (= cell gone) 0 1))
(define-fun in-turn ((first Int) (end Int) (before Int) (after Int) (single Int)) Bool
  (and (<= first before) (< before end) (or (< after end) (> single 0))))

; A verdict is 0, or for the first step that breaks a rule 8192 x (3 x step + phase) + a bit for each rule.
(define-fun flag ((bit Int) (broken Bool)) Int (ite broken bit 0))
(define-fun judged ((verdict Int) (phase Int) (step Int) (flags Int)) Int
  (ite (and (= verdict 0) (> flags 0)) (+ (* 8192 (+ (* 3 step) phase)) flags) verdict))
)smt";

}  // namespace gridproof::proofs
