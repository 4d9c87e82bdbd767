#!/bin/sh
# Builds those of the named targets whose sources have changed: launcher, standalone, services (each on its own), bench.
# It writes only to the standard error, since the output of a command such as "mailyard inbox" is read by programs.
set -eu
exec >&2 </dev/null

fail() {
  printf '%s\n' "$1"
  exit 1
}

root=$(CDPATH='' cd -P -- "$(dirname -- "$0")/.." && pwd -P)
state=$root/target/build
log=$state/build.log
launcher=launcher/target/mailyard-launcher.jar
old_launcher=$state/old-launcher.jar
cd "$root"

# Sets the modules of a target, the files that it makes, and the folders that it is made from.
describe() {
  case $1 in
    launcher) modules=launcher products=$launcher sources=launcher ;;
    bench) modules=tests/bench products=tests/bench/target/mailyard-bench.jar sources=tests/bench ;;
    standalone) modules=services/standalone products=$modules/target/quarkus-app/quarkus-run.jar sources='proto libs services' ;;
    services)
      modules=services/standalone products='' sources='proto libs services'
      for pom in services/*/pom.xml; do
        products="$products ${pom%pom.xml}target/quarkus-app/quarkus-run.jar"
      done
      ;;
  esac
}

# Folders count as sources, since a deleted file shows only in the time of its folder.
is_stale() {
  describe "$1"
  for product in "$state/$1.stamp" $products; do
    [ -f "$product" ] || return 0
  done
  # shellcheck disable=SC2086 # a list of folders
  [ -n "$(find pom.xml $sources -name target ! -path '*/src/*' -prune -o \
    \( -name pom.xml -o -path '*/src/main/*' \) -newer "$state/$1.stamp" -print)" ]
}

find_stale() {
  stale=''
  for target; do
    ! is_stale "$target" || stale="$stale $target"
  done
}

check_build_tools() {
  [ -x "$JAVA_HOME/bin/javac" ] ||
    fail "The Java in $JAVA_HOME has no compiler, so it cannot build Mailyard. Install JDK 17 or newer, and put it on PATH or in JAVA_HOME."
  version=$(mvn -B -v 2>/dev/null | sed -n 's/.*Apache Maven \([0-9][0-9.]*\).*/\1/p')
  case $version in
    '') fail 'No working Maven was found. Install Maven 3.8 or newer, and put mvn on PATH.' ;;
    [0-2].* | 3.[0-7] | 3.[0-7].*) fail "Maven $version is too old. Install Maven 3.8 or newer, and put mvn on PATH." ;;
  esac
}

# Locks descriptor 9, which the kernel unlocks however this script ends. macOS has Perl but no flock.
lock() {
  if command -v flock >/dev/null; then
    flock "$@" 9
  else
    perl -MFcntl=:flock -e 'open(F, ">&=9") && flock(F, LOCK_EX | (@ARGV ? LOCK_NB : 0)) or exit 1' -- "$@"
  fi
}

show_new_modules() {
  lines=$(sed -n 's|^\[INFO\] Building \([^ ]*\) .*\(\[[0-9]*/[0-9]*\]\)$|  \2 \1|p' "$log")
  [ -n "$lines" ] || return 0
  printf '%s\n' "$lines" | tail -n "+$((shown + 1))"
  shown=$(printf '%s\n' "$lines" | wc -l)
}

restore_launcher() {
  [ ! -f "$old_launcher" ] || mv "$old_launcher" "$launcher"
}

abandon_build() {
  kill "$maven" 2>/dev/null || true
  wait "$maven" 2>/dev/null || true
  restore_launcher
  exit "$1"
}

# Quarkus hands protoc a wrongly escaped path when that has a space, so Maven reaches such a folder by a link.
name_project() {
  project=$root
  case $root in
    *[[:space:]]*)
      project=$(mktemp -d /tmp/mailyard.XXXXXX)/project
      trap 'rm "$project" && rmdir "${project%/*}"' EXIT
      ln -s "$root" "$project"
      ;;
  esac
}

run_maven() {
  : >"$log"
  name_project
  mvn -B -Dstyle.color=never -f "$project/pom.xml" -Dquick -Dmaven.test.skip=true "$@" package >>"$log" 2>&1 &
  maven=$!
  trap 'abandon_build 129' HUP
  trap 'abandon_build 130' INT
  trap 'abandon_build 143' TERM
  shown=0
  while kill -0 "$maven" 2>/dev/null; do
    show_new_modules
    sleep 1
  done
  show_new_modules
  if ! wait "$maven"; then
    restore_launcher
    tail -n 30 "$log"
    fail "The build failed. The whole log is in $log"
  fi
}

build() {
  echo "Building Mailyard's$stale. The first build downloads its libraries. Log: $log"
  selected='' standalone_only=true
  for target in $stale; do
    describe "$target"
    selected=${selected:+$selected,}$modules
    [ "$target" != services ] || standalone_only=false
    # A running launcher still reads its jar, so Maven must make a new file and not write over that one.
    [ "$target" != launcher ] || [ ! -f "$products" ] || mv "$products" "$old_launcher"
    # Stale until the build has succeeded.
    touch -c -t 198001010000 "$state/$target.stamp"
    # Dated before the build, so that a file saved meanwhile is built next time.
    touch "$state/$target.new"
  done
  run_maven -pl "$selected" -am -Dquarkus.build.skip="$standalone_only"
  rm -f "$old_launcher"
  for target in $stale; do
    mv "$state/$target.new" "$state/$target.stamp"
  done
  $standalone_only || cp -p "$state/services.stamp" "$state/standalone.stamp"
}

find_stale "$@"
[ -n "$stale" ] || exit 0
check_build_tools
{ mkdir -p "$state" && touch "$state/lock"; } 2>/dev/null ||
  fail "Mailyard must be built, but $root/target is not writable. Run this as its owner, or in a copy of your own."
{
  lock -n || { echo 'Waiting for another build of Mailyard to end.' && lock; } ||
    fail "Cannot lock $state/lock. Install flock or Perl."
  find_stale "$@"
  [ -z "$stale" ] || build
} 9>"$state/lock"
