/* A request and its reply through a Dash callback, repeated until the server answers.
   Dash drops a reply once a newer request is out, so callers await one before asking again. */
const Channel = (() => {
  const waiting = {};
  const silent = new Set();
  let tickets = 0;

  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

  function deliver(name, text) {
    const reply = JSON.parse(text);
    if (reply && waiting[name]?.ticket === reply.ticket) waiting[name].resolve(reply);
  }

  async function serverAnswers() {
    const health = new URL("health", document.querySelector(".brand").href);
    const options = { cache: "no-store", signal: AbortSignal.timeout(30000) };
    return fetch(health, options).then((response) => response.ok, () => false);
  }

  async function ask(name, request, patience) {
    const ticket = ++tickets;
    const replied = new Promise((resolve) => (waiting[name] = { ticket, resolve }));
    const within = (wait) => Promise.race([replied, wait.then(() => null)]);
    let reply = null;
    for (let attempt = 1; !reply; attempt++) {
      dash_clientside.set_props(`${name}-ask`, { data: { ...request, ticket, attempt } });
      // The second, short wait lets in a reply that arrived while the browser itself was busy.
      reply = await within(pause(patience * Math.min(attempt, 4)).then(() => pause(300)));
      if (reply) break;
      silent.add(name);
      Display.offline(true);
      // A busy server answers the check after the request, so nothing is sent twice in vain.
      let up = false;
      while (!reply && !up) {
        reply = await within(serverAnswers().then((answer) => (up = answer)).then(() => pause(500)));
      }
    }
    if (silent.delete(name)) Display.offline(silent.size > 0);
    return reply;
  }

  return { ask, deliver, pause };
})();
