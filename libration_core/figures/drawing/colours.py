"""Colours on paper, and sequential scales for regions. All of them suit colour-blind eyes."""

import numpy as np

ON_PAPER = {
    "paper": "#ffffff",
    "ink": "#1b2433",
    "muted": "#566178",
    "accent": "#2456c4",
    "band": "rgba(52, 114, 200, 0.11)",
    "separatrix": "rgba(40, 55, 85, 0.7)",
    "hatch": "rgba(60, 72, 96, 0.55)",
    "out-of-reach": "rgba(255, 255, 255, 0.3)",
    "growing": "rgba(213, 94, 0, 0.08)",
    "light": "#e69f00",
    "rock": "#aab3c5",
    "inside": "#e8c98f",
    "solid": "#6f7b96",
    "family-0": "#d55e00",
    "family-1": "#008a65",
    "family-2": "#8a3fb8",
    "family-3": "#b58500",
    "family-4": "#1b2433",
    "periodic": "#a3129b",
    "unstable-tube": "#d12f1f",
    "stable-tube": "#00803c",
    "orbit1": "#c2185b",
    "orbit2": "#00697f",
    "orbit3": "#6b4e16",
    "orbit4": "#3d2fc4",
    "orbit5": "#4a6b00",
}
"""The values of the CSS variables in the light theme. A test holds them to `theme.css`."""
ON_DARK_PAPER = {
    "muted": "#a9b4c8",
    "accent": "#8ab4ff",
    "separatrix": "rgba(205, 218, 242, 0.6)",
    "hatch": "rgba(190, 202, 225, 0.5)",
    "out-of-reach": "rgba(14, 19, 28, 0.3)",
    "growing": "rgba(255, 140, 66, 0.1)",
    "rock": "#56627c",
    "inside": "#6e5320",
    "family-0": "#ff8c42",
    "family-1": "#35d0a0",
    "family-2": "#d49bff",
    "family-3": "#f0d442",
    "family-4": "#e8edf6",
    "periodic": "#ffa3f5",
    "unstable-tube": "#ff8070",
    "stable-tube": "#5fe093",
    "orbit1": "#ff7eb3",
    "orbit2": "#5fe0f5",
    "orbit3": "#e0c08a",
    "orbit4": "#b0a8ff",
    "orbit5": "#b8e05a",
}
"""Those that differ in the dark theme."""
# Even stops of "dense" (Thyng et al. 2016), and of viridis (van der Walt and Smith 2015) reversed.
_DENSE = "e6f0f0 bfdde5 9cc9e2 81b4e3 739ae4 757fdd 7864ca 774aaf 71328d 641f68 501442 360e24"
_VIRIDIS = "fde725 b5de2b 6ece58 35b779 1f9e89 26828e 31688e 3e4989 482878 440154"
_FEW = 6  # more colours than this need more hues
_OPACITY = 0.45  # so that the lines stand out in either theme


def colours_for(count: int) -> list[str]:
    """Return a scale of so many colours, in which more is darker."""
    scale, low, high = (_DENSE, 0.06, 0.75) if count <= _FEW else (_VIRIDIS, 0, 1)
    stops = np.reshape(list(bytes.fromhex(scale)), (-1, 3))
    depths = np.linspace(low, high, max(count, 3))[:count]
    channels = [np.interp(depths, np.linspace(0, 1, len(stops)), channel) for channel in stops.T]
    return [f"rgba({r:.0f}, {g:.0f}, {b:.0f}, {_OPACITY})" for r, g, b in np.transpose(channels)]


def band_colours(count: int) -> list[str]:
    """Return the colour of the paper under none of a map's bands, under one, and so on."""
    hue, _, opacity = ON_PAPER["band"].removesuffix(")").rpartition(", ")
    return [f"{hue}, {1 - (1 - float(opacity)) ** depth:.3f})" for depth in range(count + 1)]
