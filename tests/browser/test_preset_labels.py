"""Labels stay apart and inside their plots, on every preset and in every arrangement."""

import pytest

from pages.models import PAGES
from tests.browser.support import DESKTOP, PHONE, PROJECTOR


@pytest.mark.parametrize("route", PAGES)
@pytest.mark.parametrize(
    ("size", "link"),
    [(DESKTOP, ""), (PROJECTOR, "present=1&show=map,space"), (PHONE, "")],
    ids=["desktop", "projector", "phone"],
)
def test_every_preset(new_tab, route, size, link):
    tab, faults = new_tab(*size).keeping_first_pictures().open(f"{route}?{link}"), {}
    for name in PAGES[route].presets:
        tab.page.locator("#presets").select_option(label=name, force=True)
        faults[name] = tab.drawn().label_faults()
    assert {name: found for name, found in faults.items() if found} == {}


def test_the_check_sees_a_fault(tab):
    tab.open("deltoid").drawn().page.add_style_tag(
        content=".graph text {font-size: 70px !important}"
    )
    faults = " ".join(tab.label_faults())
    assert "overlaps" in faults
    assert "leaves the plot" in faults


@pytest.mark.parametrize("size", [(320, 568), (844, 390), (900, 700), (1024, 768), (1920, 1080)])
def test_a_crowd_and_a_deep_zoom_at_other_sizes(new_tab, size):
    tab = new_tab(*size)
    for link in (
        "deltoid?mu1=0.25&mu2=1&range=0.2499999,0.2500001&present=1&show=map,diagram",
        "photogravitational?mu=1e-10&range=0,1e-6&map=0.9999,1.0001,-1e-4,1e-4&spectrum=2,2.0001,0,1e-4",
    ):
        assert tab.open(link).drawn().label_faults() == []
