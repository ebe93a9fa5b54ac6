gridproof_library(evidence USES traces core validator convert proofs properties LINKS OpenSSL::Crypto PkgConfig::z3)
find_path(mustache_headers kainjow/mustache.hpp REQUIRED)
target_include_directories(gridproof_evidence SYSTEM PRIVATE ${mustache_headers})
target_link_libraries(gridproof_evidence PUBLIC nlohmann_json::nlohmann_json)

# RapidCheck has no version of its own, so the package's stands in.
execute_process(COMMAND dpkg-query --show [[--showformat=${Version}]] librapidcheck-dev
                OUTPUT_VARIABLE rapidcheck_version ERROR_QUIET)
if(NOT rapidcheck_version)
  set(rapidcheck_version unknown)
endif()
set(definitions
    GRIDPROOF_RELEASE="${PROJECT_VERSION}"
    GRIDPROOF_COMPILER="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
    GRIDPROOF_RAPIDCHECK="${rapidcheck_version}"
    GRIDPROOF_SIMDJSON="${simdjson_VERSION}"
    GRIDPROOF_NLOHMANN="${nlohmann_json_VERSION}"
    GRIDPROOF_PUGIXML="${pugixml_VERSION}"
    GRIDPROOF_FMT="${fmt_VERSION}"
    GRIDPROOF_RANGES="${range-v3_VERSION}"
    GRIDPROOF_CLI11="${CLI11_VERSION}")
set_source_files_properties(build.cpp PROPERTIES COMPILE_DEFINITIONS "${definitions}"
                                                 INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR})

# Runs in every build, but touches the header, which only build.cpp includes, only when it changes.
set(stamp ${CMAKE_CURRENT_BINARY_DIR}/source_stamp.hpp)
add_custom_target(gridproof_source_stamp BYPRODUCTS ${stamp} COMMENT "Noting the commit" VERBATIM
                  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DHEADER=${stamp}
                          -P ${CMAKE_CURRENT_SOURCE_DIR}/source_stamp.cmake)
add_dependencies(gridproof_evidence gridproof_source_stamp)

# The editions, and the files on the proved checker that a folder encloses.
file(GLOB_RECURSE embedded CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} editions/*)
list(APPEND embedded proofs/theorems/Specification.v proofs/theorems/Statements.v)
list(TRANSFORM embedded PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE embedded_paths)
set(assets ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
add_custom_command(OUTPUT ${assets}
                   COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} "-DFILES=${embedded}" -DOUTPUT=${assets}
                           -P ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake
                   DEPENDS embed.cmake ${embedded_paths} COMMENT "Embedding the editions" VERBATIM)
target_sources(gridproof_evidence PRIVATE ${assets})
set_source_files_properties(${assets} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
