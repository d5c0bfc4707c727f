"""Headless Chromium, and the page in it."""

import json
import os
import shutil
from typing import Any, Callable

from selenium.webdriver import Chrome, ChromeOptions
from selenium.webdriver.chrome.service import Service

from support import wait_for

FLAGS = [
    "--headless", "--disable-gpu", "--disable-dev-shm-usage", "--no-first-run", "--disable-quic",
    "--disable-background-networking", "--disable-component-update", "--disable-sync",
    "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


def program(name: str) -> str:
    path = shutil.which(name)
    assert path, f"{name} is not on PATH; ./dev test-web installs it"
    return path


def start_chromium() -> Any:
    options: Any = ChromeOptions()
    options.binary_location = program("chromium")
    for flag in FLAGS:
        options.add_argument(flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # It does not start as root otherwise.
    options.set_capability("goog:loggingPrefs", {"browser": "WARNING", "performance": "ALL"})
    return Chrome(service=Service(program("chromedriver")), options=options)


class Page:
    def __init__(self, driver: Any) -> None:
        self.driver = driver
        self.url = ""
        # Chromium logs each failed request as an error. A test lists those that it causes.
        self.expected_failures: list[str] = []
        self.resize(1280, 1000)
        self.prefer("dark")

    def prefer(self, scheme: str) -> None:
        """Set what the system prefers: light or dark."""
        self.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {
            "features": [{"name": "prefers-color-scheme", "value": scheme}]})

    def resize(self, width: int, height: int, phone: bool = False) -> None:
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": height, "deviceScaleFactor": 1, "mobile": phone})
        self.driver.execute_cdp_cmd("Emulation.setTouchEmulationEnabled", {"enabled": phone})

    def open(self, url: str, status: str = "Live") -> None:
        self.url = url + "/"
        self.driver.get(self.url)
        self.wait_for_texts("#connection", status)

    def find(self, selector: str) -> Any:
        """The first visible match."""
        def matches() -> list[Any]:
            return list(self.each(selector, "e"))

        return wait_for(matches, explain=lambda: selector)[0]

    def each(self, selector: str, expression: str) -> Any:
        """The value of a JavaScript expression for each visible match, which it knows as e."""
        return self.driver.execute_script(
            "return [...document.querySelectorAll(arguments[0])]"
            f".filter(e => e.checkVisibility()).map(e => {expression})", selector)

    def texts(self, selector: str) -> Any:
        return self.each(selector, "e.textContent")

    def lit(self, display: str = "front") -> Any:
        """For each digit, the names of the segments that are painted."""
        return self.each(f"[aria-label={display}] .face .cell",
                         "[...e.children].filter(p => getComputedStyle(p).fill != 'none')"
                         ".map(p => p.dataset.name).join(' ')")

    def wait_for(self, read: Callable[[], Any], expected: Any) -> None:
        __tracebackhide__ = True
        wait_for(lambda: bool(read() == expected), explain=lambda: f"{read()} != {expected}")

    def wait_for_texts(self, selector: str, *expected: str) -> None:
        __tracebackhide__ = True
        self.wait_for(lambda: self.texts(selector), list(expected))

    def submit(self, text: str) -> None:
        """Send a text. It is not typed, since chromedriver cannot type every character."""
        self.driver.execute_script("arguments[0].value = arguments[1]", self.find(".text"), text)
        self.find(".text").send_keys("\n")

    def choose(self, display: str) -> None:
        self.find(f".tile[href='#{display}']").click()
        self.wait_for_texts(".display h2", display)

    def fill(self, job: str, **fields: str) -> None:
        """Choose a job's tab, and type into its fields."""
        self.find(f".tabs [value={job}]").click()
        for name, value in fields.items():
            self.find(f".composer [name={name}]").clear()
            self.find(f".composer [name={name}]").send_keys(value)

    def run_job(self, job: str, **fields: str) -> None:
        self.fill(job, **fields)
        self.find(".composer .primary").click()

    def close(self) -> None:
        """Fail on any console error, and on any request that left the page's own address."""
        # A later test's daemon may get the same port.
        self.driver.execute_script("if (location.protocol == 'http:')"
                                   " { localStorage.clear(); sessionStorage.clear(); }")
        self.driver.get("about:blank")
        console, network = self.driver.get_log("browser"), self.driver.get_log("performance")
        assert [entry for entry in console if not (
            entry["source"] == "network"
            and any(word in entry["message"] for word in self.expected_failures))] == []

        messages = [json.loads(entry["message"])["message"] for entry in network]
        urls = [message["params"]["request"]["url"] for message in messages
                if message["method"] == "Network.requestWillBeSent"
                and message["params"]["documentURL"].startswith("http")]
        # Chromium's own icon in a date field is a data: URL.
        assert urls and [url for url in urls if not url.startswith((self.url, "data:"))] == []
