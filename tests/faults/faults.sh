# shellcheck shell=bash
# The faults that tests/faults/run plants, one at a time.
#
#   fault NAME PROPERTY FILE OLD NEW [SOURCE]
#
# PROPERTY must catch it: a name or a group, with "/planner" for one planner. OLD is replaced by NEW
# throughout FILE; a space in OLD matches any white space, or none. For a header, SOURCE is what to recompile.

fault no-directional-check complete/prioritized core/search/decisions.hpp \
  'return way == heading || way == kAnyWay;' 'return true;' core/search/tuned_search.cpp
fault early-push storage-complete/prioritized core/planners/shared/arrivals.cpp \
  'first_push(batch == 0 ? 0 :' 'first_push(true ? 0 :'
fault push-not-reserved storage-complete/lookahead core/search/reservations.cpp \
  'insert(at(cell).stays, {step, step, kConveyor, kAnyWay, kAnyWay});' ''
fault drop-on-a-route complete/prioritized core/search/reservations.cpp \
  'if (stay.leaves_laden) clear =' 'if (false) clear ='
fault parking-in-any-empty-column paper-suffices/prioritized core/planners/paper/parking_column.cpp \
  'is_safe_parking_column<bool>(holds_a_load[col], is_exit[col])' '!holds_a_load[col]'
fault a-receipt-is-missed retrieval-complete/prioritized core/planners/shared/departures.cpp \
  'receipt_step(dropped.value, last_receipt_.value,' 'receipt_step(dropped.value, last_receipt_.value - 1,'
fault notice-off-by-one online/lookahead core/plan.cpp \
  'revealed < so_far.gone() + notice;' 'revealed <= so_far.gone() + notice;'
fault an-id-matters renaming/prioritized core/planners/paper/prioritized_retrieval.cpp \
  'if (!site_.fleet.is_idle(claim.robot) ||' 'if ((site_.now().value == 0 && claim.load == LoadId{0}) || !site_.fleet.is_idle(claim.robot) ||'
fault k-off-by-one local-test core/arrange/satisfaction.cpp \
  'turn, std::min(k, emptying.count())))' 'turn, std::min(k, emptying.count()) - 1))'
fault robustness-overstated robust-serves core/arrange/satisfaction.cpp \
  'turn - waited_for[turn] - 1);' 'turn - waited_for[turn]);'
fault no-trains tuned-search core/search/decisions.hpp \
  'gap.first, gap.first + 1);' 'gap.first + 1, gap.first + 1);' core/search/tuned_search.cpp
fault release-keeps-the-exit reservation-table core/search/reservations.cpp \
  'standing = {standing.from, kForever, standing.robot, standing.entry};' 'standing.to = kForever;'

# rule_off RULE ENUMERATOR FILE: the validator never reports the rule.
rule_off() {
  fault "$1-off" "rejects-$1" "validator/rules/$3" "found.add( Rule::$2," "if (false) found.add(Rule::$2,"
}

rule_off bounds Bounds motion.cpp
rule_off robot-collision RobotCollision motion.cpp
rule_off directional-collision DirectionalCollision motion.cpp
rule_off jump Jump motion.cpp
rule_off load-collision LoadCollision handling.cpp
rule_off pick Pick handling.cpp
rule_off drop Drop handling.cpp
rule_off conveyor-batch ConveyorBatch conveyor.cpp
rule_off conveyor-clearance ConveyorClearance conveyor.cpp
rule_off conveyor-order ConveyorOrder conveyor.cpp
rule_off conveyor-reach ConveyorReach conveyor.cpp
rule_off conveyor-rate ConveyorRate conveyor.cpp
rule_off goal Goal goal.cpp
rule_off instance Instance instance.cpp
