/** A simulated testbed behind pseudo-terminals. */
@NullMarked
package org.cohrelay.emulation;

import org.jspecify.annotations.NullMarked;
