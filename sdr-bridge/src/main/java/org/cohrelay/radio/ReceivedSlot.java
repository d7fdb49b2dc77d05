package org.cohrelay.radio;

/**
 * One slot as its receiver heard it. Units are the receiver's own, but the same whatever its gain.
 *
 * @param noisePower for each symbol, measured in the silence before the slot
 * @param clipped the converter clipped during the slot
 */
public record ReceivedSlot(SymbolBlock symbols, float noisePower, boolean clipped) {}
