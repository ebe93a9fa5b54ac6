cmake_minimum_required(VERSION 3.25)
project(gridproof VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Plans, validates and proves multi-robot storage and retrieval on full grids")

option(GRIDPROOF_VALIDATOR_ONLY "Build gridproof-validate alone: no planners, Z3 or RapidCheck" OFF)
option(GRIDPROOF_TESTS "Build the tests" OFF)
option(GRIDPROOF_BENCHMARKS "Build the benchmarks" OFF)
option(GRIDPROOF_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(GRIDPROOF_UNITY "Compile each group of sources as one file" ON)
option(GRIDPROOF_WERROR "Treat compiler warnings as errors" OFF)

include(.cmake/compiler.cmake)
include(.cmake/libraries.cmake)
include(.cmake/layers.cmake)

add_subdirectory(traces)
add_subdirectory(validator)
if(NOT GRIDPROOF_VALIDATOR_ONLY)
  add_subdirectory(core)
  add_subdirectory(proofs)
  add_subdirectory(properties)
endif()
add_subdirectory(tools)

if(GRIDPROOF_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(GRIDPROOF_UNITY)
  include(.cmake/unity.cmake)
  gridproof_unite(${PROJECT_SOURCE_DIR})
endif()
