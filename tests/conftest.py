import os
import signal

import pytest
from hypothesis import settings

import firefox
import forking

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as in a kernel
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")
# A shell's background job ignores Ctrl-C, and so would the commands that the tests stop with it.
if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True, scope="session")
def _own_cache(tmp_path_factory):
    """Keep the tests out of the user's cache folder."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GEARMILL_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(autouse=True, scope="session")
def _one_worker():
    """The tests already fill the cores. One that is about worker processes asks for them with `-j`."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LOKY_MAX_CPU_COUNT", "1")
        yield


@pytest.fixture(autouse=True, scope="session")
def _forked_kernels():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("gearmill.run.launcher.Launcher", forking.borrow)
        yield
    forking.close_all()


def _need(browser, absence):
    """`.ci/run` installs the browsers, so there a missing one is a failure."""
    if not browser:
        (pytest.fail if os.getenv("GEARMILL_NEED_BROWSER") else pytest.skip)(absence)


@pytest.fixture(scope="module")
def chromium_browser():
    from driving import CHROMIUM, NO_BROWSER, chromium

    _need(CHROMIUM, NO_BROWSER)
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="module")
def _firefox(tmp_path_factory):
    _need(firefox.FIREFOX, firefox.NO_FIREFOX)
    with firefox.firefox(tmp_path_factory.mktemp("firefox")) as tab:
        yield tab


@pytest.fixture
def firefox_tab(_firefox):
    """An error in a page's script fails the test."""
    _firefox.errors.clear()
    yield _firefox
    _firefox.open("about:blank")
    assert _firefox.errors == []
