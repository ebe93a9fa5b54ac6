// The player's state: the moment shown, the selection and the switches. Views read it, controls change it.
import { Camera } from "./camera.js";
import { Where } from "./data.js";
import { Floor } from "./floor.js";
import { clamp } from "./numbers.js";
import { Phase } from "./phase.js";

/** Units of time a second. */
export const SPEEDS = [1, 2, 4, 8, 16, 32, 64, 250, 1000, 10000, 100000];

export class Player {
  /**
   * @param {import("./data.js").PlanData} plan
   * @param {() => void} changed Asks for the page to be drawn again.
   */
  constructor(plan, changed) {
    this.plan = plan;
    this.changed = changed;
    this.floor = new Floor(plan.floor);
    this.phases = plan.phases.map((data) => new Phase(data, plan, this.floor));
    this.camera = new Camera(this.floor.box);
    this.phase = this.phases[0];
    /** In steps, with a fraction only while playing; or for a run in seconds. */
    this.time = 0;
    this.playing = false;
    this.speed = 8;
    this.skipLulls = true;
    this.heat = false;
    this.follow = false;
    // Each is -1 for none.
    this.robot = -1;
    this.load = -1;
    this.violation = -1;
  }

  /** The time as the page gives it. */
  get shownTime() {
    return this.plan.kind === "run" ? Math.round(this.time * 1000) / 1000 : Math.floor(this.time);
  }

  get scene() {
    return this.phase.sceneAt(this.time);
  }

  /**
   * Pauses at a time, or at the nearest step.
   * @param {number} time
   */
  seek(time, phase = this.phase) {
    this.phase = phase;
    this.time = clamp((this.plan.kind === "run" ? time : Math.round(time)) || 0, 0, phase.length);
    this.playing = false;
    this.changed();
  }

  /**
   * From either end of a phase, goes on into the phase beside it.
   * @param {number} steps
   */
  stepBy(steps) {
    const beside = this.phases[this.phases.indexOf(this.phase) + Math.sign(steps)];
    const atEdge = this.time === (steps > 0 ? this.phase.length : 0);
    if (beside && atEdge) this.seek(steps > 0 ? 0 : beside.length, beside);
    else this.seek(this.shownTime + steps);
  }

  togglePlay() {
    if (this.playing) return this.seek(this.time);
    const finished = this.phase === this.phases[this.phases.length - 1] && this.time === this.phase.length;
    if (finished) this.seek(0, this.phases[0]);
    this.playing = true;
    this.changed();
  }

  /** @param {number} seconds Since the last frame. */
  advance(seconds) {
    let left = seconds * this.speed;
    for (let lull = this.nextLull(); lull && lull.from <= this.time + left; lull = this.nextLull()) {
      left -= Math.max(lull.from - this.time, 0);
      this.time = lull.to;
    }
    this.time += left;
    if (this.time < this.phase.length) return;
    const next = this.phases[this.phases.indexOf(this.phase) + 1];
    if (next) [this.phase, this.time] = [next, 0];
    else this.seek(this.phase.length);
  }

  nextLull() {
    return this.skipLulls ? this.phase.lullAfter(this.time) : undefined;
  }

  /** The violations of the last unit of time. */
  violationsNow() {
    return this.phase.violationsIn(this.time - 1, this.time);
  }

  /** @param {number} notches */
  changeSpeed(notches) {
    this.speed = SPEEDS[clamp(SPEEDS.indexOf(this.speed) + notches, 0, SPEEDS.length - 1)];
  }

  fit() {
    this.follow = false;
    this.camera.fit();
  }

  /** @param {{robot?: number, load?: number}} selection */
  select({ robot = -1, load = -1 }) {
    [this.robot, this.load] = [robot, load];
    this.changed();
  }

  /** @param {number} way 1 for the next robot, -1 for the one before. */
  cycleRobot(way) {
    const count = this.phase.tracks.length;
    if (count > 0) this.select({ robot: cycled(this.robot, way, count) });
  }

  /** @param {number} way */
  cycleViolation(way) {
    const count = this.plan.violations.length;
    if (count > 0) this.showViolation(cycled(this.violation, way, count));
  }

  /** @param {number} index */
  showViolation(index) {
    const { phase, time, robots, loads, cell } = this.plan.violations[index];
    this.violation = index;
    this.seek(time, this.phases.find(({ name }) => name === phase));
    this.select(robots.length > 0 ? { robot: robots[0] } : { load: loads[0] });
    const place = cell ? { row: cell[0], col: cell[1] } : this.selectedPlace();
    if (place) this.camera.reveal(place.row, place.col);
  }

  /** Where the selected robot or load is, if it is to be seen. */
  selectedPlace() {
    const robot = this.scene.robots[this.robot];
    if (robot) return robot.present ? robot : null;
    const load = this.scene.loads[this.load];
    return load && isVisible(load) ? load : null;
  }

  /**
   * The robots and the loads on a cell.
   * @param {number} row
   * @param {number} col
   */
  occupants(row, col) {
    /** @param {{row: number, col: number}} thing */
    const here = (thing) => Math.round(thing.row) === row && Math.round(thing.col) === col;
    const { robots, loads } = this.scene;
    return {
      robots: [...robots.keys()].filter((robot) => robots[robot].present && here(robots[robot])),
      loads: [...loads.keys()].filter((load) => isVisible(loads[load]) && here(loads[load])),
    };
  }
}

/** @param {import("./phase.js").LoadState} load */
export function isVisible(load) {
  return load.where !== Where.NOT_ARRIVED && load.where !== Where.GONE;
}

/**
 * @param {number} index -1 if there is none yet.
 * @param {number} way
 * @param {number} count
 */
function cycled(index, way, count) {
  return index < 0 && way < 0 ? count - 1 : (index + way + count) % count;
}
