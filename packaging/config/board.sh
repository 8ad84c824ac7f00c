# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Which Raspberry Pi this is. In a chroot, or on another board, there may be no telling.

DEVICE_TREE=${ST7920_DEVICE_TREE:-/proc/device-tree}
MODEL=$(tr -d '\0' 2>/dev/null <"$DEVICE_TREE/model" || true)
SERIAL=$(tr -d '\0' 2>/dev/null <"$DEVICE_TREE/serial-number" | tail -c 8 || true)
REVISION=$(od -An -tx1 "$DEVICE_TREE/system/linux,revision" 2>/dev/null | tr -d ' ' || true)

# The model filters of config.txt that this board passes, its family's first.
case ${MODEL#Raspberry Pi } in
"$MODEL") FILTERS=() ;;
500*) FILTERS=(pi5 pi500) ;;
5*) FILTERS=(pi5) ;;
400*) FILTERS=(pi4 pi400) ;;
4*) FILTERS=(pi4) ;;
3*Plus* | 3*+*) FILTERS=(pi3 pi3+) ;;
3*) FILTERS=(pi3) ;;
2*) FILTERS=(pi2) ;;
Model*) FILTERS=(pi1) ;;
"Zero 2"*) FILTERS=(pi0 pi0w pi02) ;;
"Zero W"*) FILTERS=(pi0 pi0w) ;;
Zero*) FILTERS=(pi0) ;;
"Compute Module 5"*) FILTERS=(pi5 cm5) ;;
"Compute Module 4S"*) FILTERS=(pi4 cm4s) ;;
"Compute Module 4"*) FILTERS=(pi4 cm4) ;;
"Compute Module 3 Plus"*) FILTERS=(pi3 pi3+ cm3 cm3+) ;;
"Compute Module 3"*) FILTERS=(pi3 cm3) ;;
"Compute Module Rev"*) FILTERS=(pi1 cm1) ;;
*) FILTERS=() ;;
esac
FAMILY=${FILTERS[0]-}

# Only these compute modules bring out more GPIOs than the header has.
LAST_GPIO=27
[[ ! " ${FILTERS[*]} " =~ \ cm(1|3|4s)\  ]] || LAST_GPIO=45

# Mainline's and Debian's trees call the bus "spi", where Raspberry Pi's own say "spi0".
SPI_OVERLAY=st7920-spi
[[ ! -e $DEVICE_TREE/__symbols__/spi || -e $DEVICE_TREE/__symbols__/spi0 ]] ||
	SPI_OVERLAY=st7920-spi-upstream

# passes FILTER: a board that is unknown may pass any.
passes() { [[ -z $FAMILY || " ${FILTERS[*]} " == *" $1 "* ]]; }
