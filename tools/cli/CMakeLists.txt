# The commands only call the libraries; optimising CLI11 would triple its compile time.
add_compile_options(-O0)

# A folder a group of commands. CLI11 is slow to compile, so the sources that see it are compiled together.
file(GLOB commands CONFIGURE_DEPENDS */*.cpp)
set(arguments ${commands} main.cpp)
list(FILTER arguments INCLUDE REGEX "${GRIDPROOF_SEES_CLI11}")
set_source_files_properties(${commands} PROPERTIES UNITY_GROUP commands)
set_source_files_properties(${arguments} PROPERTIES UNITY_GROUP arguments)

# What both programs have.
set(common ${commands})
list(FILTER common INCLUDE REGEX "/(shell|validation)/[^/]+$")
list(REMOVE_ITEM commands ${common})
add_library(gridproof_cli STATIC ${common})
gridproof_expose_headers(gridproof_cli cli)
target_compile_definitions(gridproof_cli PUBLIC GRIDPROOF_VERSION="${PROJECT_VERSION}")
target_link_libraries(gridproof_cli PUBLIC gridproof::validator fmt::fmt CLI11::CLI11 range-v3::range-v3
                                           nlohmann_json::nlohmann_json)

add_executable(gridproof-validate validate_main.cpp)
target_link_libraries(gridproof-validate PRIVATE gridproof_cli)
add_custom_target(programs)
add_dependencies(programs gridproof-validate)

if(NOT GRIDPROOF_VALIDATOR_ONLY)
  add_executable(gridproof main.cpp ${commands})
  target_link_libraries(gridproof PRIVATE gridproof_cli gridproof::evidence gridproof::viewer gridproof::bench)
  add_dependencies(programs gridproof)
endif()
