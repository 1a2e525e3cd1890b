// The browser version, driven as a user drives it. `.ci/browser` builds what these tests need.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { after, before, test } from "node:test";

import { AT } from "./places.js";
import { IS_FIREFOX, PROJECT, Studio, TABS, VIEWPORT, command, evaluate, startBrowser, startServer } from "./studio.js";

const PRESET_LINK = command("link", "bta-17.75");
const stored = (name) => readFileSync(path.join(PROJECT, "tests/data", name), "utf8");
const diameterText = (design, ...words) => `Ø ${evaluate(design, ...words).hole.diameter_mm.toFixed(3)} mm`;

let server;
let browser;
before(async () => {
  server = await startServer();
  browser = await startBrowser();
});
after(async () => {
  await browser.close();
  server.stop();
});

// Each test has a fresh profile, and ends with no error logged and no request to another host.
function studioTest(name, body, { fragment = PRESET_LINK, setUp = () => {}, skip = false, ...options } = {}) {
  test(name, { skip }, async () => {
    const context = await browser.newContext({ viewport: VIEWPORT, ...options });
    try {
      await setUp(context);
      const studio = await Studio.open(context, server.address, fragment);
      await body(studio, context);
      assert.deepEqual(studio.problems, []);
    } finally {
      await context.close();
    }
  });
}

studioTest(
  "every tab loads and finishes its jobs",
  async (studio) => {
    for (const tab of TABS) {
      await studio.showTab(tab);
      await studio.settle();
    }
  },
  { fragment: "" },
);

studioTest("a dragged slider gives the desktop's diameter, and a CSV downloads with the desktop's figures", async (studio) => {
  await studio.drag(AT.feedSlider, 60);
  const link = await studio.copyLink();
  assert.ok(evaluate(link).design.process.feed_mm_per_rev > 0.12);
  await studio.says(diameterText(link));
  assert.notEqual(diameterText(link), diameterText("bta-17.75"));

  await studio.click(AT.exportDiameterPlot);
  const { name, bytes } = await studio.download(() => studio.click(AT.exportAsCsv));
  assert.equal(name, "hole-diameter.csv");
  const row = bytes.toString().split("\n").find((line) => line.startsWith("50,"));
  assert.ok(Math.abs(row.split(",")[1] - evaluate(link).hole.diameter_mm) < 1e-9, row);
});

const AWKWARD_LINK = command("link", "long-bar", "--set", "name=<img src=x onerror=alert(1)> Ωμέγα");
studioTest(
  "a link goes from the command line to the page and back",
  async (studio) => {
    await studio.says(diameterText("long-bar"));
    assert.match(await studio.page.title(), /^<img src=x onerror=alert\(1\)> Ωμέγα/);
    await studio.showTab("Dynamics");
    const link = await studio.copyLink();
    assert.notEqual(link, server.address + AWKWARD_LINK);
    assert.deepEqual(evaluate(link), evaluate(AWKWARD_LINK));
    assert.equal(await studio.page.evaluate(() => navigator.clipboard.readText()), link);

    await studio.page.goto(server.address + AWKWARD_LINK.slice(0, 600));
    await studio.says("the link is cut off");
  },
  { fragment: AWKWARD_LINK, permissions: IS_FIREFOX ? undefined : ["clipboard-read", "clipboard-write"] },
);

studioTest("a reload keeps an edit and the settings, and a link does not replace the edit unasked", async (studio, context) => {
  await studio.drag(AT.feedSlider, 60);
  const edited = evaluate(await studio.copyLink()).design;
  await studio.press("Control+u");
  await studio.showTab("Dynamics");
  await studio.reload();
  await studio.says("Dynamics tab.");
  await studio.says(" lbf");
  assert.match(await studio.page.title(), /\*/);

  await studio.page.goto(server.address + AWKWARD_LINK);
  await studio.frames();
  await studio.press("Escape");
  assert.deepEqual(evaluate(await studio.copyLink()).design, edited);

  // A new tab offers the work of one that was closed.
  await studio.page.goto("about:blank");
  const next = await Studio.open(context, server.address);
  await next.click(AT.restore);
  assert.deepEqual(evaluate(await next.copyLink()).design, edited);
});

studioTest(
  "a reload keeps the place in a lesson",
  async (studio) => {
    await studio.says("Learn tab.");
    await studio.press("PageDown");
    const link = await studio.copyLink();
    await studio.page.goto(server.address);
    await studio.loaded();
    assert.equal(await studio.copyLink(), link);
    assert.equal(evaluate(link).design.material.yield_mpa, 600);
  },
  { fragment: stored("link-1/lesson.txt").trim() },
);

studioTest("a map finishes while the page still answers", async (studio) => {
  await studio.settle();
  await studio.showTab("Explore");
  await studio.press("Control+u");
  await studio.says(" lbf");
  assert.ok(await studio.isBusy(), "the key was answered before the map was finished");
  await studio.settle();

  await studio.click(AT.exportMap);
  const { bytes } = await studio.download(() => studio.click(AT.exportMapAsCsv));
  assert.equal(bytes.toString().trim().split("\n").length, 1 + 200 * 200);
});

// Runs in the page, and notes the name of each job that goes to a worker.
function noteJobs() {
  window.startedJobs = [];
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message, transfer) {
    startedJobs.push(message.name);
    post.call(this, message, transfer);
  };
}

studioTest(
  "every kind of job runs in a worker",
  async (studio) => {
    const visit = async (...places) => {
      for (const place of places) {
        await studio.click(place);
        await studio.settle();
      }
    };
    await studio.press("Control+b");
    await studio.settle();
    await studio.drag(AT.secondPad, 30);
    await studio.press("Control+z");
    await visit(AT.headIn3d);
    await studio.showTab("Dynamics");
    await visit(AT.responsePage, AT.lobingPage);
    await studio.showTab("Explore");
    await visit(AT.optimisePage, AT.startOptimiser, AT.tolerancesPage, AT.comparePage);
    await studio.showTab("Measure");
    await visit(AT.simulatedRecording, AT.vibrationPage, AT.simulatedRecording, AT.holesPage, AT.simulatedHoles);
    await studio.showTab("Learn");
    await visit(AT.lessonOnWear, AT.workingPage, AT.lobesTopic, AT.validationPage);

    const { name, bytes } = await studio.download(() => studio.press("Control+p"));
    assert.deepEqual([name, bytes.subarray(0, 5).toString()], ["bta-17.75-mm-three-teeth.pdf", "%PDF-"]);

    await studio.showTab("Design");
    await studio.press("Control+s");
    await visit(AT.fileMenu, AT.newDesign);
    for (const [text, keys] of [["20", ["Tab", "Tab"]], ["400", ["Tab"]], ["42CrMo4", ["Enter"]]]) {
      await studio.page.keyboard.type(text);
      await studio.frames();
      for (const key of keys) {
        await studio.press(key);
      }
    }
    await studio.settle();
    await studio.press("Enter");
    await studio.says("Hole at 400 mm depth");

    const source = readFileSync(path.join(PROJECT, "src/app/shell/launch/worker.rs"), "utf8");
    const started = (await studio.page.evaluate(() => startedJobs)).join();
    const kinds = [...source.matchAll(/JobTask<(\w+)>/g)].map(([, kind]) => kind);
    assert.deepEqual(kinds.filter((kind) => !started.includes(`::${kind}>`)), []);
  },
  {
    fragment: command("link", "bta-17.75", "--set", "tolerances.head.back_taper_deg=0.01"),
    setUp: (context) => context.addInitScript(noteJobs),
  },
);

studioTest("a dropped recording is read in a worker", async (studio) => {
  await studio.showTab("Measure");
  await studio.drop("force.csv", "Time [s],Fz [N]\n" + Array.from({ length: 50 }, (_, row) => `${row / 100},4321`).join("\n"));
  await studio.settle();
  await studio.click(AT.exportRecording);
  const { bytes } = await studio.download(() => studio.click(AT.exportRecordingAsCsv));
  assert.match(bytes.toString(), /,4321/);
});

studioTest("files open by picker and by drop, and are saved as downloads", async (studio) => {
  const [chooser] = await Promise.all([studio.page.waitForEvent("filechooser"), studio.press("Control+o")]);
  await chooser.setFiles(path.join(PROJECT, "presets/long-bar.ron"));
  await studio.says(diameterText("long-bar"));

  await studio.drop("mine.ron", readFileSync(path.join(PROJECT, "presets/gun-drill.ron"), "utf8"));
  await studio.says(diameterText("gun-drill"));
  const { name, bytes } = await studio.download(() => studio.press("Control+s"));
  assert.ok(name === "mine.ron" && bytes.includes("Gun drill 20 mm"));

  await studio.drop("large.ron", 2e6);
  await studio.says("the limit is 1 MB");
});

studioTest("a file can be saved, edited and opened again under its own name", async (studio) => {
  await studio.drop("mine.ron", readFileSync(path.join(PROJECT, "presets/bta-17.75.ron"), "utf8"));
  await studio.drag(AT.feedSlider, 30);
  const saved = await studio.download(() => studio.press("Control+s"));
  const savedDesign = evaluate(await studio.copyLink()).design;
  await studio.drag(AT.feedSlider, 70);

  await studio.drop("mine.ron", saved.bytes.toString());
  const changes = await studio.download(() => studio.click(AT.saveChanges));
  assert.equal(changes.name, "mine.ron");
  assert.notDeepEqual(changes.bytes, saved.bytes);
  assert.deepEqual(evaluate(await studio.copyLink()).design, savedDesign);
  assert.equal((await studio.download(() => studio.press("Control+s"))).name, "mine.ron");
});

studioTest("two recordings of one name stay apart", async (studio) => {
  const recording = (value) => "Time [s],Fz [N]\n" + Array.from({ length: 50 }, (_, row) => `${row / 100},${value}`).join("\n");
  await studio.showTab("Measure");
  await studio.drop("force.csv", recording(4321));
  await studio.settle();
  await studio.click(AT.vibrationPage);
  await studio.drop("force.csv", recording(9876));
  await studio.settle();
  await studio.click(AT.entrancePage);
  // Another rate makes the page read its file again.
  await studio.click(AT.samplingRate);
  await studio.page.keyboard.type("200");
  await studio.press("Enter");
  await studio.settle();
  await studio.click(AT.exportRecording);
  const { bytes } = await studio.download(() => studio.click(AT.exportRecordingAsCsv));
  assert.match(bytes.toString(), /\n0.005,4321/);
});

// Runs in the page. Like WebKit, it allows the clipboard and the file picker only while it handles the user's key.
function allowOnlyWithinGesture() {
  const isInGesture = () => window.event?.type === "keydown" && !window.refusesAlways;
  const writeText = (text) => (isInGesture() ? Promise.resolve((window.copied = text)) : Promise.reject());
  Object.defineProperty(navigator, "clipboard", { value: { writeText } });
  document.execCommand = () => false;
  HTMLInputElement.prototype.showPicker = () => {
    if (!isInGesture()) {
      throw new DOMException("", "NotAllowedError");
    }
    window.hasShownPicker = true;
  };
}

studioTest(
  "the clipboard and the file picker are used within the gesture, and a refusal is admitted",
  async (studio) => {
    await studio.press("Control+k");
    await studio.says("The link is copied.");
    assert.equal(await studio.page.evaluate(() => window.copied), studio.page.url());
    await studio.press("Escape");
    await studio.press("Control+o");
    assert.ok(await studio.page.evaluate(() => window.hasShownPicker));

    await studio.page.evaluate(() => (window.refusesAlways = true));
    await studio.press("Control+k");
    await studio.frames(10);
    await studio.says("The link is in the address bar.");
    await studio.press("Escape");
    await studio.press("Control+o");
    await studio.says("did not show its file dialog");
  },
  { setUp: (context) => context.addInitScript(allowOnlyWithinGesture) },
);

test("a page that cannot load its scripts says what to do", async () => {
  const page = await browser.newPage();
  await page.route(/\.js\?/, (route) => route.abort());
  await page.goto(server.address);
  await page.getByText("Course sites such as Canvas").waitFor({ state: "visible" });
  assert.doesNotMatch(await page.locator("#cover").innerText(), /Loading/);
  await page.close();
});

for (const [error, cause] of [
  ["QuotaExceededError", "the browser's storage is full"],
  ["SecurityError", "the browser forbids storage"],
]) {
  const refuseStorage = (name) => {
    Storage.prototype.setItem = () => {
      throw new DOMException("", name);
    };
  };
  studioTest(
    `it says that ${cause}, and goes on`,
    async (studio) => {
      await studio.drag(AT.feedSlider, 60);
      await studio.says(cause);
      await studio.says(diameterText(await studio.copyLink()));
    },
    { setUp: (context) => context.addInitScript(refuseStorage, error) },
  );
}

studioTest(
  "a finger moves a slider and changes the tab on a tablet",
  async (studio, context) => {
    const touch = await context.newCDPSession(studio.page);
    const [x, y] = AT.feedSlider;
    for (const [type, distance] of [["touchStart", 0], ["touchMove", 30], ["touchMove", 60], ["touchEnd"]]) {
      await touch.send("Input.dispatchTouchEvent", { type, touchPoints: distance === undefined ? [] : [{ x: x + distance, y }] });
      await studio.frames();
    }
    assert.ok(evaluate(await studio.copyLink()).design.process.feed_mm_per_rev > 0.12);
    await studio.page.touchscreen.tap(...AT.lastTabOnTablet);
    await studio.says("Learn tab.");
  },
  { viewport: { width: 1024, height: 768 }, hasTouch: true, isMobile: true, skip: IS_FIREFOX },
);

test("without WebGL the page says so", { skip: IS_FIREFOX }, async () => {
  const plain = await startBrowser(["--disable-3d-apis"]);
  try {
    const page = await plain.newPage();
    await page.goto(server.address);
    await page.getByText("draws with WebGL").waitFor();
  } finally {
    await plain.close();
  }
});
