from playwright.sync_api import expect


def test_a_click_releases_a_particle_that_moves_unless_motion_is_reduced(tab):
    tab.open("photogravitational")
    tab.page.mouse.click(*tab.spot_on("map", 0.4, 0.3))
    expect(tab.page.locator("#orbit-list")).to_contain_text("drift")
    assert "orbit1" in tab.settle("orbits").keys
    moves = """async () => {
        const dot = document.querySelector('#map .dots span'), before = dot.style.translate;
        for (let k = 0; k < 6; k++) await new Promise(requestAnimationFrame);
        return dot.style.translate !== before;
    }"""
    tab.page.wait_for_selector("#map .dots span")
    assert tab.page.evaluate(moves)
    tab.page.emulate_media(reduced_motion="reduce")
    expect(tab.page.locator("#orbits [data-action=pause]")).to_have_attribute(
        "aria-pressed", "true"
    )
    assert not tab.page.evaluate(moves)


def test_sliders_play_and_work_by_keyboard(tab):
    tab.open("precessing")
    slider = tab.page.get_by_role("slider", name="Nutation angle ϑ")
    slider.press("End")
    expect(slider).to_have_attribute("aria-valuetext", "90°")
    play = tab.page.get_by_role("button", name="Play Nutation angle")
    play.press("Enter")
    tab.page.wait_for_function("parseFloat(new URLSearchParams(location.search).get('theta')) < 85")
    assert float(tab.box("theta").input_value().rstrip("°")) < 86  # the box keeps up
    play.press("Enter")
    assert tab.settle().keys["theta"] == tab.box("theta").input_value().replace("°", "deg")


def test_a_tour_moves_by_arrow_keys_while_presenting(tab):
    tab.page.goto(tab.address + "tours")
    tab.page.get_by_role("link", name="The gates").click()
    expect(tab.page.locator("#tour-title")).to_contain_text("Step 1 of 5")
    small = tab.plot("map", "plot.layout.font.size")
    tab.page.get_by_role("button", name="Present").click()
    tab.page.keyboard.press("ArrowRight")
    expect(tab.box("C")).to_have_value("3.18")
    assert tab.settle().plot("map", "plot.layout.font.size") > 1.3 * small
    tab.open("dumbbell?embed=1")
    expect(tab.page.locator("nav")).to_be_hidden()


def test_exports_are_light_even_in_the_dark(tab):
    tab.page.emulate_media(color_scheme="dark")
    tab.open("photogravitational").settle("diagram")
    assert tab.plot("map", "plot.layout.paper_bgcolor") == "#171e2b"
    tab.page.get_by_role("button", name="Export").click()

    def download(button):
        with tab.page.expect_download() as started:
            tab.page.get_by_role("button", name=button).click()
        return started.value.path().read_bytes()

    drawing = download("SVG").decode()
    assert all(part in drawing for part in ("μ = 0.01215059", ">L4<", "fill: rgb(255, 255, 255)"))
    assert download("PNG").startswith(b"\x89PNG")
    assert download("Equilibria as CSV").startswith(b"model,mu,beta,label")
    tab.page.get_by_role("button", name="Share").click()
    expect(tab.page.get_by_alt_text("QR code")).to_be_visible()
    expect(tab.page.locator("#share-notes")).to_contain_text("Others cannot open")


def test_touch_selects_a_point_and_moves_a_slider(browser, tab):
    with browser.new_context(
        has_touch=True, is_mobile=True, viewport={"width": 390, "height": 844}
    ) as phone:
        tab.page = phone.new_page()
        tab.open("photogravitational")
        tab.page.touchscreen.tap(*tab.spot_on("map", 0.488, 0.866))
        expect(tab.page.locator("#selection")).to_contain_text("L4")
        free = tab.spot_on("map", -0.5, -0.5)
        tab.page.touchscreen.tap(*free)
        expect(tab.page.get_by_role("tooltip")).to_contain_text("Tap again")
        assert "orbit1" not in tab.settle().keys
        tab.page.touchscreen.tap(*free)
        assert "orbit1" in tab.settle().keys
        tab.page.touchscreen.tap(*tab.spot("[data-param=beta] input[type=range]", 0.8))
        expect(tab.page.locator("#headline")).to_contain_text("1 equilibrium")
