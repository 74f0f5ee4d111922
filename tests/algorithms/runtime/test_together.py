"""Jobs on several threads behave as if they ran in turn."""

import threading

import pytest
from camf.algorithms._runtime.kernels import Runtime, on_one_core
from camf.algorithms._runtime.progress import Progress
from camf.algorithms._runtime.together import meanwhile, together

MANY = 10**5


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


def test_large_jobs_run_two_at_a_time_even_within_each_other():
    def inner(_):
        return threading.get_ident()

    def outer(own):
        return together([inner] * 3, 10 * MANY, own)

    found = together([outer] * 3, 10 * MANY, Progress())
    assert list(map(len, found)) == [3, 3, 3] and len({*sum(found, [])}) <= 2


def test_the_first_error_comes_through_and_ends_the_other_jobs():
    begun = threading.Event()

    def endless(own):
        begun.set()
        while True:
            own.check()

    jobs = [lambda _: begun.wait(60), lambda _: {}[0], lambda _: 1 / 0, endless]
    with pytest.raises(KeyError):
        together(jobs, MANY, Progress())


def test_a_small_job_or_a_worker_starts_no_thread():
    def threads_for(nodes):
        before = set(threading.enumerate())
        with meanwhile(lambda _: 1, nodes, Progress()):
            return len(set(threading.enumerate()) - before)

    assert (threads_for(10), threads_for(MANY)) == (0, 1)
    with on_one_core():
        assert threads_for(MANY) == 0
