"""Real shapes and real bodies, as one uses them."""

import pytest
from playwright.sync_api import expect

from tests.meshes import as_obj, potato
from tests.servers import running


@pytest.fixture(scope="module")
def address(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("shapes")
    (folder / "<b>Lumpy.obj").write_text(as_obj(*potato(0)))
    with running(LIBRATION_SHAPES=str(folder)) as address:
        yield address


def test_a_shape_of_ones_own_is_chosen_spun_up_and_comes_back_from_its_link(tab):
    page = tab.open("asteroid?period=12&density=2").drawn().page
    expect(tab.box("a")).to_be_visible()
    page.get_by_label("Shape", exact=True).select_option(label="<b>Lumpy.obj")
    expect(tab.box("a")).to_be_hidden()
    page.get_by_label("Turn it to its principal axes").check()
    assert tab.settle().keys.keys() >= {"shape", "hash", "aligned"}
    assert "inside the body" in tab.drawn().key()
    assert tab.label_faults() == []

    pictures = set()
    tab.drag("period", [0.6, 0.4, 0.2, 0.01], lambda: pictures.add(tab.settle().picture()))
    assert len(pictures) == 3
    expect(tab.rows).to_have_count(1)
    keys = tab.keys
    page.reload()
    expect(tab.rows).to_have_count(1)
    assert tab.settle().keys == keys

    page.get_by_label("Shape", exact=True).select_option(label="Ellipsoid")
    expect(tab.box("a")).to_be_visible()
    expect(tab.alert).to_be_hidden()


def test_a_slow_first_solve_is_not_called_a_lost_server(tab):
    page, held = tab.open("asteroid").page, []
    page.route("**/_dash-update-component", lambda route: held.append(route))
    page.get_by_label("Shape", exact=True).select_option("synthetic")
    expect(tab.alert).to_contain_text("first traces the equilibria")
    page.unroute("**/_dash-update-component")
    expect(tab.alert).to_be_hidden()


def test_a_real_body_is_typed_into_the_dumbbells_form(tab):
    page = tab.open("dumbbell?theta=90deg").more().page
    for key, text in {"equatorial": "5.5", "polar": "17", "density": "3.1"}.items():
        tab.type(key, text)
    expect(page.locator("#real-body")).to_contain_text("Still to give: a period.")
    tab.type("spin", "5.27 h")
    expect(page.locator("#map .xtitle")).to_have_text("x, km")
    assert "inside the body" in tab.drawn().key()


def test_the_headings_of_ones_own_masses_follow_the_units(tab):
    page = tab.open("masses?body1=1.605e18kg,-68km,0&body2=1.365e18kg,80km,0").page
    expect(page.locator("#heading-m")).to_have_text("m, kg")
