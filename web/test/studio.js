// Serves the built folder, and drives the studio in a real Chromium, or in Firefox if TEST_BROWSER says so.
//
// Controls are found by the names that a screen reader gets, and then worked with the real pointer.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, statSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { isDeepStrictEqual } from "node:util";

import { chromium, firefox } from "playwright-core";

export const PROJECT = path.resolve(import.meta.dirname, "../..");
export const VIEWPORT = { width: 1440, height: 900 };
export const IS_FIREFOX = process.env.TEST_BROWSER === "firefox";
const TIMEOUT_MS = 120_000;
const SITE = path.join(PROJECT, "target/site");
const DOWNLOADS = path.join(PROJECT, "target/firefox-downloads");
export const SOFTWARE_WEBGL = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"];
export const TABS = ["Design", "Dynamics", "Explore", "Measure", "Learn"];

// The desktop program, which `cargo test` has built.
export function command(...words) {
  const env = { ...process.env, BTA_STUDIO_HOME: path.join(PROJECT, "target/no-library") };
  return execFileSync(path.join(PROJECT, "target/debug/bta-studio"), words, { env, encoding: "utf8" }).trim();
}

export function evaluate(design, ...words) {
  return JSON.parse(command("eval", "--json", design, ...words));
}

// The size of what the window needs to open, and of the readers and exports, which wait for their first use.
export function downloadSizes() {
  const sizes = { firstMb: 0, laterMb: 0 };
  for (const name of readdirSync(SITE)) {
    sizes[name.startsWith("formats.") ? "laterMb" : "firstMb"] += statSync(path.join(SITE, name)).size / 1e6;
  }
  return sizes;
}

export async function startServer() {
  const server = spawn(path.join(PROJECT, "target/web-tool/debug/bta-studio-web"), ["serve", "0"]);
  const [line] = await once(createInterface(server.stdout), "line");
  const exited = once(server, "exit");
  const stop = () => {
    server.kill();
    return exited;
  };
  return { address: line.match(/http\S+/)[0], stop };
}

function findProgram(name) {
  return process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name)).find(existsSync);
}

export function startBrowser(flags = SOFTWARE_WEBGL) {
  if (IS_FIREFOX) {
    // This channel drives an ordinary Firefox, which has WebGL only with a display.
    const executablePath = process.env.FIREFOX ?? findProgram("firefox-esr");
    const firefoxUserPrefs = {
      "webgl.force-enabled": true,
      "dom.events.testing.asyncClipboard": true,
      "browser.download.alwaysOpenPanel": false,
      // Otherwise a downloaded PDF opens in a tab, and the studio's own stops drawing.
      "pdfjs.disabled": true,
    };
    return firefox.launch({ channel: "moz-firefox", executablePath, headless: false, firefoxUserPrefs, downloadsPath: DOWNLOADS });
  }
  const executablePath = process.env.CHROMIUM ?? findProgram("chromium");
  // With a DISPLAY that does not answer, even a headless Chromium has no WebGL.
  const { DISPLAY, ...env } = process.env;
  return chromium.launch({ executablePath, args: flags, env });
}

// Matches whole words in their own case, so that "in" is not found in "margin". A space matches any kind of space.
function wholeWords(text) {
  const escaped = text.replaceAll(/[.*+?^${}()|[\]\\/]/g, "\\$&").replaceAll(" ", "\\s");
  return new RegExp(`(?<![A-Za-z0-9])${escaped}(?![A-Za-z0-9])`);
}

export class Studio {
  problems = [];

  // `context` is a browser's profile. Whatever it logs as an error, or asks of another host, is a problem.
  static async open(context, address, fragment = "", { namesControls = true } = {}) {
    const studio = new Studio();
    studio.namesControls = namesControls;
    const page = (studio.page = await context.newPage());
    page.setDefaultTimeout(TIMEOUT_MS);
    page.on("console", (message) => {
      // A browser asks for the icon again whenever it likes, even once the server is gone.
      if (message.type() === "error" && !message.location().url.endsWith("icon.svg")) {
        studio.problems.push(message.text());
      }
    });
    // Playwright starts to catch file dialogs only some time after the first listener is added.
    page.on("filechooser", () => {});
    page.on("pageerror", (error) => studio.problems.push(String(error)));
    context.on("request", (request) => {
      if (new URL(request.url()).origin !== new URL(address).origin) {
        studio.problems.push(`request to ${request.url()}`);
      }
    });
    await page.goto(address + fragment);
    await studio.loaded();
    return studio;
  }

  async loaded() {
    await this.page.locator("#cover").waitFor({ state: "hidden" });
    await this.says("tab.");
    if (this.namesControls) {
      await this.page.getByRole("button", { name: "Show the controls to a screen reader" }).press("Enter");
      await this.page.locator("#controls").getByRole("button").first().waitFor();
      // Keys go to the canvas, as they do for most users.
      await this.page.locator("#studio").focus();
    }
  }

  async reload() {
    await this.page.reload();
    await this.loaded();
  }

  async frames(count = 3) {
    for (let frame = 0; frame < count; frame++) {
      await this.page.evaluate(() => new Promise(requestAnimationFrame));
    }
  }

  // The text that the page keeps for screen readers.
  async summary() {
    return (await this.page.locator("#summary").textContent()).replaceAll(/\s/g, " ");
  }

  says(text) {
    return this.page.locator("#summary", { hasText: wholeWords(text) }).waitFor({ state: "attached" });
  }

  label(text) {
    return this.page.locator("#controls p", { hasText: wholeWords(text) }).first();
  }

  // Checks that `action` brings something on screen that was not there before.
  async reveals(locator, action) {
    assert.equal(await locator.count(), 0, `${locator} is there already`);
    await action();
    await locator.waitFor({ state: "attached" });
  }

  // `state` is one of Playwright's, such as `{ pressed: true }`. Using a name that two controls share is an error.
  control(name, role = "button", state = {}) {
    return this.page.locator("#controls").getByRole(role, { name, exact: true, disabled: false, ...state });
  }

  async sliderValue(name) {
    return Number(await this.control(`${name} slider`, "slider").getAttribute("aria-valuenow"));
  }

  // The point at this share of a control's width, once the control has stopped moving.
  async placeOf(control, share = 0.5) {
    let earlier;
    let box = await control.boundingBox();
    while (box === null || !isDeepStrictEqual(box, earlier)) {
      await this.frames(2);
      [earlier, box] = [box, await control.boundingBox()];
    }
    return [box.x + share * box.width, box.y + box.height / 2];
  }

  isBusy() {
    return this.page.locator("#summary").getAttribute("aria-busy").then((value) => value === "true");
  }

  // Waits until all jobs have ended, and checks that none has failed.
  async settle() {
    do {
      await this.page.locator('#summary[aria-busy="false"]').waitFor({ state: "attached" });
      await this.frames();
    } while (await this.isBusy());
    assert.doesNotMatch(await this.summary(), /fault/);
    assert.deepEqual(this.problems, []);
  }

  async click(name, role = "button") {
    await this.clickAt(await this.placeOf(this.control(name, role)));
  }

  openMenu(name) {
    return this.reveals(this.dialog(name), () => this.click(name));
  }

  // Clicks one of several alternatives, such as pages, and waits for its jobs.
  async choose(name) {
    await this.click(name);
    await this.control(name, "button", { pressed: true }).waitFor();
    await this.settle();
  }

  async clickAt([x, y]) {
    await this.page.mouse.move(x, y);
    await this.frames(2);
    await this.page.mouse.click(x, y);
    await this.frames();
  }

  async press(keys) {
    await this.page.keyboard.press(keys);
    await this.frames();
  }

  async showTab(name) {
    await this.press(`Control+${TABS.indexOf(name) + 1}`);
    await this.says(`${name} tab.`);
  }

  async drag([x, y], distance, steps = 6) {
    await this.page.mouse.move(x, y);
    await this.frames(2);
    await this.page.mouse.down();
    for (let step = 1; step <= steps; step++) {
      await this.page.mouse.move(x + (distance * step) / steps, y);
      await this.frames(1);
    }
    await this.page.mouse.up();
    await this.frames();
  }

  // Drags a slider to the right from its middle, and returns its new value.
  async dragSlider(name, distance) {
    const before = await this.sliderValue(name);
    await this.drag(await this.placeOf(this.control(`${name} slider`, "slider")), distance);
    const value = await this.sliderValue(name);
    assert.notEqual(value, before);
    return value;
  }

  async type(field, text) {
    await this.clickAt(await this.placeOf(field));
    await this.page.keyboard.type(text);
    await this.frames();
    assert.equal(await field.inputValue(), text);
  }

  dialog(name) {
    return this.page.getByRole("dialog", { name, exact: true });
  }

  async closeDialog(name) {
    const dialog = this.dialog(name);
    await dialog.waitFor();
    await this.press("Escape");
    await dialog.waitFor({ state: "detached" });
  }

  async copyLink() {
    await this.reveals(this.dialog(), () => this.press("Control+k"));
    await this.says("The link is");
    await this.closeDialog();
    assert.match(this.page.url(), /#v1\./);
    return this.page.url();
  }

  // `plot` is the plot's title, or a pattern for the whole name of its button.
  async exportPlot(plot, format) {
    await this.openMenu(plot instanceof RegExp ? plot : `Export ${plot}`);
    return this.download(() => this.click(`${format}…`));
  }

  // Returns the name and the bytes of the file that `action` downloads.
  async download(action) {
    if (IS_FIREFOX) {
      return this.downloadToFolder(action);
    }
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  // Firefox does not report a download that a script has started, so its folder is watched.
  async downloadToFolder(action) {
    rmSync(DOWNLOADS, { recursive: true, force: true });
    mkdirSync(DOWNLOADS);
    await action();
    const deadline = Date.now() + TIMEOUT_MS;
    while (Date.now() < deadline) {
      await this.frames();
      const [name, ...others] = readdirSync(DOWNLOADS);
      if (name && others.length === 0 && !name.endsWith(".part") && statSync(path.join(DOWNLOADS, name)).size > 0) {
        return { name, bytes: readFileSync(path.join(DOWNLOADS, name)) };
      }
    }
    assert.fail("nothing was downloaded");
  }

  async drop(name, text) {
    await this.page.evaluate(
      ([name, text]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([typeof text === "number" ? new Uint8Array(text) : text], name));
        document.getElementById("studio").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      },
      [name, text],
    );
    await this.frames();
  }
}
