"""Sequential colour scales for regions, which suit colour-blind eyes. More is darker."""

import numpy as np

# Even stops of "dense" (Thyng et al. 2016), and of viridis (van der Walt and Smith 2015) reversed.
_DENSE = "e6f0f0 bfdde5 9cc9e2 81b4e3 739ae4 757fdd 7864ca 774aaf 71328d 641f68 501442 360e24"
_VIRIDIS = "fde725 b5de2b 6ece58 35b779 1f9e89 26828e 31688e 3e4989 482878 440154"
_FEW = 6  # more colours than this need more hues
_OPACITY = 0.45  # so that the lines stand out in either theme


def colours_for(count: int) -> list[str]:
    scale, low, high = (_DENSE, 0.06, 0.75) if count <= _FEW else (_VIRIDIS, 0, 1)
    stops = np.reshape(list(bytes.fromhex(scale)), (-1, 3))
    depths = np.linspace(low, high, max(count, 3))[:count]
    channels = [np.interp(depths, np.linspace(0, 1, len(stops)), channel) for channel in stops.T]
    return [f"rgba({r:.0f}, {g:.0f}, {b:.0f}, {_OPACITY})" for r, g, b in np.transpose(channels)]
