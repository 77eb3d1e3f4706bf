"""A job's lock always expires, lasts through a long step, and is released only by its holder."""

import signal
import time
from contextlib import ExitStack, nullcontext

import pytest
import redis

from pages.hosts.server import cache, locks
from tests.servers import eventually, redis_server

SHORT = 0.6  # s, for a lock that a test outlasts


@pytest.fixture
def url(monkeypatch):
    monkeypatch.setattr(cache, "_REDIS_REST", 0)
    with redis_server() as (_, url):
        yield url


@pytest.fixture(params=["memory", "redis"])
def rivals(request, monkeypatch):
    """Two workers, which share either the command's memory or a Redis."""
    monkeypatch.setattr(locks, "LOCK_SECONDS", SHORT)
    monkeypatch.setattr(cache, "_REDIS_TIMEOUT", 10)
    if request.param == "memory":
        return [cache.Store()] * 2
    return [cache.Store(request.getfixturevalue("url")) for _ in range(2)]


def is_free(store):
    with store.lock("job") as free:
        return free


def test_a_lock_and_its_expiry_are_one_command(url, monkeypatch):
    monkeypatch.setattr(cache, "_REDIS_TIMEOUT", 10)
    client = redis.from_url(url)
    with cache.Store(url).lock("job") as free:
        (key,) = client.keys()
        assert free
        assert 0 < client.pttl(key) <= 1000 * locks.LOCK_SECONDS
        calls = {name: each["calls"] for name, each in client.info("commandstats").items()}
    assert calls["cmdstat_set"] == 1
    assert not [name for name in calls if "expire" in name or "setnx" in name]
    assert not client.keys()


@pytest.mark.slow
@pytest.mark.skipif(not hasattr(signal, "SIGSTOP"), reason="stops a process")
def test_a_lock_that_was_asked_of_a_frozen_redis_expires(monkeypatch):
    monkeypatch.setattr(locks, "LOCK_SECONDS", SHORT)
    with redis_server() as (process, url):
        store, client = cache.Store(url), redis.from_url(url)
        store.get("frames", "opens the connection")
        process.send_signal(signal.SIGSTOP)
        assert is_free(store)
        process.send_signal(signal.SIGCONT)
        eventually(lambda: "cmdstat_set" in client.info("commandstats"))
        eventually(lambda: not client.keys())


@pytest.mark.slow
def test_a_step_that_outlasts_its_lock_renews_it(rivals):
    with rivals[0].lock("job") as free:
        time.sleep(2.5 * SHORT)
        assert (free, is_free(rivals[1])) == (True, False)
    assert is_free(rivals[1])


@pytest.mark.slow
def test_a_stalled_holder_does_not_release_its_successors_lock(rivals, monkeypatch, caplog):
    with ExitStack() as stalled, ExitStack() as successor:
        with monkeypatch.context() as patch:
            patch.setattr(locks, "renewing", lambda _: nullcontext())
            assert stalled.enter_context(rivals[0].lock("job"))
        eventually(lambda: is_free(rivals[1]))
        assert successor.enter_context(rivals[1].lock("job"))
        stalled.close()
        assert not is_free(rivals[0])
    assert is_free(rivals[0])
    assert not caplog.records  # losing a lock is no failure of Redis
