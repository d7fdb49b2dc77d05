/** The stations' end of a serial line. */
@NullMarked
package org.cohrelay.endpoint;

import org.jspecify.annotations.NullMarked;
