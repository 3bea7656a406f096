<ServerManagerConfiguration>
  <ProxyGroup name="fastcontour_bases">
    <SourceProxy name="PropagationContour"
                 base_proxygroup="fastcontour_bases" base_proxyname="RegionContour">
      <IntVectorProperty name="OutputSeedCells" command="SetOutputSeedCells" number_of_elements="1"
                         default_values="0" animateable="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Give a vertex at the centre of each cell that surfaces grow from, and no surface.
        </Documentation>
      </IntVectorProperty>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="filters">
    <SourceProxy name="SeedSetContour" label="Seed Set Contour" class="vtkSeedSetContourFilter"
                 base_proxygroup="fastcontour_bases" base_proxyname="PropagationContour">
      <Documentation short_help="Contour from seed cells, and pick connected regions."
                     long_help="Contour and Connectivity in one, grown from a seed set.">
        Gives the same isosurfaces as Contour, grown from a small set of seed cells. It can keep
        only the largest region, the one near a point, or those above a size.
      </Documentation>
      <Hints>
        <ShowInMenu category="FastContour"/>
        <InitializationHelper class="vtkSMContourArrayInitializationHelper"/>
        <Visibility replace_input="2"/>
      </Hints>
    </SourceProxy>

    <SourceProxy name="ExtremaSkeletonContour" label="Extrema Skeleton Contour"
                 class="vtkExtremaSkeletonContourFilter"
                 base_proxygroup="fastcontour_bases" base_proxyname="PropagationContour">
      <Documentation short_help="Contour from a skeleton, and pick connected regions."
                     long_help="Contour and Connectivity in one, grown from an extrema skeleton.">
        Gives the same isosurfaces as Contour, grown from a thin skeleton that joins the field's
        extrema. It can keep only the largest region, the one near a point, or those above a size.
      </Documentation>
      <Hints>
        <ShowInMenu category="FastContour"/>
        <InitializationHelper class="vtkSMContourArrayInitializationHelper"/>
        <Visibility replace_input="2"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
