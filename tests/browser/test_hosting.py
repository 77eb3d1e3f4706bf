import sys

from playwright.sync_api import expect

from tests.servers import running
from tests.support import ROOT

# Strips the prefix before the app sees a request, as a reverse proxy does.
BEHIND_A_PROXY = """
import app
from werkzeug.exceptions import NotFound
inner = app.server.wsgi_app
def proxy(environ, respond):
    if not environ["PATH_INFO"].startswith("/course/orbits/"):
        return NotFound()(environ, respond)
    path = environ["PATH_INFO"].removeprefix("/course/orbits")
    return inner(environ | {"PATH_INFO": path}, respond)
app.server.wsgi_app = proxy
app.main()
"""


def test_under_a_path_prefix(tab):
    refused = []
    tab.page.on(
        "response", lambda response: response.status >= 400 and refused.append(response.url)
    )
    command = (sys.executable, "-c", BEHIND_A_PROXY)
    with running(command, cwd=ROOT, DASH_REQUESTS_PATHNAME_PREFIX="/course/orbits/") as tab.address:
        tab.open("").type("nu", "2")
        assert tab.page.url == tab.address + "precessing?omega=2&theta=50deg&nu=2"
        tab.go_to("Lagrange points", "Kite")
        expect(tab.rows).to_have_count(11)
    assert refused == []


def test_the_last_value_wins_when_every_reply_is_late(tab):
    tab.page.add_init_script(
        """const prompt = fetch;
        window.fetch = async (...request) => {
            const response = await prompt(...request);
            await new Promise((resolve) => setTimeout(resolve, 200));
            return response;
        };"""
    )
    tab.open("photogravitational").drag("beta", [0.1, 0.9, 0.2, 0.5, 1.05])
    assert (tab.keys["beta"], tab.box("beta").input_value(), tab.rows.count()) == ("20", "20", 1)
    assert tab.plot("map", "plot.data.find(trace => trace.name === 'equilibria').customdata") == [
        "L2"
    ]
    assert tab.page.locator("#map .scatterlayer .trace").count() > 0
