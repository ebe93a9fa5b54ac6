gridproof_test(proofs gridproof::proofs PkgConfig::z3)
set_tests_properties(proofs PROPERTIES COST 2)
