# Of the evidence library only its parsers are built, which spares the fuzz build the planners and Z3.
add_library(fuzz_targets STATIC targets.cpp ${PROJECT_SOURCE_DIR}/tools/evidence/folder/hashes.cpp
                                ${PROJECT_SOURCE_DIR}/tools/evidence/request.cpp)
target_include_directories(fuzz_targets PUBLIC ${PROJECT_BINARY_DIR}/include/tests
                                        PRIVATE ${PROJECT_BINARY_DIR}/include/evidence)
target_link_libraries(fuzz_targets PUBLIC gridproof::convert PRIVATE fmt::fmt nlohmann_json::nlohmann_json
                                   OpenSSL::Crypto)

gridproof_test(fuzz fuzz_targets)

# tests/fuzz/run sets this, and compiles the libraries for libFuzzer too.
if(GRIDPROOF_FUZZ)
  add_executable(fuzzer fuzzer.cpp)
  target_link_libraries(fuzzer PRIVATE fuzz_targets)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()
