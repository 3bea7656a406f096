// SPDX-License-Identifier: BSD-3-Clause
#include "vtkPVFileContourSource.h"

#include "Adapt/ChunkedInput.h"

#include <vtkObjectFactory.h>
#include <vtkVariantArray.h>

#if VTK_MODULE_ENABLE_VTK_PythonInterpreter
#include <vtkPythonInterpreter.h>
#endif

vtkStandardNewMacro(vtkPVFileContourSource);

void vtkPVFileContourSource::OpenWithPython(fastcontour::ExtentProducer& reader)
{
#if VTK_MODULE_ENABLE_VTK_PythonInterpreter
  // Python finds the file and the array in this list, and appends either what `open_reader`
  // returns, or one message.
  vtkNew<vtkVariantArray> list;
  list->InsertNextValue(this->GetFileName());
  list->InsertNextValue(this->GetArrayPath() ? this->GetArrayPath() : "");
  const std::string script = R"(
def _fastcontour_open(address):
    from vtkmodules.vtkCommonCore import vtkVariant, vtkVariantArray
    items = vtkVariantArray(f"_{address:016x}_p_vtkVariantArray")
    try:
        from fastcontour._vtk.array_reader import open_reader
        found = open_reader(items.GetValue(0).ToString(), items.GetValue(1).ToString())
    except Exception as error:
        found = [str(error)]
    for item in found:
        items.InsertNextValue(vtkVariant(item))
_fastcontour_open()" +
    std::to_string(reinterpret_cast<std::uintptr_t>(list.Get())) + ")\ndel _fastcontour_open\n";
  vtkPythonInterpreter::Initialize();
  vtkPythonInterpreter::RunSimpleString(script.c_str());

  constexpr vtkIdType first = 2;
  const vtkIdType count = list->GetNumberOfValues() - first;
  if (count < 5)
  {
    throw fastcontour::InputError(count == 1 ? std::string(list->GetValue(first).ToString())
                                             : "Python could not open the file.");
  }
  reader.Algorithm = vtkAlgorithm::SafeDownCast(list->GetValue(first).ToVTKObject());
  reader.Identity = list->GetValue(first + 1).ToString();
  for (int a = 0; a < 3; ++a)
  {
    reader.ChunkSize[a] = list->GetValue(first + 2 + a).ToLongLong();
  }
  reader.Algorithm->UpdateInformation();
#else
  this->Superclass::OpenWithPython(reader);
#endif
}
