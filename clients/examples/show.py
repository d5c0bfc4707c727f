#!/usr/bin/python3
"""Show text over HTTP, until other text replaces it. To send a token, see client.py.

Usage: show.py TEXT [URL]
"""

import json
import sys
from urllib.error import HTTPError, URLError
from urllib.request import ProxyHandler, Request, build_opener


def show(text: str, url: str = "http://localhost:8016") -> None:
    body = json.dumps({"text": text}).encode()
    request = Request(f"{url}/v1/text", body, {"Content-Type": "application/json"})
    # The daemon is nearby, so http_proxy must not apply.
    with build_opener(ProxyHandler({})).open(request, timeout=5) as reply:
        for warning in json.load(reply).get("warnings", []):
            print(warning, file=sys.stderr)


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    try:
        show(*sys.argv[1:])
    except HTTPError as refusal:
        sys.exit(json.load(refusal)["error"]["message"])
    except URLError as error:
        sys.exit(f"cannot reach tm16d: {error.reason}")
