# The arrows of docs/architecture.md: the layers that each layer may use.
set(GRIDPROOF_MAY_USE_traces "")
set(GRIDPROOF_MAY_USE_core traces)
set(GRIDPROOF_MAY_USE_validator traces)
set(GRIDPROOF_MAY_USE_proofs traces core validator)
set(GRIDPROOF_MAY_USE_properties traces core validator proofs)

# The sources that include CLI11.
set(GRIDPROOF_SEES_CLI11 "(arguments|/command_line|^main)\\.cpp$")

# Lets `target` and those who link it write #include "gridproof/<name>/..." for the current folder.
# No target has the source root on its include path, so an include against an arrow does not compile.
function(gridproof_expose_headers target name)
  set(root ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${root}/gridproof)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${root}/gridproof/${name} SYMBOLIC)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${root}>)
endfunction()

# gridproof_library(<name> [USES <layer>...] [LINKS <outside library>...])
# Makes gridproof::<name> from every source under the current folder.
function(gridproof_library name)
  cmake_parse_arguments(ARG "" "" "USES;LINKS" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(gridproof_${name} STATIC ${sources})
  add_library(gridproof::${name} ALIAS gridproof_${name})
  set_target_properties(gridproof_${name} PROPERTIES EXPORT_NAME ${name})
  target_compile_features(gridproof_${name} PUBLIC cxx_std_20)
  gridproof_expose_headers(gridproof_${name} ${name})
  if(NOT name MATCHES "^(traces|core|validator)$")
    target_compile_options(gridproof_${name} PRIVATE ${GRIDPROOF_COLD_OPTIONS})
    # Most of their time goes on the same few headers.
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${name})
  endif()
  foreach(layer IN LISTS ARG_USES)
    if(DEFINED GRIDPROOF_MAY_USE_${name} AND NOT layer IN_LIST GRIDPROOF_MAY_USE_${name})
      message(FATAL_ERROR "${name} may not use ${layer}: see docs/architecture.md")
    endif()
    target_link_libraries(gridproof_${name} PUBLIC gridproof::${layer})
  endforeach()
  target_link_libraries(gridproof_${name} PRIVATE fmt::fmt $<BUILD_INTERFACE:range-v3::range-v3> ${ARG_LINKS})
endfunction()
