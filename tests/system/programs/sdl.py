# SPDX-License-Identifier: GPL-2.0-only
"""Usage: sdl.py DEPTH. Shows the card through SDL 1.2's C interface, until told to quit."""

import ctypes
import sys

from PIL import Image

INIT_VIDEO, QUIT, SWSURFACE, HWSURFACE = 0x20, 12, 0, 1

sdl = ctypes.CDLL("libSDL-1.2.so.0")
sdl.SDL_GetError.restype = ctypes.c_char_p


class Surface(ctypes.c_void_p):
    pass


sdl.SDL_SetVideoMode.restype = sdl.SDL_CreateRGBSurfaceFrom.restype = Surface
depth = int(sys.argv[1])
# Only a hardware surface sends its palette to a framebuffer that is not PSEUDOCOLOR.
flags = HWSURFACE if depth == 8 else SWSURFACE
if sdl.SDL_Init(INIT_VIDEO) or not (screen := sdl.SDL_SetVideoMode(128, 64, depth, flags)):
    sys.exit(sdl.SDL_GetError().decode())
sdl.SDL_ShowCursor(0)
# White is colour 1, which as a grey would be all but black.
sdl.SDL_SetColors(screen, bytes([0, 0, 0, 0, 255, 255, 255, 0]), 0, 2)
pixels = Image.open("card.png").convert("RGB").tobytes("raw", "BGRX")
card = sdl.SDL_CreateRGBSurfaceFrom(pixels, 128, 64, 32, 512, 0xFF0000, 0xFF00, 0xFF, 0)
sdl.SDL_UpperBlit(card, None, screen, None)
sdl.SDL_Flip(screen)

event = ctypes.create_string_buffer(64)
while sdl.SDL_WaitEvent(event) and event.raw[0] != QUIT:
    pass
sdl.SDL_Quit()
