"""Gives each test a folder of its own, and ends the run with one line of totals."""
import sys

import pytest

sys.setrecursionlimit(8000)  # random programs nest deeply
pytest.register_assert_rewrite("harness", "pictures")


def pytest_addoption(parser):
    parser.addoption("--batches", type=int, default=12, help="of random programs")


def pytest_generate_tests(metafunc):
    if "batch" in metafunc.fixturenames:
        metafunc.parametrize("batch", range(metafunc.config.getoption("batches")))


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def pytest_unconfigure(config):
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter and not hasattr(config, "workerinput"):
        count = {kind: len(reporter.stats.get(kind, [])) for kind in ("passed", "failed", "error")}
        print(f"{count['passed']} passed, {count['failed'] + count['error']} failed")
