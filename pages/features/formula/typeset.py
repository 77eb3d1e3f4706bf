"""A formula as it was understood, in MathML. The browser builds it, and parses nothing."""

from collections.abc import Iterator
from typing import Any

from libration_core.formulas.definitions import Definitions
from libration_core.formulas.spellings import symbol_of
from libration_core.formulas.syntax import (
    Bracket,
    Call,
    Expression,
    Name,
    Number,
    Power,
    Product,
    Statement,
    Sum,
)

Element = list[Any]
"""A tag, and then the element's children. A string among those is plain text."""
_THIN_SPACE: Element = ["mspace"]


def typeset(definitions: Definitions) -> list[list[Element]]:
    """Return Ω and then each other definition, in pieces between which a line may break."""
    shown = [each for each in definitions.statements if each in definitions.defined]
    shown.sort(key=lambda statement: statement.name.name != "Omega")
    return [list(_pieces(statement)) for statement in shown]


def _pieces(statement: Statement) -> Iterator[Element]:
    value = statement.value
    first, *others = _terms(value) if isinstance(value, Sum) else [_element(value)]
    yield ["mrow", _element(statement.name), ["mo", "="], first]
    # After an empty element a sign is spaced as one between two terms.
    yield from (["mrow", ["mi", ""], *term[1:]] for term in others)


def _element(expression: Expression) -> Element:
    match expression:
        case Number():
            return _number(expression.text)
        case Name():
            stem, subscript = symbol_of(expression.name)
            return ["msub", ["mi", stem], ["mn", subscript]] if subscript else ["mi", stem]
        case Sum():
            first, *others = _terms(expression)
            return ["mrow", first, *(part for term in others for part in term[1:])]
        case Product():
            return _product(expression)
        case Power(parts=(base, exponent)):
            own = _element(base)
            return ["msup", _fenced(own) if own[0] == "mfrac" else own, _bare(exponent)]
        case Call(function="sqrt"):
            return ["msqrt", _bare(expression.parts[0])]
        case Call():
            first, *others = map(_element, expression.parts)
            listed = [first, *(part for other in others for part in (["mo", ","], other))]
            return ["mrow", ["mi", expression.function], _fenced(["mrow", *listed])]
    inner = _element(expression.parts[0])
    return inner if inner[0] == "mfrac" else _fenced(inner)


def _bare(expression: Expression) -> Element:
    """Leave out the brackets that a fraction, a root or an exponent makes needless."""
    while isinstance(expression, Bracket):
        expression = expression.parts[0]
    return _element(expression)


def _fenced(element: Element) -> Element:
    return ["mrow", ["mo", "("], element, ["mo", ")"]]


def _terms(total: Sum) -> list[Element]:
    terms: list[Element] = [
        ["mrow", ["mo", "−" if sign == "-" else "+"], _element(term)]
        for sign, term in zip(total.signs, total.parts, strict=True)
    ]
    return terms if total.signs[0] == "-" else [_element(total.parts[0]), *terms[1:]]


def _product(product: Product) -> Element:
    """Put under one bar all divisors that follow each other, and above it the factors before."""
    groups: list[tuple[list[Expression], list[Expression]]] = []
    for operator, factor in zip(product.operators, product.parts, strict=True):
        if not groups or (operator == "*" and groups[-1][1]):
            groups.append(([], []))
        groups[-1][operator == "/"].append(factor)
    rows: list[Element] = []
    for above, below in groups:
        rows += [["mo", "·"]] * (bool(rows) and (bool(below) or _begins_with_a_digit(above[0])))
        rows.append(["mfrac", _factors(above), _factors(below)] if below else _factors(above, True))
    return rows[0] if len(rows) == 1 else ["mrow", *rows]


def _factors(factors: list[Expression], is_beside_others: bool = False) -> Element:
    if len(factors) == 1 and not is_beside_others:
        return _bare(factors[0])
    row: Element = ["mrow"]
    for factor in factors:
        own = _fenced(_element(factor)) if isinstance(factor, Sum) else _element(factor)
        needs_a_dot = _begins_with_a_digit(factor) or own[0] == "mfrac"
        row += [["mo", "·"] if needs_a_dot else _THIN_SPACE, own] if row[1:] else [own]
    return row


def _begins_with_a_digit(factor: Expression) -> bool:
    return isinstance(factor.parts[0] if isinstance(factor, Power) else factor, Number)


def _number(text: str) -> Element:
    numerator, _, denominator = text.partition("/")
    return ["mfrac", ["mn", numerator], ["mn", denominator]] if denominator else ["mn", text]
