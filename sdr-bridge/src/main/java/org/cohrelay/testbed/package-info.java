/** Real stations on the simulated air, and the {@code Radio} that drives them within one process. */
@NullMarked
package org.cohrelay.testbed;

import org.jspecify.annotations.NullMarked;
