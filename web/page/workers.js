// Runs the program's jobs in workers, so that the page never waits. `src/platform/browser.rs` calls these.
//
// Each worker has its own copy of the program. Shared memory would need special headers from the server.
"use strict";

const MAX_WORKERS = 6;
const MAX_IDLE_WORKERS = 3;
// A running job can be stopped only by ending its worker. Most are about to finish, which is cheaper to wait for.
const STOP_GRACE_MS = 200;
// WebAssembly never gives memory back, so a worker that has grown past this is replaced.
const MAX_IDLE_MEMORY_BYTES = 200e6;
const DOWNLOAD_RETRY_MS = 3000;

// The body of a worker. It runs after the program's own script, which defines `wasm_bindgen`.
function workerMain() {
  let ready;
  let file;
  let panicText;
  self.btaHost = {
    readFile: (path) => (file?.path === path ? file.bytes : undefined),
    sendMessage(view) {
      const bytes = view.slice();
      postMessage({ bytes }, [bytes.buffer]);
    },
    reportPanic(text) {
      panicText = text;
    },
  };
  onmessage = async ({ data }) => {
    if (data.module) {
      ready = wasm_bindgen({ module_or_path: data.module });
      return;
    }
    try {
      const { memory } = await ready;
      file = data.file;
      wasm_bindgen.run_job(data.name, data.bytes);
      file = undefined;
      postMessage({ memoryBytes: memory.buffer.byteLength });
    } catch (error) {
      postMessage({ failure: panicText ?? String(error) });
    }
  };
}

class WorkerPool {
  #loadProgram;
  #onLoadFailure;
  #isLoading = false;
  #module;
  #scriptUrl;
  #idle = [];
  #waiting = [];
  #running = new Set();

  // `loadProgram` is called for the first task. If it fails, it is called again for as long as a task is waiting.
  constructor(loadProgram, onLoadFailure) {
    this.#loadProgram = loadProgram;
    this.#onLoadFailure = onLoadFailure;
  }

  // `listener` gets each message as bytes. Last it gets null, or the text of a failure.
  start(message, listener) {
    const task = { pool: this, message, listener };
    this.#waiting.push(task);
    queueMicrotask(() => this.#dispatch());
    return task;
  }

  stop(task) {
    task.stopTimer ??= setTimeout(() => this.#end(task, null, false), task.worker ? STOP_GRACE_MS : 0);
  }

  async #load() {
    this.#isLoading = true;
    try {
      const { module, script } = await this.#loadProgram();
      this.#module = module;
      this.#scriptUrl = URL.createObjectURL(new Blob([script, `\n(${workerMain})();`], { type: "text/javascript" }));
    } catch {
      this.#onLoadFailure();
      await new Promise((resolve) => setTimeout(resolve, DOWNLOAD_RETRY_MS));
    }
    this.#isLoading = false;
    this.#dispatch();
  }

  #dispatch() {
    this.#waiting = this.#waiting.filter((task) => task.stopTimer === undefined);
    if (!this.#module && !this.#isLoading && this.#waiting.length > 0) {
      this.#load();
    }
    while (this.#module && this.#waiting.length > 0 && this.#running.size < MAX_WORKERS) {
      const task = this.#waiting.shift();
      this.#running.add(task);
      try {
        this.#run(task);
      } catch (error) {
        this.#end(task, String(error), false);
      }
    }
  }

  #run(task) {
    task.worker = this.#idle.pop() ?? this.#newWorker();
    task.worker.onerror = (event) => this.#end(task, event.message ?? "the browser started no worker", false);
    task.worker.onmessage = ({ data }) => {
      if (data.bytes) {
        task.listener(data.bytes);
      } else {
        this.#end(task, data.failure ?? null, data.memoryBytes < MAX_IDLE_MEMORY_BYTES);
      }
    };
    task.worker.postMessage(task.message, [task.message.bytes.buffer]);
  }

  #newWorker() {
    const worker = new Worker(this.#scriptUrl);
    worker.postMessage({ module: this.#module });
    return worker;
  }

  #end(task, failure, canReuseWorker) {
    clearTimeout(task.stopTimer);
    task.stopTimer = null;
    if (task.hasEnded) {
      return;
    }
    task.hasEnded = true;
    this.#running.delete(task);
    if (task.worker) {
      task.worker.onmessage = task.worker.onerror = null;
      if (canReuseWorker && this.#idle.length < MAX_IDLE_WORKERS) {
        this.#idle.push(task.worker);
      } else {
        task.worker.terminate();
      }
    }
    task.listener(failure);
    this.#dispatch();
  }
}
