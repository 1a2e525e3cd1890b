// Loads the program, and does for it what only the page can. `src/app/shell/launch/browser.rs` calls these.
"use strict";

const canvas = document.getElementById("studio");
const cover = document.getElementById("cover");
// It stays in the page, because a browser may drop a loose input while its dialog is open.
const picker = document.getElementById("picker");
const message = document.getElementById("message");
const hostingHelp = document.getElementById("hosting");
const progressBar = cover.querySelector("progress");
const { programBytes } = document.body.dataset;

// The program's shortcuts that the browser would act on too.
const CTRL_KEYS = "bekopsuyz12345";
const PLAIN_KEYS = ["F1", "F5"];

function showFailure(text) {
  progressBar.hidden = true;
  message.textContent = text;
  cover.hidden = false;
}

function hasWebGl() {
  const probe = document.createElement("canvas");
  const context = probe.getContext("webgl2") ?? probe.getContext("webgl");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return context !== null;
}

// The clipboard's own interface exists only over HTTPS. Returns whether the text was copied.
function copyBySelection(text) {
  const focused = document.activeElement;
  const field = document.body.appendChild(document.createElement("textarea"));
  field.value = text;
  field.select();
  // The program would answer this event with a copy of its own.
  field.addEventListener("copy", (event) => event.stopPropagation());
  const isCopied = document.execCommand("copy");
  field.remove();
  focused?.focus();
  return isCopied;
}

function pageHost(program) {
  const controls = new Controls();
  const workers = new WorkerPool(async () => program);
  const formatWorkers = new WorkerPool(loadFormats, () => {
    tell("problem", "Recordings and exports wait for a download that has failed. Check the connection, or reload the page.");
  });
  let tell;
  let handleCtrlKey;
  let maxFileBytes;
  let warnsOnLeaving = false;

  async function open(kind, file) {
    try {
      tell(kind, await keepOpenedFile(file, maxFileBytes));
    } catch (error) {
      tell("problem", `${file.name}: cannot be read: ${error.message}`);
    }
  }

  function listenToPage() {
    addEventListener("hashchange", () => tell("fragment", location.hash));
    picker.addEventListener("change", () => picker.files.length > 0 && open("picked", picker.files[0]));
    addEventListener("dragover", (event) => event.preventDefault());
    const onDrop = (event) => {
      event.preventDefault();
      event.stopPropagation();
      if (event.dataTransfer.files.length > 0) {
        open("dropped", event.dataTransfer.files[0]);
      }
    };
    addEventListener("drop", onDrop, { capture: true });
    const onKey = (event) => {
      const isCtrlKey = (event.ctrlKey || event.metaKey) && !event.altKey && CTRL_KEYS.includes(event.key.toLowerCase());
      if (isCtrlKey || PLAIN_KEYS.includes(event.key)) {
        event.preventDefault();
      }
      if (isCtrlKey && !event.shiftKey && handleCtrlKey?.(event.key.toLowerCase())) {
        event.stopPropagation();
      }
    };
    addEventListener("keydown", onKey, { capture: true });
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || tell("left-full-screen", ""));
    addEventListener("beforeunload", (event) => warnsOnLeaving && event.preventDefault());
    canvas.addEventListener("webglcontextlost", () => showFailure("The browser has stopped drawing. Reload the page to go on."));
  }

  return {
    listen(listener, maxBytes) {
      tell = listener;
      maxFileBytes = maxBytes;
      listenToPage();
      tell("fragment", location.hash);
    },
    listenToKeys: (listener) => (handleCtrlKey = listener),
    startTask(name, bytes, path, listener) {
      const file = path === undefined ? undefined : { path, bytes: openedFiles.get(path) };
      const message = { name, bytes: bytes.slice(), file };
      const pool = wasm_bindgen.is_format_job(name) ? formatWorkers : workers;
      return pool.start(message, listener);
    },
    stopTask: (task) => task.pool.stop(task),
    listenToControls: (wake) => controls.listen(wake),
    takeControlEvents: () => controls.takeEvents(),
    showControls: (treeJson) => controls.show(treeJson),
    pickFile() {
      // The same file must count as a change when it is picked again.
      picker.value = "";
      try {
        // Unlike a click, this says when the browser refuses.
        picker.showPicker();
      } catch {
        tell("problem", "The browser did not show its file dialog. Use the File menu, or drop the file on the page.");
      }
    },
    copyText(text) {
      const writing = navigator.clipboard?.writeText(text) ?? Promise.reject();
      writing.then(() => true, () => copyBySelection(text)).then((isCopied) => isCopied && tell("copied", text));
    },
    async requestPaste() {
      try {
        tell("pasted", await navigator.clipboard.readText());
      } catch {
        tell("problem", "The browser does not let this button read the clipboard. Press Ctrl+V instead.");
      }
    },
    // Where the browser refuses full screen, classroom mode fills the page instead.
    setFullScreen(isOn) {
      if (isOn) {
        document.documentElement.requestFullscreen?.().catch(() => {});
      } else if (document.fullscreenElement) {
        document.exitFullscreen().catch(() => {});
      }
    },
    hasCoarsePointer: () => matchMedia("(pointer: coarse)").matches,
    setTitle: (title) => (document.title = title),
    address: () => location.href.split("#")[0],
    setAddress: (address) => history.replaceState(null, "", address),
    setWarnsOnLeaving: (isOn) => (warnsOnLeaving = isOn),
    setSummary(text, isBusy) {
      const summary = document.getElementById("summary");
      summary.textContent = text;
      summary.setAttribute("aria-busy", isBusy);
    },
    reportPanic(text) {
      console.error(text);
      showFailure(`BTA Studio stopped because of a fault of its own (${text}). Reload the page to go on with your work.`);
    },
  };
}

async function main() {
  hostingHelp.hidden = true;
  progressBar.hidden = false;
  message.textContent = "Loading. It runs on this device, and sends nothing anywhere.";
  if (location.protocol === "file:") {
    return showFailure("A browser does not run this page from a folder. Put the folder on a web server.");
  }
  if (!window.WebAssembly || !window.DecompressionStream) {
    return showFailure("This browser is too old for BTA Studio, or has WebAssembly switched off. Use a current one.");
  }
  if (!hasWebGl()) {
    return showFailure(
      "BTA Studio draws with WebGL, which this browser has switched off. " +
        "Switch on graphics acceleration in its settings, or use another browser.",
    );
  }

  try {
    const program = await loadProgram("program", (receivedBytes) => (progressBar.value = receivedBytes / programBytes));
    window.btaHost = { ...fileHost, ...pageHost(program) };
    await wasm_bindgen({ module_or_path: program.module });
    await wasm_bindgen.open_window(canvas);
    cover.hidden = true;
    canvas.focus();
  } catch (error) {
    showFailure(`BTA Studio could not start: ${error.message ?? error}. Reload the page to try again.`);
    hostingHelp.classList.remove("delayed");
    hostingHelp.hidden = false;
  }
}

main();
