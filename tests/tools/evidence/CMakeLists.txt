gridproof_test(evidence gridproof::evidence pugixml::pugixml)
add_dependencies(test_evidence gridproof)
set_tests_properties(evidence PROPERTIES COST 3)  # the longest start first
