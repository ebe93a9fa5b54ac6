// Uses the pages that view_test.cpp has written into the current folder, as a person would.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { Browser } from "./browser.mjs";

/** @type {{pages: Record<string, object>, names: string[]}} What the validator says of each page's plan. */
const expected = JSON.parse(readFileSync("expected.json", "utf8"));

/** @param {Browser} browser */
function moment(browser) {
  return browser.run(({ player }) => `${player.phase.name} ${player.time}`);
}

/**
 * @param {Browser} browser
 * @param {number} row
 * @param {number} col
 */
function middleOf(browser, row, col) {
  return browser.run(({ player: { camera }, canvas }, down, across) => {
    const box = canvas.getBoundingClientRect();
    return { x: box.x + camera.x(across + 0.5), y: box.y + camera.y(down + 0.5) };
  }, row, col);
}

/**
 * How many pixels of the floor have exactly one of the page's colours.
 * @param {Browser} browser
 * @param {string} colour
 */
function pixelsOf(browser, colour) {
  return browser.run(({ canvas, palette }, name) => {
    const wanted = palette[name].match(/\w\w/g).map((hex) => parseInt(hex, 16));
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let count = 0;
    for (let at = 0; at < data.length; at += 4) count += wanted.every((value, i) => data[at + i] === value);
    return count;
  }, colour);
}

/** @param {Browser} browser */
async function endsWhereTheValidatorDoes(browser) {
  for (const [page, verdict] of Object.entries(expected.pages)) {
    await browser.open(page);
    const phases = await browser.run((app) => app.player.phases.map((phase) => {
      app.player.seek(Infinity, phase);
      app.draw();
      const { robots, loads } = app.player.scene;
      const onFloor = (where) => where === 2 || where === 3;
      return {
        length: app.player.time,
        poses: robots.map(({ row, col, heading }) => [row, col, heading]),
        cells: loads.map(({ where, row, col }) => (onFloor(where) ? [row, col] : null)),
      };
    }));
    assert.deepEqual(phases, verdict.phases, page);
    assert.match(await browser.text("#verdict"), verdict.valid ? /^✓ Valid( run)?$/ : /^✕ Invalid/, page);
    assert.ok(await pixelsOf(browser, "robot") > 0, page);
  }
}

/** @param {Browser} browser */
async function playsStepsAndScrubs(browser) {
  await browser.open("cycle.html");
  const [storage, retrieval] = expected.pages["cycle.html"].phases.map(({ length }) => length);
  const expectAfter = async (act, wanted) => {
    await act;
    assert.equal(await moment(browser), wanted);
  };
  await expectAfter(browser.click("#forward"), "storage 1");
  await expectAfter(browser.press("ArrowRight", true), "storage 11");
  await expectAfter(browser.press("ArrowLeft"), "storage 10");
  await expectAfter(browser.press("End"), `storage ${storage}`);
  await expectAfter(browser.press("ArrowRight"), "retrieval 0");
  await expectAfter(browser.click("#scrub", 0.999), `retrieval ${retrieval}`);
  await expectAfter(browser.click("#phases button"), "storage 0");

  for (let notch = 0; notch < 5; ++notch) await browser.press("]");
  await browser.press(" ");
  await browser.run(async ({ player }) => {
    while (player.playing) await new Promise(requestAnimationFrame);
  });
  assert.equal(await moment(browser), `retrieval ${retrieval}`);

  await browser.open("cycle.html", "#phase=retrieval&step=7&robot=1");
  assert.equal(await moment(browser), "retrieval 7");
  assert.equal(await browser.text("#selection-title"), "Robot 1");
}

/** @param {Browser} browser */
async function zoomsAboutThePointer(browser) {
  await browser.open("cycle.html");
  const [corner, next] = [await middleOf(browser, 0, 0), await middleOf(browser, 0, 1)];
  await browser.mouse("mouseWheel", corner, { deltaX: 0, deltaY: -200 });
  await browser.run(async ({ player }) => {
    while (player.camera.fitted) await new Promise(requestAnimationFrame);
  });
  assert.ok(Math.abs((await middleOf(browser, 0, 0)).x - corner.x) < 2);
  assert.ok((await middleOf(browser, 0, 1)).x > next.x + 20);
  await browser.press("0");
  assert.deepEqual(await middleOf(browser, 0, 1), next);
}

/** @param {Browser} browser */
async function showsRoutesTimelineAndTraffic(browser) {
  await browser.open("one-load.html", "#step=4");
  assert.equal(await pixelsOf(browser, "route"), 0);
  assert.ok(await pixelsOf(browser, "carried") > 0);
  await browser.clickAt(await middleOf(browser, 1, 0));
  assert.match(await browser.text("#selection"), /\(1, 0\), facing east.*PAL-7.*turns/);
  assert.ok(await pixelsOf(browser, "route") > 0);

  const deeds = await browser.run(
    ({ player: { phase } }) => [1, 2, 3, 4, 8].map((step) => phase.tracks[0].deedAt(step)));
  assert.deepEqual(deeds, [0, 1, 3, 2, 4], "wait, move, lift, turn, drop");
  await browser.click("#timeline", 0.95);
  assert.equal(await moment(browser), "storage 8");

  await browser.press("h");
  await browser.mouse("mouseMoved", await middleOf(browser, 1, 1));
  assert.equal(await browser.text("#tip"), "(1, 1) dock\nEntered 1 time");
  await browser.mouse("mouseMoved", await middleOf(browser, 0, 0));
  assert.equal(await browser.text("#tip"), "(0, 0)\nEntered 0 times");
}

/** @param {Browser} browser */
async function opensAtTheFirstViolation(browser) {
  await browser.open("collision.html");
  assert.match(await browser.text("#violations button"), /robot-collision.*step 2.*Robots 0 and 1/);
  assert.equal(await moment(browser), "storage 2");
  assert.ok(await pixelsOf(browser, "bad") > 0);
  await browser.press("Home");
  assert.equal(await pixelsOf(browser, "bad"), 0);
  await browser.click("#violations button");
  assert.equal(await moment(browser), "storage 2");
  assert.equal(await browser.text("#selection-title"), "Robot 0");
}

/** @param {Browser} browser */
async function playsAStreamByItsClock(browser) {
  await browser.open("stream.html", "#step=9&load=A");
  for (const ground of ["wall", "aisle", "inbound", "outbound"]) {
    assert.ok(await pixelsOf(browser, ground) > 1000, ground);
  }
  assert.equal(await browser.text("#clock"), "Tue 30 Mar 06:00:18");
  assert.match(await browser.text("#selection"),
               /pushed on time.*Thu 22 Apr 09:33:20, received 1 min 40 s later/);
  assert.equal(await browser.run(() => document.querySelector("#plots").getAttribute("aria-label")),
               "Fill: peak 50%. Wait to come in: mean 0 s, most 0 s. " +
               "Lateness going out: mean 1 min 40 s, most 1 min 40 s.");
  const afterASecond = () => browser.run(({ player }) => {
    player.seek(7);
    player.advance(1);
    return player.time;
  });
  assert.ok(await afterASecond() > 1000000);
  await browser.press("i");
  assert.equal(await afterASecond(), 15);
}

/** @param {Browser} browser */
async function playsARunInSeconds(browser) {
  await browser.open("run.html", "#second=1.25");
  assert.equal(await browser.run(({ player }) => player.scene.robots[0].row), 0.25);
  await browser.open("overlap.html");
  assert.match(await browser.text("#violations button"), /overlap.*line 3/);
  assert.equal(await moment(browser), "stream 0.501");
}

/** @param {Browser} browser */
async function showsPathFindingPlansAsJudged(browser) {
  const robots = () => browser.run(
    ({ player }) => player.scene.robots.map(({ col, present }) => present && col));
  await browser.open("vanish.html", "#step=1");
  assert.deepEqual(await robots(), [1, 2]);
  await browser.press("End");
  assert.deepEqual(await robots(), [false, 1]);
  await browser.open("ticks.html", "#tick=2");
  assert.deepEqual(await robots(), [0.25]);
}

/** @param {Browser} browser */
async function keepsNamesAsText(browser) {
  await browser.open("names.html", "#step=0");
  const drawn = await browser.run((app) => {
    const context = app.canvas.getContext("2d");
    const texts = [];
    context.fillText = (text) => texts.push(text);
    app.draw();
    return texts.join("");
  });
  for (const name of expected.names) {
    assert.ok(drawn.includes(name), name);
    await browser.run((_, text) => (document.querySelector("#find").value = text), name);
    await browser.press("/");
    await browser.press("Enter");
    assert.equal(await browser.text("#selection-title"), `Load ${name}`);
  }
  assert.ok((await browser.text("#violations")).includes(expected.names[0]));
  assert.equal(await browser.text("h1"), "<i>&amp;.json");
  const tags = await browser.run(() => document.querySelectorAll("script, img, h1 *, h2 b, span b").length);
  assert.equal(tags, 2, "the page's own two scripts, and no element made from a name");
}

async function main() {
  const browser = await Browser.start();
  try {
    for (const test of [endsWhereTheValidatorDoes, playsStepsAndScrubs, zoomsAboutThePointer,
                        showsRoutesTimelineAndTraffic, opensAtTheFirstViolation, playsAStreamByItsClock,
                        playsARunInSeconds, showsPathFindingPlansAsJudged, keepsNamesAsText]) {
      await test(browser);
      assert.deepEqual(browser.complaints, [], test.name);
      console.log(`passed: ${test.name}`);
    }
  } finally {
    await browser.stop();
  }
}

main();
