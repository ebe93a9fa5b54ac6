add_test(NAME cases COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/gridproof
                            ${CMAKE_CURRENT_SOURCE_DIR}/inputs)
