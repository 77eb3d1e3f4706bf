/* Runs the engine under Pyodide. The first message says where the files are, and each later one is a request. */
const download = self.fetch;
/** @type {(channel: string, text: string) => string} */ let respond;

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
  respond = pyodide.pyimport("pages.hosts.static.browser").responder(release);
  postMessage({ started: true });
}

onmessage = async ({ data }) => {
  try {
    if (data.channel) postMessage({ reply: respond(data.channel, data.text) });
    else await start(data);
  } catch (error) {
    fail(error instanceof WebAssembly.CompileError ? "browser" : "fault", error);
  }
};
