#!/usr/bin/python3
"""A tm16d client to copy. It counts key presses over HTTP, and shows the count.

It needs a display with keys, such as an LED&KEY. On any other, the count stays 0.

Usage: TM16D_TOKEN=TOKEN client.py [URL]
"""

import json
import os
import sys
import time
from http.client import HTTPException, HTTPResponse, InvalidURL
from typing import Any, Iterator
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

# The daemon sends a heartbeat every 15 seconds, so a longer silence is a dead connection.
SILENCE_SECONDS = 40
RETRY_SECONDS = 1


class Refused(Exception):
    """Trying again would not help, as with a wrong token."""


class Client:
    def __init__(self, url: str, token: str = "") -> None:
        if not url.startswith(("http://", "https://")):
            raise Refused(f"the URL must start with http:// or https://, and {url} does not")
        if not (token.isascii() and token.isprintable()):
            raise Refused("the token must be one line of ASCII")
        self.url = url.partition("#")[0].rstrip("/")  # The web page adds a #.
        self.headers = {"Authorization": f"Bearer {token}"} if token else {}
        # The daemon is nearby, and a proxy from the environment must not get its token.
        self.opener = build_opener(ProxyHandler({}))
        self.is_away = False

    def show(self, text: str, **options: Any) -> None:
        """Show text, and wait for the daemon if it is away. Sending it twice does no harm."""
        body = json.dumps({"text": text, **options}).encode()
        while True:
            try:
                with self._open("/v1/text", {"Content-Type": "application/json"}, body) as reply:
                    for warning in json.loads(reply.read()).get("warnings", []):
                        print(warning, file=sys.stderr)
                return
            except (OSError, HTTPException, json.JSONDecodeError) as error:
                self._wait(error)

    def presses(self) -> Iterator[dict[str, Any]]:
        """Yield each press once, for ever. Each connection starts with a "connected" event."""
        resume: dict[str, str] = {}
        while True:
            try:
                with self._open("/v1/events?actions=press", resume) as stream:
                    for message in read_messages(stream):
                        resume["Last-Event-ID"] = message["id"]
                        yield json.loads(message.get("data", '{"event": "connected"}'))
                self._wait("the stream has ended")
            except (OSError, HTTPException) as error:
                self._wait(error)

    def _open(self, path: str, headers: dict[str, str], body: bytes | None = None) -> HTTPResponse:
        request = Request(self.url + path, body, {**self.headers, **headers})
        try:
            reply: HTTPResponse = self.opener.open(request, timeout=SILENCE_SECONDS)
        except InvalidURL as error:
            raise Refused(f"{self.url} is not a valid URL: {error}") from None
        except HTTPError as error:
            if error.code >= 500:  # A busy daemon, or a proxy without one, may recover.
                raise
            is_json = error.headers.get_content_type() == "application/json"
            cause = json.load(error).get("error", {}).get("message") if is_json else None
            raise Refused(f"{self.url} answers {error.code}: {cause or error.reason}") from None
        self.is_away = False
        return reply

    def _wait(self, cause: object) -> None:
        if not self.is_away:
            print(f"no connection to {self.url}: {cause}; trying again", file=sys.stderr)
        self.is_away = True
        time.sleep(RETRY_SECONDS)


def read_messages(stream: HTTPResponse) -> Iterator[dict[str, str]]:
    """Yield server-sent events. One that is cut short is left out, so it is asked for again."""
    fields: dict[str, str] = {}
    for line in stream:
        if line != b"\n":
            name, _, value = line.decode(errors="replace").partition(":")
            fields[name] = value.strip()
            continue
        if "id" in fields:  # A heartbeat has none.
            yield fields
        fields = {}


def main(url: str = "http://127.0.0.1:8016") -> None:
    client = Client(url, os.environ.get("TM16D_TOKEN", "").strip())
    count = 0
    for event in client.presses():
        if event["event"] == "gap":
            print("presses may have been missed, as when tm16d restarts", file=sys.stderr)
        elif event["event"] == "key":
            count += 1
            print(event["key"], event["display"], flush=True)
        # The priority covers a status panel, and the ttl uncovers it again.
        client.show(str(count), screen="presses", priority=10, ttl=30)


if __name__ == "__main__":
    if len(sys.argv) > 2:
        sys.exit(__doc__)
    try:
        main(*sys.argv[1:])
    except Refused as refusal:
        sys.exit(str(refusal))
    except KeyboardInterrupt:
        sys.exit(130)
