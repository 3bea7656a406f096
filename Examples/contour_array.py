"""usage: python3 contour_array.py"""

import fastcontour
import numpy as np

x, y, z = np.indices((100, 100, 100)) / 8
volume = np.sin(x) * np.cos(y) + np.sin(y) * np.cos(z) + np.sin(z) * np.cos(x)

index = fastcontour.Index(volume, spacing=(1.5, 1, 1))
for value in (0.2, 0.9):
    surface = index.contour(value)  # with .points, .triangles and .normals
    print(surface)
