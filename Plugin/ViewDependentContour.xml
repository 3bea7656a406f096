<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <ViewDependentContourProxy name="ViewDependentContour" label="View Dependent Contour"
                               class="vtkViewDependentContourFilter"
                               base_proxygroup="fastcontour_bases" base_proxyname="IndexedContour">
      <Documentation short_help="Contour only what the camera sees."
                     long_help="Contour only what the camera sees. Saved data is partial too.">
        Gives the part of the isosurface that the camera sees, and follows the camera. Save Data
        and filters downstream get that partial surface too: use Span Space Contour for those.
      </Documentation>

      <IntVectorProperty name="FollowCamera" number_of_elements="1" default_values="0"
                         animateable="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Still Renders"/>
          <Entry value="1" text="While Interacting"/>
          <Entry value="2" text="Freeze"/>
        </EnumerationDomain>
        <Documentation>
          When the surface is fitted to the camera: once it has stopped, in every frame, or no
          more. Until it stops, Still Renders shows a coarse whole surface. Save Data and filters
          downstream get only the visible part.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Method" command="SetMethod" number_of_elements="1"
                         default_values="0" animateable="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Sage"/>
          <Entry value="1" text="Wise"/>
          <Entry value="2" text="Ray Propagation"/>
        </EnumerationDomain>
        <Documentation>
          How the visible part is found. Sage is the fastest, and ray propagation can give a quick
          partial picture.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="KeepHiddenLayers" command="SetKeepHiddenLayers"
                         number_of_elements="1" default_values="0" animateable="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Leave out only what lies outside the view. That happens by itself when the filter knows
          that the surface is drawn translucent.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="SubpixelSimplification" command="SetSubpixelSimplification"
                         number_of_elements="1" default_values="0" animateable="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Where cells are smaller than a pixel, give one vertex for each pixel, and no triangles.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="RayBudget" command="SetRayBudget" number_of_elements="1"
                         default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Method" value="2"/>
        </Hints>
        <Documentation>
          For ray propagation: how many rays to cast at each block. A few give a quick partial
          picture, and 0 casts one for each pixel.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="AdaptiveResolution" command="SetAdaptiveResolution"
                         number_of_elements="1" default_values="0" animateable="0">
        <BooleanDomain name="bool"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Method" value="2"/>
        </Hints>
        <Documentation>
          For ray propagation: cut cells as one where they are together smaller than a pixel.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Progressive" number_of_elements="1" default_values="0"
                         animateable="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="In the GUI"/>
          <Entry value="1" text="Always"/>
          <Entry value="2" text="Never"/>
        </EnumerationDomain>
        <Documentation>
          For Ray Propagation: where a few rays come first, and each render adds more. Screenshots
          are always complete.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="PropagationLimit" command="SetPropagationLimit"
                         number_of_elements="1" default_values="1024" panel_visibility="advanced">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          For ray propagation: the most cells that grow from one ray's hit.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="PatchCacheSize" command="SetPatchCacheSize" number_of_elements="1"
                         default_values="256" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          For ray propagation: how many MiB of surface each block keeps across moves of the camera.
        </Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Patch Cache (size in MiB)" panel_visibility="advanced">
        <Property name="PatchCacheSize"/>
      </PropertyGroup>

      <IntVectorProperty name="KeepBounds" command="SetKeepBounds" number_of_elements="1"
                         default_values="1" animateable="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Also give the outermost bits of the whole surface, so that resetting the camera frames all
          of it.
        </Documentation>
      </IntVectorProperty>

      <!-- Set by the proxy before each render. They are saved in state files, for Freeze. -->
      <DoubleVectorProperty name="ViewMatrix" command="SetViewMatrix" number_of_elements="16"
                            argument_is_array="1" default_values="0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0"
                            animateable="0" state_ignored="1" panel_visibility="never">
        <Documentation>
          The camera's matrix from the world to clip space, row by row, for a camera in another
          process. All zeros stand for none.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="ViewportSize" command="SetViewportSize" number_of_elements="2"
                         default_values="1 1" animateable="0" state_ignored="1"
                         panel_visibility="never">
        <Documentation>
          The view's size in pixels, unless the filter follows a renderer.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="SeeThrough" command="SetSeeThrough" number_of_elements="1"
                         default_values="0" animateable="0" state_ignored="1"
                         panel_visibility="never">
        <BooleanDomain name="bool"/>
        <Documentation>
          For a display in another process: whether it shows what lies behind the surface.
        </Documentation>
      </IntVectorProperty>

      <Hints>
        <ShowInMenu category="FastContour"/>
        <InitializationHelper class="vtkSMContourArrayInitializationHelper"/>
        <Visibility replace_input="2"/>
      </Hints>
    </ViewDependentContourProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
