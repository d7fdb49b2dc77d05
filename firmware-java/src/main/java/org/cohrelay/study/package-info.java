/** The paper's evaluation: means and sweeps over random deployments. Internal. */
@Internal
@NullMarked
package org.cohrelay.study;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
