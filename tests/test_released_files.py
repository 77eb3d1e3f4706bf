"""Links, lesson files and exports of format version 1, against what each release made of them."""

import re
import subprocess
import tomllib
from urllib.parse import parse_qsl

import pytest

from app import server
from pages.state.tours.files import read_tour
from tests.pages.support import ask, finish, keys, labels, run_script
from tests.pages.test_classroom import export, table
from tests.pages.test_words import hatched_share
from tests.servers import FROM_CHECKOUT
from tests.support import ROOT, reference

LESSON_FILES = sorted((ROOT / "tests" / "data" / "released").rglob("*.toml"))
RELEASES = ("released", "released/9ee473f")


@pytest.fixture(autouse=True)
def _inside_the_app():
    with server.app_context():
        yield


def recorded(name):
    cases = [case for folder in RELEASES for case in reference(f"{folder}/{name}")]
    return pytest.mark.parametrize("case", cases, ids=lambda case: case["route"])


def same(cell, then):
    try:
        return float(cell) == pytest.approx(float(then), rel=1e-9, abs=1e-12)
    except ValueError:
        return cell == then


def words(text):
    """Numbers stand alone, since their last digits depend on the processor's BLAS kernel."""
    return re.sub(r"-?\d+\.\d*(e[-+]?\d+)?", r" \g<0> ", text).split()


@recorded("links")
def test_a_link_shows_what_it_did(case):
    reply = ask(case["route"], case["link"])
    assert (reply["problems"], labels(reply)) == ([], case["labels"])
    assert keys(reply) == dict(parse_qsl(case["rewritten"]))
    if reply["fields"].get("C") != case["C"]:  # then it was automatic, and hid the map
        assert "C" not in keys(reply)
        assert hatched_share(case["route"], case["link"], case["C"]) > 0.8
    stable = [row["label"] for row in reply["own"]["table"]["rows"] if row["symbol"] != "x"]
    assert stable == case["stable"]
    for graph, window in case["windows"].items():
        layout = reply["graphs"][graph]["layout"]
        assert [*layout["xaxis"]["range"], *layout["yaxis"]["range"]] == window
    if "show" in case:
        assert reply["own"]["plan"]["show"] == case["show"]
    if "period" in case:
        facts = finish(case["route"], case["link"], "periodic")["texts"]["periodic-facts"]
        assert f"Period {case['period']}" in facts[0]


@pytest.mark.slow
@recorded("tables")
def test_an_exported_table_keeps_its_columns(case):
    row, then = table(case["route"], case["link"], case["file"])[0], case["first_row"]
    assert [name for name in row if name in then] == list(then)
    assert [name for name in then if not same(row[name], then[name])] == []


@pytest.mark.slow
@recorded("scripts")
def test_an_exported_script_runs_and_a_new_one_prints_all_that_it_does(case, capsys):
    run_script(case["text"])
    printed = words(capsys.readouterr().out)
    run_script(export(case["route"], case["link"], "state.py"))
    now = iter(words(capsys.readouterr().out))
    assert printed
    # Each is looked for after the one before it.
    assert [then for then in printed if not any(same(word, then) for word in now)] == []


@pytest.mark.parametrize("path", LESSON_FILES, ids=lambda path: path.stem)
def test_a_lesson_file_opens_whole(path):
    tour, written = read_tour(path), tomllib.loads(path.read_text("utf-8"))
    assert (tour.name, tour.title, tour.route) == (
        path.stem.partition("-")[2],
        written["title"],
        written["route"],
    )
    for number, (step, then) in enumerate(zip(tour.steps, written["step"], strict=True), 1):
        assert (step.link, step.notice, step.attempt) == (then["link"], then["notice"], then["try"])
        assert ask(tour.route, tour.link(number))["problems"] == []


@pytest.mark.slow
def test_the_command_keeps_its_flags():
    usage = subprocess.run([*FROM_CHECKOUT, "--help"], capture_output=True, text=True).stdout
    flags = "--host --port --no-browser --debug --version --workers --lessons"
    assert set(flags.split()) <= set(usage.split())
