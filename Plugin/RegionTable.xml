<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="RegionTable" label="Region Table" class="vtkRegionTableFilter">
      <Documentation short_help="List each measured region once, the greatest volume first."
                     long_help="List each measured region once, the greatest volume first.">
        Makes a table of the regions that a contour filter has measured, with the volume, area and
        centroid of each. It has one row for each region, however many blocks and ranks the surface
        has, so its columns can be summed. Open regions have no volume, and come last.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkPointSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="field"/>
        <Documentation>The output of a contour filter that has Compute Measures on.</Documentation>
      </InputProperty>

      <Hints>
        <ShowInMenu category="FastContour"/>
        <View type="SpreadSheetView"/>
        <Visibility replace_input="0"/>
        <PipelineIcon name="SpreadSheetView"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
