import pytest
from playwright.sync_api import sync_playwright

from tests.browser.support import CHROMIUM, PATIENCE, PHONE, QUIET, Tab
from tests.servers import program, running

# Tabs share a process, and so its compiled scripts. With a debugger attached, V8 would also parse
# Plotly again for the positions in its source. Together these cost over half of a page's load.
COMPILE_ONCE = [
    "--process-per-site",
    "--js-flags=--no-enable-lazy-source-positions --no-flush-bytecode",
]


@pytest.fixture(scope="session")
def browser():
    # The same engine, without the hidden windows that take a quarter of the time.
    path = program(["chromium-headless-shell", *CHROMIUM], "LIBRATION_BROWSER")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=[*QUIET, *COMPILE_ONCE])


@pytest.fixture(scope="session")
def address(browser):
    with running(workers=2) as address:
        yield address


@pytest.fixture(scope="session")
def context(browser):
    """Shared, so that the browser compiles the scripts once."""
    context = browser.new_context(permissions=["clipboard-read", "clipboard-write"])
    context.set_default_timeout(PATIENCE)
    # An empty first tab on the servers' host keeps their process alive from test to test.
    first = context.new_page()
    first.route("**/*", lambda route: route.fulfill(content_type="text/html", body=""))
    first.goto("http://127.0.0.1/")
    return context


@pytest.fixture
def new_tab(context, address):
    errors = []

    def new_tab(width=1440, height=900):
        page = context.new_page()
        page.set_viewport_size({"width": width, "height": height})
        page.on("pageerror", lambda error: errors.append(error.stack))
        return Tab(page, address)

    yield new_tab
    for page in context.pages[1:]:
        page.close()
    assert errors == []


@pytest.fixture
def tab(new_tab):
    return new_tab()


@pytest.fixture
def phone(browser, address):
    size = dict(zip(("width", "height"), PHONE, strict=True))
    with browser.new_context(has_touch=True, is_mobile=True, viewport=size) as context:
        yield Tab(context.new_page(), address)
