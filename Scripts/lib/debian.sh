# Installs what the scripts need, on Debian and Ubuntu. Sourced, with $root set to the checkout.

build_packages=(g++ cmake ninja-build ccache libhwy-dev libxxhash-dev libmeshoptimizer-dev
  libgtest-dev libgmock-dev python3-dev python3-numpy python3-pip ca-certificates)
# What the CMake packages of both VTKs look for.
vtk_dependencies=(libtbb-dev libutfcpp-dev libopenmpi-dev openmpi-bin libglew-dev libexpat1-dev
  libdouble-conversion-dev liblz4-dev liblzma-dev zlib1g-dev libjpeg-dev libpng-dev libtiff-dev
  libfreetype-dev libgl-dev libx11-dev libxcursor-dev)
paraview_packages=(paraview paraview-dev python3-paraview qhelpgenerator-qt5)
display_packages=(xvfb xauth libgl1-mesa-dri)
test_packages=(python3-pytest python3-scipy python3-xxhash python3-h5py git dpkg-dev file xdotool)
data_packages=(mricron-data)

as_root() {
  if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

is_installed() {
  [ "$(dpkg-query -W -f='${db:Status-Status}' "$1" 2>/dev/null)" = installed ]
}

update_package_lists() {
  [ -n "${lists_updated:-}" ] || as_root apt-get update -qq
  lists_updated=1
}

# Prints the address of the Debian mirror that apt uses, with a slash at its end.
debian_mirror() {
  update_package_lists >&2
  apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p
}

install_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian or Ubuntu, so nothing is installed. See docs/building.md." >&2
    return
  fi
  local missing=() package
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "Installing: ${missing[*]}"
  update_package_lists
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# Prints those of a package's dependencies that match a pattern. Names that hold a version, such as
# libvtk9.1, are found in this way.
dependencies_of() {
  apt-cache show "$1" >/dev/null 2>&1 || update_package_lists >&2
  apt-cache depends --important "$1" | sed -n "s/^ *Depends: \($2\)$/\1/p" | sort -u
}

paraview_uses_system_vtk() {
  [ -n "$(dependencies_of paraview 'libvtk[0-9.t]*')" ]
}

install_paraview() {
  local extras=()
  if command -v apt-get >/dev/null; then
    ! paraview_uses_system_vtk || extras+=(libvtk9-dev libvtk9-qt-dev)
    # Qt's headers are for the slider. ParaView does not ask for what draws its icons.
    if [ -n "$(dependencies_of paraview 'libqt5core.*')" ]; then
      extras+=(qtbase5-dev libqt5opengl5-dev libqt5svg5)
    else
      extras+=(qt6-base-dev qt6-svg-plugins)
    fi
  fi
  install_packages "${build_packages[@]}" "${vtk_dependencies[@]}" "${paraview_packages[@]}" \
    "${extras[@]}"
}

install_vtk() {
  if ! command -v apt-get >/dev/null || paraview_uses_system_vtk; then
    install_packages "${build_packages[@]}" "${vtk_dependencies[@]}" libvtk9-dev
    return
  fi
  local libraries
  mapfile -t libraries < <(dependencies_of python3-vtk9 'libvtk.*')
  install_packages "${build_packages[@]}" "${vtk_dependencies[@]}" "${libraries[@]}"
  unpack_vtk libvtk9-dev vtk9 python3-vtk9 "${libraries[@]}"
}

# For the NumPy interface, from PyPI since Debian 12 has none. All else builds without it.
fetch_nanobind() {
  [ ! -e "$root/build/nanobind" ] || return 0
  echo "Fetching nanobind into $root/build/nanobind"
  local python=python3
  [ ! -e /etc/debian_version ] || python=/usr/bin/python3
  PIP_ROOT_USER_ACTION=ignore "$python" -m pip install --quiet --no-compile --retries 1 \
    --timeout 10 --target "$root/build/nanobind" 'nanobind>=2.5' ||
    echo "That failed, so this build's Python package will have no NumPy interface." >&2
}

# Where ParaView has a VTK of its own, the two conflict. So these packages are unpacked under build/
# and not installed. The `vtk` preset looks there.
unpack_vtk() {
  local target="$root/build/debian-vtk"
  [ ! -e "$target/complete" ] || return 0
  echo "Unpacking VTK's packages into $target"
  update_package_lists
  rm -rf "$target"
  mkdir -p "$target/packages"
  (cd "$target/packages" && apt-get -qq -o APT::Sandbox::User="$(id -un)" download "$@")
  local package
  for package in "$target"/packages/*.deb; do
    dpkg -x "$package" "$target"
  done
  rm -r "$target/packages"
  touch "$target/complete"
}
