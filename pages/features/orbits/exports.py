"""The orbits as rows and as Python."""

from functools import partial

from ...engine.errors import InputError
from ...engine.page import P
from ...engine.view import View
from ...interfaces.exports import Batches, Rows, code_for_a_time, rows_of
from ...state.orbits.starts import DURATION, starts
from ...state.radii import radii_argument
from .job import advanced

_SEGMENTS_A_PART = 5


def batches(view: View[P]) -> Batches | None:
    """The job keeps only a picture, so each part integrates its stretch of the orbits again."""
    if not starts(view):
        raise InputError("There is no orbit to export. Click a map to release a particle.")
    if not (job := advanced(view)).finished:
        return None
    segments = [(key, k) for key, builder in job.items() for k in range(builder.segment_count)]

    def part(first: int) -> Rows:
        for key, number in segments[first : first + _SEGMENTS_A_PART]:
            table = job[key].segment(number).table()
            yield from ({"orbit": key[-1], **row} for row in rows_of(table))

    parts = [partial(part, first) for first in range(0, len(segments), _SEGMENTS_A_PART)]
    return Batches(sum(builder.sample_count for builder in job.values()), parts)


def code(view: View[P]) -> list[str]:
    rest, lines = f"{view[DURATION]!r}{radii_argument(view)}", []
    for key, start in starts(view).items():
        lines += [f"{key} = lc.orbit(model, {start!r}, {rest})", f"print({key})"]
        lines += code_for_a_time(view, "ends after", f"{key}.t[-1]")
    return lines
