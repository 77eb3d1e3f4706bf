"""Cached frames are the fresh ones, and a job never goes backwards."""

import json
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
import redis

from pages.engine import answers, jobs
from pages.engine.host import hosted_by
from pages.hosts.server import cache, channels, responses, traffic, version
from pages.hosts.server.responses import respond
from pages.models import PAGES
from tests.servers import PANEL_SIZES, redis_server


class Counter:
    count, sharp = 0, False

    @property
    def finished(self):
        return self.count == 30

    def step(self):
        time.sleep(0.002)
        self.count += 1


def counted(subject, seen=None):
    """The count after one short turn, or None if there is nothing new."""
    jobs.TURN.set(jobs.Turn(0.001, seen))
    try:
        with hosted_by(responses.HOST):
            return jobs.advance(subject, Counter, preview=False)[0].count
    except jobs.Busy:
        return None


@pytest.fixture
def use_store(monkeypatch):
    def use_store(store):
        monkeypatch.setattr(channels, "store", store)
        monkeypatch.setattr(responses, "HOST", replace(responses.HOST, cache=store))

    use_store(cache.Store())
    return use_store


def test_memory_forgets_what_was_used_longest_ago():
    memory = cache.BoundedCache(25, 60)
    for key in "abac":
        memory.get(key) or memory.set(key, bytes(10))
    assert not memory.set("d", bytes(26))
    assert [key for key in "abcd" if memory.get(key)] == ["a", "c"]


@pytest.mark.parametrize("route", PAGES)
def test_a_cached_frame_equals_a_fresh_one(use_store, monkeypatch, route):
    slide = ["slide", list(PAGES[route].controls)[1], 420]
    bare = {"route": route, "link": "", "sight": PANEL_SIZES, "edits": [slide]}
    changes = [
        {"glance": True},
        {"sight": {"map": (300, 500)}},
        {"link": "point=none"},
        {"link": "pointt=none"},
        {"first": True},
        {"partial": True},
    ]
    bodies = [bare, *(bare | change for change in changes)]
    fresh = [answers.answer(responses.HOST, PAGES, "frame", body) for body in bodies]
    assert len(set(fresh)) == len(bodies)
    assert [channels.call(respond, "frame", body) for body in bodies] == fresh

    monkeypatch.setattr(answers, "frame", None)
    by_its_link = bare | {"link": json.loads(fresh[0])["link"], "edits": []}
    assert [channels.call(respond, "frame", b) for b in (*bodies, by_its_link)] == [
        *fresh,
        fresh[0],
    ]


def test_other_code_or_other_lessons_have_another_version(monkeypatch, tmp_path):
    name = version.code_version.__wrapped__
    names = {name()}
    monkeypatch.setenv(version.LESSONS, str(tmp_path))
    for text in ("one", "two"):
        (tmp_path / "1-mine.toml").write_text(text)
        names.add(name())
    monkeypatch.setattr(version, "_CODE", b"edited")
    assert len(names | {name()}) == 4


def test_jobs_wait_their_turn_but_frames_do_not(use_store):
    body = {"route": "dumbbell", "link": "mu=0.123"}
    with traffic.turn_for_a_job(), traffic.turn_for_a_job():
        assert json.loads(channels.call(respond, "diagram", body))["busy"]
        assert json.loads(channels.call(respond, "frame", body))["own"]["table"]["rows"]
    assert not json.loads(channels.call(respond, "diagram", body))["busy"]


def test_requests_for_one_job_never_take_the_same_step(use_store):
    with ThreadPoolExecutor(4) as pool:
        counts = list(pool.map(lambda _: time.sleep(0.001) or counted("race"), range(200)))
    unfinished = [count for count in counts if count and count < 30]
    assert len(unfinished) == len(set(unfinished)) > 5


@pytest.mark.parametrize(
    "fault", [("maxmemory", 1), ("min-replicas-to-write", 1)], ids=["full", "read-only"]
)
def test_a_redis_that_takes_nothing_more_rewinds_no_job(use_store, monkeypatch, fault):
    monkeypatch.setattr(cache, "_REDIS_REST", 0)
    with redis_server() as (_, url):
        workers, shown = [cache.Store(url), cache.Store(url)], [0]
        for k in range(90):
            if k == 4:
                assert shown == [0, 1, 2, 3, 4]  # so far they have shared it
                redis.from_url(url).config_set(*fault)
            use_store(workers[k % 2 if k < 4 else k % 3 == 0])
            shown += filter(None, [counted("shared", shown[-1])])
    assert (shown == sorted(shown), shown[-1]) == (True, 30)


def test_a_redis_address_without_a_scheme_gets_a_message():
    with pytest.raises(SystemExit, match=r"CACHE_REDIS_URL cannot be used.*redis://HOST"):
        cache.Store("localhost:6379")
