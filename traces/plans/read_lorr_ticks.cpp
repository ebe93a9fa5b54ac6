// The paths of League of Robot Runners 2026: segments of `[(tick,row,col,heading,counter):(F 3,W 1)]`.
#include <fmt/core.h>

#include <algorithm>

#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/plans/lorr.hpp"
#include "gridproof/traces/plans/scanner.hpp"

namespace gridproof::plans {
namespace {

Ticks::Segment read_segment_start(Scanner& text, Step tick) {
  const auto number = [&](std::string_view what, int least, int most, std::string_view after) {
    const int value = text.integer(what, least, most);
    text.expect(after);
    return value;
  };
  text.expect("[");
  text.expect("(");
  const Step stated{number("a tick", 0, INT32_MAX, ",")};
  const Cell cell{number("a row", -kMaxCoordinate, kMaxCoordinate, ","),
                  number("a column", -kMaxCoordinate, kMaxCoordinate, ",")};
  // The League counts headings from east.
  const auto heading = static_cast<Heading>((number("a heading", 0, 3, ",") + 1) % 4);
  return {stated, tick, {cell, heading}, number("a counter", 0, INT32_MAX, ")")};
}

void read_repeat(Scanner& text, Ticks::Path& path, Step& tick) {
  const std::size_t known =
      text.at_end() ? std::string_view::npos : std::string_view("FRCWT").find(text.rest().front());
  if (known == std::string_view::npos) text.fail_expecting("F, R, C, W or T");
  text.accept(text.rest().substr(0, 1));
  const Repeat repeat{"FRCWW"[known], text.integer("a number of ticks", 1, kMaxSteps - tick.value)};
  tick = tick + repeat.times;
  if (!path.letters.empty() && path.letters.back().letter == repeat.letter) {
    path.letters.back().times += repeat.times;
  } else {
    path.letters.push_back(repeat);
  }
}

Ticks::Path read_segments(const json::Value& value, Step& tick) try {
  const TextFile file{.text = std::string(value.string())};
  Scanner text(file);
  Ticks::Path path;
  while (!text.at_end() || text.next_line()) {
    const Ticks::Segment segment = read_segment_start(text, tick);
    text.expect(":");
    text.expect("(");
    if (!text.accept(")")) {
      do {
        read_repeat(text, path, tick);
      } while (text.accept(","));
      text.expect(")");
    }
    text.expect("]");
    if (path.segments.empty() || tick > segment.tick) path.segments.push_back(segment);
  }
  return path;
} catch (const InputError& error) {
  value.fail(error.parts().cause, error.parts().remedy);
}

/// The file's `errors` cover only its last tick, so this is all that shows an earlier refusal.
void note_refusals(const json::Value& requests, Plan& plan) {
  int robot = 0;
  int refused = 0;
  for (const json::Value request : requests.items()) {
    Step length;
    const auto& done = plan.imported->ticks->paths[static_cast<RobotId>(robot++)].letters;
    if (read_segments(request, length).letters != done) ++refused;
  }
  if (refused == 0) return;
  plan.notices.push_back(fmt::format(
      "For {} of the robots plannerPaths differs from actualPaths: the simulator refused some requests.",
      refused));
}

}  // namespace

void add_ticks(const json::Value& root, Plan& plan) {
  const int robots = plan.trace.instance.robots.count();
  Ticks& ticks = plan.imported->ticks.emplace();
  ticks.per_action = static_cast<int>(root.at("agentMaxCounter").integer(1, kMaxSteps));
  for (const json::Value path : list_for_team(root, "actualPaths", robots).items()) {
    Step length;
    ticks.paths.push_back(read_segments(path, length));
    if (ticks.paths.count() > 1 && length.value != ticks.length)
      path.fail(fmt::format("the path has {} ticks, but those before have {}", length.value, ticks.length),
                kCheckWhole);
    ticks.length = length.value;
  }
  if (root.find("plannerPaths")) note_refusals(list_for_team(root, "plannerPaths", robots), plan);
}

}  // namespace gridproof::plans
