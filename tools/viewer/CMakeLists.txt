gridproof_library(viewer USES convert LINKS nlohmann_json::nlohmann_json)

file(GLOB player CONFIGURE_DEPENDS player/*)
set(assets ${CMAKE_CURRENT_BINARY_DIR}/assets.cpp)
add_custom_command(OUTPUT ${assets}
                   COMMAND ${CMAKE_COMMAND} -DPLAYER=${CMAKE_CURRENT_SOURCE_DIR}/player -DOUTPUT=${assets}
                           -P ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake
                   DEPENDS embed.cmake ${player} COMMENT "Embedding the player" VERBATIM)
target_sources(gridproof_viewer PRIVATE ${assets})
set_source_files_properties(${assets} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
