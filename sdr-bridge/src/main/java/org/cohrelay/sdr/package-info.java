/** Real radios, of whatever kind: their settings, the guards on transmitting, and what is corrected in software. */
@NullMarked
package org.cohrelay.sdr;

import org.jspecify.annotations.NullMarked;
