/* Keeps the address bar in step with the page, without adding to the history.
   Moving between pages is an ordinary page load, so Back, Forward and Reload need no help. */
const Address = (() => {
  const INTERVAL = 400; // browsers refuse a faster stream of replaceState calls
  let wanted = null;
  let timer = null;

  const pageLink = (route) => new URL(route, document.querySelector(".brand").href);

  /* Each navigation entry's last address in this tab. Storage can be blocked, as in an embedded page. */
  function remembered(route, link) {
    try {
      return link === undefined ? sessionStorage.getItem(route) : sessionStorage.setItem(route, link);
    } catch {
      return null;
    }
  }

  function flush() {
    if (!wanted) return;
    history.replaceState(history.state, "", `${pageLink(wanted.route)}?${wanted.link}`);
    remembered(document.querySelector("nav [aria-current=page]").dataset.route, location.href);
    wanted = null;
  }

  function write(route, link, now) {
    wanted = { route, link };
    if (now) flush();
    else timer ??= setTimeout(() => { timer = null; flush(); }, INTERVAL);
  }

  for (const type of ["pointerdown", "click"]) {
    addEventListener(type, ({ target }) => {
      flush();
      const anchor = target.closest?.("a[data-route]");
      if (anchor) anchor.href = remembered(anchor.dataset.route) ?? anchor.href;
    }, true);
  }
  addEventListener("beforeunload", flush);

  return { write, flush };
})();
