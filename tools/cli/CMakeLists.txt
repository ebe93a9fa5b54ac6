# The commands only call the libraries; optimising CLI11 would triple its compile time.
add_compile_options(-O0)

# CLI11 is slow to compile, so the sources that see it are compiled together: those of gridproof-validate, and the rest.
file(GLOB sees_cli11 CONFIGURE_DEPENDS */*arguments.cpp shell/command_line.cpp)
set(for_both ${sees_cli11})
list(FILTER for_both INCLUDE REGEX "/(shell|validation)/[^/]+$")
set(for_gridproof ${sees_cli11} main.cpp)
list(REMOVE_ITEM for_gridproof ${for_both})
set_source_files_properties(${sees_cli11} main.cpp PROPERTIES UNITY_GROUP arguments)

# One folder a group of commands.
function(gridproof_commands group)
  file(GLOB sources CONFIGURE_DEPENDS ${group}/*.cpp)
  list(REMOVE_ITEM sources ${sees_cli11})
  add_library(gridproof_cli_${group} STATIC ${sources})
  target_link_libraries(gridproof_cli_${group} PUBLIC gridproof::traces fmt::fmt range-v3::range-v3
                                                      nlohmann_json::nlohmann_json)
  foreach(used IN LISTS ARGN)
    if(TARGET gridproof_${used})
      target_link_libraries(gridproof_cli_${group} PUBLIC gridproof_${used})
    endif()
  endforeach()
endfunction()

gridproof_commands(shell)
gridproof_expose_headers(gridproof_cli_shell cli)
target_compile_definitions(gridproof_cli_shell PUBLIC GRIDPROOF_VERSION="${PROJECT_VERSION}")

gridproof_commands(validation cli_shell validator)
add_library(gridproof_cli_arguments STATIC ${for_both})
target_link_libraries(gridproof_cli_arguments PUBLIC gridproof_cli_validation CLI11::CLI11)
add_executable(gridproof-validate validate_main.cpp)
target_link_libraries(gridproof-validate PRIVATE gridproof_cli_arguments)

if(NOT GRIDPROOF_VALIDATOR_ONLY)
  gridproof_commands(arranging cli_shell core proofs)
  gridproof_commands(planning cli_arranging validator convert)
  gridproof_commands(converting cli_validation convert core)
  gridproof_commands(simulating cli_validation convert core)
  gridproof_commands(proving cli_arranging cli_validation proofs convert)
  gridproof_commands(checking cli_shell properties proofs viewer)
  gridproof_commands(viewing cli_validation viewer)
  gridproof_commands(certifying cli_validation cli_checking evidence)
  gridproof_commands(benchmarking cli_shell bench)

  add_executable(gridproof ${for_gridproof})
  target_link_libraries(gridproof PRIVATE gridproof_cli_planning gridproof_cli_proving gridproof_cli_viewing
                                          gridproof_cli_certifying gridproof_cli_benchmarking gridproof_cli_converting
                                          gridproof_cli_simulating gridproof_cli_arguments)
endif()

add_custom_target(programs)
add_dependencies(programs gridproof-validate)
if(TARGET gridproof)
  add_dependencies(programs gridproof)
endif()
