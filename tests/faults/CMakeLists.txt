# Planting the faults takes a build, so the suite only tests that none has gone stale.
add_test(NAME faults_apply COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run --check)
