/** Real radios, of whatever kind: their settings, the guards on transmitting, and what is corrected in software. */
@PublicApi
@NullMarked
package org.cohrelay.sdr;

import org.cohrelay.base.PublicApi;
import org.jspecify.annotations.NullMarked;
