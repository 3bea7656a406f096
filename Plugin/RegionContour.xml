<ServerManagerConfiguration>
  <ProxyGroup name="fastcontour_bases">
    <SourceProxy name="RegionContour"
                 base_proxygroup="fastcontour_bases" base_proxyname="IndexedContour">
      <IntVectorProperty name="Capping" command="SetCapping" number_of_elements="1"
                         default_values="0" animateable="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Close the surface where the solid meets the boundary of the data, or a missing cell. The
          cell array Cap marks what closes it.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="InsideOut" command="SetInsideOut" number_of_elements="1"
                         default_values="0" animateable="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          The solid is where the values are below the isovalue. Normals and winding turn with it.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ComputeMeasures" command="SetComputeMeasures" number_of_elements="1"
                         default_values="0" animateable="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Add RegionId, and as field data each region's area, volume and centroid, and whether it is
          closed. An open region has no volume.
        </Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Solids">
        <Property name="Capping"/>
        <Property name="InsideOut"/>
        <Property name="ComputeMeasures"/>
      </PropertyGroup>

      <IntVectorProperty name="SmoothingIterations" command="SetSmoothingIterations"
                         number_of_elements="1" default_values="0" animateable="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          Smooth away the staircase of voxels, without shrinking. 10 to 20 suit most data. Caps and
          open rims stay in place.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="TargetReduction" command="SetTargetReduction"
                            number_of_elements="1" default_values="0" animateable="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The share of the triangles to remove: 0.9 leaves a tenth. The field array ReductionError
          estimates how far that moved the surface.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="Manifold" command="SetManifold"
                         number_of_elements="1" default_values="0" animateable="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Give every edge at most two triangles and every point one fan of them, as printing and
          meshing need.
        </Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Finishing">
        <Property name="SmoothingIterations"/>
        <Property name="TargetReduction"/>
        <Property name="Manifold"/>
      </PropertyGroup>

      <IntVectorProperty name="ExtractionMode" command="SetExtractionMode" number_of_elements="1"
                         default_values="0" animateable="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="All Regions"/>
          <Entry value="1" text="Largest Region"/>
          <Entry value="2" text="Closest Point Region"/>
        </EnumerationDomain>
        <Documentation>
          Which connected regions of the surface to give. Each block chooses its own, unless regions
          span blocks.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="ClosestPoint" command="SetClosestPoint" number_of_elements="3"
                            default_values="0 0 0">
        <BoundsDomain name="range" default_mode="mid">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </BoundsDomain>
        <Documentation>
          The closest region is the one that has the surface point nearest to this.
        </Documentation>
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
        <Documentation>
          Regions of fewer triangles, or of fewer segments for isolines, are left out before any is
          chosen.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ColorRegions" command="SetColorRegions" number_of_elements="1"
                         default_values="0" animateable="0" panel_widget="fastcontour_color_regions">
        <BooleanDomain name="bool"/>
        <Documentation>
          Add the point array RegionId, which numbers the regions from the largest.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="RegionsSpanBlocks" command="SetRegionsSpanBlocks" number_of_elements="1"
                         default_values="0" animateable="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Regions go on where the blocks of a composite input meet, and there are no caps between
          blocks.
        </Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Regions">
        <Property name="ExtractionMode"/>
        <Property name="MinimumRegionSize"/>
        <Property name="ColorRegions"/>
        <Property name="RegionsSpanBlocks"/>
      </PropertyGroup>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
