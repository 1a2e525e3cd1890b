// The browser version on a phone, worked by touch alone. Only Chromium can simulate one.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";

import { SOFTWARE_WEBGL, Studio, startBrowser, startServer } from "./studio.js";

const UPRIGHT = { width: 390, height: 720 };
const SIDEWAYS = { width: 720, height: 390 };
// In a lesson, the page scrolls between these heights.
const LESSON_BODY = [90, 670];

let server;
before(async () => (server = await startServer()));
after(() => server.stop());

class Phone {
  constructor(studio, touch) {
    this.studio = studio;
    this.touch = touch;
  }

  async swipe([x, y], [toX, toY]) {
    const send = async (type, touchPoints) => {
      await this.touch.send("Input.dispatchTouchEvent", { type, touchPoints });
      await this.studio.frames(2);
    };
    await send("touchStart", [{ x, y }]);
    for (const share of [0.25, 0.5, 0.75, 1]) {
      await send("touchMove", [{ x: x + share * (toX - x), y: y + share * (toY - y) }]);
    }
    // A finger that rests before it lifts gives the page no momentum.
    await this.studio.page.waitForTimeout(200);
    await send("touchEnd", []);
  }

  async tap(name) {
    const [x, y] = await this.studio.placeOf(this.studio.control(name));
    const { width, height } = this.studio.page.viewportSize();
    assert.ok(x > 0 && x < width && y > 0 && y < height, `${name} is off the screen`);
    await this.studio.page.touchscreen.tap(x, y);
    await this.studio.frames();
  }

  // Swipes up from the middle of the screen, where a lesson has its figure, until the control is in view.
  async scrollTo(control) {
    for (let swipes = 0; (await this.studio.placeOf(control))[1] > LESSON_BODY[1]; swipes++) {
      assert.ok(swipes < 4, `${control} does not come into view`);
      await this.swipe([330, 560], [335, 360]);
    }
    assert.ok((await this.studio.placeOf(control))[1] > LESSON_BODY[0]);
  }

  async slide(name, fromShare, toShare) {
    const slider = this.studio.control(`${name} slider`, "slider");
    await this.scrollTo(slider);
    await this.swipe(await this.studio.placeOf(slider, fromShare), await this.studio.placeOf(slider, toShare));
  }
}

function phoneTest(name, viewport, pixelRatio, body) {
  test(`${name}, at a pixel ratio of ${pixelRatio}`, async () => {
    // Without the flag, Chromium reports a canvas's size in pixels as if the ratio were 1.
    const browser = await startBrowser([...SOFTWARE_WEBGL, `--force-device-scale-factor=${pixelRatio}`]);
    try {
      const context = await browser.newContext({ viewport, deviceScaleFactor: pixelRatio, hasTouch: true, isMobile: true });
      const open = async () => {
        const studio = await Studio.open(context, server.address);
        return new Phone(studio, await context.newCDPSession(studio.page));
      };
      const phone = await open();
      await body(phone, phone.studio, open);
      assert.deepEqual(phone.studio.problems, []);
    } finally {
      await browser.close();
    }
  });
}

phoneTest("a lesson is done from its start to Solved, and outlasts its tab", UPRIGHT, 2, async (phone, studio, open) => {
  await phone.tap("Take a lesson");
  await studio.reveals(studio.control("The head in its bush view", "img"), () => phone.tap("Why a one-sided drill needs pads"));
  await studio.settle();
  await studio.reveals(studio.control("Thrust plot", "img"), () => phone.tap("Thrust at the entrance"));
  await phone.tap("Next");
  await phone.tap("Pad loads");
  await phone.scrollTo(studio.control("Feed slider", "slider"));
  assert.equal(await studio.sliderValue("Feed"), 0.08, "a swipe up the plot has moved the design");
  await phone.slide("Feed", 0.4, 0.8);
  assert.ok((await studio.sliderValue("Feed")) > 0.12);

  await phone.tap("Next");
  await phone.tap("It more than doubles");
  await phone.slide("Tooth 2 position angle", 0.5, 0.02);
  await studio.reveals(studio.label("You were right"), () => phone.tap("Show the answer"));

  await phone.tap("Next");
  await phone.slide("Tooth 2 outer radius", 0.47, 0.93);
  await studio.settle();
  assert.equal(await studio.label("Solved").count(), 0);
  await studio.reveals(studio.label("Solved"), () => phone.slide("Tooth 2 outer radius", 0.93, 0.6));

  await studio.page.close();
  const next = await open();
  await next.tap("Learn");
  await next.studio.label("Solved").waitFor({ state: "attached" });
});

for (const [viewport, pixelRatio] of [[UPRIGHT, 3], [SIDEWAYS, 1]]) {
  phoneTest(`a pad is dragged on a screen of ${viewport.width} × ${viewport.height}`, viewport, pixelRatio, async (phone, studio) => {
    await phone.tap("Close the welcome");
    const before = await studio.summary();
    const [x, y] = await studio.placeOf(studio.control("Drag pad 2"));
    await phone.swipe([x, y], [x + 3, y - 25]);
    assert.ok((await studio.sliderValue("Pad 2 position angle")) > 190);
    assert.notEqual(await studio.summary(), before);

    await phone.tap("Diameter");
    const plot = await studio.control("Hole diameter plot", "img").boundingBox();
    assert.ok(plot.width > 250 && plot.height > 130, JSON.stringify(plot));
    assert.equal(await studio.page.evaluate(() => document.getElementById("studio").width), pixelRatio * viewport.width);
  });
}
