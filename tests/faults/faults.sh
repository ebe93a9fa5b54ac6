# shellcheck shell=bash
# The faults that tests/faults/run plants.
#
#   fault NAME PROPERTY FILE OLD NEW [SOURCE]
#
# PROPERTY must catch it: a name or a group, with "/planner" for one planner. OLD is replaced by NEW throughout FILE;
# a space in OLD matches any white space, or none. In NEW, FAULT is true only while this fault is being tried, and
# otherwise NEW must do what OLD did. For a header, SOURCE is what to recompile.

fault no-directional-check complete/prioritized core/search/decisions.hpp \
  'return way == heading ||' 'return FAULT || way == heading ||' core/search/tuned_search.cpp
fault early-push storage-complete/prioritized core/planners/shared/arrivals.cpp \
  'first_push(batch == 0 ?' 'first_push(FAULT || batch == 0 ?'
fault push-not-reserved storage-complete/lookahead core/search/reservations.cpp \
  'reserve_push(Cell cell, Step step) {' 'reserve_push(Cell cell, Step step) { if (FAULT) return;'
fault drop-on-a-route complete/prioritized core/search/reservations.cpp \
  'stay.hold(), stay.leaves_laden)' 'stay.hold(), stay.leaves_laden && !FAULT)'
fault parking-in-any-empty-column paper-suffices/prioritized core/planners/paper/parking_column.cpp \
  'holds_a_load[col], is_exit[col])' 'holds_a_load[col], is_exit[col] && !FAULT)'
fault a-receipt-is-missed retrieval-complete/prioritized core/planners/shared/departures.cpp \
  'receipt_step(dropped.value, last_receipt_.value,' 'receipt_step(dropped.value, last_receipt_.value - FAULT,'
fault notice-off-by-one online/lookahead core/plan.cpp \
  'so_far.gone() + notice' 'so_far.gone() + notice + FAULT'
fault an-id-matters renaming/prioritized core/planners/paper/prioritized_retrieval.cpp \
  'if (!site_.fleet.is_idle(claim.robot) ||' \
  'if ((FAULT && site_.now().value == 0 && claim.load == LoadId{0}) || !site_.fleet.is_idle(claim.robot) ||'
fault k-off-by-one local-test core/arrange/satisfaction.cpp \
  'turn, std::min(k, emptying.count())' 'turn, std::min(k, emptying.count()) - FAULT'
fault robustness-overstated robust-serves core/arrange/satisfaction.cpp \
  'turn - waited_for[turn] - 1' 'turn - waited_for[turn] - 1 + FAULT'
fault no-trains tuned-search core/search/decisions.hpp \
  'gap.first, gap.first + 1);' 'gap.first + FAULT, gap.first + 1);' core/search/tuned_search.cpp
fault release-keeps-the-exit reservation-table core/search/reservations.cpp \
  'standing = {standing.from, kForever,' 'if (FAULT) standing.to = kForever; else standing = {standing.from, kForever,'
fault parking-not-undone provisional core/planners/shared/provisional.cpp \
  'revision.undo();' 'if (!FAULT) revision.undo();'

for kind in robot cell dock receipt batch phase; do
  fault "no-$kind-edges" run-valid core/run/graph.cpp \
    'void add_edge(int from, int to, Precedence kind) {' \
    "void add_edge(int from, int to, Precedence kind) { if (FAULT && kind == Precedence::${kind^}) return;"
done

# The validator never reports the rule.
for rule in bounds robot-collision directional-collision load-collision pick drop goal instance jump overlap \
  conveyor-{batch,clearance,order,reach,rate,time}; do
  fault "$rule-off" "rejects-$rule" validator/rules/findings.cpp \
    'if (full()) return;' "if (full()) return; if (FAULT && name_of(rule) == \"$rule\") return;"
done
