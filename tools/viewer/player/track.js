// One robot's phase, as the list of its actions that changed something.
import { WAYS } from "./data.js";
import { firstNot } from "./numbers.js";

export const Deed = { WAIT: 0, MOVE: 1, TURN: 2, LIFT: 3, DROP: 4, JUMP: 5, VANISH: 6 };

export const DEED_WORDS = ["stands still", "drives", "turns", "lifts", "sets down", "jumps", "vanishes"];

export class Track {
  /**
   * Entry 0 is state 0. Each other entry is an action, and the state that it leads to.
   * @param {[number, number, number]} start
   * @param {string} text In the form that recording.hpp gives.
   * @param {number} ticks In a unit of time.
   */
  constructor(start, text, ticks) {
    const room = text.replace(/[^A-Za-z(]/g, "").length + 1;
    this.length = 0;
    this.starts = new Float64Array(room);
    this.ends = new Float64Array(room);
    this.rows = new Float32Array(room);
    this.cols = new Float32Array(room);
    this.headings = new Float32Array(room);
    /** One bit for a load, then the deed. */
    this.flags = new Uint8Array(room);
    /** The time that it spends acting. */
    this.busy = 0;
    this.decode(start, text, ticks);
  }

  /**
   * @param {[number, number, number]} start
   * @param {string} text
   * @param {number} ticks
   */
  decode([row, col, heading], text, ticks) {
    let [now, laden] = [0, 0];
    this.add(0, 0, [row, col, heading], 0);
    const words = /(-?\d*):?(\d*)(?:([A-Za-z])|\(([^)]*)\))/g;
    for (let word = words.exec(text); word; word = words.exec(text)) {
      const letter = word[3];
      let deed = Deed.TURN;
      if (!letter) {
        const to = word[4].split(",").map(Number);
        if (to.length > 3) [laden, deed] = [to[3], Deed.JUMP];
        else if (to[0] !== row || to[1] !== col) deed = Deed.MOVE;
        [row, col, heading] = to;
      } else if ("urdl".includes(letter)) {
        const way = WAYS["urdl".indexOf(letter)];
        [row, col, deed] = [row + way[0], col + way[1], Deed.MOVE];
      } else if ("nesw".includes(letter)) {
        heading = "nesw".indexOf(letter);
      } else {
        laden = letter === "P" ? 1 : 0;
        deed = laden ? Deed.LIFT : letter === "D" ? Deed.DROP : Deed.VANISH;
      }
      const begun = now + Number(word[1]);
      now = begun + (word[2] ? Number(word[2]) : ticks);
      this.add(begun / ticks, now / ticks, [row, col, heading], laden | deed << 1);
    }
  }

  /**
   * @param {number} start
   * @param {number} end
   * @param {number[]} pose
   * @param {number} flags
   */
  add(start, end, [row, col, heading], flags) {
    this.starts[this.length] = start;
    this.ends[this.length] = end;
    this.rows[this.length] = row;
    this.cols[this.length] = col;
    this.headings[this.length] = heading;
    this.flags[this.length++] = flags;
    this.busy += end - start;
  }

  /**
   * The last entry to start before `time`.
   * @param {number} time
   */
  entryAt(time) {
    return firstNot(this.length - 1, (entry) => this.starts[entry + 1] < time);
  }

  /** @param {number} entry */
  laden(entry) {
    return (this.flags[entry] & 1) !== 0;
  }

  /** @param {number} entry */
  deed(entry) {
    return this.flags[entry] >> 1;
  }

  /**
   * What is under way at `time`, or ends then.
   * @param {number} time
   */
  deedAt(time) {
    const entry = this.entryAt(time);
    return time <= this.ends[entry] ? this.deed(entry) : Deed.WAIT;
  }

  /**
   * The number of the cell that holds the robot's middle.
   * @param {number} entry
   * @param {number} cols
   */
  cell(entry, cols) {
    return Math.round(this.rows[entry]) * cols + Math.round(this.cols[entry]);
  }
}
