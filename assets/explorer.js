/* The state of a model page is its link. Controls queue edits to it; the server applies them
   and replies with the new link and a frame. Slow pictures are jobs on channels of their own. */
const Explorer = (() => {
  const FRAME_PATIENCE = 2000;
  const JOB_PATIENCE = 8000;
  const JOB_REST = 300; // between glances during a drag, to leave the server to the frames
  const MAX_EDITS = 16;
  const edits = new Map();
  const jobs = {};
  let route, link, framing, caption;
  let holding = false;
  let rough = false; // the last frame was a glance

  /* The latest edit of each control wins. */
  function edit(kind, key, value) {
    edits.delete(key);
    edits.set(key, [kind, key, value]);
    framing ??= runFrames();
  }

  function set(query, kind = "type") {
    for (const [key, text] of new URLSearchParams(query)) edit(kind, key, text);
  }

  /* Under the hand frames are glances, with fewer nodes; the one after release is sharp. */
  async function runFrames() {
    document.body.dataset.frames = "busy";
    await null; // lets one action queue several edits
    let glance;
    do {
      const batch = [...edits.values()].slice(0, MAX_EDITS);
      batch.forEach(([, key]) => edits.delete(key));
      glance = Boolean(holding);
      const reply = await Channel.ask("frame", { route, link, edits: batch, glance }, FRAME_PATIENCE);
      await Graphs.loaded();
      if (reply.error || batch.length || reply.problems.length) Display.problems(reply.error ? [reply.error] : reply.problems);
      if (reply.error) continue;
      [link, caption, rough] = [reply.link, reply.caption, glance];
      Address.write(route, link, !glance);
      for (const [name, subject] of Object.entries(reply.jobs)) want(name, subject);
      await show(reply);
    } while (edits.size || (glance && !holding));
    framing = null;
    document.body.dataset.frames = "idle";
  }

  /* Plotly takes a while over each graph, so the browser gets to paint in between. */
  async function show(reply) {
    Display.show(reply, (input) =>
      edits.has(input.dataset.key) || "typing" in input.dataset || input === holding);
    for (const [id, figure] of Object.entries(reply.graphs ?? {})) {
      // A graph that is being zoomed must not spring back to an older window.
      if (edits.has(id === "space" ? "turn" : id)) continue;
      Graphs.update(id, figure, holding || rough);
      if (!holding && !rough) await Channel.pause(0);
    }
  }

  function want(name, subject) {
    const job = (jobs[name] ??= {});
    if ((job.subject ?? null) === subject) return;
    job.subject = subject;
    if (subject) document.body.dataset[name] = "stale";
    job.running ??= runJob(name, job);
  }

  /* Glances under the hand; otherwise steps of refinement until the job is finished. */
  async function runJob(name, job) {
    let seen = null;
    let more = true;
    while (job.subject && (more || seen !== job.subject)) {
      const { subject } = job;
      const glance = Boolean(holding) && seen !== subject;
      if (holding && !glance) {
        await Channel.pause(50);
        continue;
      }
      document.body.dataset[name] = seen === subject ? "busy" : "stale";
      const reply = await Channel.ask(name, { route, link, glance }, JOB_PATIENCE);
      if (reply.busy) {
        await Channel.pause(JOB_REST);
        continue;
      }
      if (reply.error) Display.problems([reply.error]);
      else if (job.subject === subject || holding) await show(reply);
      [seen, more] = [subject, reply.more];
      for (let rest = 0; holding && rest < JOB_REST; rest += 50) await Channel.pause(50);
    }
    job.running = null;
    document.body.dataset[name] = "idle";
  }

  /* `slider` is the input under the hand, or false when it is let go. */
  function hold(slider) {
    const released = holding && !slider;
    holding = slider;
    if (!released) return;
    Address.flush();
    if (rough) framing ??= runFrames();
    else Graphs.release();
  }

  /* The skeleton is the page's fixed markup from `layout.py`; it holds nothing of the link. */
  async function start(opening) {
    while (!document.getElementById("page")) await Channel.pause(5);
    document.getElementById("page").innerHTML = opening.skeleton;
    [route, link] = [opening.route, location.search];
    Controls.connect();
    framing = runFrames();
    Channel.pause(30).then(Graphs.loaded);
  }

  return {
    start, edit, set, hold,
    ask: (channel, text, patience) => Channel.ask(channel, { route, link, text }, patience),
    settled: () => (holding ? null : framing),
    caption: () => caption,
    setting: (key) => new URLSearchParams(link).get(key),
  };
})();
