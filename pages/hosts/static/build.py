"""Writing the whole app as a static site.

    index.html, ROUTE/index.html    the pages, which alone keep their names between releases
    release-HASH/                   scripts, styles, our Python files, and prepared replies
    runtime-HASH/                   Pyodide and the libraries
    licences/

A folder is named after its content, so a browser's cache can never mix two releases.
"""

import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from urllib.parse import quote

from ...routes import NOT_FOUND, ROUTES
from ...state.tours.files import lesson_files, shelf
from .. import assets
from . import prepared
from .archives import Files, digest, read_folder, within
from .documents import Site, documents
from .errors import BuildError
from .folder import own_files, replace_site
from .licences import licence_files
from .runtime import app_archive, runtime_files

_APP = "app.zip"


def write_site(folder: Path, workers: int) -> None:
    try:
        own_files(folder)  # to refuse a folder at once, and not after the work
        files = site_files(workers)
        replace_site(folder, files)
    except OSError as error:
        raise BuildError(
            f"The site cannot be written. {error.strerror}: {error.filename}"
        ) from None
    print(f"The site is in {folder}. Publish that folder on any web host, or look at it with:")
    print(f'    python -m http.server --bind 127.0.0.1 --directory "{folder}"')
    own = {path.name for path in lesson_files()}
    for tour in (tour for tour in shelf().tours.values() if tour.file in own):
        print(f"For the tour in {tour.file}, add ?tour={quote(tour.name)} to the site's address.")


def site_files(workers: int) -> Files:
    runtime, licences = runtime_files(), licence_files()
    styles = read_folder(assets.FOLDER, "*.css")
    own = styles | read_folder(assets.FOLDER, "*.svg") | within("scripts", assets.MODULES)
    own |= {assets.PLOTLY: assets.plotly_script(), _APP: app_archive()}
    replies = _prepared_replies(workers)
    names = {what: f"prepared/{what.route}-{k}.json" for k, what in enumerate(replies)}
    own |= {names[what]: data for what, data in replies.items()}

    release = digest(own)
    folder, runtime_folder = f"release-{release}", f"runtime-{digest(runtime)}"
    downloads = within(runtime_folder, runtime) | {f"{folder}/{_APP}": own[_APP]}
    sizes = {name: len(data) for name, data in downloads.items() if not name.endswith(".js")}
    sites = {
        route: Site(runtime_folder, f"{folder}/{_APP}", sizes, {})
        for route in (*ROUTES, NOT_FOUND.route)
    }
    for what, name in names.items():
        sites[what.route].prepared.update(dict.fromkeys(what.keys, f"{folder}/{name}"))
    return {
        **documents(release, folder, sites, sorted(styles)),
        **within(folder, own),
        **within(runtime_folder, runtime),
        **within("licences", licences),
        ".nojekyll": b"",  # so that GitHub Pages serves the files as they are
    }


def _prepared_replies(workers: int) -> dict[prepared.Wanted, bytes]:
    wanted = list(prepared.wanted())
    print(f"Drawing {len(wanted)} pictures in advance", flush=True)
    with ProcessPoolExecutor(workers, multiprocessing.get_context("spawn")) as pool:
        return dict(zip(wanted, pool.map(prepared.replies, wanted), strict=True))
