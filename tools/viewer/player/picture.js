// Draws the floor at the player's moment, from the ground up.
import { Brush, TILED } from "./brush.js";
import { freshContext } from "./dom.js";
import { drawDocks, drawLines, drawRulers, groundMosaic } from "./ground.js";
import { heatOf } from "./heat.js";
import { Mosaic } from "./mosaic.js";
import { clamp } from "./numbers.js";
import { isVisible } from "./player.js";
import { drawRoute } from "./route.js";
import { shading } from "./shades.js";

/** @typedef {import("./floor.js").Place} Place */

const MOST_ALARMS = 300;

export class Picture {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {import("./player.js").Player} player
   * @param {import("./brush.js").Palette} palette
   */
  constructor(canvas, player, palette) {
    this.canvas = canvas;
    this.player = player;
    this.palette = palette;
    this.ground = groundMosaic(player.floor, palette);
    this.shadeOf = shading(player.plan);
    /** @type {Mosaic | null} Made when loads are first too small to draw one by one. */
    this.loadsFromAfar = null;
  }

  draw() {
    const { canvas, player } = this;
    const { camera, floor, phase, scene, time } = player;
    camera.resize(canvas.clientWidth, canvas.clientHeight);
    const followed = player.follow && player.selectedPlace();
    if (followed) camera.centre(followed.row, followed.col);
    const brush = new Brush(freshContext(canvas, camera.width, camera.height), this.palette, camera.size);

    /** @type {number[]} The loads on the screen that no robot carries. */
    const resting = [];
    scene.loads.forEach((state, load) => {
      if (isVisible(state) && state.robot < 0 && !player.heat && camera.shows(state)) resting.push(load);
    });
    const tiles = (brush.size >= TILED ? resting : []).map(
      (load) => ({ load, at: camera.middleOf(scene.loads[load]), shade: this.shadeOf(load, time) }));

    this.ground.draw(brush.context, camera);
    drawDocks(brush, camera, floor);
    if (player.heat) heatOf(phase).draw(brush, camera);
    if (tiles.length < resting.length) this.drawFromAfar(brush, resting);
    drawLines(brush, camera, floor);
    for (const [row, col] of floor.goals) brush.target(...camera.middleOf({ row, col }), this.palette.quiet);
    for (const { at, shade } of tiles) brush.restingLoad(...at, shade);
    if (player.robot >= 0) drawRoute(brush, camera, phase.tracks[player.robot], time);
    const { names } = player.plan.loads;
    for (const { load, at, shade } of tiles) brush.name(...at, names[load], 0.78, shade.dark);
    const hulls = new Brush(brush.context, this.palette, brush.size * floor.robotSize);
    brush.context.save();
    this.drawRobots(hulls, tiles.length > 0 ? resting : []);
    brush.context.restore();
    this.drawSelection(brush);
    drawRulers(brush, camera, floor);
    this.drawAlarms(brush);
  }

  /**
   * @param {Brush} brush
   * @param {number[]} resting
   */
  drawFromAfar(brush, resting) {
    const { camera, floor, scene: { loads }, time } = this.player;
    const mosaic = this.loadsFromAfar = this.loadsFromAfar || new Mosaic(floor.box);
    mosaic.clear();
    for (const load of resting) {
      mosaic.set(Math.round(loads[load].row), Math.round(loads[load].col), this.shadeOf(load, time).rgb);
    }
    mosaic.draw(brush.context, camera);
  }

  /**
   * @param {Brush} brush
   * @param {number[]} resting
   */
  drawRobots(brush, resting) {
    const { camera, floor, plan, scene } = this.player;
    /** @param {Place} place */
    const cellOf = ({ row, col }) => Math.round(row) * (floor.cols + 2) + Math.round(col);
    const uncovered = new Set(scene.robots.map(cellOf));
    for (const load of resting) uncovered.delete(cellOf(scene.loads[load]));
    scene.robots.forEach((robot, number) => {
      if (!robot.present || !camera.shows(robot)) return;
      const [x, y] = camera.middleOf(robot);
      const beneath = robot.load < 0 && !uncovered.has(cellOf(robot));
      brush.robot(x, y, floor.headings ? robot.heading : null, beneath);
      if (robot.load >= 0) {
        brush.carriedLoad(x, y);
        brush.name(x, y, plan.loads.names[robot.load], 0.68, false);
      }
      brush.robotNumber(x, y, number, beneath || robot.load >= 0);
    });
  }

  /** @param {Brush} brush */
  drawSelection(brush) {
    const { camera, floor, plan, robot, load } = this.player;
    const goal = robot >= 0 ? floor.goals[robot] : plan.loads.cells[load];
    if (goal) brush.target(...camera.middleOf({ row: goal[0], col: goal[1] }), this.palette.route);
    const place = this.player.selectedPlace();
    if (!place) return;
    brush.square(...camera.middleOf(place), Math.max(brush.size * 1.1, 12));
    brush.stroke(this.palette.route, clamp(brush.size * 0.06, 2, 4));
  }

  /** @param {Brush} brush */
  drawAlarms(brush) {
    const { camera, plan, scene, violation } = this.player;
    const now = this.player.violationsNow();
    const chosen = plan.violations[violation];
    for (const { robots, loads, cell } of now.includes(chosen) ? [chosen] : now.slice(0, MOST_ALARMS)) {
      /** @type {Place[]} */
      const places = robots.map((robot) => scene.robots[robot]);
      if (places.length === 0) places.push(...loads.map((load) => scene.loads[load]).filter(isVisible));
      const marked = cell && places.some(({ row, col }) => Math.hypot(row - cell[0], col - cell[1]) < 0.5);
      if (cell && !marked) places.push({ row: cell[0], col: cell[1] });
      for (const place of places) brush.alarm(...camera.middleOf(place));
    }
  }
}
