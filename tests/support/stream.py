"""A reader of server-sent events."""

import json
from http.client import HTTPConnection
from typing import Any

from .waiting import TIMEOUT


class Stream:
    def __init__(self, port: int, query: str = "", headers: dict[str, str] | None = None) -> None:
        self.connection = HTTPConnection("127.0.0.1", port, timeout=TIMEOUT)
        self.connection.request("GET", "/v1/events" + query, headers=headers or {})
        self.response = self.connection.getresponse()
        self.last_id = ""

    def recv(self) -> Any:
        """The next event, or None at the end of the stream."""
        for line in self.response:
            field, _, value = line.decode().rstrip("\n").partition(": ")
            if field == "id":
                self.last_id = value
            elif field == "data":
                return json.loads(value)
        return None

    def next(self, **match: Any) -> Any:
        while (event := self.recv()) is not None:
            if match.items() <= event.items():
                return event
        raise AssertionError(f"the stream ended before an event with {match}")

    def __enter__(self) -> "Stream":
        return self

    def __exit__(self, *exception: object) -> None:
        self.response.close()
        self.connection.close()
