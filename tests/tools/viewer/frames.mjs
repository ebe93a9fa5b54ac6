// usage: node frames.mjs PAGE.html
// Measures how smoothly a page plays in Chromium without a GPU. It is a benchmark, and no test runs it.
import { Browser } from "./browser.mjs";

/** The keys that lead to each view. */
const VIEWS = { "whole floor": "", "with a route": "r", "zoomed to names": "r++++", "traffic": "h" };
const FRAMES = 120;

/** Plays from a full floor: the start of retrieval, or the middle of a stream. */
async function play(app, frames) {
  const { player } = app;
  const phase = player.phases[player.phases.length - 1];
  player.seek(phase.stream ? phase.length / 2 : 0, phase);
  player.togglePlay();
  const times = [];
  while (times.length <= frames) times.push(await new Promise(requestAnimationFrame));
  player.togglePlay();
  return 1000 * frames / (times[frames] - times[0]);
}

/** @param {Browser} browser */
async function cpuSeconds(browser) {
  const { metrics } = await browser.send("Performance.getMetrics");
  return metrics.find(({ name }) => name === "ThreadTime").value;
}

async function main() {
  const browser = await Browser.start();
  await browser.send("Performance.enable");
  for (const [view, keys] of Object.entries(VIEWS)) {
    const unopened = await cpuSeconds(browser);
    await browser.open(process.argv[2]);
    if (!keys) console.log(`opening: ${(await cpuSeconds(browser) - unopened).toFixed(2)} s of CPU time`);
    for (const key of keys) await browser.press(key);
    const before = await cpuSeconds(browser);
    const rate = await browser.run(play, FRAMES);
    const cost = 1000 * (await cpuSeconds(browser) - before) / FRAMES;
    console.log(`${view}: ${rate.toFixed(0)} frames/s, ${cost.toFixed(1)} ms of the page's CPU time a frame`);
  }
  await browser.stop();
}

main();
