"""clients/examples/client.py. Its twin in JavaScript is tested in tests/web."""

import sys

import pytest

from support.copied_client import CASES, Trial


@pytest.mark.parametrize("case", CASES)
def test_the_python_client(start, tmp_path, case):
    with Trial(start, tmp_path, sys.executable, "client.py") as trial:
        case(trial)
