"""Writes a volume as MetaImage, NRRD and raw files. It needs only NumPy, so ParaView can run it."""

from pathlib import Path

import numpy as np

SPACING, ORIGIN = (0.5, 2, 1.5), (10, -3, 4)


def volume(shape=(40, 45, 140)):
    """Two balls and a slab, indexed by z, y and x."""
    z, y, x = np.indices(shape) / np.reshape(shape, (3, 1, 1, 1))
    balls = [0.3 - np.hypot(np.hypot(x - c, y - c), z - 0.5) for c in (0.25, 0.7)]
    return np.rint(500 + 1000 * np.maximum(np.maximum(*balls), 0.2 - 2 * y)).astype(np.int16)


def write_all(folder, values):
    """Returns, for each file, the properties by which File Contour reads it."""
    folder, sizes = Path(folder), " ".join(map(str, values.shape[::-1]))
    little, big = values.astype("<i2").tobytes(), values.astype(">i2").tobytes()
    meta = (f"ObjectType = Image\nNDims = 3\nOffset = 10 -3 4\nElementSpacing = 0.5 2 1.5\n"
            f"DimSize = {sizes}\nElementType = MET_SHORT\n")
    nrrd = "NRRD0004\n# a: note\ntype: short\nencoding: raw\nspace origin: (10,-3,4)\n"
    axes = "(0.5,0,0) (0,2,0) (0,0,1.5)"
    files = {
        "data.raw": b"1234567" + big,
        "a.mha": f"{meta}ElementDataFile = LOCAL\n".encode() + little,
        "b.mhd": f"{meta}HeaderSize = -1\nElementByteOrderMSB = True\n"
                 "ElementDataFile = data.raw".replace("\n", "\r\n").encode(),
        "c.nrrd": f"{nrrd}dimension: 4\nsizes: 2 {sizes}\nendian: little\n"
                  f"space directions: none {axes}\nkinds: vector domain domain domain\n\n".encode()
                  + np.stack([0 * values, values], -1).astype("<i2").tobytes(),
        "d.NHDR": f"{nrrd}dimension: 3\nsizes: {sizes}\nendian: big\nspace directions: {axes}\n"
                  "type:=mine\nbyte skip: 7\ndata file: data.raw\n".encode()}
    for name, contents in files.items():
        (folder / name).write_bytes(contents)
    settings = {name: {"FileName": str(folder / name)} for name in files}
    settings["c.nrrd"]["ArrayComponent"] = 1
    settings["data.raw"].update(RawDimensions=values.shape[::-1], RawScalarType=2, RawBigEndian=1,
                                RawHeaderSize=7, RawSpacing=SPACING, RawOrigin=ORIGIN)
    return settings
