# proofs/theorems/build makes the program that these try. It holds no C++ for a sanitizer to watch.
if(NOT GRIDPROOF_SANITIZE)
  add_test(NAME verified COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/verified_test.py
                                 ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/gridproof-verified)
  add_test(NAME theorems COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run ${PROJECT_BINARY_DIR})
endif()
