/** The paced loop of rounds, and what it publishes them to. */
@Internal
@NullMarked
package org.cohrelay.runtime.loop;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
