"""Tokens, restarts, reloads and proxies."""

import threading
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from support import run, wait_for
from support.sim import sim, wait_for_state

TOKEN = "a-long-s3cret-token"
GAP = "Events may be missing here."


@pytest.fixture
def token_file(page, tmp_path):
    page.expected_failures = ["status of 401"]
    path = tmp_path / "token"
    path.touch(0o600)
    path.write_text(TOKEN)
    return path


def test_the_token_is_asked_for_and_never_shown(page, start, token_file):
    d = start(sim(), f"token_file = {token_file}")
    page.open(d.url, "Locked")
    page.driver.switch_to.active_element.send_keys("wrong €\n")
    page.wait_for_texts("#login-error", "The daemon refused the token.")
    page.driver.switch_to.active_element.send_keys(TOKEN + "\n")
    page.wait_for_texts("#connection", "Live")

    page.open(d.url)
    assert page.driver.execute_script("return localStorage.length") == 0
    page.submit("HI")
    wait_for_state(d, text="HI")
    assert TOKEN not in page.driver.page_source + page.driver.current_url
    d.do("clear")
    run("sh", "-c", page.texts(".command pre")[0], env={"TOKEN": TOKEN, "no_proxy": "*"})
    assert d.state()["text"] == "HI"

    token_file.write_text(TOKEN + "2")
    d.reload()
    page.wait_for_texts("#connection", "Locked")
    assert page.texts(".display") == []


def test_a_remembered_token_serves_other_tabs_until_it_is_forgotten(page, start, token_file):
    d = start(sim(), f"token_file = {token_file}")
    page.open(d.url, "Locked")
    page.find("#remember").click()
    page.find("#token").send_keys(TOKEN + "\n")
    page.wait_for_texts("#connection", "Live")

    tab = page.driver.current_window_handle
    page.driver.switch_to.new_window("tab")
    try:
        page.open(d.url)
        page.find("#forget").click()
        page.wait_for_texts("#connection, #login-error, #forget", "Locked")
    finally:
        page.driver.close()
        page.driver.switch_to.window(tab)
    page.wait_for_texts("#connection", "Locked")
    assert page.driver.execute_script("return localStorage.length + sessionStorage.length") == 0


def test_a_link_that_needs_the_token_gets_it(page, start, token_file, tmp_path):
    d = start(sim(), f"token_file = {token_file}")
    page.driver.execute_cdp_cmd("Browser.setDownloadBehavior",
                                {"behavior": "allow", "downloadPath": str(tmp_path)})
    page.open(d.url, "Locked")
    page.find("#token").send_keys(TOKEN + "\n")
    page.wait_for_texts("#connection", "Live")
    page.find("[href=metrics]").click()
    saved = tmp_path / "metrics.txt"
    wait_for(lambda: saved.exists() and "tm16d_display_online" in saved.read_text())


def test_a_restart_is_survived_and_its_gap_is_marked(page, visit):
    page.expected_failures = ["net::ERR_"]
    d = visit(sim("digits = 1", "key.ok = 1:1"))
    page.find(".text").send_keys("draft")
    d.kill()
    page.wait_for_texts("#connection", "Reconnecting")
    page.find(".power").click()
    page.wait_for_texts(".refusal", "Not done: the daemon does not answer")
    page.wait_for(lambda: page.each(".power", "e.checked"), [True])

    d.launch()
    d.do("text", text="7")
    d.do("press", key="ok", down=True)
    page.wait_for_texts("#connection, #trouble", "Live")
    page.wait_for(page.lit, ["a b c"])
    wait_for(lambda: page.texts(".key-log b"))
    assert page.texts(".key-log p")[-1] == GAP
    assert page.each(".text", "e.value") == ["draft"]


def test_a_tab_in_the_background_catches_up(page, visit):
    d = visit(sim("digits = 1", "key.ok = 1:1"))
    tab = page.driver.current_window_handle
    page.driver.switch_to.new_window("tab")
    events = d.subscribe(actions=["release"])
    d.do("text", text="1")
    d.do("press", key="ok")
    events.recv()
    page.driver.close()
    page.driver.switch_to.window(tab)
    page.wait_for(page.lit, ["b c"])
    wait_for(lambda: "ok release" in "".join(page.texts(".key-log p")))


def test_reloads_add_change_and_remove_displays(page, visit):
    # A reload can fall between the list of displays and the question about one of them.
    page.expected_failures = ["describe - Failed to load resource"]
    d = visit()
    assert page.texts("h2") == ["No display is configured"]
    d.reload(sim("digits = 2", "key.old = 1:1") + sim(name="back"))
    page.wait_for_texts(".tile b", "front", "back")
    d.reload(sim(name="back") + sim("digits = 2", "key.old = 1:1"))
    page.wait_for_texts(".tile b", "back", "front")
    page.driver.execute_script("location.hash = 'FRONT'")
    page.wait_for_texts(".display h2", "front")
    page.choose("back")
    d.reload(sim("digits = 2", "key.old = 1:1"))
    page.wait_for_texts(".tile, h2, .keypad button", "front", "old")
    d.reload(sim("digits = 2", "key.renamed = 1:1"))
    page.wait_for_texts(".keypad button", "renamed")
    d.reload(sim("digits = 3", "key.new = 1:1"))
    page.wait_for_texts("h2, .keypad button", "front", "new")
    d.do("text", text="1")
    page.wait_for(page.lit, ["", "", "b c"])


def test_a_quiet_page_asks_nothing_and_notices_a_dead_stream(page, visit):
    """The page's timers are kept in a list, so that the test can run them without waiting."""
    script = page.driver.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", {"source": """
        window.timers = new Set();
        window.setInterval = window.setTimeout = (run, delay) => {
          const timer = {run, delay};
          timers.add(timer);
          return timer;
        };
        window.clearTimeout = (timer) => timers.delete(timer);"""})
    try:
        visit(sim())
    finally:
        page.driver.execute_cdp_cmd("Page.removeScriptToEvaluateOnNewDocument", script)

    def run_timers(condition):
        return page.driver.execute_script(f"""
            const due = [...timers].filter(({{delay}}) => {condition});
            due.forEach((timer) => {{ timers.delete(timer); timer.run(); }});
            return due.length;""")

    # The daemon's heartbeat comes every 15 s.
    assert run_timers("delay <= 30000") == 0
    assert run_timers("delay > 30000") == 1
    page.wait_for_texts("#connection", "Reconnecting")
    assert run_timers("true") == 1
    page.wait_for_texts("#connection", "Live")


class SubPathProxy(BaseHTTPRequestHandler):
    def forward(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        upstream = HTTPConnection("127.0.0.1", self.server.daemon_port)
        upstream.request(self.command, self.path.removeprefix("/panel"), body, dict(self.headers))
        with upstream.getresponse() as reply:
            self.send_response(reply.status)
            self.send_header("Content-Type", reply.headers["Content-Type"])
            self.end_headers()
            while chunk := reply.read1():
                self.wfile.write(chunk)
        upstream.close()

    do_GET = do_POST = forward


@pytest.fixture
def proxy():
    with ThreadingHTTPServer(("127.0.0.1", 0), SubPathProxy) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


def test_it_works_under_a_sub_path(proxy, page, start):
    proxy.daemon_port = start(sim("digits = 1")).port
    url = f"http://127.0.0.1:{proxy.server_port}/panel"
    page.open(url)
    page.submit("1")
    page.wait_for(page.lit, ["b c"])
    assert page.texts(".command pre")[0].endswith(f" {url}/v1/displays/front/text")
