"""The HTML files of a site. All addresses in them are relative, so any path can serve them."""

from typing import NamedTuple

from htpy import body, div, h1, head, html, link, meta, p, progress, script, title
from markupsafe import Markup

from ...engine.host import Host
from ...routes import NOT_FOUND, ROUTES, page_at
from .. import assets
from ..document import Addresses, document
from ..navigation import NAME
from .archives import Files
from .folder import MANIFEST

_METAS = meta(charset="utf-8"), meta(name="viewport", content="width=device-width, initial-scale=1")
# Some hosts serve a folder's page without first adding a slash to its address.
_ADD_THE_SLASH = """if (!/\\/(index\\.html)?$/.test(location.pathname))
  history.replaceState(null, "", location.pathname + "/" + location.search + location.hash);"""
# A host serves 404.html at any depth, so it has to look for the site's own folder.
_FIND_THE_SITE = f"""(async () => {{
  for (let folder = new URL(".", location.href); ; folder = new URL("..", folder)) {{
    const manifest = await fetch(folder + "{MANIFEST}");
    if (manifest.ok) return location.replace(folder + "{NOT_FOUND.route}/");
    if (folder.pathname === "/") return;
  }}
}})();"""


class Site(NamedTuple):
    """What `assets/hosts/static.js` is told. Its paths start from the site's folder."""

    runtime: str
    """The folder of Pyodide and the libraries."""
    app: str
    """The archive of our Python files."""
    sizes: dict[str, int]
    """The bytes of each file that the worker downloads."""
    prepared: dict[str, str]
    """The file of the replies for each of this page's links that has some."""


def documents(release: str, folder: str, sites: dict[str, Site], styles: list[str]) -> Files:
    """Return every page. `folder` holds the release's files, and `sites` goes by route."""
    texts = {f"{NOT_FOUND.route}.html": _signpost()}
    for route in ("", *ROUTES, NOT_FOUND.route):
        page, host = (
            page_at(route),
            Host(release=release, prefix="../" if route else "./", is_static=True),
        )
        base = f"{host.prefix}{folder}"
        addresses = Addresses(f"{base}/icon.svg", f"{base}/scripts", f"{base}/{assets.PLOTLY}")
        sheets = [link(rel="stylesheet", href=f"{base}/{name}") for name in styles]
        loading = div("#loading.card", role="status", hidden=True)[
            div, progress(aria_label="Loading the solver")
        ]
        ends = (_METAS, script[Markup(_ADD_THE_SLASH)], sheets), loading
        opening = {"site": sites[page.route]._asdict()}
        texts[f"{route}/index.html".lstrip("/")] = document(page, host, addresses, opening, ends)
    return {name: text.encode() for name, text in texts.items()}


def _signpost() -> str:
    top = head[_METAS, title[f"{NOT_FOUND.title} · {NAME}"], script[Markup(_FIND_THE_SITE)]]
    return str(html(lang="en")[top, body[h1[NOT_FOUND.title], p["There is no page here."]]])
