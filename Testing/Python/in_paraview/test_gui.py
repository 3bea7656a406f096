"""What users see of the plugin in ParaView's own window."""

import subprocess
from pathlib import Path
from xml.etree import ElementTree

from support.processes import ROOT, run_script


def test_the_recorded_session():
    script = Path(__file__).with_name("gui_test.xml")
    result = subprocess.run(["paraview", "--dr", f"--test-script={script}", "--exit"], text=True,
                            timeout=240, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert result.returncode == 0 and "ERR|" not in result.stdout, result.stdout


def test_rays_and_patches_refine_while_the_window_is_idle(tmp_path):
    results = run_script(tmp_path, """
        import os
        from fastcontour import vtkViewDependentContourFilter
        wavelet = Wavelet(WholeExtent=[-30, 30] * 3)
        wavelet.UpdatePipeline()
        view = GetActiveViewOrCreate("RenderView")
        rays = ViewDependentContour(Input=wavelet, Isosurfaces=[150], Method="Ray Propagation")
        Show(rays, view)
        display = Show(wavelet, view)
        display.Representation, display.StreamedIsovalues = "Streamed Isosurface", [100]
        display.PatchesPerStep = 16
        view.ResetCamera()
        frames = []

        def after_render(*_):
            own = rays.GetClientSideObject()
            frames.append([own.GetRayBudget(), display.PendingPatches])
            if frames[-1] == [0, 0] and len(frames) > 1:
                os.write(1, f"REPORT {json.dumps({'frames': frames})}\\n".encode())
                os._exit(0)

        view.SMProxy.AddObserver("EndEvent", after_render)
        Render(view)
        """, ["paraview", "--dr", "--script"], timeout=90)
    budgets, pending = (list(filter(None, column)) for column in zip(*results["frames"]))
    assert len(set(budgets)) > 2 and max(budgets) == budgets[-1]
    assert len(set(pending)) > 2 and min(pending) == pending[-1]


def test_every_property_has_a_tooltip_and_a_widget():
    properties = [element for path in (ROOT / "Plugin").glob("*.xml")
                  for element in ElementTree.parse(path).iter()
                  if element.tag.endswith(("VectorProperty", "InputProperty"))
                  and not element.get("override")]
    assert len(properties) > 30
    for element in properties:
        assert element.findtext("Documentation", "").strip(), element.get("name")
        assert element.tag != "IdTypeVectorProperty" or element.get("information_only")


def test_inputs_that_grey_the_filters_out_and_a_trace(tmp_path):
    results = run_script(tmp_path, """
        from paraview import smtrace
        def takes(name, source):
            source.UpdatePipeline()
            inputs = servermanager.ProxyManager().GetPrototypeProxy("filters", name).GetProperty(
                "Input")
            inputs.RemoveAllUncheckedProxies()
            inputs.AddUncheckedInputConnection(source.SMProxy, 0)
            return inputs.IsInDomains()
        names = ["SpanSpaceContour", "SeedSetContour", "ExtremaSkeletonContour",
                 "ViewDependentContour", "IsovalueSpectrum", "SpanSpaceRedistribute"]
        sources = Wavelet(), Cone(), Text()
        report(taken=[[takes(name, source) for source in sources] for name in names])

        smtrace.start_trace()
        wavelet = Wavelet()
        wavelet.UpdatePipeline()
        made = SeedSetContour(Input=wavelet, Isosurfaces=[130], ExtractionMode="Largest Region")
        trace = smtrace.stop_trace()
        replayed = {}
        exec(trace, replayed)
        again, = (value for name, value in replayed.items() if name.startswith("seedSetContour"))
        report(cells=[cells(made), cells(again)], same=again.SMProxy is made.SMProxy)
        """)
    assert results["taken"] == [[1, 0, 0]] * 6
    assert results["cells"][0] == results["cells"][1] > 0 and not results["same"]
