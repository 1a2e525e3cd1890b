// The browser version, driven as a user drives it. `.ci/browser` builds what these tests need.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { after, before, test } from "node:test";

import { IS_FIREFOX, PROJECT, Studio, TABS, VIEWPORT, command, downloadSizes, evaluate, startBrowser, startServer } from "./studio.js";

const PRESET_LINK = command("link", "bta-17.75");
const MM_PER_INCH = 25.4;
const stored = (name) => readFileSync(path.join(PROJECT, "tests/data", name), "utf8");
const diameterText = (design) => `Ø ${evaluate(design).hole.diameter_mm.toFixed(3)} mm`;
const inchDiameterText = (design) => `Ø ${(evaluate(design).hole.diameter_mm / MM_PER_INCH).toFixed(4)} in`;

let server;
let browser;
before(async () => {
  server = await startServer();
  browser = await startBrowser();
});
after(async () => {
  await browser.close();
  await server.stop();
});

// Each test has a fresh profile, and ends with no error logged and no request to another host.
function studioTest(name, body, { fragment = PRESET_LINK, setUp = () => {}, skip = false, namesControls, ...options } = {}) {
  test(name, { skip }, async () => {
    const context = await browser.newContext({ viewport: VIEWPORT, ...options });
    try {
      await setUp(context);
      const studio = await Studio.open(context, server.address, fragment, { namesControls });
      await body(studio, context);
      assert.deepEqual(studio.problems, []);
    } finally {
      await context.close();
    }
  });
}

studioTest(
  "every tab loads, finishes its jobs and names its controls, from a download of under 4 MB",
  async (studio) => {
    for (const tab of TABS) {
      await studio.choose(tab);
      await studio.says(`${tab} tab.`);
      const controls = studio.page.locator('#controls [tabindex="0"]:not([inert])');
      const names = await controls.evaluateAll((elements) => elements.map((element) => element.getAttribute("aria-label")));
      assert.ok(names.length > 15 && !names.includes(null), `${tab}: ${names}`);
    }
    assert.ok(downloadSizes().firstMb < 4, `${downloadSizes().firstMb} MB`);
  },
  { fragment: "" },
);

studioTest(
  "the controls are described only on request",
  async (studio) => {
    await studio.showTab("Dynamics");
    assert.equal(await studio.page.locator("#controls *").count(), 0);
  },
  { namesControls: false },
);

studioTest("a screen reader's user edits the design and works menus and dialogs, with no pointer", async (studio) => {
  const { page } = studio;
  const hasFocus = (control) => control.and(page.locator(":focus")).waitFor();
  const feed = studio.control("Feed", "textbox");
  await feed.fill("0.15");
  await studio.press("Enter");
  await studio.says(diameterText(command("link", "bta-17.75", "--set", "process.feed_mm_per_rev=0.15")));

  const slider = studio.control("Feed slider", "slider");
  const typedSlider = slider.and(page.locator('[aria-valuenow="0.15"]'));
  await typedSlider.press("ArrowRight");
  await typedSlider.waitFor({ state: "detached" });
  await studio.frames();
  const stepped = await studio.sliderValue("Feed");
  assert.ok(stepped > 0.15 && stepped < 0.17, `${stepped}`);
  assert.equal(Number(await feed.inputValue()), stepped);
  await studio.press("Shift+Tab");
  await hasFocus(feed);
  await studio.press("Control+2");
  await studio.says("Dynamics tab.");

  // A screen reader's own cursor clicks an element without moving the focus to it.
  await studio.control("Design").dispatchEvent("click");
  await studio.says("Design tab.");

  await studio.control("Help").press("Enter");
  await hasFocus(studio.dialog("Help"));
  await studio.press("Tab");
  await hasFocus(studio.control(/^Keyboard shortcuts/));
  await studio.press("Enter");
  await hasFocus(studio.dialog("Keyboard shortcuts"));
  assert.ok(await feed.evaluate((element) => element.inert));
  await studio.closeDialog("Keyboard shortcuts");
  await hasFocus(studio.control("Help"));
});

studioTest("a dragged slider gives the desktop's diameter, and a CSV downloads with the desktop's figures", async (studio) => {
  const feed = await studio.dragSlider("Feed", 30);
  const link = await studio.copyLink();
  assert.equal(evaluate(link).design.process.feed_mm_per_rev, feed);
  await studio.says(diameterText(link));
  assert.notEqual(diameterText(link), diameterText("bta-17.75"));

  const { name, bytes } = await studio.exportPlot("Hole diameter", "CSV");
  assert.equal(name, "hole-diameter.csv");
  const row = bytes.toString().split("\n").find((line) => line.startsWith("50,"));
  assert.ok(Math.abs(row.split(",")[1] - evaluate(link).hole.diameter_mm) < 1e-9, row);
});

studioTest("a family is one download", async (studio) => {
  await studio.openMenu("File");
  await studio.click("Make a family of sizes…");
  // "From" starts with the focus, and a click selects a field's text only as it gains the focus.
  await studio.type(studio.control("To", "textbox"), "23");
  await studio.type(studio.control("From", "textbox"), "22");
  await studio.reveals(studio.control("Export all…"), () => studio.press("Enter"));
  const { name, bytes } = await studio.download(() => studio.click("Export all…"));
  assert.equal(name, "family.zip");
  for (const file of ["family.csv", "head-22mm.ron", "head-22mm.dxf", "head-23mm.pdf"]) {
    assert.ok(bytes.includes(file), file);
  }
});

studioTest(
  "an export waits for a download that has failed",
  async (studio, context) => {
    await studio.settle();
    await studio.openMenu("Export Hole diameter");
    await studio.click("PNG…");
    await studio.says("a download that has failed");
    const { bytes } = await studio.download(() => context.unroute(/formats\./));
    assert.equal(bytes.subarray(1, 4).toString(), "PNG");
  },
  { setUp: (context) => context.route(/formats\./, (route) => route.fulfill({ body: "" })) },
);

test("readers and exports are downloaded on first use, and then work with the server gone", async () => {
  const ownServer = await startServer();
  const context = await browser.newContext({ viewport: VIEWPORT });
  try {
    const studio = await Studio.open(context, ownServer.address, PRESET_LINK);
    const hasFormats = () => performance.getEntriesByType("resource").some(({ name }) => name.includes("formats."));
    await studio.settle();
    assert.ok(!(await studio.page.evaluate(hasFormats)));
    await studio.exportPlot("Hole diameter", "SVG");
    assert.ok(await studio.page.evaluate(hasFormats));
    await ownServer.stop();

    await studio.showTab("Measure");
    await studio.choose("Entrance");
    await dropRecording(studio, 4321);
    const { bytes } = await studio.exportPlot("First signal, from force.csv", "CSV");
    assert.match(bytes.toString(), /,4321/);
  } finally {
    await context.close();
    await ownServer.stop();
  }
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
  await studio.dragSlider("Feed", 30);
  const link = await studio.copyLink();
  const edited = evaluate(link).design;
  await studio.says(diameterText(link));
  await studio.press("Control+u");
  await studio.says(inchDiameterText(link));
  await studio.showTab("Dynamics");
  await studio.reload();
  await studio.says("Dynamics tab.");
  await studio.says(inchDiameterText(link));
  assert.match(await studio.page.title(), /\*/);

  await studio.reveals(studio.dialog("Save your changes?"), () => studio.page.goto(server.address + AWKWARD_LINK));
  await studio.closeDialog();
  assert.deepEqual(evaluate(await studio.copyLink()).design, edited);

  // A new tab offers the work of one that was closed.
  await studio.page.goto("about:blank");
  const next = await Studio.open(context, server.address);
  await next.click("Restore");
  await next.says(inchDiameterText(link));
  assert.deepEqual(evaluate(await next.copyLink()).design, edited);
});

studioTest(
  "a reload keeps the place in a lesson",
  async (studio) => {
    await studio.says("Learn tab.");
    const firstLink = await studio.copyLink();
    await studio.press("PageDown");
    const link = await studio.copyLink();
    assert.notEqual(link, firstLink);
    await studio.page.goto(server.address);
    await studio.loaded();
    assert.equal(await studio.copyLink(), link);
    assert.equal(evaluate(link).design.material.yield_mpa, 600);
  },
  { fragment: stored("link-1/lesson.txt").trim() },
);

studioTest("a reload and a link keep the page within a tab, and the plots' choices", async (studio, context) => {
  await studio.choose("by speed");
  await studio.showTab("Learn");
  await studio.choose("The working");
  await studio.choose("Torsion");
  const link = await studio.copyLink();
  await studio.choose("Bending");
  await studio.reload();
  await studio.control("Bending", "button", { pressed: true }).waitFor();

  const other = await Studio.open(context, link);
  await other.control("Torsion", "button", { pressed: true }).waitFor();
  await other.showTab("Design");
  await other.control("by speed", "button", { pressed: true }).waitFor();
});

studioTest("a corrected lesson is read anew, and stays in the list", async (studio, context) => {
  const lesson = stored("format-1/library/lessons/own.ron");
  // Firefox reports only a page's first file dialog to the test, so the faulty file is dropped.
  await studio.drop("own-lesson.ron", lesson.replace("answer: 2", "answer: 3"));
  await studio.says("there is no choice 3");
  const corrected = path.join(PROJECT, "target/own-lesson.ron");
  writeFileSync(corrected, lesson);
  const [chooser] = await Promise.all([studio.page.waitForEvent("filechooser"), studio.click("Choose the file again…")]);
  await studio.reveals(studio.control("← Lessons"), () => chooser.setFiles(corrected));
  await studio.click("← Lessons");

  const other = await Studio.open(context, server.address);
  await other.showTab("Learn");
  await other.control("Every key").waitFor({ state: "attached" });
});

studioTest("an exercise goes from the lecturer to a student, and on to `grade`", async (lecturer) => {
  const takeLink = async (studio, action) => {
    await action();
    await studio.says("The link is");
    await studio.closeDialog();
    return studio.page.url();
  };
  await lecturer.showTab("Learn");
  await lecturer.choose("Set homework");
  await lecturer.type(lecturer.control("Title", "textbox"), "Week 3");
  await lecturer.type(lecturer.control("Task", "textbox"), "Make the hole closer to size.");
  await lecturer.click("Add a control", "combobox");
  await lecturer.type(lecturer.control("Find a parameter", "textbox"), "feed_mm");
  await lecturer.press("Enter");
  await lecturer.click("Add a goal", "combobox");
  await lecturer.click("Oversize");
  await lecturer.click("Limit of goal 1", "textbox");
  await lecturer.page.keyboard.type("10");
  await lecturer.reveals(lecturer.label("at most 10"), () => lecturer.press("Enter"));
  const exerciseLink = await takeLink(lecturer, () => lecturer.click("Copy the link for the class"));

  const studentsProfile = await browser.newContext({ viewport: VIEWPORT });
  const student = await Studio.open(studentsProfile, exerciseLink);
  const slider = student.control("Feed slider", "slider");
  await student.reveals(student.label("Solved"), async () => student.clickAt(await student.placeOf(slider, 0.1)));
  const feed = await student.sliderValue("Feed");
  await student.click("Hand in…");
  await student.type(student.control("Your name", "textbox"), "=Student A");
  const handedIn = await takeLink(student, () => student.press("Enter"));
  await studentsProfile.close();

  const file = path.join(PROJECT, "target/hand-ins.txt");
  writeFileSync(file, `${handedIn}\n${handedIn.slice(0, 500)}\n`);
  const [marked, broken] = JSON.parse(command("grade", file, "--exercise", exerciseLink, "--json")).rows;
  assert.deepEqual([marked.name, marked.work.answers, marked.flags], ["=Student A", [feed], []]);
  assert.deepEqual(marked.work.goals, [{ value: evaluate(handedIn).hole.oversize_um, is_met: true }]);
  assert.equal(broken.flags[0].code, "broken_link");

  await lecturer.page.bringToFront();
  await lecturer.choose("Mark homework");
  await lecturer.reveals(lecturer.label("1 of 2 solved"), () => lecturer.drop("links.txt", readFileSync(file, "utf8")));
  const { bytes } = await lecturer.exportPlot("Marks", "CSV");
  assert.ok(bytes.toString().includes(`'=Student A,1,${feed},`), bytes.toString());
});

// Runs in the page. It keeps maps from their workers until `releaseMaps` is called, so that none can finish too soon.
function holdMaps() {
  const post = Worker.prototype.postMessage;
  window.heldMaps = [];
  Worker.prototype.postMessage = function (message, transfer) {
    const send = () => post.call(this, message, transfer);
    message.name?.includes("::MapRequest>") ? heldMaps.push(send) : send();
  };
  window.releaseMaps = () => {
    Worker.prototype.postMessage = post;
    heldMaps.forEach((send) => send());
  };
}

studioTest(
  "the page answers while a map is unfinished",
  async (studio) => {
    await studio.showTab("Explore");
    await studio.page.waitForFunction(() => heldMaps.length > 0);
    await studio.says(diameterText("bta-17.75"));
    await studio.press("Control+u");
    await studio.says(inchDiameterText("bta-17.75"));
    assert.ok(await studio.isBusy());

    await studio.page.evaluate(() => releaseMaps());
    await studio.settle();
    const { bytes } = await studio.exportPlot(/^Export Map of oversize/, "CSV");
    assert.equal(bytes.toString().trim().split("\n").length, 1 + 200 * 200);
  },
  { setUp: (context) => context.addInitScript(holdMaps) },
);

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
    const clickAndSee = async (name, text) => {
      await studio.reveals(studio.label(text), () => studio.click(name));
      await studio.settle();
    };
    await studio.reveals(studio.label("Baseline"), () => studio.press("Control+b"));
    await studio.settle();
    const padDeg = await studio.sliderValue("Pad 2 position angle");
    await studio.drag(await studio.placeOf(studio.control("Drag pad 2")), 30);
    assert.notEqual(await studio.sliderValue("Pad 2 position angle"), padDeg);
    await studio.press("Control+z");
    assert.equal(await studio.sliderValue("Pad 2 position angle"), padDeg);
    await studio.reveals(studio.control("Head in 3D view", "img"), () => studio.click("3D and pads"));
    await studio.settle();
    for (const page of ["Dynamics", "Response", "Lobing", "Chatter", "Explore", "Optimise"]) {
      await studio.choose(page);
    }
    await clickAndSee("Find the best design", "Binding:");
    await studio.reveals(studio.label("simulated heads."), () => studio.choose("Tolerances"));
    await studio.choose("Compare");

    await studio.showTab("Measure");
    await studio.choose("A tone");
    await clickAndSee("Try a simulated one", "The tube chatters in torsion mode 2");
    await studio.choose("Lobes");
    await clickAndSee("Try simulated traces", "out of round");
    await studio.control("Apply").waitFor();
    await studio.choose("Holes");
    await studio.reveals(studio.control("Apply"), () => studio.drop("holes.csv", "Depth,Diameter\n50,17.768\n"));
    await studio.press("Control+z");
    for (const [page, button] of [["Entrance", "Try a simulated one"], ["Vibration", "Try a simulated one"], ["Holes", "Try simulated ones"]]) {
      await studio.choose(page);
      await clickAndSee(button, "Simulated from the model");
      await studio.control("Apply").waitFor();
    }

    await studio.showTab("Learn");
    await studio.reveals(studio.control("More"), () => studio.click("Where a pad wears"));
    await studio.settle();
    await studio.reveals(studio.page.getByRole("math").first(), () => studio.choose("The working"));
    await studio.choose("Lobes");
    await studio.choose("Validation");
    await studio.choose("Mark homework");
    await studio.reveals(studio.label("0 of 1 solved"), () => studio.drop("links.txt", stored("link-1/lesson.txt")));

    const { name, bytes } = await studio.download(() => studio.press("Control+p"));
    assert.deepEqual([name, bytes.subarray(0, 5).toString()], ["bta-17.75-mm-three-teeth.pdf", "%PDF-"]);

    await studio.showTab("Design");
    await studio.download(() => studio.press("Control+s"));
    await studio.openMenu("File");
    await studio.reveals(studio.dialog("Start from your hole"), () => studio.click(/^New, from your hole…/));
    for (const [name, text] of [["Diameter", "20"], ["Length", "400"], ["Material", "42CrMo4"]]) {
      await studio.type(studio.dialog().getByRole("textbox", { name, exact: true }), text);
    }
    await studio.reveals(studio.control("Use this design"), () => studio.press("Enter"));
    await studio.click("Use this design");
    await studio.says("Hole at 400 mm depth");
    await studio.openMenu("File");
    await studio.click("Make a family of sizes…");
    await studio.reveals(studio.control("Export all…"), () => studio.click("Make the family"));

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

async function dropRecording(studio, forceN) {
  const rows = Array.from({ length: 50 }, (_, row) => `${row / 100},${forceN}`);
  await studio.reveals(studio.label("force.csv"), () => studio.drop("force.csv", ["Time [s],Fz [N]", ...rows].join("\n")));
  await studio.settle();
}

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
  const preset = readFileSync(path.join(PROJECT, "presets/bta-17.75.ron"), "utf8");
  await studio.reveals(studio.label("mine.ron"), () => studio.drop("mine.ron", preset));
  await studio.dragSlider("Feed", 30);
  const saved = await studio.download(() => studio.press("Control+s"));
  const savedDesign = evaluate(await studio.copyLink()).design;
  await studio.dragSlider("Feed", 70);

  await studio.reveals(studio.dialog("Save your changes?"), () => studio.drop("mine.ron", saved.bytes.toString()));
  const changes = await studio.download(() => studio.click("Save changes"));
  assert.equal(changes.name, "mine.ron");
  assert.notDeepEqual(changes.bytes, saved.bytes);
  assert.deepEqual(evaluate(await studio.copyLink()).design, savedDesign);
  assert.equal((await studio.download(() => studio.press("Control+s"))).name, "mine.ron");
});

studioTest("two recordings of one name stay apart", async (studio) => {
  await studio.showTab("Measure");
  await studio.choose("Entrance");
  await dropRecording(studio, 4321);
  await studio.choose("Vibration");
  await dropRecording(studio, 9876);
  await studio.choose("Entrance");
  // Another rate makes the page read its file again.
  await studio.type(studio.control("Sampling rate", "textbox"), "200");
  await studio.reveals(studio.control("Use the file's"), () => studio.press("Enter"));
  await studio.settle();
  const { bytes } = await studio.exportPlot("First signal, from force.csv", "CSV");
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
    await studio.closeDialog();
    await studio.press("Control+o");
    assert.ok(await studio.page.evaluate(() => window.hasShownPicker));

    await studio.page.evaluate(() => (window.refusesAlways = true));
    await studio.press("Control+k");
    await studio.frames(10);
    await studio.says("The link is in the address bar.");
    await studio.closeDialog();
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
      await studio.dragSlider("Feed", 30);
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
    const [x, y] = await studio.placeOf(studio.control("Feed slider", "slider"), 0.25);
    for (const [type, distance] of [["touchStart", 0], ["touchMove", 30], ["touchMove", 60], ["touchEnd"]]) {
      await touch.send("Input.dispatchTouchEvent", { type, touchPoints: distance === undefined ? [] : [{ x: x + distance, y }] });
      await studio.frames();
    }
    assert.ok(evaluate(await studio.copyLink()).design.process.feed_mm_per_rev > 0.12);
    await studio.page.touchscreen.tap(...(await studio.placeOf(studio.control("Learn"))));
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
