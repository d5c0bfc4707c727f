"""`meson install` from a clone, used after the clone is gone."""

import re
import shlex
import shutil
import subprocess

from support import SOURCE, run
from support.build import environment
from support.wiring import WRITE_ONLY


def slow(*argv, cwd=None):
    done = subprocess.run([str(arg) for arg in argv], cwd=cwd, env=environment(), text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=900)
    assert done.returncode == 0, done.stdout


def install_from_a_clone(tmp_path, prefix):
    origin, clone = tmp_path / "origin", tmp_path / "clone"
    shutil.copytree(SOURCE, origin, ignore=shutil.ignore_patterns(".git", "build", "tests"))
    slow("git", "init", "-q", cwd=origin)
    slow("git", "add", ".", cwd=origin)
    slow("git", "-c", "user.name=test", "-c", "user.email=test@localhost", "-c",
         "commit.gpgsign=false", "commit", "-qm", "Import", cwd=origin)
    slow("git", "clone", "-q", origin.as_uri(), clone)
    slow("meson", "setup", "build", f"--prefix={prefix}", "--sysconfdir=etc", "--libdir=lib",
         "--buildtype=plain", "-Dtests=false", "-Dman=enabled", cwd=clone)
    slow("meson", "install", "-C", "build", cwd=clone)

    config = prefix / "etc/tm16d/tm16d.conf"
    config.write_text(config.read_text() + "[display mine]\nbackend = sim\nchip = tm1624\n")
    slow("meson", "install", "-C", "build", cwd=clone)
    shutil.rmtree(clone)
    shutil.rmtree(origin)


def complete(prefix, line):
    words = line.split(" ")
    script = (f". {prefix}/share/bash-completion/completions/{words[0]}; "
              f"COMP_WORDS=({shlex.join(words)}); COMP_CWORD={len(words) - 1}; "
              f"_{words[0]} {prefix}/bin/{words[0]}; echo \"${{COMPREPLY[@]}}\"")
    return run("bash", "-c", script).stdout.split()


def test_the_installed_files_stand_alone(tmp_path, gpio):
    prefix = tmp_path / "prefix"
    install_from_a_clone(tmp_path, prefix)

    # The second install kept the edited config.
    assert "ok, 1 display" in run(prefix / "bin/tm16d", "--check").stdout
    assert f"ExecStart={prefix}/bin/tm16d" in (prefix / "lib/systemd/system/tm16d.service") \
        .read_text()
    for page in ["man8/tm16d.8", "man5/tm16d.conf.5", "man1/tm16ctl.1"]:
        assert ".SH SEE ALSO" in (prefix / "share/man" / page).read_text()

    assert len(list((prefix / "share/tm16d/blueprints").glob("tm16d-*.yaml"))) == 2

    assert complete(prefix, "tm16ctl bri") == ["brightness"]
    assert complete(prefix, "tm16ctl -d front text --ov") == ["--overflow"]
    assert complete(prefix, "tm16ctl text --align r") == ["right"]
    assert complete(prefix, "tm16d --ch") == ["--check"]

    exported = run("nm", "-D", "--defined-only", prefix / "lib/libtm16.so").stdout
    declared = re.findall(r"^TM16_API .*?(tm16_\w+)\(", (prefix / "include/tm16.h").read_text(),
                          re.MULTILINE)
    assert sorted(re.findall(r" T (\w+)", exported)) == sorted(declared)

    flags = run("pkg-config", "--cflags", "--libs", "libtm16",
                env={"PKG_CONFIG_PATH": str(prefix / "lib/pkgconfig")}).stdout.split()
    slow("cc", prefix / "share/doc/tm16d/examples/hello.c", *flags, f"-Wl,-rpath,{prefix}/lib",
         "-o", tmp_path / "hello")
    panel = gpio.attach("tm1624", **WRITE_ONLY)
    assert run(tmp_path / "hello", "12.34", env=gpio.env).returncode == 0
    panel.wait_for_digits("06 DB 4F 66")
