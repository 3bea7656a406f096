<ServerManagerConfiguration>
  <ProxyGroup name="representations">
    <StreamedIsosurfaceRepresentationProxy name="StreamedIsosurfaceRepresentation"
        label="Streamed Isosurface"
        class="vtkStreamedIsosurfaceRepresentation" processes="client|renderserver|dataserver"
        base_proxygroup="internal_representations" base_proxyname="SurfaceRepresentationBase">
      <Documentation>A volume's isosurfaces, sent to the client patch by patch.</Documentation>

      <InputProperty name="Input" command="SetInputConnection">
        <InputArrayDomain name="input_array_point" attribute_type="point" optional="1"/>
        <Documentation>A 3D image or rectilinear grid.</Documentation>
      </InputProperty>

      <StringVectorProperty name="StreamedArray" label="Streamed Array" command="SetContourArray"
                            number_of_elements="5" element_types="int int int int str"
                            animateable="0">
        <ArrayListDomain name="array_list" attribute_type="Scalars"
                         input_domain_name="input_array_point">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>The point array whose isosurfaces are drawn.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="StreamedComponent" command="SetContourComponent"
                         number_of_elements="1" default_values="0" animateable="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>Which component of a vector to use, counting from 0.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="StreamedIsovalues" command="SetValue"
                            set_number_command="SetNumberOfContours" number_of_elements="0"
                            number_of_elements_per_command="1" repeat_command="1" use_index="1"
                            animateable="1">
        <ArrayRangeDomain name="scalar_range">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="StreamedArray" function="ArraySelection"/>
          </RequiredProperties>
        </ArrayRangeDomain>
        <Documentation>The values at which to draw a surface.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="PatchCacheSize" command="SetPatchCacheSize"
                            number_of_elements="1" default_values="256" animateable="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The most MiB of patches that the client keeps. Those in sight are kept in any case.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="Progressive" number_of_elements="1" default_values="0"
                         animateable="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="In the GUI"/>
          <Entry value="1" text="Always"/>
          <Entry value="2" text="Never"/>
        </EnumerationDomain>
        <Documentation>
          Where a coarse picture comes first, and each render refines it by a step. Screenshots are
          always complete.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="PatchesPerStep" number_of_elements="1" default_values="256"
                         animateable="0">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>The most patches that a step brings. On a slow link it brings fewer.</Documentation>
      </IntVectorProperty>

      <!-- The proxy sets these at each still render. Python hides those that are "never" shown. -->
      <IdTypeVectorProperty name="PendingPatches" information_only="1" si_class="vtkSIProperty"
                            number_of_elements="1" default_values="0">
        <Documentation>How many patches are still to come.</Documentation>
      </IdTypeVectorProperty>
      <IdTypeVectorProperty name="ReceivedPatches" information_only="1" si_class="vtkSIProperty"
                            number_of_elements="1" default_values="0">
        <Documentation>How many patches have come so far.</Documentation>
      </IdTypeVectorProperty>
      <IdTypeVectorProperty name="CachedPatchBytes" information_only="1" si_class="vtkSIProperty"
                            number_of_elements="1" default_values="0">
        <Documentation>The size of the patches that the client holds.</Documentation>
      </IdTypeVectorProperty>
    </StreamedIsosurfaceRepresentationProxy>

    <Extension name="UniformGridRepresentation">
      <RepresentationType subproxy="StreamedIsosurfaceRepresentation" text="Streamed Isosurface"/>
      <SubProxy>
        <Proxy name="StreamedIsosurfaceRepresentation" proxygroup="representations"
               proxyname="StreamedIsosurfaceRepresentation"/>
        <ShareProperties subproxy="SurfaceRepresentation">
          <Exception name="Input"/>
          <Exception name="Visibility"/>
        </ShareProperties>
        <ExposedProperties>
          <PropertyGroup label="Streamed Isosurface (cache size in MiB)">
            <Property name="StreamedArray"/>
            <Property name="StreamedComponent" panel_visibility="advanced"/>
            <Property name="StreamedIsovalues"/>
            <Property name="PatchCacheSize"/>
            <Property name="Progressive" panel_visibility="advanced"/>
            <Property name="PatchesPerStep" panel_visibility="advanced"/>
            <Property name="PendingPatches" panel_visibility="scripts"/>
            <Property name="ReceivedPatches" panel_visibility="scripts"/>
            <Property name="CachedPatchBytes" panel_visibility="scripts"/>
            <Hints>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                       property="Representation" value="Streamed Isosurface"/>
            </Hints>
          </PropertyGroup>
        </ExposedProperties>
      </SubProxy>
    </Extension>
  </ProxyGroup>
</ServerManagerConfiguration>
