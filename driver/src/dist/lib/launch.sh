# What the launcher of a checkout and that of an installation share. Each sets $root, which holds examples/, and $jar.
# Standard output is the program's alone; everything that is said here goes to standard error.
# shellcheck shell=sh disable=SC2154

fail() {
  printf 'strata: %s\n' "$@" >&2
  exit 3
}

# Reads the version from the JDK's release file, since starting a JVM to ask would double the start-up time.
is_recent_jdk() {
  [ -x "$1/bin/$tool" ] && [ -r "$1/release" ] || return 1
  while IFS='=' read -r key version; do
    if [ "$key" = JAVA_VERSION ]; then
      version=${version#\"}
      version=${version%\"}
      [ "${version%%[!0-9]*}" -ge 21 ] 2>/dev/null
      return
    fi
  done <"$1/release"
  return 1
}

# find_jdk TOOL sets $jdk and $version.
find_jdk() {
  tool=$1
  jdk=${JAVA_HOME:-}
  is_recent_jdk "$jdk" && return
  jdk=$(readlink -f "$(command -v "$tool")" 2>/dev/null)
  jdk=${jdk%/bin/"$tool"}
  is_recent_jdk "$jdk" && return
  for jdk in /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* /Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
    is_recent_jdk "$jdk" && return
  done
  fail "no JDK 21 or newer was found." \
    "Install one (for example the package openjdk-21-jdk, or Eclipse Temurin), or point JAVA_HOME at one."
}

# Java takes file names in the locale's encoding, and in plain ASCII it could not open one with an accent.
choose_locale() {
  charmap=$(locale charmap 2>/dev/null)
  case $charmap in
    '' | ANSI_X3.4-1968 | US-ASCII | ASCII) export LC_ALL=C.UTF-8 ;;
  esac
}

# archive FILE ARGUMENTS... runs Java, and keeps the classes that it loads.
# Archived machine code would tie the archive to this processor, and archived profiles would hold back the optimising compiler.
archive() {
  file=$1
  shift
  (cd "$root/examples" && "$jdk/bin/java" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:+IgnoreUnrecognizedVMOptions \
    -XX:+UnlockDiagnosticVMOptions -XX:-AOTAdapterCaching -XX:-AOTRecordTraining --enable-native-access=ALL-UNNAMED \
    "$make_classes=$file.$$" "-Dstrata.unpacked=$prepared" "$@") </dev/null >/dev/null 2>&1
  mv -f "$file.$$" "$file" 2>/dev/null
}

# choose_family ARGUMENTS... sets $family. Java loads a whole archive when it starts, so each family of languages has its own.
choose_family() {
  family=core
  for word; do
    case $word in
      *.[cC] | *.cvl | *.CVL | c | civl | --from=c | --from=civl | replay | --compile-commands*)
        family=c
        return
        ;;
      *.bpl | boogie | --from=boogie) family=boogie ;;
      *.java | java | --from=java) family=java ;;
      *) [ -d "$word" ] && [ $family = core ] && family=java ;;
    esac
  done
}

# prepare FOLDER fills it, once, with Z3's library and archives of the classes that runs of $family load. Any run works without them.
prepare() {
  prepared=$1
  classes=$prepared/classes-$version-$family
  host_classes=$prepared/classes-$version-z3
  if [ "${version%%[!0-9]*}" -ge 25 ]; then
    use_classes=-XX:AOTCache make_classes=-XX:AOTCacheOutput
  else
    use_classes=-XX:SharedArchiveFile make_classes=-XX:ArchiveClassesAtExit
  fi
  [ -e "$classes" ] && return
  mkdir -p "$prepared" 2>/dev/null && [ -w "$prepared" ] || return 0
  # The empty file stands until there is an archive, so that other runs go ahead and a JVM that makes none is not asked again.
  : >"$classes"
  [ -t 2 ] && echo "strata: preparing for quick starts, which takes some seconds once for each language..." >&2
  trap 'rm -f "$classes" "$prepared"/*".$$"*; exit 130' INT TERM HUP
  [ -e "$host_classes" ] || archive "$host_classes" -cp "$jar" strata.backends.z3.Z3Server rehearse
  case $family in
    core) set -- sum_bug.core.st probabilistic/geometric_bug.heyvl probabilistic/retries.pgcl ;;
    boogie) set -- boogie/binary_search.bpl boogie/binary_search_bug.bpl boogie/unannotated.bpl boogie/heap.bpl ;;
    java) set -- java/Account.java java/Statistics.java ;;
    c) set -- concurrent/philosophers_bug.cvl openmp/smooth_bug.c threads/account_bug.c mpi/ring_bug.c ;;
  esac
  archive "$classes" -cp "$jar" strata.driver.cli.Main verify "$@"
  trap - INT TERM HUP
}

# Whether Java's heap, by default a quarter of the memory, is sure to have room for a young generation of 256 MB.
has_large_heap() {
  case "${STRATA_JAVA_OPTIONS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
    *-Xmx[1-9][gG]* | *-Xmx[1-9][0-9][gG]*) return 0 ;;
    *-Xmx* | *RAM* | *MaxHeapSize*) return 1 ;;
  esac
  [ -r /proc/meminfo ] || return 0
  read -r _ kilobytes _ </proc/meminfo
  [ "$kilobytes" -ge 3000000 ] || return 1
  [ -r /proc/self/cgroup ] || return 0
  # A limit on any control group above this process counts too.
  while IFS=: read -r _ _ group; do
    while :; do
      for limit in "/sys/fs/cgroup$group/memory.max" "/sys/fs/cgroup/memory$group/memory.limit_in_bytes"; do
        [ -r "$limit" ] && read -r bytes <"$limit" && [ "$bytes" -lt 3000000000 ] 2>/dev/null && return 1
      done
      case $group in */*) group=${group%/*} ;; *) break ;; esac
    done
  done </proc/self/cgroup
  return 0
}

run_strata() {
  # The optimising compiler pays only in the explorer's inner loop. Elsewhere it takes a core from the solver.
  # High thresholds spare it in short searches.
  # Without uncommon traps, and with memory accesses out of line, each compiled loop is optimised once.
  set -f
  explorer_tuning='-XX:PerMethodTrapLimit=0 -XX:PerBytecodeTrapLimit=0 -XX:CompileCommand=quiet
    -XX:Tier4InvocationThreshold=60000 -XX:Tier4MinInvocationThreshold=10000 -XX:Tier4CompileThreshold=150000
    -XX:Tier4BackEdgeThreshold=200000
    -XX:CompileCommand=dontinline,*FastPath::load -XX:CompileCommand=dontinline,*FastPath::store'
  tuning='-XX:TieredStopAtLevel=1 -XX:MaxTenuringThreshold=0'
  if [ "$family" = c ]; then
    tuning=$explorer_tuning
    has_large_heap && tuning="$tuning -Xmn256m"
  else
    # What survives is the program, which lives to the end. A larger nursery would only be more pages to clear.
    has_large_heap && tuning="$tuning -Xmn32m"
  fi
  # Page faults are a third of a short run, as each Z3 session fills 16 MB. So memory comes in large pages, and is kept for the next.
  if [ -d /sys/kernel/mm/transparent_hugepage ]; then
    tuning="$tuning -XX:+UseTransparentHugePages"
    malloc=glibc.malloc.hugetlb=1:glibc.malloc.mmap_threshold=33554432:glibc.malloc.trim_threshold=268435456:glibc.malloc.top_pad=16777216
    export MALLOC_ARENA_MAX="${MALLOC_ARENA_MAX:-1}" GLIBC_TUNABLES="$malloc${GLIBC_TUNABLES:+:$GLIBC_TUNABLES}"
  fi
  [ -t 2 ] && tuning="$tuning -Dstrata.terminal=true"
  [ -t 1 ] && tuning="$tuning -Dstrata.screen=$charmap"

  [ -s "${classes:-}" ] || classes=
  [ -s "${host_classes:-}" ] || host_classes=
  # shellcheck disable=SC2086 # The options are lists of words.
  exec "$jdk/bin/java" -XX:+UseSerialGC -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0 $tuning -XX:-UsePerfData -Xlog:disable ${classes:+"$use_classes=$classes"} \
    --enable-native-access=ALL-UNNAMED ${host_classes:+"-Dstrata.hostArchive=$use_classes=$host_classes"} \
    ${prepared:+"-Dstrata.unpacked=$prepared"} ${STRATA_JAVA_OPTIONS:-} -cp "$jar" strata.driver.cli.Main "$@"
}
