# SPDX-License-Identifier: GPL-2.0-only

# Out of tree nothing reads Kconfig, so do its job here.
ifneq ($(KBUILD_EXTMOD),)
CONFIG_FB_ST7920 := m
CONFIG_FB_ST7920_SPI := $(if $(CONFIG_SPI_MASTER),m)
CONFIG_FB_ST7920_GPIO := m

# "make clean" reads no configuration at all.
ifdef CONFIG_CC_VERSION_TEXT
$(foreach option,FB FB_DEFERRED_IO GPIOLIB NLS BITREVERSE CRC32,$(if $(CONFIG_$(option)),,\
	$(error st7920fb needs a kernel with CONFIG_$(option))))
endif
endif

obj-$(CONFIG_FB_ST7920) += st7920-core.o
obj-$(CONFIG_FB_ST7920_SPI) += st7920-spi.o
obj-$(CONFIG_FB_ST7920_GPIO) += st7920-gpio.o

st7920-core-y := st7920fb.o st7920fb-draw.o
st7920-core-y += \
	core/client.o core/compose.o core/device.o core/keywords.o core/link.o core/pixels.o \
	core/power.o core/properties.o core/readback.o core/sysfs-bitmaps.o core/sysfs.o \
	core/ticker.o core/worker.o
st7920-core-y += \
	core/chip/pacer.o core/chip/plan.o core/chip/shadow.o
st7920-core-y += \
	text/font-file.o text/font.o text/halt.o text/io.o text/layer.o text/load.o \
	text/log.o text/publish.o text/sysfs.o text/table.o
st7920-core-y += \
	text/pure/decoder.o text/pure/font.o text/pure/grid.o text/pure/marquee.o \
	text/pure/nearest.o text/pure/render.o text/pure/rom.o text/pure/sheet.o \
	text/pure/squeeze.o text/pure/typeface.o text/pure/unicode.o text/pure/writers.o

# st7920-gpio.o cannot be linked with other objects into a module of the same name.
ifneq ($(CONFIG_FB_ST7920_GPIO),)
st7920-core-y += gpio/parallel.o gpio/pins.o gpio/port.o gpio/serial.o gpio/wiring.o
endif
