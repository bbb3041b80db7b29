#!/bin/sh
# Wraps rustc for Cargo, and counts its instructions on the program. Cargo's other calls only ask about rustc.
case "$*" in
*main.rs*) exec valgrind --tool=cachegrind --cache-sim=no --cachegrind-out-file=cachegrind.out --log-file=valgrind.log "$@" ;;
*) exec "$@" ;;
esac
