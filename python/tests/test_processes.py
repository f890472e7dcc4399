"""Threads, forks, Ctrl-C and kills. These tests look at processes through Linux's /proc."""
import os
import signal
import subprocess
import sys
import textwrap
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import gccfp

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="There is no /proc.")

# It only keeps a hang from holding up the suite.
HANG_SECONDS = 300
ENDLESS = "gccfp.cluster(planted.edges, k=3, method='paper', iterations=10**7, tolerance=0, threads=1)"


@pytest.fixture
def start(planted_file):
    """Starts a script that has `gccfp` and `planted`, in a process group of its own, as a terminal would."""
    processes = []
    Path("scratch").mkdir()

    def start_script(code):
        opening = f"import gccfp, pandas, signal\nplanted = pandas.read_pickle('{planted_file}')\n"
        opening += "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        processes.append(subprocess.Popen(
            [sys.executable, "-u", "-c", opening + textwrap.dedent(code)], text=True, start_new_session=True,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
            env={**os.environ, "TMPDIR": os.path.abspath("scratch")}))
        return processes[-1]

    yield start_script
    for process in processes:
        process.kill()
        process.communicate()


def children(process):
    listed = subprocess.run(["ps", "-o", "pid=", "--ppid", str(process.pid)], capture_output=True, text=True)
    return [*map(int, listed.stdout.split())]


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2].startswith("Z")
    except (FileNotFoundError, ProcessLookupError):
        return True


def wait_until(condition):
    deadline = time.monotonic() + HANG_SECONDS
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def engine_in_a_fit(process):
    """Waits for a line of progress."""
    line = process.stderr.readline()
    assert line.startswith("gccfp:") and "%" in line
    [engine] = children(process)
    return engine


def test_ctrl_c_stops_the_fit_and_the_next_call_works(start):
    process = start(f"""
        try:
            {ENDLESS}
        except KeyboardInterrupt:
            print("interrupted")
        input()
        print(gccfp.cluster(planted.edges, k=3, progress=False))""")
    engine_in_a_fit(process)
    os.killpg(process.pid, signal.SIGINT)
    assert process.stdout.readline() == "interrupted\n"
    assert children(process) == []
    assert os.listdir("scratch") == []
    assert "3,000 vertices in 3 clusters" in process.communicate("\n", HANG_SECONDS)[0]


def test_a_killed_python_leaves_no_engine_and_no_files(start):
    process = start(ENDLESS)
    engine = engine_in_a_fit(process)
    process.kill()
    wait_until(lambda: has_ended(engine))
    assert os.listdir("scratch") == []


def test_a_killed_engine_is_an_error(start):
    process = start(ENDLESS)
    os.kill(engine_in_a_fit(process), signal.SIGKILL)
    assert "RuntimeError: The engine of gccfp was killed" in process.communicate(timeout=HANG_SECONDS)[1]


def test_one_engine_serves_call_after_call_and_ends_with_python(start):
    process = start("""
        while input():
            print(gccfp.cluster(planted.edges, k=3, progress=False))""")

    def call():
        print("again", file=process.stdin, flush=True)
        assert "3 clusters" in process.stdout.readline()
        return children(process)

    [first] = call()
    assert call() == [first]
    os.kill(first, signal.SIGKILL)
    wait_until(lambda: has_ended(first) and len(os.listdir(f"/proc/{first}/task")) == 1)
    [second] = call()
    assert process.communicate("\n", HANG_SECONDS) == ("", "")
    assert second != first and has_ended(second)


def test_an_interrupted_fit_resumes_from_its_checkpoint(start):
    process = start("""
        options = dict(k=3, method="paper", iterations=2000, tolerance=0, threads=1, progress=False)
        try:
            gccfp.cluster(planted.edges, output="out", checkpoint_every=0, **options)
        except KeyboardInterrupt:
            try:
                gccfp.cluster(planted.edges, output="out", resume=True, seed=1, **options)
            except ValueError as refusal:
                print(refusal)
            resumed = gccfp.cluster(planted.edges, output="out", resume=True, **options)
            print(resumed.strengths.equals(gccfp.cluster(planted.edges, **options).strengths))""")
    wait_until(lambda: Path("out.checkpoint/run.json").exists())
    process.send_signal(signal.SIGINT)
    output, errors = process.communicate(timeout=HANG_SECONDS)
    assert output.endswith("\nTrue\n"), errors
    assert "out.checkpoint" in output
    assert not Path("out.checkpoint").exists()


def test_threads_get_their_own_results(planted):
    def fit(k):
        return gccfp.cluster(planted.edges, planted.people, k=k, progress=False).strengths.tolist()

    with ThreadPoolExecutor(3) as pool:
        assert [*pool.map(fit, range(2, 8))] == [*map(fit, range(2, 8))]


def test_children_of_a_fork_work_while_the_parent_is_in_a_fit(start):
    process = start(f"""
        import multiprocessing, threading
        def fit(k):
            return gccfp.cluster(planted.edges, k=k, progress=False).labels.tolist()
        threading.Thread(target=lambda: {ENDLESS}, daemon=True).start()
        input()
        expected = [fit(2), fit(3)]
        with multiprocessing.get_context("fork").Pool(2) as pool:
            print(pool.map(fit, [2, 3]) == expected, fit(2) == expected[0])""")
    busy = engine_in_a_fit(process)
    assert process.communicate("\n", HANG_SECONDS)[0] == "True True\n"
    wait_until(lambda: has_ended(busy))
