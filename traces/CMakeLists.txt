gridproof_library(traces LINKS simdjson::simdjson pugixml::pugixml LibArchive::LibArchive ZLIB::ZLIB yaml Threads::Threads
                  $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> $<BUILD_INTERFACE:date::date>)
