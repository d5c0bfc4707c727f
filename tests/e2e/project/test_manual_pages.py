"""The manual's links lead somewhere, and its config examples load."""

import re

import pytest

from support import SOURCE, TM16D, run

PAGES = [SOURCE / "README.md", *sorted((SOURCE / "docs").glob("*.md"))]
FENCED = re.compile(r"^ *```.*?^ *```", re.MULTILINE | re.DOTALL)
LINK = re.compile(r'\]\(([^)\s]+)|\b(?:src|href)="([^"]+)"')

# What a fragment of a config takes for granted.
DISPLAY = "[display front]\nbackend = sim\nchip = tm1623c\n"
BROKER = "[mqtt]\nhost = broker.invalid\n"


def prose(page):
    return FENCED.sub("", page.read_text())


def anchors(page):
    """As GitHub makes them: a heading that repeats gets -1, -2 and so on."""
    slugs = [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
             for heading in re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)]
    return {slug + (f"-{slugs[:at].count(slug)}" if slug in slugs[:at] else "")
            for at, slug in enumerate(slugs)}


def resolves(page, link):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_relative_link_resolves(page):
    links = ["".join(match) for match in LINK.findall(prose(page))]
    relative = [link for link in links if not re.match(r"[a-z]+:", link)]
    assert [link for link in relative if not resolves(page, link)] == []


def test_a_wrong_file_or_anchor_does_not_resolve():
    page = SOURCE / "docs/panel.md"
    links = ["#hook-name", "api.md#state", "#hook", "api.md#none", "none.md"]
    assert [resolves(page, link) for link in links] == [True, True, False, False, False]


def complete(example):
    """Put a fragment into the sections that the text around it names."""
    if re.match(r"(http|token_file) =", example):
        example = "[daemon]\n" + example
    elif re.match(r"(chip|board) =", example):
        example = "[display example]\nbackend = sim\n" + example
    if "[display " not in example:
        example = DISPLAY + example
    if "source = mqtt" in example and "[mqtt]" not in example:
        example += BROKER
    return example


@pytest.mark.parametrize("example", [
    pytest.param(example, id=f"{page.name}-{number}") for page in PAGES
    for number, example in enumerate(re.findall(r"```ini\n(.*?)```", page.read_text(), re.DOTALL))])
def test_every_config_example_passes_the_check(example, tmp_path):
    (tmp_path / "secret").write_text("sesame\n")
    config = re.sub(r"^((?:token|password|secret)_file) = .*", r"\1 = secret", complete(example),
                    flags=re.MULTILINE)
    (tmp_path / "tm16d.conf").write_text(config)
    done = run(TM16D, "--check", "--config", tmp_path / "tm16d.conf")
    assert (done.returncode, done.stderr) == (0, ""), config
