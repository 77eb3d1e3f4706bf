"""A drag in Firefox, which Playwright cannot drive as Debian builds it."""

import pytest

from tests.servers import free_port, program


def drag_in_firefox(link, tmp_path):
    """Open a link to the light-pressure page, and drag β until only L2 is left."""
    path = program(["firefox-esr", "firefox"], "LIBRATION_FIREFOX")
    driver = pytest.importorskip("marionette_driver")  # which needs Python 3.12 or earlier
    quiet = {"network.dns.disabled": True}
    firefox = driver.marionette.Marionette(
        bin=path,
        port=free_port(),
        headless=True,
        prefs=quiet,
        workspace=str(tmp_path),
        gecko_log=str(tmp_path / "log"),
    )
    try:
        firefox.start_session()
        firefox.set_window_rect(width=1366, height=850)

        def wait_for(*conditions):
            script = "const find = (s) => document.querySelector(s); return " + "&&".join(
                conditions
            )
            driver.Wait(firefox, timeout=120).until(lambda _: firefox.execute_script(script))

        firefox.navigate(link)
        wait_for("!!find('#map .nsewdrag')", "!!find('#diagram .nsewdrag')")
        slider = firefox.find_element("css selector", "[data-param=beta] input[type=range]")
        hand = firefox.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})
        hand.pointer_move(-60, 0, origin=slider).pointer_down()
        hand.pointer_move(90, 0, duration=600, origin=slider).pointer_up().perform()
        wait_for(
            "find('#equilibria tbody').children.length === 1",
            "document.body.dataset.frames === 'idle'",
            "!/L4/.test(find('#map').textContent)",
            "/gradient/.test(getComputedStyle(find('.scale > :last-child')).backgroundImage)",
        )
        assert firefox.find_element("css selector", "[role=alert]").text == ""
    finally:
        firefox.cleanup()
