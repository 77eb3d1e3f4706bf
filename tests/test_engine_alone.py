"""The pages' declarations and the engine work where no server can be imported."""

import subprocess
import sys

from tests.support import ROOT

SCRIPT = """
import json, sys

for name in ("dash", "flask", "flask_caching", "cachelib", "redis", "waitress", "werkzeug"):
    sys.modules[name] = None

from htpy import fragment
from pages.engine.answers import answer
from pages.engine.host import Host, hosted_by
from pages.engine.layout import skeleton
from pages.models import PAGES

host = Host(release="one", prefix="/course/")
for route, page in PAGES.items():
    body = {"route": route, "link": "", "sight": dict.fromkeys(page.panels), "release": "one"}
    reply = json.loads(answer(host, PAGES, "frame", body))
    assert reply["own"]["table"]["rows"] and not reply["error"], route
while (reply := json.loads(answer(host, PAGES, "diagram", body)))["more"]:
    pass
assert reply["graphs"]["diagram"]["layers"] and not reply["error"]
assert "updated" in json.loads(answer(host, PAGES, "frame", body | {"release": "two"}))["error"]
with hosted_by(host):
    assert 'href="/course/masses"' in str(fragment[skeleton(PAGES["deltoid"], None)])
"""


def test_frames_and_jobs_need_neither_dash_nor_flask():
    run = subprocess.run([sys.executable, "-c", SCRIPT], cwd=ROOT, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
