#include <nlohmann/json.hpp>

#include "gridproof/properties/report/formats.hpp"

namespace gridproof::properties {
namespace {

using Json = nlohmann::ordered_json;

Json json_of(const Counterexample& found) {
  // Seeds are text, since many readers of JSON round numbers past 2^53.
  Json json{{"kind", found.failure.kind},
            {"message", found.failure.message},
            {"case", found.index},
            {"instance", Json::parse(found.instance)},
            {"seed", std::to_string(found.shrunk.salt)}};
  if (!found.failure.detail.empty()) json["detail"] = found.failure.detail;
  if (!found.folder.empty()) json["folder"] = found.folder;
  if (!found.replay.empty()) json["replay"] = found.replay;
  if (!found.repeat.empty()) json["repeat"] = found.repeat;
  return json;
}

Json json_of(const PropertyReport& property) {
  Json json{{"name", property.name},
            {"planner", property.planner.empty() ? Json() : Json(property.planner)},
            {"statement", property.statement},
            {"status", name_of(property.status())},
            {"passed", property.passed},
            {"not_applicable", property.vacuous},
            {"paths", Json::object()}};
  for (const auto& [path, reach] : property.paths)
    json["paths"][path] = {{"cases", reach.cases}, {"times", reach.times}};
  if (property.counterexample) json["failure"] = json_of(*property.counterexample);
  if (property.reason) json["reason"] = *property.reason;
  return json;
}

Json json_of(const Spread& spread) {
  Json json{{"instances", spread.instances}, {"sizes", Json::object()}, {"corners", Json::object()}};
  for (const auto& [size, counts] : spread.sizes) {
    for (const auto& [value, count] : counts) json["sizes"][std::string(size)][std::to_string(value)] = count;
  }
  for (const auto& [corner, count] : spread.corners) json["corners"][std::string(corner)] = count;
  return json;
}

}  // namespace

std::string to_json(const Report& report) {
  Json json{
      {"format", "gridproof-check/1"},
      {"result", name_of(report.conclusion())},
      {"source", std::array{"random", "exhaustive", "replay"}.at(static_cast<std::size_t>(report.source))},
      {"seed", std::to_string(report.seed)},
      {"shard", {{"index", report.shard.index}, {"count", report.shard.count}}},
      {"cases_planned", report.cases_planned},
      {"cases_run", report.cases_run},
      {"stopped", report.stopped ? Json(*report.stopped) : Json()},
      {"properties", Json::array()},
      {"spread", json_of(report.spread)}};
  for (const PropertyReport& property : report.properties) json["properties"].push_back(json_of(property));
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace gridproof::properties
