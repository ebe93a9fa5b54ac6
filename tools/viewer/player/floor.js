// The ground: what each cell is, and on which side of each dock its conveyor is drawn.
import { WAYS } from "./data.js";

/** @typedef {{row: number, col: number}} Place */
/** @typedef {{top: number, left: number, bottom: number, right: number}} Box Less its far edges. */

/**
 * @typedef {object} Dock
 * @property {number} row
 * @property {number} col
 * @property {string} letter
 * @property {number} out The heading that leads to its conveyor.
 * @property {Place} belt Where loads wait and leave: the dock itself, if no wall is beside it.
 */

/** @type {Record<string, string>} */
export const GROUND_WORDS = {
  ".": "", "#": "blocked", "-": "aisle", "I": "inbound dock", "O": "outbound dock", "D": "dock",
};

export class Floor {
  /** @param {import("./data.js").FloorData} data */
  constructor({ lines, size, headings, robotSize, goals }) {
    this.size = size;
    this.headings = headings;
    this.robotSize = robotSize;
    this.goals = goals;
    let last = "";
    this.lines = lines.map((line) => (last = line || last));
    this.rows = lines.length;
    this.cols = last.length;
    /** The letters that it has. */
    this.letters = Object.keys(GROUND_WORDS).filter((letter) => lines.some((line) => line.includes(letter)));
    this.storageCount = this.lines.reduce((sum, line) => sum + line.replace(/[^.]/g, "").length, 0);
    /** @type {Map<number, Dock>} By the cell's number. */
    this.docks = new Map();
    /** @type {Box} */
    this.cells = { top: 0, left: 0, bottom: this.rows, right: this.cols };
    /** @type {Box} With the conveyors. */
    this.box = { ...this.cells };
    this.lines.forEach((line, row) => {
      const docks = /[IOD]/g;
      while (docks.test(line)) this.addDock(row, docks.lastIndex - 1);
    });
  }

  /**
   * Empty off the floor.
   * @param {number} row
   * @param {number} col
   */
  at(row, col) {
    return (this.lines[row] || "")[col] || "";
  }

  /**
   * @param {number} row
   * @param {number} col
   */
  addDock(row, col) {
    /** @param {number} heading */
    const beside = (heading) => this.at(row + WAYS[heading][0], col + WAYS[heading][1]);
    const walls = [2, 0, 3, 1].filter((heading) => "#".includes(beside(heading)));
    // A door faces away from the room that it serves.
    const [out = 2] = [...walls.filter((heading) => /[.-]/.test(beside((heading + 2) % 4))), ...walls];
    const [down, right] = walls.length > 0 ? WAYS[out] : [0, 0];
    const belt = { row: row + down, col: col + right };
    this.docks.set(row * this.cols + col, { row, col, letter: this.at(row, col), out, belt });
    const { box } = this;
    [box.top, box.bottom] = [Math.min(box.top, belt.row), Math.max(box.bottom, belt.row + 1)];
    [box.left, box.right] = [Math.min(box.left, belt.col), Math.max(box.right, belt.col + 1)];
  }
}
