"""Fuzzing the reading of formulas. It is not part of the tests, which keep what it has found.

pip install atheris
python -m tests.fuzzing -max_total_time=300 -max_len=300 -timeout=10
"""

import sys
import warnings


def check_text(text):
    """Tell whether a text is a formula. Anything but a short `ParameterError` is a fault."""
    import libration_core as lc
    from libration_core.formulas.definitions import definitions_of
    from libration_core.models.formula.writing import in_one_line
    from pages.features.formula.typeset import typeset

    try:
        model = lc.Formula(
            text,
            **{
                name: 0.75
                for name, own in definitions_of(text).parameters.items()
                if own.default is None
            },
        )
    except lc.ParameterError as error:
        if len(str(error)) > 400:
            raise
        return False
    assert typeset(definitions_of(text))
    assert lc.Formula(in_one_line(text), **model.values).values == model.values
    assert model.jacobi([0.3, 0], 0.4, 0.1).shape == (2,)
    assert model.field.singularities.masses.shape == (len(model.field.singularities.places),)
    assert model.field.is_mirror(2) or not model.field.is_planar
    return True


_WORDS = r"Omega= reach dist( sqrt( exp( log( tan( cosh( \frac{ \left( \right) 1e308 1e-320 100"
_PIECES = [
    *"xyzabnesEμπΩ²⁻½₁√−0123.,;=+-*/^()[]{} \n#_\\",
    *_WORDS.split(),
    *(" in [", "^2", "(x^2+y^2)", "^0", "^-", "^0.5", "(x-a)^2", "dist(a,0)"),
]


def _one_input(data):
    """Bytes stand for pieces of formulas, so that most texts get past the first character."""
    if data[:1] == b"\xff":
        check_text(data[1:].decode(errors="replace"))
    else:
        check_text("Omega=" + "".join(_PIECES[byte % len(_PIECES)] for byte in data))


if __name__ == "__main__":
    import atheris

    warnings.simplefilter("error", RuntimeWarning)
    with atheris.instrument_imports(
        include=["libration_core.formulas", "libration_core.potentials"]
    ):
        import libration_core  # noqa: F401
    atheris.Setup(sys.argv, _one_input)
    atheris.Fuzz()
