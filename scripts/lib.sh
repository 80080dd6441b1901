# Shared by the scripts beside it: source it, then call ensure_environment.
# shellcheck shell=bash

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
LOCKS=$ROOT/.venv-locks
UV_VERSION=0.13.15
# Many containers set this. Every start would then compile Home Assistant anew.
unset PYTHONDONTWRITEBYTECODE

# To standard error, because several functions print their result.
say() { echo "==> $*" >&2; }

fail() {
  echo "Error: $*" >&2
  exit 1
}

# with_lock FILE COMMAND...: runs the command once no other script holds FILE.
# Python takes the lock because macOS has no flock. It belongs to the descriptor, so it ends with the subshell.
with_lock() (
  mkdir -p "$(dirname "$1")"
  exec 9>"$1"
  python3 -c '
import fcntl, sys
try:
    fcntl.flock(9, fcntl.LOCK_EX | fcntl.LOCK_NB)
except BlockingIOError:
    print("==> Waiting for another script to finish its set-up", file=sys.stderr)
    fcntl.flock(9, fcntl.LOCK_EX)'
  "${@:2}"
)

install_uv() {
  local folder=$ROOT/.venv-uv
  [ ! -e "$folder/complete" ] || return 0
  say "Installing uv $UV_VERSION in $folder"
  rm -rf "$folder"
  if python3 -m venv "$folder" >/dev/null 2>&1; then
    "$folder/bin/python" -m pip install --quiet --disable-pip-version-check "uv==$UV_VERSION" >&2
  else
    # Debian ships Python without the venv module.
    rm -rf "$folder"
    python3 -m pip install --quiet --target "$folder" "uv==$UV_VERSION" >&2 ||
      fail "Could not install uv. Install uv, or Python's venv module (python3-venv), and try again."
  fi
  touch "$folder/complete"
}

# Sets UV to the machine's own uv, or else to a private copy.
ensure_uv() {
  UV=$(command -v uv) && return
  with_lock "$LOCKS/uv" install_uv
  UV=$ROOT/.venv-uv/bin/uv
}

build_environment() {
  local folder=$ROOT/.venv-$1 requirements=$ROOT/requirements_$1.txt python
  # The folder is part of the stamp because an environment stops working when it is moved.
  local stamp
  stamp=$(echo "$folder" && cat "$requirements" && sed -n 's/^-r //p' "$requirements" | (cd "$ROOT" && xargs cat))
  if [ "$(cat "$folder/stamp" 2>/dev/null)" = "$stamp" ] && [ -x "$folder/bin/python" ]; then
    return
  fi
  ensure_uv
  python=${2:-$("$ROOT/scripts/python314")}
  say "Installing requirements_$1.txt in $folder"
  rm -rf "$folder"
  "$UV" venv --quiet --no-project --python "$python" "$folder"
  "$UV" pip install --quiet --python "$folder/bin/python" --requirements "$requirements"
  echo "$stamp" >"$folder/stamp"
}

# ensure_environment NAME [PYTHON]: makes .venv-NAME from requirements_NAME.txt, unless it is up to date.
# PYTHON is a version request for uv, in place of Home Assistant's Python.
ensure_environment() {
  with_lock "$LOCKS/$1" build_environment "$@"
}
