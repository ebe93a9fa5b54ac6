// Mouse and touch on the floor: click to select, drag to pan, wheel or pinch to zoom, hover for a tip.
import { byId } from "./dom.js";
import { clamp } from "./numbers.js";
import { describeCell } from "./words.js";

/** @typedef {{x: number, y: number}} Point */

/** A press that moves fewer pixels than this is a click. */
const SLOP = 5;
/** A click this many pixels from a tiny robot still takes it. */
const REACH = 8;

export class Pointer {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {import("./player.js").Player} player
   */
  constructor(canvas, player) {
    this.player = player;
    /** @type {Map<number, Point>} */
    this.presses = new Map();
    /** @type {Point | null} */
    this.hover = null;
    this.travelled = 0;

    canvas.addEventListener("pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      if (this.presses.size === 0) this.travelled = 0;
      this.presses.set(event.pointerId, pointOf(event));
    });
    canvas.addEventListener("pointermove", (event) => this.move(event));
    canvas.addEventListener("pointerup", (event) => {
      const pressed = this.presses.delete(event.pointerId);
      if (pressed && event.button === 0 && this.travelled < SLOP) this.select(pointOf(event));
    });
    canvas.addEventListener("pointerleave", (event) => {
      this.presses.delete(event.pointerId);
      this.hover = null;
      this.updateTip();
    });
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      player.camera.zoom(Math.exp(-clamp(pixels, -200, 200) / 400), event.offsetX, event.offsetY);
      player.changed();
    }, { passive: false });
  }

  /** @param {PointerEvent} event */
  move(event) {
    const [from, to] = [this.presses.get(event.pointerId), pointOf(event)];
    this.hover = from ? null : to;
    if (!from) return this.updateTip();
    const anchor = [...this.presses.values()].find((point) => point !== from);
    this.presses.set(event.pointerId, to);
    this.travelled += apart(from, to);
    if (this.travelled < SLOP) return;
    if (anchor) this.player.camera.zoom(apart(anchor, to) / (apart(anchor, from) || 1), anchor.x, anchor.y);
    else this.player.camera.pan(to.x - from.x, to.y - from.y);
    this.player.follow = false;
    this.player.changed();
  }

  /**
   * Clicks on one cell go through all that is on it, robots first.
   * @param {Point} point
   */
  select(point) {
    const { player } = this;
    const { camera } = player;
    const { robots, loads } = player.occupants(...camera.cellAt(point));
    const near = player.scene.robots.findIndex((robot) => {
      const [x, y] = camera.middleOf(robot);
      return robot.present && apart(point, { x, y }) < REACH;
    });
    if (robots.length === 0 && near >= 0) robots.push(near);
    const choices = [
      ...robots.map((robot) => ({ robot, load: -1 })),
      ...loads.map((load) => ({ robot: -1, load })),
    ];
    const current = choices.findIndex(({ robot, load }) => robot === player.robot && load === player.load);
    player.select(choices[current + 1] || {});
  }

  updateTip() {
    const { hover, player } = this;
    const { camera } = player;
    const tip = byId("tip");
    const text = hover && describeCell(player, ...camera.cellAt(hover));
    tip.hidden = !text;
    if (!hover || !text) return;
    tip.textContent = text;
    tip.style.left = `${clamp(hover.x + 14, 0, camera.width - tip.offsetWidth)}px`;
    const below = hover.y + 18 + tip.offsetHeight <= camera.height;
    tip.style.top = `${below ? hover.y + 18 : hover.y - 10 - tip.offsetHeight}px`;
  }
}

/** @param {MouseEvent} event */
function pointOf(event) {
  return { x: event.offsetX, y: event.offsetY };
}

/**
 * @param {Point} a
 * @param {Point} b
 */
function apart(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
