"""What the page draws."""

from support import wait_for
from support.sim import sim

MARKUP = "<img src=x onerror=alert(1)><b>&amp;"


def test_digits_dots_colon_and_leds(page, visit):
    d = visit(sim("colon = 5:1", "led.alarm = 5:2", "led.wifi = 5:3"))
    d.do("text", text="1.2:47")
    page.wait_for(page.lit, ["b c dot", "a b d e g", "b c f g", "a b c"])
    assert len(page.texts(".colon .lit")) == 1
    assert page.find(".panel").accessible_name == "Shows 1.2:47"

    d.do("led", name="wifi")
    d.do("text", text="1")
    page.wait_for(page.lit, ["", "", "", "b c"])
    assert page.texts(".led.lit") == ["wifi"] and page.texts(".colon .lit") == []
    assert page.each(".led-switches input", "e.checked") == [False, True]


def test_fourteen_segments_and_a_matrix(page, visit):
    d = visit(sim("kind = 14-segment", "digits = 3", chip="tm1624"),
              sim("kind = matrix", "digits = 3", "rows = 8", name="sign", chip="tm1640"))
    d.do("segments", segments=[0x0040, 0x0D00, 0xF200])
    d.do("pixels", display="sign", pixels=["#..", "#.#"])
    page.wait_for(page.lit, ["g1 g2", "g1 h j", "g2 k l m n"])
    page.choose("sign")
    page.wait_for(lambda: page.lit("sign"), ["row 1 row 2", "", "row 2"])


def test_only_wired_dots_are_drawn(page, visit):
    def dots():
        return page.each(".display .unlit .cell", "e.querySelectorAll('[data-name=dot]').length")

    d = visit("[display front]\nbackend = sim\nboard = tm1637-clock\n")
    assert dots() == [0, 0, 0, 0] and len(page.texts(".unlit .colon")) == 1
    d.reload(sim("colon = 2:8", chip="tm1637"))
    page.wait_for(dots, [1, 0, 1, 1])


def test_brightness_and_off(page, visit):
    d = visit(sim("digits = 1", "start_text = 1", "brightness = 7"))

    def opacity():
        return page.each(".face", "Number(getComputedStyle(e).opacity)")[0]

    page.wait_for(opacity, 1)
    d.do("brightness", brightness=0)
    wait_for(lambda: 0.2 < opacity() < 0.6)
    assert page.lit() == ["b c"]
    d.do("power", on=False)
    page.wait_for(page.lit, [""])
    assert page.find(".panel").accessible_name == "Off"


def test_a_real_display_is_drawn_and_its_keys_cannot_be_pressed(gpio, page, wired):
    d, _ = wired("tm1623c")
    page.open(d.url)
    d.do("text", text="17")
    page.wait_for(page.lit, ["", "", "b c", "a b c"])
    assert page.texts(".keypad button") == [] and "Key log" in page.texts("h3")


def test_an_offline_display_shows_its_fault(gpio, page, start):
    d = start("[display front]\nchip = tm1640\nclk = NOWHERE\ndin = GPIO27", gpio=gpio)
    page.open(d.url)
    fault = wait_for(lambda: "NOWHERE" in d.state()["fault"] and d.state()["fault"])
    page.wait_for_texts(".fault", f"Offline: {fault}")
    assert page.find(".panel").accessible_name == "Offline"


def test_warnings_come_and_go(page, visit):
    d = visit(sim())
    page.wait_for_texts(".warnings", *d.do("text", text="1☃")["warnings"])
    d.do("text", text="1")
    page.wait_for_texts(".warnings")


def test_markup_stays_text(page, visit):
    d = visit(sim())
    page.submit(MARKUP)
    page.wait_for_texts(".screens samp", MARKUP)
    assert d.state()["screens"][0]["text"] == MARKUP
    assert MARKUP in page.texts(".command pre")[0]
    assert page.driver.find_elements("css selector", "main img, samp *, pre *") == []


def test_a_phone_needs_no_sideways_scrolling(page, visit):
    page.resize(320, 640, phone=True)
    visit(sim("digits = 16", chip="tm1640"), sim(name="x" * 30),
          "[display kitchen]\nbackend = sim\nboard = led-and-key\n")
    page.submit("8" * 200)
    page.wait_for_texts(".screens samp", "8" * 200)
    for display in "x" * 30, "kitchen", "front":
        page.choose(display)
        for job in "Countdown", "Draw":
            page.fill(job)
            assert page.each("html", "e.scrollWidth") == [320]


def test_the_dots_of_an_upside_down_panel_are_at_the_top(page, visit):
    def dot_is_high():
        dot, g = (page.each(f".display .unlit [data-name={name}]", "e.getBoundingClientRect().y")
                  for name in ("dot", "g"))
        return dot[0] < g[0] if dot and g else None

    d = visit(sim())
    page.wait_for(dot_is_high, False)
    d.reload(sim("rotate = 180"))
    page.wait_for(dot_is_high, True)
