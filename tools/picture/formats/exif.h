/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_EXIF_H
#define ST7920CTL_EXIF_H

#include "base/util.h"

#define MAX_ORIENTATION 8

/* Returns 0 if the block does not say: broken metadata should not cost the picture. */
int exif_orientation(const uint8_t *tiff, size_t size);

#endif
