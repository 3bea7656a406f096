// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Region/RegionSums.h"

namespace fastcontour
{

void Sums::Merge(const Sums& other)
{
  if (other.Dimension != this->Dimension)
  {
    *this = other.Dimension > this->Dimension ? other : *this;
    return;
  }
  this->Area += other.Area;
  this->Volume += other.Volume;
  this->AreaMoment += other.AreaMoment;
  this->VolumeMoment += other.VolumeMoment;
  this->Rim = this->Dimension == 3 ? this->Rim + other.Rim : this->Rim ^ other.Rim;
  this->Normal = Length(this->Normal - other.Normal) < 1e-4 ? this->Normal : Vec3();
}

} // namespace fastcontour
