"""Starting screens, and what the page says of them."""

import pytest
from selenium.webdriver import Keys

from support import run, wait_for
from support.sim import sim, wait_for_state


def request_of(d, screen):
    return d.call("describe", screen=screen).get("request")


def test_each_job_writes_its_named_screen_as_its_curl_command_does(page, visit):
    d = visit(sim("digits = 8", chip="tm1638"))
    for job, fields, op, args in [
        ("Text", {"text": " HI", "label": "A", "priority": "7", "ttl": "10m"}, "text",
         {"text": " HI", "label": "A", "priority": 7, "ttl": 600}),
        ("Number", {"value": "21,5", "unit": "°C", "decimals": "0"}, "number",
         {"value": 21.5, "unit": "°C", "decimals": 0, "priority": 0}),
        ("Clock", {"format": "%H:%M:%S"}, "clock", {"format": "%H:%M:%S", "ttl": 0}),
        ("Countdown", {"seconds": "1h30"}, "countdown", {"seconds": 5400}),
        ("Alert", {"text": "door", "ttl": "600"}, "notify", {"text": "door", "priority": 50}),
    ]:
        page.run_job(job, screen=f"my-{op} ", **fields)
        request = wait_for(lambda: request_of(d, f"my-{op}"))
        assert request["op"] == op and args.items() <= request["args"].items()
        d.do("clear")
        run("sh", "-c", page.texts(".command pre")[0], env={"no_proxy": "*"})
        assert request_of(d, f"my-{op}") == request


@pytest.mark.parametrize("digits, count", [(4, 4), (6, 5)])
def test_each_suggested_clock_format_fits(page, visit, digits, count):
    d = visit(sim(f"digits = {digits}", chip="tm1638"))
    page.fill("Clock")
    formats = page.driver.execute_script(
        "return [...arguments[0].list.options].map((option) => option.value)",
        page.find("[name=format]"))
    assert len(formats) == count
    for format in formats:
        d.do("clock", format=format)


def test_switches_and_a_date_become_arguments(page, start):
    d = start(sim(), env={"TZ": "UTC"})
    page.open(d.url)
    page.fill("Clock", screen="time")
    page.find("[name=tick]").send_keys(" ", Keys.ENTER)
    assert wait_for(lambda: request_of(d, "time"))["args"]["tick"] is False

    page.fill("Countdown")
    page.driver.execute_script("arguments[0].value = '2100-01-01T00:00';"
                               "arguments[0].dispatchEvent(new Event('input'))",
                               page.find("[name=until]"))
    page.run_job("Countdown")
    assert wait_for(lambda: request_of(d, "main"))["args"]["until"] == 4102444800


def test_a_write_that_cannot_be_seen_says_why(page, visit):
    d = visit(sim())
    d.do("text", screen="alarm", text="FIRE", priority=60)
    page.run_job("Text", text="HI")
    page.wait_for_texts(".hint", "Screen alarm covers main. "
                        "To see main, give it priority 60 or more, or remove alarm.")
    page.wait_for_texts(".screens small", "text · priority 60", "text · covered by alarm")
    page.run_job("Alert", text="door", ttl="600")
    wait_for(lambda: "Screen alarm covers notify." in "".join(page.texts(".hint")))

    page.find("[aria-label='Remove alarm']").click()
    page.wait_for_texts(".hint")
    d.do("power", on=False)
    page.wait_for_texts(".hint", "The display is off, so notify is not seen.")


def test_sources_tell_what_they_read_or_why_they_fail(page, visit, tmp_path):
    value = tmp_path / "<b>"
    source = f"source = file {value}\nevery = 0.05\n"
    d = visit(sim("led.hot = 5:1", "led.free = 5:2"), sim(name="other"),
              f"[screen heat]\nshow = number\n{source}", f"[led HOT]\nabove = 30\n{source}",
              f"[screen news]\nshow = notify\nttl = 0.1\n{source}")
    fault = f"cannot read {value}: No such file or directory"
    page.wait_for_texts(".reading", *[f"file {value} fails: {fault}"] * 3)
    page.wait_for_texts(".tile .failing", "3 sources fail")

    value.write_text("41.5")
    page.wait_for_texts(".reading", *[f"file {value} reads 41.5"] * 3)
    wait_for_state(d, leds={"hot": True, "free": False})
    assert page.texts(".screens b") == ["heat", "news"]
    assert page.texts(".failing, .screens button, .reading b") == []
    assert page.each(".led-switches input", "e.disabled") == [True, False]
