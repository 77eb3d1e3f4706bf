"""The meaning of each term and symbol. `glossary.js` finds them wherever they stand on the page."""

from collections.abc import Mapping
from dataclasses import dataclass

from htpy import dd, div, dl, dt, h2

from libration_core import Model

from ..engine.page import AnyPage, Feature, Parts


@dataclass
class Glossary(Feature[Model]):
    meanings: Mapping[str, str]
    """The explanations by their terms, with " | " between those that mean the same."""

    script = "glossary"

    def parts(self, page: AnyPage) -> Parts:
        entries = [
            div[(dt[term] for term in terms.split(" | ")), dd[meaning]]
            for terms, meaning in self.meanings.items()
        ]
        return {"about": [h2["Words and symbols"], dl("#glossary")[entries]]}
