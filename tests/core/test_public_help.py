"""What someone at a Python prompt or in a notebook is told."""

import inspect
from xml.etree import ElementTree

import pytest

import libration_core as lc

ROUTH = (1 - (23 / 27) ** 0.5) / 2
CALLED = [*(cls.__name__ for cls in lc.MODELS.values()), "Sail", "diagram", "regimes", "orbit"]
CALLED += ["boundaries", "orbit_family", "periodic_orbit", "manifold", "section", "prove"]


def cells(result):
    table = ElementTree.fromstring(result._repr_html_())
    return [[cell.text for cell in row] for row in table.iter("tr")]


def test_labels_can_be_asked_for():
    found = lc.Photogravitational(beta=2).equilibria()
    assert ("L2" in found, found[0] in found, "L1" in found, 0 in found) == (
        True,
        True,
        False,
        False,
    )
    with pytest.raises(KeyError, match="L1: the labels here are L2"):
        found["L1"]


def test_results_are_tables():
    model = lc.Photogravitational(0.5)
    headings, first, *others = cells(model.equilibria())
    assert (dict(zip(headings, first, strict=True))["jacobi"], len(others)) == ("4", 4)
    assert len(cells(lc.CoupledSatellite(kappa2=1).equilibria())) == 1
    diagram = lc.diagram(model, "mu", 0.01, 0.1)
    assert repr(diagram) == "<Diagram of mu from 0.01 to 0.1: 5 branches, complete=True>"
    value, kind, *_ = cells(diagram)[1]
    assert (float(value), kind) == (pytest.approx(ROUTH, abs=1e-8), "hamiltonian-hopf")
    assert cells(diagram.branches[0])[-1][0] == "0.1"
    assert cells(lc.orbit(model, [0, 1, 0, 0, 0, 0], 2))[-1][0] == "2"
    assert cells(lc.regimes(model, "mu", "beta", y_range=(0, 0.5), resolution=4))[1] == [
        "count",
        "5",
        "1",
    ]


@pytest.mark.parametrize("name", sorted(set(lc.__all__) - {"MODELS"}))
def test_a_public_name_has_a_docstring_that_names_its_arguments(name):
    public = getattr(lc, name)
    assert not public.__doc__.startswith(f"{name}(")  # which a dataclass would make up
    arguments = inspect.signature(public).parameters if name in CALLED else ()
    assert [a for a in arguments if f"`{a}`" not in public.__doc__] == []


def test_an_empty_result_has_empty_columns_and_a_table_is_a_copy():
    nothing = lc.CoupledSatellite(kappa2=1)
    for table in (nothing.equilibria().table(), lc.diagram(nothing, "kappa2", 0.9, 1).table()):
        assert ("stable" in table, {len(column) for column in table.values()}) == (True, {0})
    orbit = lc.orbit(lc.Photogravitational(), [0, 1, 0, 0], 2)
    orbit.table()["y"][0] = 5
    assert orbit.table()["y"][0] == 1


def test_the_table_of_regimes_has_a_row_for_each_node():
    table = lc.regimes(
        lc.Photogravitational(), "mu", "beta", (0.1, 0.2), (0.5, 3), resolution=4
    ).table()
    assert list(table) == ["mu", "beta", "count", "stable", "solved", "complete"]
    assert (table["count"] == 5).tolist() == (table["beta"] < 1).tolist()
