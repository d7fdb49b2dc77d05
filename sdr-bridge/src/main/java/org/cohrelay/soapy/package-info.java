/** Radios reached through libSoapySDR 0.8. */
@NullMarked
package org.cohrelay.soapy;

import org.jspecify.annotations.NullMarked;
