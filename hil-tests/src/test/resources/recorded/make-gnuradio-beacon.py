#!/usr/bin/python3
"""Writes gnuradio-beacon.sigmf-* beside itself: the sink's beacon through GNU Radio's channel_model.

The beacon is computed here from its definition, so nothing in the fixture comes from CohRelay's own code.
Needs: apt-get install --no-install-recommends gnuradio
"""
import json
from pathlib import Path

import numpy as np
from gnuradio import blocks, channels, gr

SAMPLE_RATE_HZ = 1e6
CARRIER_HZ = 2.45e9
CLOCK_PPM = 15  # The receiver's one oscillator is fast by this: it tunes high and takes more samples.
LEAD, TAIL = 4000, 4000
AMPLITUDE = 0.125
PATH_PHASE_DEG = 40
NOISE_RMS = 0.125
EARLY = 3  # channel_model's output leads its input by this many samples.


def sink_beacon():
    half, ramp = 8192, 32
    n = np.arange(half)
    sweep = np.exp(-1j * np.pi / 8 / half * n * (n - half))
    beacon = np.concatenate([sweep, sweep.conj()])
    rise = 0.5 - 0.5 * np.cos(np.pi * (np.arange(ramp) + 0.5) / ramp)
    beacon[:ramp] *= rise
    beacon[-ramp:] *= rise[::-1]
    return beacon * np.exp(2j * np.pi * 0.25 * np.arange(2 * half))


def main():
    stretch = CLOCK_PPM * 1e-6
    offset_hz = -stretch * CARRIER_HZ
    source = blocks.vector_source_c(np.concatenate([np.zeros(LEAD), sink_beacon(), np.zeros(TAIL)]).tolist())
    channel = channels.channel_model(
        noise_voltage=NOISE_RMS,
        frequency_offset=offset_hz / SAMPLE_RATE_HZ,
        epsilon=1 / (1 + stretch),
        taps=[AMPLITUDE * np.exp(1j * np.radians(PATH_PHASE_DEG))],
        noise_seed=7,
    )
    sink = blocks.vector_sink_c()
    graph = gr.top_block()
    graph.connect(source, channel, sink)
    graph.run()

    iq = np.array(sink.data(), np.complex64).view(np.float32)
    stem = Path(__file__).with_name("gnuradio-beacon")
    np.clip(np.rint(128 * iq), -128, 127).astype(np.int8).tofile(stem.with_suffix(".sigmf-data"))
    metadata = {
        "global": {
            "core:datatype": "ci8",
            "core:version": "1.2.5",
            "core:sample_rate": SAMPLE_RATE_HZ,
            "core:recorder": f"GNU Radio {gr.version()}",
            "core:description": f"The sink's beacon through channel_model: {offset_hz:.0f} Hz, {CLOCK_PPM} ppm, SNR 0 dB",
        },
        "captures": [{"core:sample_start": 0, "core:frequency": CARRIER_HZ}],
        "annotations": [{"core:sample_start": LEAD - EARLY, "core:sample_count": 16384, "core:label": "sink-beacon"}],
    }
    stem.with_suffix(".sigmf-meta").write_text(json.dumps(metadata, indent=2) + "\n")


if __name__ == "__main__":
    main()
