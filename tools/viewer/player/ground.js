// What does not move: storage, aisles, walls, docks and conveyors, and the numbers of the rows and columns.
import { RULER_HEIGHT, RULER_WIDTH } from "./camera.js";
import { Mosaic, rgbOf } from "./mosaic.js";
import { roundStride } from "./numbers.js";

/** @typedef {import("./brush.js").Brush} Brush */
/** @typedef {import("./camera.js").Camera} Camera */
/** @typedef {import("./floor.js").Floor} Floor */

const SMALLEST_RULED_CELL = 5;

/** @type {Record<string, keyof import("./brush.js").Palette>} */
export const GROUND_COLOURS = {
  ".": "panel", "#": "wall", "-": "aisle", "I": "inbound", "O": "outbound", "D": "dock",
};

/**
 * @param {Floor} floor
 * @param {import("./brush.js").Palette} palette
 */
export function groundMosaic(floor, palette) {
  const mosaic = new Mosaic(floor.box);
  const colours = Object.fromEntries(
    floor.letters.map((letter) => [letter, rgbOf(palette[GROUND_COLOURS[letter]])]));
  floor.lines.forEach((line, row) => {
    for (let col = 0; col < floor.cols; ++col) mosaic.set(row, col, colours[line[col]]);
  });
  for (const { row, col, belt } of floor.docks.values()) {
    if (belt.row !== row || belt.col !== col) mosaic.set(belt.row, belt.col, rgbOf(palette.belt));
  }
  return mosaic;
}

/**
 * The lines between the cells, and round the floor.
 * @param {Brush} brush
 * @param {Camera} camera
 * @param {Floor} floor
 */
export function drawLines(brush, camera, floor) {
  const { context, palette, size } = brush;
  const { top, bottom, left, right } = camera.view(floor.cells);
  [context.fillStyle, context.globalAlpha] = [palette.wall, 0.16];
  if (size >= SMALLEST_RULED_CELL) {
    for (let row = top; row < bottom; ++row) {
      context.fillRect(camera.x(left), Math.round(camera.y(row)), (right - left) * size, 1);
    }
    for (let col = left; col < right; ++col) {
      context.fillRect(Math.round(camera.x(col)), camera.y(top), 1, (bottom - top) * size);
    }
  }
  context.globalAlpha = 1;
  context.beginPath();
  context.rect(camera.x(0), camera.y(0), floor.cols * size, floor.rows * size);
  brush.stroke(palette.wall, 1.5);
}

/**
 * @param {Brush} brush
 * @param {Camera} camera
 * @param {Floor} floor
 */
export function drawDocks(brush, camera, floor) {
  if (brush.size < 2 * SMALLEST_RULED_CELL) return;
  for (const dock of floor.docks.values()) {
    if (!camera.shows(dock) && !camera.shows(dock.belt)) continue;
    brush.dock(...camera.middleOf(dock), dock.letter, dock.out);
    if (dock.belt.row !== dock.row || dock.belt.col !== dock.col) {
      brush.rollers(...camera.middleOf(dock.belt), dock.out);
    }
  }
}

/**
 * Numbers beside the floor, or along the screen's edge once the floor runs past it.
 * @param {Brush} brush
 * @param {Camera} camera
 * @param {Floor} floor
 */
export function drawRulers(brush, camera, { cells, box }) {
  const { context, palette, size } = brush;
  const { top, bottom, left, right } = camera.view(cells);
  const every = roundStride(28 / size);
  const x = Math.max(camera.x(box.left) - 1, RULER_WIDTH);
  const y = Math.max(camera.y(box.top) - 1, RULER_HEIGHT);
  context.fillStyle = palette.page;
  context.fillRect(0, 0, RULER_WIDTH - 1, camera.height);
  context.fillRect(0, 0, camera.width, RULER_HEIGHT - 1);

  brush.useFont(11);
  for (let col = Math.ceil(left / every) * every; col < right; col += every) {
    if (camera.x(col + 0.5) >= x) brush.text(String(col), camera.x(col + 0.5), y - 9, palette.quiet);
  }
  for (let row = Math.ceil(top / every) * every; row < bottom; row += every) {
    if (camera.y(row + 0.5) >= y) brush.text(String(row), x - 16, camera.y(row + 0.5), palette.quiet);
  }
}
