# SPDX-License-Identifier: GPL-2.0-only
"""Reads and writes flattened device trees."""

import struct

MAGIC = 0xD00DFEED
HEADER = struct.Struct(">10I")
BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9


def cell(number):
    return struct.pack(">I", number)


def number(value, offset=0):
    return struct.unpack_from(">I", value, offset)[0]


def text(value):
    return value.partition(b"\0")[0].decode()


def padded(value):
    return value + bytes(-len(value) % 4)


class Node:
    def __init__(self, name):
        self.name = name
        self.properties = {}
        self.children = []

    def child(self, name):
        """As in libfdt, a name with no unit address matches any address."""
        return next((n for n in self.children if name in (n.name, n.name.split("@")[0])), None)

    def find(self, path):
        """The path may start with an alias."""
        first, *names = path.split("/")
        node = self
        if first:
            alias = (self.child("aliases") or Node("")).properties.get(first)
            node = alias and self.find(text(alias))
        for name in filter(None, names):
            node = node and node.child(name)
        return node

    def walk(self):
        yield self
        for child in self.children:
            yield from child.walk()

    def with_phandle(self, phandle):
        return next((n for n in self.walk() if n.properties.get("phandle") == phandle), None)


def read(blob):
    """Returns the root, and the memory reservations as they were stored."""
    magic, _, at, strings, reserved, *_ = HEADER.unpack_from(blob)
    if magic != MAGIC:
        raise ValueError("not a device tree")
    reservations = b""
    while any(entry := blob[reserved + len(reservations) :][:16]):
        reservations += entry

    def string(start):
        return blob[start : blob.index(0, start)]

    parents = [Node("")]
    while (token := number(blob, at)) != END:
        at += 4
        if token == BEGIN_NODE:
            name = string(at)
            at += len(padded(name + b"\0"))
            parents[-1].children.append(Node(name.decode()))
            parents.append(parents[-1].children[-1])
        elif token == END_NODE:
            parents.pop()
        elif token == PROPERTY:
            value = blob[at + 8 : at + 8 + number(blob, at)]
            parents[-1].properties[string(strings + number(blob, at + 4)).decode()] = value
            at += 8 + len(padded(value))
    return parents[0].children[0], reservations


def write(root, reservations):
    strings = bytearray()
    offsets = {}

    def flatten(node):
        yield cell(BEGIN_NODE) + padded(node.name.encode() + b"\0")
        for name, value in node.properties.items():
            if name not in offsets:
                offsets[name] = len(strings)
                strings.extend(name.encode() + b"\0")
            yield cell(PROPERTY) + cell(len(value)) + cell(offsets[name]) + padded(value)
        for child in node.children:
            yield from flatten(child)
        yield cell(END_NODE)

    nodes = b"".join(flatten(root)) + cell(END)
    reservations += bytes(16)
    nodes_at = HEADER.size + len(reservations)
    strings_at = nodes_at + len(nodes)
    places = strings_at + len(strings), nodes_at, strings_at, HEADER.size
    header = HEADER.pack(MAGIC, *places, 17, 16, 0, len(strings), len(nodes))
    return header + reservations + nodes + strings
