"""The examples in the docs run, and their links lead somewhere."""

import inspect
import re

import pytest

from pages import PAGES
from tests.core import test_particle_models
from tests.pages import test_frames
from tests.support import ROOT

DOCS = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def run_examples(doc):
    namespace = {"__name__": __name__}
    for example in re.findall(r"```python\n(.*?)```", doc.read_text("utf-8"), re.DOTALL):
        exec(example, namespace)
    return namespace


@pytest.mark.parametrize("doc", DOCS, ids=lambda path: path.name)
def test_examples_run_and_links_resolve(doc):
    run_examples(doc)
    for target in re.findall(r"\]\((?!http)([^)#]+)", doc.read_text("utf-8")):
        assert (doc.parent / target).exists(), target


def test_the_worked_example_passes_the_shared_tests(monkeypatch):
    example = run_examples(ROOT / "docs" / "adding-a-model.md")
    checks = [
        check
        for name, check in vars(test_particle_models).items()
        if name.startswith("test_") and list(inspect.signature(check).parameters) == ["cls"]
    ]
    assert len(checks) >= 8
    for check in checks:
        check(example["Sling"])
    monkeypatch.setitem(PAGES, "sling", example["SlingPage"]())
    test_frames.test_presets_open_without_complaint("sling")
    test_frames.test_random_slider_positions_lose_no_equilibrium("sling")
