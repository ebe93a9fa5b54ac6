// The keys to the floor and the timeline, drawn by the code that draws those.
import { Brush } from "./brush.js";
import { byId, freshContext, make } from "./dom.js";
import { GROUND_WORDS } from "./floor.js";
import { GROUND_COLOURS } from "./ground.js";
import { SHADES, STAYING } from "./shades.js";
import { drawDeed } from "./timeline.js";
import { Deed } from "./track.js";

/** @typedef {[string, (brush: Brush) => void]} Entry */
/** @typedef {import("./player.js").Player} Player */

const ICON = 24;
const MIDDLE = ICON / 2;

/**
 * Only what this plan has.
 * @param {Player} player
 * @returns {Entry[]}
 */
function floorEntries({ floor, plan: { loads, violations } }) {
  /** @type {(name: string, shade: import("./shades.js").Shade) => Entry} */
  const load = (name, shade) => [name, (brush) => brush.restingLoad(MIDDLE, MIDDLE, shade)];
  /** @type {Entry[]} */
  const entries = [["robot", (brush) => brush.robot(MIDDLE, MIDDLE, floor.headings ? 1 : null, false)]];
  if (loads.names.length > 0) {
    entries.push(["carrying", (brush) => {
      brush.robot(MIDDLE, MIDDLE, 1, false);
      brush.carriedLoad(MIDDLE, MIDDLE);
    }], ["beneath a load", (brush) => {
      brush.restingLoad(MIDDLE, MIDDLE, SHADES[0]);
      brush.robot(MIDDLE, MIDDLE, 1, true);
    }], load("leaves soon", SHADES[SHADES.length - 1]), load("leaves last", SHADES[0]));
  }
  if (loads.departure.length < loads.names.length) entries.push(load("stays", STAYING));
  if (floor.goals.length > 0) {
    entries.push(["goal", (brush) => brush.target(MIDDLE, MIDDLE, brush.palette.quiet)]);
  }
  for (const letter of floor.letters.filter((each) => each !== ".")) {
    entries.push([GROUND_WORDS[letter], (brush) => {
      brush.square(MIDDLE, MIDDLE, brush.size);
      brush.fill(brush.palette[GROUND_COLOURS[letter]]);
      if ("IOD".includes(letter)) brush.dock(MIDDLE, MIDDLE, letter, 2);
    }]);
  }
  if (violations.length > 0) {
    entries.push(["violation", (brush) => new Brush(brush.context, brush.palette, 12).alarm(MIDDLE, MIDDLE)]);
  }
  return entries;
}

/**
 * @param {Player} player
 * @returns {Entry[]}
 */
function timelineEntries({ floor, plan }) {
  /** @type {(name: string, deed: number, laden: boolean) => Entry} */
  const entry = (name, deed, laden) => [
    name,
    (brush) => drawDeed(brush, deed, laden, { x: MIDDLE - 7, y: MIDDLE, width: 14 }),
  ];
  const motion = [entry("drives", Deed.MOVE, false)];
  if (floor.headings) motion.push(entry("turns", Deed.TURN, false));
  if (plan.loads.names.length === 0) return motion;
  return [
    ...motion,
    entry("carries", Deed.MOVE, true),
    entry("lifts", Deed.LIFT, true),
    entry("sets down", Deed.DROP, false),
  ];
}

/**
 * @param {Player} player
 * @param {import("./brush.js").Palette} palette
 */
export function drawLegends(player, palette) {
  /** @param {Entry} entry */
  const item = ([name, draw]) => {
    const canvas = make("canvas");
    canvas.style.width = canvas.style.height = `${ICON}px`;
    draw(new Brush(freshContext(canvas, ICON, ICON), palette, ICON - 6));
    return make("li", canvas, name);
  };
  byId("floor-key").replaceChildren(...floorEntries(player).map(item));
  byId("timeline-key").replaceChildren(...timelineEntries(player).map(item));
}
