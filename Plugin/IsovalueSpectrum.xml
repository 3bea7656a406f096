<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="IsovalueSpectrum" label="Isovalue Spectrum" class="vtkIsovalueSpectrumFilter"
                 base_proxygroup="fastcontour_bases" base_proxyname="ScalarInput">
      <Documentation short_help="Plot how many cells each isovalue cuts."
                     long_help="Plot surface size and enclosed volume against isovalue.">
        For a range of isovalues, counts the cells that each one cuts and the cells wholly below
        it, without building a surface. Dips and plateaus mark the boundaries between materials.
      </Documentation>

      <IntVectorProperty name="NumberOfSamples" command="SetNumberOfSamples" number_of_elements="1"
                         default_values="256">
        <IntRangeDomain name="range" min="2"/>
        <Documentation>How many evenly spaced isovalues to count at.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="UseCustomRange" command="SetUseCustomRange" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Count over Custom Range, and not over the data's own.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="CustomRange" command="SetCustomRange" number_of_elements="2"
                            default_values="0 1">
        <ArrayRangeDomain name="scalar_range">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="SelectInputScalars" function="ArraySelection"/>
            <Property name="ArrayComponent" function="ComponentSelection"/>
          </RequiredProperties>
        </ArrayRangeDomain>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="UseCustomRange" value="1"/>
        </Hints>
        <Documentation>The first and the last isovalue.</Documentation>
      </DoubleVectorProperty>

      <Hints>
        <ShowInMenu category="FastContour"/>
        <View type="XYChartView"/>
        <Plotable/>
        <PipelineIcon name="XYChartView"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
