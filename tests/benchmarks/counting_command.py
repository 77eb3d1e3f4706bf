"""The plain command, which also logs its steps and some processor times in the file `TALLY`.

Workers import this module first, so their steps are counted too, including any that are redone.
"""

import os
import time
from contextlib import contextmanager

import flask

import app
from pages.engine import jobs
from pages.hosts.server import responses

_work, _answer, _dispatch = jobs._work, responses.answer, app.server.full_dispatch_request


def log(name, amount):
    with open(os.environ["TALLY"], "a") as file:
        print(name, amount, file=file)


@contextmanager
def timed(name):
    started = time.thread_time()
    yield
    log(name, time.thread_time() - started)


def work(progress, deadline):
    before = progress.steps
    with timed("stepping"):
        _work(progress, deadline)
    log("steps", progress.steps - before)


def answer(host, pages, channel, *arguments):
    with timed(channel):
        return _answer(host, pages, channel, *arguments)


def dispatch():
    with timed(flask.request.get_json()["output"].partition("-")[0]):
        return _dispatch()


jobs._work, responses.answer, app.server.full_dispatch_request = work, answer, dispatch

if __name__ == "__main__":
    app.main()
