"""Which array a new filter starts on, in either plugin."""

from .processes import run_script


def assert_filters_start_on_scalars(folder, load=""):
    results = run_script(folder, f"""
        {load}
        from vtkmodules.util.numpy_support import numpy_to_vtk
        from vtkmodules.vtkCommonDataModel import vtkImageData
        import numpy as np

        def start(*sides):
            image = vtkImageData()
            image.SetDimensions(3, 3, 3)
            for side, name, width in sides:
                count = [27, 8, 1][side]
                array = numpy_to_vtk(np.arange(count * width * 1.0).reshape(-1, width), deep=True)
                array.SetName(name)
                image.GetAttributesAsFieldData(side).AddArray(array)
            source = TrivialProducer()
            source.GetClientSideObject().SetOutput(image)
            source.UpdatePipeline()
            made = SpanSpaceContour(Input=source)
            listed = made.GetProperty("SelectInputScalars").FindDomain("vtkSMArrayListDomain")
            first = [*made.ContourBy, *made.Isosurfaces]
            made.Isosurfaces = [10 if sides[0][0] == 0 else 5]
            return [*first, cells(made) > 0,
                    [listed.GetString(i) for i in range(listed.GetNumberOfStrings())]]

        report(starts=[start((0, "a", 3), (0, "b", 1), (1, "A", 1), (2, "field", 1)),
                       start((1, "a", 3), (1, "b", 1)), start((0, "a", 3))],
               converts=GetParaViewVersion() >= (6, 0))
        """)
    points, cells, _ = results["starts"]
    split = ["a_Magnitude", "a_X", "a_Y", "a_Z"] if results["converts"] else []
    assert points[-1] == [*split, "b", "A"] and all(start[-2] for start in results["starts"])
    if load or not results["converts"]:  # or else Contour too starts on the vector's magnitude
        assert points[:3] == ["POINTS", "b", 13] and cells[:3] == ["CELLS", "b", 3.5]
