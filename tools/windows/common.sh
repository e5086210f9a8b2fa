# shellcheck shell=bash disable=SC2034
# What the scripts of this folder share. It first moves the script to where the cross compiler is.
here=$(cd "$(dirname "$0")" && pwd)
[ -n "${REGION_FILL_ROOT:-}" ] || exec "$here/../with-gimp" --windows "$here/${0##*/}" "$@"

top=$(cd "$here/../.." && pwd)
target=x86_64-w64-mingw32ucrt
cache=${XDG_CACHE_HOME:-$HOME/.cache}/gimp-region-fill/windows
prefix=$cache/gimp # GIMP for Windows and its libraries are installed here
cross=$cache/cross.ini
