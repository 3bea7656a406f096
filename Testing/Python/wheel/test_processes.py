"""Threads, signals, forks, and memory that runs out."""

import os
import subprocess
import sys
import textwrap
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from fastcontour import Index

PRELUDE = """
import os, signal, sys, threading, time
import numpy as np
import fastcontour

volume = np.random.default_rng(1).random((64, 64, 64), np.float32)
"""


def run(script):
    subprocess.run([sys.executable, "-c", PRELUDE + textwrap.dedent(script)], check=True,
                   timeout=120)


def bits(surface):
    return surface.points.tobytes(), surface.triangles.tobytes(), surface.normals.tobytes()


def test_any_number_of_threads_and_of_callers_give_the_same_bits():
    volume = np.random.default_rng(1).random((50, 50, 50))
    shared = Index(volume)
    values = [0.2, 0.5, 0.7] * 8
    expected = {value: bits(shared.contour(value, threads=1)) for value in values[:3]}

    def call(i):
        if i % 5 == 0:
            shared.modified()
        index = shared if i % 2 else Index(volume)
        return bits(index.contour(values[i], threads=[2, 5, 64, None][i % 4]))

    with ThreadPoolExecutor(6) as callers:
        assert list(callers.map(call, range(24))) == [expected[value] for value in values]


def test_threads_are_limited():
    run("""
        count = lambda: len(os.listdir("/proc/self/task"))
        before = count()
        fastcontour.contour(volume, 0.5, threads=1)
        allowed = os.sched_getaffinity(0)
        os.sched_setaffinity(0, [min(allowed)])
        fastcontour.contour(volume, 0.5)
        assert count() == before
        fastcontour.contour(volume, 0.5, threads=4)
        assert count() == before + 3
        """)


def test_python_runs_while_the_engine_does():
    index = Index(np.random.default_rng(1).random((100, 100, 100)), threads=1)
    interval = sys.getswitchinterval()
    sys.setswitchinterval(100)  # so only a release of the GIL lets this thread run again
    try:
        results = []
        arguments = index._data._arguments(index._options(values=[0.5]))
        worker = threading.Thread(
            target=lambda: results.append(index._data.engine.contour(*arguments)))
        worker.start()
        assert results == []
        worker.join()
    finally:
        sys.setswitchinterval(interval)
    assert len(results) == 1


@pytest.mark.parametrize("door", ["numpy", "vtk"])
def test_ctrl_c_stops_a_call_and_the_next_works(door):
    run(f"""
        volume = np.tile(volume, (3, 3, 3))
        if "{door}" == "numpy":
            index = fastcontour.Index(np.zeros_like(volume), method="skeleton", threads=1)
            work, builds, expected = lambda: index.modified(volume), lambda: index.builds, 1
        else:
            import pyvista
            data = pyvista.wrap(volume)
            contour = fastcontour.vtkExtremaSkeletonContourFilter(input_data=data)
            work, builds, expected = contour.Update, contour.GetNumberOfIndexBuilds, 0
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        signal.setitimer(signal.ITIMER_REAL, 0.02)
        try:
            work()
            sys.exit("it ran to its end")
        except KeyboardInterrupt:
            assert builds() == expected
        work()
        assert builds() == expected + 1
        """)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_a_fork_while_other_threads_are_at_work():
    run("""
        import warnings
        warnings.simplefilter("ignore", DeprecationWarning)
        index = fastcontour.Index(volume, threads=3)
        expected, stop = len(index.contour(0.5).points), threading.Event()

        def work():
            while not stop.is_set():
                index.contour(0.4)

        workers = [threading.Thread(target=work) for _ in range(2)]
        [worker.start() for worker in workers]
        for _ in range(10):
            if (child := os.fork()) == 0:
                os._exit(len(index.contour(0.5).points) != expected)
            assert os.waitpid(child, 0)[1] == 0
        stop.set()
        """)


def test_too_little_memory():
    run("""
        import resource
        index = fastcontour.Index(volume)
        expected = len(index.contour(0.5).points)
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + 300_000_000, resource.RLIM_INFINITY))
        try:
            index.contour(np.linspace(0.4, 0.6, 60))
            sys.exit("it fitted")
        except MemoryError as error:
            assert "fewer isovalues" in str(error)
        assert len(index.contour(0.5).points) == expected
        """)


def test_numpy_needs_no_vtk():
    run("""
        sys.modules["vtkmodules"] = None
        del sys.modules["fastcontour"]
        from fastcontour import *
        assert len(contour(volume, 0.5).points) > 0
        try:
            from fastcontour import vtkSpanSpaceContourFilter
            sys.exit("there is a filter")
        except ImportError as error:
            assert "pip install vtk" in str(error)
        """)


@pytest.mark.parametrize("work", [
    "index.contour(0.5)", "index.contour(np.linspace(0.4, 0.6, 20))", "fastcontour.Index(volume)"])
def test_python_exits_while_a_daemon_thread_is_at_work(work):
    for pause in 0.05, 0.13:
        run(f"""
            index = fastcontour.Index(volume)

            def work():
                while True:
                    {work}

            class Slow:
                def __del__(self, sleep=time.sleep):
                    sleep(0.2)

            slow = Slow()
            [threading.Thread(target=work, daemon=True).start() for _ in range(2)]
            time.sleep({pause})
            """)


def test_the_memory_of_a_surface_goes_back_while_another_index_lives():
    run("""
        resident = lambda: int(open("/proc/self/statm").read().split()[1]) * 4096
        other, volume = fastcontour.Index(volume), np.tile(volume, (2, 2, 2))
        before = resident()
        surface = fastcontour.contour(volume, 0.5)
        assert resident() > before + 200e6
        del surface
        assert resident() < before + 30e6
        """)


def test_the_closest_region_reads_only_what_is_near(tmp_path):
    run(f"""
        import mmap
        resident = lambda: int(open("/proc/self/statm").read().split()[2]) * 4096  # of files
        mapped = np.memmap({str(tmp_path / "volume")!r}, np.uint8, "w+", shape=(1500, 200, 200))
        mapped[5:8, 5:8, 5:8] = 1
        for method in "span", "seeds":
            index = fastcontour.Index(mapped, method=method)
            mapped._mmap.madvise(mmap.MADV_DONTNEED)
            before = resident()
            assert len(index.contour(0.5, closest_point=0).points) == 54
            assert resident() < before + mapped.nbytes / 4
        """)
