"""A teacher's own lesson files, as people save them."""

import os
import subprocess
from contextlib import closing

import pytest

from pages.features.tours.files import read_folders, read_tour
from tests.pages.support import ask
from tests.servers import FROM_CHECKOUT, Client, started

HEAD = 'title = "Équal masses"\nsummary = "μ = ½"\nroute = "photogravitational"\n'
STEP = '[[step]]\nlink = "mu=0.5"\nnotice = """one \\\ntwo"""\ntry = "Drag."\n'


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_any_marked_encoding_gives_the_same_tour(tmp_path, encoding, newline):
    path = tmp_path / "1-equal.TOML.txt"
    path.write_bytes((HEAD + STEP).replace("\n", newline).encode(encoding))
    tour = read_tour(path)
    assert (tour.title, tour.summary, tour.steps[0].notice) == ("Équal masses", "μ = ½", "one two")
    assert tour.link(1) == "mu=0.5&tour=equal&step=1"


@pytest.mark.parametrize(
    "link",
    ["?mu=0.5", "http://localhost:8050/photogravitational?mu=0.5&tour=gates&step=2&present=1"],
)
def test_a_whole_address_may_be_pasted(tmp_path, link):
    (path := tmp_path / "a & b.toml").write_text(HEAD + STEP.replace("mu=0.5", link), "utf-8")
    assert read_tour(path).link(1) == "mu=0.5&tour=a%20%26%20b&step=1"


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ((HEAD.replace("μ = ½", "") + STEP).encode("cp1252"), "line 1 is not UTF-8"),
        ((HEAD + STEP.replace('"Drag."', "“Drag.”")).encode(), "line 8"),
        ((HEAD + STEP.replace("try", "do")).encode(), "`try`"),
        ((HEAD + STEP.replace('"mu=0.5"', "5")).encode(), "step[0].link"),
        (
            (HEAD + STEP.replace("mu=0.5", "/dumbbell?mu=0.5")).encode(),
            "step 1 links to “dumbbell”",
        ),
        ((HEAD.replace("photogravitational", "moon") + STEP).encode(), "“moon”"),
        ((HEAD + "step = []").encode(), "length >= 1"),
        ((HEAD + STEP * 101).encode(), "length <= 100"),
        (b"#" * 200_001, "200,000 bytes"),
        (b"a = " + b"[" * 50_000, "left out"),
        (b"", "`title`"),
    ],
    ids=range(11),
)
def test_a_broken_file_is_named_with_its_cause_and_the_rest_work(tmp_path, content, words):
    (tmp_path / "1-bad.toml").write_bytes(content)
    for name in ("10-last.toml", "2-good.toml", "._2-good.toml", "~$2-good.toml", "notes.txt"):
        (tmp_path / name).write_text(HEAD + STEP, "utf-8")
    tours, (problem,) = read_folders([tmp_path])
    assert list(tours) == ["good", "last"]
    assert "1-bad.toml" in problem
    assert words in problem


def test_two_files_of_one_name_are_reported(tmp_path):
    for name in ("1-moon.toml", "2-Moon.toml"):
        (tmp_path / name).write_text(HEAD + STEP, "utf-8")
    tours, (problem,) = read_folders([tmp_path])
    assert (list(tours), "1-moon.toml" in problem, "2-Moon.toml" in problem) == (
        ["moon"],
        True,
        True,
    )


def test_the_command_serves_a_shared_step_and_reports_what_is_wrong(tmp_path):
    link = "mu=0.5&point=L1&tour=gates&present=1&show=table"
    shared = ask("photogravitational", link, channel="sharing", text="http://example.org/")
    step = shared["properties"]["share-step"]["value"].replace('notice = ""', 'notice = "Mine"')
    (tmp_path / "own.toml").write_text(HEAD + step + STEP.replace("0.5", "7"), "utf-8")
    (tmp_path / "broken.toml").write_text("title")
    command = [*FROM_CHECKOUT, "--no-browser", "--port", "0", "--lessons", os.fspath(tmp_path)]
    with started(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as server:
        broken, bad_step, address = (server.stdout.readline() for _ in range(3))
        with closing(Client(address.split()[3])) as client:
            reply = client.ask("frame", "photogravitational", "tour=own&step=2")
    assert ("broken.toml" in broken, "own.toml, step 2: Mass ratio" in bad_step) == (True, True)
    first = "mu=0.5&beta=0&point=L1&show=table&tour=own&step=1"
    assert reply["properties"]["tour-back"]["value"] == first
