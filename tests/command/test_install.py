"""Installing, from a clone, a tarball and a package."""
import os
import re
import shutil
from pathlib import Path

from harness import FACTORIAL, LIBRARIES, ROOT, execute, save, succeeded


def make(*arguments, folder):
    succeeded(execute("make", "-C", folder, *arguments, env={"MAKEFLAGS": "", "CFLAGS": "-O0"}, timeout=400))


def assert_works_in_all_modes(program):
    source = save(FACTORIAL)
    assert succeeded(execute(program, "--run", source)) == "120\n"
    succeeded(execute(program, source, "-o", "built"))
    succeeded(execute(program, source, "--emit-c", "-o", "prog.c"))
    succeeded(execute("gcc", "prog.c", "-o", "emitted", *LIBRARIES))
    assert [succeeded(execute(built)) for built in ("./built", "./emitted")] == ["120\n"] * 2


def clone_of_the_tarball():
    """Going through the tarball tests that too, and takes in changes that are not committed."""
    make("dist", folder=ROOT)
    succeeded(execute("tar", "-xf", max(ROOT.glob("build/rcfcc-*.tar.gz"), key=os.path.getmtime)))
    [tree] = Path.cwd().glob("rcfcc-*")
    for command in (["init"], ["add", "."], ["-c", "user.name=test", "-c", "user.email=", "commit", "-m", "All"]):
        succeeded(execute("git", *command, cwd=tree))
    succeeded(execute("git", "clone", tree.as_uri(), "the clone"))
    shutil.rmtree(tree)
    return Path("the clone").resolve()


def owners(path):
    found = execute("dpkg", "-S", os.path.realpath(path), path).stdout
    return set(re.findall(r"^([\w.+-]+):", found, re.M))


def test_install_package_and_uninstall():
    clone, stage = clone_of_the_tarball(), Path("a stage").resolve()
    where = [f"DESTDIR={stage}", "PREFIX=/opt/it's mine"]
    make("install", *where, folder=clone)
    make("deb", folder=clone)
    [package] = (shutil.move(path, ".") for path in clone.glob("build/*.deb"))
    shutil.rmtree(clone)

    prefix = stage / "opt/it's mine"
    assert_works_in_all_modes(prefix / "bin/rcfcc")
    manual = execute("man", "--warnings", "-l", prefix / "share/man/man1/rcfcc.1", env={"LC_ALL": "C.UTF-8"})
    assert "SYNOPSIS" in succeeded(manual) and manual.stderr == ""
    assert (prefix / "share/bash-completion/completions/rcfcc").exists()
    make("uninstall", *where, folder=ROOT)
    assert [path for path in stage.rglob("*") if not path.is_dir()] == []

    os.mkdir("root")
    succeeded(execute("dpkg-deb", "--extract", package, "root"))
    assert_works_in_all_modes("root/usr/bin/rcfcc")
    depends = set(re.findall(r"[a-z][\w.+-]+", succeeded(execute("dpkg-deb", "--field", package, "Depends"))))
    assert {"gcc", "libc6-dev", "libgc-dev", "libgmp-dev"} <= depends
    linked = dict(re.findall(r"(\S+) => (\S+)", succeeded(execute("ldd", "root/usr/bin/rcfcc"))))
    for library in re.findall(r"NEEDED.*\[(lib.*)\]", succeeded(execute("readelf", "-d", "root/usr/bin/rcfcc"))):
        assert owners(linked[library]) & depends, library
