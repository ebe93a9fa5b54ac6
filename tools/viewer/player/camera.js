// Which part of the floor is on the screen. The cell (row, col) spans row to row + 1 and col to col + 1.
import { clamp } from "./numbers.js";

const LARGEST_CELL = 240;
const LARGEST_FITTED_CELL = 110;
const READABLE_CELL = 40;
/** Room for the numbers of the rows and the columns. */
export const RULER_WIDTH = 34;
export const RULER_HEIGHT = 20;

/** @typedef {import("./floor.js").Place} Place */

export class Camera {
  /** @param {import("./floor.js").Box} box Of all that is drawn. */
  constructor(box) {
    this.box = box;
    this.width = 1;
    this.height = 1;
    /** Pixels a cell. */
    this.size = 1;
    this.middleRow = 0;
    this.middleCol = 0;
    this.fitted = true;
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  resize(width, height) {
    [this.width, this.height] = [width, height];
    if (this.fitted) this.fit();
  }

  fittingSize() {
    const { top, left, bottom, right } = this.box;
    const across = (this.width - 2 * RULER_WIDTH) / (right - left);
    const down = (this.height - 2 * RULER_HEIGHT) / (bottom - top);
    return clamp(Math.min(across, down), 0.01, LARGEST_FITTED_CELL);
  }

  fit() {
    const { top, left, bottom, right } = this.box;
    this.size = this.fittingSize();
    [this.middleRow, this.middleCol, this.fitted] = [(top + bottom) / 2, (left + right) / 2, true];
  }

  /** @param {number} col */
  x(col) {
    return (col - this.middleCol) * this.size + this.width / 2;
  }

  /** @param {number} row */
  y(row) {
    return (row - this.middleRow) * this.size + this.height / 2;
  }

  /** @param {number} x */
  col(x) {
    return (x - this.width / 2) / this.size + this.middleCol;
  }

  /** @param {number} y */
  row(y) {
    return (y - this.height / 2) / this.size + this.middleRow;
  }

  /**
   * @param {{x: number, y: number}} point
   * @returns {import("./data.js").Cell}
   */
  cellAt({ x, y }) {
    return [Math.floor(this.row(y)), Math.floor(this.col(x))];
  }

  /**
   * @param {Place} place
   * @returns {[number, number]}
   */
  middleOf({ row, col }) {
    return [this.x(col + 0.5), this.y(row + 0.5)];
  }

  /** @param {Place} place */
  shows({ row, col }) {
    const [x, y] = [this.x(col), this.y(row)];
    return x > -this.size && x < this.width && y > -this.size && y < this.height;
  }

  /** The part of `box` that is on the screen. */
  view(box = this.box) {
    return {
      top: Math.max(box.top, Math.floor(this.row(0))),
      bottom: Math.min(box.bottom, Math.ceil(this.row(this.height))),
      left: Math.max(box.left, Math.floor(this.col(0))),
      right: Math.min(box.right, Math.ceil(this.col(this.width))),
    };
  }

  /**
   * @param {number} right In pixels.
   * @param {number} down
   */
  pan(right, down) {
    this.middleCol = clamp(this.middleCol - right / this.size, this.box.left, this.box.right);
    this.middleRow = clamp(this.middleRow - down / this.size, this.box.top, this.box.bottom);
    this.fitted = false;
  }

  /**
   * Keeps what is at (x, y) in its place.
   * @param {number} factor
   */
  zoom(factor, x = this.width / 2, y = this.height / 2) {
    const [row, col] = [this.row(y), this.col(x)];
    this.size = clamp(this.size * factor, this.fittingSize() / 2, LARGEST_CELL);
    this.pan(x - this.x(col), y - this.y(row));
  }

  /**
   * @param {number} row
   * @param {number} col
   */
  centre(row, col) {
    this.pan(this.width / 2 - this.x(col + 0.5), this.height / 2 - this.y(row + 0.5));
  }

  /**
   * Moves and zooms only if the cell is off the screen or too small to read.
   * @param {number} row
   * @param {number} col
   */
  reveal(row, col) {
    const across = this.x(col) >= 0 && this.x(col + 1) <= this.width;
    const down = this.y(row) >= 0 && this.y(row + 1) <= this.height;
    if (across && down && this.size >= READABLE_CELL / 2) return;
    this.size = Math.max(this.size, READABLE_CELL);
    this.centre(row, col);
  }
}
