"""What the user can do on the page."""

from selenium.webdriver import ActionChains, Keys

from support import run, wait_for
from support.sim import sim, wait_for_model, wait_for_state

KEYED = sim("key.up = 1:1", "key.ok = 1:2", "led.alarm = 5:1")
HARD_TEXTS = [
    "it's", "'", '"; echo x #', "$HOME `id` $(id) !! *", "back\\slash\\", "@/dev/null", "-o x",
    '{"text": "no"}', "a&b=c+d%20", " 21°C ", "\u202e\x7f\u2028\t😀", "",
]


def actions(page):
    """The key log, oldest first and without the times."""
    return [line.split(" ", 1)[1] for line in reversed(page.texts(".key-log p"))]


def test_controls_act_on_their_own_display(page, visit):
    d = visit(sim(name="other"), KEYED)
    untouched = d.state("other")
    page.choose("front")
    page.find("[aria-label=front] .text").send_keys("12.34\n")
    page.find("[aria-label=front] .brightness").send_keys(Keys.HOME, Keys.RIGHT, Keys.RIGHT)
    page.find("[aria-label=front] .led-switches input").click()
    wait_for_model(d, "front", segments=[0x06, 0xDB, 0x4F, 0x66], brightness=2,
                   leds={"alarm": True})
    page.find("[aria-label=front] .power").click()
    wait_for_model(d, "front", on=False)
    wait_for_state(d, "other", on=True, screens=[], brightness=untouched["brightness"])


def test_screens_are_listed_and_removed(page, visit):
    d = visit(sim())
    d.do("text", text="A LONG TEXT THAT SCROLLS", speed=20, pause=0)
    d.do("notify", text="DOOR", ttl=600)
    page.wait_for_texts(".screens b", "main", "notify")
    page.wait_for_texts(".screens [aria-current=true] small", "notify · priority 50 · ttl 600 s")
    page.find("[aria-label='Remove notify']").click()
    page.wait_for_texts(".screens b", "main")
    assert d.state()["screen"] == "main"

    page.find("[aria-label='Remove main']").send_keys(Keys.SHIFT)
    before = page.lit()
    wait_for(lambda: page.lit() != before)
    assert page.driver.switch_to.active_element.accessible_name == "Remove main"


def test_a_refusal_is_shown_until_the_next_success(page, visit):
    page.expected_failures = ["status of 400"]
    d = visit(sim())
    page.submit("x" * 2000)
    message = d.call("text", text="x" * 2000)["error"]["message"]
    page.wait_for_texts(".refusal", f"Not done: {message}")
    page.submit("x")
    page.wait_for_texts(".refusal")


def test_the_curl_command_does_the_same_for_any_text(page, visit):
    d = visit(sim())

    def texts():
        return [screen.get("text") for screen in d.state()["screens"]]

    for text in HARD_TEXTS:
        page.submit(text)
        page.wait_for(texts, [text])
        d.do("clear")
        command = page.texts(".command pre")[0]
        assert command.isprintable()
        assert run("sh", "-c", command, env={"no_proxy": "*"}).returncode == 0
        assert texts() == [text]


def test_a_key_is_down_while_the_mouse_holds_it(page, visit):
    visit(KEYED)
    ActionChains(page.driver, duration=0).click_and_hold(page.find(".keypad button")).perform()
    wait_for(lambda: "ok hold" in actions(page))
    assert page.texts(".keypad .down") == ["ok"]
    ActionChains(page.driver, duration=0).move_to_element(page.find("h2:not(.message *)")) \
        .release().perform()
    wait_for(lambda: actions(page)[-1] == "ok release")
    assert [line.split()[2] for line in page.texts(".command pre")[0].splitlines()] == [
        """'{"key":"ok","down":true}'""", """'{"key":"ok","down":false}'"""]


def test_a_touch_is_one_press(page, visit):
    page.resize(390, 800, phone=True)
    d = visit(KEYED)
    box = page.each(".keypad button", "e.getBoundingClientRect().toJSON()")[0]
    for kind, points in ("touchStart", [{"x": box["x"] + 9, "y": box["y"] + 9}]), ("touchEnd", []):
        page.driver.execute_cdp_cmd("Input.dispatchTouchEvent",
                                    {"type": kind, "touchPoints": points})
    wait_for(lambda: "ok release" in actions(page))
    d.do("press", key="up")
    wait_for(lambda: "up release" in actions(page))
    assert actions(page).count("ok press") == 1


def test_leaving_the_page_lets_a_key_go(page, visit):
    d = visit(KEYED)
    events = d.subscribe(actions=["press", "release"])
    ActionChains(page.driver, duration=0).click_and_hold(page.find(".keypad button")).perform()
    assert events.recv()["action"] == "press"
    page.driver.get("about:blank")
    assert events.recv()["action"] == "release"
    ActionChains(page.driver).reset_actions()


def test_the_keyboard_alone_reaches_everything_by_name(page, visit):
    d = visit(KEYED, "start_text = HELO\n")
    tour = [
        ("Theme", ""), ("Brightness", Keys.HOME), ("Power", " "), ("ok", " "), ("up", ""),
        ("Text", ""), ("Text", "HI"), ("Show", Keys.ENTER), ("Screen", ""), ("Label", ""),
        ("Priority", ""), ("Remove after", ""), ("Copy the curl command", Keys.ENTER),
        ("Keep main", ""), ("Remove main", ""), ("alarm", ""), ("Key log", ""), ("OpenAPI", ""),
    ]
    for name, keys in tour:
        if name == "Keep main":
            page.wait_for_texts(".screens samp", "HI")
        ActionChains(page.driver).send_keys(Keys.TAB, keys).perform()
        assert page.driver.switch_to.active_element.accessible_name.strip() == name

    assert page.texts(".command button") == ["Copied"]
    page.find(".led-switches input").send_keys(" ")
    wait_for_state(d, on=False, text="HI", brightness=0, leds={"alarm": True})
    wait_for(lambda: "ok release" in actions(page))
    assert actions(page).count("ok press") == 1
