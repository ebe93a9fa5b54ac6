// JSON as the files of a folder hold it: keys stay in the order in which they were put.
#pragma once

#include <nlohmann/json.hpp>

#include "gridproof/evidence/request.hpp"

namespace gridproof::evidence {

using Json = nlohmann::ordered_json;

inline std::string text_of(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

/// The content of request.json.
Json json_of(const Request& request);

}  // namespace gridproof::evidence
