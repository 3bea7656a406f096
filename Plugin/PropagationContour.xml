<ServerManagerConfiguration>
  <ProxyGroup name="fastcontour_bases">
    <SourceProxy name="PropagationContour"
                 base_proxygroup="fastcontour_bases" base_proxyname="IndexedContour">
      <IntVectorProperty name="ExtractionMode" command="SetExtractionMode" number_of_elements="1"
                         default_values="0" animateable="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="All Regions"/>
          <Entry value="1" text="Largest Region"/>
          <Entry value="2" text="Closest Point Region"/>
        </EnumerationDomain>
        <Documentation>
          Which connected pieces of the surface to give. Each block and each rank chooses its own.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="ClosestPoint" command="SetClosestPoint" number_of_elements="3"
                            default_values="0 0 0">
        <BoundsDomain name="range" default_mode="mid">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </BoundsDomain>
        <Documentation>The region with the surface point nearest to this is given.</Documentation>
      </DoubleVectorProperty>

      <!-- With Input among its properties, the group would move to the top of the panel. -->
      <PropertyGroup label="Closest Point" panel_widget="InteractiveHandle">
        <Property name="ClosestPoint" function="WorldPosition"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="ExtractionMode" value="2"/>
        </Hints>
      </PropertyGroup>

      <IntVectorProperty name="MinimumRegionSize" command="SetMinimumRegionSize"
                         number_of_elements="1" default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>Regions with fewer triangles are left out.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ColorRegions" command="SetColorRegions" number_of_elements="1"
                         default_values="0" animateable="0">
        <BooleanDomain name="bool"/>
        <Documentation>Add the array RegionId, which numbers the regions, largest first.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="OutputSeedCells" command="SetOutputSeedCells" number_of_elements="1"
                         default_values="0" animateable="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Show the cells that surfaces grow from, as a point each, and not the surface.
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
