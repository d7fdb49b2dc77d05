package org.cohrelay.radio;

/**
 * The demodulated symbols of one slot. Units are the receiver's own, with its receive gain divided out.
 *
 * @param noisePower per symbol, measured in the gap before the slot
 * @param clipped the ADC clipped during the slot
 */
public record ReceivedSlot(SymbolBlock symbols, float noisePower, boolean clipped) {}
