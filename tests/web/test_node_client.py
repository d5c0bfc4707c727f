"""clients/examples/client.mjs. It is tested here because it needs Node.js."""

import pytest

from browser import program
from support.copied_client import CASES, Trial


@pytest.mark.parametrize("case", CASES)
def test_the_javascript_client(start, tmp_path, case):
    with Trial(start, tmp_path, program("node"), "client.mjs") as trial:
        case(trial)
