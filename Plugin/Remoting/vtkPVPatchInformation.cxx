// SPDX-License-Identifier: BSD-3-Clause
#include "vtkPVPatchInformation.h"

#include "Stream/Packing.h"
#include "vtkStreamedIsosurfaceRepresentation.h"

#include <vtkClientServerStream.h>
#include <vtkMultiProcessStream.h>
#include <vtkObjectFactory.h>

using namespace fastcontour;

vtkStandardNewMacro(vtkPVPatchInformation);

void vtkPVPatchInformation::CopyParametersToStream(vtkMultiProcessStream& stream)
{
  ByteString question;
  AppendString(question, Pack(this->Wanted));
  Append(question, this->MostBytes);
  if (this->Camera)
  {
    Append(question, *this->Camera);
  }
  stream << this->ServerDraws << std::string(question.begin(), question.end());
}

void vtkPVPatchInformation::CopyParametersFromStream(vtkMultiProcessStream& stream)
{
  std::string text;
  stream >> this->ServerDraws >> text;
  const ByteString question(text.begin(), text.end());
  try
  {
    ByteReader reader(question);
    this->Wanted = Unpack(reader.ReadString());
    this->MostBytes = reader.Read<std::uint64_t>();
    this->Camera = reader.AtEnd() ? std::nullopt : std::optional(reader.Read<ViewCamera>());
  }
  catch (const DamagedBytes& error)
  {
    vtkErrorMacro("The client's request for patches is damaged: " << error.what() << ".");
  }
}

void vtkPVPatchInformation::CopyFromObject(vtkObject* object)
{
  auto* representation = vtkStreamedIsosurfaceRepresentation::SafeDownCast(object);
  this->Answer.clear();
  if (representation && this->Camera)
  {
    this->Answer = representation->ListPatches(*this->Camera, this->ServerDraws);
  }
  else if (representation)
  {
    this->Answer = representation->EncodePatches(KeysOf(this->Wanted), this->MostBytes);
  }
}

void vtkPVPatchInformation::AddInformation(vtkPVInformation* other)
{
  if (auto* rank = vtkPVPatchInformation::SafeDownCast(other))
  {
    this->Answer.insert(this->Answer.end(), rank->Answer.begin(), rank->Answer.end());
  }
}

void vtkPVPatchInformation::CopyToStream(vtkClientServerStream* stream)
{
  const ByteString message = Pack(this->Answer);
  stream->Reset();
  *stream << vtkClientServerStream::Reply
          << vtkClientServerStream::InsertArray(message.data(), static_cast<int>(message.size()))
          << vtkClientServerStream::End;
}

void vtkPVPatchInformation::CopyFromStream(const vtkClientServerStream* stream)
{
  vtkTypeUInt32 size = 0;
  stream->GetArgumentLength(0, 0, &size);
  ByteString message(size);
  stream->GetArgument(0, 0, message.data(), size);
  try
  {
    this->Answer = Unpack(message);
  }
  catch (const DamagedBytes& error)
  {
    vtkErrorMacro("The server's patches are damaged: " << error.what() << ".");
  }
}
