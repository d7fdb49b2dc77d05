/** Signal processing on blocks of complex samples. Frequencies are in cycles per sample, times in samples. */
@Internal
@NullMarked
package org.cohrelay.dsp;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
