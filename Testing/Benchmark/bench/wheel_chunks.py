"""The work of chunks.py, in the wheel's environment. Argument: [threads, function, ...] in JSON."""

import json
import os
import resource
import statistics
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Callable

import fastcontour
import numpy as np
import zarr

EDGE = 64
THREADS, FUNCTION, *ARGUMENTS = json.loads(sys.argv[1])


def timed(work: Callable[[], object]) -> float:
    # A virtual machine may give free pages back to its host, and getting them again can take longer
    # than the work. Whoever ran after a large free would be spared that, so all do.
    np.ones(1500 << 20, np.uint8)
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def medians(steps: list[Callable[[], object]], repeats: int) -> list[float]:
    """The steps take turns, after one round that is not timed."""
    rounds = [[timed(step) for step in steps] for _ in range(repeats + 1)]
    return [statistics.median(times) for times in zip(*rounds[1:])]


def slabs(store: Any, work: Callable[[int, Any], object], reads_ahead: bool) -> None:
    """Reads each layer of chunks once, and calls `work(first slice, samples)` on it."""
    def read(first: int) -> Any:
        return store[first:first + EDGE]

    with ThreadPoolExecutor(1) as pool:
        ahead = pool.submit(read, 0) if reads_ahead else None
        for first in range(0, store.shape[0], EDGE):
            slab = ahead.result() if ahead else read(first)
            ahead = ahead and pool.submit(read, first + EDGE)
            work(first, slab)


def flying_edges(store: Any, value: float, reads_ahead: bool) -> int:
    """Returns the number of triangles. The slabs' surfaces are not welded, and have seams."""
    from vtkmodules.util.numpy_support import numpy_to_vtk
    from vtkmodules.vtkCommonCore import vtkSMPTools
    from vtkmodules.vtkCommonDataModel import vtkImageData
    from vtkmodules.vtkFiltersCore import vtkFlyingEdges3D

    vtkSMPTools.SetBackend("STDThread")
    vtkSMPTools.Initialize(THREADS)
    surfaces: list[Any] = []
    last: list[Any] = []

    def cut(first: int, samples: Any) -> None:
        image, contour = vtkImageData(), vtkFlyingEdges3D()
        image.SetDimensions(samples.shape[::-1])
        image.SetOrigin(0, 0, first)
        image.GetPointData().SetScalars(numpy_to_vtk(samples.ravel()))
        contour.SetInputData(image)
        contour.SetValue(0, value)
        contour.Update()
        surfaces.append(contour.GetOutput())

    def cut_with_gap(first: int, slab: Any) -> None:  # which spares a copy of the whole slab
        if last:
            cut(first - 1, np.stack([last.pop(), slab[0]]))
        cut(first, slab)
        last.append(slab[-1].copy())

    slabs(store, cut_with_gap, reads_ahead)
    return sum(surface.GetNumberOfCells() for surface in surfaces)


def race(scan: str, folder: str, repeats: int) -> dict[str, Any]:
    """Times surfaces of an MRI at twice its resolution, in 16 bits and in Zarr's default codec."""
    import nibabel
    from scipy import ndimage

    image: Any = nibabel.load(scan)
    volume = ndimage.zoom(np.asarray(image.dataobj).T.astype(np.uint16) * 16, 2, order=1)
    store = zarr.create_array(f"{folder}/scan.zarr", data=volume, chunks=(EDGE,) * 3)
    ranges = np.array([(block.min(), block.max()) for place in np.ndindex(store.cdata_shape) for
                       block in [volume[tuple(slice(EDGE * i, EDGE * (i + 1) + 1)
                                              for i in place)]]])
    values = np.arange(volume.max()) + 0.5
    cut = ((ranges[:, :1] < values) & (values <= ranges[:, 1:])).sum(0)

    def index(**keywords: Any) -> fastcontour.Index:
        return fastcontour.Index(store, memory_limit="1GB", threads=THREADS, **keywords)

    build, *readings = medians([index, lambda: store[...], *(
        lambda ahead=ahead: slabs(store, lambda *_: None, ahead)
        for ahead in (False, True))], repeats)
    index().save(saved := f"{folder}/scan.index")
    loaded, cached, rows = fastcontour.Index(volume, threads=THREADS), index(), []
    for share in 0.5, 0.2, 0.009:
        place = np.flatnonzero(cut >= share * len(ranges) - 1)[-1]
        value = values[place]
        ours, *peers = medians([lambda: index(index_file_name=saved).contour(value),
                                lambda: flying_edges(store, value, False),
                                lambda: flying_edges(store, value, True)], repeats)
        fresh = index(index_file_name=saved)
        triangles = len(fresh.contour(value).triangles)
        if triangles != flying_edges(store, value, False):
            raise RuntimeError(f"the surfaces at {value} differ")
        warm = []
        for each in cached, loaded:  # one after the other, since they share a pool of pages
            nearby = iter(value + np.arange(repeats + 1) % 2)
            warm += medians([lambda: each.contour(next(nearby))], repeats)
        rows.append({"cut": int(cut[place]), "read": fresh.chunk_reads, "triangles": triangles,
                     "ours": ours, "peer": min(peers), "cached": warm[0], "loaded": warm[1]})
    return {"MiB": volume.nbytes / 2**20, "chunks": len(ranges), "build": build,
            "reading": min(readings), "rows": rows}


def make_rock(folder: str, size: float) -> int:
    """Writes a cube of about `size` bytes that is like a scan of a porous rock. Returns its bytes.

    It is a sum of waves, so the surface passes through all of it, and grows with it.
    """
    edge = int(np.ceil((size / 2) ** (1 / 3) / 8) * 8)
    store = zarr.create_array(f"{folder}/rock.zarr", shape=(edge,) * 3, chunks=(EDGE,) * 3,
                              dtype=np.uint16)
    at = np.arange(edge)

    def waves(a: float, b: float) -> Any:
        return (100 + 100 * np.sin(at / a)[:, None] * np.cos(at / b)).astype(np.uint16)

    zy, yx, zx = waves(61, 47), waves(53, 67), waves(43, 59)
    for z in range(0, edge, EDGE):
        for y in range(0, edge, 4 * EDGE):
            zs, ys = slice(z, z + EDGE), slice(y, y + 4 * EDGE)
            store[zs, ys] = zy[zs, ys, None] + yx[None, ys] + zx[zs, None]
    return 2 * edge**3


def index_and_write(folder: str) -> dict[str, Any]:
    start = time.perf_counter()
    index = fastcontour.Index(zarr.open_array(f"{folder}/rock.zarr", mode="r"), memory_limit="1GB",
                              threads=THREADS)
    indexed = time.perf_counter()
    triangles = index.write(f"{folder}/rock.ply", 400.5)
    return {"indexing": indexed - start, "writing": time.perf_counter() - indexed,
            "triangles": triangles, "file": os.path.getsize(f"{folder}/rock.ply"),
            "index": index.nbytes,
            "peak": 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss}


print(json.dumps(globals()[FUNCTION](*ARGUMENTS)))
