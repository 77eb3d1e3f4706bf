/* Says why a page does not start. It is part of the page itself, and plain enough for any browser. */
(function () {
  const told = JSON.parse((document.getElementById("opening") || document.body).textContent || "");

  /** @param {string} text */
  function say(text) {
    if (!document.body) return void setTimeout(say, 20, text);
    const note = document.body.insertBefore(document.createElement("p"), document.body.firstChild);
    note.setAttribute("role", "alert");
    note.style.cssText = "margin: 0; padding: 1em; font-family: sans-serif; color: #7a2e00; background: #fff3e6";
    note.textContent = text;
  }

  function whyNot() {
    if (location.protocol === "file:") return "A browser does not run these files straight from a disk. Publish the folder, or serve it with: python -m http.server";
    if (told.site) return "The page's scripts could not be loaded. The connection has failed, or this site has just been updated. Reload the page: its link keeps your state.";
    const [here, path] = [decodeURI(location.pathname), told.path];
    const root = here.slice(0, here.length - path.length);
    if (root === told.root) {
      return "The page's scripts could not be loaded. Reload it. If a proxy serves Libration under a path, " +
        "it must strip that path, and DASH_REQUESTS_PATHNAME_PREFIX must name it.";
    }
    return root === "/"
      ? "Libration was started for a proxy that serves it under " + told.root + " and strips that path. Open it through one that does, or unset DASH_REQUESTS_PATHNAME_PREFIX."
      : "This page is served under " + root + ", but Libration expects " + told.root + ". Start it with DASH_REQUESTS_PATHNAME_PREFIX=" + root;
  }

  const recent = "ariaPressed" in Element.prototype && "MathMLElement" in window && "at" in Array.prototype && CSS.supports("height", "1dvh");
  if (!recent) say("This browser is too old, so the page may not work. Libration needs Chrome or Edge 109, Firefox 119, Safari 15.4, or later.");
  addEventListener("error", function (event) {
    if (!recent || event.target !== document.getElementById("start")) return;
    const page = document.getElementById("page");
    if (page) page.remove();
    else addEventListener("DOMContentLoaded", function () { (document.getElementById("page") || new Text()).remove(); });
    say(whyNot());
  }, true);
})();
