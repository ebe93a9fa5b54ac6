// Puts the parts together, and draws a frame whenever something has changed.
import { readAddress, writeAddress } from "./address.js";
import { readPalette } from "./brush.js";
import { bindControls } from "./controls.js";
import { byId, typed } from "./dom.js";
import { bindKeyboard } from "./keyboard.js";
import { drawLegends } from "./legend.js";
import { Panels } from "./panels.js";
import { Picture } from "./picture.js";
import { Player } from "./player.js";
import { Plots } from "./plots.js";
import { Pointer } from "./pointer.js";
import { Timeline } from "./timeline.js";
import { ViolationList } from "./violations.js";

/** A tab that was hidden goes on from where it was. */
const LONGEST_FRAME_SECONDS = 0.25;
/** Browsers limit how often a page may change its address. */
const ADDRESS_DELAY_MILLISECONDS = 400;

class App {
  /** @param {import("./data.js").PlanData} plan */
  constructor(plan) {
    this.framePending = false;
    /** @type {number | null} */
    this.lastPlayed = null;
    this.addressTimer = 0;
    this.palette = readPalette();
    this.canvas = typed("floor", HTMLCanvasElement);
    this.player = new Player(plan, () => this.requestFrame());
    this.picture = new Picture(this.canvas, this.player, this.palette);
    this.plots = new Plots(this.player);
    this.panels = new Panels(this.player);
    this.violations = new ViolationList(this.player);
    this.timeline = new Timeline(this.player);
    this.pointer = new Pointer(this.canvas, this.player);
    bindControls(this.player);
    bindKeyboard(this.player);
    drawLegends(this.player, this.palette);
    this.watchWindow();
    this.player.camera.resize(this.canvas.clientWidth, this.canvas.clientHeight);
    readAddress(this.player);
    this.draw();
  }

  watchWindow() {
    const sizes = new ResizeObserver(this.player.changed);
    sizes.observe(this.canvas);
    sizes.observe(this.timeline.box);
    window.addEventListener("hashchange", () => readAddress(this.player));
    window.matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
      this.palette = readPalette();
      this.picture = new Picture(this.canvas, this.player, this.palette);
      drawLegends(this.player, this.palette);
      this.requestFrame();
    });
  }

  requestFrame() {
    if (!this.framePending) requestAnimationFrame((now) => this.frame(now));
    this.framePending = true;
  }

  /** @param {number} now In milliseconds. */
  frame(now) {
    const { player } = this;
    if (player.playing && this.lastPlayed !== null) {
      player.advance(Math.min((now - this.lastPlayed) / 1000, LONGEST_FRAME_SECONDS));
    }
    this.lastPlayed = player.playing ? now : null;
    this.framePending = false;
    this.draw();
    clearTimeout(this.addressTimer);
    if (player.playing) this.requestFrame();
    else this.addressTimer = setTimeout(() => writeAddress(player), ADDRESS_DELAY_MILLISECONDS);
  }

  draw() {
    this.panels.update();
    this.violations.update();
    this.picture.draw();
    this.plots.draw(this.palette);
    this.timeline.draw(this.palette);
    this.pointer.updateTip();
  }
}

// The name lets tests, and the browser's console, reach the player.
Object.assign(window, { gridproof: new App(JSON.parse(byId("data").textContent || "")) });
