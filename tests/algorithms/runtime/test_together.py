"""Jobs on several threads behave as if they ran in turn."""

import threading

import pytest
from camf.algorithms._runtime.kernels import Runtime, on_one_core
from camf.algorithms._runtime.progress import Progress
from camf.algorithms._runtime.together import meanwhile, together

MANY = 10**6


@pytest.fixture(autouse=True)
def _cores(monkeypatch):
    monkeypatch.setattr(Runtime, "threads", 2)


def test_results_and_the_log_keep_their_order_when_the_first_job_ends_last():
    said, progress = threading.Event(), Progress()

    def first(own):
        assert said.wait(60)
        own.warn("first")
        return 1

    def second(own):
        own.doubt("edge", "DEM", "second")
        own.note("note")
        said.set()
        return 2

    assert together([first, second], MANY, progress) == [1, 2]
    log = progress.listener
    assert (log.warnings, log.notes, len(log.doubts)) == (["first", "second"], ["note"], 1)


def test_the_first_error_comes_through_and_ends_the_other_jobs():
    def endless(own):
        while True:
            own.check()

    with pytest.raises(KeyError):
        together([lambda _: 1, lambda _: {}[0], lambda _: 1 / 0, endless], MANY, Progress())


def test_a_small_job_or_a_worker_starts_no_thread():
    def thread_of(nodes):
        with meanwhile(lambda _: threading.get_ident(), nodes, Progress()) as result:
            return result(Progress())

    assert thread_of(10) == threading.get_ident() != thread_of(MANY)
    with on_one_core():
        assert thread_of(MANY) == threading.get_ident()
