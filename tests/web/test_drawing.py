"""Drawing on digits and on a matrix. Bits 0 to 7 are a to g and the dot."""

from selenium.webdriver import ActionChains, Keys

from support.sim import sim, wait_for_model, wait_for_state

CLOCK = "[display front]\nbackend = sim\nboard = tm1637-clock\n"
MATRIX = sim("kind = matrix", "digits = 8", "rows = 8", chip="tm1640")


def spot(page, name):
    return page.find(f".sketch [aria-label='{name}']")


def click(page, *names):
    for name in names:
        ActionChains(page.driver, duration=0).click(spot(page, name)).perform()


def drag(page, start, end):
    ActionChains(page.driver, duration=0).click_and_hold(spot(page, start)) \
        .move_to_element(spot(page, end)).release().perform()


def test_clicks_change_what_was_shown(page, visit):
    d = visit(CLOCK)
    d.do("text", text="1")
    page.wait_for(page.lit, ["", "", "", "b c"])
    page.fill("Draw")
    click(page, "digit 1, a", "digit 1, g", "digit 4, b")
    wait_for_model(d, segments=[0x41, 0, 0, 0x04], colon=False)
    assert page.texts(".sketch-tools output") == ["0x41 0x00 0x00 0x04"]

    page.find(".sketch-tools button:nth-of-type(2)").click()
    wait_for_model(d, segments=[0x3E, 0x7F, 0x7F, 0x7B], colon=True)
    assert "warnings" not in d.state()
    page.find(".sketch-tools button").click()
    wait_for_model(d, segments=[0, 0, 0, 0], colon=False)


def test_half_of_a_fourteen_segment_bar_can_be_darkened(page, visit):
    d = visit(sim("kind = 14-segment", "digits = 2", chip="tm1624"))
    d.do("segments", segments=[0x40])
    page.wait_for(page.lit, ["g1 g2", ""])
    page.fill("Draw")
    click(page, "digit 1, g1", "digit 2, h", "digit 2, m")
    wait_for_model(d, segments=[0x0200, 0x4400])


def test_a_quick_drag_misses_no_pixel_and_its_start_decides(page, visit):
    d = visit(MATRIX)
    page.fill("Draw", screen="logo")
    drag(page, "column 1, row 2", "column 8, row 2")
    wait_for_model(d, segments=[2] * 8)
    drag(page, "column 3, row 2", "column 3, row 8")
    wait_for_model(d, segments=[2, 2, 0, 2, 2, 2, 2, 2])
    wait_for_state(d, screen="logo")
    assert '["........","##.#####","........"' in page.texts(".command pre")[0]


def test_a_finger_draws_and_does_not_scroll(page, visit):
    page.resize(390, 600, phone=True)
    d = visit(MATRIX)
    page.fill("Draw")
    page.driver.execute_script("scrollTo(0, 0)")
    boxes = page.each(".sketch .cell:first-child path", "e.getBoundingClientRect().toJSON()")
    points = [[{"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}]
              for box in boxes]
    for kind, at in ("touchStart", points[7]), ("touchMove", points[4]), \
            ("touchMove", points[1]), ("touchEnd", []):
        page.driver.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": kind, "touchPoints": at})
    wait_for_model(d, segments=[0xFE] + [0] * 7)
    assert page.driver.execute_script("return scrollY") == 0


def test_a_long_display_is_drawn_in_rows_on_a_phone(page, visit):
    page.resize(390, 800, phone=True)
    visit(sim("digits = 16", chip="tm1640"))
    page.fill("Draw")
    first, eighth, ninth = (spot(page, f"digit {n}, a").rect for n in (1, 8, 9))
    assert first["y"] == eighth["y"] < ninth["y"] and first["x"] == ninth["x"]


def test_the_drawing_follows_the_display_or_says_that_it_does_not(page, visit):
    def wait_for_easel(values, badge):
        page.wait_for(lambda: page.texts(".sketch-tools output")
                      + page.each(".easel", "e.dataset.badge"), [values, badge])

    d = visit(sim("digits = 1"))
    page.fill("Draw")
    d.do("text", text="1")
    wait_for_easel("0x06", "")
    click(page, "digit 1, g")
    wait_for_model(d, segments=[0x46])
    d.do("text", text="7")
    wait_for_easel("0x46", "Not on the display now")
    d.do("power", on=False)
    wait_for_easel("0x46", "Off")
    d.do("power", on=True)

    page.find(".sketch-tools button:last-of-type").click()
    wait_for_easel("0x07", "")
    assert d.state()["screens"][0]["op"] == "text"

    click(page, "digit 1, g")
    wait_for_model(d, segments=[0x47])
    page.run_job("Text", text="0", ttl="never")
    page.wait_for(page.lit, ["a b c d e f"])
    page.fill("Draw")
    wait_for_easel("0x3F", "")


def test_the_keyboard_draws(page, visit):
    d = visit(CLOCK)
    page.find(".tabs [value=Text]").send_keys(Keys.LEFT)
    ActionChains(page.driver).key_down(Keys.SHIFT).send_keys(Keys.TAB).key_up(Keys.SHIFT).perform()
    assert page.driver.switch_to.active_element.accessible_name == "digit 1, a"
    ActionChains(page.driver).send_keys(
        " ", Keys.DOWN, Keys.RIGHT, Keys.ENTER, Keys.RIGHT, " ", Keys.RIGHT, Keys.UP, " ", Keys.TAB,
    ).perform()
    wait_for_model(d, segments=[0x01, 0x02, 0x01, 0], colon=True)
    assert page.driver.switch_to.active_element.accessible_name == "Draw"
