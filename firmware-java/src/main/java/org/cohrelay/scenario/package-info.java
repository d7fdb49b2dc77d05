/** Random deployments like those that the paper evaluates. Public API; pure. */
@PublicApi
@NullMarked
package org.cohrelay.scenario;

import org.cohrelay.base.PublicApi;
import org.jspecify.annotations.NullMarked;
