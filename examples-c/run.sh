#!/bin/sh
# Builds the library and shift_jis_to_utf8.c, and converts the given file, or else notice.sjis.txt.
set -eu

root=$(cd "$(dirname "$0")/.." && pwd)
target=${CARGO_TARGET_DIR:-$root/target}
out=$target/release

cargo build --release --manifest-path "$root/capi/Cargo.toml" --target-dir "$target"
${CC:-cc} -I"$root/include" "$root/examples-c/shift_jis_to_utf8.c" "$out/libwidebridge.a" -lpthread -ldl -lm \
    -o "$out/shift_jis_to_utf8"
exec "$out/shift_jis_to_utf8" "${1:-$root/examples-c/notice.sjis.txt}"
