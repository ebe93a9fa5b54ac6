// The traffic heat map: how often a robot enters each cell during a phase.
import { DARK_INK } from "./brush.js";
import { Mosaic, blend } from "./mosaic.js";

/** @type {import("./mosaic.js").Rgb[]} Ever darker, so that the order can be read without colour. */
const RAMP = [[255, 250, 235], [253, 196, 120], [226, 92, 62], [104, 18, 58]];
const NUMBERED_CELL = 22;

export const HEAT_GRADIENT = `linear-gradient(to right, ${RAMP.map((rgb) => `rgb(${rgb})`)})`;

export class Heat {
  /** @param {import("./phase.js").Phase} phase */
  constructor({ floor, tracks }) {
    this.cols = floor.cols;
    this.cells = floor.cells;
    this.entries = new Int32Array(floor.rows * floor.cols);
    for (const track of tracks) {
      for (let entry = 1; entry < track.length; ++entry) {
        const cell = track.cell(entry, this.cols);
        if (cell !== track.cell(entry - 1, this.cols)) ++this.entries[cell];
      }
    }
    this.most = this.entries.reduce((most, count) => Math.max(most, count), 1);

    this.mosaic = new Mosaic(floor.box);
    this.entries.forEach((count, cell) => {
      if (count === 0) return;
      this.mosaic.set(Math.floor(cell / this.cols), cell % this.cols, blend(RAMP, count / this.most));
    });
  }

  /**
   * @param {number} row
   * @param {number} col
   */
  at(row, col) {
    return this.entries[row * this.cols + col] || 0;
  }

  /**
   * @param {import("./brush.js").Brush} brush
   * @param {import("./camera.js").Camera} camera
   */
  draw(brush, camera) {
    const { context, size } = brush;
    this.mosaic.draw(context, camera);
    if (size < NUMBERED_CELL) return;
    brush.useFont(Math.min(size * 1.4 / String(this.most).length, size * 0.4, 16));
    const { top, bottom, left, right } = camera.view(this.cells);
    for (let row = top; row < bottom; ++row) {
      for (let col = left; col < right; ++col) {
        const count = this.at(row, col);
        const ink = count > this.most * 0.65 ? "#fff" : DARK_INK;
        if (count > 0) brush.text(String(count), camera.x(col + 0.5), camera.y(row + 0.5), ink);
      }
    }
  }
}

/** @type {WeakMap<import("./phase.js").Phase, Heat>} */
const HEAT_MAPS = new WeakMap();

/**
 * Counted when it is first asked for.
 * @param {import("./phase.js").Phase} phase
 */
export function heatOf(phase) {
  const heat = HEAT_MAPS.get(phase) || new Heat(phase);
  HEAT_MAPS.set(phase, heat);
  return heat;
}
