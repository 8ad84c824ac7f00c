# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/sitronix,st7920.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Monochrome LCD module with a Sitronix ST7920, serial or parallel

maintainers:
  - St7920fb maintainers <maintainers@users.noreply.st7920fb.example>

description:
  The ST7920 scans up to 256 x 32 dots, which taller modules fold into two
  halves. Larger modules have a controller for each half. A module on an SPI bus
  is a child of its controller. One on GPIO lines, serial or parallel, has no
  address. The properties that Linux 7.0's own binding has keep their meaning.
  A module cannot be driven with bad wiring, size or times. A bad value of any
  other property counts as if the property were absent.

properties:
  compatible:
    const: sitronix,st7920

  reg:
    maxItems: 1

  spi-max-frequency:
    description:
      A ceiling, for the sake of the wiring. The two times below set the pace.

  spi-cs-high:
    description:
      CS is active high, so this is wanted unless CS is inverted or tied high.

  spi-cpol: true

  spi-cpha: true

  sid-gpios:
    description: SID, the data of a serial bus that the driver clocks itself.
    maxItems: 1

  sclk-gpios:
    description: SCLK, the clock of that bus.
    maxItems: 1

  cs-gpios:
    description: Its CS, which is active high. Without it, tie the pin high.
    maxItems: 1

  data-gpios:
    description: DB0 to DB7, or DB4 to DB7 for the 4-bit bus.
    oneOf:
      - minItems: 4
        maxItems: 4
      - minItems: 8
        maxItems: 8

  rs-gpios:
    description: RS, which is high for data and low for an instruction.
    maxItems: 1

  enable-gpios:
    minItems: 1
    items:
      - description: The E strobe, of the upper half if there are two.
      - description: That of a second controller, which shares all other lines.

  rw-gpios:
    description:
      R/W, which is high to read. Without it, tie the pin low. The module pulls
      it up to its own supply, and drives the data lines while it is high, so a
      5 V module needs level shifters.
    maxItems: 1

  sitronix,busy-poll:
    type: boolean
    description:
      The host may read the busy flag. The module then drives the data lines at
      its own supply voltage, which the host's pins have to bear.

  reset-gpios:
    description: RST, which is active low.
    maxItems: 1

  psb-gpios:
    description:
      PSB, which is high for the parallel bus and low for serial. Most modules
      strap it to ground or to their supply, which may be 5 V. Such a pin must
      not be wired to a GPIO.
    maxItems: 1

  vdd-supply:
    description: The logic supply.

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The device that switches or dims the module's LEDs.

  sitronix,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Dots across, before rotation. At most 128 where one controller has more
      than 32 dots down.
    minimum: 16
    maximum: 256
    default: 128

  sitronix,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Dots down, before rotation.
    enum: [16, 32, 48, 64]
    default: 64

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How far the module is mounted counter-clockwise, in degrees.
    enum: [0, 90, 180, 270]
    default: 0

  sitronix,write-time-ns:
    description: The least time from one instruction or data byte to the next.
    minimum: 1000
    maximum: 1000000
    default: 72000

  sitronix,switch-time-ns:
    description:
      The same time where RS changes between the two. The default is the write
      time.
    minimum: 1000
    maximum: 1000000

  sitronix,bits-per-pixel:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The framebuffer's depth at start.
    enum: [1, 8, 16, 32]
    default: 1

  sitronix,invert:
    type: boolean
    description: Start with every dot inverted.

  sitronix,msb-first:
    type: boolean
    description: At 1 bit a pixel, start with the leftmost pixel in bit 7.

  sitronix,charset:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The full-width font in the ROM, which is gb2312 in the ST7920-0B and big5
      in the ST7920-0A. With ascii, only the half-width font is used.
    enum: [gb2312, big5, ascii]
    default: gb2312

  sitronix,legacy:
    type: boolean
    description: An early controller, with icon RAM and a sleep instruction.

  sitronix,look-alike:
    type: boolean
    description:
      A touch screen or clone that only imitates the controller. It has no
      scroll register, standby, cursor or Chinese ROM, and takes graphics only
      while they are turned on. sitronix,charset then defaults to ascii.

  sitronix,update-mode:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      How a new picture is sent at start. It is written in place, or with the
      help of the scroll register, or to the hidden lines, which then show.
    enum: [direct, rolling, flip]
    default: direct

  sitronix,scrub-interval-ms:
    description:
      How long after sending all modes and RAM to send them again, which undoes
      noise on the wires. 0 is never.
    oneOf:
      - const: 0
      - minimum: 100
    default: 0

  sitronix,dither:
    $ref: /schemas/types.yaml#/definitions/string
    description: How pixels of more than 1 bit become dots at start.
    enum: [none, ordered]
    default: none

  sitronix,mode:
    $ref: /schemas/types.yaml#/definitions/string
    description: Which of the two layers show at start.
    enum: [mixed, graphics, text]
    default: mixed

  sitronix,font:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      Whether characters come from the ROM, are drawn as graphics, or with auto,
      are drawn only where the ROM will not do.
    enum: [auto, rom, drawn]
    default: auto

  sitronix,halt-text:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      UTF-8 text that the panel shows once the system has halted or powered off.
      The supply and the backlight are then left on.

  sitronix,marquee-ms:
    description:
      The time between the steps of a line that is too long for its row. With 0,
      the line is cut.
    oneOf:
      - const: 0
      - minimum: 50
        maximum: 5000
    default: 0

patternProperties:
  # The SPI controller's schema checks the other properties of a peripheral.
  '^spi-': true

required:
  - compatible

dependencies:
  cs-gpios: [sclk-gpios]
  sclk-gpios: [sid-gpios]
  sid-gpios: [sclk-gpios]
  sitronix,busy-poll: [rw-gpios]
  # Of the four SPI modes, the controller works in 0 and 3.
  spi-cpha: [spi-cpol]
  spi-cpol: [spi-cpha]

allOf:
  - if:
      required:
        - reg
    then:
      properties:
        sid-gpios: false
      required:
        - spi-max-frequency
    else:
      properties:
        spi-max-frequency: false
        spi-cs-high: false
        spi-cpol: false

  - if:
      anyOf:
        - required:
            - reg
        - required:
            - sclk-gpios
    then:
      properties:
        data-gpios: false
        rs-gpios: false
        enable-gpios: false
        rw-gpios: false
    else:
      required:
        - data-gpios
        - rs-gpios
        - enable-gpios

  - if:
      properties:
        enable-gpios:
          minItems: 2
      required:
        - enable-gpios
    then:
      properties:
        sitronix,height:
          enum: [48, 64]
    else:
      # A module with no height given is folded too.
      if:
        properties:
          sitronix,height:
            enum: [48, 64]
      then:
        properties:
          sitronix,width:
            maximum: 128

additionalProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;
        cs-gpios = <&gpio 8 0>;

        display@0 {
            compatible = "sitronix,st7920";
            reg = <0>;
            spi-max-frequency = <1000000>;
            spi-cs-high;
            sitronix,write-time-ns = <20000>;
            sitronix,switch-time-ns = <45000>;
            rotation = <180>;
        };
    };
  - |
    display {
        compatible = "sitronix,st7920";
        rs-gpios = <&gpio 17 0>;
        enable-gpios = <&gpio 27 0>;
        data-gpios = <&gpio 22 0>, <&gpio 23 0>,
                     <&gpio 24 0>, <&gpio 25 0>;
        reset-gpios = <&gpio 26 1>; /* active low */
        sitronix,width = <192>;
        sitronix,height = <32>;
        sitronix,charset = "big5";
    };
  - |
    /* Serial, on any three lines */
    display {
        compatible = "sitronix,st7920";
        cs-gpios = <&gpio 16 0>;
        sid-gpios = <&gpio 20 0>;
        sclk-gpios = <&gpio 21 0>;
        sitronix,update-mode = "rolling";
        sitronix,scrub-interval-ms = <60000>;
        sitronix,dither = "ordered";
    };
  - |
    /* Two controllers */
    display {
        compatible = "sitronix,st7920";
        rs-gpios = <&gpio 17 0>;
        enable-gpios = <&gpio 27 0>, <&gpio 19 0>;
        data-gpios = <&gpio 22 0>, <&gpio 23 0>,
                     <&gpio 24 0>, <&gpio 25 0>;
        sitronix,width = <192>;
        sitronix,font = "drawn";
    };
  - |
    /* A 3.3 V module that may be read */
    display {
        compatible = "sitronix,st7920";
        rs-gpios = <&gpio 17 0>;
        rw-gpios = <&gpio 16 0>;
        enable-gpios = <&gpio 27 0>;
        data-gpios = <&gpio 22 0>, <&gpio 23 0>,
                     <&gpio 24 0>, <&gpio 25 0>;
        sitronix,busy-poll;
    };
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        pcf: gpio@27 {
            compatible = "nxp,pcf8574";
            reg = <0x27>;
            gpio-controller;
            #gpio-cells = <2>;
        };
    };

    display {
        compatible = "sitronix,st7920";
        rs-gpios = <&pcf 0 0>;
        rw-gpios = <&pcf 1 0>;
        enable-gpios = <&pcf 2 0>;
        data-gpios = <&pcf 4 0>, <&pcf 5 0>, <&pcf 6 0>, <&pcf 7 0>;
        sitronix,mode = "text";
        sitronix,font = "rom";
        sitronix,marquee-ms = <500>;
        sitronix,halt-text = "Safe to unplug";
    };
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        mcp: gpio@20 {
            compatible = "microchip,mcp23017";
            reg = <0x20>;
            gpio-controller;
            #gpio-cells = <2>;
        };
    };

    display {
        compatible = "sitronix,st7920";
        rs-gpios = <&mcp 8 0>;
        rw-gpios = <&mcp 9 0>;
        enable-gpios = <&mcp 10 0>;
        data-gpios = <&mcp 0 0>, <&mcp 1 0>, <&mcp 2 0>, <&mcp 3 0>,
                     <&mcp 4 0>, <&mcp 5 0>, <&mcp 6 0>, <&mcp 7 0>;
    };
