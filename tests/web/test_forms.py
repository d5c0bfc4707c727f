"""Bodies from an HTML form in Chromium, and from fetch() in Node.js."""

import json

from browser import program
from support import run
from support.sim import sim, wait_for_model

# 2 is abdeg, 1 is bc, the degree sign is abfg, and C is adef.
DEGREES = [0x5B, 0x06, 0x63, 0x39]


def submit(page, d, encoding):
    """The form is put on the daemon's own page, so that its origin is allowed."""
    page.open(d.url)
    page.driver.execute_script("document.body.insertAdjacentHTML('afterbegin', arguments[0])", f"""
        <form method="post" action="/v1/text" enctype="{encoding}">
          <input id="typed" name="text"><input name="ttl"><input name="screen">
          <button id="send">Send</button>
        </form>""")
    page.find("#typed").send_keys("21°C")
    page.find("#send").click()
    page.wait_for(lambda: page.driver.current_url, d.url + "/v1/text")
    return json.loads(page.find("pre").text)


def test_an_html_form(page, start):
    d = start(sim())
    page.expected_failures += ["/v1/text", "favicon"]

    assert "multipart" in submit(page, d, "multipart/form-data")["error"]["message"]
    assert d.state()["screens"] == []
    assert submit(page, d, "application/x-www-form-urlencoded")["text"] == "21°C"
    wait_for_model(d, segments=DEGREES)


def test_fetch_in_node(start):
    d = start(sim())

    def fetch(op, options):
        done = run(program("node"), "--input-type=module", input=f"""
            const form = new FormData();
            form.set("text", "HI");
            const reply = await fetch("{d.url}/v1/{op}", {{method: "POST", {options}}});
            console.log(await reply.text());""")
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    assert fetch("text", "body: new URLSearchParams({text: '21°C'})")["segments"] == DEGREES
    assert fetch("text", "body: JSON.stringify('21°C'), "
                 "headers: {'Content-Type': 'application/json'}")["segments"] == DEGREES
    assert "multipart" in fetch("text", "body: form")["error"]["message"]
    assert "Content-Type: application/json" in \
        fetch("number", "body: JSON.stringify({value: 1})")["error"]["message"]
    assert fetch("text", "body: JSON.stringify({text: 'HI'})")["text"] == '{"text":"HI"}'
