# With GRIDPROOF_FIRST_BUILD, gridproof alone is made, from a few large units. That takes two thirds of the time, since
# much of a small unit's goes on headers and templates that others have too. But an edit recompiles a whole layer.
# No two files of a layer, or of the tools, may give one name to different things in their unnamed namespaces.

# Sets `result` to those sources of `target` that can share a unit: not generated, and with no settings of their own.
function(gridproof_plain_sources result target)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  foreach(source IN LISTS sources)
    foreach(setting GENERATED COMPILE_DEFINITIONS)
      get_source_file_property(value ${source} TARGET_DIRECTORY ${target} ${setting})
      if(value)
        list(REMOVE_ITEM sources ${source})
      endif()
    endforeach()
  endforeach()
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

function(gridproof_move_sources from to group)
  get_target_property(rest ${from} SOURCES)
  list(REMOVE_ITEM rest ${ARGN})
  if(NOT rest)
    set(rest ${PROJECT_BINARY_DIR}/empty.cpp)
    file(CONFIGURE OUTPUT ${rest} CONTENT "")
  endif()
  set_target_properties(${from} PROPERTIES SOURCES "${rest}")
  target_sources(${to} PRIVATE ${ARGN})
  set_source_files_properties(${ARGN} TARGET_DIRECTORY ${to} PROPERTIES UNITY_GROUP ${group})
endfunction()

foreach(layer traces validator core properties)
  gridproof_plain_sources(sources gridproof_${layer})
  set_source_files_properties(${sources} TARGET_DIRECTORY gridproof_${layer} PROPERTIES UNITY_GROUP ${layer})
endforeach()

# The tools are one unit, but for what sees CLI11.
# It links no library, and so waits for no generated file: as the longest job, it must start first.
add_library(gridproof_tools OBJECT)
set_target_properties(gridproof_tools PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
target_compile_options(gridproof_tools PRIVATE ${GRIDPROOF_COLD_OPTIONS})
target_link_libraries(gridproof PRIVATE gridproof_tools)
gridproof_plain_sources(common gridproof_cli)
list(FILTER common INCLUDE REGEX "${GRIDPROOF_SEES_CLI11}")
gridproof_move_sources(gridproof_cli gridproof arguments ${common})
foreach(tool gridproof_convert gridproof_viewer gridproof_evidence gridproof_bench gridproof_cli gridproof)
  gridproof_plain_sources(sources ${tool})
  list(FILTER sources EXCLUDE REGEX "${GRIDPROOF_SEES_CLI11}")
  gridproof_move_sources(${tool} gridproof_tools tools ${sources})
  target_include_directories(gridproof_tools PRIVATE $<TARGET_PROPERTY:${tool},INCLUDE_DIRECTORIES>)
  target_compile_definitions(gridproof_tools PRIVATE $<TARGET_PROPERTY:${tool},COMPILE_DEFINITIONS>)
endforeach()

# The tools' unit has the code of nlohmann/json already.
gridproof_move_sources(gridproof_traces gridproof_tools tools ${PROJECT_SOURCE_DIR}/traces/json/syntax.cpp)
gridproof_move_sources(gridproof_validator gridproof_tools tools ${PROJECT_SOURCE_DIR}/validator/explain/report_json.cpp)
gridproof_move_sources(gridproof_properties gridproof_tools tools ${PROJECT_SOURCE_DIR}/properties/report/json.cpp)

# The libraries are no longer whole.
set_target_properties(gridproof-validate example_controller example_executor PROPERTIES EXCLUDE_FROM_ALL ON)
