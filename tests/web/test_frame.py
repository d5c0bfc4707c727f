"""What is around the displays: the host, the links, the theme and the tiles."""

import socket

from selenium.webdriver.support.select import Select

from support.sim import sim


def test_the_host_and_the_version_are_named_and_the_links_work(page, visit):
    d = visit(sim())
    assert page.driver.title == f"{socket.gethostname()} · tm16d"
    assert page.texts("h1, #version") == [socket.gethostname(), d.do("health")["version"]]
    paths = page.each("footer a", "e.pathname")
    assert [d.http("GET", path)[0] for path in paths] == [200] * 4


def test_the_theme_follows_the_system_until_one_is_chosen(page, visit):
    def is_light():
        colour = page.each("body", "getComputedStyle(e).backgroundColor")[0]
        return int(colour.removeprefix("rgb(").split(",")[0]) > 128

    d = visit(sim())
    assert not is_light()
    page.prefer("light")
    page.wait_for(is_light, True)
    Select(page.find("#theme")).select_by_value("dark")
    page.wait_for(is_light, False)
    page.open(d.url)
    assert not is_light()
    Select(page.find("#theme")).select_by_value("")
    page.wait_for(is_light, True)


def test_three_displays_are_seen_at_once_and_the_chosen_one_stays(page, visit):
    d = visit(*[sim("digits = 1", name=name) for name in ("a", "b", "c")])
    d.do("text", display="c", text="1")
    page.wait_for(lambda: page.each(".tile .panel", "e.ariaLabel"), ["Blank", "Blank", "Shows 1"])
    assert page.each("body", "e.offsetHeight")[0] < 1100

    page.choose("b")
    page.driver.refresh()
    page.wait_for_texts(".tile[aria-current=true] b, h2", "b", "b")
    page.resize(390, 800, phone=True)
    assert max(page.each(".tile", "e.getBoundingClientRect().bottom + scrollY")) < 400
