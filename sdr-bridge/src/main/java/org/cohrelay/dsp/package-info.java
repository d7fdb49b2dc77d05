/** Signal processing on blocks of complex samples. Frequencies are in cycles a sample, times in samples. */
@NullMarked
package org.cohrelay.dsp;

import org.jspecify.annotations.NullMarked;
