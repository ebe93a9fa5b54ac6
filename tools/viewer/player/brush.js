// The shapes of the floor. Each thing has a shape of its own, so that none is told by its colour alone.
import { LINE_HEIGHT, layOut } from "./labels.js";
import { clamp } from "./numbers.js";

const COLOURS = /** @type {const} */ ([
  "page", "panel", "ink", "quiet", "wall", "aisle", "inbound", "outbound", "dock", "belt", "carried", "robot",
  "route", "bad", "fill", "late",
]);
/** @typedef {Record<typeof COLOURS[number], string>} Palette */

/** For text on loads and on the heat map, which are light under both colour schemes. */
export const DARK_INK = "#1b2330";
const FONT = "system-ui, sans-serif";
const SMALLEST_TEXT = 7;
const SMALLEST_ROBOT = 11;
const SHORT_NAME = 4;
/** The pixels a cell from which loads are drawn one by one, have outlines, and have names. */
export const TILED = 8;
const DETAILED = 14;
const NAMED = 32;
// Shapes that face north, in cells from their middles.
const CHEVRON = [[-0.2, 0.09], [0, -0.09], [0.2, 0.09]];
const HULL = [[0, -0.58], [0.44, -0.25], [0.44, 0.44], [-0.44, 0.44], [-0.44, -0.25]];

/** @type {Map<string, import("./labels.js").Label>} */
const LABELS = new Map();

/** The colours of style.css. */
export function readPalette() {
  const style = getComputedStyle(document.documentElement);
  const entries = COLOURS.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]);
  return /** @type {Palette} */ (Object.fromEntries(entries));
}

/** Draws things one cell large, around a point in pixels. */
export class Brush {
  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Palette} palette
   * @param {number} size Pixels a cell.
   */
  constructor(context, palette, size) {
    this.context = context;
    this.palette = palette;
    this.size = size;
    this.font = "";
  }

  /**
   * @param {number} pixels
   * @param {number} weight
   */
  useFont(pixels, weight = 400) {
    const font = `${weight} ${Math.floor(pixels * 2) / 2}px ${FONT}`;
    if (font !== this.font) this.context.font = this.font = font;
  }

  /**
   * @param {string} text
   * @param {number} x
   * @param {number} y
   * @param {string} colour
   */
  text(text, x, y, colour) {
    this.context.fillStyle = colour;
    this.context.fillText(text, x, y);
  }

  /**
   * Strokes the current path.
   * @param {string} colour
   * @param {number} width
   * @param {number[]} dashes
   */
  stroke(colour, width, dashes = []) {
    const { context } = this;
    [context.strokeStyle, context.lineWidth] = [colour, width];
    context.setLineDash(dashes);
    context.stroke();
    context.setLineDash([]);
  }

  /**
   * Fills the current path.
   * @param {string} colour
   */
  fill(colour, opacity = 1) {
    [this.context.fillStyle, this.context.globalAlpha] = [colour, opacity];
    this.context.fill();
    this.context.globalAlpha = 1;
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} radius
   */
  circle(x, y, radius) {
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} side
   */
  square(x, y, side) {
    this.context.beginPath();
    this.context.rect(x - side / 2, y - side / 2, side, side);
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} radius Negative to point down.
   */
  triangle(x, y, radius) {
    this.context.beginPath();
    this.context.moveTo(x, y - radius);
    this.context.lineTo(x + radius, y + radius * 0.8);
    this.context.lineTo(x - radius, y + radius * 0.8);
    this.context.closePath();
  }

  /**
   * Starts a path through `points`, turned and scaled.
   * @param {number} x
   * @param {number} y
   * @param {number[][]} points
   * @param {number} heading In quarter turns from north.
   */
  outline(x, y, points, heading, size = this.size) {
    const [cos, sin] = [Math.cos(heading * Math.PI / 2) * size, Math.sin(heading * Math.PI / 2) * size];
    this.context.beginPath();
    for (const [right, down] of points) {
      this.context.lineTo(x + right * cos - down * sin, y + right * sin + down * cos);
    }
  }

  /**
   * An arrow for each way that loads pass.
   * @param {number} x
   * @param {number} y
   * @param {string} letter
   * @param {number} out The heading that leads off the floor.
   */
  dock(x, y, letter, out) {
    const points = CHEVRON.map(([right, down]) => [right, down - (letter === "D" ? 0.16 : 0)]);
    this.context.globalAlpha = 0.45;
    for (const heading of letter === "D" ? [out, out + 2] : [letter === "O" ? out : out + 2]) {
      this.outline(x, y, points, heading);
      this.stroke(this.palette.ink, clamp(this.size * 0.06, 1, 3));
    }
    this.context.globalAlpha = 1;
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} heading Along which the conveyor runs.
   */
  rollers(x, y, heading) {
    for (const down of [-0.3, 0, 0.3]) {
      this.outline(x, y, [[-0.38, down], [0.38, down]], heading);
      this.stroke("#ffffff48", this.size * 0.09);
    }
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {import("./shades.js").Shade} shade
   */
  restingLoad(x, y, shade) {
    const { context, size } = this;
    const gap = Math.round(size * 0.04);
    const [left, top] = [Math.round(x - size / 2) + gap + 1, Math.round(y - size / 2) + gap + 1];
    const [width, height] = [Math.round(x + size / 2) - gap - left, Math.round(y + size / 2) - gap - top];
    context.fillStyle = size >= DETAILED ? shade.edge : shade.fill;
    context.fillRect(left, top, width, height);
    if (size < DETAILED) return;
    context.fillStyle = shade.fill;
    context.fillRect(left + 1, top + 1, width - 2, height - 2);
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  carriedLoad(x, y) {
    this.circle(x, y, Math.max(this.size, SMALLEST_ROBOT) * (this.size >= NAMED ? 0.37 : 0.28));
    this.fill(this.palette.carried);
    if (this.size >= NAMED) this.stroke(DARK_INK, Math.max(1, this.size * 0.025));
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number | null} heading In quarter turns from north; null for a robot that has none.
   * @param {boolean} beneath Whether a resting load covers it.
   */
  robot(x, y, heading, beneath) {
    const { context, palette } = this;
    const size = Math.max(this.size, SMALLEST_ROBOT);
    if (heading === null) {
      this.circle(x, y, size * 0.43);
    } else {
      this.outline(x, y, HULL, heading, size);
      context.closePath();
    }
    this.stroke(palette.panel, beneath ? Math.max(3.5, size * 0.1) : 2);
    this.fill(palette.robot, !beneath ? 1 : size >= NAMED ? 0.3 : 0.8);
    if (beneath) this.stroke(palette.robot, Math.max(1.5, size * 0.06), [size * 0.16, size * 0.08]);
  }

  /**
   * A robot's number: in its middle, or in a corner where a load's name is there.
   * @param {number} x
   * @param {number} y
   * @param {number} number
   * @param {boolean} inCorner
   */
  robotNumber(x, y, number, inCorner) {
    const text = String(number);
    const usual = this.size * 0.4;
    const height = inCorner ? Math.min(usual, Math.max(this.size * 0.22, 8)) : usual;
    const pixels = height * (text.length > 2 ? 0.75 : 1);
    if (pixels < SMALLEST_TEXT || (inCorner && this.size < NAMED)) return;
    const shift = inCorner ? this.size * 0.36 : 0;
    if (inCorner) {
      this.circle(x - shift, y - shift, height * 0.77);
      this.fill(DARK_INK);
    }
    this.useFont(pixels, 700);
    this.text(text, x - shift, y - shift + pixels * 0.06, "#fff");
  }

  /**
   * A load's name, unless it would be too small to read.
   * @param {number} x
   * @param {number} y
   * @param {string} name
   * @param {number} room The share of the cell that it may take.
   * @param {boolean} onDark
   */
  name(x, y, name, room, onDark) {
    if (this.size < NAMED) return;
    const { lines, extent } = this.labelOf(name);
    // Most names come out at one size, and short ones, such as numbers, at a larger one.
    const usual = Math.max(this.size * (name.length <= SHORT_NAME ? 0.28 : 0.18), 9);
    const pixels = Math.min(this.size * room / extent, usual);
    if (pixels < SMALLEST_TEXT) return;
    this.useFont(pixels);
    const top = y + pixels * (0.06 - LINE_HEIGHT * (lines.length - 1) / 2);
    const ink = onDark ? "#fff" : DARK_INK;
    lines.forEach((line, index) => this.text(line, x, top + index * pixels * LINE_HEIGHT, ink));
  }

  /** @param {string} name */
  labelOf(name) {
    let label = LABELS.get(name);
    if (!label) {
      this.useFont(100);
      label = layOut(name, (line) => this.context.measureText(line).width / 100);
      LABELS.set(name, label);
    }
    return label;
  }

  /**
   * A ring with an exclamation mark, round whatever breaks a rule.
   * @param {number} x
   * @param {number} y
   */
  alarm(x, y) {
    const radius = Math.max(this.size * 0.66, 9);
    this.circle(x, y, radius);
    this.stroke(this.palette.panel, clamp(radius * 0.2, 4, 7));
    this.stroke(this.palette.bad, clamp(radius * 0.1, 2, 4));
    const [badge, shift] = [Math.max(radius * 0.3, 6), radius * 0.72];
    this.circle(x + shift, y - shift, badge);
    this.fill(this.palette.bad);
    this.useFont(badge * 1.6, 700);
    this.text("!", x + shift, y - shift + badge * 0.1, "#fff");
  }

  /**
   * Where a load or a robot is to go.
   * @param {number} x
   * @param {number} y
   * @param {string} colour
   */
  target(x, y, colour) {
    this.square(x, y, Math.max(this.size * 0.7, 3));
    this.stroke(colour, clamp(this.size * 0.05, 1, 3), [this.size * 0.12, this.size * 0.08]);
  }
}
