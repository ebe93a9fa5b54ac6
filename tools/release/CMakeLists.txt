# What `cmake --install` and the Debian package hold. docs/install.md lists it.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
include(public_headers.cmake)

set(programs gridproof-validate)
set(libraries gridproof_traces gridproof_validator)
set(entry_headers traces/errors.hpp traces/json/read.hpp traces/json/write.hpp validator/validate.hpp)
if(NOT GRIDPROOF_VALIDATOR_ONLY)
  list(APPEND programs gridproof)
  list(APPEND libraries gridproof_core)
  list(APPEND entry_headers core/arrange/arrange.hpp core/controller.hpp core/plan.hpp core/run/executor.hpp)
endif()

# Programs, each with a manual page and a completion script made from its own --help.
install(TARGETS ${programs})
set(generated "")
foreach(program IN LISTS programs)
  set(manual ${CMAKE_CURRENT_BINARY_DIR}/${program}.1)
  set(completion ${CMAKE_CURRENT_BINARY_DIR}/${program}.bash)
  add_custom_command(OUTPUT ${manual} ${completion}
                     COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/manual $<TARGET_FILE:${program}> > ${manual}
                     COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/completion $<TARGET_FILE:${program}> > ${completion}
                     DEPENDS ${program} manual completion help.bash
                     COMMENT "Writing the manual page and completion of ${program}" VERBATIM)
  list(APPEND generated ${manual} ${completion})
  install(FILES ${manual} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${completion} DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME ${program})
endforeach()
# That runs each program some hundred times, which is slow under the sanitizers.
if(NOT GRIDPROOF_SANITIZE)
  add_custom_target(gridproof_manuals ALL DEPENDS ${generated})
endif()

# Only `./dev theorems` makes the proved checker, since it needs Coq.
if(NOT GRIDPROOF_VALIDATOR_ONLY)
  install(PROGRAMS ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/gridproof-verified TYPE BIN OPTIONAL)
  install(FILES ${PROJECT_SOURCE_DIR}/proofs/theorems/Specification.v ${PROJECT_SOURCE_DIR}/proofs/theorems/Statements.v
          DESTINATION ${CMAKE_INSTALL_DATADIR}/gridproof/theorems)
endif()

install(DIRECTORY ${PROJECT_SOURCE_DIR}/traces/examples ${PROJECT_SOURCE_DIR}/traces/schemas
        DESTINATION ${CMAKE_INSTALL_DATADIR}/gridproof)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)

# Libraries, for find_package(gridproof).
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/gridproof)
install(TARGETS ${libraries} EXPORT gridproof-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT gridproof-targets NAMESPACE gridproof:: DESTINATION ${package_dir})
gridproof_install_headers(${entry_headers})
write_basic_package_version_file(gridproof-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES gridproof-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/gridproof-config-version.cmake
        DESTINATION ${package_dir})

include(debian.cmake)
