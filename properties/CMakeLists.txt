gridproof_library(properties USES traces core validator proofs LINKS rapidcheck nlohmann_json::nlohmann_json)

# The properties change more often than what runs them.
file(GLOB catalogue CONFIGURE_DEPENDS catalogue/*.cpp damage/*.cpp)
set_source_files_properties(${catalogue} PROPERTIES UNITY_GROUP catalogue)
