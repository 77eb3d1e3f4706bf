/* Runs main.py of the working folder under the Pyodide in its folder "pyodide", with Node. */
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

const { loadPyodide } = await import(pathToFileURL(resolve("pyodide/pyodide.mjs")).href);
const pyodide = await loadPyodide({ indexURL: resolve("pyodide") });
pyodide.mountNodeFS("/folder", resolve("."));
pyodide.FS.chdir("/folder");
try {
  pyodide.runPython(readFileSync("main.py", "utf8"));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
