"""Reading and writing the query of a link. The format is described in docs/links.md."""

from collections import defaultdict
from functools import cache, lru_cache
from urllib.parse import parse_qsl, urlencode

from libration_core import Model
from libration_core.formulas.spellings import standard_name
from libration_core.reading import read_number

from .controls import Given, ParameterControl
from .errors import InputError
from .keys import bare, sorted_by_key
from .messages import MAX_LINK_LENGTH
from .page import M, Page
from .view import Dependent, View

_COULD_BE_RADIANS = 1.571


def parameter_pairs(view: View[Model], between: str = ",") -> list[tuple[str, str]]:
    """Return each key with its text. The numbers of a row have something `between` them."""
    texts = defaultdict(list)
    for control in view.controls.values():
        texts[control.row or view.given[control.name].key].append(view.given[control.name].text)
    return [(key, between.join(parts)) for key, parts in texts.items()]


def write_link(view: View[Model]) -> str:
    pairs = [*view.definition, *parameter_pairs(view)]
    pairs += [(key, o.write(view[o])) for key, o in view.options.items() if key in view.settings]
    return urlencode(pairs, safe=",:/")


@lru_cache(maxsize=1024)
def read_link(page: Page[M], query: str) -> View[M]:
    """Read a link into a view.

    A key that cannot be used falls back to its default, with a notice.
    """
    view, known = default_view(page), _known_keys(page)
    if len(query) > MAX_LINK_LENGTH:
        return view.noting(f"The link has over {MAX_LINK_LENGTH} characters, so it is not used.")
    pairs = parse_qsl(query.removeprefix("?"), keep_blank_values=True)
    texts, remarks = sorted_by_key(pairs, known)
    if implied := "&".join(filter(None, (each.implied(page, texts) for each in page.features))):
        pairs = parse_qsl(implied, keep_blank_values=True) + pairs
        texts, remarks = sorted_by_key(pairs, known)

    for feature in page.features:
        view = feature.opened(page, view, texts)
    if typed := {key: own for key, own in view.controls.items() if own.minds_case}:
        texts, remarks = sorted_by_key(
            (p for p in pairs if standard_name(p[0]) not in typed), known
        )
        view = _with_typed(view, typed, pairs)
    view = view.remarking(*remarks)
    for control in (control for control in page.controls.values() if not control.minds_case):
        try:
            for key, text in _single(texts, control.keys):
                read = control.read(key, text)
                view = view.with_given(control, read).noting(*_radian_notice(control, read, text))
        except InputError as error:
            default = f" Showing the default, {control.key} = {control.default.text}."
            view = view.noting(
                f"{error}{default * (not control.row and control.key in view.controls)}"
            )
    given = (option for key, option in view.options.items() if bare(key) in texts)
    for option in sorted(given, key=lambda option: isinstance(option, Dependent)):
        try:
            for _, text in _single(texts, (option.key,)):
                view = view.entering(option, text)
        except InputError as error:
            view = view.refusing(error, " Showing the default.")
    return reconcile(page, view)


def _with_typed(
    view: View[M], controls: dict[str, ParameterControl], pairs: list[tuple[str, str]]
) -> View[M]:
    """Set the parameters in whose keys case matters, such as those that the user has named."""
    givens: dict[ParameterControl, Given] = {}
    for key, control in controls.items():
        texts = {bare(key): [text for own, text in pairs if standard_name(own) == key]}
        try:
            for _, text in _single(texts, (key,)):
                givens[control] = control.read(key, text)
        except InputError as error:
            view = view.noting(f"{error} Showing the default, {key} = {control.default.text}.")
    try:
        return view.with_all_given(givens)
    except InputError as error:
        return view.noting(f"{error} Showing the defaults.")


@lru_cache(maxsize=128)
def default_view(page: Page[M]) -> View[M]:
    model = page.initial or page.model()
    names = model.parameters()
    controls = {key: control for key, control in page.controls.items() if control.name in names}
    given = {control.name: control.default for control in controls.values()}
    return View(model, controls, page.options, given, {}, page.definition(model))


@cache
def _known_keys(page: Page[M]) -> dict[str, str]:
    """Return each key in lower case, with the key that it gives way to, or else itself."""
    known = {bare(key): bare(key) for key in page.options}
    known |= {key: key for feature in page.features for key in feature.row_keys}
    for control in (control for control in page.controls.values() if not control.minds_case):
        known |= {key: control.key if key in control.spare_keys else key for key in control.keys}
    return known


def reconcile(page: Page[M], view: View[M]) -> View[M]:
    for feature in page.features:
        view = feature.reconcile(view)
    return view


def _single(texts: dict[str, list[str]], keys: tuple[str, ...]) -> list[tuple[str, str]]:
    """Return the one value given under any of these keys, if there is one."""
    found = [(key, text) for key in keys for text in texts[bare(key)]]
    named = list(dict.fromkeys(key for key, _ in found))
    if len(named) > 1:
        raise InputError(f"The link gives both {' and '.join(named)}: keep one of them.")
    if len(found) > 1:
        raise InputError(f"The link gives {named[0]} more than once: keep one value.")
    return found


def _radian_notice(control: ParameterControl, given: Given, text: str) -> list[str]:
    if given.unit != "deg" or read_number(text).unit or not 0 < given.number <= _COULD_BE_RADIANS:
        return []
    number = given.text.removesuffix("deg")
    return [f"{control.key} = {number} was read as degrees. For radians, write {number}rad."]
