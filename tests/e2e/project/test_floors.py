"""lib/floors.py, which the build runs to keep the folders on their floors."""

import sys

import pytest

from support import SOURCE, run

TREE = {
    "base/log.h": "",
    "left/a.h": '#include "base/log.h"',
    "left/b.h": '#include "left/a.h"',
    "left/private.h": "",
    "right/c.h": '#include "base/log.h"',
    "top.h": '#include "left/a.h"\n#include "right/c.h"',
}


def check(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(exist_ok=True)
        (root / name).write_text(text)
    return run(sys.executable, SOURCE / "lib/floors.py", root / "stamp", root / "depfile", root,
               "base", "left,right")


def test_includes_that_point_down_are_accepted(tmp_path):
    done = check(tmp_path, TREE)
    assert (done.returncode, done.stderr) == (0, "")
    assert (tmp_path / "stamp").exists()


@pytest.mark.parametrize("file, header, cause", [
    ("base/log.c", "left/a.h", "not on a floor below it"),
    ("left/a.c", "top.h", "not on a floor below it"),
    ("left/a.c", "right/c.h", "not on a floor below it"),
    ("base/log.c", "../left/a.h", "with its folder"),
    ("top.c", "left/private.h", "for left/ alone"),
    ("left/a.c", "left/b.h", "in a circle"),
    ("attic/d.c", "base/log.h", "on no floor"),
], ids=["upward", "to-the-top", "sideways", "relative", "private", "circle", "no-floor"])
def test_any_other_include_is_refused(tmp_path, file, header, cause):
    done = check(tmp_path, {**TREE, file: f'#include "{header}"'})
    assert done.returncode == 1 and cause in done.stderr
    assert not (tmp_path / "stamp").exists()
