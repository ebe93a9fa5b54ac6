# Of the evidence library only its parsers are built, which spares the fuzz build the planners and Z3.
set(borrowed tools/evidence/folder/hashes.cpp tools/evidence/request.cpp tools/evidence/edition.cpp
             properties/outside/shell.cpp)
list(TRANSFORM borrowed PREPEND ${PROJECT_SOURCE_DIR}/)
add_library(fuzz_targets STATIC targets.cpp ${borrowed})
target_include_directories(fuzz_targets PUBLIC ${PROJECT_BINARY_DIR}/include/tests
                           PRIVATE ${PROJECT_BINARY_DIR}/include/evidence ${PROJECT_BINARY_DIR}/include/properties)
target_compile_definitions(fuzz_targets PRIVATE GRIDPROOF_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(fuzz_targets PRIVATE -O0)
target_link_libraries(fuzz_targets PUBLIC gridproof::convert PRIVATE fmt::fmt nlohmann_json::nlohmann_json
                                   OpenSSL::Crypto)

gridproof_test(fuzz fuzz_targets)

# tests/fuzz/run sets this, and compiles the libraries for libFuzzer too.
if(GRIDPROOF_FUZZ)
  add_executable(fuzzer fuzzer.cpp)
  target_link_libraries(fuzzer PRIVATE fuzz_targets)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()
