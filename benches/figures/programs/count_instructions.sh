#!/bin/sh
# Wraps rustc for Cargo, and counts its instructions on the program. Cargo's other calls only ask about rustc.
# The first argument may be rustup's proxy, which valgrind would not follow.
rustc="$("$1" --print sysroot)/bin/rustc"
shift
case "$*" in
*main.rs*) exec valgrind --quiet --tool=cachegrind --cache-sim=no --cachegrind-out-file=cachegrind.out "$rustc" "$@" ;;
*) exec "$rustc" "$@" ;;
esac
