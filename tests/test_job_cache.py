"""Jobs keep their place in the cache and in the queue, and no step is taken twice."""

import json
import pickle
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import replace

import pytest

from libration_core.motion import orbits
from libration_core.potentials.point_sources import compiled
from pages.engine import answers, jobs
from pages.engine.job_cache import ABANDONED_SECONDS, FINISHED, JobCache, Snapshot
from pages.hosts.server import cache, channels, responses, traffic
from pages.hosts.server.responses import respond
from pages.hosts.server.workers import workers
from pages.models import PAGES
from tests.servers import PANEL_SIZES, eventually, redis_server

LIGHT = "photogravitational"


class Clock:
    now = 0.0

    def __call__(self):
        return self.now


def sized(rank, size=40):
    return Snapshot(rank, bytes(size))


def kept(memory, keys):
    return "".join(key for key in keys if memory.get(key))


def test_running_and_finished_jobs_do_not_evict_each_other():
    memory = JobCache(100, 100)
    assert all(memory.set(key, sized(1)) for key in "ab")
    assert all(memory.set(key, sized(FINISHED)) for key in "wxyz")
    assert not memory.set("c", sized(1))
    assert kept(memory, "abcwxyz") == "abyz"


def test_a_finished_job_stays_while_it_is_being_exported():
    memory = JobCache(100, 100)
    for key in "abcdef":
        memory.set(key, sized(FINISHED))
        assert memory.get("a")
    assert kept(memory, "abcdef") == "af"


def test_only_an_abandoned_job_gives_up_its_place():
    memory = JobCache(100, 100, clock := Clock())
    assert all(memory.set(key, sized(1)) for key in "ab")
    clock.now = ABANDONED_SECONDS - 1
    assert memory.get("a", least_rank=2) is None  # its browser asks, and is told to wait
    clock.now = ABANDONED_SECONDS + 1
    assert memory.set("c", sized(1))
    assert not memory.set("d", sized(1))
    assert kept(memory, "abcd") == "ac"


@pytest.mark.parametrize("last", [sized(FINISHED), sized(2, 61)], ids=["finished", "refused"])
def test_a_job_that_ends_leaves_its_room_to_the_others(last):
    memory = JobCache(100, 100)
    assert all(memory.set(key, sized(1)) for key in "ab")
    assert memory.set("a", last) == (last.rank == FINISHED)
    assert memory.set("b", sized(2, 100))


def test_an_earlier_copy_never_replaces_a_later_one():
    memory = JobCache(100, 100)
    for rank, expected in ((5, 5), (3, 5), (FINISHED, FINISHED), (6, FINISHED)):
        assert memory.set("a", sized(rank))
        assert memory.get("a").rank == expected


@pytest.fixture
def store(monkeypatch):
    fresh = cache.Store()
    monkeypatch.setattr(channels, "store", fresh)
    monkeypatch.setattr(responses, "HOST", replace(responses.HOST, cache=fresh))
    return fresh


@pytest.fixture
def steps(monkeypatch):
    """Each call of the orbits' integrator adds an item. A turn is one step of a job."""
    taken, advance = [], orbits.Integrator.advance
    monkeypatch.setattr(orbits.Integrator, "advance", lambda self: taken.append(1) or advance(self))
    monkeypatch.setattr(jobs, "_SECONDS_PER_BYTE", 0)
    monkeypatch.setattr(compiled, "IS_AVAILABLE", False)  # which would finish in too few steps
    return taken


def browser(duration, channel="orbits"):
    """Yield the replies to a job, asking as `runJob` does."""
    link = f"mu=0.001&duration={duration}&orbit1=0.3,0,0,1.5&orbit2=0.31,0,0,1.5"
    body = {"route": LIGHT, "link": link, "sight": PANEL_SIZES, "first": True}
    for _ in range(200):
        yield (
            reply := json.loads(
                answers.answer(responses.HOST, PAGES, channel, body, jobs.Turn(1e-9))
            )
        )
        if not reply["more"]:
            return
        body |= {"first": False, "progress": reply["progress"]}


@pytest.mark.slow
def test_interleaved_jobs_take_their_steps_once_among_many_finished_ones(store, steps):
    durations = (10, 11, 12)
    alone = [list(browser(duration))[-1] for duration in durations]
    needed = len(steps)

    steps.clear()
    store.jobs = JobCache(400_000, 400_000)
    browsers, last = {duration: browser(duration) for duration in durations}, {}
    for turn in range(20):
        for duration, replies in browsers.items():
            last[duration] = next(replies, last.get(duration))
            store.keep_job(f"other/{turn}/{duration}", sized(FINISHED, 300_000))
    assert (list(last.values()), len(steps)) == (alone, needed)


def test_a_job_that_cannot_be_kept_says_so_and_stops(store, steps):
    store.jobs = JobCache(30_000, 30_000)
    *before, last = browser(10_000)
    assert (last["error"], last["more"]) == (jobs.NO_ROOM, False)
    assert 0 < len(before) < 5


def test_a_finished_job_is_drawn_even_if_it_cannot_be_kept(store, steps):
    store.jobs = JobCache(10**6, 10)
    *_, last = browser(2)
    assert (last["error"], last["more"], list(last["graphs"])) == ("", False, ["map", "map-2"])


@pytest.mark.slow
def test_pictures_grow_rarer_while_the_progress_goes_on(store, steps):
    replies = list(browser(40))
    drawn = [reply["progress"] for reply in replies if reply["graphs"]]
    assert drawn == [1, 2, 3, 5, 8, 12, 18, 27, len(replies)]
    shares = [reply["properties"]["orbit-progress"]["value"] for reply in replies]
    assert shares == sorted(set(shares))


def test_a_request_that_must_wait_loads_no_job(store, steps, monkeypatch):
    seen = next(browser(10))["progress"]
    link = "mu=0.001&duration=10&orbit1=0.3,0,0,1.5&orbit2=0.31,0,0,1.5"
    body = {"route": LIGHT, "link": link, "progress": seen}
    behind = answers.answer(
        responses.HOST, PAGES, "orbits", body | {"progress": seen - 1}, jobs.Turn(0)
    )
    assert json.loads(behind)["progress"] == seen
    monkeypatch.delattr(pickle, "loads")
    assert answers.answer(responses.HOST, PAGES, "orbits", body, jobs.Turn(0)) == answers.BUSY


def test_a_job_is_kept_if_either_memory_or_redis_has_room():
    with redis_server() as (_, url):
        one, other = cache.Store(url), cache.Store(url)
        one.jobs = JobCache(10, 10)
        assert one.keep_job("a", sized(3))
        assert (other.job("a"), other.job("a", 4), other.job("b")) == (sized(3), None, None)


@pytest.fixture
def queue(monkeypatch, store):
    """Yield a pool of browsers, and an exit stack that holds each of the two turns."""
    monkeypatch.setattr(workers, "spare_threads", 3)
    monkeypatch.setattr(traffic, "_QUEUE_SECONDS", 60)
    eventually(lambda: not traffic._turns)
    with ThreadPoolExecutor(3) as pool, ExitStack() as one, ExitStack() as other:
        for stack in (one, other):
            assert stack.enter_context(traffic.turn_for_a_job()).seconds
        yield pool, one


def test_requests_wait_in_order_behind_those_for_a_first_picture(queue):
    (pool, one_turn), served = queue, []

    def note(channel, body, turn):
        served.extend([body["name"]] * bool(turn.seconds))
        return "done" if turn.seconds else answers.BUSY, turn

    waiting = []
    for name in ("early", "late", "first"):
        body = {"name": name, "first": name == "first"}
        waiting.append(pool.submit(channels.call, note, "orbits", body))
        eventually(lambda: len(traffic._queue) == len(waiting))
    assert channels.call(note, "orbits", {"name": "one too many"}) == answers.BUSY
    one_turn.close()
    assert [each.result() for each in waiting] == ["done"] * 3
    assert served == ["first", "early", "late"]


def test_a_finished_job_and_a_glance_do_not_wait(queue, steps):
    body = {"route": LIGHT, "link": "duration=0.1&orbit1=0.3,0,0,1.5"}
    assert channels.call(respond, "orbits", body | {"glance": True}) == answers.BUSY
    finished = answers.answer(responses.HOST, PAGES, "orbits", body)
    assert not json.loads(finished)["more"]
    assert channels.call(respond, "orbits", body) == finished
