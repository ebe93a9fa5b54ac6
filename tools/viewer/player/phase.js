// A phase, and where everything is at any moment of it.
import { Clock } from "./clock.js";
import { Where } from "./data.js";
import { clamp, firstNot } from "./numbers.js";
import { Deed, Track } from "./track.js";

/**
 * @typedef {object} RobotState During an action, `row`, `col` and `heading` have fractions.
 * @property {number} row
 * @property {number} col
 * @property {number} heading
 * @property {number} load -1 for none.
 * @property {boolean} present False once it has left the map.
 */

/**
 * @typedef {object} LoadState
 * @property {number} where One of `Where`.
 * @property {number} row
 * @property {number} col
 * @property {number} robot That carries it, or -1.
 */

/** @typedef {{robots: RobotState[], loads: LoadState[]}} Scene */

/** The numbers in each leg of a journey. */
const Leg = { START: 0, END: 1, WHERE: 2, PLACE: 3, SIZE: 4 };

export class Phase {
  /**
   * @param {import("./data.js").PhaseData} data
   * @param {import("./data.js").PlanData} plan
   * @param {import("./floor.js").Floor} floor
   */
  constructor(data, plan, floor) {
    const { ticks } = data;
    this.name = data.name;
    this.counts = data.counts;
    this.stream = data.stream;
    this.floor = floor;
    this.clock = new Clock(data.clock, plan.unit);
    this.tracks = data.tracks.map((text, robot) => new Track(data.starts[robot], text, ticks));
    this.journeys = data.journeys.map(
      (legs) => legs.map((value, at) => (at % Leg.SIZE <= Leg.END ? value / ticks : value)));
    this.lulls = data.lulls.map(([from, to]) => ({ from: from / ticks, to: to / ticks }));
    this.violations = plan.violations.filter(({ phase }) => phase === data.name);
    this.violations.sort((a, b) => a.time - b.time);
    // A planner may have asked for more steps than were run.
    this.length = this.violations.reduce((last, { time }) => Math.max(last, time), data.length / ticks);
    /** @type {Scene} Reused, so that playing makes little garbage. */
    this.scene = {
      robots: data.starts.map(() => ({ row: 0, col: 0, heading: 0, load: -1, present: true })),
      loads: data.journeys.map(() => ({ where: Where.NOT_ARRIVED, row: 0, col: 0, robot: -1 })),
    };
    this.sceneTime = -1;
  }

  /**
   * Valid until the next call. At the end of a step it is exactly the state after that step.
   * @param {number} time
   */
  sceneAt(time) {
    if (time === this.sceneTime) return this.scene;
    this.sceneTime = time;
    for (let robot = 0; robot < this.tracks.length; ++robot) this.placeRobot(robot, time);
    for (let load = 0; load < this.journeys.length; ++load) this.placeLoad(load, time);
    return this.scene;
  }

  /**
   * @param {number} robot
   * @param {number} time
   */
  placeRobot(robot, time) {
    const track = this.tracks[robot];
    const entry = track.entryAt(time);
    const before = Math.max(entry - 1, 0);
    const left = entry > 0 ? 1 - shareDone(track.starts[entry], track.ends[entry], time) : 0;
    const quarters = (track.headings[entry] - track.headings[before] + 6) % 4 - 2;
    const state = this.scene.robots[robot];
    state.row = track.rows[entry] - left * (track.rows[entry] - track.rows[before]);
    state.col = track.cols[entry] - left * (track.cols[entry] - track.cols[before]);
    state.heading = track.headings[entry] - left * quarters;
    state.load = -1;
    state.present = track.deed(entry) !== Deed.VANISH;
  }

  /**
   * @param {number} load
   * @param {number} time
   */
  placeLoad(load, time) {
    const journey = this.journeys[load];
    let next = 0;
    while (next < journey.length && journey[next + Leg.END] <= time) next += Leg.SIZE;
    const state = this.scene.loads[load];
    state.where = next === 0 ? Where.NOT_ARRIVED : journey[next - Leg.SIZE + Leg.WHERE];
    state.robot = -1;
    if (state.where === Where.NOT_ARRIVED || state.where === Where.GONE) return;

    const place = journey[next - Leg.SIZE + Leg.PLACE];
    if (state.where === Where.CARRIED) {
      const carrier = this.scene.robots[place];
      [state.row, state.col, state.robot, carrier.load] = [carrier.row, carrier.col, place, load];
      return;
    }
    state.row = Math.floor(place / this.floor.cols);
    state.col = place % this.floor.cols;
    const pushed = state.where === Where.ON_CONVEYOR;
    if (!pushed && journey[next + Leg.WHERE] !== Where.GONE) return;

    const done = next < journey.length ? shareDone(journey[next], journey[next + Leg.END], time) : 0;
    const { belt } = this.floor.docks.get(place) || { belt: state };
    state.row += (belt.row - state.row) * (pushed ? 1 - done : done);
    state.col += (belt.col - state.col) * (pushed ? 1 - done : done);
    if (pushed && done === 0 && this.stream && time < Number(this.stream.release[load])) {
      state.where = Where.NOT_ARRIVED;
    }
  }

  /**
   * When the load's push starts, and when its receipt does; null where it has none.
   * @param {number} load
   */
  conveyorTimes(load) {
    const journey = this.journeys[load];
    const pushed = journey[Leg.WHERE] === Where.ON_CONVEYOR && journey.length > Leg.SIZE;
    const last = journey.length - Leg.SIZE;
    return {
      push: pushed ? journey[Leg.SIZE + Leg.START] : null,
      receipt: journey[last + Leg.WHERE] === Where.GONE ? journey[last + Leg.START] : null,
    };
  }

  /**
   * The violations after `from`, up to and including `to`.
   * @param {number} from
   * @param {number} to
   */
  violationsIn(from, to) {
    const { violations } = this;
    /** @param {number} time */
    const upTo = (time) => firstNot(violations.length, (index) => violations[index].time <= time);
    return violations.slice(upTo(from), upTo(to));
  }

  /**
   * The first stretch with nothing going on that ends after `time`.
   * @param {number} time
   * @returns {{from: number, to: number} | undefined}
   */
  lullAfter(time) {
    return this.lulls[firstNot(this.lulls.length, (index) => this.lulls[index].to <= time)];
  }
}

/**
 * @param {number} start
 * @param {number} end
 * @param {number} time
 */
function shareDone(start, end, time) {
  return clamp((time - start) / (end - start), 0, 1);
}
