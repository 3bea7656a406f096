<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SpanSpaceContour" label="Span Space Contour"
                 class="vtkSpanSpaceContourFilter"
                 base_proxygroup="fastcontour_bases" base_proxyname="RegionContour">
      <Documentation short_help="Contour, indexed once and then fast at every isovalue."
                     long_help="The surface that Contour gives, at the cost of the surface alone.">
        Gives the same isosurfaces and isolines as Contour. The first update indexes the value
        ranges of bricks of cells, and later ones read only the bricks that the surface crosses. It
        can keep only the largest region, the one near a point, or those above a size.
      </Documentation>

      <IntVectorProperty name="SearchStructure" command="SetSearchStructure" number_of_elements="1"
                         default_values="2" animateable="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Lattice"/>
          <Entry value="1" text="Kd Tree"/>
          <Entry value="2" text="Interval Tree"/>
        </EnumerationDomain>
        <Documentation>
          How span space is searched. All three give the same surface, and the kd-tree takes the
          least memory.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="BlockSize" command="SetBlockSize" number_of_elements="1"
                         default_values="0" animateable="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          How many cells lie along the edge of an indexed brick. 0 chooses, and is the fastest. 1
          indexes single cells, which takes far more memory.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="MemoryLimit" command="SetMemoryLimit" number_of_elements="1"
                         default_values="0" animateable="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          How many MiB of a structured input to hold at once. The input is then asked only for the
          extents that the surface cuts. 0 asks for all of it.
        </Documentation>
      </IntVectorProperty>

      <Hints>
        <ShowInMenu category="FastContour"/>
        <InitializationHelper class="vtkSMContourArrayInitializationHelper"/>
        <Visibility replace_input="2"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
