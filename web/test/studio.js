// Serves the built folder, and drives the studio in a real Chromium, or in Firefox if TEST_BROWSER says so.
//
// The studio is one canvas, so controls are found by their place in a page of VIEWPORT's size.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, statSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";

import { chromium, firefox } from "playwright-core";

export const PROJECT = path.resolve(import.meta.dirname, "../..");
export const VIEWPORT = { width: 1440, height: 900 };
export const IS_FIREFOX = process.env.TEST_BROWSER === "firefox";
const TIMEOUT_MS = 120_000;
const DOWNLOADS = path.join(PROJECT, "target/firefox-downloads");
const SOFTWARE_WEBGL = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"];
export const TABS = ["Design", "Dynamics", "Explore", "Measure", "Learn"];

// The desktop program, which `cargo test` has built.
export function command(...words) {
  const env = { ...process.env, BTA_STUDIO_HOME: path.join(PROJECT, "target/no-library") };
  return execFileSync(path.join(PROJECT, "target/debug/bta-studio"), words, { env, encoding: "utf8" }).trim();
}

export function evaluate(design, ...words) {
  return JSON.parse(command("eval", "--json", design, ...words));
}

export async function startServer() {
  const server = spawn(path.join(PROJECT, "target/web-tool/debug/bta-studio-web"), ["serve", "0"]);
  const [line] = await once(createInterface(server.stdout), "line");
  return { address: line.match(/http\S+/)[0], stop: () => server.kill() };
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

export class Studio {
  problems = [];

  // `context` is a browser's profile. Whatever it logs as an error, or asks of another host, is a problem.
  static async open(context, address, fragment = "") {
    const studio = new Studio();
    const page = (studio.page = await context.newPage());
    page.setDefaultTimeout(TIMEOUT_MS);
    page.on("console", (message) => message.type() === "error" && studio.problems.push(message.text()));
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
    await this.says(" tab.");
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
    return this.page.locator("#summary", { hasText: text }).waitFor({ state: "attached" });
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

  async click([x, y]) {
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

  async copyLink() {
    await this.press("Control+k");
    await this.page.waitForURL(/#v1\./);
    await this.press("Escape");
    return this.page.url();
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
