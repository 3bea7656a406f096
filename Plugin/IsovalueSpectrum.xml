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
        <Documentation>
          Count over the custom range, and not from the data's least value to its greatest.
        </Documentation>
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
        <ArrayRangeDomain name="scalar_range_by_name">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="SelectInputScalars" function="ArraySelection"/>
          </RequiredProperties>
        </ArrayRangeDomain>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="UseCustomRange" value="1"/>
        </Hints>
        <Documentation>The first and the last isovalue, if the custom range is used.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="StitchLevels" command="SetStitchLevels" number_of_elements="1"
                         default_values="1" animateable="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Count and measure an AMR dataset as one grid, as the contour filters take it. If this is
          off, each block counts on its own.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ComputeMeasures" command="SetComputeMeasures" number_of_elements="1"
                         default_values="0" animateable="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Add the columns Area, of the isosurface, and Volume, of the solid at or above the
          isovalue. Each row then costs a surface.
        </Documentation>
      </IntVectorProperty>

      <Hints>
        <ShowInMenu category="FastContour"/>
        <InitializationHelper class="vtkSMContourArrayInitializationHelper"/>
        <View type="XYChartView"/>
        <Representation view="XYChartView" type="IsovalueSpectrumRepresentation"/>
        <Plotable/>
        <PipelineIcon name="XYChartView"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <!-- The stock line chart, with the isovalue along its x axis. -->
  <ProxyGroup name="representations">
    <ChartRepresentationProxy name="IsovalueSpectrumRepresentation" class="vtkXYChartRepresentation"
                              base_proxygroup="representations"
                              base_proxyname="XYChartRepresentation"
                              processes="client|dataserver|renderserver"
                              post_creation="SetChartTypeToLine">
      <IntVectorProperty name="UseIndexForXAxis" command="SetUseIndexForXAxis" override="1"
                         number_of_elements="1" default_values="0" panel_visibility="never"/>
      <StringVectorProperty name="XArrayName" command="SetXAxisSeriesName" override="1"
                            number_of_elements="1" default_values="Isovalue"
                            panel_visibility="never"/>
      <StringVectorProperty name="SeriesVisibility" command="SetSeriesVisibility" override="1"
                            clean_command="ClearSeriesVisibilities" repeat_command="1"
                            element_types="2 0" number_of_elements_per_command="2"
                            number_of_elements="6" default_values_delimiter=";"
                            default_values="ActiveCells;1;CellsBelow;0;Isovalue;0">
        <ChartSeriesSelectionDomain name="array_list" default_mode="visibility">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="AttributeType" function="FieldDataSelection"/>
          </RequiredProperties>
        </ChartSeriesSelectionDomain>
        <Hints>
          <NoDefault/>
          <SeriesEditor supports_reordering="1"/>
        </Hints>
      </StringVectorProperty>
      <Hints>
        <InitializationHelper class="vtkSMSpectrumAxesInitializationHelper"/>
      </Hints>
    </ChartRepresentationProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
