// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkFileContourSource_h
#define vtkFileContourSource_h

/**
 * @class vtkFileContourSource
 * @brief Contours a volume in a file without loading it, however large that is.
 *
 * The first update reads the file once, to index it. Later ones read only the chunks that the
 * surface cuts, and keep them within MemoryLimit; with a limit of 0, in a quarter of the free
 * memory. With an IndexFileName, a later run need not read the file to index it.
 *
 * It takes MetaImage and NRRD files that are not compressed, and raw samples. In ParaView, and as
 * the class of the Python package from pip, it also takes Zarr and HDF5, if Python has the packages
 * zarr and h5py. Their last axis is x.
 *
 * It has the properties of vtkSpanSpaceContourFilter, and no input. With no isovalue it takes the
 * middle of the values' range, which nobody knows before the first update. On several ranks, each
 * indexes a share of the chunks, and gives a share of the surface.
 *
 * @sa vtkSpanSpaceContourFilter
 */

#include "vtkSpanSpaceContourFilter.h"

namespace fastcontour
{
struct ExtentProducer;
}

class VTKFASTCONTOURFILTERS_EXPORT vtkFileContourSource : public vtkSpanSpaceContourFilter
{
public:
  static vtkFileContourSource* New();
  vtkTypeMacro(vtkFileContourSource, vtkSpanSpaceContourFilter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /**
   * Set/Get the file. One whose name does not end in .mha, .mhd, .nrrd or .nhdr, and that is not a
   * Zarr or an HDF5 file, is taken for raw samples.
   */
  vtkSetStringMacro(FileName);
  vtkGetStringMacro(FileName);
  ///@}

  ///@{
  /**
   * Set/Get which array of a Zarr group or an HDF5 file to contour. Default: none, for the largest.
   */
  vtkSetStringMacro(ArrayPath);
  vtkGetStringMacro(ArrayPath);
  ///@}

  ///@{
  /**
   * Set/Get what a raw file holds: how many samples along x, y and z, with x running fastest; their
   * type and byte order; how many bytes come before them; and where they lie. Defaults: no samples,
   * UINT16, little-endian, no header, a spacing of 1 and an origin of 0.
   */
  vtkSetVector3Macro(RawDimensions, int);
  vtkGetVector3Macro(RawDimensions, int);
  vtkSetClampMacro(RawScalarType, int, 0, 9);
  vtkGetMacro(RawScalarType, int);
  void SetRawScalarTypeToInt8() { this->SetRawScalarType(0); }
  void SetRawScalarTypeToUInt8() { this->SetRawScalarType(1); }
  void SetRawScalarTypeToInt16() { this->SetRawScalarType(2); }
  void SetRawScalarTypeToUInt16() { this->SetRawScalarType(3); }
  void SetRawScalarTypeToInt32() { this->SetRawScalarType(4); }
  void SetRawScalarTypeToUInt32() { this->SetRawScalarType(5); }
  void SetRawScalarTypeToInt64() { this->SetRawScalarType(6); }
  void SetRawScalarTypeToUInt64() { this->SetRawScalarType(7); }
  void SetRawScalarTypeToFloat32() { this->SetRawScalarType(8); }
  void SetRawScalarTypeToFloat64() { this->SetRawScalarType(9); }
  const char* GetRawScalarTypeAsString();
  vtkSetMacro(RawBigEndian, vtkTypeBool);
  vtkGetMacro(RawBigEndian, vtkTypeBool);
  vtkBooleanMacro(RawBigEndian, vtkTypeBool);
  vtkSetClampMacro(RawHeaderSize, int, 0, VTK_INT_MAX);
  vtkGetMacro(RawHeaderSize, int);
  vtkSetVector3Macro(RawSpacing, double);
  vtkGetVector3Macro(RawSpacing, double);
  vtkSetVector3Macro(RawOrigin, double);
  vtkGetVector3Macro(RawOrigin, double);
  ///@}

  /**
   * Returns the least and the greatest finite value in the file, or zeros before it is indexed.
   */
  double* GetValueRange() VTK_SIZEHINT(2);

  /**
   * Returns how many samples the file has, or 0 before the first update.
   */
  vtkIdType GetSampleCount();

  /**
   * Returns the least PreviewStep that is served from memory, and so at once. It is 1 for a volume
   * so small that every preview is exact.
   */
  int GetLeastPreviewStep();

  void ReleaseIndex() override;

protected:
  vtkFileContourSource();
  ~vtkFileContourSource() override;

  int RequestInformation(vtkInformation* request, vtkInformationVector** inputVector,
    vtkInformationVector* outputVector) override;
  void Configure(fastcontour::Options& options) override;

#ifndef __VTK_WRAP__
  bool OpenChunks(fastcontour::Options& options, vtkInformation* request) override;
  void ChooseValues(fastcontour::Options& options, fastcontour::Executor& executor) override;

  /**
   * Makes `reader` give the array that FileName and ArrayPath name in a Zarr or an HDF5 file, or
   * throws fastcontour::InputError. This class always throws, since it has no Python to call.
   */
  virtual void OpenWithPython(fastcontour::ExtentProducer& reader);
#endif

private:
  vtkFileContourSource(const vtkFileContourSource&) = delete;
  void operator=(const vtkFileContourSource&) = delete;

  char* FileName = nullptr;
  char* ArrayPath = nullptr;
  int RawDimensions[3] = { 0, 0, 0 };
  int RawScalarType = 3;
  vtkTypeBool RawBigEndian = 0;
  int RawHeaderSize = 0;
  double RawSpacing[3] = { 1, 1, 1 };
  double RawOrigin[3] = { 0, 0, 0 };
  double ValueRange[2] = { 0, 0 };

  std::unique_ptr<fastcontour::ExtentProducer> ArrayReader; // null unless OpenWithPython made one
  std::string ArrayReaderFor;                               // its file and its array
};

#endif
