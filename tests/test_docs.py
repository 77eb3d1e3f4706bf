"""The examples in the docs run, and their links lead somewhere."""

import doctest
import re
import subprocess
import sys
from base64 import b64decode
from contextlib import closing

import matplotlib.pyplot as plt
import numpy as np
import plotly.graph_objects as go
import pytest

import libration_core as lc
from tests.drawings import faults, vertices
from tests.servers import FROM_WHEEL, Client, copy_of_the_project, install, running
from tests.support import ROOT

GUIDE = ROOT / "docs" / "adding-a-model.md"
PYTHON = ROOT / "docs" / "python.md"
DOCS = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(doc, language):
    return re.findall(rf"```{language}\n(.*?)```", doc.read_text("utf-8"), re.DOTALL)


def anchors(doc):
    headings = re.findall(r"(?m)^#+ (.*)", doc.read_text("utf-8"))
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("doc", DOCS, ids=lambda path: path.name)
def test_examples_run_and_links_resolve(doc):
    namespace = {"__name__": __name__}
    for example in examples(doc, "python") if doc not in (GUIDE, PYTHON) else ():
        exec(example, namespace)
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)", doc.read_text("utf-8")):
        path = doc.parent / target if target else doc
        assert path.exists(), target
        assert not anchor or anchor in anchors(path), (target, anchor)


@pytest.mark.slow
def test_the_python_guide_draws_what_it_says(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    plt.close("all")
    names, drawn = {"__name__": __name__}, {}
    for example in examples(PYTHON, "python"):
        exec(example, names)
        for name in re.findall(r'savefig\("(.*)\.pdf"\)', example):
            assert (tmp_path / f"{name}.pdf").read_bytes().startswith(b"%PDF")
            drawn[name] = plt.gcf().axes
    assert [name for name, axes in drawn.items() if any(map(faults, axes))] == []
    plt.close("all")
    assert vertices(drawn["s-curve"][0], "fold")[:, 0] == pytest.approx([14.66, 15.49], abs=0.005)
    points, spectrum = (vertices(ax, look="markers") for ax in drawn["lagrange-points"])
    assert abs(points - (0.8369151, 0)).sum(axis=1).min() < 1e-7  # L1
    assert spectrum[:, 0].max() == pytest.approx(2.932056, abs=1e-6)  # and its growth rate
    omega, x = vertices(drawn["branches"][0], "pitchfork")[0]
    assert names["body"].replace(omega=omega * 1.000001).equilibria()[
        "T1"
    ].position == pytest.approx((x, 0, 0), abs=0.01)
    assert vertices(drawn["regimes"][0], "cusp")[0] == pytest.approx([1.483821, 1], abs=1e-6)
    assert np.array_equal(
        vertices(drawn["halos"][0], "period 2.7526, unstable"), names["halo"].states[:, :2]
    )

    body = {"output": "map.figure", "outputs": {"id": "map", "property": "figure"}}
    body["inputs"] = [{"id": "omega", "property": "value", "value": 3}]
    reply = names["app"].server.test_client().post("/_dash-update-component", json=body)
    marked = vertices(go.Figure(reply.json["response"]["map"]["figure"]), "equilibria")
    assert sorted(marked[:, 0]) == sorted(p.position[0] for p in lc.Precessing(1 / 9).equilibria())


@pytest.mark.parametrize(
    "name", [name for name in lc.__all__ if name.islower()] + ["Photogravitational"]
)
def test_each_public_call_has_an_example_that_runs(name):
    test = doctest.DocTestParser().get_doctest(getattr(lc, name).__doc__, {}, name, None, None)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert (failed, attempted > 1) == (0, True)


@pytest.fixture(scope="module")
def extended(tmp_path_factory):
    """A copy of the project in which the guide has been followed to the letter."""
    source = copy_of_the_project(tmp_path_factory.mktemp("guide"))
    for example in examples(GUIDE, "python"):
        path, _, code = example.partition("\n")
        (source / path.removeprefix("# ")).write_text(code, "utf-8")
    for example in examples(GUIDE, "diff"):
        path, *lines = example.splitlines()
        path = source / path.removeprefix("# ")
        for hunk in "\n".join(lines).split("\n@@\n"):
            old, new = (
                "\n".join(line[1:] for line in hunk.splitlines() if line[0] != other)
                for other in "+-"
            )
            assert old in path.read_text("utf-8"), hunk
            path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
    return source


@pytest.mark.slow
def test_the_worked_example_passes_the_shared_tests(extended):
    shared = ["tests/core/test_particle_models.py", "tests/pages"]
    pytest_run = [sys.executable, "-m", "pytest", "-q", "-n0", "-k", "cluster", *shared]
    result = subprocess.run(pytest_run, cwd=extended, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout
    assert int(re.search(r"(\d+) passed", result.stdout)[1]) >= 12


@pytest.mark.slow
def test_the_worked_example_works_once_installed(extended):
    site = extended.parent / "site"
    install(extended, site)
    with (
        running(FROM_WHEEL, cwd=site, PYTHONPATH=str(site)) as address,
        closing(Client(address)) as client,
    ):
        reply = client.ask("frame", "cluster", "mass=3&core=0.5&digits=2", sight={"periods": None})
        script = client.ask("export", "cluster", reply["link"], text="state.py")["own"]["file"]
    assert (reply["link"], reply["problems"]) == ("mass=3&core=0.5&digits=2", [])
    # At the centre the vertical frequency is √(1 + m/b³) = 5, and L1 is at x = −√3/2.
    assert "1.3" in reply["texts"]["period-list"][0]
    run = subprocess.run(
        [sys.executable, "-c", b64decode(script["content"])], cwd=site, capture_output=True
    )
    assert b"L1 tidal [-0.86602" in run.stdout, run.stderr
