/** The checks behind {@code doctor}. None of them radiates, or opens a port that another program has. */
@NullMarked
package org.cohrelay.doctor;

import org.jspecify.annotations.NullMarked;
