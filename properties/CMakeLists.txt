gridproof_library(properties USES traces core validator proofs LINKS rapidcheck nlohmann_json::nlohmann_json)
