"""A formula as a link has it: its text, and a key for each of its parameters."""

from libration_core.parameters import Parameter

from ..engine.controls import Given, ParameterControl

TEXT = "text"
_TAKEN = (
    # The page's own keys. A new one must have a - or a _, which no name in a formula can have.
    "text C along branches colour duration embed family focus frame full ghost guessed hide line "
    "link map map2 member offshoot orbit1 orbit2 orbit3 orbit4 orbit5 period periodic pin plot "
    "point present profile radii range region resonances rx ry section shift show sliders space "
    "spectrum start step stretch sweep tour tubes turn view yrange zoomed"
)


class FormulaControl(ParameterControl):
    """Its key is its name, in which case matters. One that the page has taken gets a final _."""

    is_typed = minds_case = True

    def __init__(self, parameter: Parameter):
        super().__init__(parameter)
        self.key += "_" * (self.name in _TAKEN.split())
        self.keys = (self.key,)

    @property
    def argument(self) -> str:
        return self.name

    def exactly(self, value: float) -> Given:
        return self.given(value)

    def _subject(self, key: str) -> str:
        return f"The parameter {key}"

    def _advice(self, key: str) -> str:
        return f"{super()._advice(key)[:-1]}, or change its range."
