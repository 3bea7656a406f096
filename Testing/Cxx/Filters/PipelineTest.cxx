// SPDX-License-Identifier: BSD-3-Clause
// The filters in a C++ pipeline. The rules for their output are tested from Python.

#include <vtkExtremaSkeletonContourFilter.h>
#include <vtkPatchContourFilter.h>
#include <vtkSeedSetContourFilter.h>
#include <vtkSpanSpaceContourFilter.h>
#include <vtkViewDependentContourFilter.h>

#include <vtkCellArray.h>
#include <vtkContourFilter.h>
#include <vtkRTAnalyticSource.h>

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <set>

namespace
{

using Triangle = std::set<std::array<float, 3>>; // as stock rounds its points

std::multiset<Triangle> TrianglesOf(vtkPolyData* surface)
{
  std::multiset<Triangle> triangles;
  vtkNew<vtkIdList> ids;
  for (vtkIdType cell = 0; cell < surface->GetNumberOfPolys(); ++cell)
  {
    surface->GetPolys()->GetCellAtId(cell, ids);
    Triangle triangle;
    for (const vtkIdType id : *ids)
    {
      const double* point = surface->GetPoint(id);
      triangle.insert({ static_cast<float>(point[0]), static_cast<float>(point[1]),
        static_cast<float>(point[2]) });
    }
    triangles.insert(triangle);
  }
  return triangles;
}

template <typename Filter>
class Pipeline : public testing::Test
{
};

using Filters = testing::Types<vtkSpanSpaceContourFilter, vtkSeedSetContourFilter,
  vtkExtremaSkeletonContourFilter, vtkViewDependentContourFilter>;
TYPED_TEST_SUITE(Pipeline, Filters);

TYPED_TEST(Pipeline, GivesStocksTrianglesFromOneIndex)
{
  vtkNew<vtkRTAnalyticSource> source;
  vtkNew<TypeParam> ours;
  vtkNew<vtkContourFilter> stock;
  vtkPolyData* output = ours->GetOutput();
  ours->SetInputConnection(source->GetOutputPort());
  stock->SetInputConnection(source->GetOutputPort());
  for (const double value : { 100.0, 157.0, 260.0 })
  {
    ours->SetValue(0, value);
    stock->SetValue(0, value);
    ours->Update();
    stock->Update();
    EXPECT_GT(output->GetNumberOfPolys(), 0);
    EXPECT_TRUE(TrianglesOf(output) == TrianglesOf(stock->GetOutput())) << value;
  }
  EXPECT_EQ(ours->GetNumberOfIndexBuilds(), 1);

  source->SetMaximum(200);
  ours->Update();
  EXPECT_EQ(ours->GetNumberOfIndexBuilds(), 2);
}

TEST(Patches, AddUpToStocksSurface)
{
  vtkNew<vtkRTAnalyticSource> source;
  vtkNew<vtkPatchContourFilter> ours;
  vtkNew<vtkContourFilter> stock;
  ours->SetInputConnection(source->GetOutputPort());
  stock->SetInputConnection(source->GetOutputPort());
  ours->SetValue(0, 157);
  stock->SetValue(0, 157);
  stock->Update();

  std::vector<vtkPatchContourFilter::Place> places = ours->FindVisiblePatches();
  EXPECT_EQ(places.size(), 8U);           // with no camera, every tile of the 20³ cells
  places.push_back({ 157, { 2, 0, 0 } }); // beyond the image, and so empty
  std::multiset<Triangle> triangles;
  std::size_t next = 0;
  ours->CutPatches(places,
    [&](std::size_t i, vtkPolyData* patch)
    {
      EXPECT_EQ(i, next++);
      triangles.merge(TrianglesOf(patch));
    });
  EXPECT_EQ(next, places.size());
  EXPECT_TRUE(triangles == TrianglesOf(stock->GetOutput()));
  EXPECT_FALSE(vtkViewDependentContourFilter::IsSeeThrough(nullptr));
}

} // namespace
