// The moment in words: for the selection panel, and for the tip under the pointer.
import { HEADINGS, Where } from "./data.js";
import { counted, grouped } from "./dom.js";
import { GROUND_WORDS } from "./floor.js";
import { heatOf } from "./heat.js";
import { DEED_WORDS } from "./track.js";

/** @typedef {import("./player.js").Player} Player */
/** @typedef {{title: string, terms: [string, string][]}} Description */

/** @param {{row: number, col: number}} place */
function cellWords({ row, col }) {
  return `(${Math.round(row)}, ${Math.round(col)})`;
}

/**
 * @param {Player} player
 * @param {number} robot
 * @returns {Description}
 */
function describeRobot(player, robot) {
  const { floor, phase, plan, scene, time } = player;
  const track = phase.tracks[robot];
  const state = scene.robots[robot];
  const facing = floor.headings ? `, facing ${HEADINGS[(Math.round(state.heading) + 4) % 4]}` : "";
  /** @type {[string, string][]} */
  const terms = [["On", state.present ? cellWords(state) + facing : "no cell: it has left the map"]];
  if (plan.kind !== "paths") terms.push(["Carries", plan.loads.names[state.load] || "nothing"]);
  const goal = floor.goals[robot];
  if (goal) terms.push(["Goal", cellWords({ row: goal[0], col: goal[1] })]);
  const broken = player.violationsNow().filter(({ robots }) => robots.includes(robot));
  const faults = [...new Set(broken.map(({ rule }) => `✕ ${rule}`))];
  if (time > 0) terms.push(["Now", [DEED_WORDS[track.deedAt(time)], ...faults].join("  ")]);
  if (phase.length > 0) {
    terms.push(["Busy", `${phase.clock.span(track.busy)} (${Math.round(100 * track.busy / phase.length)}%)`]);
  }
  return { title: `Robot ${robot}`, terms };
}

/** @param {import("./phase.js").LoadState} load */
function whereWords(load) {
  switch (load.where) {
    case Where.NOT_ARRIVED: return "not yet arrived";
    case Where.ON_CONVEYOR: return "on the conveyor";
    case Where.RESTING: return `at rest on ${cellWords(load)}`;
    case Where.CARRIED: return `carried by robot ${load.robot} on ${cellWords(load)}`;
    default: return "gone";
  }
}

/**
 * @param {import("./clock.js").Clock} clock
 * @param {number} wanted A release or a due.
 * @param {number | null} actual When the push or the receipt starts.
 * @param {string} verb
 */
function timeWords(clock, wanted, actual, verb) {
  if (actual === null) return `${clock.moment(wanted)}, never ${verb}`;
  const lag = clock.span(Math.abs(actual - wanted));
  const how = lag === "0 s" ? "on time" : `${lag} ${actual > wanted ? "later" : "early"}`;
  return `${clock.moment(wanted)}, ${verb} ${how}`;
}

/**
 * @param {Player} player
 * @param {number} load
 * @returns {Description}
 */
function describeLoad({ phase, plan, scene }, load) {
  const { names, cells, arrival, departure } = plan.loads;
  const { clock, stream } = phase;
  /** @param {number[]} order */
  const rank = (order) => `number ${grouped(order.indexOf(load) + 1)} of ${grouped(order.length)}`;
  /** @type {[string, string][]} */
  const terms = [["Now", whereWords(scene.loads[load])]];
  if (cells[load]) terms.push(["Its cell", cellWords({ row: cells[load][0], col: cells[load][1] })]);
  if (stream) {
    const [release, due] = [stream.release[load], stream.due[load]];
    const { push, receipt } = phase.conveyorTimes(load);
    terms.push(["Arrives", release === null ? "it is stock" : timeWords(clock, release, push, "pushed")]);
    terms.push(["Due", due === null ? "it stays" : timeWords(clock, due, receipt, "received")]);
  } else {
    if (arrival.length > 0) terms.push(["Arrives", rank(arrival)]);
    terms.push(["Departs", rank(departure)]);
  }
  return { title: `Load ${names[load]}`, terms };
}

/**
 * @param {Player} player
 * @returns {Description}
 */
function describeFloor({ floor, phase, plan: { loads: { names, departure } }, scene }) {
  if (names.length === 0) return { title: "Click a robot to see its route", terms: [] };
  const counts = Object.values(Where).map(() => 0);
  for (const { where } of scene.loads) ++counts[where];
  const present = counts[Where.RESTING] + counts[Where.CARRIED];
  const fill = Math.round(100 * present / Math.max(floor.storageCount, 1));
  /** @type {[string, string][]} */
  const terms = [
    ["To come", grouped(counts[Where.NOT_ARRIVED] + counts[Where.ON_CONVEYOR])],
    ["On the floor", `${grouped(present)} (${fill}% full), ${grouped(counts[Where.CARRIED])} carried`],
    ["Gone", grouped(counts[Where.GONE])],
  ];
  const next = departure.find((load) => scene.loads[load].where !== Where.GONE);
  if (next !== undefined && phase.name !== "storage") {
    const due = phase.stream ? `, due ${phase.clock.moment(Number(phase.stream.due[next]))}` : "";
    terms.push(["Next out", names[next] + due]);
  }
  return { title: "Click a robot or a load", terms };
}

/** @param {Player} player */
export function describeSelection(player) {
  if (player.robot >= 0) return describeRobot(player, player.robot);
  return player.load >= 0 ? describeLoad(player, player.load) : describeFloor(player);
}

/**
 * Empty where there is nothing.
 * @param {Player} player
 * @param {number} row
 * @param {number} col
 */
export function describeCell(player, row, col) {
  const { floor, plan: { loads: { names } } } = player;
  const ground = floor.at(row, col);
  const { robots, loads } = player.occupants(row, col);
  if (!ground && loads.length === 0) return "";
  const lines = [
    ground ? `${cellWords({ row, col })} ${GROUND_WORDS[ground]}`.trim() : "Conveyor",
    ...robots.map((robot) => `Robot ${robot}`),
    ...loads.map((load) => `Load ${names[load]}`),
  ];
  if (player.heat && ground) {
    lines.push(`Entered ${counted(heatOf(player.phase).at(row, col), "time")}`);
  }
  return lines.join("\n");
}
