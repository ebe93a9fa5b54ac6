// The selected robot's route: boldly the trip that it is on, and faintly those before and after.
import { clamp } from "./numbers.js";
import { Deed } from "./track.js";

/** @typedef {import("./brush.js").Brush} Brush */
/** @typedef {import("./camera.js").Camera} Camera */
/** @typedef {import("./track.js").Track} Track */

/** Actions either side of the present; a robot on an imported map never ends a trip. */
const LONGEST_TRIP = 500;
const FAINT_ACTIONS = 150;

/**
 * The entries from one setting down to the next, round entry `now`.
 * @param {Track} track
 * @param {number} now
 */
function tripAt(track, now) {
  let [first, last] = [now, Math.min(now + 1, track.length - 1)];
  while (first > Math.max(0, now - LONGEST_TRIP) && track.deed(first) !== Deed.DROP) --first;
  while (last < Math.min(track.length - 1, now + LONGEST_TRIP) && track.deed(last) !== Deed.DROP) ++last;
  return { first, last };
}

/**
 * The trip is dashed while the robot is empty and solid while it carries.
 * @param {Brush} brush
 * @param {Camera} camera
 * @param {Track} track
 * @param {number} time
 */
export function drawRoute(brush, camera, track, time) {
  const { context, palette, size } = brush;
  const { first, last } = tripAt(track, track.entryAt(time));
  /** @type {(entry: number) => [number, number]} */
  const point = (entry) => camera.middleOf({ row: track.rows[entry], col: track.cols[entry] });
  const width = clamp(size * 0.08, 2, 6);
  context.beginPath();
  const end = Math.min(last + FAINT_ACTIONS, track.length);
  for (let entry = Math.max(first - FAINT_ACTIONS, 0); entry < end; ++entry) context.lineTo(...point(entry));
  brush.stroke(`${palette.route}50`, Math.max(1, width / 2));
  for (const laden of [false, true]) {
    context.beginPath();
    context.moveTo(...point(first));
    for (let entry = first + 1; entry <= last; ++entry) {
      if (track.laden(entry) === laden) context.lineTo(...point(entry));
      else context.moveTo(...point(entry));
    }
    brush.stroke(palette.route, laden ? width : 0.7 * width, laden ? [] : [1.5 * width, 1.5 * width]);
  }
  for (let entry = first + 1; entry <= last; ++entry) {
    const deed = track.deed(entry);
    if (deed !== Deed.LIFT && deed !== Deed.DROP) continue;
    brush.triangle(...point(entry), (deed === Deed.LIFT ? 2.4 : -2.4) * width);
    brush.stroke(palette.panel, 3);
    brush.fill(palette.route);
  }
}
