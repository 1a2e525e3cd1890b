// The program's files in a browser. `src/platform/browser.rs` calls these.
//
// A path under HOME is an entry of localStorage. Any other is the name of a file that the user has opened, and
// writing to it starts a download.
"use strict";

const HOME = "browser storage/";
const KEY_PREFIX = "bta-studio/";
const SESSION_KEY = "bta-studio/session";
const MAX_OPENED_FILES = 8;
const DOWNLOAD_LIFETIME_MS = 60_000;
// A tab renews its locks this often. A hidden tab's timers may run only once a minute, so a lock lasts much longer.
const LOCK_RENEWAL_MS = 20_000;
const LOCK_LIFETIME_MS = 180_000;

const openedFiles = new Map();
// How many files of each name have been opened.
const nameCounts = new Map();
const heldLocks = new Set();

function storageKey(path) {
  return KEY_PREFIX + path.slice(HOME.length);
}

// Reading is forbidden in some private windows and frames. Nothing is stored then, and writing says why.
function unlessForbidden(read) {
  try {
    return read();
  } catch {
    return null;
  }
}

function explainFailure(write) {
  try {
    write();
  } catch (error) {
    throw error.name === "QuotaExceededError" ? "the browser's storage is full" : "the browser forbids storage";
  }
}

function download(name, bytes) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFETIME_MS);
}

// Keeps a file that was picked or dropped, and returns its path. One byte past the limit is enough to refuse it.
async function keepOpenedFile(file, maxBytes) {
  const bytes = new Uint8Array(await file.slice(0, maxBytes + 1).arrayBuffer());
  // The program may still be using an earlier file of this name, so each later one gets a folder of its own.
  const count = (nameCounts.get(file.name) ?? 0) + 1;
  nameCounts.set(file.name, count);
  const path = count === 1 ? file.name : `file ${count}/${file.name}`;
  openedFiles.set(path, bytes);
  if (openedFiles.size > MAX_OPENED_FILES) {
    openedFiles.delete(openedFiles.keys().next().value);
  }
  return path;
}

function renewLocks() {
  for (const path of heldLocks) {
    unlessForbidden(() => localStorage.setItem(storageKey(path), Date.now()));
  }
}

setInterval(renewLocks, LOCK_RENEWAL_MS);
addEventListener("pageshow", renewLocks);
addEventListener("pagehide", () => heldLocks.forEach((path) => fileHost.removeFile(path)));

const fileHost = {
  readFile(path) {
    if (!path.startsWith(HOME)) {
      return openedFiles.get(path);
    }
    const text = unlessForbidden(() => localStorage.getItem(storageKey(path)));
    return text === null ? undefined : new TextEncoder().encode(text);
  },

  writeFile(path, bytes) {
    if (path.startsWith(HOME)) {
      explainFailure(() => localStorage.setItem(storageKey(path), new TextDecoder().decode(bytes)));
    } else {
      download(path.split("/").pop(), bytes);
    }
  },

  removeFile(path) {
    unlessForbidden(() => localStorage.removeItem(storageKey(path)));
  },

  storedPaths() {
    const keys = unlessForbidden(() => Object.keys(localStorage)) ?? [];
    return keys.filter((key) => key.startsWith(KEY_PREFIX)).map((key) => HOME + key.slice(KEY_PREFIX.length));
  },

  // Web Locks need HTTPS and cannot be waited for here, so a lock is the time at which its tab was last alive.
  tryLock(path) {
    const renewedMs = Number(unlessForbidden(() => localStorage.getItem(storageKey(path))));
    if (Date.now() - renewedMs < LOCK_LIFETIME_MS) {
      return false;
    }
    heldLocks.add(path);
    renewLocks();
    return true;
  },

  unlock(path) {
    heldLocks.delete(path);
    fileHost.removeFile(path);
  },

  readSession() {
    return unlessForbidden(() => sessionStorage.getItem(SESSION_KEY)) ?? undefined;
  },

  writeSession(text) {
    try {
      explainFailure(() => sessionStorage.setItem(SESSION_KEY, text));
    } catch (error) {
      // An older state must not come back in place of this one.
      unlessForbidden(() => sessionStorage.removeItem(SESSION_KEY));
      throw error;
    }
  },
};
