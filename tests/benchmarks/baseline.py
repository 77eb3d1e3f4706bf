"""The page to beat: the classical problem as one would first write it in Dash.

A callback returns three whole figures, one with a 200 × 200 `go.Contour`. One request is kept in
flight, since otherwise nothing paints until the mouse stops.
"""

import numpy as np
import plotly.graph_objects as go
from dash import Dash, Input, Output, State, dcc, html

import libration_core as lc
from pages.hosts.command import run

app = Dash(__name__, update_title=None)
app.layout = html.Div(
    [
        html.Div(
            dcc.Slider(0.001, 0.5, 0.001, value=0.1, marks=None, id="mu", updatemode="drag"),
            id="slider",
            style={"width": 300},
        ),
        html.Div(
            [dcc.Graph(id=name, style={"width": 460}) for name in ("map", "diagram", "spectrum")],
            style={"display": "flex"},
        ),
        dcc.Store(id="asked"),
        dcc.Store(id="answered"),
        dcc.Store(id="done"),
    ]
)
app.clientside_callback(
    "(mu, answered, asked) => (asked == answered && mu != asked ? mu : dash_clientside.no_update)",
    Output("asked", "data"),
    Input("mu", "value"),
    Input("done", "data"),
    State("asked", "data"),
)
# A store that the callback set directly would close a cycle, which Dash refuses.
app.clientside_callback(
    "mu => { dash_clientside.set_props('done', {data: mu}); }",
    Input("answered", "data"),
    prevent_initial_call=True,
)

RATIOS = np.linspace(0.001, 0.5, 40)
BRANCHES = np.array(
    [[p.position[0] for p in lc.Photogravitational(mu).equilibria()] for mu in RATIOS]
)


@app.callback(
    [Output(name, "figure") for name in ("map", "diagram", "spectrum")],
    Output("answered", "data"),
    Input("asked", "data"),
    prevent_initial_call=True,
)
def figures(mu):
    model, axis = lc.Photogravitational(mu), np.linspace(-1.5, 1.5, 200)
    points = model.equilibria()
    x, y, _ = np.array([point.position for point in points]).T
    levels = np.minimum(model.jacobi(axis, axis[:, None], 0), 5)
    rates = np.concatenate([point.eigenvalues for point in points])
    return (
        go.Figure([go.Contour(x=axis, y=axis, z=levels), go.Scatter(x=x, y=y, mode="markers")]),
        go.Figure([go.Scatter(x=RATIOS, y=b) for b in BRANCHES.T] + [go.Scatter(x=[mu] * 5, y=x)]),
        go.Figure(go.Scatter(x=rates.real, y=rates.imag, mode="markers")),
        mu,
    )


if __name__ == "__main__":
    run(app)
