"""The ways in which people write the same name or sign: in print, in LaTeX and in Mathematica."""

import re
import unicodedata

_LETTERS = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "varsigma sigma tau upsilon phi chi psi omega"
)
_SMALL = dict(zip(_LETTERS.split(), map(chr, range(ord("α"), ord("ω") + 1)), strict=True))
GREEK = _SMALL | {name.title(): letter.upper() for name, letter in _SMALL.items() if letter != "ς"}
"""The Greek letters by their names."""
_NAMES = {letter: name for name, letter in GREEK.items()}

_STANDARD = "sqrt exp log sin cos tan atan sinh cosh tanh asinh dist"
_ROUGH = "abs min max sign sgn floor ceil round mod"
FUNCTIONS = {name: name for name in _STANDARD.split()} | {
    "ln": "log",
    "arctan": "atan",
    "arcsinh": "asinh",
}
"""The function that each name in lower case stands for."""
NOT_SMOOTH = frozenset(_ROUGH.split())

_SIGNS = {
    **dict.fromkeys("−–—‐‑‒", "-"),
    **dict.fromkeys("×·⋅∙∗", "*"),
    **dict.fromkeys("÷∕⁄", "/"),
    **dict.fromkeys("\u200b\u200c\u200d\u2060\u2061\u2062\ufeff\u00ad", " "),  # all invisible
    **dict.fromkeys("\r\v\f\x85\u2028\u2029", "\n"),
}
SUBSCRIPT_DIGITS = "₀₁₂₃₄₅₆₇₈₉"
NAME = re.compile(
    rf"(?P<stem>\\[A-Za-z]+|[Α-ΡΣ-Ωα-ω]|[A-Za-z][A-Za-z0-9]*)"
    rf"(?P<index>[0-9{SUBSCRIPT_DIGITS}]*(?:_[A-Za-z0-9]+|_\{{[A-Za-z0-9]+\}})*)"
)


def has_form(character: str, form: str) -> bool:
    """Tell whether Unicode calls a character a "super" script, a "sub" script or a "fraction"."""
    return unicodedata.decomposition(character).startswith(f"<{form}>")


def plain(character: str) -> str:
    """Return the ordinary character that another stands for, or else that character itself."""
    usual = unicodedata.normalize("NFKC", character)
    return _SIGNS.get(character) or _SIGNS.get(usual) or (usual if len(usual) == 1 else character)


def same_length_plain(text: str) -> str:
    """Replace each character by an ordinary one, but for superscripts and subscripts."""
    return "".join(c if has_form(c, "super") or has_form(c, "sub") else plain(c) for c in text)


def name_of(match: re.Match[str]) -> str:
    """Return the standard spelling of a match of `NAME`: `μ₁` and `\\mu_{1}` are both `mu1`."""
    stem = match["stem"].removeprefix("\\")
    if match["stem"].startswith("\\var") and stem[3:] in GREEK:
        stem = stem[3:]
    name = _NAMES.get(stem, stem) + re.sub(r"[_{}]", "", "".join(map(plain, match["index"])))
    return "pi" if name == "Pi" else name


def standard_name(written: str) -> str:
    """Return the standard spelling of a name. What is no name stays as it is."""
    match = NAME.fullmatch(same_length_plain(written))
    return name_of(match) if match else written


def symbol_of(name: str) -> tuple[str, str]:
    """Return a name as it is printed, and its subscript: `mu1` gives μ and 1."""
    stem = name.rstrip("0123456789")
    return GREEK.get(stem, stem), name[len(stem) :]
