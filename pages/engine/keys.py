"""Which keys of a link are meant, when they are not written quite as the page has them."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping

from libration_core.text import quoted

_GREEK = str.maketrans(
    {"α": "alpha", "β": "beta", "θ": "theta", "κ": "kappa", "μ": "mu", "ν": "nu", "ω": "omega"}
)
# These are what sites and mail programs append to a link.
_TRACKING = re.compile(
    r"(utm|mtm|pk|mc|hsa|mkt|ref|ga|vero|oly|at)_.*|_.*|.*clk?id|[gw]braid|igsh(id)?|gad_source"
    r"|srsltid|amp|site|session|action|ref|source|src|feature|share|lang|from|usp|trk|spm|ved|ncid"
    r"|authuser|self|s|t|v|r|si|sa|hl|rt|rd|mt|ms|md|mr|"
)
_LETTERS = re.compile(  # each is a symbol of its own, and no slip for another
    r"[a-z]{1,2}\d*|(alpha|beta|gamma|delta|zeta|eta|theta|kappa|sigma|omega)\d*"
)
_MOST_REMARKS = 4
_LONG = 6  # letters; a key of so many may have two slips


def bare(key: str) -> str:
    """`μ₁`, `\\mu_1` and `amp;Mu 1` are all `mu1`."""
    letters = unicodedata.normalize("NFKC", key).strip().lower().translate(_GREEK)
    return re.sub(r"^(amp;)+|(?<=.)[_-]|[\s\\{}$?]", "", letters)


def sorted_by_key(
    pairs: Iterable[tuple[str, str]], known: Mapping[str, str]
) -> tuple[dict[str, list[str]], list[str]]:
    """Return the texts under each known key, and remarks on the keys that are not used.

    `known` has each key in lower case, with the key that it gives way to, or else itself.
    """
    pairs = list(pairs)
    written = {key.strip().lower() for key, _ in pairs}
    texts, remarks = defaultdict(list), {}
    for key, text in pairs:
        lower, meant = key.strip().lower(), bare(key)
        if meant in known:
            rival = next((k for k in (known[meant], meant) if k != lower and k in written), "")
            if rival:
                remarks[key] = f"The link gives {rival}, so its {quoted(key)} is not used."
            else:
                texts[meant].append(text)
        elif len(remarks) < _MOST_REMARKS and not _TRACKING.fullmatch(lower):
            near = [other for other in known if _is_near(meant, other)]
            guess = min(near, key=lambda other: _slips(meant, other), default="")
            advice = f". Did you mean {guess}?" if guess else " on this page."
            remarks[key] = f"The link's key {quoted(key)} is not used{advice}"
    return texts, list(remarks.values())[:_MOST_REMARKS]


def _is_near(typed: str, key: str) -> bool:
    if len(key) == 1:  # a slip away from any letter, so only the likes of CC, C0 and C_J count
        return bool(re.fullmatch(f"{key}[{key}0-9j]", typed))
    if _LETTERS.fullmatch(typed) and _LETTERS.fullmatch(key):
        return sorted(typed) == sorted(key) or typed == key + key[-1]
    if len(typed) > 2 and key.startswith(typed):
        return True
    allowed = 1 + (len(key) >= _LONG)
    return abs(len(typed) - len(key)) <= allowed and _slips(typed, key) <= allowed


def _slips(first: str, second: str) -> int:
    """Letters added, dropped, changed or swapped."""
    rows = [list(range(len(second) + 1))]
    for i, letter in enumerate(first, 1):
        row = [i]
        for j, other in enumerate(second, 1):
            row.append(min(row[-1] + 1, rows[-1][j] + 1, rows[-1][j - 1] + (letter != other)))
            if min(i, j) > 1 and first[i - 2 : i] == second[j - 2 : j][::-1]:
                row[-1] = min(row[-1], rows[-2][j - 2] + 1)
        rows.append(row)
    return rows[-1][-1]
