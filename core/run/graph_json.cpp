#include <fmt/format.h>

#include <iterator>

#include "gridproof/core/run/graph.hpp"
#include "gridproof/traces/json/text.hpp"

namespace gridproof::core {
namespace {

/// The words of the action log.
std::string_view word_for(const Operation& operation) {
  if (operation.kind == Operation::Kind::Push) return "push";
  if (operation.kind == Operation::Kind::Receipt) return "receive";
  switch (operation.action) {
    case Action::Clockwise: return "cw";
    case Action::CounterClockwise: return "ccw";
    case Action::Pick: return "pick";
    case Action::Drop: return "drop";
    default: return "forward";
  }
}

void write_node(std::string& text, const PrecedenceGraph& graph, int id, const PerLoad<LoadName>& loads) {
  const PrecedenceGraph::Node& node = graph.nodes[id];
  const auto out = std::back_inserter(text);
  fmt::format_to(out, R"({{"id": {}, "action": "{}")", id,
                 node.operation ? word_for(*node.operation) : "join");
  if (node.operation) {
    fmt::format_to(out, R"(, "phase": "{}", "step": {})", name_of(node.phase), node.step.value);
    if (node.robot()) fmt::format_to(out, R"(, "robot": {})", index_of(*node.robot()));
    if (const auto load = node.operation->load) text += R"(, "load": )" + json::name_literal(loads[*load]);
    fmt::format_to(out, R"(, "cell": [{}, {}])", node.from.row, node.from.col);
    if (node.to != node.from) fmt::format_to(out, R"(, "to": [{}, {}])", node.to.row, node.to.col);
    if (node.earliest.value > 0) text += R"(, "not_before": )" + graph.not_before(node).text();
  }
  text += '}';
}

}  // namespace

std::string to_json(const PrecedenceGraph& graph, const PerLoad<LoadName>& loads) {
  const std::string start = to_text(graph.start_time);
  std::string text = fmt::format(
      "{{\n  \"format\": \"gridproof-graph/1\",\n  \"robots\": {},\n  \"start_time\": {},\n  \"nodes\": [",
      graph.robots, graph.start_time.kind == ClockTime::Kind::Plain ? start : json::string_literal(start));
  for (int id = 0; id < std::ssize(graph.nodes); ++id) {
    text += id > 0 ? ",\n    " : "\n    ";
    write_node(text, graph, id, loads);
  }
  text += "\n  ],\n  \"edges\": [";
  std::string_view comma;
  for (const auto& [from, to, kind] : graph.edges) {
    fmt::format_to(std::back_inserter(text), "{}\n    [{}, {}, \"{}\"]", std::exchange(comma, ","), from, to,
                   name_of(kind));
  }
  return text + "\n  ]\n}\n";
}

}  // namespace gridproof::core
