gridproof_test(validator gridproof::convert)
target_sources(test_validator PRIVATE reference.cpp wandering.cpp cases.cpp)
# The reference takes millions of steps in its search for plans.
set_source_files_properties(reference.cpp wandering.cpp PROPERTIES COMPILE_OPTIONS -O1)

# tests/validator/coverage sets this.
if(GRIDPROOF_COVERAGE)
  target_compile_options(gridproof_rules PRIVATE --coverage)
  target_compile_options(test_validator PRIVATE --coverage)
  target_link_options(gridproof_validator PUBLIC --coverage)
  # The rules throw nothing, and gcov would count the compiler's clean-up paths as their branches.
  file(GLOB rule_sources ${PROJECT_SOURCE_DIR}/validator/rules/*.cpp)
  set_source_files_properties(${rule_sources} TARGET_DIRECTORY gridproof_rules
                              PROPERTIES COMPILE_OPTIONS -fno-exceptions)
endif()
