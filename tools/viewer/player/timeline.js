// A lane for each robot. The height and shape of a mark tell the deed, as well as its colour.
import { Brush } from "./brush.js";
import { byId, freshContext, typed } from "./dom.js";
import { clamp } from "./numbers.js";
import { Deed } from "./track.js";

/** @typedef {import("./player.js").Player} Player */

const NAMES_WIDTH = 34;
const AXIS_HEIGHT = 18;
const SPANS = [60, 300, 3600, Infinity];
/** Pixels an action below which single deeds cannot be told apart. */
const DISTINCT = 2;
const MOST_CROSSES = 2000;

/**
 * @param {Brush} brush Its size is the lane's height.
 * @param {number} deed
 * @param {boolean} laden
 * @param {{x: number, y: number, width: number}} box `y` is the middle of the lane.
 */
export function drawDeed(brush, deed, laden, { x, y, width }) {
  const { context, palette, size } = brush;
  /** @type {(share: number, colour: string) => void} */
  const bar = (share, colour) => {
    context.fillStyle = colour;
    const [left, right] = [Math.round(x), Math.round(x + width)];
    context.fillRect(left, y - size * share / 2, right - left, size * share);
  };
  if (deed === Deed.WAIT || deed === Deed.VANISH) {
    if (laden) bar(0.12, palette.carried);
  } else if ((deed === Deed.LIFT || deed === Deed.DROP) && width >= DISTINCT) {
    if (width > size) bar(0.06, palette.ink);
    brush.triangle(x + width / 2, y, clamp(width / 2, 3, size * 0.35) * (deed === Deed.LIFT ? 1 : -1));
    brush.fill(palette.ink);
  } else if (deed === Deed.TURN && width >= 3 * DISTINCT) {
    if (width > size) bar(0.06, laden ? palette.carried : palette.robot);
    brush.circle(x + width / 2, y, Math.min(width * 0.3, size * 0.2));
    brush.stroke(laden ? palette.carried : palette.robot, laden ? 2.5 : 1.5);
  } else if (laden) {
    bar(0.66, palette.carried);
  } else {
    bar(0.26, palette.robot);
  }
}

export class Timeline {
  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.box = byId("timeline-box");
    this.canvas = typed("timeline", HTMLCanvasElement);
    this.span = typed("span", HTMLSelectElement);
    this.shownRobot = -1;
    /** From the middle of a step to the time at which it is shown. */
    this.lead = player.plan.kind === "run" ? 0 : 0.5;

    const names = SPANS.map((span) => (span === Infinity ? "Whole phase" : player.phase.clock.span(span)));
    this.span.append(...names.map((name) => new Option(name)));
    this.span.addEventListener("change", player.changed);
    this.box.addEventListener("scroll", player.changed);
    this.canvas.addEventListener("click", (event) => this.pick(event.offsetX, event.offsetY));
  }

  /** The timeline turns a page at a time, which is calmer to watch than one that slides. */
  layout() {
    const { phase, time } = this.player;
    const span = Math.max(1, Math.min(SPANS[this.span.selectedIndex], phase.length));
    return {
      span,
      before: Math.max(Math.ceil(time / span) - 1, 0) * span,
      unitWidth: (this.box.clientWidth - NAMES_WIDTH - 6) / span,
      lane: clamp(Math.floor((this.box.clientHeight - AXIS_HEIGHT) / phase.tracks.length), 16, 30),
    };
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  pick(x, y) {
    const { before, unitWidth, lane } = this.layout();
    const robot = Math.floor((y - AXIS_HEIGHT + this.box.scrollTop) / lane);
    if (y >= AXIS_HEIGHT && robot < this.player.phase.tracks.length) this.player.select({ robot });
    if (x >= NAMES_WIDTH) this.player.seek(before + (x - NAMES_WIDTH) / unitWidth + this.lead);
  }

  /** @param {import("./brush.js").Palette} palette */
  draw(palette) {
    const { box, player } = this;
    const { lane, before, unitWidth } = this.layout();
    const [height, count] = [box.clientHeight, player.phase.tracks.length];
    this.canvas.style.height = `${height}px`;
    byId("timeline-rest").style.height = `${Math.max(0, AXIS_HEIGHT + count * lane - height)}px`;
    if (player.robot !== this.shownRobot && player.robot >= 0) {
      const top = player.robot * lane;
      box.scrollTop = clamp(box.scrollTop, top + lane + AXIS_HEIGHT - height, top);
    }
    this.shownRobot = player.robot;

    const brush = new Brush(freshContext(this.canvas, box.clientWidth, height), palette, lane);
    const scrolled = box.scrollTop;
    /** @param {number} robot */
    const middleOf = (robot) => AXIS_HEIGHT + (robot + 0.5) * lane - scrolled;
    for (let robot = Math.floor(scrolled / lane); robot < count && middleOf(robot) < height + lane; ++robot) {
      this.drawLane(brush, robot, middleOf(robot));
    }
    this.drawCrosses(brush, middleOf);
    this.drawRuler(brush);
    brush.context.fillStyle = palette.route;
    brush.context.fillRect(NAMES_WIDTH + (player.time - before) * unitWidth - 1, AXIS_HEIGHT - 4, 2,
                           count * lane + 4);
  }

  /**
   * @param {Brush} brush
   * @param {number} robot
   * @param {number} y
   */
  drawLane(brush, robot, y) {
    const { context, palette } = brush;
    const { span, before, unitWidth, lane } = this.layout();
    const selected = robot === this.player.robot;
    context.fillStyle = selected ? palette.dock : robot % 2 === 0 ? palette.page : palette.panel;
    context.fillRect(0, y - lane / 2, NAMES_WIDTH + span * unitWidth, lane);
    brush.useFont(11, selected ? 700 : 400);
    brush.text(`${selected ? "▸" : ""}${robot}`, NAMES_WIDTH / 2, y + 1, palette[selected ? "ink" : "quiet"]);

    const track = this.player.phase.tracks[robot];
    const last = Math.min(before + span, this.player.phase.length);
    /** @type {(deed: number, entry: number, from: number, to: number) => void} */
    const mark = (deed, entry, from, to) => {
      const [start, end] = [Math.max(from, before), Math.min(to, last)];
      const box = { x: NAMES_WIDTH + (start - before) * unitWidth, y, width: (end - start) * unitWidth };
      if (end > start) drawDeed(brush, deed, track.laden(entry), box);
    };
    // Where several actions share a pixel, the first stands for all.
    for (let entry = track.entryAt(before); entry < track.length && track.starts[entry] < last;) {
      const end = Math.max(track.ends[entry], entry > 0 ? track.starts[entry] + 1 / unitWidth : 0);
      const next = Math.max(entry, track.entryAt(end)) + 1;
      mark(track.deed(entry), entry, track.starts[entry], Math.max(end, track.ends[next - 1]));
      mark(Deed.WAIT, next - 1, end, next < track.length ? track.starts[next] : last);
      entry = next;
    }
  }

  /**
   * @param {Brush} brush
   * @param {(robot: number) => number} middleOf
   */
  drawCrosses(brush, middleOf) {
    const { span, before, unitWidth } = this.layout();
    const violations = this.player.phase.violationsIn(before, before + span).slice(0, MOST_CROSSES);
    brush.context.beginPath();
    for (const { time, robots } of violations) {
      const x = NAMES_WIDTH + (time - this.lead - before) * unitWidth;
      for (const y of robots.map(middleOf)) {
        for (const slant of [5, -5]) {
          brush.context.moveTo(x - 5, y - slant);
          brush.context.lineTo(x + 5, y + slant);
        }
      }
    }
    brush.stroke(brush.palette.panel, 5);
    brush.stroke(brush.palette.bad, 2.5);
  }

  /** @param {Brush} brush */
  drawRuler(brush) {
    const { context, palette } = brush;
    const { span, before, unitWidth } = this.layout();
    context.fillStyle = palette.panel;
    context.fillRect(0, 0, this.box.clientWidth, AXIS_HEIGHT);
    brush.useFont(11);
    for (const { time, text } of this.player.phase.clock.marks(before, before + span, 70 / unitWidth)) {
      const x = NAMES_WIDTH + (time - before) * unitWidth;
      brush.text(text, x, 7, palette.quiet);
      context.fillRect(Math.round(x), AXIS_HEIGHT - 4, 1, 4);
    }
  }
}
