/** Random deployments like those that the paper evaluates. Public API; pure. */
@NullMarked
package org.cohrelay.scenario;

import org.jspecify.annotations.NullMarked;
