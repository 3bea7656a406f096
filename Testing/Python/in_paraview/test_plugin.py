"""The plugin, from pvpython."""

from support.both_plugins import assert_tables_and_vectors_work_on_ranks
from support.processes import ROOT, run_script
from support.starts import assert_filters_start_on_scalars

PROXIES = ["SpanSpaceContour", "SeedSetContour", "ExtremaSkeletonContour",
           "ViewDependentContour"]


def test_it_stands_in_for_contour(tmp_path):
    results = run_script(tmp_path, f"""
        wavelet = Wavelet()
        wavelet.UpdatePipeline()
        stock = Contour(Input=wavelet)
        made = [make(Input=wavelet) for make in ({", ".join(PROXIES)})]
        shared = set(stock.ListProperties()) - {{"PointMergeMethod", "Input"}}
        report(defaults=[{{name: str(getattr(each, name)) for name in shared}}
                         for each in (stock, *made)])
        for ours in made:
            assert ours.GetProperty("Locator").Available == stock.GetProperty("Locator").Available
            ours.PointMergeMethod = "Uniform Binning"
            ours.PointMergeMethod.Divisions = [10, 10, 10]
            ours.Isosurfaces = stock.Isosurfaces = [100, 200]
        report(cells=list(map(cells, (stock, *made))))

        made[-1].FollowCamera = "Freeze"
        scene = GetAnimationScene()
        scene.NumberOfFrames = 5
        for ours in made:
            Show(ours)
            track = GetAnimationTrack("ContourValues", index=0, proxy=ours)
            track.KeyFrames = [CompositeKeyFrame(KeyTime=0, KeyValues=[80]),
                               CompositeKeyFrame(KeyTime=1, KeyValues=[240])]
        scene.Play()
        stock.Isosurfaces = [240, 200]
        report(animated=list(map(cells, (stock, *made))),
               builds=[information(ours, "NumberOfIndexBuilds") for ours in made])

        SaveState("state.pvsm")
        Disconnect()
        Connect()
        LoadState("state.pvsm")
        report(reloaded=[cells(FindSource(name + "1")) for name in {PROXIES}])
        """)
    for name in "defaults", "cells", "animated":
        stock, *ours = results[name]
        assert stock and ours == [stock] * 4, name
    assert results["reloaded"] == results["animated"][1:] and results["builds"] == [1] * 4


def test_a_new_filter_takes_the_array_that_contour_takes(tmp_path):
    results = run_script(tmp_path, f"""
        arrays = ProgrammableFilter(Input=Wavelet(), Script='''
        values = inputs[0].PointData["RTData"]
        output.PointData.append(make_vector(values, values, values), "a vector")
        output.PointData.append(values + 1000, "z")
        output.PointData.append(values, "b")
        ''')
        arrays.UpdatePipeline()
        made = [make(Input=arrays) for make in (Contour, {", ".join(PROXIES)})]
        report(choices=[[*proxy.ContourBy, *proxy.Isosurfaces] for proxy in made],
               others=[list(make(Input=arrays).ContourBy)
                       for make in (IsovalueSpectrum, SpanSpaceRedistribute)],
               own=list(SpanSpaceContour(Input=arrays, ContourBy="z").ContourBy),
               magnitude=[cells(make(Input=arrays, ContourBy="a vector_Magnitude", Isosurfaces=250))
                          for make in (Contour, SpanSpaceContour)])
        """)
    assert results["choices"] == [results["choices"][0]] * 5
    assert results["others"] == [results["choices"][0][:2]] * 2
    assert results["own"] == ["POINTS", "z"]
    assert results["magnitude"][0] == results["magnitude"][1] > 0


def test_it_starts_on_a_scalar(tmp_path):
    assert_filters_start_on_scalars(tmp_path)


def test_tables_and_vectors_work_on_ranks(tmp_path):
    assert_tables_and_vectors_work_on_ranks(tmp_path)


def test_a_state_from_paraview_5_11(tmp_path):
    results = run_script(tmp_path, f"""
        LoadState("{ROOT}/Data/State/paraview-5.11.pvsm")
        report(cells=[cells(FindSource(name + "1")) for name in {PROXIES}],
               structure=str(FindSource("SpanSpaceContour1").SearchStructure),
               rows=servermanager.Fetch(FindSource("IsovalueSpectrum1")).GetNumberOfRows())
        """)
    assert results["cells"] == [5768] * 4
    assert "Kd Tree" in results["structure"] and results["rows"] == 20


def test_filters_that_misread_32_bit_ids(tmp_path):
    results = run_script(tmp_path, """
        wavelet = Wavelet()
        wavelet.UpdatePipeline()
        ours = SpanSpaceContour(Input=wavelet, Isosurfaces=[250])
        report(cells=[cells(Subdivide(Input=ours)), 4 * cells(ours)])
        for ours.Use64BitIds in (1, 0):
            ours.UpdatePipeline()
            surface = ours.GetClientSideObject().GetOutput()
            report(**{f"wide {ours.Use64BitIds}": surface.GetPolys().IsStorage64Bit()})
        """)
    assert results["cells"][0] == results["cells"][1] > 0
    assert results["wide 1"] and not results["wide 0"]


def test_an_exodus_file(tmp_path, real_data):
    results = run_script(tmp_path, f"""
        reader = OpenDataFile("{real_data}/disk_out_ref.ex2")
        ours = SpanSpaceContour(Input=reader, ContourBy="Temp")
        stock = Contour(Input=reader, ContourBy="Temp")
        counts = []
        for value in (350, 500, 800):
            ours.Isosurfaces = stock.Isosurfaces = [value]
            counts.append([cells(ours), cells(stock)])
        report(counts=counts, builds=information(ours, "NumberOfIndexBuilds"))
        """)
    assert all(ours == stock > 0 for ours, stock in results["counts"])
    assert results["builds"] == 1


def test_the_spectrum_opens_in_a_line_chart(tmp_path):
    results = run_script(tmp_path, """
        spectrum = IsovalueSpectrum(Input=Wavelet(), NumberOfSamples=50)
        spectrum.UpdatePipeline()
        controller = servermanager.vtkSMParaViewPipelineControllerWithRendering()
        view = servermanager._getPyProxy(controller.ShowInPreferredView(spectrum.SMProxy, 0, None))
        display = GetRepresentation(spectrum, view)
        report(view=view.GetXMLName(), rows=servermanager.Fetch(spectrum).GetNumberOfRows(),
               x=display.XArrayName, by_index=display.UseIndexForXAxis,
               series=list(display.SeriesVisibility))
        """)
    assert (results["view"], results["rows"]) == ("XYChartView", 50)
    assert (results["x"], results["by_index"]) == ("Isovalue", 0)
    assert results["series"] == ["ActiveCells"]
