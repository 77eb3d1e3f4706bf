"""What goes along to the page of own masses, and what becomes of the bodies' radii there."""

import pytest

from tests.pages.support import ask, finish, keys

LIGHT = "photogravitational"
THREE = "body1=1,0,0&body2=0.1,1,0&body3=0.01,0,1&radii=0.3,0.2,0.1"


def opened(route, link):
    search = ask(route, link, sight={})["properties"]["as-masses"]["search"]
    assert ask("masses", search, sight={})["problems"] == []
    return search


def test_an_orbit_that_hits_the_moon_still_does():
    link = "distance=384400&mass=6.04563e24&orbit1=0.95,0,0,0,0.3,0&duration=3"
    ends = [
        finish(route, own, "orbits")["swatches"]["orbit-list"][0][1].partition("hit")[2]
        for route, own in ((LIGHT, link), ("masses", opened(LIGHT, link)))
    ]
    assert ends[0].split("t = ")[1].split()[0] == ends[1].split("t = ")[1].rstrip(".")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("route", "link"),
    [
        (LIGHT, "family=L2,0&along=0.2"),
        (LIGHT, "family=L1,0,-1&along=0.1"),
        (LIGHT, "periodic=0.8234,0,0,0,0.1263,0&period=2.74"),
        (LIGHT, "mu=0.0125&periodic=0.8234,0,0,0,0.1263,0&period=2.74&guessed=0.01215,0"),
        ("deltoid", "family=N9,0&along=0.1"),
        ("dumbbell", "family=T1,0&along=0.1"),
    ],
)
def test_the_periodic_orbit_goes_along(route, link):
    there, here = (
        finish(page, own, "periodic", sight={})["texts"]["periodic-facts"][0]
        for page, own in (("masses", opened(route, link)), (route, link))
    )
    assert (there, here.startswith("Period")) == (here, True)


@pytest.mark.parametrize(
    ("edit", "kept", "new"),
    [
        (("type", "add", ""), ["0.3", "0.2", "0.1", None], "B4"),
        (("type", "body2", "0.1,-1,0"), ["0.3", None, "0.1"], "B2"),
        (("type", "bodies", "0.01,0,1\n0.5,2,2\n1,0,0"), ["0.1", None, "0.3"], "B2"),
        (("type", "body1", ""), ["0.2", "0.1"], None),
    ],
)
def test_a_new_body_gets_a_nominal_radius_and_the_others_keep_theirs(edit, kept, new):
    reply = ask("masses", THREE, edit, sight={})
    for radius, then in zip(keys(reply)["radii"].split(","), kept, strict=True):
        assert radius == then if then else 0 < float(radius) <= 0.01
    assert [f"radius of {new} is only nominal" in p for p in reply["problems"]] == [True] * bool(
        new
    )


def test_a_table_of_other_bodies_gets_none_of_the_old_radii():
    reply = ask("masses", THREE, ("type", "bodies", "1,-1,0\n1,1,1"), sight={})
    assert ("radii" in keys(reply), "nominal" in reply["problems"][0]) == (False, True)
