// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ChunkedInput_h
#define fastcontour_ChunkedInput_h

#include "Core/Engine/Chunks/ChunkedVolume.h"

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

class vtkAlgorithm;
class vtkInformation;

/**
 * @file
 * Gives a filter its input in chunks: from an upstream that it updates for one extent after
 * another, or from a file.
 */

namespace fastcontour
{

/// An algorithm that can give any extent of a structured dataset.
struct ExtentProducer
{
  vtkSmartPointer<vtkAlgorithm> Algorithm;
  int Port = 0;
  Index3 ChunkSize{};   // of the dataset's own chunks, or zeros if it has none
  std::string Identity; // see ChunkSource; if it is empty, the samples in the middle serve
};

/// Holds the ChunkedVolume of a filter's input for as long as that input stays the same.
class ChunkedInput
{
public:
  /// `host` is the filter's engine, which must outlive this object.
  explicit ChunkedInput(Engine& host)
    : Host(host)
  {
  }

  /// Returns whether `producer` is to be read in chunks when the filter's output is asked for
  /// `request`: if it gives one structured grid, and all of that is wanted.
  static bool Suits(const ExtentProducer& producer, vtkInformation* request);

  /// Has the pipeline's own pass ask `producer` for next to nothing, in place of its whole extent.
  void RequestLittle(const ExtentProducer& producer) const;

  /// Updates `producer` for as little, outside a pass of the pipeline.
  void UpdateLittle(const ExtentProducer& producer) const;

  /**
   * Makes `producer`, which must have been updated, the input. `choice` is as for DescribeInput.
   * Returns false, and holds nothing, if it has its whole extent in memory anyway, and
   * `mayBeLoaded` is set.
   */
  bool Open(const ExtentProducer& producer, vtkInformation* choice, const Options& options,
    bool mayBeLoaded);

  /// Makes a MetaImage, an NRRD or a raw file the input.
  void Open(const std::string& path, const Options& options);

  /// Returns the volume of the open input, or null if there is none.
  ChunkedVolume* Get() const { return this->Volume.get(); }

  /// Contours a share of the open input into `output`.
  void Contour(
    const Options& options, const ChunkShare& share, Executor& executor, vtkDataObject* output);

  void Release();

private:
  /// Returns what the producer holds, which costs nothing; or if that is out of date, a few
  /// samples.
  std::array<int, 6> LittleExtent(const ExtentProducer& producer) const;

  Engine& Host;
  std::unique_ptr<ChunkedVolume> Volume;
  vtkSmartPointer<vtkDataSet> Sample; // it has the arrays that the volume's source describes

  ///@{
  /// These say what the volume was made for.
  std::string Name; // the file; or the array and the time step
  vtkSmartPointer<vtkAlgorithm> Producer;
  vtkMTimeType PipelineTime = 0;
  ///@}
};

} // namespace fastcontour

#endif
