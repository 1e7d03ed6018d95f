#!/bin/sh
# Makes the pictures in docs/ from the real program, run in a terminal emulator.
# It needs the font DejaVu Sans Mono; any arguments go to scripts/picture, such as -font FILE.
set -eu
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export XDG_STATE_HOME="$work" # so that no lesson starts halfway
go build -o "$work/firstmover" .
go build -o "$work/picture" ./scripts/picture

# No step counts on the search's path: the sample's LP leaves a gap at the root, so any search splits it.
"$work/picture" "$@" -width 100 -height 32 -out docs/title.png \
	-do 'wait:F follower' -- "$work/firstmover"
"$work/picture" "$@" -width 132 -height 38 -out docs/explorer.png \
	-do 'wait:paused|Gb|wait:must open' -- "$work/firstmover" --paused
"$work/picture" "$@" -width 132 -height 38 -light -out docs/tree.png \
	-do 'wait:paused|>|wait:verified|/3\r' -- "$work/firstmover" --paused --screen tree
"$work/picture" "$@" -width 80 -height 24 -out docs/learn.png \
	-do 'wait:Your plan|/Elm,Fen,Holt\r\r|wait:answers with|\r|wait:obvious|60\r|wait:not 60|\r|wait:beaten|\r|wait:Right' -- "$work/firstmover" learn 3
"$work/picture" "$@" -width 120 -height 36 -out docs/what-if.png \
	-do 'wait:paused|/Rushwick,Knoll Cross,Ashmere\r|w|wait:hottest' -- "$work/firstmover" --paused --screen what-if
"$work/picture" "$@" -width 120 -height 36 -light -out docs/compare.png \
	-do 'wait:race again|gone:▶' -- "$work/firstmover" --paused --screen compare
