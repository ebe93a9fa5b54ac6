gridproof_test(properties gridproof::properties)
add_dependencies(test_properties gridproof)

add_executable(toy_solver toy_solver/main.cpp)
target_compile_features(toy_solver PRIVATE cxx_std_20)
if(NOT GRIDPROOF_SANITIZE)
  # The tests start it thousands of times.
  target_link_options(toy_solver PRIVATE -static-libstdc++ -static-libgcc)
endif()
add_dependencies(test_properties toy_solver)
if(TARGET benchmark_check)
  add_dependencies(benchmark_check toy_solver)
endif()
