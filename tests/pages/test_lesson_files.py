"""A teacher's own lesson files, as people save them."""

import os
import subprocess
from contextlib import closing

import pytest

from pages import tour_list
from pages.state.tours.files import read_folders, read_tour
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
        ((HEAD + STEP.replace('"Drag."', "“Drag.”")).encode(), "step 1, line 8 cannot be read"),
        ((HEAD + STEP + STEP.replace("notice", "note")).encode(), "step 2 has no notice"),
        ((HEAD + STEP.replace('"mu=0.5"', "5")).encode(), "step 1 has a link that is not text"),
        ((HEAD + STEP.replace("mu=0.5", "/moon?mu=0.5")).encode(), "step 1 links to a page, but"),
        ((HEAD + STEP + STEP.replace("Drag.", r"$\mu$")).encode(), "step 2, line 13 has a backsl"),
        ((HEAD + STEP.replace("Drag.", r"\upsilon")).encode(), "step 1, line 8 has a backslash"),
        ((HEAD.partition("route")[0] + STEP).encode(), "step 1 names no page"),
        ((HEAD.replace("photogravitational", "moon") + STEP).encode(), "“moon”"),
        ((HEAD + "step = []").encode(), "it has no steps"),
        ((HEAD + STEP * 101).encode(), "it has 101 steps"),
        (b"#" * 200_001, "200,000 bytes"),
        (b"a = " + b"[" * 50_000, "left out"),
        (b"", "it has no title"),
        ((HEAD.replace("= ", "=\xa0") + STEP).encode(), "line 1 cannot be read (it has a no-break"),
        ((HEAD + STEP.replace("Drag.", 'Open "Orbits" now')).encode(), "between three quotes"),
        ((HEAD + STEP.replace("Drag.", "Drag\nit.")).encode(), "between three quotes"),
    ],
    ids=range(17),
)
def test_a_broken_file_is_named_with_its_cause_and_the_rest_work(tmp_path, content, words):
    (tmp_path / "1-bad.toml").write_bytes(content)
    for name in ("10-last.toml", "2-good.toml", "._2-good.toml", "~$2-good.toml", "notes.md"):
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


@pytest.mark.slow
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
            reply = client.ask("frame", "photogravitational", "tour=own&step=1")
    assert ("broken.toml" in broken, "own.toml, step 2: Mass ratio" in bad_step) == (True, True)
    assert reply["link"] == "mu=0.5&beta=0&point=L1&tour=own&step=1&show=table"
    assert reply["own"]["tour"]["words"] == ["Mine", ""]


@pytest.fixture
def problems_of(tmp_path, monkeypatch):
    """Give the tour in a lesson file, and what the Tours page says of that file."""

    def problems_of(text):
        (tmp_path / "own.toml").write_text(text, "utf-8")
        shelf = read_folders([tmp_path])
        monkeypatch.setattr(tour_list, "shelf", lambda: shelf)
        problems = [problem for problem in tour_list.problems() if "(tour)" not in problem]
        return shelf.tours["own"], problems

    return problems_of


def test_the_built_in_lessons_have_no_fault():
    assert tour_list.problems() == []


def test_try_is_optional(problems_of):
    tour, problems = problems_of(HEAD + STEP.replace('try = "Drag."', ""))
    assert (tour.steps[0].attempt, problems) == ("", [])


@pytest.mark.parametrize(
    ("second", "steps", "words"),
    [
        (STEP.replace("[[step]]", "[[steps]]"), 3, "step 2: Its heading is [[steps]]"),
        (STEP.replace("[[step]]", "[[ Step ]]"), 3, "step 2: Its heading is [[Step]]"),
        (STEP.replace("[[step]]", "[[stpe]]"), 2, "after step 1: The part headed “stpe”"),
        (STEP.replace("try", "tyr"), 3, "step 2: “tyr” is not used"),
        (STEP.replace("mu=0.5", "omega=2&theta=50deg&mu=0.3"), 3, "its link with /dumbbell?"),
        (STEP.replace("mu=0.5", "omega=1&body1=1,0,0,0"), 3, "its link with /masses?"),
        (STEP.replace("mu=0.5", "mu1=0.1&mu2=0.1"), 3, "step 2: It seems to be copied"),
    ],
    ids=range(7),
)
def test_a_slip_is_named_by_its_file_and_step(problems_of, second, steps, words):
    tour, problems = problems_of(HEAD + STEP + second + STEP)
    assert len(tour.steps) == steps
    assert all("own.toml" in problem for problem in problems)
    assert words in problems[-1]


@pytest.mark.parametrize("command", [r"\theta", r"\beta", r"\frac", r"\rho", r"\nu"])
def test_a_swallowed_backslash_is_put_back_and_named(problems_of, command):
    tour, (problem,) = problems_of(HEAD + STEP.replace("Drag.", f"Drag ${command}$."))
    assert tour.steps[0].attempt == f"Drag ${command}$."
    assert f"step 1: “{command}”" in problem


def test_a_real_tab_or_line_break_is_no_slip(problems_of):
    tour, problems = problems_of(HEAD + STEP.replace("Drag.", "Drag\there.\\nThen stop."))
    assert (tour.steps[0].attempt, problems) == ("Drag\there.\nThen stop.", [])


def test_a_step_is_on_the_page_that_its_link_names(problems_of):
    tour, problems = problems_of(HEAD + STEP + STEP.replace("mu=0.5", "/dumbbell?omega=2"))
    assert ([step.route for step in tour.steps], problems) == (
        ["photogravitational", "dumbbell"],
        [],
    )


def test_a_lesson_that_was_saved_as_text_is_named_but_other_text_is_not(tmp_path):
    (tmp_path / "5-plain.txt").write_text(HEAD + STEP, "utf-16")
    (tmp_path / "notes.txt").write_text("Remember the projector.")
    (problem,) = read_folders([tmp_path]).problems
    assert "5-plain.txt is left out: its name does not end in .toml" in problem


def test_a_pasted_step_that_was_left_without_words_is_named(tmp_path):
    (path := tmp_path / "a.toml").write_text(HEAD + '[[step]]\nlink = ""\nnotice = ""', "utf-8")
    assert read_tour(path).slips == ["step 1: Its notice is empty, so the step has no words."]
