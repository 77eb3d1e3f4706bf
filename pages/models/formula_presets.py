"""The formulas that the page offers, each with a sentence on what to look for."""

from typing import NamedTuple


class Preset(NamedTuple):
    text: str
    sentence: str
    more: str = ""
    """Further keys of its link."""


def _lines(*statements: str) -> str:
    return "\n".join(statements)


_WITH_PROFILE = "&show=profile,map"
PRESETS = {
    "An oblate primary": Preset(
        _lines(
            "mu = 0.01 in [0.001, 0.5]",
            "A = 0.01 in [0, 0.1]",
            "r1 = dist(-mu,0,0); r2 = dist(1-mu,0,0)",
            "n = sqrt(1+1.5*A)",
            "Omega = n^2*(x^2+y^2)/2 + (1-mu)/r1*(1 + A/(2*r1^2) - 1.5*A*z^2/r1^4) + mu/r2",
        ),
        "Flattening lowers the μ at which the triangular points turn unstable. The two points "
        "above and below the body are spurious: the series does not hold so near to it.",
    ),
    "Four bodies: an equilateral triangle": Preset(
        _lines(
            "m = 0.35 in [0.001, 0.499]",
            "a = sqrt(3)*(m-1/2)",
            "Omega = (x^2+y^2)/2 + (1-2*m)/dist(sqrt(3)*m,0,0) "
            "+ m/dist(a,1/2,0) + m/dist(a,-1/2,0)",
        ),
        "Drag m up from the left: 8 points become 10 in a fold at 0.288, and 8 again in a "
        "pitchfork at 0.440.",
    ),
    "Hill's problem, with light pressure": Preset(
        _lines("b = 0 in [0, 10]", "Omega = 3*x^2/2 - z^2/2 + 1/dist(0,0,0) + b*x"),
        "The light's push b draws one of the two points in towards the body, and drives the other "
        "out towards the Sun.",
    ),
    "A rotating C20 and C22 field": Preset(
        _lines(
            "C20 = -0.03 in [-0.1, 0]",
            "C22 = 0.003 in [0.0001, 0.05]",
            "r = dist(0,0,0)",
            "Omega = (x^2+y^2)/2 + 1/r - C20*(x^2+y^2-2*z^2)/(2*r^5) + 3*C22*(x^2-y^2)/r^5",
        ),
        "The two points off the body's short sides turn unstable as C₂₂ grows. Those close to the "
        "body are spurious: the series does not hold there.",
        "&sweep=C22&plot=y",
    ),
    "A straight segment": Preset(
        _lines(
            "k = 1 in [0.1, 10]",
            "s = dist(-1/2,0,0) + dist(1/2,0,0)",
            "Omega = (x^2+y^2)/2 + k*log((s+1)/(s-1))",
        ),
        "A rod lies between the two marked ends. The points off its sides are stable once gravity "
        "outweighs the spin enough, above k = 4.548.",
        "&plot=y",
    ),
    "Two bodies in a belt": Preset(
        _lines(
            "mu = 0.3 in [0.01, 0.5]",
            "M = 0.1 in [0, 0.5]",
            "T = 0.05 in [0.01, 0.5]",
            "c = sqrt(1-mu+mu^2)",
            "n = sqrt(1 + 2*M*c/(c^2+T^2)^1.5)",
            "r1 = sqrt((x+mu)^2+y^2)",
            "r2 = sqrt((x+mu-1)^2+y^2)",
            "Omega = n^2*(x^2+y^2)/2 + (1-mu)/r1 + mu/r2 + M/sqrt(x^2+y^2+T^2)",
        ),
        "When the belt's mass M passes 0.060, a fold adds two points near the centre, and one of "
        "them is stable.",
        "&sweep=M",
    ),
    "A galactic bar": Preset(
        _lines(
            "n = 1 in [0.3, 15]",
            "q = 0.8 in [0.3, 0.99]",
            "c = 0.1 in [0.01, 1]",
            "Omega = n^2*(x^2+y^2)/2 - log(c^2 + x^2 + (y^2+z^2)/q^2)/2",
        ),
        "As the bar turns faster, its outer points move in. They merge with the centre in two "
        "pitchforks, at n = 10 and 12.5.",
    ),
    "A fold": Preset(
        _lines("a = 0.25 in [-1, 1]", "Omega = a*x - x^3/3 - y^2/2"),
        "As a passes 0, a well and a hill appear on a bare slope, at x = ±√a.",
        _WITH_PROFILE,
    ),
    "A pitchfork": Preset(
        _lines("a = 0.5 in [-1, 1]", "Omega = a*x^2/2 - x^4/4 - y^2/2"),
        "As a passes 0, one well splits into two, at x = ±√a, with a hill between them.",
        _WITH_PROFILE,
    ),
    "A cusp": Preset(
        _lines("a = 1 in [-1, 2]", "b = 0.2 in [-1, 1]", "Omega = b*x + a*x^2/2 - x^4/4 - y^2/2"),
        "There are two wells where 27b² < 4a³. In Regimes the two fold curves end in a cusp, at "
        "a = b = 0.",
        f"&sweep=b{_WITH_PROFILE}",
    ),
}
