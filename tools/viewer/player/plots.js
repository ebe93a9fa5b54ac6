// A stream over its whole length: how full the floor is, and how long loads waited and how late they left.
import { Brush } from "./brush.js";
import { byId, freshContext, typed } from "./dom.js";
import { clamp } from "./numbers.js";

/** @typedef {import("./phase.js").Phase} Phase */
/** @typedef {{time: number, value: number}} Sample */

/**
 * @typedef {object} Series
 * @property {string} name
 * @property {Sample[]} samples In time order.
 * @property {boolean} level Whether a value holds until the next.
 * @property {number} top The value at the top of its plot.
 * @property {number} height In pixels.
 * @property {keyof import("./brush.js").Palette} colour
 * @property {string} figures
 */

const CAPTION_HEIGHT = 18;
const PLOT_AXIS_HEIGHT = 16;

/**
 * @param {Phase} phase
 * @param {{release: (number | null)[], due: (number | null)[]}} stream
 * @returns {Series[]}
 */
function seriesOf(phase, { release, due }) {
  /** @type {Sample[][]} */
  const [fill, waits, lateness] = [[], [], []];
  release.forEach((released, load) => {
    const { push, receipt } = phase.conveyorTimes(load);
    if (push !== null || released === null) fill.push({ time: push || 0, value: 1 });
    if (push !== null) waits.push({ time: push, value: push - Number(released) });
    if (receipt === null) return;
    fill.push({ time: receipt, value: -1 });
    if (due[load] !== null) lateness.push({ time: receipt, value: receipt - Number(due[load]) });
  });
  for (const samples of [fill, waits, lateness]) samples.sort((a, b) => a.time - b.time || a.value - b.value);
  let present = 0;
  for (const sample of fill) sample.value = (present += sample.value) / Math.max(phase.floor.storageCount, 1);

  /** @param {Sample[]} samples */
  const most = (samples) => samples.reduce((top, { value }) => Math.max(top, value), 0);
  const longest = Math.max(most(waits), most(lateness), 1);
  /** @type {(name: string, samples: Sample[], colour: Series["colour"]) => Series} */
  const lag = (name, samples, colour) => {
    const mean = samples.reduce((sum, { value }) => sum + value / samples.length, 0);
    const figures = `mean ${phase.clock.span(mean)}, most ${phase.clock.span(most(samples))}`;
    return { name, samples, level: false, top: longest, height: 24, colour, figures };
  };
  const [top, figures] = [Math.max(most(fill), 1), `peak ${Math.round(100 * most(fill))}%`];
  return [
    { name: "Fill", samples: fill, level: true, top, height: 44, colour: "fill", figures },
    lag("Wait to come in", waits, "robot"),
    lag("Lateness going out", lateness, "late"),
  ];
}

/**
 * The highest value in each column of pixels.
 * @param {Series} series
 * @param {number} width
 * @param {number} length Of the phase.
 */
function columnsOf({ samples, level }, width, length) {
  let [next, held] = [0, 0];
  return Array.from({ length: width }, (_, column) => {
    let highest = level ? held : 0;
    for (; next < samples.length && samples[next].time * width <= (column + 1) * length; ++next) {
      held = samples[next].value;
      highest = Math.max(highest, held);
    }
    return highest;
  });
}

export class Plots {
  /** @param {import("./player.js").Player} player */
  constructor(player) {
    const { phase } = player;
    this.player = player;
    this.canvas = typed("plots", HTMLCanvasElement);
    this.series = phase.stream ? seriesOf(phase, phase.stream) : [];
    /** @type {{width: number, palette: object | null}} What the canvas was last drawn for. */
    this.drawn = { width: 0, palette: null };
    byId("plots-section").hidden = !phase.stream;
    const captions = this.series.map(({ name, figures }) => `${name}: ${figures}.`);
    this.canvas.setAttribute("aria-label", captions.join(" "));

    /** @param {PointerEvent} event */
    const seek = ({ buttons, offsetX }) => {
      if (buttons === 1) player.seek(phase.length * offsetX / this.canvas.clientWidth);
    };
    this.canvas.addEventListener("pointerdown", seek);
    this.canvas.addEventListener("pointermove", seek);
  }

  /** @param {import("./brush.js").Palette} palette */
  draw(palette) {
    if (this.series.length === 0) return;
    const { phase, time } = this.player;
    const width = this.canvas.clientWidth;
    byId("plots-now").style.transform = `translateX(${width * time / (phase.length || 1)}px)`;
    if (width === this.drawn.width && palette === this.drawn.palette) return;
    this.drawn = { width, palette };

    const height = this.series.reduce((sum, each) => sum + CAPTION_HEIGHT + each.height, PLOT_AXIS_HEIGHT);
    this.canvas.style.height = `${height}px`;
    const brush = new Brush(freshContext(this.canvas, width, height), palette, 1);
    let top = 0;
    for (const series of this.series) {
      this.drawSeries(brush, series, top);
      top += CAPTION_HEIGHT + series.height;
    }
    brush.useFont(11);
    brush.context.textAlign = "center";
    for (const mark of phase.clock.marks(0, phase.length, phase.length * 75 / width)) {
      const x = width * mark.time / phase.length;
      const half = brush.context.measureText(mark.text).width / 2;
      brush.text(mark.text, clamp(x, half, width - half), top + 11, palette.quiet);
      brush.context.fillRect(Math.round(x), top, 1, 4);
    }
  }

  /**
   * @param {Brush} brush
   * @param {Series} series
   * @param {number} top
   */
  drawSeries(brush, series, top) {
    const { context, palette } = brush;
    const { width } = this.drawn;
    const ground = top + CAPTION_HEIGHT + series.height;
    brush.useFont(12);
    context.textAlign = "left";
    brush.text(series.name, 0, top + 11, palette.ink);
    context.textAlign = "right";
    brush.text(series.figures, width, top + 11, palette.quiet);
    context.fillStyle = palette.page;
    context.fillRect(0, ground - series.height, width, series.height);
    context.fillStyle = palette[series.colour];
    columnsOf(series, width, this.player.phase.length).forEach((value, x) => {
      const height = value > 0 ? Math.max(1, series.height * value / series.top) : 0;
      context.fillRect(x, ground - height, series.level ? 1 : 2, height);
    });
  }
}
