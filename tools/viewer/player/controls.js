// The buttons and fields.
import { byId, typed } from "./dom.js";

/** @typedef {import("./player.js").Player} Player */

export const ZOOM_STEP = 1.4;

/**
 * Selects the load of that name, else the next one whose name holds the text.
 * @param {Player} player
 * @param {string} text
 */
function findLoad(player, text) {
  const { names } = player.plan.loads;
  const wanted = text.trim().toLowerCase();
  const matches = [...names.keys()].filter((load) => names[load].toLowerCase().includes(wanted));
  const exact = matches.filter((load) => names[load] === text);
  const [load] = [...exact, ...matches.filter((each) => each > player.load), ...matches];
  if (load === undefined) return false;
  player.select({ load });
  const place = player.selectedPlace();
  if (place) player.camera.reveal(place.row, place.col);
  return true;
}

/** @param {Player} player */
export function bindControls(player) {
  /** @type {(id: string, type: string, act: (event: Event) => void) => void} */
  const on = (id, type, act) => byId(id).addEventListener(type, (event) => {
    act(event);
    player.changed();
  });
  /** @param {string} id */
  const input = (id) => typed(id, HTMLInputElement);

  on("start", "click", () => player.seek(0));
  on("back", "click", () => player.stepBy(-1));
  on("play", "click", () => player.togglePlay());
  on("forward", "click", () => player.stepBy(1));
  on("end", "click", () => player.seek(Infinity));
  on("scrub", "input", () => player.seek(input("scrub").valueAsNumber));
  on("step", "focus", () => player.seek(player.shownTime));
  on("step", "change", () => {
    player.seek(input("step").valueAsNumber);
    input("step").value = String(player.shownTime);
  });
  on("speed", "change", () => (player.speed = Number(typed("speed", HTMLSelectElement).value)));
  on("zoom-in", "click", () => player.camera.zoom(ZOOM_STEP));
  on("zoom-out", "click", () => player.camera.zoom(1 / ZOOM_STEP));
  on("fit", "click", () => player.fit());
  on("heat", "input", () => (player.heat = input("heat").checked));
  on("follow", "input", () => (player.follow = input("follow").checked));
  on("skip", "input", () => (player.skipLulls = input("skip").checked));
  on("find", "input", () => byId("find").removeAttribute("aria-invalid"));
  on("find", "keydown", (event) => {
    if (!(event instanceof KeyboardEvent) || event.key !== "Enter") return;
    byId("find").setAttribute("aria-invalid", String(!findLoad(player, input("find").value)));
  });
}
