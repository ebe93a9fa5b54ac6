// The keys, and the list of them that the page shows.
import { ZOOM_STEP } from "./controls.js";
import { byId, fillTerms, typed } from "./dom.js";

/** @typedef {import("./player.js").Player} Player */

/**
 * @typedef {object} Shortcut
 * @property {string} shown
 * @property {string} does
 * @property {Record<string, (shift: boolean) => void>} keys By KeyboardEvent.key in small letters.
 */

const PAN_PIXELS = 80;

/**
 * @param {Player} player
 * @returns {Shortcut[]}
 */
function shortcuts(player) {
  const { camera, phases } = player;
  const zoomIn = () => camera.zoom(ZOOM_STEP);
  return [
    { shown: "Space", does: "play or pause", keys: { " ": () => player.togglePlay() } },
    { shown: "← →", does: "one step, or second of a run; with Shift, ten", keys: {
      arrowleft: (shift) => player.stepBy(shift ? -10 : -1),
      arrowright: (shift) => player.stepBy(shift ? 10 : 1),
    } },
    { shown: "Home End", does: "start or end of the phase", keys: {
      home: () => player.seek(0),
      end: () => player.seek(Infinity),
    } },
    { shown: "P", does: "the other phase", keys: {
      p: () => player.seek(0, phases[(phases.indexOf(player.phase) + 1) % phases.length]),
    } },
    { shown: "[ ]", does: "slower or faster", keys: {
      "[": () => player.changeSpeed(-1),
      "]": () => player.changeSpeed(1),
    } },
    { shown: "+ − 0", does: "zoom in, zoom out, fit", keys: {
      "+": zoomIn,
      "=": zoomIn,
      "-": () => camera.zoom(1 / ZOOM_STEP),
      "0": () => player.fit(),
    } },
    { shown: "W A S D", does: "pan", keys: {
      w: () => camera.pan(0, PAN_PIXELS),
      a: () => camera.pan(PAN_PIXELS, 0),
      s: () => camera.pan(0, -PAN_PIXELS),
      d: () => camera.pan(-PAN_PIXELS, 0),
    } },
    { shown: "R", does: "next robot; with Shift, the one before", keys: {
      r: (shift) => player.cycleRobot(shift ? -1 : 1),
    } },
    { shown: "V", does: "next violation; with Shift, the one before", keys: {
      v: (shift) => player.cycleViolation(shift ? -1 : 1),
    } },
    { shown: "H", does: "traffic heat map", keys: { h: () => (player.heat = !player.heat) } },
    { shown: "F", does: "follow the selection", keys: { f: () => (player.follow = !player.follow) } },
    { shown: "I", does: "skip idle time", keys: { i: () => (player.skipLulls = !player.skipLulls) } },
    { shown: "/", does: "find a load", keys: { "/": () => byId("find").focus() } },
    { shown: "Esc", does: "clear the selection", keys: { escape: () => {
      player.violation = -1;
      player.select({});
    } } },
    { shown: "?", does: "this list", keys: { "?": () => {
      const list = typed("keys", HTMLDetailsElement);
      list.open = !list.open;
    } } },
  ];
}

/**
 * Whether the focused control has its own use for the key.
 * @param {KeyboardEvent} event
 */
function belongsToControl({ target, key }) {
  if (!(target instanceof Element)) return false;
  if (target.matches("select, [type=search], [type=number]")) return true;
  return key === " " && target.matches("button, summary, [type=checkbox]");
}

/** @param {Player} player */
export function bindKeyboard(player) {
  const all = shortcuts(player);
  fillTerms(byId("key-list"), all.map(({ shown, does }) => [shown, does]));
  const acts = new Map(all.flatMap(({ keys }) => Object.entries(keys)));

  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && event.target instanceof HTMLElement) event.target.blur();
    const act = acts.get(event.key.toLowerCase());
    // Many keyboards need AltGr, which counts as Ctrl and Alt, or Option for a bracket.
    const browsers = event.metaKey || ((event.ctrlKey || event.altKey) && !"[]".includes(event.key));
    if (!act || browsers || belongsToControl(event)) return;
    event.preventDefault();
    act(event.shiftKey);
    player.changed();
  });
  // A control that was clicked lets go of the focus, so that Space goes on meaning play.
  document.addEventListener("click", ({ detail, target }) => {
    const control = target instanceof Element && target.closest("button, summary, [type=checkbox]");
    if (detail > 0 && control instanceof HTMLElement) control.blur();
  });
}
