# Builds the wheel and tests it. Sourced after debian.sh.

wheel_dir=$root/build/wheel
wheel_python=$wheel_dir/venv/bin/python

# Makes a fresh environment that holds the repaired wheel, the current VTK, and any other packages.
install_wheel() {
  install_packages "${build_packages[@]}" python3-venv
  local python=python3
  [ ! -e /etc/debian_version ] || python=/usr/bin/python3 # the one that ParaView has
  echo "Building the wheel in $wheel_dir"
  rm -rf "$wheel_dir" "$wheel_dir-objects"
  "$python" -m venv "$wheel_dir/venv"
  (
    unset PYTHONPATH LD_LIBRARY_PATH
    export PATH="$wheel_dir/venv/bin:$PATH"
    # The presets compile Core alike, so a cache spares that work, if the folders and the
    # name of the compiler are alike too.
    export CCACHE_BASEDIR=$root CXX=${CXX:-c++}
    ! command -v ccache >/dev/null || export CMAKE_CXX_COMPILER_LAUNCHER=ccache
    cd "$wheel_dir"
    pip install --no-compile -r "$root/Testing/Python/wheel/requirements.txt" "$@" &&
      python -m build --sdist --wheel -Cbuild-dir="$wheel_dir-objects" --outdir dist "$root" &&
      auditwheel repair --wheel-dir repaired dist/*.whl &&
      pip install repaired/*.whl
  ) >"$wheel_dir/log" 2>&1 || { cat "$wheel_dir/log" >&2; return 1; }
}

test_wheel() {
  install_packages libglu1-mesa libxft2 libxinerama1 # for Gmsh
  install_wheel
  # The oldest PyVista that we support keeps its accessors in another way.
  "$wheel_python" -m pip install --quiet --no-compile --no-deps --target "$wheel_dir/old" 'pyvista==0.48.*'
  cd "$root/Testing/Python"
  local pytest=(env -u PYTHONPATH -u LD_LIBRARY_PATH xvfb-run -a -s "-screen 0 1600x1200x24 -noreset"
    "$wheel_python" -B -m pytest -q)
  # The engine has been tested through the native filters, so a few kinds do for the door.
  "${pytest[@]}" rules -m "not (other_search or skeleton or no_camera or other_view_method)" &&
    "${pytest[@]}" wheel && "${pytest[@]}" -o "pythonpath=$wheel_dir/old" wheel/test_pyvista.py &
  local others=$! status=0
  sleep 1 # so that the two take different displays
  "${pytest[@]}" features -m "not (other_search or many_cameras)" || status=$?
  wait "$others"
  cd "$root"
  return "$status"
}
