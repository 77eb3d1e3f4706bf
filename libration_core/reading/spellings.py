"""Typography, LaTeX, Fortran and Mathematica, rewritten as one plain spelling."""

import re
import unicodedata
from collections.abc import Callable

_ALREADY_PLAIN = re.compile("[-+.,0-9e]*(?:deg|rad)?")
_SUPERSCRIPTS = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_MIXED_FRACTION = re.compile(r"(?<=[0-9.,])\s*(?=[¼-¾⅐-⅟])")
_BEFORE_FOLDING = str.maketrans({"º": "°", "˚": "°"})
_SIGNS = str.maketrans(
    dict.fromkeys("−–—‐‑", "-")
    | dict.fromkeys("×·⋅∙∗x", "*")
    | dict.fromkeys("⁄∕÷", "/")
    | dict.fromkeys("☉⊙", "sun")
    | dict.fromkeys("⊕♁🜨", "earth")
    | {"π": "pi"}
)
_GROUP = r"\s*\{([^{}]*)\}"
_Rules = list[tuple[str, str | Callable[[re.Match[str]], str]]]

_LATEX: _Rules = [
    (r"(?<=[0-9])\\,(?=[0-9])(?!10\^)", ""),  # a thin space only groups digits
    (r"\\\\|\\[,;:! ]|(?<=.)~|\\q?quad", " "),
    (r"\$|\\[][()]|\\(?:left|right|rm)(?![a-z])|\\(?:begin|end)\{[a-z]*\}", ""),
    (r"\{\\(?:times|cdot)\}|\\(?:times|cdot)", "*"),
    (r"\\mu\s*", "μ"),
    (r"\\(pi|%)", r"\1"),
    (r"\^\s*(?:\\circ|\{\\circ\})|\\degree", "°"),
    (r"\\odot", "sun"),
    (r"\\oplus", "earth"),
    (r"\{([.,])\}", r"\1"),
    (rf"\\(?:si|qty){_GROUP}{_GROUP}", r"\1 \2"),
    (rf"\\(?:mathrm|text|textrm|mbox|num|si|unit){_GROUP}", r"\1"),
    (rf"([_^]){_GROUP}", r"\1\2"),
    (r"(?<=[0-9.])\s*(?=\\[dt]?frac)", "+"),  # a mixed fraction, which is refused
    (r"\\[dt]?frac\s*([0-9])([0-9])", r"\\frac{\1}{\2}"),
    (
        rf"\\[dt]?frac{_GROUP}{_GROUP}(\s*pi|\s*\*\s*10\^[+-]?[0-9]+|)",
        lambda part: part[1] + part[3] + "/" + re.sub(r"\s*\*\s*10\^", "e", part[2]),
    ),
]
_MATHEMATICA: _Rules = [(r"(?<=[0-9.])``?[0-9.]*", ""), (r"\*\^", "e")]
_KIND = r"[dswqr]p|rk|pr|prec|dbl|double|r[0-9]+|real[0-9]*|(?<!\.[0-9]{3}_)(?:4|8|16)"
_FORTRAN: _Rules = [
    (r"(?<=[0-9.])[dq](?=[+ -]?[0-9])", "e"),
    (rf"([.e][+ -]?[0-9]*)_(?:{_KIND})\b", r"\1"),
]
_COMMON: _Rules = [
    (r"(?<=[0-9.]e) (?=[0-9])", "+"),  # a link turns + into a space
    (r"\s*(?:\^|\*\*)\s*(?:\(\s*([+-]?)\s*([0-9]+)\s*\)|([+-]?)\s*)", r"^\1\2\3"),
]


def plain(text: str) -> str:
    """Return the text in its plain spelling and in lower case, with its white space kept."""
    if _ALREADY_PLAIN.fullmatch(text):  # as all of a link is, which every frame reads
        return text
    text = _SUPERSCRIPTS.sub(lambda power: "^" + power[0], text).translate(_BEFORE_FOLDING)
    text = _MIXED_FRACTION.sub(lambda gap: gap[0] or "+", text)  # 1½ would be folded to 11/2
    text = unicodedata.normalize("NFKC", text).lower()
    text = "".join(letter for letter in text if unicodedata.category(letter) != "Cf")
    text = _rewritten(text, _LATEX).translate(_SIGNS)
    return _rewritten(text, _MATHEMATICA + _FORTRAN + _COMMON)


def _rewritten(text: str, rules: _Rules) -> str:
    for pattern, replacement in rules:
        text = re.sub(pattern, replacement, text)
    return text
