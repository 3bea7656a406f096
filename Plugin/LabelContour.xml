<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <!-- It repeats the properties of its bases that apply, since their proxies have isovalues. -->
    <SourceProxy name="LabelContour" label="Label Contour" class="vtkLabelContourFilter"
                 base_proxygroup="fastcontour_bases" base_proxyname="ScalarInput">
      <Documentation short_help="A surface for each label of a segmentation."
                     long_help="A surface for each label, at the cost of that surface alone.">
        Gives each label of a segmentation its own surface, with the cell array Label. The first
        update lists the labels in each brick of cells, and later ones read only the bricks of the
        labels that are asked for. The surfaces can be closed, smoothed, simplified and measured.
      </Documentation>

      <DoubleVectorProperty name="Labels" command="SetValue"
                            set_number_command="SetNumberOfContours" number_of_elements="0"
                            number_of_elements_per_command="1" repeat_command="1" use_index="1">
        <Documentation>
          The labels to give. With none, all but the background are given.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="BackgroundLabel" command="SetBackgroundLabel"
                         number_of_elements="1" default_values="0" animateable="0">
        <IntRangeDomain name="range"/>
        <Documentation>
          The label that gets no surface unless it is asked for by name.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ComputeNormals" command="SetComputeNormals" number_of_elements="1"
                         default_values="1" animateable="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Give each point a normal, for smooth shading. It comes from the gradient on structured
          grids, and from the triangles on meshes.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="OutputPointsPrecision" command="SetOutputPointsPrecision"
                         number_of_elements="1" default_values="2" animateable="0"
                         panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Single"/>
          <Entry value="1" text="Double"/>
          <Entry value="2" text="Same as input"/>
        </EnumerationDomain>
        <Documentation>
          The type of the output's coordinates. By default they are doubles if the input has double
          points, and otherwise floats.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="InterpolateIntegers" command="SetInterpolateIntegers"
                         number_of_elements="1" default_values="1" animateable="0"
                         panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          When off, a point array of integers takes the value at the nearer end of each edge, as ids
          and classes need.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="SampleStep" command="SetSampleStep" number_of_elements="1"
                         default_values="1" animateable="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          Contour every n-th sample of a structured grid along each axis, from the first, for a
          coarser surface sooner. It has no effect on meshes, or on stitched AMR.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Use64BitIds" label="Use 64 Bit Ids" command="SetUse64BitIds"
                         number_of_elements="1" default_values="1" animateable="0"
                         panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          When off, point ids are 32-bit where they fit, which takes half the memory. Some stock
          filters misread those, among them Subdivide and Compute Connected Surface Properties.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="IndexFileName" command="SetIndexFileName" number_of_elements="1"
                            default_values="" animateable="0" panel_visibility="advanced">
        <FileListDomain name="files"/>
        <Hints>
          <AcceptAnyFile/>
        </Hints>
        <Documentation>
          A file that the index is loaded from if it matches the data, and otherwise saved to. It
          lies where the filter runs. Time steps, ranks and blocks each add a suffix.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="MemoryLimit" command="SetMemoryLimit" number_of_elements="1"
                         default_values="0" animateable="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          How many MiB of a structured input to hold at once. The input is then asked only for the
          extents that the surface cuts. 0 asks for all of it.
        </Documentation>
      </IntVectorProperty>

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

      <Hints>
        <ShowInMenu category="FastContour"/>
        <InitializationHelper class="vtkSMContourArrayInitializationHelper"/>
        <Visibility replace_input="2"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
