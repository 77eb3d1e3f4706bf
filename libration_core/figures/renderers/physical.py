"""Drawing a picture in kilometres and hours or days."""

from dataclasses import replace

from ...arrays import floats
from ...in_units import InUnits
from ...units import Units
from ..drawing.arrows import opposite
from ..drawing.traces import Trace
from .picture import Picture, ValueAxis


def converted(picture: Picture, units: InUnits) -> Picture:
    conversions = [_conversion(axis, units) for axis in picture.axes]
    factors = {name: factor for name, (_, factor) in zip("xyz", conversions, strict=False)}
    return replace(
        picture,
        axes=[_scaled(axis, *own) for axis, own in zip(picture.axes, conversions, strict=True)],
        layers={k: [_moved(t, factors) for t in layer] for k, layer in picture.layers.items()},
        context=[_moved(trace, factors) for trace in picture.context],
    )


def _conversion(axis: ValueAxis, units: InUnits) -> tuple[str, float]:
    """Return the unit of an axis, and the size of the model's unit in it."""
    symbol, time = units.time
    known = {
        "length": ("km", units.km),
        "speed": ("km/s", Units(units.km, units.hours or 24 * time).speed),
        "time": (symbol, time),
        "rate": (f"rad/{symbol}", 1 / time),
    }
    return known.get(axis.measures, ("", 1))


def _scaled(axis: ValueAxis, unit: str, factor: float) -> ValueAxis:
    low, high = sorted((factor * axis.low, factor * axis.high))
    title = f"{axis.title}, {unit}" if unit else axis.title
    scale = axis.scale
    if scale.kind == "soft":
        scale = replace(scale, knee=abs(factor) * scale.knee)
    return replace(axis, title=title, scale=scale, low=low, high=high)


def _moved(trace: Trace, factors: dict[str, float]) -> Trace:
    moved = trace | {name: k * floats(trace[name]) for name, k in factors.items() if name in trace}
    if max(factors.values()) < 0 and isinstance(
        symbols := trace.get("marker", {}).get("symbol"), list
    ):
        moved["marker"] = trace["marker"] | {"symbol": list(map(opposite, symbols))}
    return moved
