// The moment in the page's address, such as #phase=retrieval&step=120&robot=3, so that it can be passed on.

/** @typedef {import("./player.js").Player} Player */

/**
 * With no moment in the address, an invalid plan opens at its first violation.
 * @param {Player} player
 */
export function readAddress(player) {
  const fields = new URLSearchParams(location.hash.slice(1));
  if (location.hash.length <= 1 && player.plan.violations.length > 0) return player.showViolation(0);
  const phase = player.phases.find(({ name }) => name === fields.get("phase"));
  player.seek(Number(fields.get(player.plan.unit)), phase);
  const robot = parseInt(fields.get("robot") || "", 10);
  player.select({
    robot: player.phase.tracks[robot] ? robot : -1,
    load: player.plan.loads.names.indexOf(fields.get("load") || ""),
  });
  player.heat = fields.has("traffic");
}

/** @param {Player} player */
export function writeAddress({ phase, plan, shownTime, robot, load, heat }) {
  const fields = new URLSearchParams({ phase: phase.name, [plan.unit]: String(shownTime) });
  if (robot >= 0) fields.set("robot", String(robot));
  if (load >= 0) fields.set("load", plan.loads.names[load]);
  if (heat) fields.set("traffic", "on");
  if (location.hash !== `#${fields}`) history.replaceState(null, "", `#${fields}`);
}
