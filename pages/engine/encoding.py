"""Replies as JSON, with NumPy's arrays as Plotly's typed arrays."""

from binascii import b2a_base64
from typing import Any

import msgspec
import numpy as np

from libration_core.figures.drawing.traces import Exact

_SINGLE_PRECISION = 1e-3  # float32 resolves a pixel of a span this small, relative to its values


def _encodable(value: Any) -> object:
    if not isinstance(value, np.ndarray):
        return np.generic.item(value)
    if not (is_fine := isinstance(value, Exact)):
        low, high = np.fmin.reduce(value, initial=np.inf), np.fmax.reduce(value, initial=-np.inf)
        is_fine = 0 <= float(high) - float(low) < _SINGLE_PRECISION * abs(float(high))
    kind = "f8" if is_fine else "f4"
    data = np.ascontiguousarray(value, dtype=f"<{kind}")
    return {"dtype": kind, "bdata": b2a_base64(data.data, newline=False).decode()}


encode = msgspec.json.Encoder(enc_hook=_encodable).encode
