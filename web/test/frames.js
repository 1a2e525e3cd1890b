// The browser's half of `cargo bench --bench speed -- browser`: the size of the download, and the times of frames.

import { Studio, VIEWPORT, command, downloadSizes, startBrowser, startServer } from "./studio.js";

const DRAG_FRAMES = 60;

// Runs in the page. It times the program's frames, and its handling of workers' messages, which also holds up the page.
function timeThePage() {
  window.timesMs = { frames: [], messages: [] };
  const timed = (kind, work) => (argument) => {
    const startedMs = performance.now();
    work(argument);
    timesMs[kind].push(performance.now() - startedMs);
  };

  const request = window.requestAnimationFrame;
  // The driver's own requests are native functions.
  const isProgram = (work) => !String(work).includes("[native code]");
  window.requestAnimationFrame = (work) => request(isProgram(work) ? timed("frames", work) : work);
  const { set } = Object.getOwnPropertyDescriptor(Worker.prototype, "onmessage");
  Object.defineProperty(Worker.prototype, "onmessage", {
    set(work) {
      set.call(this, work && timed("messages", work));
    },
  });
}

async function report(studio, name, action) {
  await studio.settle();
  await studio.page.evaluate(() => (window.timesMs = { frames: [], messages: [] }));
  await action();
  const { frames, messages } = await studio.page.evaluate(() => timesMs);
  // The program is asked for a frame at each refresh, and returns at once if nothing has changed.
  const drawn = frames.filter((ms) => ms > 0.5).sort((a, b) => a - b);
  const [median, longest, message] = [drawn[drawn.length >> 1], drawn.at(-1), Math.max(0, ...messages)].map((ms) => ms.toFixed(1));
  console.log(`browser, ${name}: median ${median} ms, longest ${longest} ms; longest message ${message} ms`);
}

// Describing the controls takes time in every frame, so they are looked up in a page that is not timed.
async function findPlaces(browser, address, link) {
  const context = await browser.newContext({ viewport: VIEWPORT });
  const studio = await Studio.open(context, address, link);
  const feedSlider = await studio.placeOf(studio.control("Feed slider", "slider"), 0.25);
  const headPage = await studio.placeOf(studio.control("3D and pads"));
  await studio.clickAt(headPage);
  const head = await studio.placeOf(studio.control("Head in 3D view", "img"));
  await context.close();
  return { feedSlider, headPage, head };
}

const { firstMb, laterMb } = downloadSizes();
console.log(`download: ${firstMb.toFixed(2)} MB to start, ${laterMb.toFixed(2)} MB for recordings and exports`);

const server = await startServer();
const browser = await startBrowser();
try {
  const link = command("link", "bta-17.75");
  const places = await findPlaces(browser, server.address, link);
  const context = await browser.newContext({ viewport: VIEWPORT });
  await context.addInitScript(timeThePage);
  const studio = await Studio.open(context, server.address, link, { namesControls: false });
  await report(studio, "drag", () => studio.drag(places.feedSlider, DRAG_FRAMES, DRAG_FRAMES));
  await studio.clickAt(places.headPage);
  await report(studio, "turning the head", () => studio.drag(places.head, 3 * DRAG_FRAMES, DRAG_FRAMES));
  await report(studio, "map", () => studio.showTab("Explore").then(() => studio.settle()));
} finally {
  await browser.close();
  await server.stop();
}
