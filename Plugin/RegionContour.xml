<ServerManagerConfiguration>
  <ProxyGroup name="fastcontour_bases">
    <SourceProxy name="RegionContour"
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
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
