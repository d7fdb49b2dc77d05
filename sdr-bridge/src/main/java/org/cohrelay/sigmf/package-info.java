/** IQ recordings on disk: SigMF pairs and archives, and raw files. Start at {@link org.cohrelay.sigmf.Recording}. */
@NullMarked
package org.cohrelay.sigmf;

import org.jspecify.annotations.NullMarked;
