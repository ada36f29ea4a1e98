# shellcheck shell=bash disable=SC2154
# The oldest glibc that Rust supports. Zig has stubs of its libraries; the program then runs on this machine's.

oldest=2.17
cmake_build "$root" old-glibc "${no_tools[@]}" -DWIDEBRIDGE_EXAMPLES=OFF
# The whole archive is kept, so that each of its imports must resolve.
quietly "$(zig_tools)/bin/python" -m ziglang cc -target "$(uname -m)-linux-gnu.$oldest" "${digest[@]}" -UNDEBUG -rdynamic \
    -Wl,--whole-archive old-glibc/lib/libwidebridge.a -Wl,--no-whole-archive -lpthread -ldl -lm -lunwind -o old-glibc/digest
needed=$(readelf --version-info old-glibc/digest | grep -oP 'Name: GLIBC_\K[0-9.]+' | sort --version-sort | tail -1)
[[ $needed == "$oldest" ]] || fail "the program needs glibc $needed, not $oldest"
check_digests "linked for glibc $oldest" old-glibc/digest
