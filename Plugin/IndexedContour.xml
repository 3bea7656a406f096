<ServerManagerConfiguration>
  <ProxyGroup name="fastcontour_bases">
    <SourceProxy name="ScalarInput">
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
          <DataType value="vtkHyperTreeGrid"/>
        </DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any-except-field"/>
        <!-- Contour By lists these: the scalars, and each vector's components and magnitude. -->
        <InputArrayDomain name="scalars" attribute_type="any-except-field" optional="1"
                          number_of_components="1" auto_convert_association="1"/>
        <Documentation>A dataset with at least one point or cell array.</Documentation>
      </InputProperty>

      <!-- With no association, Python would choose an array before our initialization helper can. -->
      <StringVectorProperty name="SelectInputScalars" label="Contour By"
                            command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="int int int int str" animateable="0"
                            default_values=";;;0;" default_values_delimiter=";"
                            panel_widget="fastcontour_array">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="scalars">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          The array whose isosurfaces are wanted, or a vector's component or magnitude. A cell array
          is averaged to the points.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="ArrayComponent" command="SetArrayComponent" number_of_elements="1"
                         default_values="0" animateable="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          Which component of a vector array to contour, counting from 0.
        </Documentation>
      </IntVectorProperty>
    </SourceProxy>

    <!-- Stock Contour's properties, under its names. -->
    <SourceProxy name="IndexedContour"
                 base_proxygroup="fastcontour_bases" base_proxyname="ScalarInput">
      <DoubleVectorProperty name="ContourValues" label="Isosurfaces" command="SetValue"
                            set_number_command="SetNumberOfContours" number_of_elements="0"
                            number_of_elements_per_command="1" repeat_command="1" use_index="1"
                            animateable="1" panel_widget="fastcontour_isovalues">
        <ArrayRangeDomain name="scalar_range">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="SelectInputScalars" function="ArraySelection"/>
            <Property name="ArrayComponent" function="ComponentSelection"/>
          </RequiredProperties>
        </ArrayRangeDomain>
        <!-- Only without ComponentSelection does ParaView read the component in a name like V_Y. -->
        <ArrayRangeDomain name="scalar_range_by_name">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="SelectInputScalars" function="ArraySelection"/>
          </RequiredProperties>
        </ArrayRangeDomain>
        <Documentation>The isovalues. Changing them reuses the index.</Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="Isosurfaces">
        <Property name="ContourValues"/>
      </PropertyGroup>

      <IntVectorProperty name="ComputeNormals" command="SetComputeNormals" number_of_elements="1"
                         default_values="1" animateable="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Give each point a normal, for smooth shading. It comes from the gradient on structured
          grids, and from the triangles on meshes.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ComputeGradients" command="SetComputeGradients"
                         number_of_elements="1" default_values="0" animateable="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Give each point the field's gradient. Only structured grids have one.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ComputeScalars" command="SetComputeScalars" number_of_elements="1"
                         default_values="1" animateable="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Give each point its isovalue, to colour by.</Documentation>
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

      <IntVectorProperty name="GenerateTriangles" command="SetGenerateTriangles"
                         number_of_elements="1" default_values="1" animateable="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          When off, the triangles of each cell are merged into polygons.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="StitchLevels" command="SetStitchLevels" number_of_elements="1"
                         default_values="1" animateable="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Give one surface without cracks across the blocks and levels of an AMR dataset. If this is
          off, each block is contoured on its own.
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

      <!-- Being internal, it is in no state file, trace or step of undo. -->
      <IntVectorProperty name="PreviewStep" command="SetPreviewStep" number_of_elements="1"
                         default_values="0" animateable="0" is_internal="1" state_ignored="1"
                         panel_visibility="never">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          For a user interface, while something moves: give a rough, whole surface from samples this
          many times further apart, and ask nothing new of the input. 0 gives the exact surface.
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

      <!-- These choose stock's strategy. They are here so that its scripts run. -->
      <ProxyProperty name="Locator" label="Point Merge Method" command="SetLocator"
                     panel_visibility="never">
        <ProxyListDomain name="proxy_list">
          <Proxy group="incremental_point_locators" name="MergePoints"/>
          <Proxy group="incremental_point_locators" name="IncrementalOctreeMergePoints"/>
          <Proxy group="incremental_point_locators" name="NonMergingPointLocator"/>
        </ProxyListDomain>
        <Documentation>Has no effect: points are always shared.</Documentation>
      </ProxyProperty>

      <IntVectorProperty name="FastMode" command="SetFastMode" number_of_elements="1"
                         default_values="0" animateable="0" panel_visibility="never">
        <BooleanDomain name="bool"/>
        <Documentation>
          Has no effect, since the fast way is always taken. It lets a program that was written for
          Contour run.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="HTGStrategy3D" label="Contour strategy (3D)" number_of_elements="1"
                         default_values="0" animateable="0" panel_visibility="never">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Use Voxels"/>
          <Entry value="1" text="Use Decomposed Polyhedra"/>
        </EnumerationDomain>
        <Documentation>Has no effect: the dual cells are always cut as voxels.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="UseImplicitArraysHTG" label="Reduce Output Memory Usage"
                         number_of_elements="1" default_values="0" animateable="0"
                         panel_visibility="never">
        <BooleanDomain name="bool"/>
        <Documentation>Has no effect.</Documentation>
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

      <IdTypeVectorProperty name="NumberOfIndexBuilds" command="GetNumberOfIndexBuilds"
                            information_only="1" number_of_elements="1" default_values="0">
        <Documentation>How many indices the filter has built, one for each block.</Documentation>
      </IdTypeVectorProperty>

      <!-- Doubles, because the panel has no widget for an IdTypeVectorProperty. -->
      <DoubleVectorProperty name="IndexMemorySize" command="GetIndexMemorySize"
                            information_only="1" number_of_elements="1" default_values="0"
                            panel_visibility="advanced">
        <Documentation>The bytes that the index takes.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="IndexBuildTime" command="GetIndexBuildTime"
                            information_only="1" number_of_elements="1" default_values="0"
                            panel_visibility="advanced">
        <Documentation>The seconds that the index took to build.</Documentation>
      </DoubleVectorProperty>

      <!-- Units go in a group's label, since a property's label is also its name in Python. -->
      <PropertyGroup label="Index (size in bytes, time in seconds)" panel_visibility="advanced">
        <Property name="IndexFileName"/>
        <Property name="IndexMemorySize"/>
        <Property name="IndexBuildTime"/>
      </PropertyGroup>

      <IdTypeVectorProperty name="NumberOfVisitedCells" command="GetNumberOfVisitedCells"
                            information_only="1" number_of_elements="1" default_values="0">
        <Documentation>How many cells the last update looked at.</Documentation>
      </IdTypeVectorProperty>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
