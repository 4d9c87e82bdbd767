# How the scripts of this folder install programs.
# shellcheck shell=bash

# Takes pairs of "a command or a file=the Debian package that has it".
install_missing() {
  local pair package missing=() as_root=()
  for pair in "$@"; do
    command -v "${pair%=*}" >/dev/null || [[ -f ${pair%=*} ]] || missing+=("${pair#*=}")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  # The benchmark starts a Postfix of its own. With no configuration, the package starts none.
  [[ " ${missing[*]} " != *" postfix "* ]] ||
    "${as_root[@]}" debconf-set-selections <<<'postfix postfix/main_mailer_type select No configuration'
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
  # Only their programs are wanted, but these packages start a server.
  for package in prometheus pgbouncer; do
    [[ " ${missing[*]} " != *" $package "* ]] || "${as_root[@]}" invoke-rc.d "$package" stop || true
  done
}

# Takes a command, the package that has it, and its name for people.
from_conda_forge() {
  if ! command -v micromamba >/dev/null; then
    echo "The tests need $3. Install it, or micromamba for this script to fetch it with." >&2
    exit 1
  fi
  [[ -x target/$1/bin/$1 ]] || micromamba create -q -y -p "$PWD/target/$1" --override-channels -c conda-forge "$2"
  PATH=$PWD/target/$1/bin:$PATH
}
