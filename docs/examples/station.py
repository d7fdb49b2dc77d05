#!/usr/bin/env python3
"""A node's side of the serial protocol, with the standard library alone: station.py PORT ADDRESS ID

It has no radio, so it reports that it found no beacon. Put your radio's code in Node.exchange.
"""
import os
import random
import select
import struct
import sys
import termios
import time
import tty
import zlib

SEARCH, IDENTIFY, LOAD, SOUND, AGGREGATE, CHECK, GO, COLLECT, FETCH, DISARM = range(1, 11)
IDENTITY, NODE_REPORT = 0x81, 0x82
DONE, NOTHING, REFUSED, BUSY, MISSED, UNREGISTERED = range(0x90, 0x96)
LIMIT_MW = 10.0


def frame(address, sequence, kind, payload=b""):
    body = bytes([address, sequence, kind]) + payload
    stuffed = b""
    for run in (body + struct.pack("<I", zlib.crc32(body))).split(b"\0"):
        while len(run) >= 254:
            stuffed, run = stuffed + b"\xff" + run[:254], run[254:]
        stuffed += bytes([len(run) + 1]) + run
    return b"\0" + stuffed + b"\0"


def unframe(stuffed):
    """The address, sequence number, type and payload; None for anything but a valid frame."""
    plain = b""
    while stuffed:
        code = stuffed[0]
        if code > len(stuffed):
            return None
        plain, stuffed = plain + stuffed[1:code], stuffed[code:]
        if code < 255 and stuffed:
            plain += b"\0"
    if len(plain) < 7 or plain[-4:] != struct.pack("<I", zlib.crc32(plain[:-4])):
        return None
    return plain[0], plain[1], plain[2], plain[3:-4]


def addresses(pairs):
    return [a for first, last in zip(pairs[::2], pairs[1::2]) for a in range(first, last + 1)]


def hops(flags):
    return (flags & 1) + (flags >> 1 & 1)


class Node:
    def __init__(self, address, name):
        self.address = address
        self.identity = struct.pack("<BBBfI", 1, 2, 1, LIMIT_MW, random.getrandbits(32)) + name.encode()
        self.controller = self.factors = self.pending_reply = None
        self.begin(None)

    def begin(self, sequence):
        self.sequence, self.ack, self.order, self.report = sequence, NOTHING, None, None

    def disarm(self):
        self.factors = self.order = None

    def exchange(self, kind, payload):
        return bytes([0x11, 0, 0])

    def on_frame(self, address, sequence, kind, payload):
        """Handles any frame, and returns the type and payload of the reply that is now due, if any."""
        if kind >= 0x80:
            if self.pending_reply and self.pending_reply[0] == (address, sequence):
                reply, self.pending_reply = self.pending_reply[1], None
                return reply
            return None
        self.pending_reply = None
        if sequence != self.sequence:
            self.begin(sequence)
        if kind in (SEARCH, IDENTIFY):
            return self.handshake(kind, payload[0], payload[1:5], addresses(payload[5:]))
        if kind == CHECK:
            return self.chain(addresses(payload), (self.ack,))
        if kind == COLLECT:
            return self.chain(addresses(payload[1:]), (NODE_REPORT, self.report) if self.report else (MISSED,))
        if self.controller:
            self.execute(kind, payload)
        return None

    def handshake(self, kind, version, controller, addressed):
        if self.controller not in (None, controller):
            self.controller = None
            self.disarm()
            self.begin(self.sequence)
        if self.address not in addressed:
            return None
        if version == 1:
            self.controller = controller
        return self.chain(addressed if kind == IDENTIFY else [self.address], (IDENTITY, self.identity))

    def chain(self, addressed, reply):
        if self.address not in addressed:
            return None
        if not self.controller and reply[0] != IDENTITY:
            reply = (UNREGISTERED,)
        if addressed[0] == self.address:
            return reply
        self.pending_reply = ((addressed[addressed.index(self.address) - 1], self.sequence), reply)
        return None

    def execute(self, kind, payload):
        if kind == LOAD:
            self.load(payload[:2], payload[2:])
        elif kind in (SOUND, AGGREGATE) and self.address in self.named(kind, payload):
            self.order, self.ack = (kind, payload), DONE
        elif kind == GO and self.order and not self.report:
            self.report = self.exchange(*self.order)
        elif kind == DISARM:
            self.disarm()
            self.ack = DONE

    def load(self, epoch, entries):
        while entries:
            end = 4 + 12 * hops(entries[1])
            if entries[0] == self.address:
                power = sum(re * re + im * im for re, im, _ in struct.iter_unpack("<3f", entries[4:end]))
                self.ack = DONE if power <= LIMIT_MW else REFUSED
                if self.ack == DONE:
                    self.factors = (epoch, entries[:end])
            entries = entries[end:]

    @staticmethod
    def named(kind, payload):
        if kind == SOUND:
            at, found = 20, []
            while at < len(payload):
                found.append(payload[at])
                at += 4 + 8 * hops(payload[at + 1]) if payload[at + 1] & 4 else 2
            return found
        at, components = 28, 0
        for _ in range(struct.unpack_from("<H", payload, 26)[0]):
            term = payload[at]
            components += struct.unpack_from("<H", payload, at + 17)[0] if term == 3 else (2, 2, 1)[term]
            at += (17, 17, 9, 19)[term]
        return addresses(payload[at + components:])


def serve(path, node):
    port = os.open(path, os.O_RDWR | os.O_NOCTTY)
    tty.setraw(port)
    settings = termios.tcgetattr(port)
    settings[4:6] = [termios.B921600] * 2
    termios.tcsetattr(port, termios.TCSANOW, settings)
    pending, last_request_at = b"", time.monotonic()
    while True:
        readable = select.select([port], [], [], 0.05)[0]
        if time.monotonic() - last_request_at >= 2:
            node.disarm()
            node.begin(None)
        if not readable:
            continue
        received = os.read(port, 4096)
        if not received:
            sys.exit(f"{path} has gone")
        *runs, pending = (pending[-5000:] + received).split(b"\0")
        for fields in filter(None, map(unframe, runs)):
            if fields[2] < 0x80:
                last_request_at = time.monotonic()
            reply = node.on_frame(*fields)
            if reply:
                os.write(port, frame(node.address, node.sequence, *reply))


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    serve(sys.argv[1], Node(int(sys.argv[2]), sys.argv[3]))
