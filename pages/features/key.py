"""The key. Each trace says what its symbols mean, and `key.js` lists those in sight."""

from htpy import ul

from libration_core import Model

from ..engine.page import AnyPage, Feature, Parts


class Key(Feature[Model]):
    script = "key"

    def parts(self, page: AnyPage) -> Parts:
        return {"workspace": ul("#key", aria_label="Key", data_stays=4)}
