<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SpanSpaceRedistribute" label="Span Space Redistribute"
                 class="vtkSpanSpaceRedistributeFilter"
                 base_proxygroup="fastcontour_bases" base_proxyname="ScalarInput">
      <Documentation short_help="Balance contouring among ranks, for every isovalue."
                     long_help="Deal cells among ranks so that every isovalue gives equal work.">
        Deals the cells among the ranks by their value ranges, once. Contour the result by the same
        array. It takes more memory, normals show seams, and regions lose their meaning. On one
        rank it passes the data through.
      </Documentation>

      <!-- As the base's, but without hyper tree grids. -->
      <InputProperty name="Input" command="SetInputConnection" override="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any-except-field"/>
        <InputArrayDomain name="scalars" attribute_type="any-except-field" optional="1"
                          number_of_components="1" auto_convert_association="1"/>
        <Documentation>A dataset with at least one point or cell array.</Documentation>
      </InputProperty>

      <IntVectorProperty name="BlockSize" command="SetBlockSize" number_of_elements="1"
                         default_values="1" animateable="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          How many cells lie along the edge of a brick that stays together. 1 balances best. Larger
          bricks, or 0 for the contour filters' own, take less memory and leave fewer seams.
        </Documentation>
      </IntVectorProperty>

      <Hints>
        <ShowInMenu category="FastContour"/>
        <InitializationHelper class="vtkSMContourArrayInitializationHelper"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
