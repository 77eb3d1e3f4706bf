"""What `libration --site` refuses, keeps and replaces, and the address that `--public` takes."""

import os
import socket
import subprocess

import pytest

from pages.engine.addresses import PUBLIC_URL, site_address
from pages.engine.errors import InputError
from pages.hosts.command import doubts_about
from pages.hosts.static import archives, build, bytecode, downloads, folder, runtime
from pages.hosts.static.errors import BuildError
from pages.hosts.static.packages import PYODIDE, WHEELS, Package
from tests.servers import FROM_CHECKOUT, program

FIRST = {"index.html": b"one", "release-1/scripts/a.js": b"a", "runtime-1/b.zip": b"b"}
SECOND = {"index.html": b"two", "release-2/scripts/a.js": b"A", "runtime-1/b.zip": b"b"}


def contents(place):
    files = (path for path in place.rglob("*") if path.is_file() and path.name != folder.MANIFEST)
    return {path.relative_to(place).as_posix(): path.read_bytes() for path in files}


@pytest.fixture
def empty_cache(monkeypatch, tmp_path_factory):
    cache = tmp_path_factory.mktemp("cache")
    monkeypatch.setattr(downloads, "user_cache_path", lambda *_, **__: cache)
    return cache


def test_a_new_release_replaces_the_old_and_leaves_the_hosts_own_files(tmp_path):
    folder.replace_site(tmp_path, FIRST)
    (tmp_path / ".git").mkdir()
    theirs = {"CNAME": b"example.org", ".git/HEAD": b"main"}
    for name, data in theirs.items():
        (tmp_path / name).write_bytes(data)
    folder.replace_site(tmp_path, SECOND)
    assert contents(tmp_path) == SECOND | theirs
    assert not (tmp_path / "release-1").exists()


@pytest.mark.parametrize("after_a_build", [False, True])
@pytest.mark.parametrize(
    "name", ["notes.txt", "index.html", "release-1/mine.js", ".hidden", folder.MANIFEST]
)
def test_a_folder_with_other_files_is_refused_before_any_work(
    tmp_path, monkeypatch, name, after_a_build
):
    if after_a_build:
        folder.replace_site(tmp_path, FIRST)
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("[1]")
    before = contents(tmp_path)
    monkeypatch.setattr(build, "site_files", pytest.fail)
    with pytest.raises(BuildError, match="did not write") as refusal:
        build.write_site(tmp_path, 1)
    assert name in str(refusal.value)
    assert (contents(tmp_path), (tmp_path / name).read_text()) == (before, "[1]")


def test_a_file_or_a_link_in_the_way_is_refused(tmp_path):
    (tmp_path / "file").write_text("mine")
    with pytest.raises(BuildError, match="is a file"):
        build.write_site(tmp_path / "file", 1)
    folder.replace_site(site := tmp_path / "site", {"index.html": b"mine"})
    (site / "index.html").unlink()
    (site / "index.html").symlink_to(tmp_path / "file")
    with pytest.raises(BuildError, match="did not write"):
        build.write_site(site, 1)


def test_an_interrupted_build_is_mended_by_the_next(tmp_path, monkeypatch):
    folder.replace_site(tmp_path, FIRST)
    write = folder._write

    def interrupted(place, name, data):
        if name == "index.html":
            raise KeyboardInterrupt
        write(place, name, data)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):  # noqa: PT012
        patch.setattr(folder, "_write", interrupted)
        folder.replace_site(tmp_path, SECOND)
    assert FIRST.items() <= contents(tmp_path).items()
    folder.replace_site(tmp_path, SECOND)
    assert contents(tmp_path) == SECOND


def test_a_missing_npm_is_named_and_nothing_is_written(tmp_path, monkeypatch, empty_cache):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(BuildError, match="npm is not installed"):
        build.write_site(tmp_path / "site", 1)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.slow
@pytest.mark.parametrize("package", [PYODIDE, WHEELS[0]], ids=str)
def test_no_network_is_named(monkeypatch, empty_cache, package):
    program(["npm"], "LIBRATION_NPM")
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        nowhere = f"http://127.0.0.1:{closed.getsockname()[1]}/"
        for name in [name for name in os.environ if name.lower().startswith(("pip_", "npm_"))]:
            monkeypatch.delenv(name)
        settings = {"npm_config_registry": nowhere, "npm_config_cache": str(empty_cache / "npm")}
        settings |= {"PIP_INDEX_URL": nowhere, "PIP_CONFIG_FILE": os.devnull, "no_proxy": "*"}
        for name, value in settings.items():
            monkeypatch.setenv(name, value)
        with pytest.raises(BuildError, match=f"{package} could not be fetched.*needs a network"):
            downloads.fetched(package)


def test_a_package_is_kept_only_with_its_hash_and_fetched_again_if_spoilt(monkeypatch, empty_cache):
    package, arriving = Package("tiny", "1", folder._hash(b"right")), [b"wrong", b"right", b"right"]

    def run(command, place, package):
        with open(os.path.join(place, "tiny.whl"), "wb") as file:
            file.write(arriving.pop(0))

    monkeypatch.setattr(downloads, "_run", run)
    with pytest.raises(BuildError, match="hash differs"):
        downloads.fetched(package)
    assert list(empty_cache.iterdir()) == []
    assert (downloads.fetched(package), downloads.fetched(package), len(arriving)) == (
        b"right",
        b"right",
        1,
    )
    (empty_cache / "tiny-1.whl").write_bytes(b"spoilt")
    assert (downloads.fetched(package), arriving) == (b"right", [])


def test_without_node_the_sources_are_packed_and_the_user_is_told(monkeypatch, empty_cache, capsys):
    monkeypatch.setattr(bytecode.shutil, "which", lambda _: None)
    files = archives.unzipped(runtime.app_archive())
    assert {"pages/hosts/static/browser.py", "pages/lessons/1-gates.toml"} <= files.keys()
    assert "Node.js is not installed" in capsys.readouterr().err


@pytest.mark.parametrize(
    "text",
    ["https://a.org/x", "https://a.org/x/", " https://a.org/x/index.html\n", "https://a.org/x//"],
)
def test_a_sites_address_as_people_copy_it(text):
    assert site_address(text) == "https://a.org/x/"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a.org/x", "does not begin with https"),
        ("javascript:alert(1)", "does not begin with https"),
        ("https:///x", "names no host"),
        ("https://a.org:x/", "port"),
        ("https://[a/", "host"),
        ("https://me:secret@a.org/", "user's name"),
        ("https://a.org/x/kite?mu=1", "one state"),
        ("https://a.org/my site", "space"),
        ("https://a.org/" + "x" * 200, "longer than 200"),
    ],
)
def test_a_bad_address_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        site_address(text)


def test_the_address_of_a_page_in_place_of_the_site_is_pointed_out():
    assert "leave “precessing/” out" in doubts_about("https://a.org/x/precessing/")[0]
    assert (
        doubts_about("https://papers/")
        == doubts_about("https://a.org/x/")
        == doubts_about("")
        == []
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("flags", "variables", "words"),
    [
        (["--public", "a.org"], {}, "argument --public: 'a.org' does not begin"),
        ([], {PUBLIC_URL: "a.org"}, f"{PUBLIC_URL} cannot be used"),
        (["--site", os.path.dirname(__file__)], {}, "holds files that Libration did not write"),
    ],
)
def test_the_command_refuses_without_a_traceback(flags, variables, words):
    command = [*FROM_CHECKOUT, "--no-browser", "--port", "0", *flags]
    run = subprocess.run(
        command, env=os.environ | variables, capture_output=True, text=True, timeout=60
    )
    assert (run.returncode > 0, words in run.stderr, "Traceback" in run.stderr) == (
        True,
        True,
        False,
    )
