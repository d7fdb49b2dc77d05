/** Radios reached through libSoapySDR 0.8. */
@Internal
@NullMarked
package org.cohrelay.sdr.soapy;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
