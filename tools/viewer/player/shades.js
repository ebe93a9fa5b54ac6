// A load's shade: the darker, the sooner it leaves.
import { blend } from "./mosaic.js";
import { clamp } from "./numbers.js";

/** @typedef {{rgb: import("./mosaic.js").Rgb, fill: string, edge: string, dark: boolean}} Shade */

/** @type {import("./mosaic.js").Rgb[]} */
const LOAD_RAMP = [[246, 236, 212], [226, 187, 124], [186, 120, 60], [128, 66, 34]];
const SHADE_COUNT = 24;
/** A stream's scale is logarithmic, from the longest stay down to about this share of it. */
const SHORTEST_SHARE = 1 / 20;

/**
 * @param {import("./mosaic.js").Rgb} rgb
 * @returns {Shade}
 */
function shadeOf(rgb) {
  const edge = `rgb(${rgb.map((value) => Math.round(value * 0.8))})`;
  return { rgb, fill: `rgb(${rgb})`, edge, dark: rgb[1] < 125 };
}

/** From the last to leave to the first. */
export const SHADES = Array.from(
  { length: SHADE_COUNT }, (_, index) => shadeOf(blend(LOAD_RAMP, index / (SHADE_COUNT - 1))));
export const STAYING = shadeOf([203, 208, 214]);

/**
 * Gives each load's shade at a time: by its place in the order, or in a stream by the time until it is due.
 * @param {import("./data.js").PlanData} plan
 * @returns {(load: number, time: number) => Shade}
 */
export function shading({ loads: { departure, names }, phases: [{ stream }] }) {
  /** @param {number} share */
  const at = (share) => SHADES[Math.round((SHADE_COUNT - 1) * (1 - clamp(share, 0, 1)))];
  if (!stream) {
    const shades = names.map(() => STAYING);
    departure.forEach((load, place) => (shades[load] = at((place + 0.5) / departure.length)));
    return (load) => shades[load];
  }
  const { release, due } = stream;
  const stays = departure.map((load) => Number(due[load]) - Number(release[load]));
  const shortest = SHORTEST_SHARE * stays.reduce((longest, stay) => Math.max(longest, stay), 1);
  const scale = Math.log1p(1 / SHORTEST_SHARE);
  return (load, time) => {
    const own = due[load];
    return own === null ? STAYING : at(Math.log1p(Math.max(own - time, 0) / shortest) / scale);
  };
}
