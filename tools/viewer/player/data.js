// The data that page.cpp writes into the page. Robots and loads are numbered from 0.
//
// Time is in steps, or for a run in seconds. Step t lasts from time t - 1 to time t.

/** @typedef {[number, number]} Cell Row and column. */

/**
 * @typedef {object} FloorData
 * @property {string[]} lines As in an instance; an empty line is the same as the one before.
 * @property {Cell} size As the instance gives it.
 * @property {boolean} headings Whether robots face a way.
 * @property {number} robotSize In cells.
 * @property {Cell[]} goals Empty, or where each robot must end.
 */

/**
 * @typedef {object} LoadData
 * @property {string[]} names
 * @property {number[]} arrival
 * @property {number[]} departure
 * @property {Cell[]} cells The arrangement; empty if there is none.
 */

/**
 * @typedef {object} ClockData
 * @property {number} zero What the site's clock reads at time 0, in seconds.
 * @property {number} unit The seconds in a unit of time.
 * @property {boolean} dated Whether that clock counts from 1970.
 */

/**
 * @typedef {object} PhaseData See recording.hpp.
 * @property {string} name
 * @property {number} ticks In a unit of time. Lengths, tracks, journeys and lulls are in ticks.
 * @property {number} length
 * @property {[number, number, number][]} starts Row, column and heading, clockwise from north.
 * @property {string[]} tracks
 * @property {number[][]} journeys
 * @property {[number, number][]} lulls
 * @property {{distance: number, relocations: number} | null} counts
 * @property {ClockData | null} clock Of a stream or a run.
 * @property {{release: (number | null)[], due: (number | null)[]} | null} stream Each load's times.
 */

/**
 * @typedef {object} Violation
 * @property {string} rule
 * @property {string} phase
 * @property {number} time At which it is best seen.
 * @property {string} when Its step, or its line of a run.
 * @property {number[]} robots
 * @property {number[]} loads
 * @property {Cell | null} cell
 * @property {string} message
 * @property {boolean} later Whether it comes after the first bad step.
 */

/**
 * @typedef {object} PlanData
 * @property {string} title
 * @property {"plan" | "run" | "paths"} kind
 * @property {"step" | "tick" | "second"} unit Of time.
 * @property {boolean} valid
 * @property {boolean} complete Whether every violation is listed.
 * @property {string} rules
 * @property {string[]} notes
 * @property {FloorData} floor
 * @property {LoadData} loads
 * @property {PhaseData[]} phases
 * @property {Violation[]} violations In the validator's order.
 */

/** The values of validator::Whereabouts. */
export const Where = { NOT_ARRIVED: 0, ON_CONVEYOR: 1, RESTING: 2, CARRIED: 3, GONE: 4 };

export const HEADINGS = ["north", "east", "south", "west"];
/** The change of row and column for each heading. */
export const WAYS = [[-1, 0], [0, 1], [1, 0], [0, -1]];
