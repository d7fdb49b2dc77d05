/** The checks behind {@code doctor}. None of them radiates, or opens a port that another program has. */
@Internal
@NullMarked
package org.cohrelay.doctor;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
