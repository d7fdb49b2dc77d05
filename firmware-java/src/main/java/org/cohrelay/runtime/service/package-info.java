/** The long-running programs other than the controller: a real station, and an emulated testbed. */
@Internal
@NullMarked
package org.cohrelay.runtime.service;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
