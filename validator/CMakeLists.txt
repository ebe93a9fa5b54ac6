gridproof_library(validator USES traces LINKS $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# All that a verdict depends on is in rules/. It is compiled apart, and of this layer it sees only itself and the
# three installed headers, so an include of explain/ does not compile there.
set(root ${PROJECT_BINARY_DIR}/include/rules)
file(MAKE_DIRECTORY ${root}/gridproof/validator)
foreach(seen rules rule.hpp verdict.hpp validate.hpp)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${seen} ${root}/gridproof/validator/${seen} SYMBOLIC)
endforeach()

get_target_property(trusted gridproof_validator SOURCES)
set(others ${trusted})
list(FILTER trusted INCLUDE REGEX "/validator/rules/[^/]+$")
list(REMOVE_ITEM others ${trusted})
add_library(gridproof_rules OBJECT ${trusted})
target_include_directories(gridproof_rules PRIVATE ${root})
target_link_libraries(gridproof_rules PRIVATE gridproof::traces fmt::fmt)
# Packing a cell's row and column into a vector register lengthens the path to each address.
target_compile_options(gridproof_rules PRIVATE -fno-tree-slp-vectorize)
set_target_properties(gridproof_rules PROPERTIES UNITY_BUILD ${GRIDPROOF_UNITY} UNITY_BUILD_BATCH_SIZE 0)
set_target_properties(gridproof_validator PROPERTIES SOURCES "${others};$<TARGET_OBJECTS:gridproof_rules>")

# A report is written once, and its library is slow to optimise.
set_source_files_properties(explain/report_json.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                                                               COMPILE_OPTIONS "${GRIDPROOF_COLD_OPTIONS}")
