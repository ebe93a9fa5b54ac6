# shellcheck shell=bash disable=SC2034
# The Coq files, each after those that it needs. Sourced by the scripts beside it.
model_files=(Specification model/Lists model/Steps checker/Tables)
checker_files=(checker/Checker checker/Faults)
proof_files=(checker/Form checker/Advance checker/Replay)
theorem_files=(Statements model/{Serial,Executions,Ways,Neighbours,Scripts,Direct,Paper} Theorems)

# Compiles NAME.v within the current folder.
prove() { coqc -q -R . Gridproof "$1.v"; }
