"""From a pasted or typed state to its periodic orbit, and what the page says on the way."""

from urllib.parse import parse_qsl

import pytest

from pages.features.periodic.words import index_text
from tests.pages.support import ask, finish, keys, trace
from tests.support import PERIODIC

LIGHT = "photogravitational"
EM = "mu=0.01215058560962404&distance=384400&mass=6.04563e24"
# These rows are from JPL's Three-Body Periodic Orbits: a state, its C and its period.
RESONANT = (
    "1.0607491686060466,0,0,0,-2.1019026022666347,-0.065223225068077387,"
    "-1.1222522348717989,6.2975441112274577"
)
PROGRADE = "1.0386146958557259,0,0,0,0.49496015730117304,0,3.19267913324345,1.1961909417829288"
SUN_EARTH = (
    "0.98882347280156679,0,0.001,0,0.0090064988157568995,0,3.0008275034009673,3.0593878819615847"
)
TITAN = ",".join(
    map(repr, [*(row := PERIODIC["published"][1])["state"], row["jacobi"], row["period"]])
)
HALO = "1.182212,0,0.049,0,-0.167,0"
CLOSE = ("type", "close", "")


def start(text):
    return "type", "start", text


def edited(link, *edits):
    reply = ask(LIGHT, link, *edits, sight={})
    assert reply["problems"] == []
    return reply["link"]


def facts(link):
    lines = finish(LIGHT, link, "periodic", sight={})["texts"]["periodic-facts"]
    return " ".join(lines).replace("\u00a0", " ")


def named(system):
    return edited("", ("type", "system", system))


def adopted(reply):
    """Press the button that the reply offers."""
    offered = parse_qsl(reply["offer"]["query"], True)
    return ask(LIGHT, reply["link"], *(("type", *pair) for pair in offered))


@pytest.mark.parametrize("text", [RESONANT, f"21,{RESONANT},1.2", f"{RESONANT} # from JPL"])
def test_a_pasted_row_keeps_its_period(text):
    link = edited("", start(text), CLOSE)
    assert dict(parse_qsl(link))["period"] == "6.297544111227458"
    assert facts(link).startswith("Period 6.297544, C = −1.1222522. Unstable")
    assert "closes as given" in facts(link)


def test_a_row_in_a_link_keeps_its_period_unless_the_link_gives_another():
    assert "period=6.2975" in edited(f"orbit1={RESONANT}", CLOSE)
    assert "period=6.2975" in edited(f"periodic={RESONANT}")
    assert "period=3" in edited(f"period=3&periodic={RESONANT}")
    assert "period=" not in edited(f"orbit1={RESONANT}&orbit2={HALO}")


@pytest.mark.parametrize("first", [[], [CLOSE]])
@pytest.mark.parametrize("later", [start(HALO), ("click", "map", [0.5, 0.8])])
def test_a_rows_period_is_not_applied_to_a_later_orbit(first, later):
    assert "period=" not in edited("", start(RESONANT), *first, later, CLOSE)


def test_a_rows_period_is_not_applied_to_an_earlier_orbit():
    assert "period=" not in edited("", start(HALO), start(RESONANT), ("type", "orbit2", ""), CLOSE)
    link = edited("", start(RESONANT), CLOSE, start(PROGRADE))
    assert facts(link).startswith("Period 1.196191")
    assert edited(link, CLOSE) == link


@pytest.mark.parametrize("duration", ["30", "5", "6h", "-1000"])
def test_a_rough_halo_gives_the_halo_whatever_the_duration(duration):
    told = facts(edited(f"{EM}&duration={duration}", start(HALO), CLOSE))
    assert told.startswith("Period 3.399503")
    assert "moved the start by 2,2" in told


@pytest.mark.slow
def test_the_move_that_is_told_is_the_true_one():
    exact = PROGRADE.split(",")[:6]
    told = facts(f"{EM}&periodic={exact[0]},0,{10 / 384400},{','.join(exact[3:])}")
    assert ("moved the start by 10 km" in told, "you meant" in told) == (True, False)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("link", "words"),
    [
        (f"periodic={HALO}&period=2.5", "far from what was typed"),
        (f"periodic={HALO}&period=3", "period is far from the guess, 3,"),
        (f"periodic={PROGRADE}&period=3.5886", "goes 3 times round one orbit"),
        ("periodic=1.0025,0,0,1.2745", "other periodic orbits may start as near"),
        ("periodic=0.8234,0,0,0.1263&mu=0.013&guessed=0.01215,0", "parameters of the guess, the"),
    ],
)
def test_a_result_that_may_not_be_the_one_meant_says_so(link, words):
    assert words in facts(link)


@pytest.mark.slow
def test_an_index_has_the_digits_that_decide_the_verdict():
    assert "Unstable: indices 1.0002 and 0.52" in facts("periodic=0.0988,0,0,0,3.9917,0")
    indices = [1.0000031, -1.00004, 0.9999953, -0.99996, 1 + 1e-9, 1.029, 938.91, 0.52591]
    texts = ["1.000003", "−1.00004", "0.999995", "−0.99996", "1", "1.029", "938.9", "0.5259"]
    assert [index_text(complex(index)) for index in indices] == texts


@pytest.mark.parametrize("key", ["period", "tubes"])
def test_a_time_may_have_a_unit(key):
    typed = keys(ask(LIGHT, EM, ("type", key, "27.35 d")))
    assert float(typed[key]) == pytest.approx(27.35 * 86400 / 375190.3, rel=1e-6)
    assert keys(ask(LIGHT, f"{key}=27.35d&{EM}")) == typed
    assert "units are off" in ask(LIGHT, "", ("type", key, "27.35 d"))["problems"][0]
    for text in ("1 s", "-3 d"):
        assert "out of range" in ask(LIGHT, EM, ("type", key, text))["problems"][0]


@pytest.mark.parametrize(
    "text",
    [
        "0.45,-0.8,0,0.1 # taken from Smith",
        "[0.45 -0.8 0 0.1]; % 2nd try",
        "0.45, -0.8, 0, 0.1 ! x, y, vx, vy",
        "x=0.45, y=-0.8, vx=0, vy=0.1",
        "x0 = 0,45; vx0 = 0; y0 = -0,8; v_y = 0,1 // note: 3",
        "x=.45 y=-.8 z=0 x'=0 y'=.1 z'=0",
        "state = {'x': 0.45, 'y': -0.8, 'vx': 0, 'vy': 1e-1}",
        "State(x=0.45, y=-0.8, ẋ=0, ẏ=0.1)",
        r"$x_0=0.45$, $y_0=-0.8$, $\dot{x}_0=0$, $\dot y_0=0.1$",
    ],
)
def test_a_state_may_have_labels_and_a_comment(text):
    assert dict(parse_qsl(edited("", start(text))))["orbit1"] == "0.45,-0.8,0,0,0.1,0"


def test_labels_go_with_units_and_an_origin():
    labelled = "x=7000 km, vx=0, y=0, vy=7.5 km/s about Earth # low"
    assert edited(EM, start(labelled)) == edited(EM, start("7000,0,0,7.5 km about Earth"))


@pytest.mark.parametrize(
    ("key", "text", "cause"),
    [
        ("start", "0.5,sqrt(3)/2,0,0", "has the function sqrt"),
        ("start", "x=0.5, y=√3/2, vx=0, vy=0", "has the function √"),
        ("mu", "exp(-3)", "has the function exp"),
        ("start", "x=0.82, vy=0.15", "no value for y, vx"),
        ("start", "x=1, y=1, z=1, vx=0, vy=0", "no value for vz"),
        ("start", "x=1, y=1, px=0, py=0", "has the label px"),
        ("start", "x=1, x=1, vx=0, vy=0", "gives x twice"),
        ("start", "x=1 2 3, y=1, vx=0, vy=0", "no single number for x"),
        ("start", "1, 2, vx=0, vy=0", "only some"),
        ("start", "1,2,3,#N/A", "part 4 is not a number"),
        ("start", "# x y vx vy", "nothing but a comment"),
    ],
)
def test_what_is_not_read_gets_its_true_reason(key, text, cause):
    reply = ask(LIGHT, "", ("type", key, text))
    assert (cause in reply["problems"][0], reply["link"]) == (True, edited(""))


@pytest.mark.parametrize("link", [named("Sun–Earth"), named("Earth–Moon"), "mu=0.1&beta=0.3"])
def test_a_row_of_another_mass_ratio_names_it_and_offers_it(link):
    reply = ask(LIGHT, link, start(SUN_EARTH))
    (problem,) = reply["problems"]
    assert ("3.0542e−6 " in problem, "JPL's Sun–Earth" in problem) == (True, True)
    assert reply["link"] == edited(link)
    taken = adopted(reply)
    assert (taken["problems"], taken["offer"]) == ([], None)
    assert (keys(taken)["mu"], keys(taken)["beta"]) == ("3.0542e-6", "0")
    assert taken["texts"]["orbit-radii"] == ["Real radii: Sun 695,700 km, Earth 6,371 km."]
    told = facts(edited(taken["link"], CLOSE))
    assert (told.startswith("Period 3.059388 (177.8 days)"), "as given" in told) == (True, True)


def test_a_link_with_such_a_row_gets_the_offer_too():
    taken = keys(adopted(ask(LIGHT, f"orbit2={SUN_EARTH}")))
    assert (taken["mu"], taken["orbit2"][:7]) == ("3.0542e-6", "0.98882")


def test_an_unknown_mass_ratio_is_solved_for_and_takes_no_other_systems_units():
    """This is Arenstorf's orbit."""
    row = "0.994,0,0,0,-2.00158510637908252,0,2.8564125202098785,17.0652165601579626"
    taken = keys(adopted(ask(LIGHT, EM, start(row))))
    assert (taken["mu"], "distance" in taken) == ("0.012277471", False)


@pytest.mark.slow
def test_saturn_and_titan_have_the_catalogues_mass_ratio_and_keep_their_old_links():
    assert "closes as given" in facts(edited(named("Saturn–Titan"), start(TITAN), CLOSE))
    old = named("Saturn–Titan").replace("0.0002366393158331484", "0.00023664")
    reply = ask(LIGHT, old, start(TITAN))
    assert reply["texts"]["body-facts"][0].startswith("Saturn–Titan")
    assert ("orbit1" in keys(reply), "JPL's Saturn–Titan" in reply["problems"][0]) == (True, True)
    assert keys(adopted(reply))["mu"] == "0.0002366393158331484"


def test_a_rounded_row_is_not_blamed_on_the_mass_ratio():
    row = ",".join(f"{float(number):.5f}" for number in PROGRADE.split(","))
    assert "period=1.19619" in edited("", start(row))


def test_the_catalogues_other_units_are_told():
    """JPL's unit of time is 382,981 s, which makes the period 27.91 days."""
    pasted = ask(LIGHT, EM, start(RESONANT))
    for told in (" ".join(pasted["texts"]["orbit-period"]), facts(edited(pasted["link"], CLOSE))):
        assert all(part in told for part in ("27.35 days", "389,703 km", "27.91 days")), told


@pytest.mark.slow
@pytest.mark.parametrize("x", [0.25, 0.3, 0.3004])
def test_an_orbit_from_a_click_in_the_section_keeps_its_level(x):
    assert "C = 3.9. " in facts(edited("C=3.9", ("click", "section", [x, 0]), CLOSE))


def test_the_guess_is_told_from_its_periodic_orbit_and_zoom_frames_that():
    state = "1.182212,0,0.049,0,-0.167,0"
    link = f"mu=0.01215058560962404&beta=0&orbit1={state}&periodic={state}"
    guess = trace(finish("photogravitational", link, "orbits"), "map", "orbit1, projected")
    assert guess["key"][0][1] == "uncorrected guess"
    zoom = finish("photogravitational", link, "periodic")["properties"]["its-window"]["value"]
    left, right, bottom, top = map(float, dict(parse_qsl(zoom))["map"].split(","))
    assert left < 1.12 < 1.18 < right < left + 0.4
    assert bottom < -0.1 < 0.1 < top
