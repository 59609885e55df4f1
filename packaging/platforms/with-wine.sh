#!/bin/sh
# Usage: with-wine.sh COMMAND...
#
# Runs a command in which `wine` starts at once, in a Windows of its own. That lies outside the
# checkout, since it has a link to / which cargo would follow.
set -eu

WINEPREFIX=$(mktemp -d)
# No dialog may wait for an answer: not an installer's, nor the debugger's after a crash.
export WINEPREFIX WINEDEBUG=-all WINEDLLOVERRIDES='mscoree=;mshtml=;winedbg.exe='
trap 'wineserver --kill; wineserver --wait; rm -rf "$WINEPREFIX"' EXIT

# Wine's services would hold the output of the first program open.
wineserver --persistent < /dev/null > /dev/null 2>&1
wine wineboot < /dev/null > /dev/null 2>&1
"$@"
