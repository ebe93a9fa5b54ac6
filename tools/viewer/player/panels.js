// The header, the selection panel and the transport bar.
import { byId, counted, fillTerms, grouped, make, typed } from "./dom.js";
import { HEAT_GRADIENT, heatOf } from "./heat.js";
import { SPEEDS } from "./player.js";
import { describeSelection } from "./words.js";

/** @typedef {import("./player.js").Player} Player */

/** Places along the scrubber that can hold a violation's mark. */
const TICK_PLACES = 150;

/** @param {Player} player */
function fillHeader({ floor, plan }) {
  const { title, kind, valid, complete, rules, violations, loads, phases, notes } = plan;
  document.title = `${title} · gridproof`;
  byId("title").textContent = title;
  const found = `${complete ? "" : "at least "}${counted(violations.length, "violation")}`;
  byId("verdict").textContent = valid ? `✓ Valid${kind === "run" ? " run" : ""}` : `✕ Invalid: ${found}`;
  byId("verdict").classList.toggle("valid", valid);
  byId("facts").textContent = [
    floor.size.join(" × "),
    counted(phases[0].starts.length, "robot"),
    kind === "paths" ? `${rules} rules` : counted(loads.names.length, "load"),
  ].join(" · ");
  byId("notes").append(...notes.map((note) => make("li", note)));
}

/**
 * @param {Player} player
 * @param {import("./phase.js").Phase} phase
 */
function phaseButton(player, phase) {
  const figures = [phase.clock.span(phase.length)];
  if (phase.counts) figures.push(counted(phase.counts.distance, "move"));
  const { kind } = player.plan;
  if (phase.counts && kind !== "paths") figures.push(counted(phase.counts.relocations, "relocation"));
  const name = kind === "paths" ? "Paths" : phase.name[0].toUpperCase() + phase.name.slice(1);
  const button = make("button", make("span", name), make("small", figures.join(" · ")));
  button.addEventListener("click", () => player.seek(0, phase));
  return button;
}

export class Panels {
  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    /** @type {import("./phase.js").Phase | null} */
    this.shownPhase = null;
    this.shownSelection = "";
    this.shownTime = -1;
    this.phaseButtons = player.phases.map((phase) => phaseButton(player, phase));
    this.scrub = typed("scrub", HTMLInputElement);
    this.step = typed("step", HTMLInputElement);
    this.speed = typed("speed", HTMLSelectElement);

    fillHeader(player);
    byId("phases").append(...this.phaseButtons);
    byId("find").hidden = player.plan.loads.names.length === 0;
    byId("heat-ramp").style.background = HEAT_GRADIENT;
    byId("skip-label").hidden = player.phases.every(({ lulls }) => lulls.length === 0);
    byId("clock").hidden = !player.phase.clock.exists;
    const { kind, unit } = player.plan;
    const run = kind === "run";
    setText("time-name", unit[0].toUpperCase() + unit.slice(1));
    this.scrub.step = this.step.step = run ? "any" : "1";
    /** @param {number} speed */
    const words = (speed) => (run ? `${grouped(speed)} × real time` : `${counted(speed, unit)}/s`);
    this.speed.append(...SPEEDS.map((speed) => new Option(words(speed), String(speed))));
  }

  update() {
    const { player } = this;
    if (player.phase !== this.shownPhase) this.showPhase();
    // Left alone while nothing changes, the field can be typed in.
    if (player.shownTime !== this.shownTime) this.scrub.value = this.step.value = String(player.shownTime);
    this.shownTime = player.shownTime;
    if (this.speed.value !== String(player.speed)) this.speed.value = String(player.speed);
    setText("play", player.playing ? "Pause" : "Play");
    typed("heat", HTMLInputElement).checked = player.heat;
    typed("follow", HTMLInputElement).checked = player.follow;
    typed("skip", HTMLInputElement).checked = player.skipLulls;
    if (player.phase.clock.exists) {
      const { day, hour } = player.phase.clock.read(player.time);
      setText("day", day);
      setText("hour", hour);
    }
    byId("heat-scale").hidden = !player.heat;
    if (player.heat) setText("heat-most", `${grouped(heatOf(player.phase).most)} entries`);

    const selection = [player.phase.name, player.shownTime, player.robot, player.load].join();
    if (selection === this.shownSelection) return;
    this.shownSelection = selection;
    const { title, terms } = describeSelection(player);
    setText("selection-title", title);
    fillTerms(byId("selection"), terms);
  }

  showPhase() {
    const { phase, phases } = this.player;
    [this.shownPhase, this.shownTime] = [phase, -1];
    this.phaseButtons.forEach((button, index) => {
      button.setAttribute("aria-pressed", String(phases[index] === phase));
    });
    this.scrub.max = this.step.max = String(phase.length);
    setText("length", `of ${grouped(phase.length)}`);
    const places = phase.violations.map(({ time }) => Math.round(TICK_PLACES * time / (phase.length || 1)));
    byId("ticks").replaceChildren(...[...new Set(places)].map((place) => {
      const tick = make("span", "×");
      tick.style.left = `${100 * place / TICK_PLACES}%`;
      return tick;
    }));
  }
}

/**
 * Leaves equal text alone, which spares the browser a layout.
 * @param {string} id
 * @param {string} text
 */
function setText(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}
