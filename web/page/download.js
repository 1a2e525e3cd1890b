// Downloads and compiles the two programs in `web/program`.
"use strict";

const GZIP_FIRST_BYTE = 0x1f;

async function fetchOwn(name) {
  const response = await fetch(`${name}?${document.body.dataset.version}`);
  if (!response.ok) {
    throw new Error(`the server answered ${response.status} for ${name}`);
  }
  return response;
}

async function downloadChunks(name, onBytesReceived) {
  const reader = (await fetchOwn(name)).body.getReader();
  const chunks = [];
  let receivedBytes = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    chunks.push(part.value);
    receivedBytes += part.value.length;
    onBytesReceived(receivedBytes);
  }
  return chunks;
}

// Returns the compiled module, and the text of the script that workers start from.
async function loadProgram(name, onBytesReceived = () => {}) {
  const [chunks, script] = await Promise.all([
    downloadChunks(`${name}.wasm.gz`, onBytesReceived),
    fetchOwn(`${name}.js`).then((response) => response.text()),
  ]);
  // Some servers have the browser unpack a .gz file on the way.
  let stream = new Blob(chunks).stream();
  if (chunks[0]?.[0] === GZIP_FIRST_BYTE) {
    stream = stream.pipeThrough(new DecompressionStream("gzip"));
  }
  return { module: await WebAssembly.compile(await new Response(stream).arrayBuffer()), script };
}

// The version is part of the name, so that a page left open never gets the formats of a later version.
function loadFormats() {
  return loadProgram(`formats.${document.body.dataset.version}`);
}
