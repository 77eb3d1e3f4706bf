"""A parser by recursive descent. It refuses what people mean in more than one way."""

from ..text import quoted
from .errors import FormulaError
from .spellings import FUNCTIONS, NOT_SMOOTH
from .syntax import Bracket, Call, Expression, Name, Number, Power, Product, Statement, Sum
from .tokens import CLOSING, OPENING, Token, tokens_of

MAX_STATEMENTS, MAX_DEPTH = 60, 40
_QUOTED = 24  # characters; a longer part is not repeated in advice


def parse(text: str) -> list[Statement]:
    return _Parser(text).statements()


class _Parser:
    def __init__(self, text: str):
        self._text, self._tokens, self._at, self._depth = text, tokens_of(text), 0, 0

    def statements(self) -> list[Statement]:
        found: list[Statement] = []
        while not self._is_at_end():
            if self._takes(";"):
                continue
            if len(found) == MAX_STATEMENTS:
                raise self._error(f"A formula may have at most {MAX_STATEMENTS} statements.")
            found.append(self._statement())
            if not (self._sees(";") or self._is_at_end()):
                raise self._unexpected()
        return found

    def _statement(self) -> Statement:
        first = self._take()
        if first.kind == "name" and self._sees(*OPENING) and first.text == "Omega":
            arguments = [self._written(part) for part in self._bracketed()]
            if arguments not in (["x"], ["x", "y"], ["x", "y", "z"]):
                raise self._error("Write Omega(x, y, z) =, or just Omega =.", first)
        if not (first.kind == "name" and self._takes("=")):
            advice = "Each line is name = expression, such as Omega = x^2/2 + y^2."
            raise self._error(f"This is no definition. {advice}", first)
        value, ends = self._sum(), list[Expression]()
        if self._next.text == "in":
            keyword = self._take()
            if len(ends := self._bracketed() if self._sees(*OPENING) else []) != 2:
                raise self._error("A range has two ends, as in mu = 0.1 in [0, 0.5].", keyword)
        name = Name(first.start, first.end, (), first.text)
        return Statement(name, value, tuple(ends), self._last.end)

    def _sum(self) -> Expression:
        start, signs, terms = self._next.start, "", list[Expression]()
        while not terms or self._sees("+", "-"):
            signs += self._sign()
            terms.append(self._product())
        return terms[0] if signs == "+" else Sum(start, self._last.end, tuple(terms), signs)

    def _product(self) -> Expression:
        operators, factors = "*", [self._power()]
        while True:
            if self._sees("*", "/"):
                operators += self._take().text
                start, sign = self._next.start, self._sign()
                factors.append(_signed(start, sign, self._power()))
            elif self._sees_a_factor():
                factors.append(self._unwritten_product(factors, operators))
                operators += "*"
            elif len(factors) == 1:
                return factors[0]
            else:
                return Product(factors[0].start, self._last.end, tuple(factors), operators)

    def _unwritten_product(self, before: list[Expression], operators: str) -> Expression:
        """Read a factor that follows the last with no sign between them."""
        is_number, factor = self._next.kind == "number", self._power()
        left, right = self._written(before[-1]), self._written(factor)
        if is_number:
            fault = f"A number cannot follow a factor. Write {left}*{right} or {left}^{right}."
            raise self._error(fault, factor)
        if operators[-1] == "/":
            top = self._written(before[-2])
            ways = f"{top}/({left}*{right}) or ({top}/{left})*{right}"
            fault = f"A product after a quotient is ambiguous. Write {ways}."
            raise FormulaError(self._text, before[-1].start, factor.end, fault)
        return factor

    def _power(self) -> Expression:
        base = self._atom()
        if not self._takes("^"):
            return base
        start, sign = self._next.start, self._sign()
        exponent = _signed(start, sign, self._atom())
        if self._sees("^"):
            raise self._error("A power of a power is ambiguous. Write (a^b)^c or a^(b^c).")
        return Power(base.start, self._last.end, (base, exponent))

    def _atom(self) -> Expression:
        token = self._next
        if self._sees(*OPENING):
            return Bracket(token.start, *self._one_in_brackets())
        if not self._sees_a_factor():
            raise self._unexpected()
        self._take()
        if token.kind == "number":
            return Number(token.start, token.end, (), token.text)
        if token.text == "\\frac":
            return self._fraction(token)
        if function := FUNCTIONS.get(token.text.lower()):
            return self._call(token, function)
        is_attached = self._sees(*OPENING) and self._is_attached(token)
        if token.text.lower() in NOT_SMOOTH and self._sees(*OPENING):
            fault = f"{token.text} is not smooth, so it is not allowed. For |x|, try sqrt(x^2+b^2)."
            raise self._error(fault, token)
        if is_attached and self._sees("["):
            fault = f"{quoted(token.text)} is no function. For a product, write {token.text}*[…]."
            raise self._error(fault, token)
        return Name(token.start, token.end, (), token.text, is_attached)

    def _fraction(self, command: Token) -> Expression:
        parts = list[Expression]()
        while len(parts) < 2:
            if not self._sees("{"):
                raise self._error("Write a fraction as \\frac{a}{b}.", command)
            parts += self._one_in_brackets()[1]
        quotient = Product(command.start, self._last.end, tuple(parts), "*/")
        return Bracket(quotient.start, quotient.end, (quotient,))

    def _call(self, name: Token, function: str) -> Call:
        if self._sees("^"):
            raise self._error(f"Write the power after the bracket, as in {function}(x)^2.", name)
        if not self._sees(*OPENING):
            raise self._error(f"{function} needs brackets, as in {function}(x).", name)
        is_square, arguments = self._sees("["), self._bracketed()
        if is_square and self._text[name.start] == "\\" and self._sees("{"):
            raise self._error("Write any other root as a power, such as x^(1/3).", name)
        if function == "dist" and len(arguments) not in (2, 3):
            raise self._error("dist takes a place, as in dist(a, b) or dist(a, b, c).", name)
        if function != "dist" and len(arguments) != 1:
            raise self._error(f"{function} takes one argument, as in {function}(x).", name)
        return Call(name.start, self._last.end, tuple(arguments), function)

    def _one_in_brackets(self) -> tuple[int, tuple[Expression]]:
        """Return where the brackets end, and what they hold."""
        first, *more = self._bracketed()
        if more:
            fault = "A comma has no meaning here. Write decimals with a point, as in 0.5."
            raise FormulaError(self._text, first.end, more[0].start, fault)
        return self._last.end, (first,)

    def _bracketed(self) -> list[Expression]:
        """Read expressions with commas between them, in a pair of brackets."""
        if self._depth == MAX_DEPTH:
            raise self._error(f"Brackets may be at most {MAX_DEPTH} deep.")
        opening, self._depth = self._take(), self._depth + 1
        parts, closing = [self._sum()], CLOSING[OPENING.index(opening.text)]
        while self._takes(","):
            parts.append(self._sum())
        if self._sees(";") or self._is_at_end():
            raise self._error(f"This {opening.text} is not closed. Add a {closing}.", opening)
        if self._sees(*CLOSING) and not self._sees(closing):
            raise self._error(f"The {opening.text} before must be closed by a {closing}.")
        if not self._takes(closing):
            raise self._unexpected()
        self._depth -= 1
        return parts

    def _sign(self) -> str:
        """Read any run of + and -, and return the one that it amounts to."""
        is_negative = False
        while self._sees("+", "-"):
            is_negative ^= self._take().text == "-"
        return "-" if is_negative else "+"

    @property
    def _next(self) -> Token:
        return self._tokens[self._at]

    @property
    def _last(self) -> Token:
        return self._tokens[self._at - 1]

    def _take(self) -> Token:
        self._at += 1
        return self._last

    def _is_at_end(self) -> bool:
        return self._next.kind == "end"

    def _sees(self, *signs: str) -> bool:
        return self._next.kind == "sign" and self._next.text in signs

    def _takes(self, sign: str) -> bool:
        return self._sees(sign) and bool(self._take())

    def _sees_a_factor(self) -> bool:
        is_word = self._next.kind in ("number", "name") and self._next.text != "in"
        return is_word or self._sees(*OPENING, "\\frac")

    def _is_attached(self, name: Token) -> bool:
        return not any(map(str.isspace, self._text[name.end : self._next.start]))

    def _written(self, part: Expression) -> str:
        written = self._text[part.start : part.end]
        return written if len(written) <= _QUOTED else "(…)"

    def _unexpected(self) -> FormulaError:
        token, last = self._next, self._last
        if token.kind == "end" or self._sees(";"):
            return self._error(f"A number or a name must follow this {last.text}.", last)
        if self._sees(*CLOSING) and not self._depth:
            return self._error(f"This {token.text} closes no bracket.")
        if self._sees(","):
            return self._error("A comma has no meaning here. Write 0.5, and ; between statements.")
        if self._sees("="):
            return self._error("A statement has one =. Begin the next on a new line.")
        return self._error(f"{quoted(token.text)} cannot follow {quoted(last.text)}.")

    def _error(self, fault: str, part: Token | Expression | None = None) -> FormulaError:
        part = part or self._next
        return FormulaError(self._text, part.start, part.end, fault)


def _signed(start: int, sign: str, part: Expression) -> Expression:
    return part if sign == "+" else Sum(start, part.end, (part,), sign)
