find_package(GTest REQUIRED)

# Helpers that several suites share.
file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(gridproof_test_support STATIC ${support_sources})
gridproof_expose_headers(gridproof_test_support tests)
target_link_libraries(gridproof_test_support PUBLIC gridproof::traces fmt::fmt range-v3::range-v3
                                                    nlohmann_json::nlohmann_json GTest::gmock GTest::gtest_main)
target_compile_definitions(gridproof_test_support PUBLIC GRIDPROOF_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                         GRIDPROOF_BIN_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
# Tests spend their time in the libraries, so their own code is compiled for speed of building.
target_compile_options(gridproof_test_support PUBLIC -O0 -Wno-conversion)

# gridproof_test(<name> <library>...): build/tests/test_<name>, from each *_test.cpp in the current folder.
function(gridproof_test name)
  file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE gridproof_test_support ${ARGN})
  set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  add_test(NAME ${name} COMMAND test_${name} --gtest_brief=1)
  set_tests_properties(${name} PROPERTIES TIMEOUT 900 ENVIRONMENT "RC_PARAMS=seed=1")
endfunction()

# Every folder with a CMakeLists.txt is a suite.
file(GLOB_RECURSE suites CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt)
list(FILTER suites INCLUDE REGEX "/")
list(FILTER suites EXCLUDE REGEX "(^|/)(fixtures|node_modules)/")
foreach(suite IN LISTS suites)
  get_filename_component(folder ${suite} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
