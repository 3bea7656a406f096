<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <!-- It cannot inherit the filters' properties, since those come with an Input. -->
    <SourceProxy name="FileContour" label="File Contour" class="vtkPVFileContourSource">
      <Documentation short_help="Contour a volume in a file without loading it."
                     long_help="The isosurfaces of a volume that may be larger than memory.">
        Reads a MetaImage, NRRD, raw, Zarr or HDF5 file once, to index it, and then only the chunks
        that a surface cuts. With an index file, a later session need not read it again.
      </Documentation>

      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
                            default_values="" animateable="0">
        <FileListDomain name="files"/>
        <Documentation>
          A MetaImage or NRRD file that is not compressed, a file of raw samples, or where Python
          has their packages, a Zarr or an HDF5 file. It lies where the source runs.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="ArrayPath" command="SetArrayPath" number_of_elements="1"
                            default_values="" animateable="0" panel_visibility="advanced">
        <Documentation>
          Which array of a Zarr group or an HDF5 file to contour. By default it is the largest.
        </Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="ValueRange" command="GetValueRange" information_only="1"
                            number_of_elements="2" default_values="0 0" panel_visibility="never">
        <Documentation>The least and the greatest value in the file.</Documentation>
      </DoubleVectorProperty>

      <IdTypeVectorProperty name="SampleCount" command="GetSampleCount" information_only="1"
                            number_of_elements="1" default_values="0" panel_visibility="never">
        <Documentation>How many samples the file has.</Documentation>
      </IdTypeVectorProperty>

      <IntVectorProperty name="LeastPreviewStep" command="GetLeastPreviewStep" information_only="1"
                         number_of_elements="1" default_values="1" panel_visibility="never">
        <Documentation>The least preview step that needs no reading.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="ContourValues" label="Isosurfaces" command="SetValue"
                            set_number_command="SetNumberOfContours" number_of_elements="0"
                            number_of_elements_per_command="1" repeat_command="1" use_index="1"
                            animateable="1" panel_widget="fastcontour_isovalues">
        <DoubleRangeDomain name="scalar_range_by_name">
          <RequiredProperties>
            <Property name="ValueRange" function="Range"/>
          </RequiredProperties>
        </DoubleRangeDomain>
        <Hints>
          <NoDefault/>
        </Hints>
        <Documentation>
          The isovalues. With none, the source takes the middle of the file's range.
        </Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="Isosurfaces">
        <Property name="ContourValues"/>
      </PropertyGroup>

      <IntVectorProperty name="MemoryLimit" command="SetMemoryLimit" number_of_elements="1"
                         default_values="0" animateable="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          How many MiB of the file to hold at once. 0 stands for a quarter of the free memory.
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

      <IntVectorProperty name="ComputeScalars" command="SetComputeScalars" number_of_elements="1"
                         default_values="1" animateable="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Give each point its isovalue, to colour by.</Documentation>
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

      <IntVectorProperty name="ArrayComponent" command="SetArrayComponent" number_of_elements="1"
                         default_values="0" animateable="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          Which component of a vector array to contour, counting from 0.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="RawDimensions" command="SetRawDimensions" number_of_elements="3"
                         default_values="0 0 0" animateable="0">
        <Documentation>
          How many samples a raw file has along x, y and z. x runs fastest.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="RawScalarType" command="SetRawScalarType" number_of_elements="1"
                         default_values="3" animateable="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Int8"/>
          <Entry value="1" text="UInt8"/>
          <Entry value="2" text="Int16"/>
          <Entry value="3" text="UInt16"/>
          <Entry value="4" text="Int32"/>
          <Entry value="5" text="UInt32"/>
          <Entry value="6" text="Int64"/>
          <Entry value="7" text="UInt64"/>
          <Entry value="8" text="Float32"/>
          <Entry value="9" text="Float64"/>
        </EnumerationDomain>
        <Documentation>The type of a raw file's samples.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="RawBigEndian" command="SetRawBigEndian" number_of_elements="1"
                         default_values="0" animateable="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Whether a raw file has the most significant byte of each sample first.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="RawHeaderSize" command="SetRawHeaderSize" number_of_elements="1"
                         default_values="0" animateable="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>How many bytes of a raw file come before its samples.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="RawSpacing" command="SetRawSpacing" number_of_elements="3"
                            default_values="1 1 1" animateable="0">
        <Documentation>The distance between a raw file's samples along x, y and z.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="RawOrigin" command="SetRawOrigin" number_of_elements="3"
                            default_values="0 0 0" animateable="0">
        <Documentation>The position of a raw file's first sample.</Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="Raw Files">
        <Property name="RawDimensions"/>
        <Property name="RawScalarType"/>
        <Property name="RawBigEndian"/>
        <Property name="RawHeaderSize"/>
        <Property name="RawSpacing"/>
        <Property name="RawOrigin"/>
      </PropertyGroup>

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
        <Documentation>
          The closest region is the one that has the surface point nearest to this.
        </Documentation>
      </DoubleVectorProperty>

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

      <PropertyGroup label="Regions">
        <Property name="ExtractionMode"/>
        <Property name="MinimumRegionSize"/>
        <Property name="ColorRegions"/>
      </PropertyGroup>

      <StringVectorProperty name="IndexFileName" command="SetIndexFileName" number_of_elements="1"
                            default_values="" animateable="0">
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

      <Hints>
        <ShowInMenu category="FastContour"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
