/** The paper's evaluation: means and sweeps over random deployments. Internal. */
@NullMarked
package org.cohrelay.study;

import org.jspecify.annotations.NullMarked;
