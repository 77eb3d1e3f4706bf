/* Runs the engine under Pyodide. The first message says where the files are, and each later one is a request. */
const download = self.fetch;
const SLICE = 15; // ms for which a job runs before it lets a frame through
const SIGINT = 2;
const canPause = "Suspending" in WebAssembly;
/** Python's function from a channel and a request to the reply. @type {any} */ let respond;
/** When the job that is running has to pause. */ let sliceEnd = Infinity;

/** Tells the page why this worker is of no more use. @param {string} cause @param {unknown} error @returns {Promise<never>} */
function fail(cause, error) {
  console.error(error);
  postMessage({ failure: /MemoryError|out of memory|allocat|\bOOM\b/i.test(String(error)) ? "memory" : cause });
  return new Promise(() => {});
}

/** Gives a response whose whole body has arrived. @param {string} url @param {number} size
 * @param {RequestCache} cache @param {(bytes: number) => void} arrived */
async function fetchWhole(url, size, cache, arrived) {
  const response = await download(url, { cache });
  if (response.status === 404) return fail("missing", url);
  const reader = /** @type {ReadableStream<Uint8Array>} */ (response.clone().body).getReader();
  for (let chunk; (chunk = (await reader.read()).value); size -= chunk.length) arrived(chunk.length);
  if (size || !response.ok) throw new Error(`${url} has not arrived whole`);
  // The browser keeps compiled code only for the response itself, which needs the right type.
  const isUsable = !url.endsWith(".wasm") || response.headers.get("Content-Type") === "application/wasm";
  return isUsable ? response : new Response(response.body, { headers: { "Content-Type": "application/wasm" } });
}

/** Starts every download, and reports their progress. @param {Dict<number>} sizes @param {RequestCache} cache */
function fetchAll(sizes, cache) {
  const total = Object.values(sizes).reduce((sum, size) => sum + size);
  let received = 0;
  const arrived = (/** @type {number} */ bytes) => postMessage({ share: (received += bytes) / total });
  return Object.fromEntries(Object.entries(sizes).map(([url, size]) =>
    [url, fetchWhole(url, size, cache, arrived).catch((error) => fail("download", error))]));
}

/** Python reads and clears this every few microseconds. It has a signal at the end of each slice. */
const signals = {
  get 0() {
    if (sliceEnd === Infinity || performance.now() < sliceEnd) return 0;
    sliceEnd = performance.now() + SLICE;
    return SIGINT;
  },
  set 0(_) {},
};

/** Resolves after the messages that are waiting. A timer would lose 4 ms. */
const letFramesThrough = () => new Promise((resume) => {
  const { port1, port2 } = new MessageChannel();
  sliceEnd = Infinity;
  port1.onmessage = () => resume((sliceEnd = performance.now() + SLICE));
  port2.postMessage(null);
});

/** One step of a job can take seconds, so it runs in slices where the browser allows that.
 * @param {string} channel @param {string} text @returns {Promise<string>} */
async function answer(channel, text) {
  if (channel === "frame" || !canPause) return respond(channel, text);
  sliceEnd = performance.now() + SLICE;
  return respond.callPromising(channel, text).finally(() => (sliceEnd = Infinity));
}

/** @param {{ runtime: string, app: string, sizes: Dict<number>, release: string, attempt: number }} files */
async function start({ runtime, app, sizes, release, attempt }) {
  const responses = fetchAll(sizes, attempt ? "reload" : "default");
  const imported = (/** @type {string} */ name) => import(`${runtime}/${name}`).catch((error) => fail(error instanceof SyntaxError ? "browser" : "download", error));
  const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all(["pyodide.js", "pyodide.asm.js"].map(imported));
  // Pyodide would wait for ever after a failed download or compilation.
  const { instantiateStreaming } = WebAssembly;
  self.fetch = (url) => responses[String(url)];
  WebAssembly.instantiateStreaming = (source, imports) => instantiateStreaming(source, imports).catch((error) => fail("browser", error));
  const pyodide = await loadPyodide({ indexURL: runtime, createPyodideModule, lockFileContents: await (await responses[`${runtime}/lock.json`]).text() });
  for (const url of [`${runtime}/libraries.zip`, app]) pyodide.unpackArchive(await (await responses[url]).arrayBuffer(), "zip");
  respond = pyodide.pyimport("pages.hosts.static.browser").responder(release, canPause ? letFramesThrough : undefined);
  if (canPause) pyodide.setInterruptBuffer(signals);
  postMessage({ started: true });
}

onmessage = async ({ data }) => {
  try {
    if (data.channel) postMessage({ channel: data.channel, reply: await answer(data.channel, data.text) });
    else await start(data);
  } catch (error) {
    fail(error instanceof WebAssembly.CompileError ? "browser" : "fault", error);
  }
};
