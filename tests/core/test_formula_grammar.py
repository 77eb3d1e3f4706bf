"""What a formula's text means, and what is refused."""

import pickle
import random

import numpy as np
import pytest

import libration_core as lc
from tests.fuzzing import check_text
from tests.support import CLASSICAL, PRESET_TEXTS

X, Y, Z, MU = 0.7, -0.4, 0.3, 0.2


def omega(expression):
    model = lc.Formula(f"mu = {MU}; r1 = 1/4\nOmega = {expression}")
    return model.jacobi(X, Y, Z) / 2


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("x**2 − y – z", X**2 - Y - Z),
        ("2×x·y÷4", X * Y / 2),
        ("x² + y⁻¹ + z¹⁰", X**2 + 1 / Y + Z**10),
        ("½x²y", X**2 * Y / 2),
        ("√(x) + 1e-3 + .5 + 2.E1", X**0.5 + 20.501),
        ("μx + µ*y + \\mu z", MU * (X + Y + Z)),
        ("x (r₁ + r_1 + r_{1})", 0.75 * X),
        ("π x + Pi y + \\pi z", np.pi * (X + Y + Z)),
        ("2x + mu x + (x)(y) + (1-mu) x", 3 * X + X * Y),
        ("mu(1-mu)x + mu^2(x+y)", MU * (1 - MU) * X + MU**2 * (X + Y)),
        ("-x^2 + x^-1 + 2^-x + x^2y", -(X**2) + 1 / X + 2**-X + X**2 * Y),
        ("x*-y - -z + x/-2", -X * Y + Z - X / 2),
        ("x/y/z + x/y*z", X / Y / Z + X / Y * Z),
        ("Sqrt[x] + \\sqrt{x} + [x + {y}]", 2 * X**0.5 + X + Y),
        ("\\frac{x}{2}\\left(y+z\\right)\\cdot x^{2}", X**3 / 2 * (Y + Z)),
        ("\\ln\\left(x\\right) + LOG(x) + ArcTan[y]", 2 * np.log(X) + np.arctan(Y)),
        (
            "dist(1, 2) + \\operatorname{dist}(0,0,z*0+1)",
            np.hypot(X - 1, np.hypot(Y - 2, Z)) + (X**2 + Y**2 + (Z - 1) ** 2) ** 0.5,
        ),
        ("sqrt(y^2) + (y^2)^1.5 + x^mu", abs(Y) + abs(Y) ** 3 + X**MU),
        ("\u200b𝑥\u00a0＋ y # anything: ∑ x^y^z", X + Y),
    ],
)
def test_it_means_what_it_means_in_print(typed, meant):
    assert omega(typed) == pytest.approx(meant, rel=1e-14)


def test_statements_come_in_any_order_and_with_any_line_ends():
    texts = [
        "Ω(x, y, z) = a*s; s = x^2+y\r\na = 2",
        "\ufeffa=2\rs=x^2+y;;\\Omega\\left(x,y\\right)=a s\n",
    ]
    assert [lc.Formula(text).jacobi(2, 1, 0) for text in texts] == [20, 20]


@pytest.mark.parametrize(
    ("text", "place", "advice"),
    [
        ("Omega = A/2r^3", "1, column 11", "A/(2*r^3) or (A/2)*r^3"),
        ("Omega = 1/2(x^2+y^2)", "1, column 11", "(1/2)*(x^2+y^2)"),
        ("Omega = x^2^3", "1, column 12", "a^(b^c)"),
        ("Omega = x^2²", "1, column 12", "a^(b^c)"),
        ("a = 1\nOmega = x 2", "2, column 11", "x*2 or x^2"),
        ("Omega = 1½x", "1, column 10", "cannot follow"),
        ("Omega = sin x", "1, column 9", "sin(x)"),
        ("Omega = sin^2(x)", "1, column 9", "sin(x)^2"),
        ("Omega = e^x", "1, column 9", "exp("),
        ("Omega = xy", "1, column 9", "x*y"),
        ("Omega = f(x)", "1, column 9", "no known function"),
        ("a = 1; Omega = a[x]", "1, column 16", "a*["),
        ("Omega = abs(x)", "1, column 9", "not smooth"),
        ("Omega = |x|", "1, column 9", "not smooth"),
        ("Omega = x $ y", "1, column 11", "no meaning"),
        ("Omega = 0,5*x", "1, column 10", "0.5"),
        ("Omega = (x + y", "1, column 9", "not closed"),
        ("Omega = (x + y]", "1, column 15", "closed by a )"),
        ("Omega = x +", "1, column 11", "must follow"),
        ("Omega = \\sqrt[3]{x}", "1, column 9", "x^(1/3)"),
        ("Omega = \\foo x", "1, column 9", "backslash"),
        ("x^2 + y^2", "1, column 1", "Omega = x^2/2"),
        ("omega = x", "1, column 10", "missing"),
        ("Omega = 2 + x - x", "1, column 1", "must depend"),
        ("Omega = x; Ω = y", "1, column 12", "twice"),
        ("a = b; b = a; Omega = a*x", "1, column", "each other"),
        ("x = 1; Omega = x", "1, column 1", "x0"),
        ("Sin = 1; Omega = x", "1, column 1", "another name"),
        ("a = 2 in [0, 1]; Omega = a*x", "1, column 5", "outside its range"),
        ("a = 0 in [1, 0]; Omega = a*x", "1, column 11", "upwards"),
        ("b = 1; a = 0 in [0, b]; Omega = a*x", "1, column 21", "constant"),
        ("Omega = 1e999*x", "1, column 9", "too large"),
        ("Omega = x*9^(9^(9^9))", "1, column 14", "beyond ±100"),
        ("Omega = x/0", "1, column 9", "no finite real value"),
        ("Omega = x*sqrt(-1)", "1, column 11", "no finite real value"),
        ("Omega = dist(y, 0)", "1, column 9", "fixed place"),
        ("n = x; Omega = x", "1, column 1", "must not depend"),
        ("n = -1; Omega = x", "1, column 1", "positive"),
        ("reach = 0; Omega = x", "1, column 1", "reach must be"),
        ("q = 0; Omega = x/q", "1, column 16", "at q = 0"),
        ("Omega = __import__('os')", "1, column 9", "no meaning"),
    ],
)
def test_a_refusal_gives_the_place_and_what_would_do(text, place, advice):
    with pytest.raises(lc.ParameterError) as raised:
        lc.Formula(text)
    message = str(pickle.loads(pickle.dumps(raised.value)))
    assert (message.startswith(f"Line {place}"), advice in message) == (True, True), message


def bodies(count):
    return "Omega = " + " + ".join(f"1/dist({k}/4, 1, 0)" for k in range(count))


@pytest.mark.parametrize(
    ("text", "limit", "words"),
    [
        (lambda n: "Omega = x #".ljust(n, "#"), 2000, "2000 characters"),
        (
            lambda n: "".join(f"a{k} = 1/2;" for k in range(n - 1)) + "Omega = x",
            60,
            "60 statements",
        ),
        (lambda n: f"Omega = {'(' * n}x{')' * n}", 40, "40 deep"),
        (lambda n: "".join(f"a{k} = 1;" for k in range(n)) + "Omega = x", 24, "24 parameters"),
        (bodies, 12, "12 bodies"),
        (lambda n: f"Omega = x^-{n}", 100, "±100"),
        (lambda n: f"a = x^50; Omega = a*x^{n - 50}", 100, "±100"),
    ],
)
def test_each_limit_is_exact(text, limit, words):
    lc.Formula(text(limit))
    with pytest.raises(lc.ParameterError, match=words):
        lc.Formula(text(limit + 1))


def test_lines_that_use_each_other_are_never_written_out():
    doubling = "".join(f"a{k + 1} = sin(a{k}) + a{k}/2;" for k in range(55))
    assert np.isfinite(lc.Formula(f"a0 = x*y; {doubling} Omega = a55").jacobi(1, 1, 0))
    wide = "*".join(f"(x+y*z+{k})" for k in range(1, 150))
    with pytest.raises(lc.ParameterError, match="10000 parts"):
        lc.Formula(f"Omega = {wide}")


def test_parameters():
    model = lc.Formula(
        "A = -0.5; c = 1/3; mu = 0.1 in [1e-6, 1/2]; Omega = n^2*x^2 + A*c*mu*k*y", k=4
    )
    declared = {name: (p.default, p.usual, p.high) for name, p in model.parameters().items()}
    assert declared == {
        "A": (-0.5, (-1, 0), 1e12),
        "mu": (0.1, (1e-6, 0.5), 0.5),
        "n": (1, (0.5, 2), 1e12),  # n = 0 would not be valid
        "k": (4, (0, 8), 1e12),
    }
    assert model.replace(**{"μ": 0.3}).mu == model.replace(mu=0.3).values["mu"] == 0.3
    for values in ({"mu": 0.6}, {"k": np.nan}, {"c": 1}, {"n": 0}, {"mu": 0.2, "μ": 0.2}):
        with pytest.raises(lc.ParameterError):
            model.replace(**values)
    with pytest.raises(lc.ParameterError, match="no value for mu"):
        lc.Formula(CLASSICAL)


def test_a_parameter_may_have_any_name():
    names = ["text", "field", "lambda", "self", "replace", "index", "values"]
    model = lc.Formula(f"Omega = ({'+'.join(names)})*x - x^2/2 - y^2", **dict.fromkeys(names, 0.1))
    assert model.replace(self=0.4).equilibria()[0].position[0] == pytest.approx(1)
    assert eval(repr(model), {"Formula": lc.Formula}) == model
    table = lc.diagram(model, "index").table()
    assert (table["x"] - table["index_"], set(table["index"])) == (pytest.approx(0.6), {0})


def test_models_with_the_same_text_and_values_are_equal():
    model = lc.Formula(CLASSICAL, mu=0.1)
    same = pickle.loads(pickle.dumps(lc.Formula(CLASSICAL, mu=0.3).replace(mu=0.1)))
    assert (same, hash(same)) == (model, hash(model))
    assert model not in (model.replace(mu=0.2), lc.Formula(f"{CLASSICAL} + x", mu=0.1))


@pytest.mark.parametrize("text", ["Omega=1e308−x"])
def test_what_fuzzing_has_found(text):
    check_text(text)


def test_damaged_presets_are_read_or_refused():
    rng, read = random.Random(0), 0
    for _ in range(150):
        letters = list(rng.choice(list(PRESET_TEXTS.values())))
        for _ in range(rng.randint(1, 3)):
            letters[rng.randrange(len(letters))] = rng.choice(["", *"xyz()^-0.,;=\\²½μ_{e"])
        read += check_text("".join(letters))
    assert 10 < read < 140
